"""What an earlier release saved still opens, whole, and gives the numbers that it holds."""

import json
import tomllib

import pytest
from helpers import ROOT

FOLDER = ROOT / "tests" / "data" / "schema-1"


def assert_holds(now, saved, at=""):
    """Every saved key is still there, with its value. Notes and reasons may be worded anew."""
    if isinstance(saved, dict):
        for key in saved.keys() - {"source", "notes", "reason"}:
            assert_holds(now[key], saved[key], f"{at}.{key}")
    elif at.endswith(".checks") and isinstance(saved, list):
        for old in saved:
            same = ("name", "combination", "drainage")
            (new,) = [x for x in now if all(x.get(key) == old.get(key, x[key]) for key in same)]
            # An unloaded sliding check showed its resistance under the greatest load.
            corrected = {"resistance", "factors"} if old["name"] == "sliding" else set()
            assert_holds(new, {key: x for key, x in old.items() if key not in corrected})
    elif isinstance(saved, list):
        assert len(now) == len(saved), at
        for one, other in zip(now, saved, strict=True):
            assert_holds(one, other, at)
    else:
        assert now == (pytest.approx(saved, 1e-9, 1e-9) if type(saved) is float else saved), at


@pytest.mark.parametrize("path", [*sorted(FOLDER.glob("*.json")), FOLDER / "size.toml"], ids=str)
def test_saved_results(cli, path):
    saved = (json.loads if path.suffix == ".json" else tomllib.loads)(path.read_text("utf-8"))
    assert_holds(cli(saved["command"], path, "--json").record, saved)


def test_a_saved_case(cli):
    case = cli("check --json", FOLDER / "saved-case.toml").record["case"]
    assert case["load"]["moment_b"] == pytest.approx(20 * 1.355818, rel=1e-6)
    assert (case["footing"]["width"], case["analysis"]["approach"]) == (
        pytest.approx(1.8288),
        "da2",
    )
