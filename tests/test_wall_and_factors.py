import math

import numpy as np
import pytest
from helpers import assert_lines_add_up, number
from hypothesis import given
from test_papers import TABLES

from soilcap.analysis.wall import evaluate_wall
from soilcap.cases.flat import WallCase


def wall(**keys):
    return evaluate_wall(
        WallCase(**{"height": 6, "unit_weight": 18, "friction_angle": 30} | keys), None
    )


@given(number(1, 45), number(0, 40), number(0, 50), number(0, 1))
def test_earth_pressures(degrees, c, p, share):
    report = wall(
        friction_angle=degrees,
        cohesion=c,
        surcharge=p,
        wall_friction=degrees * share,
        width=2,
        observed_height=2,
    )
    found, phi = report.body["earth_pressure"], math.radians(degrees)
    delta, ka, pk = phi * share, math.tan(math.pi / 4 - phi / 2) ** 2, c / math.tan(phi)
    printed = ((324 + 6 * p) * ka - 6 * pk * (1 - ka)) / math.cos(delta)
    assert found["ritter"] == pytest.approx(max(printed, 0), abs=1e-9)
    z = np.linspace(0, 6, 20001)
    pushing = np.maximum((18 * z + p) * ka - pk * (1 - ka), 0)
    assert found["cracked"] == pytest.approx(np.trapezoid(pushing, z) / math.cos(delta), abs=1e-4)
    slip = np.linspace(phi, math.pi / 2, 20001)
    wedges = (324 + 6 * p) / np.tan(slip) * np.sin(slip - phi) / np.cos(slip - phi - delta)
    assert found["coulomb"] == pytest.approx(wedges.max(), rel=1e-6)
    assert ("vanish" in str(report.notes)) == (printed <= 0)
    assert ("tension" in str(report.notes)) == (pushing[0] == 0 and c > 0)
    assert_lines_add_up(report.working[0])


def test_a_cut_and_its_reverse():
    assert wall(cohesion=10).body["standing_height"] == pytest.approx(10 * math.sqrt(3) * 2 / 18)
    assert wall(friction_angle=0, cohesion=27).body["standing_height"] == pytest.approx(3)
    found = wall(observed_height=4).body["observed"]
    assert found == pytest.approx({"capillary_pressure": 36, "cohesion": 36 / math.sqrt(3)})
    assert wall(friction_angle=0, observed_height=4).body["observed"]["capillary_pressure"] is None


def test_buissons_results():
    results = wall(width=3, pressure=90, undrained_strength=30).body["results"]
    assert {x["method"]: x["pressure"] or x["length"] for x in results} == pytest.approx(
        {
            "buisson-reach": 5 / math.pi,
            "buisson-reach-strip": math.sqrt(2.25 + 15 / math.pi),
            "buisson-wall": 81 * math.pi,
            "buisson-clay-yield": 60 * math.pi / math.sqrt(3),
            "buisson-clay": 160 * math.sqrt(3) * (1 + 1 / math.sqrt(54)),
        }
    )
    assert "could not be checked" in str(results[-1]["notes"])


def test_hrubans_tables_from_one_command(cli):
    rows = cli("factors --method hruban --friction-angle 0:50:10 --json").record["factors"]
    found = {(x["shape"], x["friction_angle"]): [x["n_c"], x["n_q"], x["n_gamma"]] for x in rows}
    for shape, table in TABLES.items():
        for angle, *printed in table:
            assert found[shape, angle] == pytest.approx(printed, abs=0.01)
    assert rows[3]["k"] == pytest.approx(11.543, abs=5e-4)


@pytest.mark.parametrize(
    "line",
    [
        "--k 1",
        "--convert plane --friction-angle 35.2644",
        "--convert compression --friction-angle 25.3769",
        "--convert extension --friction-angle 36.8699",
    ],
)
def test_conversion_of_angles(cli, line):
    found = cli("factors --json", line).record
    assert [round(x, 1) for x in found["conversions"][0].values()] == [1, 35.3, 25.4, 36.9]
    assert "overstates" in found["notes"][0]


@pytest.mark.parametrize(
    "line",
    [
        "wall samples/other/wall.toml",
        "stress samples/other/stress.toml",
        "factors --friction-angle 30",
        "factors --k 1.6",
    ],
)
def test_every_format(cli, line):
    first = cli(line, "--json")
    assert cli(line.split()[0], "- --json", stdin=first.out).record | {
        "source": 0
    } == first.record | {"source": 0}
    for style in ("table", "markdown", "csv", "toml"):
        ran = cli(line, "--units us --format", style)
        assert (ran.status, ran.err) == (0, "")


def test_refusals_and_warnings(cli):
    line = "wall --height 3 --unit-weight 18 --friction-angle"
    assert cli(line, "20 --wall-friction 25").refused("--wall-friction 25 exceeds")
    assert "radians" in cli(line, "0.5").err
    assert cli("wall --height 3").refused("--unit-weight is missing")
    assert cli("wall samples/strip.toml").refused("[table]")
    assert cli("factors --friction-angle 0:70:10").refused("out of range")
