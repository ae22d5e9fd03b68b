"""The footing commands' interface: formats, units, files and streams."""

import csv
import io
import os
import statistics
import subprocess
import sys
import tomllib

import pytest
from helpers import ROOT

from soilcap.cli.app import COMMANDS
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.settlement.mixed import SETTLEMENT_METHODS

SOILCAP = [sys.executable, "-m", "soilcap"]
NASTY = "=[bold]x[/]|<b>\\u001b[31m"


def pressures(record):
    return {(x["method"], x["drainage"]): x["pressure"] for x in record["results"]}


def test_json_has_the_documented_keys(cli):
    found = cli("layered samples/layered.toml --json").record
    assert found.keys() >= {
        "schema",
        "command",
        "source",
        "units",
        "case",
        "results",
        "skipped",
        "layers",
    }
    assert found["results"][0].keys() == {
        *("method", "kind", "drainage", "pressure", "net_pressure", "overburden", "admissible"),
        *("governing_layer", "factors", "notes", "utilisation"),
    }
    assert {x["method"] for x in found["results"] + found["skipped"]} >= set(METHODS) - {"exact"}
    assert "utilisation" not in cli("strip samples/hruban-3a.toml --json").record["results"][0]


def test_summary_leaves_buisson_out(cli):
    found = cli("compare samples/hruban-4.toml --json").record
    failure = [
        x for x in found["results"] if x["kind"] == "ultimate" and "buisson" not in x["method"]
    ]
    values, summary = [x["pressure"] for x in failure], found["summary"]["ultimate"]
    assert (summary["lowest"], summary["highest"]) == (min(values), max(values))
    assert summary["median"] == pytest.approx(statistics.median(values))
    assert summary["lowest_method"] == "rankine"


def test_units_flag_reads_flags_but_never_the_file(cli):
    plain = cli("strip samples/strip.toml --json").record
    assert cli("strip samples/strip.toml --json --units us").record == plain
    feet = cli("strip samples/strip.toml --json --units us --width 10").record["case"]
    assert (feet["footing"]["width"], feet["footing"]["depth"]) == pytest.approx((3.048, 1))
    own = cli("compare samples/pad-us.toml --json --width 5 --pressure 1000").record["case"]
    assert (own["footing"]["width"], own["load"]["pressure"]) == pytest.approx((1.524, 47.880259))


def test_csv_is_in_the_units_asked_for(cli):
    ran = cli("strip samples/hruban-4.toml samples/strip.toml --format csv --method hruban")
    first, second = csv.DictReader(io.StringIO(ran.out))
    assert float(first["pressure [kg/cm2]"]) == pytest.approx(291.6857 / 98.0665, rel=1e-5)
    assert second["source"] == "samples/strip.toml"


@pytest.mark.parametrize("style", ["json", "toml"])
@pytest.mark.parametrize("files", ["samples/layered.toml", "samples"])
def test_saved_results_are_input(cli, style, files):
    expected = [pressures(x) for x in cli("compare --json", files).records]
    saved = cli("compare --format", style, files).out
    assert [pressures(x) for x in cli("compare - --json", stdin=saved).records] == expected


@pytest.mark.parametrize(
    "line",
    [
        "circle --diameter 6 --depth 3 --unit-weight 120 --friction-angle 30 --units us",
        "strip samples/hruban-4.toml --units us --width 5 --method ritter",
        "layered samples/layered.toml --water-depth 1 --pressure 100",
    ],
)
def test_save_gives_the_same_result(cli, tmp_path, line):
    first = cli(line, "--json --save", tmp_path / "saved.toml").record
    again = cli(line.split()[0], "--json", tmp_path / "saved.toml").record
    assert again | {"source": None} == first | {"source": None}


@pytest.mark.parametrize("flag", ["--output", "--save"])
def test_an_input_is_never_overwritten(cli, write, tmp_path, flag):
    text = (ROOT / "samples/strip.toml").read_text("utf-8")
    path = write(text)
    os.link(path, tmp_path / "twin")
    assert cli("strip", path, flag, path).refused("overwrite")
    assert cli("strip", tmp_path, flag, tmp_path / "twin").refused("overwrite")
    assert path.read_text("utf-8") == text


def test_a_failed_run_keeps_the_old_output(cli, write, tmp_path):
    old = write("earlier results", "out.json")
    assert cli("strip --width -1 --output", old).refused("--width")
    assert (old.read_text(), os.listdir(tmp_path)) == ("earlier results", ["out.json"])
    assert cli("strip samples/strip.toml --output", old).out == ""
    assert old.read_text().startswith('{"schema": 1')


@pytest.mark.parametrize(
    "line",
    [
        "strip samples/hruban-4.toml --explain",
        "layered samples/layered.toml --units us",
        "compare samples/circle.toml",
        "compare samples/strip.toml samples/circle.toml samples/pad-us.toml samples/layered.toml",
        "compare samples --units us",
        "methods",
        "example",
    ],
)
def test_tables_fit_80_columns(cli, line):
    ran = cli(line)
    assert ran.status == 0
    assert 20 < max(map(len, ran.out.splitlines())) <= 80
    assert "…" not in ran.out


def test_numbers_survive_a_narrow_terminal(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "30")
    assert "213815.9" in cli("strip samples/hruban-1.toml --units si").out


def test_users_text_stays_text(cli, write):
    text = (ROOT / "samples/layered.toml").read_text("utf-8")
    path = write(text.replace('"clay"', f'"{NASTY}"').replace("Wall on", NASTY))
    table = cli("layered", path).out
    assert "=[bold]x[/]|<b>" in table
    assert "\x1b" not in table
    assert r"x\[/\]\|&lt;b&gt;" in cli("layered --format markdown", path).out
    row = next(csv.DictReader(io.StringIO(cli("layered --format csv", path).out)))
    assert row["title"][:2] == row["governing_layer"][:2] == "'="


def test_explain_puts_the_numbers_in(cli):
    ran = cli("strip samples/hruban-4.toml --method caquot --explain --units si")
    assert "q = p0 × Nq + c × Nc = 101.989 × 7.82112 + 9.80665 × 16.8829" in " ".join(
        ran.out.split()
    )
    assert any(
        "Nq" in x for x in cli("strip samples/strip.toml --explain --json").record["explanation"]
    )


@pytest.mark.parametrize("name", ["strip", "circle", "layered"])
def test_examples_run(cli, name):
    text = cli("example", name).out
    assert tomllib.loads(text)["title"]
    assert cli(name, "- --json", stdin=text).record["source"] == "<stdin>"


def test_methods_lists_every_source(cli):
    listed = cli("methods --json").record["methods"]
    assert [x["method"] for x in listed] == [*METHODS, *SETTLEMENT_METHODS]
    assert all(x["source"] and x["formula"] and x["range"] for x in listed)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
@pytest.mark.parametrize(
    "line", ["compare samples/layered.toml --explain", "methods", "strip --help"]
)
def test_consoles_that_are_not_utf8(encoding, line):
    env = os.environ | {"PYTHONIOENCODING": encoding, "COLUMNS": "80"}
    ran = subprocess.run(SOILCAP + line.split(), capture_output=True, cwd=ROOT, env=env)
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert b"?" not in ran.stdout
    assert max(map(len, ran.stdout.splitlines())) <= 80


@pytest.mark.parametrize("style", ["table", "json"])
def test_a_closed_pipe_ends_quietly(style):
    line = [*SOILCAP, "layered", "--format", style, *["samples"] * 20]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, cwd=ROOT) as child:
        child.stdout.readline()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


def test_a_single_case_imports_nothing_heavy():
    line = [sys.executable, "-X", "importtime", "-m", "soilcap", "layered", "samples/layered.toml"]
    imports = subprocess.run(line, capture_output=True, text=True, cwd=ROOT, check=True).stderr
    assert "numpy" in imports
    assert not [x for x in ("scipy", "matplotlib", "pandas", "polars", "openpyxl") if x in imports]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("pl", ["plate-test"]),
        ("strip --fr", ["--friction-angle"]),
        ("compare --shape s", ["strip", "square"]),
        ("strip --method ve", ["vesic"]),
        ("example hruban-3", ["hruban-3a", "hruban-3b"]),
    ],
)
def test_completion(cli, monkeypatch, typed, offered):
    monkeypatch.setenv("_SOILCAP_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"soilcap {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    assert cli().out.split() == offered


@pytest.mark.parametrize("command", COMMANDS)
def test_each_help_ends_with_an_example_that_runs(cli, command):
    example, piped = " ".join(cli(command, "--help").out.partition("Example:")[2].split()), ""
    assert f"soilcap {command}" in example
    for part in example.split(" > ")[0].split(" | "):
        ran = cli(part.removeprefix("soilcap "), stdin=piped)
        assert ran.status == 0, ran.err
        piped = ran.out
