"""Each failure formula over the exact collapse load, as the manual's table."""

import soilcap
from soilcap.mechanics.bearing import METHODS

ANGLES = (0, 10, 20, 25, 30, 35, 40, 45)


def _results(angle):
    soil = {"friction_angle": angle} if angle else {"undrained_strength": 50}
    case = {
        "footing": {"shape": "strip", "width": 2, "depth": 1},
        "soil": soil | {"unit_weight": 18},
        "analysis": {"exact": True},
    }
    return {x.method: x for x in soilcap.evaluate(soilcap.load_case(case)).results}


def table():
    columns = [_results(angle) for angle in ANGLES]
    rows = [["φ", *(f"{angle}°" for angle in ANGLES)], ["---"] + ["---:"] * len(ANGLES)]
    rows.append(["`exact` [kPa]", *(f"{x['exact'].pressure:.1f}" for x in columns)])
    for name, method in METHODS.items():
        if method.kind == "ultimate" and not method.numerical:
            ratios = [f"{x[name].ratio_to_exact:.2f}" if name in x else "" for x in columns]
            rows.append([f"`{name}`", *(f"**{x}**" if x and float(x) > 1 else x for x in ratios)])
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


if __name__ == "__main__":
    print(table(), end="")
