"""How often `plate-test` finds the limit in constructed series with known m and n."""

import numpy as np

from soilcap.analysis.plate.evaluate import evaluate_tests
from soilcap.inputs.documents import Document
from soilcap.inputs.plates import PlateRequest, load_tests


def corners(settlements, values):
    return lambda at: np.interp(at, settlements, values)


def rounded_peak(at):
    return 50 * at / (1 + 0.35 * np.log(np.maximum(at, 3.5) / 9) ** 2)


# m in kN/m and n in kPa against settlement in mm; the limit's settlement and criterion.
SOILS = {
    "compressible": (
        corners([0, 4, 6, 40], [0, 10, 12, 13]),
        corners([0, 4, 9, 40], [0, 140, 450, 620]),
        9,
        "k1-min",
    ),
    "compressible, rounded": (corners([0, 4, 6, 40], [0, 10, 12, 13]), rounded_peak, 9, "k1-min"),
    "stiff": (
        corners([0, 3, 11, 40], [0, 5, 35, 36]),
        corners([0, 3, 11, 40], [0, 170, 480, 800]),
        11,
        "k2-max",
    ),
    "linear": (lambda s: 2 * s, lambda s: 40 * s, None, None),
    "hyperbolic": (lambda s: 20 * s / (3 + s), lambda s: 900 * s / (20 + s), None, None),
    "power law": (lambda s: 8 * s**0.5, lambda s: 70 * s**0.75, None, None),
}
FOOTING = {"shape": "square", "width": 2}


def series(soil, seed, stages=24, noise=0.02, noisy="settlement"):
    """Plates of 1, 4 and 9 ft2 in equal load steps to 25 mm, with dead load and seating."""
    m, n, *_ = SOILS[soil]
    random, fine, plates = np.random.default_rng(seed), np.linspace(0, 25, 5001), []
    for width in (0.344, 0.688, 1.032):
        carried, dead = m(fine) * 4 / width + n(fine), 1.5 / (np.pi * width**2 / 4)
        total = np.linspace(dead, carried[-1], stages + 1)
        settled = np.interp(total, carried, fine)
        read = {"pressure": total[1:] - dead, "settlement": settled[1:] - settled[0]}
        read["settlement"] += random.uniform(0, 0.8)
        read[noisy] *= 1 + noise * random.standard_normal(stages)
        plates.append({"width": width, "dead_load": 1.5} | {k: list(v) for k, v in read.items()})
    return {"plate": plates, "footing": FOOTING}


def error(soil, seed, **options):
    """Of the footing's limit pressure: None if there is none, infinite if there should be none."""
    m, n, at, _ = SOILS[soil]
    case = load_tests(Document(None, series(soil, seed, **options)), PlateRequest()).case
    found = evaluate_tests(case).footings[0].limit_pressure
    return found and (found / (2 * m(at) + n(at)) - 1 if at else np.inf)


if __name__ == "__main__":
    print(
        "| Soil | Stages | Noise in | Reports a limit | Within 5% | Highest |\n" + "|---" * 6 + "|"
    )
    for soil, (_, _, at, _) in SOILS.items():
        for stages, noisy in ((24, "settlement"), (24, "pressure"), (12, "settlement")):
            errors = [error(soil, seed, stages=stages, noisy=noisy) for seed in range(100)]
            found = np.array([x for x in errors if x is not None])
            rest = f"{sum(abs(found) <= 0.05)}% | {found.max():+.0%}" if at else "|"
            print(f"| {soil} | {stages} | {noisy} | {len(found)}% | {rest} |", flush=True)
