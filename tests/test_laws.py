"""The five laws of docs/settlement.md, as properties of the whole verdict.

For a long search: pytest tests/test_laws.py --hypothesis-profile search
"""

import copy
import json
import math
import random
from itertools import accumulate

import numpy as np
import tomli_w
from counted_by_hand import CountedByHand
from helpers import assert_lines_add_up
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from random_sites import between, changed, in_time, layer, site, softened, stiffness

import soilcap
from soilcap.analysis.verdict import Verdict
from soilcap.cases.case_set import CaseSet

draws = st.integers(0, 2**32).map(random.Random)
half = settings(max_examples=settings().max_examples // 2)
few = settings(max_examples=settings().max_examples // 6)


def settlement_in(report):
    return next(check.effect for check in report.checks if check.name == "settlement")


def worst(report):
    """Each check's highest utilisation."""
    found = {}
    for check in report.checks:
        found[check.name] = max(found.get(check.name, 0), check.utilisation)
    return found


def area(footing):
    width = footing["width"]
    sides = {"strip": 1, "circle": math.pi / 4 * width, "square": width}
    return width * sides.get(footing["shape"], footing.get("length"))


def assert_no_better(harder, easier):
    """The allowance is for the quadrature, whose points move with the load."""
    harder, easier = soilcap.check(harder), soilcap.check(easier)
    assert settlement_in(harder) >= settlement_in(easier) * (1 - 1e-3)
    assert worst(harder)["bearing"] >= worst(easier)["bearing"] * (1 - 1e-9)
    assert easier.passed or not harder.passed


@half
@given(draws)
def test_a_separate_calculation_agrees(draw):
    case = site(draw)
    expected = CountedByHand(case).counted()
    assert settlement_in(soilcap.check(case)) == approx(expected, rel=2e-3, abs=0.005)


@few
@given(draws)
def test_law_1_every_command_has_one_number(cli, write, draw):
    case = changed(site(draw), "analysis", approach="fs")
    settled, checked = soilcap.settle(case), soilcap.check(case)
    assert settlement_in(checked) == approx(settled.settlement)
    assert sum(part.settlement for part in settled.parts) == approx(settled.settlement)

    allowable = soilcap.evaluate(soilcap.load_case(case), methods=["ec7-2004"]).allowable
    footing, pressure = case["footing"], case["load"]["pressure"]
    shared = write(tomli_w.dumps(case))
    rows = f"width,pressure\n{footing['width']},{pressure}\n{footing['width']},{pressure * 2}\n"
    row, _ = cli("batch - --check --admissible --json", shared, stdin=rows).records
    assert {x["name"]: x["utilisation"] for x in row["checks"]} == approx(worst(checked))
    assert row["unchecked"] == list(checked.unchecked)
    assert row["allowable"]["pressure"] == approx(allowable.pressure, abs=1e-6)
    assert row["allowable"]["governed_by"] == allowable.governed_by

    if footing["shape"] != "strip":
        reactions = f"support,case,vertical\nA,SLS,{pressure * area(footing)}\n"
        ran = cli(
            "schedule - --json --service SLS --width", footing["width"], shared, stdin=reactions
        )
        assert ran.record["settlement"] == approx(settled.settlement)


@half
@given(draws)
def test_law_1_the_allowable_pressure_is_just_what_a_check_passes(draw):
    case = changed(site(draw), "analysis", approach="fs")
    allowable = soilcap.evaluate(soilcap.load_case(case), methods=["ec7-2004"]).allowable
    pressure = allowable.pressure
    if allowable.governed_by == "settlement":
        assert pressure == approx(soilcap.settle(case).allowed_pressure, abs=1e-6)
    elif allowable.drainage == "drained":  # an effective pressure
        pressure += 9.81 * max(case["footing"]["depth"] - case["ground"].get("water_depth", 99), 0)
    used = worst(soilcap.check(changed(case, "load", pressure=pressure)))
    if pressure > 1e-6:
        assert max(used["bearing"], used["settlement"]) == approx(1)
    else:
        assert used["settlement"] >= 1


@given(draws)
def test_law_2_more_load_is_never_better(draw):
    case = site(draw)
    heavier = case["load"]["pressure"] * (1 + between(draw, 0.01, 1))
    assert_no_better(changed(case, "load", pressure=heavier), case)


@given(draws)
def test_law_2_a_softer_layer_is_never_better(draw):
    case = site(draw)
    index = draw.randrange(len(case["layer"]))
    assert_no_better(softened(case, index, between(draw, 1.02, 4)), case)


@half
@given(draws)
def test_law_2_nor_at_any_time(draw):
    """Between the lesser loads that are tried, a smooth peak may be missed by a little."""
    cases = CaseSet(soilcap.load_case(in_time(site(draw), draw)))
    used = Verdict(cases.scaled(np.geomspace(0.1, 3, 80)), ["settlement"]).used["settlement"]
    assert (used >= 0.99 * np.maximum.accumulate(used) - 1e-3).all()


@half
@given(draws)
def test_law_2_more_new_load_is_never_better(draw):
    case = site(draw)
    case = changed(case, "ground", rigid_depth=case["footing"]["depth"] + between(draw, 1, 30))
    more = case["ground"].get("new_surcharge", 0) + between(draw, 1, 50)
    assert_no_better(changed(case, "ground", new_surcharge=more), case)


@half
@given(draws)
def test_law_3_no_method_gives_more_than_what_counts(draw):
    report = soilcap.settle(site(draw))
    for result in report.results:
        assert report.settlement >= result.settlement * (1 - 1e-9), result.method


@half
@given(draws)
def test_law_3_a_second_stiffness_does_not_push_the_first_aside(draw):
    case = site(draw)
    clay = draw.random() < 0.5
    kinds = ["M", "indices", draw.choice(["E", "Eu"])] if clay else ["M", "E", "qc", "N"]
    first, second = draw.sample(kinds, 2)
    strength = {"undrained_strength": 60} if clay else {"friction_angle": 33}
    plain = ("thickness", "unit_weight", "saturated_unit_weight", "new")
    case["layer"] = [
        {key: x[key] for key in plain if key in x} | strength | stiffness(draw, first)
        for x in case["layer"]
    ]
    richer = copy.deepcopy(case)
    for keys in draw.sample(richer["layer"], draw.randint(1, len(richer["layer"]))):
        keys |= stiffness(draw, second)
    assert_no_better(richer, case)


@half
@given(draws)
def test_law_4_it_is_continuous_in_load_and_width(draw):
    """Each round keeps the steepest of 60 intervals. A jump would stay, and a slope shrinks."""
    case = site(draw)
    cases, footing = CaseSet(soilcap.load_case(case)), case["footing"]
    ratio = footing["length"] / footing["width"] if "length" in footing else None
    for varied in (cases.scaled, lambda factors: cases.resized(factors * footing["width"], ratio)):
        factors = np.geomspace(0.05, 3, 61)
        for _ in range(4):
            used = Verdict(varied(factors), ["bearing", "settlement"]).used
            steps = abs(np.diff(np.log(used["settlement"] + 0.01) + np.log(used["bearing"] + 0.01)))
            steepest = int(np.argmax(steps))
            factors = np.linspace(factors[steepest], factors[steepest + 1], 61)
        assert steps.max() < 1e-3


@half
@given(draws)
def test_law_4_splitting_a_layer_changes_nothing(draw):
    case = site(draw)
    index, share = draw.randrange(len(case["layer"])), between(draw, 0.05, 0.95)
    whole = case["layer"][index]
    thickness = whole.get("thickness", 10)
    lower = whole | ({"thickness": thickness * (1 - share)} if "thickness" in whole else {})
    halves = [whole | {"thickness": thickness * share}, lower]
    split = case | {"layer": [*case["layer"][:index], *halves, *case["layer"][index + 1 :]]}
    expected = worst(soilcap.check(case))
    assert worst(soilcap.check(split)) == approx(expected, rel=1e-9)
    # Halves that differ in the last digits are not merged again.
    assert worst(soilcap.check(softened(split, index, 1 + 1e-9))) == approx(expected, 5e-3, 1e-3)


def checks_by_name(report):
    return {(x.name, x.combination, x.drainage): x.utilisation for x in report.checks}


@given(draws)
def test_law_5_ground_too_deep_to_matter_changes_no_check(draw):
    case = site(draw)
    footing = case["footing"]
    case["load"]["horizontal_b"] = draw.choice([0, 0.05]) * case["load"]["pressure"] * area(footing)
    if draw.random() < 0.25:
        strengths = ("thickness", "friction_angle", "cohesion", "undrained_strength")
        case["layer"] = [
            {k: x[k] for k in x if k in strengths or "weight" in k} for x in case["layer"]
        ]
    tops = [0, *accumulate(x["thickness"] for x in case["layer"][:-1])]
    cover = footing["depth"] + 40 * footing["width"] + 150 - tops[-1]
    deep = draw.choice(
        [
            layer(draw),
            layer(draw),
            {"unit_weight": 12},
            {"unit_weight": 16, "undrained_strength": 20},
        ]
    )
    deeper = case | {"layer": [*case["layer"][:-1], case["layer"][-1] | {"thickness": cover}, deep]}
    before, after = soilcap.check(case), soilcap.check(deeper)
    kept = {key: x for key, x in checks_by_name(after).items() if key in checks_by_name(before)}
    assert kept == approx(checks_by_name(before), rel=1e-6)
    assert worst(after) == approx(worst(before), rel=1e-6)
    one, other = (soilcap.evaluate(x.case, methods=["ec7-2004"]).allowable for x in (before, after))
    assert other.pressure == approx(one.pressure, rel=1e-6)


@few
@given(draws)
def test_the_working_adds_up_and_the_json_is_plain(draw):
    case = in_time(site(draw), draw)
    settled, checked = soilcap.settle(case), soilcap.check(case)
    for derivation in [*settled._derive(), *(x for c in checked.checks for x in c._derive())]:
        assert_lines_add_up(derivation)
    assert settlement_in(checked) == approx(settled.settlement)
    again = json.loads(json.dumps(settled.to_dict(), allow_nan=False))
    assert soilcap.settle(again).settlement == approx(settled.settlement)
