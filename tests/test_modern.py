"""Today's methods: published examples, a second implementation, and faults seen in other tools."""

import math

import numpy as np
import pytest
from helpers import cases, clay, footing, number, only, reference, report, results, sand
from hypothesis import assume, given

import soilcap

MODERN = ["terzaghi", "meyerhof", "hansen", "vesic", "ec7-2004", "din4017"]


@pytest.mark.parametrize("example", reference("worked-examples.json"), ids=lambda x: x["id"])
def test_worked_examples(example):
    found = only(example["case"], example["method"]).pressure
    assert found == pytest.approx(example["pressure"], rel=example["tolerance"])


@pytest.mark.parametrize(
    ("method", "phi", "c", "h", "tilt", "slope", "wanted"), reference("peer-strips.json")
)
def test_inclination_tilt_and_slope(method, phi, c, h, tilt, slope, wanted):
    case = {
        "footing": footing(tilt=tilt),
        "ground": {"slope": slope},
        "soil": sand(phi, cohesion=c),
    }
    found = only(case | {"load": {"vertical": 400, "horizontal_b": h}}, method).pressure
    if method == "hansen" and phi and h and tilt:  # the peer's iγ leaves the tilt out
        tan = math.tan(math.radians(phi))
        j, slope_factor = h / (400 + 2 * c / tan), (1 - math.tan(math.radians(slope)) / 2) ** 5
        term = 18 * 15.07 * math.exp(-2.7 * math.radians(tilt) * tan) * slope_factor
        wanted += term * ((1 - (0.7 - tilt / 450) * j) ** 5 - (1 - 0.7 * j) ** 5)
    assert found == pytest.approx(wanted, rel=5e-4)  # the peer rounds π + 2 to 5.14


def test_terzaghis_factors_as_coduto_tabulates_them():
    found = only({"footing": footing("circle"), "soil": sand(30, cohesion=10)}, "terzaghi")
    assert [round(found.factors[x], 1) for x in ("Nc", "Nq", "Ngamma")] == [37.2, 22.5, 20.1]
    assert found.pressure == pytest.approx(1.3 * 372 + 18 * 22.5 + 0.6 * 18 * 20.1, rel=2e-3)


def test_din_on_a_slope():
    case = {"footing": footing(), "ground": {"slope": 20}}
    tan, rise = math.tan(math.radians(30)), math.tan(math.radians(20))
    nq = 3 * math.exp(math.pi * tan)
    wanted = 10 * (nq * math.exp(-0.0349 * 20 * tan) - 1) / tan + 18 * nq * (1 - rise) ** 1.9
    wanted += 36 * (nq - 1) * tan * (1 - rise / 2) ** 6
    assert only(case | {"soil": sand(30, cohesion=10)}, "din4017").pressure == pytest.approx(
        wanted, rel=1e-4
    )
    assert only(case | {"soil": clay()}, "din4017").pressure == pytest.approx(
        18 + 257.08 * (1 - 0.4 * rise), rel=1e-5
    )


@pytest.mark.parametrize(
    ("change", "skipped"),
    [
        ({"load": {"vertical": 100, "horizontal_b": 5}}, {"terzaghi"}),
        ({"ground": {"slope": 10}}, {"terzaghi", "meyerhof", "ec7-2004"}),
        ({"ground": {"slope": 35}}, set(MODERN)),
        ({"ground": {"slope": 10}, "soil": clay()}, {"terzaghi", "meyerhof", "ec7-2004"}),
        ({"footing": footing(tilt=5)}, {"terzaghi", "meyerhof"}),
    ],
)
def test_no_method_borrows_a_factor(change, skipped):
    found = report({"footing": footing(), "soil": sand()} | change, methods=MODERN)
    assert {x.method for x in found.skipped} == skipped


def test_eccentricity_along_the_long_side():
    case = {"footing": footing("rectangle", 3, length=4), "soil": sand()}
    eccentric = report(case | {"load": {"vertical": 900, "eccentricity_l": 0.5}})
    assert eccentric.applied_pressure == pytest.approx(100)
    square = only({"footing": footing("square", 3), "soil": sand()}, "ec7-2004")
    assert [x.pressure for x in eccentric.results if x.method == "ec7-2004"] == pytest.approx(
        [square.pressure]
    )


def test_an_eccentric_circle_takes_the_lens():
    case = {
        "footing": footing("circle"),
        "soil": clay(),
        "load": {"vertical": 1, "eccentricity_b": 0.5},
    }
    assert 1 / report(case).applied_pressure == pytest.approx(2 * math.pi / 3 - math.sqrt(3) / 2)
    assert only(case, "ec7-2004").factors["s_c"] == pytest.approx(1 + 0.2 / math.sqrt(3))


@given(cases(most_layers=1, awkward=True))
def test_capacity_keeps_falling_as_the_load_leans(case):
    before = None
    for share in (0, 1e-9, 0.1, 0.3, 0.6, 0.9, 1, 1.5, 30):
        case["load"] |= {"horizontal_b": share * case["load"]["vertical"], "horizontal_l": 0}
        now = results(case, methods=MODERN)
        for key in now.keys() & (before or {}).keys():
            assert 0 <= now[key].pressure <= before[key].pressure * (1 + 1e-9) + 1e-9, key
            # Vesić's Nγ on an undrained slope is negative by design.
            assert all(x >= 0 for name, x in now[key].factors.items() if name != "Ngamma")
        before = now


@given(cases(), number(0, 1))
def test_continuous_from_a_central_vertical_load(case, turn):
    assume("would float" not in str(report(case).warnings))
    slight = {"eccentricity_b": 1e-9, "horizontal_b": 1e-9 * turn}
    before, after = results(case), results(case | {"load": case["load"] | slight})
    assert after
    for key in after:
        assert after[key].pressure == pytest.approx(before[key].pressure, rel=1e-5)


@pytest.mark.parametrize("method", MODERN)
def test_smooth_as_friction_vanishes(method):
    load = {} if method in ("terzaghi", "din4017") else {"vertical": 100, "horizontal_b": 10}
    keys = {"width": 2, "cohesion": 20, "unit_weight": 18} | load
    q = soilcap.pressure(method, friction_angle=[1e-12, 1e-9, 1e-6, 0.05], **keys)
    assert q == pytest.approx(np.full(4, q[0]), rel=5e-3)
    assert q[2] == pytest.approx(q[0], rel=1e-6)


@given(cases(awkward=True))
def test_a_strips_load_is_per_metre(case):
    case |= {"footing": footing(width=1), "load": {"vertical": 50_000}}
    assert all(x.utilisation is None or x.utilisation > 1 for x in report(case).results)
