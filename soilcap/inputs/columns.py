"""The columns that a table of cases may have, and what the table and its rows must supply."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from soilcap.cases.fields import Choice, Quantity, Switch
from soilcap.core.errors import InputError, quote
from soilcap.core.units import SYSTEMS, System, unit_name
from soilcap.formats.headers import Column, Vocabulary, name_and_unit, squeezed
from soilcap.formats.table import Table, is_blank
from soilcap.formats.unused import account_for_columns, other_units, reading
from soilcap.inputs.flags import KEYS, Key
from soilcap.inputs.messages import SYMBOLS, flag_name
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.settlement.influence import POINTS

COLUMN_KEYS = {
    name: key for name, key in KEYS.items() if key.section != "size" and name != "exact"
} | {"check": Key("", "check", Switch()), "units": Key("", "units", Choice(*SYSTEMS))}
_MORE = {
    "shape": "footing_shape",
    "depth": "founding_depth footing_depth foundation_depth",
    "water_depth": "gwt zw groundwater groundwater_depth depth_to_water water_table_depth",
    "vertical": "gk permanent permanent_load dead_load vertical_load",
    "allowable_pressure": "qa qall qallow q_allowable sbc",
    "variable_vertical": "qk variable variable_load live_load imposed_load",
}
_MORE |= {f"{name}_{side}": name[0] + side for name in ("horizontal", "moment") for side in "bl"}
_MORE |= {f"eccentricity_{side}": f"e{side} e_{side}" for side in "bl"}
# What an error offers for a symbol. None is read so, since each has other meanings too.
_LIKELY = {"h": "horizontal_b", "m": "moment_b", "e": "eccentricity_b", "beta": "slope"}
_LIKELY |= {"horizontal": "horizontal_b", "moment": "moment_b", "eccentricity": "eccentricity_b"}
_LIKELY |= {"ll": "variable_vertical", "dl": "vertical", "p": "vertical", "n": "vertical"}
_LIKELY |= dict.fromkeys(("mx", "my", "mz"), "moment_b") | {
    "hx": "horizontal_b",
    "hy": "horizontal_l",
}
_FACTORS = re.compile(
    r"(?<![\d.,])1[.,](?:[2456]|35)0?\s*[×x*·(]?\s*(?:[GQDLW]k?|[DLW]L|dead|live)\b", re.I
)
_ULTIMATE = re.compile(
    r"(?<![a-z])(?:ULS|ELU|GZT|SLU|UGT|SGN|(?<![\w-])STR(?!-\d+$)|LRFD|(?<!not "
    r")factored|ultimate)(?![a-z])",
    re.I,
)
_REMARKS = re.compile("remark|note|comment|warning|error", re.I)
_LOAD_KINDS = {"variable", "design", "live", "imposed", "wind", "snow"}
NO_WATER = (
    "-",
    "–",
    "—",
    "dry",
    "none",
    "nil",
    "n/a",
    "na",
    "no water",
    "no groundwater",
    "not encountered",
    "none encountered",
    "not struck",
    "not reached",
    "not found",
)
_NEEDED = (
    ("shape",),
    ("width",),
    ("unit_weight", "porosity", "allowable_pressure", "allowable_net_pressure"),
    ("friction_angle", "undrained_strength", "allowable_pressure", "allowable_net_pressure"),
)


def names_in(data: Mapping[str, Any]) -> set[str]:
    """The flat names of the keys that a document gives."""
    found = set()
    for section, tables in data.items():
        for table in tables if isinstance(tables, list) else [tables]:
            own = "soil" if section == "layer" else section
            keys = table if isinstance(table, dict) else ()
            found |= {name for name, key in KEYS.items() if key.section == own and key.name in keys}
    return found


class _CaseVocabulary(Vocabulary):
    def resembles(self, header: str) -> str | None:
        name, unit = name_and_unit(header)
        if name == "E" and unit.lower().endswith(("pa", "psf", "ksf", "tsf", "psi", "ksi", "2")):
            return "youngs_modulus"
        return _LIKELY.get(squeezed(name)) or super().resembles(header)

    def is_result(self, header: str) -> bool:
        name = header.removesuffix(" (input)")
        if name.partition(" ")[0] in METHODS or name.startswith("allowable ["):
            return True
        return name.endswith(("utilisation", "warnings", "error", "governed_by", "unchecked"))


VOCABULARY = _CaseVocabulary(
    {key: f"{SYMBOLS.get(key, '')} {_MORE.get(key, '')}" for key in COLUMN_KEYS},
    "shape,width,depth,friction_angle,unit_weight",
)


def _mixed_units(table: Table, system: System) -> str | None:
    dimensions = {
        column: kind.dimension
        for column in table.columns
        if column.key and isinstance(kind := COLUMN_KEYS[column.key].kind, Quantity)
        if unit_name(kind.dimension, "us") != unit_name(kind.dimension, "si")
    }
    bare = [quote(column.header) for column in dimensions if not column.unit]
    for column, dimension in dimensions.items():
        others = {unit_name(dimension, x) for x in SYSTEMS} - {unit_name(dimension, system)}
        if bare and column.unit in others:
            return (
                f"{table.name}: bare numbers under {', '.join(bare)} are read in {system} units, "
                f"though {quote(column.header)} is not. If that is wrong, add their units."
            )
    return None


def release_marks(table: Table) -> None:
    """A column "Point" names footings more often than the point under which they settle."""
    for i, column in enumerate(table.columns):
        if (
            column.key == "point"
            and not column.settled
            and not {x.lower() for x in _texts(table, i)} & {*POINTS, "center"}
        ):
            table.columns[i] = Column(column.header)


def _texts(table: Table, index: int) -> list[str]:
    return [x.strip() for x in dict.fromkeys(table.sampled(index)) if isinstance(x, str)]


def _header_doubts(table: Table, system: System) -> Iterator[str]:
    """What would make every row's verdict wrong in the same way."""
    ours = [
        (i, x)
        for i, x in enumerate(table.columns)
        if x.key and isinstance(COLUMN_KEYS[x.key].kind, Quantity)
    ]
    first = next((row for row in table.sample if not all(map(is_blank, row))), ())
    cells = [str(first[i]).strip() for i, _ in ours if i < len(first) and not is_blank(first[i])]
    if (words := [x for x in cells if x.lower() not in NO_WATER]) and not any(
        re.match(r"[-+−=.,]*\d|=", x) for x in cells
    ):
        yield (
            f"the row under the header has {quote(words[0])}, which is neither a number nor a unit "
            'that is understood. Name units in the header, as in "vertical [t]", and '
            "remove that row."
        )
    loads = [x for _, x in ours if KEYS[x.key or ""].section == "load" and not x.settled]
    kinds = ((x, KEYS[x.key or ""].kind) for _, x in ours if not x.unit)
    yield from other_units(
        table, {x: unit_name(k.dimension, system) for x, k in kinds if isinstance(k, Quantity)}
    )
    vertical = next((x for x in loads if x.key == "vertical"), None)
    if vertical is None or any(x.key == "variable_vertical" for x in loads):
        return
    cure = (
        f"If they are factored, give {reading(vertical.header, 'design_vertical')}, and "
        f"likewise for "
        f"the other forces; if they are permanent, {reading(vertical.header, 'vertical')}."
    )
    sources = [("its title", table.titles)] + [
        (f"column {quote(x.header)}", _texts(table, i))
        for i, x in enumerate(table.columns)
        if not (x.key or x.settled or _REMARKS.search(x.header))
    ]
    for where, texts in sources:
        for text in [
            x
            for x in texts
            if _FACTORS.search(x) or _ULTIMATE.search(x) or x.lower() in _LOAD_KINDS
        ][:1]:
            yield f"{where} has {quote(text)}, so the loads may not be plain permanent ones. {cure}"


def account_for(table: Table, system: System, verdict: bool) -> None:
    """With `verdict`, refuse a table that is not wholly understood."""
    doubts = [f"{table.name}: {text}" for text in _header_doubts(table, system)]
    if doubts and verdict:
        raise InputError("\n".join(doubts))
    account_for_columns(table, verdict)
    table.warnings += doubts


def check_columns(
    table: Table, names: Collection[str], flags: Collection[str], system: System
) -> None:
    """Refuse a table of which no row could be a case; `names` are all the keys given anywhere."""
    if "units" not in names and (mixed := _mixed_units(table, system)):
        table.warnings.append(mixed)
    for column in table.columns:
        if column.key and column.key in flags:
            table.warnings.append(
                f"{table.name}: {flag_name(column.key)} only fills the empty cells of column "
                f"{quote(column.header)}."
            )
    for choices in _NEEDED:
        if not any(key in names for key in choices):
            raise InputError(
                f"{table.name}: has no column {' or '.join(choices[:2])}. Add one, or give it for "
                f"all rows with {flag_name(choices[0])} or a TOML file."
            )
