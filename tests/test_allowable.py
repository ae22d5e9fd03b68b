"""The allowable pressure is the same number in the table, the exports and the charts."""

import csv
import io

import numpy as np
import openpyxl
import pytest
from helpers import ROOT
from pytest import approx

import soilcap

CASE = ROOT / "tests" / "data" / "cases" / "three-answers.toml"


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.fixture(scope="module")
def allowed():
    return soilcap.settle(CASE).allowed_pressure


def test_a_check_turns_at_that_pressure(cli, allowed):
    assert cli("check", CASE, "--pressure", allowed).status == 0
    assert cli("check", CASE, "--pressure", allowed * 1.001).status == 1
    assert f"Allowable pressure {int(allowed)} kPa gross" in cli("compare", CASE).out


@pytest.mark.parametrize("more", ["", "--vary depth=1,1"])
def test_csv_and_xlsx(cli, tmp_path, allowed, more):
    rows = rows_of(cli("compare --format csv", CASE, more).out)
    assert [float(x["allowable [kPa]"]) for x in rows] == approx([allowed] * len(rows))
    assert {x["governed_by"] for x in rows} == {"settlement"}
    cli("layered --units us", CASE, "--output", tmp_path / "r.xlsx")
    titles, first, *_ = openpyxl.load_workbook(tmp_path / "r.xlsx").active.values
    assert first[titles.index("allowable [psf]")] == approx(allowed / 0.04788026)


def test_settles_csv_has_what_counts(cli, allowed):
    row = rows_of(cli("settle --format csv", CASE).out)[0]
    assert float(row["counted_allowed_pressure [kPa]"]) == approx(allowed)
    assert float(row["counted_settlement [mm]"]) == approx(soilcap.settle(CASE).settlement)


def test_batch_and_its_output_as_input(cli, allowed):
    ran = cli("batch - --admissible", CASE, stdin="width\n0.5\n2\n")
    narrow, wide = rows_of(ran.out)
    assert narrow["governed_by"] == "failure"
    assert narrow["allowable [kPa]"] == narrow["ec7-2004 admissible [kPa]"]
    assert (float(wide["allowable [kPa]"]), wide["governed_by"]) == (approx(allowed), "settlement")
    again = cli("batch - --admissible --check", CASE, stdin=ran.out)
    assert [x["passed"] for x in rows_of(again.out)] == ["false", "false"]


def test_a_batch_says_what_is_unchecked(cli):
    rows = "cu,phi,mv [m2/MN]\n50,,\n,30,0.1\n50,,0.1\n"
    for option in ("--admissible", "--check"):
        ran = cli("batch - --shape strip --B 2 --gamma 18 --load 50", option, stdin=rows)
        assert [x["unchecked"] for x in rows_of(ran.out)] == [
            "settlement; the long term",
            "",
            "the long term",
        ]


def test_the_charts_draw_it(cli, allowed, monkeypatch, tmp_path):
    from matplotlib.axes import Axes

    drawn, plot = {}, Axes.plot

    def spy(self, *points, label=None, **style):
        drawn[label] = points
        return plot(self, *points, label=label, **style)

    monkeypatch.setattr(Axes, "plot", spy)
    assert cli("compare --vary width=1,2", CASE, "--plot", tmp_path / "c.png").status == 0
    assert drawn["allowable"][1][1] == approx(allowed)
    assert "settlement governs" in drawn

    for report in (soilcap.settle(CASE), soilcap.check(CASE)):
        chart = report._chart()
        assert np.interp(2, chart.limits.along, chart.allowable) == approx(allowed)
    by_depth = soilcap.settle(CASE)._figures().settlements.lines["what counts"]
    assert by_depth[0] == approx(soilcap.settle(CASE).settlement, rel=2e-3)


def test_ground_without_stiffness_does_not_raise_it():
    """What the upper layer alone allows still limits the pressure."""
    soft = {"unit_weight": 18, "friction_angle": 35, "constrained_modulus": 2000, "thickness": 2}
    case = {"footing": {"shape": "square", "width": 2, "depth": 1}}
    case["layer"] = [soft, {"name": "gravel", "unit_weight": 18, "friction_angle": 40}]
    allowable = soilcap.evaluate(soilcap.load_case(case)).allowable
    assert (allowable.governed_by, "gravel" in str(allowable.notes)) == ("settlement", True)
    assert "not checked in full" in str(allowable.unchecked)
