"""A document and flags to a validated case."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from soilcap.cases.case import LOAD_KINDS, MAX_LAYERS, MAX_LOADS, Analysis, Case, Origin
from soilcap.cases.case_set import CaseSet
from soilcap.cases.cautions import cautions
from soilcap.cases.consistency import enforce, key_rules, number_rules
from soilcap.cases.design_keys import Size
from soilcap.cases.fields import Quantity, Reading
from soilcap.core.errors import Fault, Place
from soilcap.core.units import System, is_in_kips, unit_name
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import KEYS, as_written, listed, override, place_of, typed_as
from soilcap.inputs.messages import Speaker, flag_name


class Request(NamedTuple):
    """What the command line adds to a document."""

    flags: Mapping[str, Any] = {}
    system: System | None = None  # of bare numbers in flags, and of tables
    shape: str | None = None  # that the command supplies
    methods: Sequence[str] = ()
    names: Mapping[str, str] | None = None  # of the flags in messages, if not `--key`
    unquoted: Sequence[str] = ()  # flags whose values are stand-ins, which no message shows


class Loaded(NamedTuple):
    case: Case
    data: dict[str, Any]  # the document with the flags in it, for --save
    speaker: Speaker


Loader = Callable[[Document, Request], Loaded]


def shape_in(data: Mapping[str, Any]) -> Any:
    footing = data.get("footing")
    shape = footing.get("shape") if isinstance(footing, dict) else None
    return shape.strip().lower() if isinstance(shape, str) else shape


def _speaker(document: Document, request: Request, data: dict[str, Any]) -> Speaker:
    """`data` is the document's, with or without the flags in it."""
    names: dict[Place, str] = {("analysis", "methods"): "--method"} if request.methods else {}
    for key in [*reversed(KEYS)] * (not document.source and not document.data) + [*request.flags]:
        name = flag_name(key) if request.names is None else request.names.get(key, key)
        value = None if key in request.unquoted else request.flags.get(key)
        names[place_of(data, key)] = typed_as(name, value)
    return Speaker(document._replace(data=data), names)


def _merged(document: Document, request: Request, file_system: System) -> dict[str, Any]:
    data, stated = document.data, shape_in(document.data)
    if request.shape and stated not in (None, request.shape):
        cure = f"Use `soilcap compare`, which takes any shape, or make it a {request.shape}"
        raise Fault(("footing", "shape"), f"is not a {request.shape}. {cure}")
    flags = dict(request.flags)
    if request.shape and stated is None:
        footing = data.get("footing", {})
        if isinstance(footing, dict):
            data = data | {"footing": {"shape": request.shape} | footing}
    shape = shape_in({"footing": flags}) or shape_in(data)
    reading = Reading(request.system or file_system, shape == "strip")
    if "shape" in flags and (stated == "strip") != (shape == "strip") and stated:
        _refuse_stale_loads(data, flags)
    values = {k: as_written(v, KEYS[k].kind, reading, file_system) for k, v in flags.items()}
    data = override({"footing": {}} | data, values)
    if request.methods and isinstance(analysis := data.get("analysis", {}), dict):
        data["analysis"] = analysis | {"methods": list(request.methods)}
    return data


def _refuse_stale_loads(data: Mapping[str, Any], flags: Mapping[str, Any]) -> None:
    """A strip's loads are per metre, so they do not carry over to or from another shape."""
    given = {place_of(data, "vertical" if key == "pressure" else key) for key in flags}
    for index, load in enumerate(listed(data.get("load", []))):
        for key in load if isinstance(load, dict) else ():
            along = key in KEYS and getattr(KEYS[key].kind, "along_strip", False)
            if along and ("load", index, key) not in given:
                name = f"{load['kind']}_{key}" if load.get("kind") in LOAD_KINDS[1:] else key
                cure = f"a strip's loads are per unit length. Give {flag_name(name)} too"
                raise Fault(
                    ("footing", "shape"), f"changes the meaning of the file's {key}: {cure}"
                )


def _bare_beside_kips(speaker: Speaker, data: Mapping[str, Any], system: System) -> Iterator[str]:
    """Whoever writes 200k seldom means pounds by a bare 50, or metres by a bare width."""
    places: list[tuple[Place, Any, str]] = [
        (("load", i, key), value, kind.dimension)
        for i, load in enumerate(listed(data.get("load", [])))
        for key, value in load.items()
        if key in KEYS and isinstance(kind := KEYS[key].kind, Quantity)
        if kind.dimension in ("force", "moment")
    ]
    places += [(("footing", "width"), data["footing"].get("width"), "length")] * (system != "us")
    for place, value, dimension in places:
        if re.fullmatch(r"[-+\d.eE]+", str(value)) and re.search("[1-9]", str(value)):
            text = f"is read in {unit_name(dimension, system)}, beside values in kips. Add its unit"
            yield speaker.say(place, text)


def read_case(document: Document, request: Request) -> Loaded:
    """Keys, units and ranges; the rules between keys are left to `load`."""
    speaker = _speaker(document, request, document.data)
    file_system = speaker.system(request.system)
    with speaker:
        data = _merged(document, request, file_system)
        lists = {}
        for key, most in (("layer", MAX_LAYERS), ("load", MAX_LOADS)):
            items = data.get(key, [])
            lists[key] = [items] if isinstance(items, dict) else items
            if isinstance(items, list) and len(items) > most:
                raise Fault((), f"has {len(items):,} {key}s; the limit is {most:,}. Merge some")
    speaker = _speaker(document, request, data)
    reading = Reading(file_system, shape_in(data) == "strip")
    case = speaker.validate(Case, data | lists | {"units": "si"}, reading)
    kips = request.system in (None, "us") and any(is_in_kips(x) for _, x in speaker.texts())
    said = (
        *document.warnings,
        *speaker.doubts(),
        *(_bare_beside_kips(speaker, data, file_system) if kips else ()),
    )
    case._origin = Origin(document.source, request.system or file_system, said, kips)
    return Loaded(case, {"units": file_system} | data, speaker)


def load(document: Document, request: Request) -> Loaded:
    return _checked(read_case(document, request))


def load_for_settlement(document: Document, request: Request) -> Loaded:
    """Where the ground has a stiffness, it needs no strength."""
    loaded = read_case(document, request)
    return _checked(loaded, strength=not any(x.has_stiffness for x in loaded.case.layers))


def _checked(loaded: Loaded, any_width: bool = False, strength: bool = True) -> Loaded:
    case, speaker = loaded.case, loaded.speaker
    with speaker:
        enforce(key_rules(case))
        enforce(number_rules(cases := CaseSet(case), strength, any_width))
    odd = [(at, text) for odd, at, text in cautions(cases) if odd and (at or not any_width)]
    said = [speaker.say(at, text) for at, text in odd[:20]]
    case._origin = replace(case.origin, warnings=(*case.origin.warnings, *said))
    return loaded


def _stated(document: Document, request: Request) -> set[str]:
    """The footing's keys in the file, and every flag."""
    footing = document.data.get("footing")
    return {*(footing if isinstance(footing, dict) else ()), *request.flags}


def check_shared(document: Document, request: Request) -> tuple[Analysis, int]:
    """For `batch`: the keys and ranges of what its rows share; their analysis and layer count."""
    stated = _stated(document, request)
    stand_ins = {k: x for k, x in (("shape", "square"), ("width", "1 m")) if k not in stated}
    if "shape" in stand_ins and (
        "load" in document.data
        or any(getattr(KEYS[key].kind, "along_strip", False) for key in request.flags)
    ):
        # Whether the shared loads are per metre depends on each row.
        document = document._replace(data={k: x for k, x in document.data.items() if k != "load"})
        flags = {key: x for key, x in request.flags.items() if KEYS[key].section != "load"}
        request = request._replace(flags=flags)
    case = read_case(document, request._replace(flags={**stand_ins, **request.flags})).case
    return case.analysis, len(case.layers)


def load_unsized(document: Document, request: Request) -> Loaded:
    """For `size`: the case with a stand-in width, and a rectangle's ratio in its `size` table."""
    stated = _stated(document, request)
    trial = request._replace(
        flags={"width": "1 m", **request.flags} if "width" not in stated else request.flags
    )
    case, data, speaker = read_case(document, trial)
    ratio, sides = case.size.ratio if case.size else None, case.footing
    if sides.shape == "rectangle" and not ratio:
        if not {"width", "length"} <= stated:
            raise speaker.error(Fault((), "a rectangle needs the ratio of its sides. Give --ratio"))
        ratio = (sides.length or 0) / sides.width
    elif ratio and sides.shape != "rectangle":
        raise speaker.error(Fault(("size", "ratio"), "is only for a rectangle. Remove it"))
    # So wide that only the rules which hold at any width can be broken.
    footing = sides.model_copy(update={"width": 200.0, "length": ratio and 200 * ratio})
    size = (case.size or Size.model_construct()).model_copy(update={"ratio": ratio})
    if "width" not in stated:
        data["footing"] = {key: value for key, value in data["footing"].items() if key != "width"}
    case = case.model_copy(update={"footing": footing, "size": size})
    return _checked(Loaded(case, data, speaker), any_width=True)
