"""Small constructed logs, each with one thing that real files hold and that is easily misread."""

import pytest
from helpers import ROOT, reference

import soilcap

LOGS = ROOT / "tests" / "data" / "boreholes"
EXPECTED = reference("boreholes/expected.json")


def cases_with(key):
    chosen = [entry for entry in EXPECTED if key in entry]
    return pytest.mark.parametrize("expected", chosen, ids=[entry["file"] for entry in chosen])


def first_case(expected):
    return soilcap.ground(LOGS / expected["file"])[0].case


def layer_at(case, depth):
    base = 0
    for layer in case["layer"]:
        base += layer.get("thickness", float("inf"))
        if depth < base:
            return layer
    raise AssertionError("the last layer has no end")


@cases_with("sized")
def test_it_gives_a_footing_as_it_is(expected):
    sized = soilcap.size(first_case(expected), shape="square", depth=1, vertical=600)
    assert sized.width <= expected["sized"]
    assert "settlement" in [check.name for check in sized.checks]


@cases_with("key")
def test_its_value_is_safe(expected):
    value = layer_at(first_case(expected), expected["at"])[expected["key"]]
    assert expected.get("least", 0) <= value <= expected["most"]


@cases_with("named")
def test_its_kind_is_right(expected):
    assert layer_at(first_case(expected), expected["at"])["name"].startswith(expected["named"])


@cases_with("water_most")
def test_its_water_is_found(expected):
    assert first_case(expected)["ground"]["water_depth"] <= expected["water_most"]


def test_made_ground_under_the_base_is_refused_with_the_depth_that_would_do():
    case = soilcap.ground(LOGS / "made-ground-by-code.ags")[0].case
    pad = {"shape": "square", "vertical": 600}
    with pytest.raises(soilcap.InputError, match=r"go below it, with a depth of 3\.5 m"):
        soilcap.size(case, depth=1, **pad)
    assert soilcap.size(case, depth=3.5, **pad).passed
