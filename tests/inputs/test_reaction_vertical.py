"""A vertical force that names no axis."""

import pytest
from reaction_builders import ON_A_PAD, assert_schedule_refused, loads_of, read


@pytest.mark.parametrize(
    "header",
    [
        "Column,N1,Mx1,My1,N2,Mx2,My2",
        "Column,N SLS1,Mx SLS1,My SLS1,N SLS2,Mx SLS2,My SLS2",
        "Column,P (SLS1),Mx (SLS1),My (SLS1),P (SLS2),Mx (SLS2),My (SLS2)",
        ",Comb 1,,,Comb 2,,\nColumn,N,Mx,My,N,Mx,My\n,kN,kNm,kNm,kN,kNm,kNm",
        ",a,,,b,,\nColumn,N (kN),Mx (kNm),My (kNm),N (kN),Mx (kNm),My (kNm)",
    ],
)
def test_n_or_p_in_each_case(header):
    reactions = read(f"{header}\nA,500,10,-5,420,40,-6", service="*")
    assert loads_of(reactions, "A") == [[500, 0, 0, 5, 10], [420, 0, 0, 6, 40]]


@pytest.mark.parametrize(
    "forces",
    [
        "P (kN),Fx (kN),My (kNm)",
        "N (kN),Vx (kN),My (kNm)",
        "Vertical reaction (kN),Horizontal reaction X (kN),Moment about Y (kNm)",
    ],
)
def test_beside_forces_by_axis(forces):
    reactions = read(f"Column,{forces}\nA,50,-40,-10", service="*")
    assert loads_of(reactions, "A") == [[50, 40, 0, 10, 0]]
    assert not reactions.warnings


def test_mz_without_my_is_no_torsion():
    reactions = read("Column,P (kN),Mz (kNm)\nA,500,10", service="*")
    assert loads_of(reactions, "A") == [[500, 0, 0, 10, 0]]


def test_three_moments_leave_the_axis_in_doubt():
    reactions = read("Column,P (kN),Mx (kNm),My (kNm),Mz (kNm)\nA,500,1,2,3", service="*")
    assert "Mz is torsion" in reactions.warnings[0]


def test_an_envelope_of_n_and_m():
    reactions = read("Node,Nmax (kN),Nmin (kN),Mmax (kNm)\nA,900,200,300", service="*")
    assert loads_of(reactions, "A") == [[900, 0, 0, 300, 0], [200, 0, 0, 300, 0]]
    assert "names no axis" in reactions.warnings[0]


@pytest.mark.parametrize(
    "header",
    ["N,Mx,My", "N (kN),My (kNm),Mz (kNm)", "Fz (kN),N (kN),My (kNm)", "Fy (kN),P (kN),Mz (kNm)"],
)
def test_a_letter_that_may_be_something_else_is_asked_about(cli, header):
    assert_schedule_refused(cli, f"Column,{header}\nA,1,2,3", "--service *", "--column")


def test_the_case_in_a_chosen_columns_brackets_is_no_unit(cli):
    options = ["--service", "c1", "--column", "Last (c1)=c1 vertical"]
    assert cli("schedule -", ON_A_PAD, options, stdin="Column,Last (c1)\nA,500").record["passed"]


def test_a_kind_of_support_is_no_force():
    assert read("Node,Fz,Vertical support\nA,500,fixed", service="*").vertical.tolist() == [500]
