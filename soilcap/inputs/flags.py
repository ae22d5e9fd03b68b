"""A case's keys as flat names, for flags, table columns and keyword arguments."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from soilcap.errors import Fault, Place, quote
from soilcap.model.case import Analysis, Footing, Ground, Layer, Load
from soilcap.model.design import Size
from soilcap.model.fields import Kind, Many, Quantity, Reading, Section, kind_of
from soilcap.model.units import System, split_value, unit_name


class Key(NamedTuple):
    section: str
    name: str
    kind: Kind


def flat_keys(sections: Mapping[str, type[Section]]) -> dict[str, Key]:
    """Only keys with a help text have a flat name."""
    found = {}
    for section, model in sections.items():
        for name in model.model_fields:
            if (kind := kind_of(model, name)) and kind.help:
                own = (section, name) == ("footing", "unit_weight")
                found["footing_unit_weight" if own else name] = Key(section, name, kind)
    return found


KEYS = flat_keys(
    {
        "footing": Footing,
        "soil": Layer,
        "ground": Ground,
        "load": Load,
        "analysis": Analysis,
        "size": Size,
    }
)
# Two ways to give one thing: a flag for one replaces the file's other.
_RIVALS = {
    "vertical": ["pressure"],
    "pressure": ["vertical"],
    "eccentricity_b": ["moment_b"],
    "eccentricity_l": ["moment_l"],
    "moment_b": ["eccentricity_b"],
    "moment_l": ["eccentricity_l"],
    "unit_weight": ["specific_gravity", "porosity"],
    "specific_gravity": ["unit_weight", "saturated_unit_weight"],
    "porosity": ["unit_weight", "saturated_unit_weight"],
}


def as_written(value: Any, kind: Kind, reading: Reading, file_system: System) -> Any:
    """A flag's value as a file in `file_system` would hold it."""
    if isinstance(kind, Many):
        return [as_written(x, kind.item, reading, file_system) for x in kind.items(value)]
    if not isinstance(kind, Quantity) or not isinstance(value, str):
        return value
    try:
        number, unit = split_value(value)
    except ValueError:
        return value  # validation words the complaint
    dimension = kind.dimension_in(reading)
    ours = unit_name(dimension, reading.system)
    if unit:
        return value
    return number if ours == unit_name(dimension, file_system) else f"{number!r} {ours}"


def typed_as(name: str, value: Any) -> str:
    """A flag and its value, for a message."""
    plain = isinstance(value, str) and value.isprintable() and 0 < len(value) < 40
    return name if value is None else f"{name} {value if plain else quote(value)}"


def place_of(data: Mapping[str, Any], name: str) -> Place:
    section, key, _ = KEYS[name]
    if section == "soil" and "layer" in data:
        section = "layer"
    return (section, 0, key) if section in ("layer", "load") else (section, key)


def override(data: dict[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of the document with these flat keys set."""
    data = dict(data)
    for name, value in values.items():
        place = place_of(data, name)
        section, key = str(place[0]), str(place[-1])
        table = data.get(section, {})
        listed = isinstance(table, list) and len(place) == 3
        if listed and len(table) > 1:
            raise Fault(
                place, f"cannot tell which of the file's {section}s it is for. Edit the file"
            )
        table = (table[0] if table else {}) if listed else table
        if not isinstance(table, dict):
            continue  # validation words the complaint
        stale = [rival for rival in _RIVALS.get(name, []) if rival not in values]
        if name == "shape" and value != "rectangle" and "length" not in values:
            stale = ["length"]
        table = {k: v for k, v in table.items() if k not in stale} | {key: value}
        data[section] = [table] if listed else table
    return data
