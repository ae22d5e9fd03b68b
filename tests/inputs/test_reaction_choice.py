"""Doubts about the load cases that were chosen."""

from reaction_builders import HEADER, assert_schedule_refused, read


def test_a_support_with_no_load_is_left_out_and_named():
    table = HEADER + "9,a,0,0,1e-12,0,0\n1,a,0,0,400,0,0\n9,b,0,0,50,0,0\n1,b,0,0,50,0,0"
    reactions = read(table, service="a")
    assert reactions.supports == ["1"]
    assert reactions.vertical.tolist() == [400]
    assert '"9" has no load' in reactions.warnings[0]


def test_cases_with_no_load_at_all_are_refused(cli):
    assert_schedule_refused(cli, HEADER + "1,a,0,0,0,0,0", "--service a", "every force", '"a"')


def test_a_missing_step_is_named():
    table = "Joint,Output Case,StepNum,FZ [kN]\n1,G,,90\n2,G,,90\n1,Q,1,5\n1,Q,2,6\n2,Q,1,5"
    reactions = read(table, permanent="G", variable="Q")
    assert reactions.roles["Q"].group == "Q"
    assert reactions.warnings == ['t: "2" lacks some steps of "Q".']
