"""The options that several commands share, declared once."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from soilcap.cli.signature import Files, Flag, Flags, FlagSet
from soilcap.errors import InputError, quote, sentence
from soilcap.inputs.flags import KEYS, Key
from soilcap.model.fields import Choice, Kind, Quantity, Reading, Span, Switch
from soilcap.model.units import SYSTEMS, System

FORMATS = ("table", "json", "csv", "markdown", "toml")
_BY_SUFFIX = {".json": "json", ".jsonl": "json", ".csv": "csv", ".md": "markdown", ".toml": "toml"}


_METAVARS: dict[type, str] = {Quantity: "VALUE", Span: "FROM:TO:STEP", Switch: ""}


def option(name: str, metavar: str | None, panel: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, rich_help_panel=panel)


def output_option(*names: str, help: str, metavar: str | None = None, **more: Any) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, rich_help_panel="Output", **more)


def read_flag(flag: str, value: str, kind: Kind) -> Any:
    try:
        return kind.read(value, Reading())
    except ValueError as error:
        raise InputError(sentence(f"{flag} {quote(value)} {error}")) from None


def choose(flag: str, value: str, words: tuple[str, ...]) -> str:
    return str(read_flag(flag, value, Choice(*words)))


def style_of(json: bool, asked: str | None, by_suffix: str) -> str:
    if json and asked not in (None, "json"):
        raise InputError(f"--json and --format {asked} disagree. Give one of them.")
    return "json" if json else asked or by_suffix


def system_of(units: str | None) -> System | None:
    return (
        None
        if units is None
        else next(x for x in SYSTEMS if x == choose("--units", units, SYSTEMS))
    )


UnitsOption = Annotated[
    str | None,
    output_option(
        "--units",
        metavar="SYSTEM",
        help="si, us or technical: for bare numbers in flags, and for tables and CSV.",
        autocompletion=lambda: SYSTEMS,
    ),
]
OutputOption = Annotated[
    str | None, output_option("--output", "-o", metavar="FILE", help="Write to this file.")
]
JsonOption = Annotated[bool, output_option("--json", help="Short for --format json.")]


EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding",
        metavar="NAME",
        help="Of input files that are not Unicode, such as cp1250.",
        rich_help_panel="Input",
    ),
]


class Sources(NamedTuple):
    files: Files = None
    encoding: EncodingOption = None


class Output(NamedTuple):
    json: JsonOption = False
    format: Annotated[
        str | None,
        output_option(
            "--format",
            metavar="FORMAT",
            help="table (default), json, csv, markdown or toml.",
            autocompletion=lambda: FORMATS,
        ),
    ] = None
    units: UnitsOption = None
    output: OutputOption = None

    @property
    def system(self) -> System | None:
        return system_of(self.units)

    @property
    def style(self) -> str:
        asked = self.format and choose("--format", self.format, FORMATS)
        by_suffix = _BY_SUFFIX.get(Path(self.output or "").suffix.lower(), "table")
        return style_of(self.json, asked, by_suffix)


def _method_names() -> list[str]:
    from soilcap.compute.methods import METHODS

    return list(METHODS)


MethodOption = Annotated[
    list[str] | None,
    typer.Option(
        "--method",
        metavar="ID",
        help="Only this method; repeatable. `soilcap methods` lists them.",
        rich_help_panel="Analysis",
        autocompletion=_method_names,
    ),
]
ExplainOption = Annotated[
    bool, output_option("--explain", help="Show each formula with the numbers put in.")
]
SaveOption = Annotated[
    str | None, output_option("--save", metavar="FILE", help="Write the case as TOML.")
]


PlotOption = Annotated[
    str | None, output_option("--plot", metavar="FILE", help="Draw a figure: png, svg or pdf.")
]


class Extras(NamedTuple):
    """What a command can give beside its results."""

    explain: ExplainOption = False
    save: SaveOption = None
    plot: PlotOption = None
    report: Annotated[
        str | None,
        output_option("--report", metavar="FILE", help="Write a calculation report as HTML."),
    ] = None


def key_flags(keys: Mapping[str, Key], **aliases: tuple[str, ...]) -> FlagSet:
    return FlagSet(
        {
            name: Flag(
                key.kind.help,
                key.section.title(),
                aliases.get(name, ()),
                _METAVARS.get(type(key.kind), "WORD"),
                getattr(key.kind, "words", ()),
            )
            for name, key in keys.items()
        }
    )


def case_flags(
    *without: str,
    width: tuple[str, ...] = (),
    design: bool = False,
    size: bool = False,
    exact: bool = False,
) -> FlagSet:
    """A flag for each key of a case, but for those named and those of other commands."""
    without += (
        ("exact",) * (not exact)
        if design
        else ("approach", "design_method", "sliding_safety", "require_creep")
    )
    keys = {
        k: key for k, key in KEYS.items() if k not in without and (size or key.section != "size")
    }
    return key_flags(keys, width=width, vertical=("--load",))


def need_input(command: str, files: list[str] | None, flags: Flags, example: str = "strip") -> None:
    if not files and not flags:
        raise InputError(
            f"no case is given. Name a file or give flags; see `soilcap {command} --help`, "
            f"or try: soilcap example {example} | soilcap {command} -"
        )
