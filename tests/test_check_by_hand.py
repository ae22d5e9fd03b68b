"""Each rule of the design check against a calculation by hand."""

import math

import pytest
from helpers import clay, footing, sand
from pytest import approx
from test_check import TAN30, checked, used

import soilcap

NC = math.pi + 2


def pad(shape="square", width=2.0, soil=None, **load):
    return {
        "footing": footing(shape, width),
        "soil": soil or sand(30),
        "load": {"vertical": 100} | load,
    }


@pytest.mark.parametrize(
    ("shape", "approach", "wanted"),
    [
        ("circle", "da2", 0.5 / 0.6),
        ("circle", "fs", 0.5 / 0.25),
        ("square", "da2", 0.4 / (2 / 3)),
        ("square", "fs", 0.3 / (2 / 6) + 0.4 / (2 / 6)),
    ],
)
def test_limits_of_eccentricity(shape, approach, wanted):
    case = pad(shape, eccentricity_b=0.3, eccentricity_l=0.4)
    assert used(case, approach)["eccentricity"] == approx([wanted])


def test_every_strength_is_divided_by_its_factor():
    rising = pad("strip", soil=clay(20, strength_gradient=8))
    assert used(rising, "da3")["bearing"] == approx([1.35 * 50 / (28 / 1.4 * NC + 18)])
    tan = TAN30 / 1.25
    nq = math.exp(math.pi * tan) * math.tan(math.pi / 4 + math.atan(tan) / 2) ** 2
    q = 10 / 1.25 * (nq - 1) / tan + 18 * nq + 18 * 2 * (nq - 1) * tan
    assert used(pad("strip", soil=sand(30, cohesion=10)), "da3")["bearing"] == approx([67.5 / q])


def test_a_global_factor_divides_the_net_pressure():
    case = pad("strip", soil=clay(30), horizontal_b=0)
    assert used(case, factor_of_safety=2.5)["bearing"] == approx([50 / (18 + 30 * NC / 2.5)])
    assert used(pad(horizontal_l=20), sliding_safety=2)["sliding"] == approx([40 / (100 * TAN30)])


def test_sliding_takes_the_resultant_of_both_directions():
    case = pad(horizontal_b=15, horizontal_l=20)
    assert used(case, "da2*")["sliding"] == approx([1.35 * 25 * 1.1 / (100 * TAN30)])


def test_a_variable_load_neither_creeps_nor_holds_down():
    case = pad("strip") | {"ground": {"water_depth": 0.5, "water_unit_weight": 10}}
    case["load"] = [case["load"], {"kind": "variable", "vertical": 900}]
    found = {x.name: x for x in checked(case, "da2").checks}
    p0, p1 = 18 - 5, 8 * 2**0.5
    limit = p0 + 3 * math.pi * 3**0.5 / (4 * 0.5**1.5) * 0.25 * (p0 + p1) / 2
    assert (found["creep"].effect, found["creep"].resistance) == approx((45, limit))
    assert found["uplift"].utilisation == approx(10 / 90)


def test_creep_takes_the_effective_width():
    (creep,) = [x for x in checked(pad("strip", eccentricity_b=0.25)).checks if x.name == "creep"]
    limit = 18 + 3 * math.pi * 3**0.5 / (4 * 0.5**1.5) * 0.25 * (18 + 18 * 0.75 * 2**0.5) / 2
    assert (creep.effect, creep.resistance) == approx((100 / 1.5, limit))


def test_clay_carries_the_total_load_under_water():
    case = pad("strip", soil=clay(30)) | {"ground": {"water_depth": 0}}
    assert used(case, "da2")["bearing"] == approx([1.4 * 67.5 / (30 * NC + 18)])


def test_a_favourable_permanent_load_takes_its_own_factor():
    case = pad(horizontal_b=20) | {"partial_factors": {"a1_favourable": 0.8}}
    assert used(case, "da2")["sliding"] == approx([27 * 1.1 / (80 * TAN30)])


@pytest.mark.parametrize(("share", "passed"), [(0.99999, True), (1.00001, False)])
def test_the_verdict_turns_at_100_percent(share, passed):
    load = share * 2 * (18 + 30 * NC / 3)
    assert soilcap.check(pad("strip", soil=clay(30), vertical=load)).passed == passed


def test_the_weaker_drainage_governs():
    found = checked(pad("strip", soil=sand(38, undrained_strength=15)))
    assert (found.governing.drainage, found.utilisation) == (
        "undrained",
        approx(50 / (18 + 5 * NC)),
    )


def test_a_rectangles_kern_has_its_own_length():
    case = pad(eccentricity_l=0.4) | {"footing": footing("rectangle", length=4)}
    assert used(case)["eccentricity"] == approx([0.4 / (4 / 6)])


def test_approach_2_star_takes_the_eccentricity_unfactored():
    case = pad("strip") | {"load": [{"vertical": 100}, {"kind": "variable", "moment_b": 20}]}
    assert used(case, "da2*")["eccentricity"][0] == approx(0.2 / (2 / 3))


def test_an_overturned_base_has_no_bearing():
    loads = [{"vertical": 50}, {"kind": "variable", "moment_b": 40}]
    assert used(pad("strip") | {"load": loads}, "da2")["bearing"] == [1e6]


def test_creep_heeds_a_thin_seam():
    layers = [sand(38, thickness=1.05), sand(30, thickness=0.1), sand(38)]
    case = {"footing": footing(), "layer": layers, "load": {"vertical": 100}}
    limit = 18 + 3 * math.pi * 3**0.5 / (4 * 0.5**1.5) * 0.25 * (18 + 18 * 2**0.5) / 2
    assert used(case)["creep"] == approx([50 / limit])


def test_approach_3_factors_the_friction_and_not_the_resistance():
    assert used(pad(horizontal_b=20), "da3")["sliding"] == approx([27 * 1.25 / (100 * TAN30)])


def test_sliding_along_a_deeper_clay_is_capped_at_0_4_v():
    """The 0.1 m of sand adds (Kp − Ka) γ h²/2. With suction, the base itself slides first."""
    layers = [sand(30, thickness=1.1), clay(100)]
    case = {"footing": footing(), "layer": layers, "load": {"vertical": 100, "horizontal_b": 35}}
    thrust = (3 - 1 / 3) * 18 * 0.1**2 / 2
    assert used(case, "da2")["sliding"] == approx([1.35 * 35 * 1.1 / (40 + thrust)])
    assert used(case, "da2", suction=True)["sliding"] == approx([1.35 * 35 * 1.1 / (100 * TAN30)])


def test_a_net_allowable_pressure_adds_the_total_overburden():
    case = pad(vertical=400) | {"ground": {"water_depth": 0}}
    assert used(case, allowable_net_pressure=182)["pressure"] == approx([100 / (182 + 18)])


def test_the_soil_that_slides_with_a_rectangle_pushes_on_its_shorter_side():
    """The clay holds 2.5 × 4.5 × 5 kN, and 0.5 m of sand adds 6 kN for each of 2 m."""
    case = {"footing": footing("rectangle", length=4), "layer": [sand(30, thickness=1.5), clay(5)]}
    case["load"] = {"vertical": 400, "horizontal_b": 30}
    assert used(case)["sliding"] == approx([1.5 * 30 / (56.25 + 12)])


def test_water_under_the_base_helps_to_overturn_it():
    case = pad(vertical=200, moment_b=50) | {"ground": {"water_depth": 0, "water_unit_weight": 10}}
    assert used(case, "da2")["overturning"] == approx([(40 * 1 + 1.1 * 50) / (0.9 * 200 * 1)])
