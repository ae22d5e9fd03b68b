"""The options that several commands share, declared once."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, NamedTuple, TypeVar, cast

import typer

from soilcap.cases.fields import Choice, Kind, Quantity, Reading, Span, Switch
from soilcap.cli.signature import Files, Flags, FlagSet
from soilcap.core.errors import InputError, quote, sentence
from soilcap.core.units import SYSTEMS, System
from soilcap.formats.headers import Vocabulary
from soilcap.inputs.flags import KEYS, Key
from soilcap.inputs.messages import flag_name
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.settlement.column import Compressible

FORMATS = ("table", "json", "csv", "markdown", "toml", "xlsx")
_BY_SUFFIX = {".json": "json", ".jsonl": "json", ".csv": "csv", ".md": "markdown", ".toml": "toml"}
_BY_SUFFIX[".xlsx"] = "xlsx"


_SETTLEMENT = {*Compressible._fields, "rigid_depth", "allowed_settlement", "settlement_method"}
_SETTLEMENT |= {"point", "years", "one_way_drainage", "volume_compressibility", "new_surcharge"}
_METAVARS: dict[type, str] = {Quantity: "VALUE", Span: "FROM:TO:STEP", Switch: ""}


def option(spelling: str, help: str, panel: str = "Output", words: Iterable[str] = ()) -> Any:
    """`spelling` is its names and then its value's, as in "--output -o FILE"."""
    names = [x for x in spelling.split() if x.startswith("-")]
    metavar, offer = spelling.split()[len(names) :], (lambda: list(words)) if words else None
    return typer.Option(
        *names, metavar="".join(metavar), help=help, rich_help_panel=panel, autocompletion=offer
    )


def read_flag(flag: str, value: str, kind: Kind, system: System = "si") -> Any:
    try:
        return kind.read(value, Reading(system))
    except ValueError as error:
        raise InputError(sentence(f"{flag} {quote(value)} {error}")) from None


def choose(flag: str, value: str, words: tuple[str, ...]) -> str:
    return str(read_flag(flag, value, Choice(*words)))


def style_of(json: bool, asked: str | None, by_suffix: str) -> str:
    if json and asked not in (None, "json"):
        raise InputError(f"--json and --format {asked} disagree. Give one of them.")
    return "json" if json else asked or by_suffix


def system_of(units: str | None) -> System | None:
    return None if units is None else cast(System, choose("--units", units, SYSTEMS))


_UNITS = "si, us or technical: for bare numbers in flags, and for tables and CSV."
_ENCODING = "Of input files that are not Unicode, such as cp1250."
_METHOD = "Only this method; repeatable. `soilcap methods` lists them."
_FORMAT = "table (default), json, csv, markdown, toml or xlsx."
V = TypeVar("V", bound=Vocabulary)
Text = str | None
Texts = list[str] | None
UnitsOption = Annotated[Text, option("--units SYSTEM", _UNITS, words=SYSTEMS)]
OutputOption = Annotated[Text, option("--output -o FILE", "Write to this file.")]
JsonOption = Annotated[bool, option("--json", "Short for --format json.")]
EncodingOption = Annotated[Text, option("--encoding NAME", _ENCODING, "Input")]
MethodOption = Annotated[Texts, option("--method ID", _METHOD, "Analysis", METHODS)]
ExplainOption = Annotated[bool, option("--explain", "Show each formula with the numbers put in.")]
SaveOption = Annotated[Text, option("--save FILE", "Write the case as TOML.")]
PlotOption = Annotated[Text, option("--plot FILE", "Draw a figure: png, svg or pdf.")]


class Sources(NamedTuple):
    files: Files = None
    encoding: EncodingOption = None


_COLUMN = "Read this column as that key, which may have a [unit]; repeatable."


class Columns(NamedTuple):
    column: Annotated[Texts, option("--column HEADER=KEY", _COLUMN, "Input")] = None
    ignore_column: Annotated[
        Texts, option("--ignore-column HEADER", "Leave it unused; repeatable.", "Input")
    ] = None

    def of(self, vocabulary: V) -> V:
        return vocabulary.choosing(self.column or (), self.ignore_column or ())


class Output(NamedTuple):
    json: JsonOption = False
    format: Annotated[Text, option("--format FORMAT", _FORMAT, words=FORMATS)] = None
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


class Extras(NamedTuple):
    """What a command can give beside its results."""

    explain: ExplainOption = False
    save: SaveOption = None
    plot: PlotOption = None
    report: Annotated[Text, option("--report FILE", "Write a calculation report as HTML.")] = None


def key_flags(keys: Mapping[str, Key], **aliases: str) -> FlagSet:
    """`aliases` are further spellings, separated by spaces."""
    found = {}
    for key, (section, name, kind, load_kind) in keys.items():
        flag, value = flag_name(key), _METAVARS.get(type(kind), "WORD")
        spelling = f"{flag} {aliases.get(key, '')} {value}" if value else f"{flag}/--no-{flag[2:]}"
        text = (
            kind.help
            if load_kind == "permanent"
            else f"As {flag_name(name)}, but a {load_kind} action"
        )
        panel = (
            "Settlement" if key in _SETTLEMENT and keys.get(key) is KEYS[key] else section.title()
        )
        declared = option(spelling, f"{text}.", panel, getattr(kind, "words", ()))
        found[key] = Annotated[Text if value else bool | None, declared]
    return FlagSet(found)


DESIGN_KEYS: tuple[str, ...] = ("approach", "sliding_safety", "require_creep", "creep", "suction")
DESIGN_KEYS += ("allowable_pressure", "allowable_net_pressure", "base_friction_angle")
DESIGN_KEYS += tuple(name for name, key in KEYS.items() if key.load_kind == "design")
SIZE_KEYS = tuple(name for name, key in KEYS.items() if key.section == "size")


_LATERAL = tuple(
    x for x, key in KEYS.items() if key.name.startswith(("horizontal", "moment", "eccentricity"))
)
NOT_FOR_SETTLEMENT = (*DESIGN_KEYS, *SIZE_KEYS, *_LATERAL, "exact")


def case_flags(*without: str, width: str = "--diameter") -> FlagSet:
    keys = {name: key for name, key in KEYS.items() if name not in without}
    return key_flags(keys, width=width, vertical="--load")


def need_input(command: str, files: list[str] | None, flags: Flags, example: str = "strip") -> None:
    if not files and not flags:
        raise InputError(
            f"no case is given. Name a file or give flags; see `soilcap {command} --help`, "
            f"or try: soilcap example {example} | soilcap {command} -"
        )
