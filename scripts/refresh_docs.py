"""Rerun the `$ soilcap ...` lines in the manual's console blocks, and write their output back.

It also draws the README's figure.
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"```console\n\$ soilcap ((?:.*\\\n)*.*)\n((?s:.*?))```")


def arguments(command):
    return shlex.split(command.replace("\\\n", " "))


def rerun(found):
    line = [sys.executable, "-m", "soilcap", *arguments(found[1])]
    env = os.environ | {"COLUMNS": "80", "PYTHONIOENCODING": "utf-8"}
    ran = subprocess.run(line, capture_output=True, cwd=ROOT, env=env, encoding="utf-8")
    return f"```console\n$ soilcap {found[1]}\n{ran.stderr}{ran.stdout}```"


if __name__ == "__main__":
    figure = ["compare", "samples/hruban-4.toml", "--plot", "docs/authors.svg"]
    subprocess.run(
        [sys.executable, "-m", "soilcap", *figure], cwd=ROOT, capture_output=True, check=True
    )
    for page in PAGES:
        page.write_text(BLOCK.sub(rerun, page.read_text("utf-8")), "utf-8")
