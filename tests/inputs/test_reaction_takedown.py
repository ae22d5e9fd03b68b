"""A load takedown's columns: no load is lost, and none is counted twice."""

import re

import pytest
from reaction_builders import ON_A_PAD, assert_schedule_refused, read


def kinds_of(reactions):
    return {name: role.kind for name, role in reactions.roles.items()}


def takedown(headers):
    """One support, whose loads are powers of 2 so that none is a sum of others."""
    loads = [str(2**power) for power in range(len(headers.split(",")))]
    with_units = [f"{header} (kN)" for header in headers.split(",")]
    return f"Column,{','.join(with_units)}\nC1,{','.join(loads)}"


@pytest.mark.parametrize(
    ("headers", "kinds"),
    [
        ("Dead+SDL,Live,Self weight", "permanent variable permanent"),
        ("Dead+SDL,Live,Dead+SDL+Live", "permanent variable -"),
        ("Dead,SDL,Dead+SDL,Live", "permanent permanent - variable"),
        ("Dead,Qk1,Qk2,1.35G+1.5Q", "permanent variable variable -"),
        ("Self weight,SDL,Live,D+L", "permanent permanent variable -"),
        ("Dead load Gk,Imposed load Qk", "permanent variable"),
        ("Service DL,Service LL", "permanent variable"),
        ("PD,PL", "permanent variable"),
        ("Factored Dead,Factored Live,Unfactored Dead,Unfactored Live", "- - permanent variable"),
    ],
)
def test_each_column_has_its_role(headers, kinds):
    found = kinds_of(read(takedown(headers)))
    assert [found.get(name, "-") for name in headers.split(",")] == kinds.split()


@pytest.mark.parametrize(
    ("headers", "words"),
    [
        ("Gk,Live + Snow", '--action "Live + Snow='),
        ("Dead,Dead+SDL,Live", "count twice"),
        ("Gk1,Gk1+Gk2", "count twice"),
        ("Gk,Gk+Qk", "--service"),
        ("Dead,Factored Live", "unfactored action"),
    ],
)
def test_a_sum_that_holds_another_load_is_refused(cli, headers, words):
    assert_schedule_refused(cli, takedown(headers), "", words)


def test_a_total_beside_only_permanent_actions_is_doubted():
    assert '"Total" is left out' in read(takedown("Dead,Total")).warnings[0]


def test_a_column_that_sums_the_others_in_every_row_is_counted_once():
    table = "Column,Self weight,SDL,Gk,Qk\nC1,400,200,600,300\nC2,800,300,1100,450"
    reactions = read(table, system="si")
    assert list(reactions.roles) == ["Self weight", "SDL", "Qk"]
    assert len(reactions.warnings) == 1
    assert "Gk" in read(table, action="Gk=permanent").roles


def test_a_sum_in_one_row_may_be_chance():
    reactions = read("Column,Self weight,SDL,Gk\nC1,400,200,600", system="si")
    assert "Gk" in reactions.roles
    assert "is added to them" in reactions.warnings[0]


@pytest.mark.parametrize(
    ("headers", "options"),
    [
        ("Gk,Qk", "--service *"),
        ("Dead+SDL,Live", "--service *"),
        ("Factored Dead,Factored Live", "--design Factored* --approach da2"),
    ],
)
def test_a_wildcard_does_not_check_a_takedowns_actions_one_by_one(cli, headers, options):
    assert_schedule_refused(cli, takedown(headers), options, "never add them")


@pytest.mark.parametrize(
    ("table", "patterns", "is_doubted"),
    [
        (takedown("Gk,Qk"), ["Gk", "Qk"], True),
        (takedown("Gk,Qk,Total"), "*", True),
        ("Node,Case,Fz\n1,Dead,5\n1,Live,3", "*", True),
        ("Node,Case,Fz\n1,D,5\n1,D+L,8", "*", False),
        ("Node,Case,Case Type,Fz\n1,D1,Combination,5\n1,L1,Combination,8", "*", False),
    ],
)
def test_other_actions_taken_as_combinations_get_a_warning(table, patterns, is_doubted):
    warnings = read(table, service=patterns).warnings
    assert any("whole combination" in warning for warning in warnings) == is_doubted


@pytest.mark.parametrize(
    "header",
    [
        "Finishes (kN)",
        "Total live",
        "Concrete (kN)",
        "Stair reaction (kN)",
        "M Gk (kNm)",
        "Wind moment (kNm)",
    ],
)
def test_the_cure_for_an_unknown_column_works(cli, header):
    table = f"Column,Gk,Qk,{header}\nC1,400,200,100"
    error = " ".join(cli("schedule - --units si", ON_A_PAD, stdin=table).err.split())
    named = re.findall(r'(--column|--action) "(.*?)"', error.replace("CATEGORY", "permanent"))
    cure = [part for option in named for part in option]
    ran = cli("schedule - --units si", ON_A_PAD, cure, stdin=table)
    assert ran.record["utilisation"] > 600 / 4 / 200


def test_an_action_may_name_an_unknown_column():
    reactions = read(takedown("Dead,Finishes,Live"), action="finishes=permanent")
    assert kinds_of(reactions)["Finishes"] == "permanent"
    assert reactions.vertical.tolist() == [1, 2, 4]


def test_a_named_column_runs_along_the_vertical_axis():
    table = "Column,Dead Fy,Dead Fx,Finishes\nC1,600,5,50"
    assert read(table, action="Finishes=permanent").vertical.tolist() == [600, 50]


def test_an_uplift_is_never_taken_as_downward_by_its_name(cli):
    table = takedown("Gk,Wind uplift")
    assert_schedule_refused(cli, table, ["--action", "Wind uplift=wind"], "negative")


@pytest.mark.parametrize("header", ["Level", "Storey"])
def test_a_takedown_by_storey_is_refused(cli, header):
    table = f"Column,{header},Gk,Qk\nC1,Roof,200,100\nC1,First,400,200"
    assert_schedule_refused(cli, table, "", "rows 2 and 3", "cumulative")


def test_a_permanent_case_that_repeats_is_refused(cli):
    table = "Node,Case,Fz\n1,G,5\n1,G,6"
    assert_schedule_refused(cli, table, "--permanent G", "one value")


def test_a_level_alone_is_no_place():
    reactions = read("Column,Level,Gk (kN)\nC1,Ground,200\nC2,Basement,400")
    assert not reactions.warnings
