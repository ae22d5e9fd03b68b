"""The columns of a frame program's reactions."""

import pytest
from reaction_builders import assert_schedule_refused, read


def test_any_layout_can_be_read_by_naming_its_columns(cli):
    """79.5 t at 2 kg/cm² needs just under 4 m²."""
    columns = "--column Pfeiler=support --column Last=vertical"
    options = "--service * --json --units technical --allowable-pressure 2"
    support = cli("schedule -", columns, options, stdin="Pfeiler;Last\nP1;79,5\n").record
    assert support["support"] == "P1"
    assert support["width"] == 2


def test_a_column_of_unknown_numbers_is_asked_about(cli):
    table = "Joint,Case,FZ,Biegung\n1,a,500,80"
    assert_schedule_refused(cli, table, "--service *", "Biegung", "--column")


def test_a_table_sorted_by_case_and_then_node_is_refused(cli):
    assert_schedule_refused(cli, "Case/Node;FX;FZ\n1/ 8;1;500", "--service *", "node/case")


def test_a_summary_of_extremes_is_refused(cli):
    assert_schedule_refused(cli, ",Node,L/C,Fy kN\nMax Fy,1,1,500", "--service *", "extremes")


@pytest.mark.parametrize(
    "table",
    [
        pytest.param("Node,,Forces [kN],\nNo.,LC/CO,PX',PZ'\n1,CO1,0,900\n2,CO2,0,200", id="RFEM"),
        pytest.param(
            "Name,Case,Rz [kN],Mx [kNm],My [kNm],ex [m],ey [m]\n1,a,900,0,0,0,0\n2,b,200,0,0,0,0",
            id="SCIA",
        ),
        pytest.param(
            "LC,Node Label,X [kN],Y [kN],MZ [kNm]\n1,1,0,900,LOCKED\n1,2,0,200,NC", id="RISA"
        ),
        pytest.param('Node/Case,FX,FZ\n1/ 8,0,"900,00>>"\n2/ 9,0,"200,00<<"', id="Robot"),
    ],
)
def test_the_habits_of_programs(table):
    reactions = read(table, service="*")
    assert reactions.supports == ["1", "2"]
    assert reactions.vertical.tolist() == [900, 200]
