"""Settlement: published values, a second calculation, properties, and its place in verdicts."""

import copy

import numpy as np
import pytest
from helpers import assert_lines_add_up, clay, footing, number, reference, sand
from hypothesis import given, settings
from hypothesis import strategies as st
from settlement_by_hand import ByHand

import soilcap
from soilcap.cases.case_set import CaseSet
from soilcap.mechanics.settlement.influence import influence

SAMPLE = "samples/settle.toml"
PAD = "--shape square --width 2 --depth 1 --unit-weight 18"
few = settings(max_examples=25)


def each(case):
    return {x.method: x.settlement for x in soilcap.settle(case).results}


def changed(case, table, **values):
    return case | {table: case.get(table, {}) | values}


@st.composite
def grounds(draw, timed=False):
    """With data for every method."""
    shape = draw(st.sampled_from(["strip", "circle", "square", "rectangle"]))
    case = {"footing": footing(shape, draw(number(0.5, 8)), draw(number(0, 3))), "layer": []}
    case["footing"] |= {"length": draw(number(0.5, 30))} if shape == "rectangle" else {}
    for _ in range(draw(st.integers(1, 4))):
        ranges = {"thickness": (0.3, 4), "unit_weight": (15, 19), "poisson_ratio": (0, 0.5)}
        ranges |= {"saturated_unit_weight": (19, 22), "youngs_modulus": (2e3, 8e4)}
        ranges |= {"compression_index": (0.05, 0.6), "recompression_index": (0.005, 0.05)}
        ranges |= {"void_ratio": (0.4, 2), "preconsolidation_pressure": (5, 300)}
        ranges |= {"cone_resistance": (1e3, 3e4), "spt_n": (3, 50)}
        ranges |= {"consolidation_coefficient": (0.3, 20)} if timed else {}
        case["layer"].append({key: draw(number(*x)) for key, x in ranges.items()})
    del case["layer"][-1]["thickness"]
    case["ground"] = {"water_depth": draw(number(0, 10))}
    if draw(st.booleans()):
        case["ground"]["rigid_depth"] = case["footing"]["depth"] + draw(number(0.5, 40))
    case["analysis"] = {"point": draw(st.sampled_from(["centre", "characteristic", "corner"]))}
    case["analysis"] |= {"years": draw(number(0.01, 2.9) | number(3.1, 50))} if timed else {}
    return case | {"load": {"pressure": draw(number(120, 500))}}


@pytest.mark.parametrize("entry", reference("settlement.json"), ids=lambda x: x["id"])
def test_published_examples(entry):
    found = each(entry["case"])[entry["method"]]
    assert found == pytest.approx(entry["settlement"], rel=entry["tolerance"])


@pytest.mark.parametrize(
    ("shape", "factors"), [("square", (1.1222, 0.8587, 0.5611)), ("circle", (1, 0.7851, 0.6366))]
)
def test_half_space(shape, factors):
    soil = {"unit_weight": 18, "youngs_modulus": 91_000, "poisson_ratio": 0.3}
    case = {"footing": footing(shape, 1, 0), "soil": soil, "load": {"pressure": 100}}
    case["ground"] = {"rigid_depth": 9999}
    for point, factor in zip(("centre", "characteristic", "corner"), factors, strict=True):
        found = each(changed(case, "analysis", point=point))["elastic"]
        assert found == pytest.approx(factor, abs=2e-4)


@few
@given(grounds())
def test_a_second_calculation_agrees(case):
    found, hand = each(case), ByHand(case)
    for method in ("elastic", "oedometric", "schmertmann"):
        assert found[method] == pytest.approx(getattr(hand, method)(), rel=1e-3, abs=1e-3)


def test_blow_counts_by_hand():
    """N is (1 × 30 + 3 × 10)/4 = 15 over 2B, below the 21.8 over zI = 1.697 m."""
    layers = [sand(thickness=2, spt_n=30), sand(spt_n=10)]
    case = {"footing": footing(), "layer": layers, "load": {"pressure": 218}}
    expected = 1.5625 * (218 - 12) * 2**0.7 * 1.71 / 15**1.4
    assert each(case) == {"burland-burbidge": pytest.approx(expected)}
    later = each(changed(case, "analysis", years=30))
    assert later == {"burland-burbidge": pytest.approx(1.5 * expected)}


def test_time_and_creep_by_hand():
    """2 m of clay under a wide load: Tv = t, or t/4 if it drains one way."""
    soil = clay(constrained_modulus=5000, consolidation_coefficient=1)
    soil |= {"void_ratio": 1, "secondary_compression_index": 0.01}
    case = {"footing": footing("square", 199, 0), "soil": soil, "load": {"pressure": 100}}
    case["ground"] = {"rigid_depth": 2}
    for analysis, expected in (
        ({}, 40),
        ({"years": 0.848}, 36),
        ({"years": 0.788, "one_way_drainage": True}, 20),
        ({"years": 112.9}, 40 + 2 * 10),
    ):
        assert each(case | {"analysis": analysis})["oedometric"] == pytest.approx(expected, 2e-3)


def test_mixed_ground_adds_the_layers_and_never_passes_over_an_oedometer_test():
    stiff = {"youngs_modulus": 30_000, "poisson_ratio": 0.3}
    soft = clay(constrained_modulus=2000)
    case = {"footing": footing("square"), "load": {"pressure": 200}, "ground": {"rigid_depth": 6}}
    rigid = {"youngs_modulus": 1e9, "poisson_ratio": 0.3, "constrained_modulus": 1e9}
    upper = each(case | {"layer": [sand(thickness=3, **stiff), clay(**rigid)]})["elastic"]
    lower = each(case | {"layer": [sand(thickness=3, **rigid), soft]})["oedometric"]
    for below in (soft, soft | stiff):
        report = soilcap.settle(case | {"layer": [sand(thickness=3, **stiff), below]})
        assert (report.method, report.settlement) == ("mixed", pytest.approx(upper + lower, 1e-4))
        assert report.results[-1].settlement == pytest.approx(upper + lower, 1e-4)


@few
@given(grounds(timed=True))
def test_it_rises_with_pressure_and_softness(case):
    case["analysis"].pop("years")  # a deeper sum drains more slowly
    found, softer = each(case), copy.deepcopy(case)
    for layer in softer["layer"]:
        layer |= {key: layer[key] / 1.2 for key in ("youngs_modulus", "cone_resistance", "spt_n")}
        layer["void_ratio"] /= 1.2
    for other in (each(softer), each(changed(case, "load", pressure=520))):
        assert all(abs(other[name]) > abs(x) for name, x in found.items())


@few
@given(grounds(timed=True), number(0.1, 0.9))
def test_splitting_a_layer_changes_nothing(case, share):
    *upper, last = case["layer"]
    # A different weight keeps the halves from being merged.
    half = last | {"thickness": 8 * share, "unit_weight": last["unit_weight"] * (1 - 1e-7)}
    split = each(case | {"layer": [*upper, half, last]})
    assert split == pytest.approx(each(case), rel=1e-3, abs=1e-4)


@few
@given(grounds(timed=True))
def test_it_is_continuous(case):
    found = each(case)
    for table, key in (("ground", "water_depth"), ("footing", "width"), ("analysis", "years")):
        near = each(changed(case, table, **{key: case[table][key] + 1e-6}))
        assert near == pytest.approx(found, rel=2e-4, abs=1e-4)


@few
@given(grounds(), number(5, 60))
def test_the_allowed_pressure_gives_the_allowed_settlement(case, allowed):
    case["analysis"]["allowed_settlement"] = allowed
    for x in soilcap.settle(case).results:
        if (
            x.allowed_pressure
            and x.allowed_pressure > ByHand(case).total(case["footing"]["depth"]) + 0.01
        ):
            found = each(changed(case, "load", pressure=x.allowed_pressure))
            assert found[x.method] == pytest.approx(allowed, rel=1e-4)


@settings(max_examples=8)
@given(grounds(timed=True))
def test_the_working_adds_up(case):
    for result in soilcap.settle(case).results:
        for derivation in result._derive():
            assert_lines_add_up(derivation)


def test_every_verdict_has_the_same_settlement(cli, write):
    settled, checked = (cli(name, SAMPLE, "--json").record for name in ("settle", "check"))
    (own,) = [x for x in checked["checks"] if x["name"] == "settlement"]
    assert (own["effect"], own["resistance"]) == (pytest.approx(settled["settlement"]), 25)
    rows = cli("batch --check --json", write("width\n2.5\n", "t.csv"), SAMPLE).record
    assert rows["utilisation"] == pytest.approx(checked["utilisation"])
    allowable = cli("compare --json", SAMPLE).record["allowable"]
    assert allowable["governed_by"] == "settlement"
    assert allowable["pressure"] == pytest.approx(settled["allowed_pressure"])
    sized = cli("size --json --allowed-settlement 15", SAMPLE).record
    assert sized["governing"]["name"] == "settlement"
    found = [
        cli("settle --json --width", sized["width"] - less, SAMPLE).record["settlement"]
        for less in (0, 0.05)
    ]
    assert found[0] <= 15 < found[1]


def test_rows_on_arrays_agree_with_single_cases(cli, write):
    draw = np.random.default_rng(3)
    rows = draw.uniform((0.8, 0.2, 200, 0), (5, 5, 2500, 7), (12, 4)).round(2)
    text = "width,depth,vertical,water_depth\n" + "\n".join(",".join(map(str, x)) for x in rows)
    found = cli("batch --check --json", write(text, "t.csv"), SAMPLE).records
    for row, record in zip(rows, found, strict=True):
        flags = "--width {} --depth {} --vertical {} --water-depth {}".format(*row)
        single = cli("check --json", SAMPLE, flags).record
        assert record["utilisation"] == pytest.approx(single["utilisation"], rel=1e-6)


def test_a_layer_without_stiffness_is_never_taken_as_rigid():
    layers = [sand(thickness=2, cone_resistance=9000), clay(name="silt")]
    case = {"footing": footing("square"), "layer": layers, "load": {"vertical": 400}}
    with pytest.raises(soilcap.InputError, match="silt"):
        soilcap.check(case)
    assert all("silt" in x.reason or "layer 1" in x.reason for x in soilcap.settle(case).skipped)


@pytest.mark.parametrize(
    ("flags", "word"),
    [
        ("--spt-n 0", "--spt-n"),
        ("--spt-n 9 --rigid-depth 0.5", "above the footing's base"),
        ("--compression-index 0.1 --recompression-index 0.3 --void-ratio 1", "swapped"),
        ("--friction-angle 30", "stiffness"),
    ],
)
def test_bad_input(cli, flags, word):
    assert cli("settle --load 500", PAD, flags).refused(word)


def test_a_bare_modulus_in_mpa_is_doubted(cli):
    assert "30 MPa" in cli("settle --load 500 --constrained-modulus 30", PAD).err


def test_without_a_load_or_a_stiffness(cli):
    (result,) = cli("settle --json --spt-n 15", PAD).record["results"]
    assert result["settlement"] is None
    assert result["allowed_pressure"] == pytest.approx(25 * 15**1.4 / 1.71 / 2**0.7 + 12)
    assert "constrained_modulus" in cli("check --load 500 --phi 32", PAD).out


@pytest.mark.parametrize("more", ["", "--vary width=2,3", "--years 5 --units us"])
def test_figures_and_report(cli, tmp_path, more):
    page, picture = tmp_path / "r.html", tmp_path / "p.png"
    assert cli("settle --explain", SAMPLE, more, "--report", page, "--plot", picture).status == 0
    assert "Design chart" in page.read_text("utf-8")
    assert picture.stat().st_size > 10_000


def test_the_stresses_are_those_of_stress():
    """On a circle's axis, Δσz = q(1 − cos³α); under a strip's centre, q(2α + sin 2α)/π."""
    z = np.geomspace(0.01, 50, 30)
    alpha = np.arctan(1 / z)
    closed = {"circle": 1 - np.cos(alpha) ** 3, "strip": (2 * alpha + np.sin(2 * alpha)) / np.pi}
    for shape, expected in closed.items():
        case = soilcap.load_case({"footing": footing(shape), "soil": sand()})
        assert influence(CaseSet(case).base, "centre", z)[0] == pytest.approx(expected, rel=1e-4)
