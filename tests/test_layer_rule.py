"""The default rule for a weaker layer: by hand, against rigorous bounds, and by its properties."""

import copy
import math

import numpy as np
import pytest
from helpers import cases, clay, footing, number, only, reference, results, sand
from hypothesis import given
from hypothesis import strategies as st

NC = math.pi + 2
STATED_ERROR = 1.10
# Without the published jumps of Hansen's depth factor, and of sliding on clay.
SMOOTH = ["ritter", "caquot", "terzaghi", "meyerhof", "ec7-2004"]


def net(case, method="ec7-2004"):
    return only(case, method).net_pressure


@pytest.mark.parametrize("shape", ["strip", "circle"])
def test_against_the_bounds(shape):
    found = [x for x in reference("layered.json") if x["case"]["footing"]["shape"] == shape]
    ours, (lower, upper) = (
        np.array([net(x["case"]) for x in found]),
        np.array([x["net"] for x in found]).T,
    )
    over = ours / upper / [x["own_bias"] for x in found]
    assert over.max() <= STATED_ERROR
    assert (over > 1.05).mean() <= 0.01
    tenth, median = np.percentile(2 * ours / (lower + upper), [10, 50])
    assert median >= 0.87
    assert tenth >= (0.70 if shape == "strip" else 0.58)


def test_the_edge_term_fades_without_passing_the_bounds():
    for x in reference("edge.json"):
        assert net(x["case"]) <= x["net"][1] * x["own_bias"], x["id"]


def test_the_edge_term_by_hand():
    """Surface sand on an equally strong clay: e = 1, so a quarter of qb is lost, times 1.5 − h."""
    alone = net({"footing": footing(depth=0), "soil": sand(35)})
    for thickness, share in ((0.6, 0.75), (1, 0.75), (2, 0.875), (3, 1), (20, 1)):
        layers = [sand(35, thickness=thickness), clay(alone / NC)]
        assert net({"footing": footing(depth=0), "layer": layers}) == pytest.approx(share * alone)


@pytest.mark.parametrize("angle", [29, 30.01, 31])
def test_a_remote_layer_like_the_one_above_changes_nothing(angle):
    case = {"footing": footing(depth=0.5), "ground": {"water_depth": 1.5}}
    crust = sand(40, thickness=1.5)
    remote = [crust, sand(30, thickness=20), sand(angle)]
    assert net(case | {"layer": remote}) == net(case | {"layer": [crust, sand(30)]})


def test_exact_is_never_shown_above_the_bounds():
    for x in reference("layered.json")[::4]:
        assert getattr(only(x["case"], "exact"), "net_pressure", 0) <= x["net"][1] * 1.002, x["id"]


def test_strong_sand_on_weaker_sand():
    case = {
        "footing": footing(width=4, depth=0.5),
        "layer": [sand(40, thickness=2.72, unit_weight=17), sand(31, unit_weight=19)],
    }
    assert 0.85 * 1626 < net(case) < 1715
    assert net(case | {"analysis": {"layer_rule": "spread"}}) == pytest.approx(3579, abs=1)


def test_sand_on_clay_punches():
    found = only({"footing": footing(), "layer": [sand(40, thickness=2), clay(20)]}, "caquot")
    tan = math.tan(math.radians(40))
    top, soft = 18 * (math.exp(math.pi * tan) * math.tan(math.radians(65)) ** 2 - 1), 20 * NC
    friction = (1 - soft / top) * tan * 27 * tan
    assert found.net_pressure == pytest.approx(
        soft + min(4.8 * friction, 1.7 * (1 + tan / 2) * soft * (27 * tan / 2 / soft) ** 0.53)
    )
    assert found.governing_layer == "layer 2"


def test_a_crust_on_very_soft_clay_bends():
    case = {"footing": footing("circle", depth=0), "layer": [clay(200, thickness=2), clay(5)]}
    soft = 1.2 * 5 * NC
    assert net(case) == pytest.approx(soft + 3.2 * soft * (800 / soft) ** 0.62)
    assert "by bending" in only(case, "ec7-2004").notes[0]


def test_sand_on_the_surface_leaves_the_edge_of_the_clay_unused():
    # Bounded between 0.70 and 0.76 of what either soil carries alone.
    alone = net({"footing": footing("circle", depth=0), "soil": sand(39)})
    layers = [sand(39, thickness=0.5), clay(alone / (1.2 * NC))]
    assert 0.7 < net({"footing": footing("circle", depth=0), "layer": layers}) / alone < 0.76


def test_a_rectangle_lies_between_strip_and_square():
    layers, base = [clay(60, thickness=0.5), clay(40)], footing("rectangle", depth=0, length=4)
    gain = (0.9 * 30 + 1.3 * 60) / 2
    assert net({"footing": base, "layer": layers}) == pytest.approx(1.1 * 40 * NC + gain)


def test_a_deep_clay_does_not_slide_under_a_horizontal_load():
    case = {"footing": footing("square"), "load": {"vertical": 900, "horizontal_b": 150}}
    assert net(case | {"layer": [sand(35, thickness=21), clay(20)]}) == net(
        case | {"soil": sand(35)}
    )


def test_the_working_names_the_layer_and_the_way_it_fails(cli):
    text = cli("layered samples/layered.toml --method ec7-2004 --explain").out
    assert '"clay", bending' in text and '"clay", at its own top' in text
    assert "warning" not in text


def test_a_yield_limit_in_drained_sand_is_not_called_close_to_collapse():
    case = {"footing": footing(), "layer": [sand(30, thickness=9), clay(200)]}
    assert "collapse" not in str(only(case, "froehlich", "undrained").notes)
    assert "collapse" in str(only({"footing": footing(), "soil": clay()}, "froehlich").notes)


@pytest.mark.parametrize(
    ("top", "more", "warned"),
    [
        (sand(40), {}, False),
        (sand(40), {"load": {"vertical": 100, "horizontal_b": 5, "moment_b": 10}}, False),
        (sand(48), {}, True),
        (clay(4000), {}, True),
        (sand(40), {"ground": {"slope": 10}}, True),
        (sand(40), {"load": {"vertical": 100, "horizontal_b": 30}}, True),
    ],
)
def test_only_input_that_no_bound_backs_is_warned_of(top, more, warned):
    case = {"footing": footing(), "layer": [top | {"thickness": 2}, clay(20)]} | more
    assert ("warning: no bound" in str(only(case, "hansen").notes)) == warned


def assert_near(one, other, rel=2e-3):
    one, other = (results(case, methods=SMOOTH) for case in (one, other))
    for key in one.keys() & other.keys():
        assert other[key].pressure == pytest.approx(one[key].pressure, rel=rel, abs=0.2), key


@given(cases(4, awkward=True), st.data())
def test_continuous_in_thickness_depth_water_strength_and_load(case, data):
    tables = [case["footing"], case["ground"], case["load"], *case["layer"]]
    tops = np.cumsum([0] + [x.get("thickness", 0) for x in case["layer"]])[1:-1]
    if abs(tops - case["footing"]["depth"]).min(initial=1) > 1e-3:
        before = copy.deepcopy(case)
        for table in tables:
            for key in (k for k, x in table.items() if k not in ("shape", "slope", "tilt")):
                if table[key] and data.draw(st.booleans()) and key != "unit_weight":
                    table[key] += 1e-6
        assert_near(before, case)


@given(
    cases(3),
    st.sampled_from([sand(50, cohesion=2000), sand(50, cohesion=2000, undrained_strength=9000)]),
)
def test_a_vanishing_strong_top_layer_leaves_the_lower_soils_value(case, skin):
    case["footing"]["depth"] = 0
    skin = {k: x / 5 if k in ("cohesion", "undrained_strength") else x for k, x in skin.items()}
    assert_near(case, case | {"layer": [skin | {"thickness": 2e-6}, *case["layer"]]})


@given(cases(3), number(0.05, 0.95), st.data())
def test_splitting_a_layer_into_nearly_equal_halves_changes_little(case, share, data):
    at = data.draw(st.integers(0, len(case["layer"]) - 1))
    whole = case["layer"][at]
    whole["strength_gradient"], thickness = 0, whole.get("thickness", 3)
    lower = whole | {"thickness": thickness * (1 - share), "poisson_ratio": 0.4}
    layers = [
        *case["layer"][:at],
        whole | {"thickness": thickness * share},
        lower,
        *case["layer"][at + 1 :],
    ]
    layers[-1] = {k: x for k, x in layers[-1].items() if k != "thickness"}
    assert_near(case, case | {"layer": layers}, 0.01)


@given(cases(4), number(0.3, 0.99), st.data())
def test_weakening_a_layer_raises_no_result_by_more_than_the_stated_error(case, share, data):
    weaker = copy.deepcopy(case)
    layer = data.draw(st.sampled_from(weaker["layer"]))
    key = data.draw(
        st.sampled_from(sorted({"friction_angle", "cohesion", "undrained_strength"} & layer.keys()))
    )
    layer[key] *= share
    before, after = (results(x, methods=[*SMOOTH, "hansen", "vesic"]) for x in (case, weaker))
    for name in before.keys() & after.keys():
        assert after[name].net_pressure <= STATED_ERROR * before[name].net_pressure + 1e-9
