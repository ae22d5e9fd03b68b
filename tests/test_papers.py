"""The source papers' own numbers, and their formulas as printed, in high precision."""

import math

import mpmath as mp
import pytest
from helpers import clay, footing, only, reference, report, sand

import soilcap

EXAMPLES = reference("hruban-examples.json")


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda x: f"{x['id']}-{x['method']}")
def test_hruban_examples(example):
    found = only(example["case"], example["method"]).pressure
    assert found == pytest.approx(example["pressure"], rel=example["tolerance"])


# Hruban's tables 1 and 2: angle, A, B, C.
TABLES = {
    "strip": [
        (0, 4.08, 1, 0), (10, 5.35, 1.39, 0.55), (20, 7.18, 1.86, 1.22),
        (30, 10.00, 2.44, 2.04), (40, 14.65, 3.20, 3.10), (50, 23.18, 4.23, 4.57),
    ],
    "circle": [
        (0, 5.33, 1, 0), (10, 7.25, 1.53, 0.53), (20, 10.26, 2.23, 1.23),
        (30, 15.40, 3.22, 2.22), (40, 25.16, 4.77, 3.77),
    ],
}  # fmt: skip


@pytest.mark.parametrize(("shape", "row"), [(k, row) for k in TABLES for row in TABLES[k]])
def test_hruban_tables(shape, row):
    def q(surcharge=0, unit_weight=0):
        soil = {"friction_angle": row[0], "cohesion": 1, "unit_weight": unit_weight}
        return soilcap.pressure("hruban", shape=shape, width=2, surcharge=surcharge, **soil)

    found = [q(), q(surcharge=1) - q(), (q(unit_weight=10) - q()) / 10]
    assert found == pytest.approx(row[1:], abs=0.01)


def printed(method, degrees, shape, c=7, gamma=19, width=1.5, depth=1.2):
    """As the papers print them, cotangents and all."""
    with mp.workdps(50):
        phi, a, p0, pi = mp.radians(degrees), mp.mpf(width) / 2, gamma * mp.mpf(depth), mp.pi
        s, t, pk = mp.sin(phi), mp.tan(pi / 4 + phi / 2), c * mp.cot(phi)
        nq = t**2 * mp.exp(pi * mp.tan(phi))
        f = {"strip": 0.5, "circle": 1, "square": 2 * (1 + s) / 3}[shape]
        buisson = f * pi * gamma * a * s * (1 + 2 * s) * (3 + 2 * s) / (1 - s)
        return float(
            {
                "froehlich": p0 + pi * (p0 + pk) / (mp.cot(phi) - (pi / 2 - phi)),
                "froehlich-quarter": p0
                + pi * (p0 + gamma * a / 2 + pk) / (mp.cot(phi) - pi / 2 + phi),
                "rankine": p0 * t**4,
                "ritter": gamma * a * (t**5 - t) / 2 + p0 * t**4 + pk * (t**4 - 1),
                "caquot": p0 * nq + pk * (nq - 1),
                "buisson": p0 + buisson,
                "buisson-edge": p0 + 4 * buisson,
            }[method]
        )


@pytest.mark.parametrize("degrees", [1e-12, 1e-6, 0.05, 10, 30, 45])
@pytest.mark.parametrize(
    ("method", "shape"),
    [(m, "strip") for m in ("froehlich", "froehlich-quarter", "rankine", "ritter", "caquot")]
    + [(m, s) for m in ("buisson", "buisson-edge") for s in ("strip", "circle", "square")],
)
def test_formulas_as_printed(method, shape, degrees):
    case = {"footing": footing(shape, 1.5, 1.2), "soil": sand(degrees, cohesion=7, unit_weight=19)}
    assert only(case, method).pressure == pytest.approx(printed(method, degrees, shape), rel=1e-12)


@pytest.mark.parametrize(
    ("method", "factor"),
    [
        ("froehlich", math.pi),
        ("hruban", 3 * math.pi * math.sqrt(3) / 4),
        ("ritter", 4),
        ("caquot", 2 + math.pi),
        ("buisson-rapid", 2 * math.pi),
    ],
)
@pytest.mark.parametrize("soil", [clay(50), sand(0, cohesion=50)])
def test_clay(method, factor, soil):
    found = only({"footing": footing(depth=2), "soil": soil | {"unit_weight": 20}}, method)
    assert (found.drainage, found.overburden) == ("undrained", 40)
    assert (found.pressure, found.net_pressure) == pytest.approx((40 + 50 * factor, 50 * factor))
    assert (found.admissible is None) == (method not in ("ritter", "caquot"))
    assert (found.kind == "yield") == (method in ("froehlich", "hruban"))


def test_buisson_rapid_takes_the_friction_angle():
    found = only(
        {"footing": footing(depth=0), "soil": clay(40, friction_angle=30)}, "buisson-rapid"
    )
    assert found.pressure == pytest.approx(4 * (math.pi / 2 + math.pi / 6) * 1.5 / 2 * 40)


def test_froehlich_with_porosity_is_terzaghis_net_pressure():
    soil = {"specific_gravity": 2.65, "porosity": 0.4, "friction_angle": 35}
    case = {"footing": footing(depth=2), "soil": soil, "ground": {"water_depth": 0}}
    phi = math.radians(35)
    net = math.pi * 1.65 * 9.81 * 0.6 * 2 / (1 / math.tan(phi) - (math.pi / 2 - phi))
    assert only(case, "froehlich").net_pressure == pytest.approx(net)


def test_square_and_rectangle_extend_hruban():
    def q(shape, width, **more):
        return only({"footing": footing(shape, width, **more), "soil": sand()}, "hruban")

    square = q("square", 2)
    assert square.pressure == pytest.approx(q("circle", 4 / math.sqrt(math.pi)).pressure)
    blend = 0.75 * q("strip", 2).pressure + 0.25 * square.pressure
    assert q("rectangle", 2, length=8).pressure == pytest.approx(blend)
    assert "extends the paper" in square.notes[0]


def test_yield_under_the_overburden_alone_is_skipped():
    case = {"footing": footing(), "soil": sand(20, poisson_ratio=0.2)}
    assert "poisson_ratio" in only(case, "hruban-yield").reason


def test_utilisation_takes_off_the_water_pressure_when_drained():
    case = {
        "footing": footing(depth=2, unit_weight=24),
        "soil": sand(30, undrained_strength=60),
        "ground": {"water_depth": 1},
        "load": [{"vertical": 200}, {"vertical": 100, "kind": "variable"}],
    }
    drained, undrained = only(case, "caquot", "drained"), only(case, "caquot", "undrained")
    assert (drained.overburden, undrained.overburden) == pytest.approx((36 - 9.81, 36))
    assert undrained.admissible == pytest.approx(36 + (2 + math.pi) * 20)
    assert undrained.utilisation == pytest.approx(198 / undrained.admissible)
    assert drained.utilisation == pytest.approx((198 - 9.81) / drained.admissible)


def test_surface_footing_on_sand_has_null_utilisation_and_ratio():
    case = {"footing": footing(depth=0), "soil": sand(), "load": {"vertical": 10}}
    found = only(case, "caquot")
    assert (found.pressure, found.utilisation) == (0, None)
    assert any("no utilisation" in note for note in found.notes)
    assert report(case).summary["ultimate"]["ratio"] is None


@pytest.mark.parametrize(
    ("section", "key", "word"),
    [
        ("load", "eccentricity_b", "eccentric"),
        ("load", "moment_b", "eccentric"),
        ("load", "horizontal_b", "inclined"),
        ("load", "horizontal_l", "inclined"),
        ("ground", "slope", "slope"),
        ("footing", "tilt", "tilt"),
    ],
)
def test_old_methods_never_ignore_an_awkward_load(section, key, word):
    case = {"footing": footing(), "soil": sand(), "ground": {}, "load": {"vertical": 100}}
    case[section][key] = 0.2
    found = report(case, methods=["froehlich", "hruban", "ritter", "buisson"], command="layered")
    assert (found.results, found.layers) == ((), ())
    assert [word in skip.reason for skip in found.skipped] == [True] * 4
