"""`schedule` on a grid of pads that are sized together, in start-ups of `strip` in the same run."""

import csv
import math
import tempfile
from pathlib import Path

import numpy as np
from timing import measured, medians, program

SOIL = "--depth 1 --friction-angle 32 --unit-weight 18"
OPTIONS = "--footing-unit-weight 22 --service * --json"
STIFFNESSES = {"M": "--constrained-modulus 25000", "blow counts": "--spt-n 15"}
SPACING = 6  # m
CASES = 10


def save_building(supports, path):
    """Loads of 500 to 1,500 kN, of which each service case has a share that is drawn afresh."""
    draw = np.random.default_rng(1943)
    side = math.ceil(math.sqrt(supports))
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["Joint", "Output Case", "X [m]", "Y [m]", "FZ [kN]", "MX [kNm]"])
        for support in range(supports):
            place = [SPACING * (support % side), SPACING * (support // side)]
            load = draw.uniform(500, 1500)
            for case in range(CASES):
                forces = [load * draw.uniform(0.6, 1), draw.uniform(-30, 30)]
                table.writerow([support, f"C{case}", *place, *np.round(forces, 1)])


def main():
    """Print the time and the peak memory, with the pads together and alone."""
    strip = [program("soilcap"), "strip", "--width", "2", *SOIL.split()]
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "reactions.csv")
        for supports, rounds in ((400, 5), (4000, 1)):
            save_building(supports, path)
            for title, stiffness in STIFFNESSES.items():
                options = f"{SOIL} {OPTIONS} {stiffness}".split()
                together = [program("soilcap"), "schedule", path, *options]
                commands = {"strip": strip, "together": together, "alone": [*together, "--alone"]}
                seconds = medians(commands, rounds)
                print(
                    f"{supports:,} supports on {title}: "
                    f"{seconds['together'] / seconds['strip']:.1f} x together, "
                    f"{seconds['alone'] / seconds['strip']:.1f} x alone, "
                    f"{measured(together).megabytes:.0f} MB"
                )


if __name__ == "__main__":
    main()
