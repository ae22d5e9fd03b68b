"""soilcap beside lythosbearing 0.1.0, in one run. Install the peer first:

pip install lythosbearing==0.1.0
"""

import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from lythosbearing.capacity import ultimate
from tables import schedule
from timing import ROOT, measured, medians, program

import soilcap

ANGLES = np.linspace(20, 40, 1_000_000)
ROWS = 500_000


def peer(angles):
    return [
        ultimate("vesic", c=10, phi=phi, gamma=18, q=18, B=2, L=2, Df=1, shape="square")["q_ult"]
        for phi in angles.tolist()
    ]


def ours(angles):
    soil = {"friction_angle": angles, "cohesion": 10, "unit_weight": 18}
    return soilcap.pressure("vesic", shape="square", width=2, depth=1, **soil)


def rate(function, angles):
    start = time.perf_counter()
    function(angles)
    return len(angles) / (time.perf_counter() - start)


print(f"the two differ by at most {abs(ours(ANGLES[::999]) / peer(ANGLES[::999]) - 1).max():.0e}")
with tempfile.TemporaryDirectory() as scratch:
    table, example = schedule(Path(scratch, "rows.csv"), ROWS), Path(scratch, "example.json")
    batch = [program("soilcap"), "batch", table, "--output", Path(scratch, "out.csv")]
    turns = [
        (rate(peer, ANGLES[::5]), rate(ours, ANGLES), ROWS / measured(batch).seconds)
        for _ in range(5)
    ]
    for i, name in enumerate(("peer's loop", "soilcap.pressure", "soilcap batch")):
        ratio = statistics.median(turn[i] / turn[0] for turn in turns)
        print(f"{name:18}{statistics.median(x[i] for x in turns):12,.0f} a second  {ratio:.2f} x")

    subprocess.run([program("lythos-bearing"), "example", "-o", example], capture_output=True)
    found = medians(
        {
            "peer": [program("lythos-bearing"), "run", example],
            "ours": [program("soilcap"), "compare", ROOT / "samples" / "layered.toml"],
        }
    )
    ours_ms, peer_ms = 1000 * found["ours"], 1000 * found["peer"]
    print(f"one case: {ours_ms:.0f} ms against {peer_ms:.0f} ms, {ours_ms / peer_ms:.2f} x")
