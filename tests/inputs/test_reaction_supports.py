"""Tables of reactions in which no known header names the supports."""

import pytest
from reaction_builders import assert_schedule_refused, read


@pytest.mark.parametrize(
    ("table", "supports"),
    [
        ("Remark,Case,Fz\nfull,a,500\nempty,b,300", ["support"]),
        ("Fz\n500", ["support"]),
        ("Ort,Case,Fz\nP1,a,500\nP2,a,300", ["P1", "P2"]),
        ("No,Fz\n1,500\n2,300", ["1", "2"]),
    ],
)
def test_the_reading_is_stated(table, supports):
    reactions = read(table, service="*")
    assert reactions.supports == supports
    assert "the supports" in reactions.warnings[0]


def test_a_case_that_repeats_needs_its_supports(cli):
    assert_schedule_refused(cli, "Case,Fz\na,500\na,300", "--service a", "HEADER=support")


def test_the_sum_of_a_building_gets_no_pad(cli):
    table = "TABLE:  Base Reactions\nOutput Case,FX,FZ\na,5,50000"
    assert_schedule_refused(cli, table, "--service a", "whole building")
