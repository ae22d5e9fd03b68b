"""`--plot`: each figure is drawn, says what the table says, and keeps users' text as text."""

import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from helpers import ROOT, cases, clay, footing, only, report
from hypothesis import given, settings

from soilcap.cases.plate import Plate
from soilcap.cases.plate_readings import elapsed
from soilcap.cli import publishing
from soilcap.render.figures import canvas, choice
from soilcap.render.numbers import Units

CLAY = "--width 2 --unit-weight 18 --undrained-strength 50"


def words_in(path):
    return "\n".join(x.text or "" for x in ElementTree.parse(path).iterfind(".//{*}text"))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("compare samples/hruban-4.toml", ["Admissible", "2.97", "6.31", "applied, 3.2 kg/cm2"]),
        (f"circle {CLAY} --exact", ["Slip lines at collapse, undrained: 302.4 kPa"]),
        ("compare samples", ["samples/strip.toml", "Failure"]),
        ("strip samples/strip.toml --vary width=1:3:1", ["width [m]", "net/FS", "vesic"]),
        (f"strip {CLAY} --method caquot --vary depth=0:2:1 --vary cu=40,80", ["[kPa] = 80"]),
        (f"compare {CLAY} --vary shape=strip,circle", ["strip", "circle"]),
        ("layered samples/hruban-5.toml", ["sand", "clay", "2.5 m below the base"]),
        (f"layered --shape strip {CLAY} --bounds --gap 20", ["mechanism", "bounds on collapse"]),
        (f"layered --shape strip {CLAY} --load 90 --horizontal-b 9", ["H = 9 kN/m"]),
        ("check samples/check.toml", ["bearing, DA1-2", "97%"]),
        ("plate-test samples/plates/plate-test.toml", ["Housel's fit", "least K1", "K2 [ft]"]),
        ("plate-test samples/plates/readings.csv", ["Time [min]", "failure"]),
        ("plate-test samples/plates/two-cycles.toml", ["parabola"]),
        ("plate-test samples/plates/fort-street.toml", ["m [lbf/ft]"]),
        ("plate-test --plate 0.3,30,25 --plate 0.6,70,25", ["As recorded"]),
        ("stress samples/other/stress.toml", ["Shear", "yielded"]),
        ("stress --model line --load 100", ["give a friction angle"]),
        ("stress --model rigid-circle --width 2 --pressure 300 --cohesion 20", ["yielded"]),
    ],
)
def test_a_figure_says(cli, tmp_path, line, words):
    ran = cli(line, "--plot", tmp_path / "figure.svg")
    assert (ran.status, ran.out) == (0, cli(line).out)
    text = words_in(tmp_path / "figure.svg")
    assert [word for word in words if word not in text] == []


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_formats(cli, tmp_path, name, start):
    cli("strip", CLAY, "--method caquot --plot", tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_users_text_stays_text(cli, write, tmp_path):
    title = r"$\frac{$ <b> & _x_"
    case = write(f"title = '{title}'\n[soil]\nname = '_$a$'")
    cli("layered --shape strip", case, CLAY, "--plot", tmp_path / "a.svg")
    assert all(text in words_in(tmp_path / "a.svg") for text in (title, "_$a$"))


def test_a_missing_letter_is_warned_of(cli, write, tmp_path):
    ran = cli("strip", write('title = "\U00012000"'), CLAY, "--plot", tmp_path / "a.png")
    assert "font lacks" in ran.err


@settings(max_examples=12)
@given(cases(4) | cases(4, awkward=True))
def test_any_case_is_drawn(case):
    found, units = report(case, methods=["vesic"], command="layered"), Units("us")
    panels = choice.sketch_of(found, units) + choice.of_case(found, units)
    assert b"nan" not in canvas.image(panels, "svg")[0]


def test_the_axis_curve_has_hrubans_least_value_and_depth():
    found = report({"footing": footing(depth=0), "soil": clay()})
    depths, pressures = found._axis(4)["strip"]
    least = pressures.min(), depths[pressures.argmin()]
    assert least == (pytest.approx(50 * 3 * np.pi * 3**0.5 / 4, 1e-3), pytest.approx(2**0.5, 0.01))


def test_the_net_on_clay_is_prandtls():
    exact = only({"footing": footing(depth=0), "soil": clay()}, "exact")
    assert np.vstack(exact._field.slip_lines()).max(axis=0) == pytest.approx([3, 2**0.5], 1e-2)


@pytest.mark.parametrize("time", [(1, 5, 1, 4), (1, 5, 6, 9)])
def test_time_runs_on_whether_or_not_the_clock_restarts(time):
    plate = Plate.model_construct(width=0.3, pressure=(10, 10, 20, 20), time=time)
    assert elapsed(plate).tolist() == [1, 5, 6, 9]


@pytest.mark.parametrize(
    ("options", "word"),
    [
        ("--plot a.jpg", ".png, .svg or .pdf"),
        ("--report a.pdf", ".html"),
        ("--plot no/a.png", "folder that exists"),
        ("--plot a.png --output a.png", "both name"),
        ("--plot a.png --method rankine", "nothing to draw"),
        ("--plot a.png --vary width=1:18:1 --vary depth=1:17:1", "limit is 16"),
    ],
)
def test_refusals_leave_nothing(cli, tmp_path, monkeypatch, options, word):
    monkeypatch.chdir(tmp_path)
    assert cli("strip", CLAY, options).refused(word)
    assert list(tmp_path.iterdir()) == []


def test_too_many_cases(cli, tmp_path):
    files = ["samples/strip.toml"] * 51
    assert cli("strip", files, "--plot", tmp_path / "a.png").refused("up to 50")


def test_without_matplotlib(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(publishing, "find_spec", lambda name: None)
    assert cli("strip", CLAY, "--plot", tmp_path / "a.png").refused('pip install ".[plot]"')
    ran = cli("strip", CLAY, "--report", tmp_path / "a.html")
    assert (ran.status, 'pip install ".[plot]"' in ran.err) == (0, True)
    assert all(x in (tmp_path / "a.html").read_text("utf-8") for x in ("no figures", "<math"))


def test_nothing_heavy_is_imported_unasked():
    code = (
        "import sys; from soilcap.cli.app import run; run(['strip', 'samples/strip.toml']); "
        "sys.exit(bool({'matplotlib', 'scipy', 'openpyxl', 'clarabel'} & set(sys.modules)))"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True).returncode == 0
    )
