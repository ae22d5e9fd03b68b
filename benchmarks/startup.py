"""One case's whole run, as a ratio to importing the libraries that it stands on."""

import sys

from timing import ROOT, medians, program

IMPORTS = {
    "bare imports": "import typer, rich, pydantic, numpy",
    "usable imports": "import typer, rich.console, rich.table, numpy, pydantic.main",
}
case = [program("soilcap"), "strip", ROOT / "samples" / "hruban-4.toml"]
commands = {name: [sys.executable, "-c", code] for name, code in IMPORTS.items()}
found = medians(commands | {"table": case, "json": [*case, "--json"]})
for name, taken in found.items():
    ratios = ", ".join(f"{taken / found[peer]:.2f} x {peer}" for peer in IMPORTS)
    print(f"{name:15}{taken * 1000:5.0f} ms  {ratios}")
