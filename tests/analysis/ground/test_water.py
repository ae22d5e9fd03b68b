"""The water of a hole, and of the site around it."""

import pytest
from hole_builders import first_hole, log

STRATA = log(*((name, 0, 9, "Dense SAND") for name in "ABC"))
STRIKES = ("LOCA_ID WSTG_DPTH", ("B", 1), ("C", 2.5))


def water_of(cli, places, strikes=STRIKES):
    """`places` has the level, the easting and the northing of A, B and C."""
    locations = (
        "LOCA_ID LOCA_GL LOCA_NATE LOCA_NATN",
        *zip("ABC", *zip(*places, strict=True), strict=True),
    )
    hole = first_hole(cli, LOCA=locations, GEOL=STRATA, WSTG=strikes)
    assert hole["water_depth"] == hole["case"]["ground"]["water_depth"]
    return hole["water_depth"], " ".join(hole["warnings"])


@pytest.mark.parametrize(
    ("places", "depth", "source"),
    [
        ([("", "", "")] * 3, 1, "same depth as in B"),
        ([(10, "", ""), (8, "", ""), (11, "", "")], 1.5, "same level as in C"),
        ([(5, "", ""), (8, "", ""), (11, "", "")], 0, "same level as in C"),
        ([(10, 100, 100), (8, 130, 100), (30, 2000, 100)], 3, "same level as in B"),
        ([(0, "", ""), (8, "", ""), (11, "", "")], 1, "same depth as in B"),
    ],
)
def test_a_hole_without_a_record_takes_the_highest_water_around_it(cli, places, depth, source):
    found, warnings = water_of(cli, places)
    assert found == depth
    assert source in warnings


def test_a_hole_keeps_its_own_record_and_is_told_of_higher_water(cli):
    found, warnings = water_of(cli, [("", "", "")] * 3, (*STRIKES, ("A", 6)))
    assert found == 6
    assert "as high as 1 m" in warnings


@pytest.mark.parametrize(
    ("group", "rows", "depth"),
    [
        (
            "ISPT",
            ("LOCA_ID ISPT_TOP ISPT_NVAL ISPT_WAT", ("A", 3, 20, 2.2), ("A", 5, 9, "Dry")),
            2.2,
        ),
        ("PTIM", ("LOCA_ID PTIM_WAT", ("A", 3.1), ("A", "0.00")), 3.1),
        ("MONR", ("HOLE_ID MONR_WDEP", ("A", 0.9), ("A", 0.5)), 0.5),
        ("WSTK", ("HOLE_ID WSTK_DEP WSTK_POST", ("A", 4.1, "0.00")), 0),
        ("WSTK", ("HOLE_ID WSTK_DEP WSTK_POST", ("A", "", "0.00")), None),
    ],
)
def test_every_record_of_water_counts_but_not_a_0_that_stands_for_none(cli, group, rows, depth):
    assert first_hole(cli, GEOL=STRATA, **{group: rows})["water_depth"] == depth


@pytest.mark.parametrize(
    ("remark", "depth"),
    [
        ("Pit sides stable. Slight water seepage at 0.45 metres depth", 0.45),
        ("Groundwater was encountered at a depth of 6.50m, rising to 5.40m", 5.4),
        ("No groundwater encountered at 3m", None),
        ("Water added at 2.0m. Groundwater monitoring standpipe at 5m", None),
    ],
)
def test_a_remark_on_the_hole_may_record_its_water(cli, remark, depth):
    hole = first_hole(cli, LOCA=("LOCA_ID LOCA_REM", ("A", remark)), GEOL=STRATA)
    assert hole["water_depth"] == depth


@pytest.mark.parametrize(
    ("group", "rows", "depth"),
    [
        ("MOND", ("LOCA_ID MOND_TYPE MOND_RDNG MOND_UNIT", ("A", "WDEP", 50, "cm")), 0.5),
        ("WSTG", ("LOCA_ID WSTG_DPTH", ("A", "0.5m bgl")), 0.5),
        ("WSTG", ("LOCA_ID WSTG_DPTH", ("A", "GL")), 0),
        ("WSTG", ("LOCA_ID WSTG_DPTH WSTG_REM", ("A", "0.00", "Not apparent")), None),
        ("WSTD", ("LOCA_ID WSTG_DPTH WSTD_POST", ("A", 0.5, "")), 0.5),
        ("SAMP", ("LOCA_ID SAMP_TOP SAMP_WDEP", ("A", 2, 0.5)), 0.5),
    ],
)
def test_water_is_read_however_its_depth_is_written(cli, group, rows, depth):
    assert first_hole(cli, GEOL=STRATA, **{group: rows})["water_depth"] == depth


def test_a_depth_of_water_that_cannot_be_read_is_named(cli):
    hole = first_hole(cli, GEOL=STRATA, WSTG=("LOCA_ID WSTG_DPTH", ("A", "1 to 2")))
    assert 'the water at "1 to 2" cannot be read' in " ".join(hole["warnings"])
