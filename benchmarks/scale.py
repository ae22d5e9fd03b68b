"""Time and memory as the work grows, beside Python's own readers on the same files."""

import sys
import tempfile
from pathlib import Path

import tomli_w
from tables import FOOTING, schedule
from timing import ROOT, measured, program

SOILCAP = program("soilcap")
COPY = "import csv, sys; csv.writer(sys.stdout).writerows(csv.reader(open(sys.argv[1])))"
PARSE = (
    "import pathlib, sys, tomllib; "
    "[tomllib.loads(x.read_text()) for x in pathlib.Path(sys.argv[1]).iterdir()]"
)


def show(name, arguments, code):
    ours = measured([SOILCAP, *arguments])
    reading = measured([sys.executable, "-c", code, arguments[1]])
    ratio = ours.seconds / reading.seconds
    print(f"{name:28}{ours.seconds:6.1f} s {ours.megabytes:5.0f} MB {ratio:6.1f} x", flush=True)


with tempfile.TemporaryDirectory() as scratch:
    table, ground, folder = (Path(scratch, x) for x in ("rows.csv", "ground.toml", "cases"))
    for rows in (50_000, 500_000, 5_000_000):
        show(f"{rows:,} rows", ["batch", schedule(table, rows)], COPY)

    layers = [
        {"thickness": 1.5, "unit_weight": 17 + i, "friction_angle": angle, "cohesion": 2 * i}
        for i, angle in enumerate((34, 26, 36, 22, 38))
    ]
    ground.write_text(tomli_w.dumps({"ground": {"water_depth": 2.5}, "layer": layers}))
    show("100,000 rows on five layers", ["batch", schedule(table, 100_000, FOOTING), ground], COPY)

    folder.mkdir()
    text = (ROOT / "samples" / "strip.toml").read_text("utf-8")
    for i in range(10_000):
        (folder / f"{i}.toml").write_text(text.replace("width = 1.2", f"width = {1 + i / 5000}"))
    show("10,000 TOML files", ["strip", folder, "--json"], PARSE)
