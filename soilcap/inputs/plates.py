"""A document of load tests, and flags, to a validated case."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from soilcap.cases.fields import Quantity, Reading
from soilcap.cases.plate import (
    MAX_ENTRIES,
    Plate,
    PlateAnalysis,
    PlateCase,
    PlateFile,
    PlateFooting,
    Reaction,
    Unusable,
)
from soilcap.cases.plate_consistency import check_plate, check_tests, checked_footing
from soilcap.cases.plate_readings import outline_of
from soilcap.core.errors import Fault, InputError, Place, quote, suggest
from soilcap.core.units import System
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import Key, as_written, flat_keys, listed, typed_as
from soilcap.inputs.messages import Speaker, flag_name
from soilcap.inputs.readings import LOAD_BESIDE

KEYS: dict[str, Key] = flat_keys({"footing": PlateFooting, "analysis": PlateAnalysis}) | {
    name if name == "dead_load" else f"plate_{name}": key
    for name, key in flat_keys({"plate": Plate}).items()
}
_RIVALS = {"width": "area", "area": "width", "load": "pressure", "pressure": "load"}
_JACKED = (
    "the pressure is not the load over the plate's area, so it is taken for a jack's, and the load "
    "holds. Check the plate's size."
)
_READING = {"width": "length", "load": "force", "settlement": "settlement"}


class PlateRequest(NamedTuple):
    flags: Mapping[str, Any] = {}
    system: System | None = None
    plates: Sequence[str] = ()  # each "WIDTH,LOAD,SETTLEMENT"
    only: Sequence[str] = ()


class LoadedTests(NamedTuple):
    case: PlateCase
    skipped: list[Unusable]
    system: System
    data: dict[str, Any]  # for --save
    warnings: tuple[str, ...]


def _is_strip(footing: Any) -> bool:
    return isinstance(footing, dict) and str(footing.get("shape")).strip().lower() == "strip"


def _flag_plate(text: str, reading: Reading, system: System) -> dict[str, Any]:
    parts = text.split(";" if ";" in text else ",")
    if len(parts) != len(_READING):
        raise InputError(f"--plate {quote(text)} needs WIDTH,LOAD,SETTLEMENT, as in 0.3,30,25.")
    pairs = zip(_READING.items(), parts, strict=True)
    return {key: as_written(x, Quantity(kind, 0, 0), reading, system) for (key, kind), x in pairs}


def _with_flags(
    data: dict[str, Any], request: PlateRequest, system: System
) -> tuple[dict[str, Any], dict[Place, str]]:
    """Plate and footing flags apply to every plate and footing."""
    names: dict[Place, str] = {}
    data = data | {key: listed(data.get(key, [])) for key in ("plate", "reaction", "footing")}
    ours = Reading(request.system or system)
    data["plate"] += [_flag_plate(text, ours, system) for text in request.plates]
    for key in ("plate", "reaction", "footing"):
        if len(data[key]) > MAX_ENTRIES:
            raise Fault((), f"has more than {MAX_ENTRIES} of [[{key}]]. Split it")
    for name, value in request.flags.items():
        if name not in KEYS:
            raise InputError(f"unknown keyword {quote(name)}. {suggest(name, KEYS)}")
        section, key, kind, _ = KEYS[name]
        tables = listed(data.get(section) or ([] if section == "plate" else {}))
        for index, table in enumerate(tables):
            if isinstance(table, dict):
                strip = section == "footing" and _is_strip(table | dict(request.flags))
                kept = {
                    k: v
                    for k, v in table.items()
                    if k != _RIVALS.get(key) or f"{name[: -len(key)]}{k}" in request.flags
                }
                tables[index] = kept | {
                    key: as_written(value, kind, ours._replace(per_length=strip), system)
                }
                place = (section, key) if section == "analysis" else (section, index, key)
                names[place] = typed_as(flag_name(name), value)
        data[section] = tables[0] if section == "analysis" else tables
    return data, names


def _chosen(plates: list[Any], only: Sequence[str]) -> list[tuple[int, str, Any]]:
    found = []
    for index, plate in enumerate(plates):
        name = plate.get("name") if isinstance(plate, dict) else getattr(plate, "name", None)
        found.append((index, f"plate {index + 1}" if name is None else str(name), plate))
    names = [name for _, name, _ in found]
    for name in only:
        if name not in names:
            raise InputError(f"--only {quote(name)} is not a plate. {suggest(name, names)}")
    return [entry for entry in found if not only or entry[1] in only]


def load_tests(document: Document, request: PlateRequest) -> LoadedTests:
    speaker = Speaker(document)
    system = speaker.system(request.system)
    with speaker:
        data, names = _with_flags(document.data, request, system)
    speaker = Speaker(document._replace(data=data), names)
    with speaker:
        return _validated(data, speaker, request, system)


def _plate(entry: Any, speaker: Speaker, reading: Reading, at: Place) -> tuple[Plate, Any, bool]:
    """The plate, its entry, and whether its load had to overrule the pressure beside it."""
    loads = entry.get(LOAD_BESIDE) if isinstance(entry, dict) else None
    entry = {k: x for k, x in entry.items() if k != LOAD_BESIDE} if loads else entry
    plate = speaker.validate(Plate, entry, reading, at)
    if loads:
        own = {k: x for k, x in entry.items() if k != "pressure"} | {"load": loads}
        check_plate(loaded := speaker.validate(Plate, own, reading, at), at)
        pressures = np.array(loaded.load) / outline_of(loaded).area
        if abs(pressures - plate.pressure).max() > 0.03 * pressures.max():
            return loaded, own, True
    check_plate(plate, at)
    return plate, entry, False


def _validated(
    data: dict[str, Any], speaker: Speaker, request: PlateRequest, system: System
) -> LoadedTests:
    reading = Reading(system)
    if {"soil", "layer"} & data.keys() and not data["plate"] + data["reaction"]:
        raise Fault((), "describes a footing's ground, not a load test. Use `soilcap compare`")
    top = speaker.validate(PlateFile, data, reading)
    plates, skipped, kept, doubts = [], [], [], list[str]()
    for index, name, entry in _chosen(data["plate"], request.only):
        if isinstance(entry, Unusable):
            skipped.append(entry)
            continue
        try:
            plate, entry, jacked = _plate(entry, speaker, reading, ("plate", index))
            doubts += [f"{quote(name)}: {_JACKED}"] * jacked
        except (Fault, InputError) as error:
            reason = speaker.error(error) if isinstance(error, Fault) else error
            skipped.append(Unusable(name, str(reason)))
        else:
            plates.append(plate.model_copy(update={"name": name}))
            kept.append(entry | {"name": name})
    if skipped and not plates:
        raise InputError("\n".join(dict.fromkeys(x.reason for x in skipped[:10])))
    reactions = [
        speaker.validate(Reaction, x, reading, ("reaction", i))
        for i, x in enumerate(data["reaction"])
    ]
    footings = []
    for index, entry in enumerate(data["footing"]):
        place = ("footing", index)
        footing = speaker.validate(PlateFooting, entry, Reading(system, _is_strip(entry)), place)
        footings.append(checked_footing(footing, place))
    case = PlateCase(top.title, tuple(plates), tuple(reactions), tuple(footings), top.analysis)
    check_tests(case)
    saved = {key: value for key, value in (data | {"plate": kept}).items() if value != []}
    said = (*speaker.document.warnings, *speaker.doubts(), *doubts)
    return LoadedTests(case, skipped, request.system or system, {"units": system} | saved, said)
