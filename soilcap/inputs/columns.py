"""The columns that a table of cases may have, and what the table and its rows must supply."""

import re
from collections.abc import Collection, Container, Mapping
from contextlib import suppress
from typing import Any

from soilcap.cases.fields import Choice, Quantity, Switch
from soilcap.core.errors import InputError, quote
from soilcap.core.units import SYSTEMS, System, scale_of, unit_name
from soilcap.formats.headers import Vocabulary, squeezed
from soilcap.formats.table import Table
from soilcap.inputs.flags import KEYS, Key
from soilcap.inputs.messages import SYMBOLS, flag_name
from soilcap.mechanics.bearing import METHODS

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
# Symbols with several usual meanings, which would be unsafe to pass over in silence.
_DOUBTFUL = {
    "h": "horizontal_b",
    "m": "moment_b",
    "e": "eccentricity_b",
    "q": "surcharge, pressure or variable_vertical",
    "p": "vertical or pressure",
    "n": "vertical or porosity",
    "g": "vertical",
    "horizontal": "horizontal_b or horizontal_l",
    "horizontalload": "horizontal_b or horizontal_l",
    "moment": "moment_b or moment_l",
    "eccentricity": "eccentricity_b or eccentricity_l",
}
# Words and symbols in a header that speak of the footing, its load or its ground.
_TELLING = re.compile(
    r"load|force|moment|shear|eccent|water|depth|strength|angle|pressure|thickness"
    r"|^(?:[mhefv][xyz]|[dl]l)$"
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


def _is_measured(header: str) -> bool:
    """In a unit of force or strength. A length is as likely to be a chainage or a level."""
    for unit in re.findall(r"[\[(]([^\[\]()]+)[\])]", header):
        for dimension in (
            "force",
            "force per length",
            "moment",
            "pressure",
            "unit weight",
            "angle",
        ):
            with suppress(ValueError):
                return bool(scale_of(unit, dimension))
    return False


class _CaseVocabulary(Vocabulary):
    def advice(self, header: str, taken: Container[str]) -> str | None:
        """Also for a column that is no misspelling, but looks as if it was meant to count."""
        name, misspelt = re.split(r"[\[(]", header)[0], super().advice(header, taken)
        if squeezed(name) in _DOUBTFUL:
            return f"If it is {_DOUBTFUL[squeezed(name)]}, name it so."
        if name.partition(" ")[0] in METHODS or name.rstrip().endswith("utilisation"):
            return misspelt  # the results of an earlier run
        if "." in name and name.rpartition(".")[2].strip() in (*KEYS, "thickness"):
            return "Layers cannot change from row to row; `layered --vary` changes them."
        if not misspelt and (_is_measured(header) or _TELLING.search(squeezed(name))):
            return "If it should count, give it the name of a flag; see `soilcap batch --help`."
        return misspelt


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
