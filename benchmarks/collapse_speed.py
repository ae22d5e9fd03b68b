"""Time against accuracy for `exact`, in start-ups of the command; and the bounds' costs."""

import json
import tempfile
import time
from pathlib import Path

import numpy as np
import tomli_w
from timing import measured, medians, program

from soilcap.mechanics.collapse import characteristics
from soilcap.mechanics.collapse.net import Medium

STRIP = [program("soilcap"), "layered", "--shape", "strip", "--width", "2", "--unit-weight", "18"]
start_up = medians({"": [*STRIP, "--friction-angle", "30"]}, 9)[""]
print(f"start-up: {start_up:.2f} s")


def steps(medium):
    start = time.perf_counter()
    for found in characteristics.refinements(medium):
        yield (time.perf_counter() - start) / start_up, found.error / found.pressure
        if found.error < found.pressure * (1e-5 if medium.circle else 1e-6):
            return


# 2 m wide and 1 m deep in sand of 30° and 18 kN/m3; then the same on the surface.
tan = np.tan(np.radians(30))
for depth in (1, 0):
    for circle in (False, True):
        for rough in (True, False):
            medium = Medium(np.radians(30), 18 * tan * depth, 18 * tan, 0, np.inf, circle, rough)
            times, errors = np.median([list(steps(medium)) for _ in range(3)], axis=0).T
            name = f"{'rough' if rough else 'smooth'} {'circle' if circle else 'strip'}, {depth} m"
            print(
                f"{name:20}", *(f"{e:.0e} in {t:.1f};" for e, t in zip(errors, times, strict=True))
            )


def bounds(name, command):
    ran = measured([*command, "--bounds", "--json"], keep=True)
    gap = json.loads(ran.output)["bounds"]["gap"]
    print(
        f"bounds, {name}: gap {gap:.1%} in {ran.seconds:.1f} s, "
        f"{ran.seconds / start_up:.0f} start-ups, {ran.megabytes:.0f} MB"
    )


for soil in (
    ["--undrained-strength", "50"],
    ["--friction-angle", "30"],
    ["--friction-angle", "40"],
):
    bounds(" ".join(soil), [*STRIP, *soil])

# A rough circle 2 m across: its depth, and the layers from the surface down.
CIRCLES = {
    "clay": (0, [{"undrained_strength": 50}]),
    "sand of 30°": (0, [{"friction_angle": 30}]),
    "stiff on soft clay": (
        1,
        [{"undrained_strength": 100, "thickness": 2}, {"undrained_strength": 25}],
    ),
    "sand of 35° on clay": (
        1,
        [{"friction_angle": 35, "thickness": 3}, {"undrained_strength": 30}],
    ),
    "a clay seam in sand of 40°": (
        1,
        [
            {"friction_angle": 40, "thickness": 2.5},
            {"undrained_strength": 40, "thickness": 0.3},
            {"friction_angle": 40},
        ],
    ),
}
with tempfile.TemporaryDirectory() as folder:
    for name, (depth, layers) in CIRCLES.items():
        case = {
            "footing": {"shape": "circle", "width": 2, "depth": depth},
            "layer": [{"unit_weight": 18} | layer for layer in layers],
        }
        if any("undrained_strength" in layer for layer in layers):
            case["analysis"] = {"drainage": "undrained"}
        (path := Path(folder, "case.toml")).write_text(tomli_w.dumps(case))
        bounds(f"circle on {name}", [program("soilcap"), "layered", str(path)])
