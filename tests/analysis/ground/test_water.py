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
