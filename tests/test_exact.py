import math

import numpy as np
import pytest
from helpers import assert_lines_add_up, clay, footing, only, reference, results, sand

import soilcap
from soilcap.mechanics.collapse import characteristics
from soilcap.mechanics.collapse.net import Medium


@pytest.mark.parametrize("entry", reference("collapse.json"), ids=lambda entry: entry["id"])
def test_reference(entry):
    found = only(entry["case"], "exact")
    assert found.pressure == pytest.approx(entry["pressure"], rel=entry["tolerance"])
    assert 0 < found.error_estimate < 2e-4 * found.pressure


@pytest.mark.parametrize("base", ["rough", "smooth"])
@pytest.mark.parametrize("degrees", [0, 0.05, 20, 45])
def test_the_weightless_strip_is_prandtls(base, degrees):
    tan = math.tan(math.radians(degrees))
    nq = math.exp(math.pi * tan) * math.tan(math.radians(45 + degrees / 2)) ** 2
    nc = (nq - 1) / tan if degrees else 2 + math.pi
    soil = sand(degrees, unit_weight=0, cohesion=7)
    case = {"footing": footing(base=base), "soil": soil, "ground": {"surcharge": 12}}
    assert only(case, "exact").pressure == pytest.approx(7 * nc + 12 * nq, rel=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_the_estimate_covers_further_refinement(seed):
    draw = np.random.default_rng(seed)
    phi, ratio = np.radians(draw.uniform(5, 50)), 10 ** draw.uniform(-1, 6)
    water = draw.uniform(0.1, 0.6) if seed >= 8 else np.inf
    medium = Medium(phi, 1.0, ratio / 2, ratio / 4, water, bool(seed & 1), bool(seed & 2))
    steps = characteristics.refinements(medium)
    first, second = next(steps), next(steps)
    assert abs(second.pressure - first.pressure) <= first.error


def test_a_rough_base_changes_its_kind_of_field_smoothly():
    # Slip lines first reach a rough base in clay at kB/c of about 1.19.
    rises = np.linspace(1.0, 1.4, 21) / 2
    found = soilcap.pressure(
        "exact", width=2, unit_weight=18, undrained_strength=1, strength_gradient=rises
    )
    assert (np.diff(found) > 0).all()
    assert abs(np.diff(found, 3)).max() < 3e-5


def test_water_runs_between_submerged_and_dry():
    def at(depth, **soil):
        ground = {} if depth is None else {"water_depth": depth}
        case = {"footing": footing(depth=0), "soil": sand(30, **soil), "ground": ground}
        return only(case | {"ground": ground | {"surcharge": 5}}, "exact").pressure

    found = [at(depth) for depth in (0, 0.001, 0.5, 1.2, 5)]
    assert found == sorted(found)
    assert found[0] == pytest.approx(at(None, unit_weight=18 - 9.81), rel=1e-9)
    assert found[1] == pytest.approx(found[0], rel=2e-3)
    assert found[-1] == at(None)


def test_size_and_weight_scale_together():
    one = only({"footing": footing(width=1, depth=0.5), "soil": sand(unit_weight=20)}, "exact")
    other = only({"footing": footing(width=4, depth=2), "soil": sand(unit_weight=10)}, "exact")
    assert other.pressure == pytest.approx(2 * one.pressure, rel=1e-6)


def test_layers():
    def over(thickness, lower):
        return only({"footing": footing(), "layer": [clay(thickness=thickness), lower]}, "exact")

    assert "within its slip lines" in over(2.0, clay(80)).reason
    assert "deeper layer" in over(3.0, clay(5)).reason
    assert over(3.0, clay(80)).net_pressure == pytest.approx(50 * (2 + math.pi), rel=1e-6)
    assert over(1.5, clay()).net_pressure == pytest.approx(50 * (2 + math.pi), rel=1e-6)


def test_what_does_not_converge_is_skipped(monkeypatch):
    monkeypatch.setattr(characteristics, "MOST_LINES", 10)
    found = only({"footing": footing(), "soil": sand(31.234)}, "exact")
    assert "does not converge" in found.reason


def test_crossing_lines_are_noted():
    def crosses(degrees):
        case = {"footing": footing("circle", depth=2), "soil": sand(degrees)}
        return any("cross" in note for note in only(case, "exact").notes)

    assert crosses(45)
    assert not crosses(20)


def test_only_on_request_and_for_a_plain_load():
    case = {"footing": footing(), "soil": sand()}
    assert ("exact", "drained") not in results(case)
    found = results(case | {"analysis": {"exact": True}})
    exact = found["exact", "drained"]
    assert (
        found["ritter", "drained"].ratio_to_exact
        == found["ritter", "drained"].pressure / exact.pressure
    )
    for derivation in exact._derive():
        assert_lines_add_up(derivation)
    assert "inclined" in only(case | {"load": {"vertical": 9, "horizontal_b": 1}}, "exact").reason
    assert "only for" in only(case | {"footing": footing("square")}, "exact").reason


def test_compare_marks_what_lies_above(cli):
    flags = "--shape strip --width 2 --depth 1 --undrained-strength 50 --unit-weight 18 --exact"
    rows = {x.split()[0]: x for x in cli("compare", flags).out.splitlines() if x.startswith("  ")}
    assert "> 1.10" in rows["terzaghi"]  # (5.712 × 50 + 18)/(5.142 × 50 + 18)
    assert ">" not in rows["caquot"] + rows["ritter"]
    several = cli("compare samples/strip.toml samples/hruban-4.toml samples/hruban-1.toml --exact")
    assert "Ratio to exact" in several.out
    assert max(map(len, several.out.splitlines())) <= 80
    assert cli("check samples/check.toml --method exact").refused("not for design")
    assert cli("factors --method exact").refused("no factors")
