"""`batch --check` with settlement beside lythossettle 0.1.0, in one run. Install the peer first:

pip install lythossettle==0.1.0
"""

import statistics
import tempfile
import time
from pathlib import Path

from lythossettle import forms
from lythossettle.engine import SettlementAnalysis
from tables import schedule
from timing import ROOT, measured, medians, program

SAND = "friction_angle = 34\nconstrained_modulus = 40000\ncone_resistance = 9000"
CLAY = (
    "friction_angle = 25\nundrained_strength = 90\ncompression_index = 0.15\n"
    "recompression_index = 0.02\nvoid_ratio = 0.8\nocr = 3\nconsolidation_coefficient = 2"
)
GROUND = "[ground]\nwater_depth = 2.5\n[analysis]\nyears = 50\n" + "".join(
    f"[[layer]]\nunit_weight = 19\n{soil}\n" + "thickness = 2\n" * (i < 3)
    for i, soil in enumerate([SAND, CLAY, SAND, CLAY])
)
RANGES = {"width": (2, 5), "depth": (0.5, 1.8), "pressure": (50, 90)}


def peer_rate(count=100):
    config, start = forms.to_config(forms.defaults()), time.perf_counter()
    for _ in range(count):
        SettlementAnalysis(config).run()
    return count / (time.perf_counter() - start)


with tempfile.TemporaryDirectory() as scratch:
    site = Path(scratch, "site.toml")
    site.write_text(GROUND)
    for rows in (100_000, 500_000):
        table = schedule(Path(scratch, "rows.csv"), rows, RANGES)
        line = [program("soilcap"), "batch", table, site, "--check"]
        line += ["--output", Path(scratch, "out.csv")]
        turns = [(peer_rate(), measured(line)) for _ in range(3 if rows < 2e5 else 1)]
        ratio = statistics.median(rows / ours.seconds / peer for peer, ours in turns)
        peer, ours = turns[0]
        print(
            f"{rows:,} rows: {rows / ours.seconds:,.0f} a second against {peer:.0f}, "
            f"{ratio:.0f} x, {ours.megabytes:.0f} MB"
        )

sample = ROOT / "samples" / "settle.toml"
strip = "strip --width 2 --depth 1 --friction-angle 30 --unit-weight 18"
found = medians(
    {
        "settle": [program("soilcap"), "settle", sample],
        "strip": [program("soilcap"), *strip.split()],
    },
    rounds=11,
)
print(f"settle on one case: {found['settle'] / found['strip']:.2f} x strip")
