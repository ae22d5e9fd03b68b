"""A table's title is shown, and is held against the roles of its rows."""

import pytest
from reaction_builders import HEADER, assert_schedule_refused, read

ROWS = HEADER + "1,1.35G+1.5Q,0,0,500,0,0\n"


def test_a_title_is_shown_once():
    reactions = read(f"Reactions\n\nReactions of block B\n{ROWS}", service="*")
    assert dict(reactions.read)["Title"] == "Reactions of block B"


@pytest.mark.parametrize("title", ["ULS combinations - Service Factors", "Unfactored reactions"])
def test_design_is_refused_against_a_title_of_service_factors(cli, title):
    assert_schedule_refused(cli, f"{title}\n{ROWS}", "--design * --approach da2", f'"{title}"')


@pytest.mark.parametrize(
    ("title", "option", "is_doubted"),
    [
        ("Strength Factors", "service", True),
        ("Strength Factors", "design", False),
        ("Unfactored", "service", False),
        ("SLS reactions", "design", True),
        ("Factored and unfactored", "design", False),
        ("Service building", "design", False),
    ],
)
def test_other_contradictions_get_a_warning(title, option, is_doubted):
    warnings = read(f"{title}\n{ROWS}", **{option: "*"}).warnings
    assert any(title in warning for warning in warnings) == is_doubted


def test_unfactored_may_speak_of_the_service_rows_alone(cli):
    rows = f"{HEADER}1,SLS,0,0,500,0,0\n1,ULS,0,0,700,0,0"
    reactions = read(f"SLS rows are unfactored\n{rows}", service="SLS", design="ULS")
    assert "--design takes rows as factored" in reactions.warnings[0]
    options = "--service SLS --design ULS --approach da2"
    assert_schedule_refused(cli, f"Service Factors\n{rows}", options, "Service Factors")


def test_the_cases_above_the_forces_are_no_title():
    reactions = read(",Comb 1,,Comb 2,\nColumn,Fz,My,Fz,My\nA,5,1,6,2", service="*")
    assert "Title" not in dict(reactions.read)
