"""Layered ground, against brute force and sums done by hand."""

import math

import numpy as np
import pytest
from helpers import cases, clay, close, footing, only, report, results, sand
from hypothesis import given

SPREAD = {"analysis": {"layer_rule": "spread"}}


def brute_force(case, undrained):
    """Hruban's eqs. 53 and 55 on a dense grid: the least gross pressure in each layer."""
    depth, a = case["footing"]["depth"], case["footing"]["width"] / 2
    water = case["ground"].get("water_depth", math.inf)
    tops = np.cumsum([0] + [layer.get("thickness", 200) for layer in case["layer"]])

    def stress(y, total=False):
        found = case["ground"]["surcharge"] + 0 * y
        for layer, top, bottom in zip(case["layer"], tops, tops[1:], strict=False):
            dry = np.clip(np.minimum(y, water), top, bottom) - top
            wet = np.clip(y, top, bottom) - top - dry
            found = found + layer["unit_weight"] * dry + layer["saturated_unit_weight"] * wet
        return found if total else found - 9.81 * np.maximum(y - water, 0)

    for layer, top, bottom in zip(case["layer"], tops, tops[1:], strict=False):
        if bottom <= depth + 1e-6:
            continue
        start = max(top, depth)
        end = min(bottom, start + 8 * a)
        y = np.append(np.linspace(start, end, 40001), np.clip(water, start, end))
        z, r2 = y - depth, a**2 + (y - depth) ** 2
        if "friction_angle" not in layer or (undrained and "undrained_strength" in layer):
            s, c = 0, layer["undrained_strength"] + layer["strength_gradient"] * (y - top)
        else:
            s, c = math.sin(math.radians(layer["friction_angle"])), layer["cohesion"]
        strength = c * math.sqrt(1 - s * s) + s * (1 - s) * stress(y) / 2
        if case["footing"]["shape"] == "strip":
            below = 2 * a / np.sqrt(r2) * (z**2 / r2 - s) / math.pi
        else:
            below = a**2 / r2 * (z**2 / r2 * (3 - s) - 2 * s) / 4
        net = strength[below > 0] / below[below > 0]
        yield float(stress(np.array(depth), undrained) + net.min()) if net.size else None


@given(cases(most_layers=4).filter(lambda case: case["footing"]["shape"] in ("strip", "circle")))
def test_axis_limits_match_brute_force(case):
    found = report(case, command="layered")
    expected = list(brute_force(case, found.layers[0].drainage == "undrained"))
    assert [layer.pressure for layer in found.layers] == close(expected)
    axis = next(x for x in found.results if x.method == "hruban-axis")
    assert axis.drainage == found.layers[0].drainage
    assert axis.pressure == pytest.approx(min(filter(None, expected)), rel=1e-6)


def test_example_5_is_governed_by_the_top_of_the_clay(cli):
    found = cli("layered samples/hruban-5.toml --json").record
    assert [layer["name"] for layer in found["layers"]] == ["sand", "clay"]
    assert found["layers"][1]["critical_depth"] == pytest.approx(2.5)
    hruban = next(x for x in found["results"] if x["method"] == "hruban")
    assert (hruban["governing_layer"], hruban["pressure"]) == ("clay", pytest.approx(136.951, 1e-5))


@given(cases(most_layers=2))
def test_splitting_a_layer_changes_nothing(case):
    last = case["layer"][-1]
    lower = dict(last)
    if "undrained_strength" in last:
        lower["undrained_strength"] += 1.7 * last["strength_gradient"]
    split = case | {"layer": [*case["layer"][:-1], last | {"thickness": 1.7}, lower]}
    whole, parts = results(case, command="layered"), results(split, command="layered")
    assert whole.keys() == parts.keys()
    for key, result in whole.items():
        assert parts[key].pressure == pytest.approx(result.pressure, rel=1e-9)
        assert [parts[key].admissible] == close([result.admissible], rel=1e-9)


def test_a_boundary_on_the_base_leaves_no_sliver():
    layers = [clay(5, thickness=0.4), clay(6, thickness=0.8), sand(35)]
    found = only({"footing": footing(depth=1.2), "layer": layers}, "ritter")
    expected = only({"footing": footing(depth=1.2), "soil": sand(35)}, "ritter")
    assert (found.drainage, found.pressure) == ("drained", pytest.approx(expected.pressure))


def test_fill_above_the_base_needs_no_strength():
    layers = [{"unit_weight": 15, "thickness": 1}, clay(50)]
    found = only({"footing": footing(), "layer": layers}, "caquot")
    assert found.pressure == pytest.approx(15 + 50 * (2 + math.pi))


def test_spread_through_sand_onto_clay():
    layers = [sand(40, thickness=2), clay(20, name="soft")]
    found = only(
        {"footing": footing(), "layer": layers, "ground": {"water_depth": 0.5}} | SPREAD, "caquot"
    )
    assert found.governing_layer == "soft"
    assert found.pressure == pytest.approx(18 + (2 + math.pi) * 20 * 3 / 2)


def test_spread_of_a_circle_goes_with_the_area():
    layers = [sand(45, thickness=2, cohesion=50), clay(10)]
    found = only({"footing": footing("circle"), "layer": layers}, "froehlich")
    assert found.net_pressure == pytest.approx(math.pi * 10 * 9 / 4)


def test_punching_through_stiff_clay():
    layers = [clay(60, thickness=1), clay(40)]
    found = only({"footing": footing(depth=0), "layer": layers} | SPREAD, "caquot")
    assert found.pressure == pytest.approx((2 + math.pi) * 40 + 2 * 60 * 1 / 2)
    assert "punching" in found.notes[0]


@pytest.mark.parametrize("method", ["rankine", "buisson", "buisson-edge"])
@pytest.mark.parametrize("depth", [0.01, 1])
def test_a_weak_layer_that_a_method_cannot_treat_is_not_hidden(method, depth):
    layers = [sand(40, thickness=depth + 0.5), clay(0.2 if method == "rankine" else 10, name="mud")]
    assert '"mud"' in only({"footing": footing(depth=depth), "layer": layers}, method).reason


def test_a_strong_layer_that_a_method_cannot_treat_is_noted():
    case = {"footing": footing(), "layer": [sand(30, thickness=9), clay(200)]}
    found = only(case, "rankine")
    assert found.pressure == pytest.approx(18 * 9)
    assert any("cannot treat" in note for note in found.notes)


def test_a_weak_seam_under_the_base_sets_the_admissible_pressure():
    layers = [sand(38, thickness=1.05), sand(8, thickness=0.1, name="seam"), sand(38)]
    case = {"footing": footing(), "layer": layers}
    found = only(case, "hruban")
    assert found.admissible == pytest.approx(
        only({"footing": footing(), "soil": sand(8)}, "hruban").pressure
    )
    assert found.pressure > 2 * found.admissible
    assert any(note.startswith('warning: "seam"') for note in found.notes)
    assert report(case, command="layered").layers[1].pressure is None


@pytest.mark.parametrize(
    ("top", "bottom", "thicknesses", "warned"),
    [
        # Each lies above the numerical upper bound.
        (sand(40), sand(28), (0.5, 1, 2, 4), True),
        (sand(40), clay(10), (0.5,), True),
        (sand(40), clay(40), (0.5, 1, 2), True),
        (sand(30), clay(10), (0.5, 1), True),
        (sand(30), clay(40), (0.5, 1, 2, 4), True),
        (sand(30), clay(40), (10, 30), False),
        (sand(28), sand(40), (0.5, 2), False),
        (clay(100), clay(25), (0.5, 2), False),
    ],
)
def test_an_overrated_spread_is_warned_of(top, bottom, thicknesses, warned):
    for thickness in thicknesses:
        case = {"footing": footing(depth=0), "layer": [top | {"thickness": thickness}, bottom]}
        assert any("overrate" in note for note in only(case | SPREAD, "ec7-2004").notes) == warned


def test_a_layer_that_carries_nothing_admits_nothing():
    layers = [sand(2, thickness=2), sand(2, cohesion=1)]
    load = {"vertical": 50, "horizontal_l": 12.5}
    found = only(
        {"footing": footing(width=1, depth=0), "layer": layers, "load": load} | SPREAD, "hansen"
    )
    assert (found.pressure, found.admissible) == (0, 0)
