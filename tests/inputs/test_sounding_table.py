"""Cone soundings in a table."""

import pytest
from hole_builders import ground_record, sounding_table

from soilcap.core.errors import InputError
from soilcap.inputs.soundings import VOCABULARY, read_site


@pytest.fixture
def holes_in(write):
    return lambda text: read_site(str(write(text, "t.csv")), None, VOCABULARY)


def cone_resistances(hole):
    return [reading.cone_resistance for reading in hole.cone]


def test_a_holes_name_holds_until_the_next(holes_in):
    holes = holes_in("hole,depth [m],qc [MPa]\nA,1,5\n,2,6\nB,1,7\n,2,8\n")
    by_name = {hole.name: cone_resistances(hole) for hole in holes}
    assert by_name == {"A": [5000, 6000], "B": [7000, 8000]}


def test_a_cell_may_have_its_own_unit(holes_in):
    (hole,) = holes_in("depth [m],qc [MPa]\n1,5\n2,600 kPa\n")
    assert cone_resistances(hole) == [5000, 600]


def test_a_row_with_too_many_cells_is_a_void(holes_in):
    (hole,) = holes_in("depth [m],qc [MPa]\n1,5\n1,5,6\n2,7\n")
    assert cone_resistances(hole) == [5000, 7000]
    assert hole.warnings == ["void or unreadable rows are left out: 1"]


def test_decimal_commas_between_commas_are_refused(holes_in):
    with pytest.raises(InputError, match="row 2 has more cells than the header"):
        holes_in("depth [m],qc [MPa]\n0,5,4,2\n1,0,5,1\n")


@pytest.mark.parametrize("last_row", ["Total,3,11", "```", "hole,depth [m],qc [MPa]"])
def test_a_sum_or_the_header_again_is_no_hole(holes_in, last_row):
    (hole,) = holes_in(f"hole,depth [m],qc [MPa]\nA,1,5\nA,2,6\n{last_row}\n")
    assert cone_resistances(hole) == [5000, 6000]


@pytest.mark.parametrize(
    ("line", "water_depth"),
    [("GWL (12/03/2024): 0.9 m", 0.9), ("Groundwater (cm),90", 0.9), ("Water,+12.5 m AOD", None)],
)
def test_the_depth_of_water_is_read_from_a_line_above_the_header(cli, line, water_depth):
    sounding = sounding_table(lambda depth: 5, groundwater_line=line)
    assert ground_record(cli, sounding)["water_depth"] == water_depth


@pytest.mark.parametrize(
    ("depths", "warned"),
    [([1, 2, 3, 1, 2], True), ([3, 2, 1, 3, 2], True), ([3, 2, 1], False), ([1, 2, 1.9, 3], False)],
)
def test_soundings_under_one_another_without_names_are_warned_of(holes_in, depths, warned):
    (hole,) = holes_in("depth [m],qc [MPa]\n" + "".join(f"{depth},5\n" for depth in depths))
    assert any("start again" in warning for warning in hole.warnings) == warned
