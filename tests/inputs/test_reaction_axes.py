"""From reactions along a frame's axes to the loads on a footing."""

import pytest
from reaction_builders import ON_A_PAD, Reaction, assert_schedule_refused, reactions_csv


@pytest.mark.parametrize(
    "table",
    [
        pytest.param(reactions_csv([Reaction(fx=-50, fz=500, my=-40)]), id="Z up, FX with MY"),
        pytest.param(reactions_csv([Reaction(fy=-50, fz=500, mx=40)]), id="Z up, FY with MX"),
        pytest.param("Node,L/C,Fx kN,Fy kN,Mz kNm\n1,1,-50,500,40", id="Y up, FX with MZ"),
    ],
)
def test_the_lever_arm_adds_the_moment_of_the_horizontal_force(cli, table):
    """In each table, the footing takes 50 kN and 40 kNm the same way."""
    moment = 40 + 50 * 1
    peak = 500 / 2**2 + 6 * moment / 2**3
    ran = cli("schedule - --service * --lever-arm 1", ON_A_PAD, stdin=table)
    assert ran.record["utilisation"] == pytest.approx(peak / 200)


def test_where_y_is_up_mx_tips_along_the_length_and_my_twists(cli):
    table = "Node,L/C,Fx kN,Fy kN,Fz kN,Mx kNm,My kNm,Mz kNm\n1,1,0,800,-20,-80,7,40"
    moment_l = 80 + 20 * 1
    moment_b = 40
    peak = 800 / (2 * 4) + 6 * moment_l / (2 * 4**2) + 6 * moment_b / (4 * 2**2)

    options = "--service * --shape rectangle --length 4 --lever-arm 1"
    ran = cli("schedule -", ON_A_PAD, options, stdin=table)
    assert ran.record["utilisation"] == pytest.approx(peak / 200)


def test_a_vertical_axis_in_doubt_is_asked_for(cli):
    assert_schedule_refused(cli, "Joint,Case,FY,FZ\n1,a,400,500", "--service *", "--up")


@pytest.mark.parametrize(("option", "is_guessed"), [("", True), ("--up y", False)])
def test_a_guessed_axis_gets_a_warning(cli, option, is_guessed):
    ran = cli("schedule - --service *", ON_A_PAD, option, stdin="Joint,Case,FY,FZ\n1,a,400,5")
    assert ran.record["utilisation"] == pytest.approx(400 / 2**2 / 200)
    assert ("a guess that Y is up" in ran.err) == is_guessed
