"""The columns that a table of cases may have, and what the table and its rows must supply."""

from collections.abc import Collection, Mapping
from typing import Any

from soilcap.errors import InputError, quote
from soilcap.inputs.flags import KEYS, Key
from soilcap.inputs.headers import Vocabulary, squeezed
from soilcap.inputs.messages import SYMBOLS, flag_name
from soilcap.inputs.tables import Table
from soilcap.model.fields import Choice, Switch
from soilcap.model.units import SYSTEMS

_ACTIONS = ("vertical", "horizontal_b", "horizontal_l", "moment_b", "moment_l")
COLUMN_KEYS = (
    {name: key for name, key in KEYS.items() if key.section != "size" and name != "exact"}
    | {f"variable_{name}": KEYS[name]._replace(section="variable") for name in _ACTIONS}
    | {"check": Key("", "check", Switch()), "units": Key("", "units", Choice(*SYSTEMS))}
)
_MORE = {"variable_vertical": "qk variable", "vertical": "gk permanent", "shape": "footing_shape"}
_MORE |= {f"{name}_{side}": name[0] + side for name in ("horizontal", "moment") for side in "bl"}
_MORE |= {f"eccentricity_{side}": f"e{side} e_{side}" for side in "bl"}
VOCABULARY = Vocabulary(
    {key: f"{SYMBOLS.get(key, '')} {_MORE.get(key, '')}" for key in COLUMN_KEYS},
    "shape,width,depth,friction_angle,unit_weight",
)
# Symbols with several usual meanings, which would be unsafe to pass over in silence.
_DOUBTFUL = {
    "h": "horizontal_b",
    "m": "moment_b",
    "e": "eccentricity_b",
    "q": "surcharge, pressure or variable_vertical",
    "p": "vertical or pressure",
    "n": "vertical or porosity",
    "g": "vertical",
}
_NEEDED = (
    ("shape",),
    ("width",),
    ("unit_weight", "porosity"),
    ("friction_angle", "undrained_strength"),
)


def sentence(text: str) -> str:
    return text if text.endswith(("?", ".")) else f"{text}."


def names_in(data: Mapping[str, Any]) -> set[str]:
    """The flat names of the keys that a document gives."""
    found = set()
    for section, tables in data.items():
        for table in tables if isinstance(tables, list) else [tables]:
            own = "soil" if section == "layer" else section
            keys = table if isinstance(table, dict) else ()
            found |= {name for name, key in KEYS.items() if key.section == own and key.name in keys}
    return found


def check_columns(table: Table, names: Collection[str], flags: Collection[str]) -> None:
    """Refuse a table of which no row could be a case; `names` are all the keys given anywhere."""
    for column in table.columns:
        symbol = squeezed(column.header.split("[")[0].split("(")[0])
        if not column.key and symbol in _DOUBTFUL:
            table.warnings.append(
                f"{table.name}: column {quote(column.header)} is not used. "
                f"If it is {_DOUBTFUL[symbol]}, name it so."
            )
        if column.key and column.key in flags:
            table.warnings.append(
                f"{table.name}: {flag_name(column.key)} only fills the empty cells of column "
                f"{quote(column.header)}."
            )
    for choices in _NEEDED:
        if not any(key in names for key in choices):
            raise InputError(
                f"{table.name}: has no column {' or '.join(choices)}. Add one, or give it for "
                f"all rows with {flag_name(choices[0])} or a TOML file."
            )
