"""What holds under every design code."""

import pytest
from check_builders import checked, checks_named, large_footing, utilisations, variable
from helpers import cases, clay, footing, number, sand
from hypothesis import given, settings
from hypothesis import strategies as st

import soilcap
from soilcap.codes import CODES


@pytest.mark.parametrize("approach", list(CODES))
def test_a_thin_crust_does_not_hide_soft_clay(approach):
    case = {
        "footing": footing("square", 3),
        "layer": [sand(40, thickness=1.6), clay(15, name="soft")],
        "load": {"vertical": 2000},
    }
    report = checked(case, approach)
    assert not report.passed
    assert report.governing.governing_layer == "soft"


@given(cases(awkward=True), st.sampled_from(list(CODES)), number(10, 900))
def test_a_variable_load_never_helps_bearing(case, approach, added_force):
    case["ground"]["slope"] = 0
    if approach == "aashto":
        case["footing"]["tilt"] = 0  # its formula has no factor for one
    permanent = case["load"]
    alone = case | {"load": [permanent]}
    with_variable = case | {"load": [permanent, variable(category="live", vertical=added_force)]}

    before = max(utilisations("bearing", alone, approach))
    after = max(utilisations("bearing", with_variable, approach))
    assert after >= before * (1 - 1e-9)


@pytest.mark.parametrize("approach", ["fs", "da1", "da2", "da2*", "da3"])
def test_wind_that_lifts_fails_uplift_and_does_not_relieve_bearing(approach):
    report = checked(large_footing({"vertical": 100}, variable(vertical=-150)), approach)
    assert not report.passed

    (uplift,) = checks_named("uplift", report)
    assert uplift.utilisation == pytest.approx(1.5 * 150 / (0.9 * 100))
    assert max(check.effect for check in checks_named("bearing", report)) >= 100 / 3**2


# Those that have factors for wind and for an earthquake.
FOR_BUILDINGS = [approach for approach in CODES if approach != "aashto"]
DEAD = {"vertical": 900, "moment_b": 40}


def all_used(loads, approach, **analysis):
    """The highest utilisation of each kind of check, on a pad with an allowable pressure."""
    report = checked(large_footing(*loads), approach, allowable_pressure=200, **analysis)
    names = dict.fromkeys(check.name for check in report.checks)
    return {name: max(check.utilisation for check in checks_named(name, report)) for name in names}


@pytest.mark.parametrize("approach", list(CODES))
def test_a_group_is_as_bad_as_the_worst_of_its_actions_alone(approach):
    north = variable(category="live", group="crane", vertical=200, horizontal_b=50, moment_b=90)
    east = variable(category="live", group="crane", vertical=260, horizontal_l=30, moment_l=70)
    one = all_used([DEAD, north], approach)
    other = all_used([DEAD, east], approach)
    expected = {name: max(one[name], other[name]) for name in one}
    assert all_used([DEAD, north, east], approach) == pytest.approx(expected)


@pytest.mark.parametrize("approach", FOR_BUILDINGS)
@given(vertical=number(-200, 200), horizontal=number(-90, 90), moment=number(-150, 150))
@settings(max_examples=5)
def test_the_sign_of_an_earthquake_does_not_matter(approach, vertical, horizontal, moment):
    given_so = variable(
        category="seismic", vertical=vertical, horizontal_b=horizontal, moment_b=moment
    )
    turned = given_so | {"vertical": -vertical, "horizontal_b": -horizontal, "moment_b": -moment}
    assert all_used([DEAD, given_so], approach) == pytest.approx(all_used([DEAD, turned], approach))


@pytest.mark.parametrize("approach", FOR_BUILDINGS)
def test_wind_and_an_earthquake_never_act_together(approach):
    wind = variable(category="wind", horizontal_b=60, moment_b=120)
    earthquake = variable(category="seismic", horizontal_b=70, moment_b=110)
    in_wind = all_used([DEAD, wind], approach)
    shaken = all_used([DEAD, earthquake], approach)
    expected = {name: max(in_wind[name], shaken[name]) for name in in_wind}
    assert all_used([DEAD, wind, earthquake], approach) == pytest.approx(expected)


@pytest.mark.parametrize("approach", FOR_BUILDINGS)
def test_an_earthquake_leaves_inertia_and_liquefaction_unchecked(approach):
    shaken = checked(large_footing(DEAD, variable(category="seismic", moment_b=50)), approach)
    assert any("inertia and liquefaction" in note for note in shaken.unchecked)
    assert not any("liquefaction" in note for note in checked(large_footing(DEAD)).unchecked)


@pytest.mark.parametrize("approach", FOR_BUILDINGS)
def test_a_breath_of_wind_does_not_raise_the_allowable_pressure(approach):
    loads = [DEAD, variable(category="live", vertical=500), variable(category="wind", vertical=1)]
    calm = all_used(loads[:2], approach)
    raised = all_used(loads, approach, transient_increase=1.33)
    assert raised["pressure"] == pytest.approx(calm["pressure"])


@pytest.mark.parametrize("approach", list(CODES))
def test_settle_and_check_find_one_settlement(approach):
    loads = [
        {"vertical": 900},
        variable(category="live", group="use", vertical=300),
        variable(category="storage", group="use", vertical=400),
    ]
    case = large_footing(*loads, soil=sand(35, constrained_modulus=20_000))
    case["analysis"] = {"approach": approach}
    (settlement,) = checks_named("settlement", soilcap.check(case))
    alone = soilcap.settle(case | {"load": {"vertical": 1300}})
    assert settlement.effect == pytest.approx(alone.settlement)
    assert soilcap.settle(case).settlement == pytest.approx(alone.settlement)
