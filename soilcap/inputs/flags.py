"""A case's keys as flat names, for flags, table columns and keyword arguments."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from soilcap.cases.case import LOAD_KINDS, Analysis, Footing, Ground, Layer, Load
from soilcap.cases.design_keys import Size
from soilcap.cases.fields import Kind, Many, Quantity, Reading, Section, kind_of
from soilcap.core.errors import Fault, Place, quote
from soilcap.core.units import System, split_value, unit_name


class Key(NamedTuple):
    section: str
    name: str
    kind: Kind
    load_kind: str = "permanent"  # of the load that a key of [load] belongs to


def flat_keys(sections: Mapping[str, type[Section]]) -> dict[str, Key]:
    """Only keys with a help text have a flat name."""
    found = {}
    for section, model in sections.items():
        for name in model.model_fields:
            if (kind := kind_of(model, name)) and kind.help:
                own = (section, name) == ("footing", "unit_weight")
                found["footing_unit_weight" if own else name] = Key(section, name, kind)
    return found


KEYS = flat_keys({"footing": Footing, "soil": Layer, "ground": Ground, "load": Load})
KEYS |= flat_keys({"analysis": Analysis, "size": Size})
KEYS |= {
    f"{kind}_{name}": KEYS[name]._replace(load_kind=kind)
    for kind in LOAD_KINDS[1:]
    for name in ("vertical", "horizontal_b", "horizontal_l", "moment_b", "moment_l")
}
# Two ways to give one thing: a flag for one replaces the file's other.
_RIVALS = {
    "vertical": ["pressure"],
    "pressure": ["vertical"],
    "eccentricity_b": ["moment_b"],
    "eccentricity_l": ["moment_l"],
    "moment_b": ["eccentricity_b"],
    "moment_l": ["eccentricity_l"],
    "constrained_modulus": ["volume_compressibility", "mv"],
    "volume_compressibility": ["constrained_modulus", "mv"],
    "unit_weight": ["specific_gravity", "porosity"],
    "specific_gravity": ["unit_weight", "saturated_unit_weight"],
    "porosity": ["unit_weight", "saturated_unit_weight"],
}


def with_key(table: Mapping[str, Any], key: str, value: Any) -> dict[str, Any]:
    """A copy of a layer or load with that key, in place of any other way of giving the same."""
    kept = {name: old for name, old in table.items() if name not in _RIVALS.get(key, [])}
    return kept | {key: value}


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


def listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def meant_tables(data: Mapping[str, Any], name: str) -> list[int]:
    """The layers or loads that a flat key could be for. A force is never of another kind."""
    key = KEYS[name]
    tables = listed(data.get("load" if key.section == "load" else "layer", []))
    kinds = [str(x.get("kind", "permanent")) if isinstance(x, dict) else "" for x in tables]
    alike = [i for i, kind in enumerate(kinds) if kind.strip().lower() == key.load_kind]
    # An eccentricity is no force: it shifts whatever load there is.
    return alike or list(range(len(tables) * name.startswith("eccentricity")))


def place_of(data: Mapping[str, Any], name: str) -> Place:
    section, key, *_ = KEYS[name]
    if section == "load":
        return section, [*meant_tables(data, name), len(listed(data.get(section, [])))][0], key
    return ("layer", 0, key) if section == "soil" and "layer" in data else (section, key)


def override(data: dict[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of the document with these flat keys set."""
    data = dict(data)
    for name in (name for name in KEYS if name in values):
        place, kind = place_of(data, name), KEYS[name].load_kind
        section, index, key = str(place[0]), int(place[1]) if len(place) == 3 else 0, str(place[-1])
        if len(place) == 3 and len(meant_tables(data, name)) > 1:
            text = f"cannot tell which of the file's {section}s it is for. Edit the file"
            raise Fault(place, text)
        given = data.get(section, [])
        tables = listed(given)
        tables += [{} if kind == "permanent" else {"kind": kind}] * (index == len(tables))
        if not isinstance(tables[index], dict):
            continue  # validation words the complaint
        stale = [x for x in _RIVALS.get(key, []) if name.removesuffix(key) + x not in values]
        if name == "shape" and values[name] != "rectangle" and "length" not in values:
            stale = ["length"]
        kept = {k: v for k, v in tables[index].items() if k not in stale}
        tables[index] = kept | {key: values[name]}
        data[section] = (
            tables if len(tables) > 1 or (given and isinstance(given, list)) else tables[0]
        )
    return data
