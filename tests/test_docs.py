"""The manual's commands run, and print what it shows. `scripts/refresh_docs.py` renews them."""

import os
import re
import subprocess
import sys
import tomllib
import zipfile

import pytest
from helpers import ROOT

from scripts import exact_ratios
from scripts.refresh_docs import BLOCK, PAGES, arguments
from soilcap.inputs.flags import KEYS
from soilcap.mechanics.bearing import METHODS


def blocks(language):
    pattern = re.compile(rf"```{language}\n(.*?)```", re.DOTALL)
    return [text for page in PAGES for text in pattern.findall(page.read_text("utf-8"))]


SESSIONS = [found for page in PAGES for found in BLOCK.findall(page.read_text("utf-8"))]
LINES = [x for text in blocks("sh") for x in text.replace("\\\n", " ").splitlines()]


@pytest.mark.parametrize(("command", "shown"), SESSIONS, ids=[x[0][:50] for x in SESSIONS])
def test_output_shown(cli, command, shown):
    ran = cli(arguments(command))
    assert ran.err + ran.out == shown


@pytest.mark.parametrize("text", [x for x in blocks("sh") if "soilcap " in x], ids=lambda x: x[:50])
def test_commands_listed(cli, text, tmp_path, monkeypatch):
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    monkeypatch.chdir(tmp_path)
    for line in text.replace("\\\n", " ").splitlines():
        piped = ""
        for part in re.split(r"\s+#| > ", line)[0].split(" | "):
            if part.startswith("soilcap "):
                ran = cli(arguments(part)[1:], stdin=piped)
                assert ran.status == 0, ran.err
                piped = ran.out


@pytest.mark.parametrize("text", blocks("python"))
def test_python_shown(text, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(text, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", text)


@pytest.mark.parametrize("text", blocks("toml"))
def test_files_shown(cli, text):
    marks = {"plate": "plate-test", "reaction": "plate-test", "model": "stress", "height": "wall"}
    command = next((marks[key] for key in tomllib.loads(text) if key in marks), "compare")
    assert cli(command, "- --json", stdin=text).record["command"] == command


def test_ci_runs_the_readmes_install_and_test_commands():
    wanted = [line for line in LINES if ".venv/bin/pip" in line]
    assert len(wanted) == 2
    assert all(line in (ROOT / ".ci" / "run").read_text() for line in wanted)


def test_every_method_and_key_is_documented():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert [name for name in [*METHODS, *KEYS] if f"`{name}`" not in manual] == []


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_the_wheel_works_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    where = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    soilcap = [sys.executable, "-m", "soilcap"]
    case = subprocess.check_output([*soilcap, "example", "hruban-4"], **where)
    assert b"2.97" in subprocess.check_output([*soilcap, "compare", "-"], input=case, **where)


def test_the_table_of_ratios_is_current():
    assert exact_ratios.table() in (ROOT / "docs" / "collapse.md").read_text("utf-8")
