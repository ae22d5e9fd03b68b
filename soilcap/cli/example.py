"""`example`: the samples, which ship inside the package."""

import tomllib
from pathlib import Path
from typing import Annotated

import typer

from soilcap.cli.options import OutputOption
from soilcap.cli.streams import guard, text_output
from soilcap.core.errors import InputError, quote, suggest

_TABLES = {
    "schedule.csv": "Four footings as a table, for batch",
    "borehole.ags": "A borehole in AGS4, for ground",
    "reactions.csv": "Three supports' reactions, for schedule",
}


def samples() -> dict[str, Path]:
    package = Path(__file__).parent.parent
    # A wheel carries them inside the package; a checkout has them beside it.
    folder = next(x / "samples" for x in (package, package.parent) if (x / "samples").is_dir())
    paths = [*folder.rglob("*.toml"), *(folder / name for name in _TABLES)]
    return {path.stem: path for path in sorted(paths, key=lambda x: x.stem)}


def _title(path: Path) -> str:
    if path.name in _TABLES:
        return _TABLES[path.name]
    return str(tomllib.loads(path.read_text("utf-8"))["title"])


def example(
    name: Annotated[
        str | None,
        typer.Argument(help="Leave out to list them.", autocompletion=lambda: list(samples())),
    ] = None,
    output: OutputOption = None,
) -> None:
    """A commented case file to start from.

    Example: soilcap example layered > wall.toml
    """
    found = samples()
    if name is not None and name not in found:
        raise InputError(f"there is no example {quote(name)}. {suggest(name, found)}")
    guard({"--output": output}, map(str, found.values()))
    with text_output(output) as stream:
        if name is None:
            for key, path in found.items():
                stream.write(f"{key:20}{_title(path)}\n")
        else:
            stream.write(found[name].read_text("utf-8"))
