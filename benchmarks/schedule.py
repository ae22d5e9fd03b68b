"""`schedule` on constructed reactions, in start-ups of `strip` timed in the same run."""

import csv
import tempfile
from pathlib import Path

import numpy as np
from openpyxl import Workbook
from timing import measured, medians, program

SOIL = "--depth 1 --friction-angle 32 --unit-weight 18"
OPTIONS = "--footing-unit-weight 22 --json"
HEADER = ["Joint", "Output Case", "FX [kN]", "FY [kN]", "FZ [kN]", "MX [kNm]", "MY [kNm]"]


def reactions(path, supports, cases=58):
    draw, rows = np.random.default_rng(1943), [HEADER]
    for n in range(supports):
        shares = draw.uniform((-0.1, -0.1, 0.4, -0.1, -0.1), (0.1, 0.1, 1, 0.1, 0.1), (cases, 5))
        forces = (draw.uniform(200, 3000) * shares).round(1).tolist()
        rows += [[n, f"C{i}", *x] for i, x in enumerate(forces)]
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows(rows)
        return path
    sheet = (book := Workbook(write_only=True)).create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(path)
    return path


strip = [program("soilcap"), "strip", "--width", "2", *SOIL.split()]
with tempfile.TemporaryDirectory() as scratch:
    for name, supports, more in (
        ("a.csv", 44, "--service *"),
        ("a.csv", 44, "--design * --approach da1"),
        ("a.csv", 44, "--service * --constrained-modulus 30000"),
        ("a.xlsx", 44, "--service *"),
        ("b.csv", 440, "--service *"),
    ):
        table = reactions(Path(scratch, name), supports)
        line = [program("soilcap"), "schedule", table, *f"{SOIL} {OPTIONS} {more}".split()]
        found = medians({"strip": strip, "ours": line}, rounds=3)
        ratio, megabytes = found["ours"] / found["strip"], measured(line).megabytes
        print(f"{58 * supports:,} rows, {name[2:]}, {more}: {ratio:.1f} x, {megabytes:.0f} MB")
