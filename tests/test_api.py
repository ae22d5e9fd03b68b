import numpy as np
import pytest
from helpers import ROOT, cases, report
from hypothesis import given

import soilcap


def test_report_is_the_typed_json(cli):
    found = soilcap.evaluate(soilcap.load_case("samples/hruban-4.toml"))
    assert found.to_dict() == cli("compare samples/hruban-4.toml --json").record
    assert soilcap.load_case(ROOT / "samples/hruban-4.toml") == found.case
    with pytest.raises(AttributeError):
        found.results[0].pressure = 0


@given(cases(most_layers=1, awkward=True))
def test_pressure_agrees_with_a_case(case):
    flat = case["footing"] | case["layer"][0] | case["ground"] | case["load"]
    flat["width"] = np.full(2, flat["width"])
    for result in report(case).results:
        found = soilcap.pressure(result.method, drainage=result.drainage, **flat)
        assert found == pytest.approx([result.pressure] * 2, rel=1e-10, abs=1e-9)


def test_arrays_broadcast_across_blocks_and_drainages():
    angles, widths = np.linspace(0, 40, 9001), np.array([[1.0], [2.0], [3.0]])
    soil = {"cohesion": 10, "unit_weight": 20, "depth": 1, "water_depth": 0}
    with pytest.warns(UserWarning, match="looks like radians"):
        found = soilcap.pressure("ritter", width=widths, friction_angle=angles, **soil)
    assert found.shape == (3, 9001)
    assert found[:, 0] == pytest.approx(4 * 10 + 20)
    t = np.sqrt(3)
    assert found[2, 6750] == pytest.approx(10.19 * (1.5 * 4 * t + 9) + 10 * t * 8)
    assert soilcap.pressure("ritter", width=[], friction_angle=30, **soil).shape == (0,)


@pytest.mark.parametrize(
    ("method", "change", "words"),
    [
        ("riter", {}, "ritter"),
        ("ritter", {"width": [1, -1]}, r"entry \[1\]: width -1 is out of range"),
        ("ritter", {"friction_angle": [30, np.nan]}, r"entry \[1\].*finite"),
        ("ritter", {"friction_angle": [30, 0]}, r"entry \[1\].*no strength"),
        ("rankine", {"friction_angle": [30, 0], "cohesion": 5}, r"entry \[1\].*friction angle"),
        ("ritter", {"shape": "circle"}, "strip"),
        ("ritter", {"widht": 2}, "width"),
        ("ritter", {"width": ["a"]}, "real numbers"),
        ("ritter", {"width": [1, 2], "depth": [1, 2, 3]}, "broadcast"),
        ("ritter", {"undrained_strength": 50}, "drainage"),
    ],
)
def test_pressure_refuses(method, change, words):
    with pytest.raises(soilcap.InputError, match=words):
        soilcap.pressure(method, **{"width": 2, "unit_weight": 18, "friction_angle": 30} | change)


def test_pressure_warns_of_radians():
    with pytest.warns(UserWarning, match="radians"):
        soilcap.pressure("ritter", width=2, unit_weight=18, friction_angle=np.radians([30, 35]))
