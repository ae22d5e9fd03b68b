import json
import math

import numpy as np
import pytest
from helpers import ROOT, assert_lines_add_up, number
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.plate_series import SOILS, error, series
from soilcap.analysis.plate.evaluate import evaluate_tests
from soilcap.inputs.documents import Document, read_documents
from soilcap.inputs.plates import PlateRequest, load_tests

PSF, INCH = 0.04788025898, 25.4
SAMPLES = sorted((ROOT / "samples" / "plates").glob("*.toml"))
TWO = [{"width": 0.3, "load": 30, "settlement": 25}, {"width": 0.6, "load": 70, "settlement": 25}]


def evaluated(**data):
    return evaluate_tests(load_tests(Document(None, data), PlateRequest()).case)


def plate(pressure, settlement, width=0.3, **more):
    return {"width": width, "pressure": list(pressure), "settlement": list(settlement)} | more


def single(*readings, **more):
    return evaluated(plate=plate(*readings, **more)).plates[0]


def test_housels_limit_for_the_round_plate():
    limit = {"settlement": 0.3, "perimeter_shear": 750, "developed_pressure": 8300, "limit": True}
    footing = {"shape": "circle", "width": math.sqrt(16 / math.pi)}
    (found,) = evaluated(units="us", reaction=limit, footing=footing).footings
    assert round(found.limit_pressure / PSF, -1) == 9630


def test_fort_street(cli):
    piers = cli("plate-test samples/plates/fort-street.toml --json").record["footings"]
    assert [round(x["settlement"] / INCH, 2) for x in piers] == [0.84, 0.8, 0.76, 0.74, 0.85, 0.84]
    assert ["extrapolated" in str(x["notes"]) for x in piers] == [0, 0, 1, 1, 0, 0]


def test_the_textbook_case_from_flags(cli):
    line = "--plate 0.3,30,25 --plate 0.6,70,25 --shape square --load 900 --allowed-settlement 25"
    (footing,) = cli("plate-test --json", line).record["footings"]
    assert round(footing["width"], 3) == 2.895
    assert footing["settlement"] == pytest.approx(25)
    assert footing["limit_pressure"] is None


@pytest.mark.parametrize(
    ("footing", "perimeter", "area"),
    [
        ({"shape": "strip"}, lambda b: 2, lambda b: b),
        ({"shape": "circle"}, lambda b: math.pi * b, lambda b: math.pi * b**2 / 4),
        ({"length": 5}, lambda b: 2 * b + 10, lambda b: 5 * b),
        (
            {"outer_diameter": 3.5},
            lambda b: math.pi * (7 - 2 * b),
            lambda b: math.pi * (1.75**2 - (1.75 - b) ** 2),
        ),
    ],
)
def test_a_solved_width_satisfies_equation_1(footing, perimeter, area):
    (found,) = evaluated(
        plate=TWO, footing=footing | {"load": 900, "allowed_settlement": 25}
    ).footings
    m, n = 25 / (0.3 * math.pi), 5 / (0.0225 * math.pi)
    assert m * perimeter(found.width) + n * area(found.width) == pytest.approx(900)


def test_a_table_is_extended_by_a_fifth_and_no_further():
    rows = [{"settlement": s, "perimeter_shear": 0, "developed_pressure": 10 * s} for s in (10, 20)]
    footings = [{"shape": "strip", "width": 1, "pressure": p} for p in (79, 81, 239, 241)]
    found = [x.settlement for x in evaluated(reaction=rows, footing=footings).footings]
    assert found == [None, pytest.approx(8.1), pytest.approx(23.9), None]


@pytest.mark.parametrize(("beside_plates", "gain"), [(0, 30), (20, 10), (50, 0)])
def test_only_the_overburden_that_the_test_lacked_is_added(beside_plates, gain):
    plates = [x | {"overburden": beside_plates} for x in series("stiff", 0, noise=0)["plate"]]
    footings = [{"shape": "strip", "width": 1} | more for more in ({}, {"overburden": 30})]
    bare, deep = evaluated(plate=plates, footing=footings).footings
    assert deep.limit_pressure - bare.limit_pressure == pytest.approx(gain)
    assert ("too high" in str(deep.notes)) == (beside_plates > 30)


def test_the_corrections():
    found = single([100, 200, 300, 400], [1.5, 2.5, 3.5, 6], 0.5, shape="square", dead_load=5)
    assert found.correction == pytest.approx(0.2 - 0.5)
    assert np.array(found.curve) == pytest.approx(
        np.array([[120, 1.2], [220, 2.2], [320, 3.2], [420, 5.7]])
    )
    short = single([100, 200], [1.5, 2.5], dead_load=5)
    assert (short.correction, short.curve) == (None, ((100, 1.5), (200, 2.5)))
    assert "not corrected" in str(short.notes)


def test_timed_readings_give_the_last_of_each_stage():
    found = single([100, 100.4, 200, 199], [0.9, 1, 1.8, 2], time=[1, 60, 61, 120])
    assert found.stages == ((100.4, 1), (199, 2))


@pytest.mark.parametrize("soil", SOILS)
def test_series_without_noise(soil):
    found = evaluated(**series(soil, 0, noise=0))
    *_, at, criterion = SOILS[soil]
    assert [x.criterion for x in found.limits] == ([criterion] if at else [])
    assert at is None or abs(error(soil, 0, noise=0)) < 0.05


@pytest.mark.parametrize("soil", ["compressible", "stiff", "linear", "hyperbolic"])
def test_series_with_noise(soil):
    """A rate, as noise makes it; the benchmark measures it over many more seeds."""
    errors = [error(soil, seed) for seed in range(10)]
    right = [x is not None and abs(x) <= 0.05 if SOILS[soil][2] else x is None for x in errors]
    assert sum(right) >= 9, errors


def test_a_crust_shows_both_limits_and_the_first_governs(cli):
    found = cli("plate-test samples/plates/plates-crust.toml --json").record
    assert [x["criterion"] for x in found["limits"]] == ["k1-min", "k2-max"]
    assert found["footings"][0]["limit_pressure"] / PSF == pytest.approx(2800 / 3 + 1350, rel=0.05)


def test_a_turning_point_in_given_reactions():
    rows = [
        {"settlement": s, "perimeter_shear": 10, "developed_pressure": n}
        for s, n in ((2, 40), (8, 230), (4, 100), (16, 300))
    ]
    assert [(x.criterion, x.settlement) for x in evaluated(reaction=rows).limits] == [("k1-min", 8)]


def test_moduli_of_two_cycles():
    up, again = np.array([80.0, 160, 240, 330, 420, 500]), np.array([0.0, 100, 200, 300, 400])
    first, second = 0.3 + 0.012 * up - 8e-6 * up**2, 2.5 + 0.006 * again - 5e-6 * again**2
    found = single([0, *up, 250, *again], [0, *first, 4.0, *second])
    assert found.ev1 == pytest.approx(1.5 * 150 / (12 - 8 * 0.5))
    assert found.ev2 == pytest.approx(1.5 * 150 / (6 - 5 * 0.5))
    assert found.ev_ratio == pytest.approx(8 / 3.5)
    assert found.rebound == pytest.approx(4.3 - 2.5)
    assert found.subgrade_modulus == pytest.approx((80 + 80 * 0.0412 / 0.8064) / 0.00125)
    assert (found.ultimate, len(found.curve)) == (None, 6)


def test_elastic_modulus_of_a_rigid_circle():
    pressure = np.array([100, 200, 300])
    settlement = 1000 * pressure * 0.3 * (1 - 0.09) * np.pi / 4 / 40_000
    assert single(pressure, settlement).elastic_modulus == pytest.approx(40)


def test_failure_criteria():
    broken = single([100, 200, 300, 400, 410, 420], [1, 2, 3, 4, 24, 44])
    assert broken.criteria == pytest.approx({"peak": None, "settlement": 413, "tangents": 400})
    assert (broken.ultimate, broken.ultimate_criterion) == (413, "settlement")
    assert single([100, 200, 300, 400, 350, 330], [1, 2, 3, 6, 15, 32]).ultimate == 400
    s = np.array([1, 2, 3, 5, 7, 10])
    short = single(600 * s / (6 + s), s)
    assert (short.ultimate, short.extrapolated_ultimate) == (None, pytest.approx(600))
    straight = single(50 * s, s)
    assert (straight.ultimate, straight.extrapolated_ultimate) == (None, None)


@pytest.mark.parametrize(("soil", "ratio"), [("clay", 2 / 0.3), ("sand", (4 / 2.3) ** 2)])
def test_scaling_and_slab_moduli(soil, ratio):
    footing = {"shape": "square", "width": 2, "pressure": 150, "wavelength": 2}
    plates = [plate([100, 200], [1, 2], name="firm"), plate([100, 200], [2, 4], name="soft")]
    (found,) = evaluated(plate=plates, footing=footing, analysis={"soil": soil}).footings
    assert found.settlement == pytest.approx(3 * ratio)
    assert found.subgrade_modulus == pytest.approx(1.25 * 150 / (0.003 * ratio))
    assert found.inner_subgrade_modulus == pytest.approx(3 * found.subgrade_modulus)
    assert "much larger" in str(found.notes)
    assert "soft" in found.basis


@pytest.mark.parametrize(
    ("plates", "said"),
    [
        ([plate([1, 2], [1, 2])] * 2, "one size"),
        ([plate([1, 2], [1, 2]), plate([1, 2], [3, 4], 0.6)], "no common range"),
        ([TWO[0], TWO[1] | {"shape": "square"}], "mixed shapes"),
        ([TWO[0], TWO[1] | {"width": 0.35}], "too alike"),
        ([TWO[0], TWO[1] | {"load": 200}], "m is negative"),
        ([TWO[0] | {"time": 60}, TWO[1] | {"time": 10}], "unequal durations"),
        ([*TWO, TWO[1] | {"width": 0.45, "load": 90}], "miss Housel's line"),
        ([TWO[0] | {"pit_width": 0.5}], "narrower than three"),
    ],
)
def test_cautions(plates, said):
    assert said in json.dumps(evaluated(plate=plates).to_dict())


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_samples_explain_themselves_and_come_back_from_their_json(cli, path):
    (document,) = read_documents(str(path))
    for derivation in evaluated(**document.data)._working:
        assert_lines_add_up(derivation)
    first = cli("plate-test --json", path)
    again = cli("plate-test --json -", stdin=first.out).record
    assert again | {"source": None} == first.record | {"source": None}
    for style in ("table", "markdown", "csv", "toml"):
        ran = cli("plate-test --format", style, path)
        assert ran.status == 0
        assert style != "table" or max(map(len, ran.out.splitlines())) <= 80


readings = st.lists(st.tuples(number(0, 900), number(0, 9)), min_size=1, max_size=9)


@given(st.lists(st.tuples(number(0.2, 1), readings), min_size=1, max_size=3))
def test_any_readings_give_finite_numbers(tests):
    plates = [
        plate([10] + [p for p, _ in x], np.cumsum([0.1] + [s for _, s in x]), b) for b, x in tests
    ]
    footing = {"shape": "square", "load": 500, "allowed_settlement": 5, "wavelength": 3}
    found = evaluated(plate=plates, footing=footing, analysis={"soil": "clay"})
    json.dumps(found.to_dict(), allow_nan=False)
    assert all(x.settlement is None or x.settlement <= 5 + 1e-6 for x in found.footings)
