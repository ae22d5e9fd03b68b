"""`--vary`."""

import csv
import io

import pytest

STRIP = "strip --width 2 --depth 1 --friction-angle 30 --unit-weight 18"


def test_every_combination_is_the_case_alone(cli):
    swept = cli(STRIP, "--json --vary width=1:2:0.5 --vary phi=25,35").records
    points = [(width, angle) for width in (1, 1.5, 2) for angle in (25, 35)]
    assert [x["varied"] for x in swept] == [{"width": b, "friction_angle": f} for b, f in points]
    for record, (width, angle) in zip(swept, points, strict=True):
        alone = cli(STRIP, f"--json --width {width} --friction-angle {angle}").record
        assert record["results"] == alone["results"]


def test_a_range_keeps_its_end_and_its_unit(cli):
    swept = cli(STRIP, "--json --vary", ["depth=0.1:0.3:0.1 ft"]).records
    assert [x["case"]["footing"]["depth"] for x in swept] == pytest.approx(
        [0.03048, 0.06096, 0.09144]
    )


@pytest.mark.parametrize("layer", ["clay", "layer2"])
def test_a_layers_key_is_in_the_units_asked_for(cli, layer):
    line = f"layered samples/hruban-5.toml --units si --json --vary {layer}.cohesion=10,20"
    found = [x["case"]["layer"][1]["cohesion"] for x in cli(line).records]
    assert found == pytest.approx([10, 20])


def test_csv_has_the_varied_key(cli):
    ran = cli(STRIP, "--format csv --method caquot --vary depth=1,2")
    rows = [(x["depth [m]"], x["pressure [kPa]"]) for x in csv.DictReader(io.StringIO(ran.out))]
    assert [(float(d), round(float(q), 1)) for d, q in rows] == [(1, 331.2), (2, 662.4)]


def test_the_table_fits_80_columns(cli):
    ran = cli("compare samples/layered.toml --vary width=1:4:1 --vary depth=1,2")
    assert 60 < max(map(len, ran.out.splitlines())) <= 80


def test_a_bad_point_leaves_the_others(cli):
    ran = cli(STRIP, "--json --vary width=0:2:1")
    assert ran.refused("--vary width")
    assert ["error" in x for x in ran.records] == [True, False, False]


@pytest.mark.parametrize(
    ("spec", "word"),
    [
        ("width", "width=1:4:0.25"),
        ("widht=1,2", '"width"'),
        ("width=1:4:0", "step"),
        ("width=1:4:1e-9", "100,000"),
        ("width=1:400:1 --vary depth=0:400:1", "100,000"),
        ("width=1,2 --vary B=3", "twice"),
        ("clay.cohesion=1,2", "layer"),
        ("width=1,2 --save never.toml", "--save"),
    ],
)
def test_refusals(cli, spec, word):
    assert cli(STRIP, "--vary", spec).refused(word)


def test_each_bad_point_is_named_but_a_common_fault_is_said_once(cli):
    ran = cli(STRIP, "--load 300 --vary eccentricity_b=0.8:1.2:0.2")
    assert ran.refused("at eccentricity_b = 1:", "at eccentricity_b = 1.2:")
    assert cli(STRIP, "--cohesion -1 --vary width=1:4:1").err.count("error") == 1


def test_the_table_gives_admissible_pressures(cli):
    out = cli(STRIP, "--method caquot --vary factor_of_safety=2,3").out
    assert all(f"{18 + (331.22 - 18) / safety:.1f}" in out for safety in (2, 3))
