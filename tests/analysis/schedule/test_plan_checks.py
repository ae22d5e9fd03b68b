"""The checks `distortion` and `overlap`."""

import pytest
from buildings import (
    GROUND,
    SOFT_GROUND,
    BuildingByHand,
    Column,
    as_csv,
    check_of,
    grid,
    supports_of,
    table_of,
)

import soilcap

ROW = [Column(0, 0, 900), Column(4, 0, 300), Column(4, 9, 320), Column(20, 0, 1000)]
ON_ROCK = SOFT_GROUND | {"rigid_depth": 11, "width": 2.5, "allowed_settlement": 100}


@pytest.mark.parametrize(
    ("given", "allowed"),
    [(None, 1 / 500), ("1/300", 1 / 300), ("1:150", 1 / 150), ("1 in 1000", 0.001), (0.004, 0.004)],
)
def test_distortion_is_the_greatest_difference_over_distance(given, allowed):
    expected = BuildingByHand(ROW, 2.5, rock=10).distortions()
    supports = supports_of(ROW, allowed_distortion=given, **ON_ROCK)
    used = [check_of(support, "distortion").utilisation for support in supports]
    assert used == pytest.approx([slope / allowed for slope in expected], rel=3e-3)
    assert [support.passed for support in supports] == [slope <= allowed for slope in expected]


def test_distortion_names_the_other_support_and_the_load_case():
    columns = [Column(0, 0, 0), Column(5, 0, 0)]
    table = table_of(columns, even=[900, 900], uneven=[800, 200])
    first, second = soilcap.schedule(table, service="*", **ON_ROCK).supports
    assert check_of(first, "settlement").case == "even"
    assert first.to_dict()["checks"][-2] | {"utilisation": 0} == {
        "name": "distortion",
        "utilisation": 0,
        "case": "uneven",
        "other": "P1",
    }
    assert check_of(second, "distortion").other == "P0"


def test_a_bare_denominator_is_refused_with_the_cure():
    with pytest.raises(soilcap.InputError, match='such as "1/500"'):
        supports_of(ROW, allowed_distortion=500, **ON_ROCK)


def test_a_fraction_is_no_blow_count():
    with pytest.raises(soilcap.InputError, match="50/75"):
        supports_of(ROW, spt_n="50/75", **GROUND)


def test_pads_that_overlap_fail_and_name_each_other_but_keep_their_widths():
    """Each needs 2 m for its pressure, and they stand 1.6 m apart."""
    columns = [Column(0, 0, 800), Column(1.6, 0, 800), Column(9, 0, 800)]
    first, second, clear = supports_of(columns, allowable_pressure=200)
    assert (first.passed, first.governing, first.width) == (False, "overlap", 2)
    assert first.utilisation == pytest.approx(2 / 1.6)
    assert check_of(second, "overlap").other == "P0"
    assert "overlaps that of P1; combined footings are not designed" in first.warnings[0]
    assert clear.passed
    assert check_of(clear, "overlap").utilisation == 0


def test_without_a_stiffness_there_is_no_distortion():
    (support, *_) = supports_of(ROW, allowable_pressure=200)
    assert "distortion" not in [check.name for check in support.checks]
    assert "settlement is not checked" in support.unchecked[0]


def test_a_support_with_no_pad_neither_overlaps_nor_distorts_the_others():
    columns = [Column(0, 0, 500), Column(4, 0, -200), Column(8, 0, 500)]
    weightless = SOFT_GROUND | {"footing_unit_weight": None}
    first, pulled, _ = supports_of(columns, **weightless)
    assert (first.passed, pulled.width) == (True, None)
    assert check_of(first, "distortion").other == "P2"
    assert "raft" not in " ".join(pulled.warnings)


@pytest.mark.parametrize(("width", "advised"), [(2.8, False), (2.9, True)])
def test_pads_over_half_of_the_plan_pass_but_a_raft_is_advised(cli, width, advised):
    table = as_csv(table_of(grid(3, 3, 4, 4, 800)))
    ran = cli("schedule - --service * --allowable-pressure 200 --width", [width], stdin=table)
    assert ran.status == 0
    assert ("53% of the plan, which is over half, so a raft or piles" in ran.out) == advised


def test_without_places_the_schedule_says_what_is_not_checked(cli):
    ran = cli("schedule samples/reactions.csv --service SLS* --allowable-pressure 200 --json")
    first = ran.records[0]
    assert (first["x"], first["y"]) == (None, None)
    assert "overlap, distortion" in " ".join(first["unchecked"])
