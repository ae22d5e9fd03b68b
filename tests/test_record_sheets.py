"""Plate tests as laboratories record them, and what earthworks require of them."""

import csv
import io
from itertools import accumulate, pairwise
from math import pi

import openpyxl
import pytest
from helpers import ROOT, number, reference
from hypothesis import given
from hypothesis import strategies as st

FOLDER = ROOT / "tests" / "data" / "sheets"
PRESSURES = [0, 80, 160, 250, 330, 420, 500, 250, 125, 0, 80, 160, 250, 330, 420]
BRANCHES = ["Loading"] * 7 + ["Unloading"] * 3 + ["Reloading"] * 5
RESULTS = ("subgrade_modulus", "ev1", "ev2", "rebound", "cbr")
AREA = pi * 0.15**2


@pytest.mark.parametrize("entry", reference("sheets/expected.json"), ids=lambda x: x["file"])
def test_expected(cli, entry):
    found = cli(entry["args"], FOLDER / entry["file"], "--json").record
    pairs = [*zip(found["plates"], entry["plates"], strict=True)]
    pairs += [(found["footings"][0], entry["footing"])] if "footing" in entry else []
    for own, expected in pairs:
        for key, value in expected.items():
            assert own[key] == (value if key == "name" else pytest.approx(value, rel=1e-3))


def sinking_columns(form, totals):
    steps = [0, *(b - a for a, b in pairwise(totals))]
    return {
        "total": {"Setzung [mm]": totals},
        "steps": {"Settlement increment (mm)": steps},
        "both": {"Settlement (mm)": steps, "Cumulative settlement (mm)": totals},
        "unknown total": {"Settlement (mm)": steps, "Asiento acumulado": totals},
        "gauges": {
            "Dial gauge A [mm]": [1.1 * x + 3 for x in totals],
            "Dial gauge B [mm]": [25 - 0.9 * x for x in totals],
            "Dial gauge C [mm]": [0] * len(totals),
        },
    }[form]


def as_ags(totals):
    rows = [
        ("1", f"L{n}", p * AREA, s) for n, (p, s) in enumerate(zip(PRESSURES, totals, strict=True))
    ]
    lines = [["GROUP", "PLTT"], ["HEADING", "PLTG_CYC", "PLTT_STG", "PLTT_LOAD", "PLTT_SET1"]]
    lines += [["UNIT", "", "", "kN", "mm"], *(["DATA", *x] for x in sorted(rows))]
    csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL).writerows(lines)
    return text.getvalue()


@given(
    st.lists(number(0.4, 1.5), min_size=6, max_size=6),
    st.sampled_from(["total", "steps", "both", "unknown total", "gauges"]),
    st.sampled_from(["pressure", "load", "both", "jack"]),
    st.sampled_from(["none", "words", "sections", "numbers"]),
    st.sampled_from(["csv", "xlsx", "ags"]),
)
def test_every_form_gives_one_result(cli, tmp_path, steps, sinking, force, branches, kind):
    first = [0, *accumulate(steps)]
    totals = first + [first[-1] * x for x in (0.93, 0.83, 0.62, 0.71, 0.8, 0.88, 0.94, 0.99)]
    text = f"[[plate]]\nwidth = 0.3\npressure = {PRESSURES}\nsettlement = {totals}"
    (clean,) = cli("plate-test - --json", stdin=text).record["plates"]
    columns = {"none": {}, "words": {"Stage": BRANCHES}, "numbers": {"Laststufe": range(15)}}.get(
        branches, {}
    )
    if force != "load":
        columns["Pressure (kPa)"] = [x * (9 if force == "jack" else 1) for x in PRESSURES]
    if force != "pressure":
        columns["Applied load (kN)"] = [x * AREA for x in PRESSURES]
    columns |= sinking_columns(sinking, totals)
    rows = [list(columns), *zip(*columns.values(), strict=True)]
    for at, word in ((11, "Zweitbelastung"), (8, "Entlastung"), (1, "Erstbelastung")):
        rows[at:at] = [[word]] * (branches == "sections")
    path = tmp_path / f"t.{kind}"
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        text = "\n".join(",".join(map(str, row)) for row in rows)
        path.write_text(as_ags(totals) if kind == "ags" else text)
    (found,) = cli("plate-test --plate-width 0.3 --json", path).record["plates"]
    assert [found[key] for key in RESULTS] == pytest.approx([clean[key] for key in RESULTS])


@pytest.mark.parametrize("zeros", [True, False])
def test_tests_under_an_unknown_name_are_never_merged(cli, write, zeros):
    lines = (FOLDER / "station.csv").read_text().replace("Station", "Ort").splitlines()
    path = write("\n".join(x for x in lines if zeros or not x.endswith(",0,0")), "t.csv")
    assert cli("plate-test --plate-width 0.3", path).refused("another test", "--column")
    assert (
        len(cli("plate-test --plate-width 0.3 --json --column Ort=name", path).record["plates"])
        == 2
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("p [kPa],s1 [mm],s2 [mm]\n0,0,0\n100,1,0.1\n200,2,0.3\n300,3,0.4", "gauges disagree"),
        ("p [kPa],s [mm],total [mm]\n0,0,0\n100,1,1\n200,1,3\n300,1,7", "disagrees"),
        ("p [kPa],s [mm]\n0,0\n250,1\n0,0.5\n200,2.5", "Ev2 is below Ev1"),
        ("p [MPa],s [mm]\n0,0\n100,1\n200,2\n300,3", "no soil has"),
        ("p [kPa],s [mm]\n0,0\n100,1\n200,2\n300,3", '"s [mm]" as settlement'),
    ],
)
def test_readings_are_checked_against_themselves(cli, write, text, words):
    ran = cli("plate-test --plate-width 0.3", write(text, "t.csv"))
    assert words in " ".join((ran.out + ran.err).split())


@pytest.mark.parametrize(
    ("name", "options", "passed"),
    [
        ("german", "--required-ev2 65 --max-ev-ratio 2.5", [True]),
        ("german", "--required-ev2 66", [False]),
        ("german", "--required-ev2 45 --max-ev-ratio 2.4", [False]),
        ("station", "--required-cbr 5", [True, False]),
        ("station", "--required-ev2 1", [False, False]),
        ("station", "", [None, None]),
    ],
)
def test_requirements(cli, tmp_path, name, options, passed):
    line = "plate-test --plate-width 0.3", FOLDER / f"{name}.csv", options
    ran = cli(*line, "--json")
    assert ([x["passed"] for x in ran.record["plates"]], ran.status) == (passed, False in passed)
    assert cli(*line, "--output", tmp_path / "site.xlsx").status == ran.status
    titles, *rows = openpyxl.load_workbook(tmp_path / "site.xlsx").active.values
    assert [row[titles.index("passed")] for row in rows[: len(passed)]] == passed


def test_a_failure_pressure_takes_its_factor_of_safety(cli):
    """The plate fails at 420 kPa."""
    line = "plate-test --plate-width 0.3 --soil clay --shape square --load 300 --json"
    for options, pressure, governs in (
        ("--allowed-settlement 25", 140, "failure"),
        ("--allowed-settlement 25 --factor-of-safety 2", 210, "failure"),
        ("--allowed-settlement 500", 140, "failure"),
        ("--allowed-settlement 4.14", 70, "settlement"),  # 0.6 mm × 2.07/0.3
    ):
        (found,) = cli(line, FOLDER / "width.csv", options).record["footings"]
        assert (found["allowed_pressure"], found["governed_by"]) == (
            pytest.approx(pressure, 1e-3),
            governs,
        )


def test_stacked_tests_dial_divisions_and_a_sticking_gauge(cli, write):
    block = "p [kPa],Dial 1 (0.01 mm),Dial 2 (0.01 mm)\n0,0,0\n100,125,{}\n200,250,{}\n"
    text = f"Test 1\n{block.format(125, 250)}Test 2\n{block.format(4, 9)}"
    found = cli("plate-test --plate-width 0.3 --json", write(text, "t.csv")).record["plates"]
    assert {x["name"]: x["subgrade_modulus"] for x in found} == {"Test 1": 80_000, "Test 2": 80_000}
    text = "All settlements in inches\np [kPa],s\n0,0\n100,0.1"
    assert cli("plate-test --plate-width 0.3", write(text, "t.csv")).refused("inches")
