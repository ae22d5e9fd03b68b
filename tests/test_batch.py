"""`batch`: each row as if run alone, from tables as people save them."""

import csv
import io
import json
import os
import signal
import subprocess
import sys
import time

import openpyxl
import pytest
import tomli_w
from helpers import ROOT, cases, report, results
from hypothesis import given, settings
from hypothesis import strategies as st

import soilcap
from soilcap.inputs import rows as case_table

HEADER = "shape,width,depth,friction_angle,unit_weight\n"
ROW = "strip,2,1,30,18\n"
CAQUOT = 18 * 18.401122218708668  # p0 × Nq at 30°


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list({key: None for row in rows for key in row}))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def flat(case):
    soil = case["layer"][0] if "layer" in case else {}
    return case["footing"] | case["ground"] | soil | case["load"]


def assert_same(row, case):
    try:
        alone = results(case)
    except soilcap.InputError:
        assert row["error"]
        return
    assert row["error"] == ""
    expected = {}
    for (method, drainage), x in alone.items():
        name = method + " undrained" * (drainage == "undrained")
        expected[f"{name} [kPa]"] = x.pressure
        if x.admissible is not None:
            expected[f"{name} admissible [kPa]"] = x.admissible
    if allowable := report(case).allowable:
        expected["allowable [kPa]"] = allowable.pressure
    assert row["governed_by"] == (allowable.governed_by if allowable else "")
    found = {k: float(x) for k, x in row.items() if k.endswith("[kPa]") and x}
    # A table has this column if any of its rows could stand on layers.
    found = {k: x for k, x in found.items() if k in expected or "axis" not in k}
    assert found == pytest.approx(expected, rel=1e-9, abs=1e-9)


@settings(max_examples=25)
@given(st.lists(cases(1) | cases(1, awkward=True), min_size=1, max_size=8))
def test_a_row_gives_what_the_case_gives_alone(cli, drawn):
    ran = cli("batch - --admissible", stdin=as_csv([flat(case) for case in drawn]))
    for row, case in zip(rows_of(ran.out), drawn, strict=True):
        assert_same(row, case)


@settings(max_examples=20)
@given(cases(4), st.lists(cases(1) | cases(1, awkward=True), min_size=2, max_size=8))
def test_so_does_a_row_on_shared_layers(cli, write, ground, drawn):
    shared = write(tomli_w.dumps({"layer": ground["layer"]}))
    drawn = [{k: x for k, x in case.items() if k != "layer"} for case in drawn]
    ran = cli("batch - --admissible", shared, stdin=as_csv([flat(case) for case in drawn]))
    for row, case in zip(rows_of(ran.out), drawn, strict=True):
        assert_same(row, case | {"layer": ground["layer"]})


@settings(max_examples=20)
@given(
    st.lists(cases(1, awkward=True), min_size=1, max_size=5),
    st.sampled_from(["fs", "da1", "da2", "da2*", "da3"]),
    st.sampled_from([0, 120]),
)
def test_a_rows_check_is_the_check_alone(cli, drawn, approach, variable):
    table = as_csv([flat(case) | {"variable_vertical": variable} for case in drawn])
    ran = cli("batch - --json --check --approach", approach, stdin=table)
    for row, case in zip(ran.records, drawn, strict=True):
        loads = [case["load"], {"kind": "variable", "vertical": variable}]
        text = json.dumps(case | {"load": loads})
        (alone,) = cli("check - --json --approach", approach, stdin=text).records
        assert ("error" in row) == ("error" in alone)
        if "error" not in row:
            worst = {}
            for x in alone["checks"]:
                worst[x["name"]] = max(worst.get(x["name"], 0), x["utilisation"])
            found = {x["name"]: x["utilisation"] for x in row["checks"]}
            assert {k: x for k, x in found.items() if x} == pytest.approx(
                {k: x for k, x in worst.items() if x}, rel=1e-9
            )
            assert row["passed"] == alone["passed"]


def test_bad_rows_are_named_and_the_rest_keep_their_order(cli, monkeypatch):
    monkeypatch.setattr(case_table, "BLOCK", 2)
    bad = [
        "strip,-2,1,30,18",
        "strip,2,1,abc,18",
        "oval,2,1,30,18",
        "strip,2,1,30,18,9",
        "strip,,1,30,18",
    ]
    ran = cli("batch - --method caquot", stdin=HEADER + "".join(f"{x}\n{ROW}" for x in bad))
    rows = rows_of(ran.out)
    assert ran.refused("row 2: width", "row 4: friction_angle", "row 6:", "row 8:", "row 10:")
    assert [x["error"].partition(":")[0] for x in rows[::2]] == [
        f"row {n}" for n in (2, 4, 6, 8, 10)
    ]
    assert [x["caquot [kPa]"] for x in rows[::2]] == [""] * 5
    assert [float(x["caquot [kPa]"]) for x in rows[1::2]] == pytest.approx([CAQUOT] * 5)


@pytest.mark.parametrize(
    "content",
    [
        "\ufeff" + (HEADER + ROW).replace("\n", "\r\n"),
        (HEADER + ROW).replace("\n", "\r"),
        (HEADER + ROW).replace(",", "\t").encode("utf-16"),
        "Shape;B;Df;φ;Gamma\nstrip;2,0;1,0;30,0;18,0\n",
        "Gebäude\n\nshape;B (m);Df;phi [°];gamma [kN/m³]\n\nStrip;2;1;30;18\n".encode("cp1252"),
        "shape,B,Df,phi,gamma\n,mm,cm,deg,kN/m3\nstrip,2000,100,30,18\n",
        HEADER + "strip,2 m,100 cm,30°,18 kN/m3\n",
        '{"shape": "strip", "width": 2, "depth": 1, "phi": 30, "unit_weight": "18"}\n',
        '{"footing": {"shape": "strip", "width": 2, "depth": 1}, "phi": 30, "gamma": 18}',
    ],
)
def test_tables_as_people_save_them(cli, write, content):
    ran = cli("batch --method caquot", write(content, "table.csv"))
    (row,) = rows_of(ran.out)
    assert ran.status == 0
    assert float(row["caquot [kPa]"]) == pytest.approx(CAQUOT)


def test_a_comma_that_could_mean_thousands_is_refused(cli):
    table = HEADER.replace("\n", ",vertical\n") + 'strip,2,1,30,18,"1,500"\n'
    assert cli("batch -", stdin=table).refused("row 2", "1,500", "1500")


@pytest.mark.parametrize(("header", "hint"), [("cohesoin", "cohesion"), ("H", "horizontal_b")])
def test_a_doubtful_column_is_warned_of(cli, header, hint):
    ran = cli("batch -", stdin=f"{header},{HEADER}5,{ROW}")
    assert (ran.status, rows_of(ran.out)[0][header]) == (0, "5")
    assert hint in ran.err


def test_units_apply_to_bare_columns_and_to_the_output(cli):
    table = "shape,width,depth [m],cu,gamma\nstrip,6,0.3048,1000,120\n"
    (row,) = rows_of(cli("batch - --units us --method caquot", stdin=table).out)
    assert float(row["caquot undrained [psf]"]) == pytest.approx(5141.592654 + 120)


def test_cells_override_what_the_rows_share(cli):
    flags = "--shape strip --width 2 --depth 1 --friction-angle 30 --unit-weight 18"
    ran = cli("batch - --method caquot", flags, stdin="mark,depth\na,\nb,2\n")
    assert [float(x["caquot [kPa]"]) for x in rows_of(ran.out)] == pytest.approx(
        [CAQUOT, 2 * CAQUOT]
    )


def test_a_failed_check_gives_status_1(cli):
    rows = [f"strip,2,50,18,{x}\n" for x in ("100,yes", "900,yes", "900,no")]
    table = "shape,width,cu,gamma,vertical,check\n" + "".join(rows)
    ran = cli("batch -", stdin=table)
    assert (ran.status, [x["passed"] for x in rows_of(ran.out)]) == (1, ["true", "false", ""])


def test_text_stays_text(cli, tmp_path):
    marks = ["=1+1", "+A1", "-A1", "@x", 'a "b", c\nd', "-3.5"]
    table = as_csv([{"mark": x} | rows_of(HEADER + ROW)[0] for x in marks])
    shown = [x["mark"] for x in rows_of(cli("batch -", stdin=table).out)]
    assert shown == [f"'{x}" for x in marks[:4]] + marks[4:]
    assert cli("batch - --output", tmp_path / "out.xlsx", stdin=table).status == 0
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A"][1:]
    assert [(x.value, x.data_type) for x in cells] == [(x, "s") for x in marks]


def test_xlsx_in_and_out(cli, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("pads")
    for row in (["Schedule"], [], ["Shape", "B", "Df", "φ", "γ"], ["strip", 2, 1.0, "30", 18]):
        sheet.append(row)
    book.save(tmp_path / "in.xlsx")
    ran = cli("batch --method caquot", tmp_path / "in.xlsx", "--output", tmp_path / "out.xlsx")
    header, row = openpyxl.load_workbook(tmp_path / "out.xlsx").active.values
    assert (ran.status, header[5:]) == (0, ("caquot [kPa]", "error", "warnings"))
    assert row == ("strip", 2, 1, 30, 18, pytest.approx(CAQUOT), None, None)


def test_results_run_again_do_not_pass_for_new(cli):
    first = cli("batch - --method caquot", stdin=HEADER + ROW).out
    (row,) = rows_of(cli("batch - --method caquot", stdin=first.replace(",1,", ",2,")).out)
    assert float(row["caquot [kPa]"]) == pytest.approx(2 * float(row["caquot [kPa] (input)"]))


def test_sand_over_clay_is_warned_of(cli, write):
    layers = [{"thickness": 2, "friction_angle": 36}, {"undrained_strength": 15}]
    shared = write(tomli_w.dumps({"layer": [x | {"unit_weight": 18} for x in layers]}))
    table = "shape,width,depth\nstrip,2,3\nstrip,2,1\n"
    assert (
        "row 3: the 2:1 spread can" in cli("batch - --layer-rule spread", shared, stdin=table).err
    )
    assert cli("batch -", shared, stdin=table).err == ""


@pytest.mark.parametrize(
    ("line", "table", "words"),
    [
        ("-", "", ["no header"]),
        ("-", '[{"width": 2}]', ["JSON array"]),
        ("-", HEADER, ["no rows"]),
        ("-", "x,y\n1,2\n", ["no header"]),
        ("-", "width,phi,gamma\n2,30,18\n", ["no column shape", "--shape"]),
        ("-", "B,width,shape\n", ["both give width"]),
        ("- --format xlsx", HEADER + ROW, ["--output"]),
        ("- --method vesik", HEADER + ROW, ["vesic"]),
        ("samples", "", ["one table"]),
        ("samples/schedule.csv --output samples/schedule.csv", "", ["overwrite an input"]),
    ],
)
def test_refusals(cli, line, table, words):
    assert cli("batch", line, stdin=table).refused(*words)


def test_a_table_past_the_limit_is_refused_unread(cli, write):
    path = write(HEADER, "huge.csv")
    os.truncate(path, 4_000_000_001)
    assert cli("batch", path).refused("limit")


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_file(tmp_path, write, number):
    old = write("old", "out.csv")
    line = [sys.executable, "-m", "soilcap", "batch", "-", "--output", old]
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A test runner in the background hands down an ignored SIGINT.
    heed = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(line, cwd=ROOT, **pipes, **heed) as process:
        while len(os.listdir(tmp_path)) == 1 and process.poll() is None:
            process.stdin.write((HEADER + ROW * 20_000).encode())
            time.sleep(0.02)
        process.send_signal(number)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode > 2
    assert (os.listdir(tmp_path), old.read_text()) == (["out.csv"], "old")


@pytest.mark.parametrize(
    "header", ["Mx (kNm)", "Hx", "Shear", "ex", "LL", "wind [kN]", "layer1.thickness", "Moment"]
)
def test_an_unused_column_that_speaks_of_the_case_is_warned_of(cli, header):
    ran = cli("batch -", stdin=f"{header},{HEADER}5,{ROW}")
    assert ran.err.count(f'"{header}" is not used') == 1


def test_coordinates_are_only_named_and_earlier_results_are_not(cli):
    first = cli("batch -", stdin=f"id,x [m],chainage,remarks,{HEADER}1,2,3,none,{ROW}")
    assert first.err.endswith(': not used: "x [m]", "chainage".\n')
    assert cli("batch -", stdin=first.out).err == first.err


def test_bare_columns_in_another_system_than_the_rest_are_warned_of(cli):
    assert '"vertical"' in cli("batch samples/schedule.csv --units us").err
    assert cli("batch samples/schedule.csv").err == ""


def test_the_check_names_its_method(cli):
    ran = cli("batch samples/schedule.csv --approach da1 --method vesic")
    assert {x["checked by"] for x in rows_of(ran.out)} == {"ec7-2004 da1"}
    assert "--design-method" in ran.err


def test_a_variable_load_is_not_counted_twice(cli):
    ran = cli("batch - samples/check.toml", stdin="B,variable_vertical\n1.5,450\n")
    assert ran.refused("row 2", "shared file")


def test_merged_cells_and_percentages_read_as_they_are_shown(cli, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["shape", "B", "phi", "gamma", "slope", "depth"])
    for more in ([None, 1], [], [], [0.2]):
        book.active.append(["strip", 2, 30, 18, *more])
    book.active.merge_cells("F2:F3")
    book.active["E5"].number_format = "0%"
    book.save(tmp_path / "in.xlsx")
    ran = cli("batch --method caquot", tmp_path / "in.xlsx")
    assert ran.refused('row 5: slope = "20%"')
    found = [float(x["caquot [kPa]"]) for x in rows_of(ran.out)[:3]]
    assert found == pytest.approx([CAQUOT, CAQUOT, 0])
