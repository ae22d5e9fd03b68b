"""The 2:1 and punching rule against numerical bounds, for a rough strip 2 m wide on the surface.

Prints `ec7-2004`'s pressure over the middle of the bounds, as a Markdown table.
"""

import soilcap
from soilcap.analysis.bounds import Search

THICKNESSES = (0.25, 0.5, 1, 2)  # over the width


def clay(strength):
    return {"unit_weight": 18, "undrained_strength": strength}


def sand(angle):
    return {"unit_weight": 18, "friction_angle": angle}


GROUNDS = {
    "Clay of 100 kPa on 50 kPa": (clay(100), clay(50)),
    "Clay of 100 kPa on 25 kPa": (clay(100), clay(25)),
    "Clay of 100 kPa on 10 kPa": (clay(100), clay(10)),
    "Clay of 25 kPa on 100 kPa": (clay(25), clay(100)),
    "Sand of 40° on clay of 10 kPa": (sand(40), clay(10)),
    "Sand of 40° on clay of 40 kPa": (sand(40), clay(40)),
    "Sand of 30° on clay of 10 kPa": (sand(30), clay(10)),
    "Sand of 30° on clay of 40 kPa": (sand(30), clay(40)),
    "Sand of 40° on sand of 28°": (sand(40), sand(28)),
}

print("| Top layer's thickness | " + " | ".join(f"{x} B" for x in THICKNESSES) + " |")
print("|---" + "|---:" * len(THICKNESSES) + "|")
for name, (top, bottom) in GROUNDS.items():
    cells = []
    for thickness in THICKNESSES:
        layers = [top | {"thickness": 2 * thickness}, bottom]
        case = soilcap.load_case({"footing": {"shape": "strip", "width": 2}, "layer": layers})
        (rule,) = soilcap.evaluate(case, methods=["ec7-2004"]).results
        (found,) = Search(0.05, 120).bounds(case, lambda _: None)
        assert found.reached
        ratio = f"{2 * rule.pressure / (found.lower + found.upper):.2f}"
        cells.append(f"**{ratio}**" if rule.pressure > found.upper else ratio)
    print(f"| {name} | {' | '.join(cells)} |", flush=True)
