"""Reactions as frame programs and people give them: each is read rightly, or is refused."""

import pytest
from helpers import ROOT, reference

FOLDER = ROOT / "tests" / "data" / "reactions"
ENTRIES = reference("reactions/expected.json")
SITE = FOLDER / "site.toml"


def entries_with(key):
    entries = [entry for entry in ENTRIES if key in entry]
    return pytest.mark.parametrize("entry", entries, ids=lambda entry: entry["file"])


def run_entry(cli, entry):
    return cli("schedule", FOLDER / entry["file"], SITE, entry["args"], "--json")


@entries_with("width")
def test_each_support_gets_its_expected_width(cli, entry):
    ran = run_entry(cli, entry)
    assert ran.status == 0, ran.err
    if "*" in entry["width"]:
        assert ran.record["width"] == pytest.approx(entry["width"]["*"])
    else:
        widths = {record["support"]: record["width"] for record in ran.records}
        assert widths == pytest.approx(entry["width"])


@entries_with("loads")
def test_each_support_is_used_as_much_as_under_its_true_loads(cli, entry):
    lines = ["support,case,vertical,horizontal_b,horizontal_l,moment_b,moment_l"]
    roles = "--service *"
    for support, rows in entry["loads"].items():
        for number, row in enumerate(rows):
            if isinstance(row[0], str):
                roles = "--permanent G --variable Q --approach da2"
            case_and_forces = row if isinstance(row[0], str) else [number, *row]
            lines.append(",".join(map(str, [support, *case_and_forces, 0, 0, 0, 0][:7])))
    clean = cli("schedule -", SITE, roles, "--json", stdin="\n".join(lines)).records

    records = run_entry(cli, entry).records

    expected = [record["utilisation"] for record in clean]
    assert [record["utilisation"] for record in records] == pytest.approx(expected)


@entries_with("refusal_naming")
def test_a_table_is_refused_in_its_own_words(cli, entry):
    assert run_entry(cli, entry).refused(entry["refusal_naming"])


@entries_with("warning_naming")
def test_a_gap_is_named_in_a_warning(cli, entry):
    ran = run_entry(cli, entry)
    warnings = [line for line in ran.err.splitlines() if line.startswith("warning")]
    assert ran.status == 0
    assert any(entry["warning_naming"] in warning for warning in warnings)
