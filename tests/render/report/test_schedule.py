"""The report of a schedule."""

import re

import pytest
from buildings import as_csv, grid, table_of
from typeset_working import assert_it_can_be_redone

SITE = """
[job]
name = 'Mill "Lane" </style>'
number = "24-117"
[footing]
depth = 1
unit_weight = 22
[[layer]]
name = "sand"
thickness = 4
unit_weight = 18
friction_angle = 34
spt_n = 16
[[layer]]
name = "clay"
unit_weight = 19
undrained_strength = 90
constrained_modulus = 12000
"""
BUILDING = (
    "schedule samples/building.csv --positions samples/positions.csv --service SLS* --design ULS* "
    "--approach da2 --types 3"
)


@pytest.fixture
def page(report_page, write):
    return report_page(BUILDING, write(SITE))


def test_the_first_page_has_the_job_the_verdict_the_ground_and_the_plan(page):
    first_page = re.search(r'<section class="first">.*?</section>', page, re.DOTALL)[0]
    assert "<h1>Schedule of footings: Mill &quot;Lane&quot;" in first_page
    for words in ("PASSES at 12 of 12", "cu 90 kPa", "<svg", "worst distortion", "Not checked"):
        assert words in first_page


def test_the_jobs_number_is_on_every_sheet_and_its_name_cannot_leave_the_style_sheet(page):
    margin = re.search(r'@top-right \{ content: "([^"]*)";', page)[1]
    assert margin.startswith("Job 24-117, Mill \\000022 Lane")
    assert page.count("</style>") == page.count("<style")


def test_every_supports_loads_are_listed_by_name(page):
    loads = page[page.index("  Loads</h2>") : page.index("  Assumptions</h2>")]
    assert loads.count('<td class="l">ULS dead + wind</td>') == 12
    assert all(f">{line}{row}<" in loads for line in "ABCD" for row in "123")


def test_each_size_is_worked_once_with_its_neighbours_and_can_be_redone(page):
    assert page.count("The size of ") == 3
    assert "mean stress from the neighbours" in page
    assert "the neighbours&#x27; part of that" in page
    assert_it_can_be_redone(page)


def test_the_working_is_of_the_settlement_that_the_schedule_gives(cli, page, write):
    records = cli(BUILDING, write(SITE), "--json").records
    worked = re.findall(
        r"<h4>settlement: (\w+) under .*?= [\d.]+ m = ([\d.]+) mm[^<]*</span>"
        r' <span class="meaning">settlement<',
        page,
        re.DOTALL,
    )
    settlements = {record["support"]: record["settlement"] for record in records}
    assert worked
    for support, settlement in worked:
        assert float(settlement) == pytest.approx(settlements[support], abs=0.006)


def test_of_too_many_rows_only_those_that_govern_are_printed(report_page, write):
    cases = {f"C{number}": [400 + number] * 30 for number in range(100)}
    table = write(as_csv(table_of(grid(6, 5, 6, 6, 0), **cases)), "reactions.csv")
    page = report_page("schedule --service * --allowable-pressure 200", table)
    assert "The 3,000 rows are too many to print" in page
    assert ">C99<" in page
    assert ">C50<" not in page
