"""Which rows of a frame program's export are loads on pads. None may be lost."""

import pytest
from reaction_builders import HEADER, ON_A_PAD, assert_schedule_refused, read


@pytest.mark.parametrize(
    "between",
    ["Summer house", "Columns next to core", "Wall Supports\nW,a,0,0,9,0,0\nColumn Supports"],
)
def test_a_heading_drops_no_pad(cli, between):
    table = f"{HEADER}A,a,0,0,500,0,0\n{between}\nB,a,0,0,1500,0,0"
    records = cli("schedule - --service *", ON_A_PAD, stdin=table).records
    assert [record["support"] for record in records] == ["A", "B"]
    assert [record["passed"] for record in records] == [True, False]


@pytest.mark.parametrize(
    "table",
    ["Support,Fz [kN]\nA1,500\nB1,\n", "Node/Case;FX;FZ\n1/ 8;1;500\n2/ 8;#REF!;#REF!"],
)
def test_a_support_with_no_forces_is_refused(cli, table):
    assert_schedule_refused(cli, table, "--service *", "row 3")


def test_a_row_of_unknown_units_is_refused(cli):
    table = "Joint,Case,FZ\nText,Text,Tonnen\n1,a,50"
    assert_schedule_refused(cli, table, "--service *", "Tonnen")


def test_a_blank_label_repeats_the_one_above_unless_the_joint_is_of_a_mesh():
    table = "Label,Unique Name,Output Case,FZ [kN]\n1,21,a,5\n,21,b,6\n,~3,a,7\n,~3,b,8"
    reactions = read(table, service="*")
    assert [reactions.supports[index] for index in reactions.support] == ["1", "1", "~3", "~3"]


@pytest.mark.parametrize("name", ["Totals:", "Total load", "Σ", "Sum of loads", "TOTAL (kN)"])
def test_no_row_of_a_sum_goes_to_a_support(name):
    table = f"Node,Case,FZ [kN]\n1,a,4\n,b,3\n{name},a,80\n,b,60\nTotal station,a,2\n,b,1"
    reactions = read(table, service="*")
    assert reactions.supports == ["1", "Total station"]
    assert reactions.vertical.tolist() == [4, 3, 2, 1]


def test_a_footnote_counts_as_a_title(cli):
    table = "Column,Gk,Qk\nC1,600,300\n\nNote: loads are "
    assert dict(read(f"{table}unfactored").read)["Title"] == "Note: loads are unfactored"
    assert_schedule_refused(cli, f"{table}in kips", "", "kips")
