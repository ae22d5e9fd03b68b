"""Rerun the `$ soilcap ...` lines in the manual's console blocks, and write their output back.

It also draws the README's figures.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SOILCAP = [sys.executable, "-m", "soilcap"]
# A console block: a command, which a backslash may continue on further lines, and its output.
BLOCK = re.compile(r"```console\n\$ soilcap (?P<command>(?:.*\\\n)*.*)\n(?P<output>(?s:.*?))```")


def arguments(command):
    """The words of a command, as a shell would part them."""
    return shlex.split(command.replace("\\\n", " "))


def rerun(block):
    """A match of `BLOCK`, with the output that its command gives on a terminal of 80 columns."""
    command = block["command"]
    process = subprocess.run(
        [*SOILCAP, *arguments(command)],
        capture_output=True,
        cwd=ROOT,
        env=os.environ | {"COLUMNS": "80", "PYTHONIOENCODING": "utf-8"},
        encoding="utf-8",
    )
    return f"```console\n$ soilcap {command}\n{process.stderr}{process.stdout}```"


def draw_readme_figures():
    """Compare the authors on Hruban's fourth example, and draw the sample building's plan."""
    with tempfile.TemporaryDirectory() as scratch:
        site = shlex.quote(str(Path(scratch, "site.toml")))
        for command in (
            "compare samples/hruban-4.toml --plot docs/authors.svg",
            f"ground samples/borehole.ags --hole BH1 --output {site}",
            f"schedule samples/building.csv {site} --positions samples/positions.csv --depth 1 "
            "--footing-unit-weight 22 --service SLS* --design ULS* --approach da2 --types 3 "
            "--plot docs/plan.svg",
        ):
            subprocess.run(
                [*SOILCAP, *arguments(command)], cwd=ROOT, capture_output=True, check=True
            )


def main():
    """Renew the figures, and every page in place."""
    draw_readme_figures()
    for page in PAGES:
        renewed = BLOCK.sub(rerun, page.read_text("utf-8"))
        page.write_text(renewed, "utf-8")


if __name__ == "__main__":
    main()
