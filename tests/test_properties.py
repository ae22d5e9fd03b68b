"""Kinds of fault, each excluded for every method at once."""

import copy
import json

import pytest
from helpers import assert_lines_add_up, cases, close, number, recomputed, report, results
from hypothesis import given

FT, LBF = 0.3048, 4.4482216152605e-3
IN_US = {"width": FT, "length": FT, "depth": FT, "thickness": FT, "water_depth": FT}
IN_US |= dict.fromkeys(["eccentricity_b", "eccentricity_l"], FT)
IN_US |= dict.fromkeys(["cohesion", "undrained_strength", "surcharge"], LBF / FT**2)
IN_US |= dict.fromkeys(["unit_weight", "saturated_unit_weight", "strength_gradient"], LBF / FT**3)


def changed(case, section, key, value):
    new = copy.deepcopy(case)
    table = new[section][-1] if section == "layer" else new[section]
    table[key] = value
    return new


def assert_same(one, other, rel=1e-9):
    assert one.keys() == other.keys()
    for key in one:
        a, b = ([x.pressure, x.admissible, x.utilisation] for x in (one[key], other[key]))
        assert b == close(a, rel)


@given(cases(awkward=True))
def test_results_are_finite_and_ordered(case):
    found = report(case, command="layered")
    json.dumps(found.to_dict(), allow_nan=False)
    for x in found.results:
        assert x.pressure >= 0
        assert x.pressure == pytest.approx(x.overburden + x.net_pressure, abs=1e-9)
        assert x.admissible is None or 0 <= x.admissible <= x.pressure


@given(cases(awkward=True))
def test_the_case_in_the_json_gives_the_same_json(case):
    first = report(case).to_dict()
    assert report(json.loads(json.dumps(first["case"]))).to_dict() == first


@given(cases(awkward=True))
def test_units_do_not_matter(case):
    force = LBF / FT if case["footing"]["shape"] == "strip" else LBF
    scales = IN_US | dict.fromkeys(["vertical", "horizontal_b", "horizontal_l"], force)

    def convert(table):
        return {key: x / scales[key] if key in scales else x for key, x in table.items()}

    us = {k: list(map(convert, v)) if k == "layer" else convert(v) for k, v in case.items()}
    assert_same(results(case), results(us | {"units": "us"}), rel=1e-7)


@given(cases(awkward=True).filter(lambda case: case["footing"]["shape"] != "strip"))
def test_swapping_width_and_length_with_their_loads(case):
    turned = copy.deepcopy(case)
    if "length" in case["footing"]:
        turned["footing"] |= {
            "width": case["footing"]["length"],
            "length": case["footing"]["width"],
        }
    for key in ("horizontal", "eccentricity"):
        load = case["load"]
        turned["load"] |= {f"{key}_b": load[f"{key}_l"], f"{key}_l": load[f"{key}_b"]}
    assert_same(results(case), results(turned))


@given(cases(awkward=True))
def test_mirroring_the_load(case):
    mirrored = case | {"load": {k: x if k == "vertical" else -x for k, x in case["load"].items()}}
    assert_same(results(case), results(mirrored))


@given(cases(), number(0, 8))
def test_continuous_in_the_water_depth(case, level):
    depth, width = case["footing"]["depth"], case["footing"]["width"]
    for at in (level, depth, depth + width):
        high, low = (
            results(changed(case, "ground", "water_depth", max(at + d, 0))) for d in (-1e-6, 1e-6)
        )
        for key in high.keys() & low.keys():
            assert low[key].pressure == pytest.approx(high[key].pressure, rel=1e-4, abs=0.02)


@given(cases(most_layers=1), number(0.1, 5))
def test_stronger_soil_never_carries_less(case, step):
    before = results(case)
    for key in ("friction_angle", "cohesion", "undrained_strength"):
        if key in case["layer"][0]:
            after = results(changed(case, "layer", key, case["layer"][0][key] + step))
            for name in before.keys() & after.keys():
                # Buisson's eq. 5 falls a little as φ rises from 0.
                if (key, name[0]) != ("friction_angle", "buisson-rapid"):
                    assert after[name].pressure >= before[name].pressure * (1 - 1e-12)


@given(cases(most_layers=1), number(0.2, 3))
def test_a_weaker_layer_beneath_never_helps(case, below):
    (soil,) = case["layer"]
    weak = soil | {
        key: soil[key] / 2
        for key in ("friction_angle", "cohesion", "undrained_strength")
        if key in soil
    }
    layers = [soil | {"thickness": case["footing"]["depth"] + below}, weak]
    before, after = results(case, command="layered"), results(case | {"layer": layers})
    for key in before.keys() & after.keys():
        assert after[key].pressure <= before[key].pressure * (1 + 1e-9) + 1e-9


@given(cases(awkward=True))
def test_every_step_of_the_working_follows_from_its_formula(case):
    for result in report(case, command="layered").results:
        derivations = result._derive()
        for derivation in derivations:
            for step, value in recomputed(derivation):
                assert value == pytest.approx(step.value, rel=1e-7, abs=1e-7), (result, step)
        last = {step.symbol: step.value for step in derivations[-1].steps}
        assert last["q"] == pytest.approx(result.pressure)
        assert last.get("q_adm") == pytest.approx(result.admissible)
        assert last.get("U") == pytest.approx(result.utilisation)


@pytest.mark.parametrize("sample", ["layered", "circle", "pad-us"])
def test_printed_numbers_give_the_printed_result(sample):
    for result in report(f"samples/{sample}.toml").results:
        for derivation in result._derive():
            assert_lines_add_up(derivation)
