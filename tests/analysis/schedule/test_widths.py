"""Each support gets the width that `size` gives, and widths are gathered into few types."""

from itertools import combinations

import numpy as np
import pytest
from check_builders import design, variable
from helpers import footing, number, sand
from hypothesis import given, settings
from hypothesis import strategies as st
from reaction_builders import ON_SAND, SAMPLE, Reaction, reactions_csv

import soilcap
from soilcap.analysis.checks import CHECKS
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.analysis.schedule.few_sizes import gathered

SITE = {"footing": footing("square", unit_weight=22), "soil": sand()}  # the same as ON_SAND

reactions = st.builds(
    Reaction,
    fx=number(-60, 60),
    fy=number(-60, 60),
    fz=number(50, 2000),
    mx=number(-90, 90),
    my=number(-90, 90),
)
supports_with_two_reactions = st.lists(st.tuples(reactions, reactions), min_size=1, max_size=3)


def load_of(reaction):
    return {
        "vertical": reaction.fz,
        "horizontal_b": -reaction.fx,
        "horizontal_l": -reaction.fy,
        "moment_b": -reaction.my,
        "moment_l": reaction.mx,
    }


def sized_width(loads, approach="fs"):
    return soilcap.size(SITE | {"load": loads, "analysis": {"approach": approach}}).width


def scheduled_widths(cli, supports, options):
    ran = cli("schedule - --json", ON_SAND, options, stdin=reactions_csv(*supports))
    return [record["width"] for record in ran.records]


@settings(max_examples=8)
@given(supports_with_two_reactions)
def test_service_rows_give_the_greatest_of_their_own_widths(cli, supports):
    expected = [
        max(sized_width(load_of(first)), sized_width(load_of(second))) for first, second in supports
    ]
    assert scheduled_widths(cli, supports, "--service *") == expected


@settings(max_examples=8)
@given(supports_with_two_reactions)
def test_design_rows_are_sized_as_design_loads(cli, supports):
    expected = [
        sized_width([design(**load_of(first)), design(**load_of(second))], "da1")
        for first, second in supports
    ]
    assert scheduled_widths(cli, supports, "--design * --approach da1") == expected


@settings(max_examples=8)
@given(supports_with_two_reactions)
def test_single_actions_are_sized_as_permanent_and_variable_loads(cli, supports):
    expected = [
        sized_width([load_of(first), variable(**load_of(second))], "da1")
        for first, second in supports
    ]
    options = "--permanent C0 --variable C1 --approach da1"
    assert scheduled_widths(cli, supports, options) == expected


def total_area(widths, sizes):
    """Of square pads, each raised to the least of the sizes that is wide enough."""
    return sum(min(size for size in sizes if size >= width) ** 2 for width in widths)


@given(st.lists(st.integers(5, 40), min_size=1, max_size=9), st.integers(1, 4))
def test_gathering_gives_the_least_area(widths, most_sizes):
    """Every choice of sizes is tried. The widest is always needed, and the others may repeat."""
    other_sizes = combinations(widths * most_sizes, most_sizes - 1)
    choices = {frozenset([*others, max(widths)]) for others in other_sizes}
    least_area = min(total_area(widths, sizes) for sizes in choices)

    raised = gathered(np.array(widths, float), most_sizes)
    assert len(set(raised)) <= most_sizes
    assert (raised**2).sum() == least_area


def test_the_option_types_gathers_the_widths(cli):
    command = f"schedule {SAMPLE} --json --service SLS* {ON_SAND}"
    least_widths = [record["width"] for record in cli(command).records]
    in_two_types = [record["width"] for record in cli(command, "--types 2").records]
    assert len(set(least_widths)) == 3
    assert in_two_types == list(gathered(np.array(least_widths), 2))


class CheckWithAGap(Verification):
    """The light support passes from 1 m, but not from 2 to 2.5 m. The heavy one needs 2 m."""

    name = "gap"
    dimension = "number"

    @classmethod
    def of(cls, design, working):
        yield cls(design, design.code.bearing_and_sliding[0])

    def compute(self, arrangement, working):
        widths = self.design.base.width
        in_the_gap = (widths >= 2) & (widths < 2.5)
        light_passes = (widths >= 1) & ~in_the_gap
        passes = np.where(arrangement.factored.vertical < 15, light_passes, widths >= 2)
        return Outcome(np.where(passes, 0.5, 2))


def test_a_pad_that_is_raised_to_a_type_is_judged_again(cli, monkeypatch):
    monkeypatch.setitem(CHECKS, "gap", CheckWithAGap)
    table = reactions_csv([Reaction(fz=10)], [Reaction(fz=20)])
    ran = cli("schedule - --json --service * --qa 200 --types 1", stdin=table)
    assert [record["width"] for record in ran.records] == [2.5, 2.5]


@pytest.mark.parametrize("approach", ["fs", "da1", "da2*", "asce7-22"])
def test_a_building_with_many_load_cases_gets_the_widths_that_size_gives(cli, approach):
    categories = ["permanent", *["live"] * 3, "roof", "snow", *["wind"] * 4, *["seismic"] * 2]
    draw = np.random.default_rng(7)
    supports = []
    for _ in range(3):
        forces = draw.uniform((-20, -20, -40, -30, -30), (20, 20, 120, 30, 30), (12, 5)).round(1)
        forces[0, 2] += 700
        supports.append([Reaction(*row) for row in forces.tolist()])

    expected = []
    for dead, *others in supports:
        loads = [load_of(dead)]
        for category, reaction in zip(categories[1:], others, strict=True):
            group = {"group": category} if category in ("wind", "seismic") else {}
            loads.append(variable(category=category, **group, **load_of(reaction)))
        size = {"step": 0.1, "max_width": 4}
        case = SITE | {"load": loads, "analysis": {"approach": approach}, "size": size}
        expected.append(soilcap.size(case).width)

    actions = " ".join(f"--action C{n}={category}" for n, category in enumerate(categories))
    assert None not in expected
    assert (
        scheduled_widths(cli, supports, f"{actions} --approach {approach} --step 0.1") == expected
    )
