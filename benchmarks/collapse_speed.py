"""Time against accuracy for `exact`, in start-ups of the command; and the bounds' costs."""

import json
import time

import numpy as np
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

for soil in (
    ["--undrained-strength", "50"],
    ["--friction-angle", "30"],
    ["--friction-angle", "40"],
):
    ran = measured([*STRIP, *soil, "--bounds", "--json"], keep=True)
    gap = json.loads(ran.output)["bounds"]["gap"]
    print(
        f"bounds, {' '.join(soil)}: gap {gap:.1%} in {ran.seconds:.1f} s, "
        f"{ran.seconds / start_up:.0f} start-ups, {ran.megabytes:.0f} MB"
    )
