"""`--report`: a checker can redo it, it agrees with `--explain`, and a browser prints it."""

import html
import json
import math
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from helpers import calculate, cases, report
from hypothesis import given, settings

from soilcap import __version__
from soilcap.render.footing import explanation
from soilcap.render.numbers import Units
from soilcap.render.report.html import to_html

HOSTILE = '<script>document.title="x"</script> & </svg> $a$'
_SHAPES = {"mfrac": "(({})/({}))", "msup": "{}^({})", "msqrt": "sqrt({})"}


def as_seen(element):
    """MathML read the way a person reads it, as text for a calculator."""
    parts = [as_seen(child) for child in element]
    if element.tag in ("mfrac", "msup"):
        return _SHAPES[element.tag].format(*parts)
    return _SHAPES.get(element.tag, "{}").format((element.text or "").strip() + "".join(parts))


def steps_in(page):
    """Each line's numbers, if it has any, and its result."""
    for text in re.findall(r'<div class="step">.*', page):
        step = ElementTree.fromstring(text.replace("−", "-"))
        numbers = step.find(".//span[@class='numbers']")
        result = step.find(".//span[@class='result']").text.split()[1]
        yield None if numbers is None else as_seen(numbers).lstrip("="), result


def rounding_of(numbers):
    """How far the result can move when each number is off by half of its sixth digit."""
    return sum(
        abs(
            calculate(f"{numbers[: x.start()]}{float(x[0]) * (1 + 5e-6):.20f}{numbers[x.end() :]}")
            - calculate(numbers)
        )
        for x in re.finditer(r"\d+\.\d+|\d{5,}", numbers)
    )


def assert_it_can_be_redone(page):
    for numbers, result in (step for step in steps_in(page) if step[0]):
        value, shown = calculate(numbers), calculate(result)
        if not math.isclose(value, shown, rel_tol=1e-5, abs_tol=1e-9):
            assert value == pytest.approx(shown, abs=rounding_of(numbers) + 5e-6 * abs(shown)), (
                numbers
            )


@pytest.fixture
def page(cli, tmp_path):
    def call(*line):
        assert cli(*line, "--report", tmp_path / "report.html").status in (0, 1)
        return (tmp_path / "report.html").read_text("utf-8")

    return call


@pytest.mark.parametrize(
    "line",
    [
        "layered samples/layered.toml",
        "compare samples/strip.toml samples/circle.toml",
        "circle samples/circle.toml --units us --vary width=3,4 --method vesic",
        "check samples/check.toml",
        "check samples/wind.toml --approach da2* --water-depth 0.5 --allowable-net-pressure 250",
        "size samples/wind.toml --approach fs",
        "strip --width 2 --depth 2 --water-depth 1 --specific-gravity 2.65 --porosity 0.4 "
        "--friction-angle 30 --pressure 90 --eccentricity-b 0.1 --horizontal-b 20",
        "plate-test samples/plates/plate-test.toml",
        "plate-test samples/plates/readings.csv --soil clay --shape square --width 1 --load 90",
    ],
)
def test_it_has_every_part_and_the_working_of_explain(cli, page, line):
    text = page(line)
    sections = {"Inputs", "Assumptions", "Results", "Warnings", "Figures", "Working"}
    if line.startswith(("check", "size")):  # its inputs, results and warnings are its first page
        sections = {"Working", "Assumptions", "Figures", "Other"}
    assert set(re.findall(r"<h2>\d +(\w+)", text)) == sections
    assert f"soilcap {__version__}" in text and "<svg" in text and "Checked by" in text
    assert not re.search(r'<(script|link|img|iframe)|(src|href)="(?!#|data:)|url\((?!#)', text)
    assert_it_can_be_redone(text)
    steps = re.findall(r"^    \S+ = .*", cli(line, "--explain --format markdown").out, re.MULTILINE)
    results = [result for _, result in steps_in(text)]
    assert len(results) > 5
    assert all(f"= {x}" in step for x, step in zip(results, steps, strict=True))


@settings(max_examples=30)
@given(cases() | cases(awkward=True))
def test_any_typeset_line_gives_its_result(case):
    assert_it_can_be_redone(to_html("", explanation(report(case).results, Units("si"))))


def test_warnings_and_lost_cases_are_in_it(cli, write, tmp_path):
    files = write("[soil]\nunit_weight = 35"), write("width = ", "bad.toml")
    ran = cli("strip --width 2 --friction-angle 30", *files, "--report", tmp_path / "a.html")
    text = (tmp_path / "a.html").read_text("utf-8")
    assert ran.refused("bad.toml")
    assert "a case is left out" in text
    assert html.escape(ran.err.splitlines()[0].removeprefix("warning: ")) in text


def test_every_layer_is_listed_unrounded(page, write):
    layer = "[[layer]]\nthickness = 0.123456\nunit_weight = 18\nfriction_angle = 30\n"
    assert (
        page("strip --width 2 --method ritter", write(layer * 15)).count("0.123456 m thick") == 15
    )


@pytest.fixture
def chromium(tmp_path):
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program and not os.environ.get("CI"):
        pytest.skip("needs Chromium")
    assert program, "Chromium is not installed"
    quiet = "gpu quic background-networking component-update sync dev-shm-usage"
    flags = ["--headless", "--no-first-run", *(f"--disable-{x}" for x in quiet.split())]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    flags.append(f"--user-data-dir={tmp_path / 'profile'}")

    def call(path, *more):
        line = [program, *flags, *more, path.as_uri()]
        return subprocess.run(line, capture_output=True, check=True, timeout=180).stdout.decode()

    return call


PROBE = """<script>
document.body.style.cssText = "width: 175mm; font-size: 9.5pt; padding: 0";  // as on A4
const all = q => [...document.querySelectorAll(q)], box = x => x.getBoundingClientRect();
const edge = box(document.body).right + 1;
document.body.textContent = JSON.stringify({
  title: document.querySelector("h1").textContent,
  scripts: all("script").length,
  fetched: performance.getEntriesByType("resource").length,
  wide: all("math, table, figure, .result").filter(x => box(x).right > edge).length,
  stacked: all("mfrac").map(x => box(x.children[0]).bottom <= box(x.children[1]).top),
  figures: all("figure svg").map(x => box(x).height > 50),
  names: all("svg text").map(x => x.textContent),
});
</script>"""


def test_in_a_browser(page, write, chromium, tmp_path):
    soil = {"thickness": 0.7, "unit_weight": 18.25, "friction_angle": 31.5, "cohesion": 3.3}
    case = {
        "title": HOSTILE,
        "footing": {"shape": "circle", "width": 2.35, "depth": 3.1},
        "ground": {"water_depth": 1.9},
        "layer": [soil | {"name": "<i>&", "friction_angle": 33 - i} for i in range(7)],
        "load": {"vertical": 900, "horizontal_b": 70, "moment_b": 120},
    }
    text = page("layered", write(json.dumps(case), "case.json"))
    # The page's own policy forbids any script, and so the probe too.
    probed = write(re.sub("<meta http-equiv.*", "", text) + PROBE, "probed.html")
    dom = chromium(probed, "--dump-dom")
    seen = json.loads(html.unescape(re.search(r"<body[^>]*>(.*)</body>", dom, re.DOTALL)[1]))
    assert seen["title"].startswith(HOSTILE) and "<i>&" in seen["names"]
    assert (seen["scripts"], seen["fetched"], seen["wide"]) == (1, 0, 0)
    assert set(seen["stacked"]) == set(seen["figures"]) == {True}
    chromium(tmp_path / "report.html", f"--print-to-pdf={tmp_path / 'report.pdf'}")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes())) > 3


def test_a_checks_first_page_stands_alone(page):
    first, rest = page("check samples/wind.toml").split("</section>")
    for words in ("Sample warehouse", "0001", "PASSES", "<svg", "overturning, EQU", "Not checked"):
        assert words in first
    assert re.search(r"eccentricity, DA1-1</td><td[^>]*>0.3889</td><td[^>]*>0.8<", first)
    assert re.search("<h3>(.*?)</h3>", rest)[1] == "bearing, DA1-2"
    assert all(f"{name}, " in rest for name in ("dead", "imposed", "wind"))


def test_a_swept_check_has_its_table_and_each_row(page):
    text = page("check samples/wind.toml --vary width=2,3")
    assert "The sweep" in text and text.count("PASSES: ") == 2
