"""Validation that words its errors: the file, the key, the value and the cure."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar, cast, get_args

from pydantic import BaseModel, ValidationError

from soilcap.cases.fields import Choice, Reading
from soilcap.core.errors import Fault, InputError, Place, nearest, quote, sentence
from soilcap.core.units import SYSTEMS, System, doubt_about
from soilcap.inputs.documents import Document

M = TypeVar("M", bound=BaseModel)
MOST_SHOWN = 5
_UNKNOWN = ("extra_forbidden", "invalid_key")
# What engineers call things, for the suggestion after an unknown key and for table headers.
SYMBOLS = {
    "width": "b diameter breadth",
    "length": "l",
    "depth": "d df embedment",
    "friction_angle": "phi φ ϕ friction",
    "cohesion": "c",
    "unit_weight": "gamma γ density weight",
    "saturated_unit_weight": "gamma_sat γ_sat gammasat γsat",
    "undrained_strength": "cu su c_u s_u",
    "water_depth": "dw gwl gwt zw water_table water",
    "poisson_ratio": "nu ν",
    "cone_resistance": "qc",
    "spt_n": "n60 spt",
    "compression_index": "cc",
    "recompression_index": "cr",
    "void_ratio": "e0",
    "consolidation_coefficient": "cv",
    "constrained_modulus": "eoed",
    "volume_compressibility": "mv",
    "factor_of_safety": "fs fos",
    "vertical": "v load gk dead_load",
    "variable_vertical": "qk live_load",
    "allowable_pressure": "qa",
}
KEY_FOR = {symbol: key for key, symbols in SYMBOLS.items() for symbol in symbols.split()}


KEY_FOR |= {
    f"{name[0]}{side}": f"{name}_{side}"
    for name in ("horizontal", "moment", "eccentricity")
    for side in "bl"
}


def flag_name(key: str) -> str:
    return "--" + key.replace("_", "-")


def sections_of(model: type[BaseModel]) -> dict[str, type[BaseModel]]:
    found = {}
    for key, field in model.model_fields.items():
        for kind in (field.annotation, *get_args(field.annotation)):
            if isinstance(kind, type) and issubclass(kind, BaseModel):
                found[key] = kind
    return found


class Speaker:
    """Names a place in a document as its author would: by table and key, or by flag."""

    def __init__(self, document: Document, flags: Mapping[Place, str] | None = None) -> None:
        self.document = document
        self.flags = flags or {}  # what to call the places that did not come from the file

    def _lookup(self, place: Place) -> Any:
        value: Any = self.document.data
        for part in place:
            if isinstance(part, int):
                value = value[part] if isinstance(value, list) and part < len(value) else value
            else:
                value = value.get(part) if isinstance(value, dict) else None
        return value

    def _table(self, place: Place) -> str:
        if len(place) < 2 or not isinstance(self._lookup(place[:1]), list):
            return f"[{place[0]}]"
        name = self._lookup((*place[:2], "name"))
        return f"{place[0]} {int(place[1]) + 1}" + (f" ({quote(name)})" if name else "")

    def say(self, place: Place, text: str) -> str:
        source, value = self.document.source, self._lookup(place)
        shown = "" if value is None or isinstance(value, dict | list) else quote(value)
        if place in self.flags:
            subject = self.flags[place]
        elif not place:
            subject = ""
        elif len(place) == 1 and not isinstance(value, dict):
            subject = f"{place[0]} = {shown}" if shown else str(place[0])
        elif len(place) == 1 or isinstance(place[-1], int):
            subject = self._table(place)
        else:
            key = f"{place[-1]} = {shown}" if shown else place[-1]
            subject = f"{self._table(place[:-1])}: {key}"
        said = (subject + text if text.startswith(":") else f"{subject} {text}").strip(": ")
        return f"{source}: {sentence(said)}" if source else sentence(said)

    def texts(self, place: Place = ()) -> Iterator[tuple[Place, str]]:
        """Each value that is written as text, but for names."""
        value = self._lookup(place)
        if isinstance(value, str) and place[-1] not in ("name", "title"):
            yield place, value
        elif isinstance(value, dict | list) and place != ("job",):
            for key in value if isinstance(value, dict) else range(min(len(value), 1000)):
                yield from self.texts((*place, key))

    def doubts(self) -> list[str]:
        found = ((place, doubt_about(text)) for place, text in self.texts())
        return [self.say(place, doubt) for place, doubt in found if doubt][:MOST_SHOWN]

    def error(self, fault: Fault) -> InputError:
        return InputError(self.say(fault.place, fault.text))

    def __enter__(self) -> None:
        """Within `with speaker:`, a `Fault` becomes an `InputError` that names its place."""

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        if isinstance(error, Fault):
            raise self.error(error) from None

    def system(self, asked: System | None = None) -> System:
        """The units of the document's bare numbers. With flags alone, those that are `asked`."""
        if asked and not self.document.data:
            return asked
        try:
            word = Choice(*SYSTEMS).read(self.document.data.get("units", "si"), Reading())
        except ValueError as error:
            raise InputError(self.say(("units",), str(error))) from None
        return cast(System, word)

    def validate(self, model: type[M], data: dict[str, Any], reading: Reading, at: Place = ()) -> M:
        try:
            return model.model_validate(data, context=reading)
        except ValidationError as failure:
            errors = failure.errors(include_url=False, include_input=False)
        # A misspelt key also shows as a missing one, which would only confuse.
        if any(error["type"] in _UNKNOWN for error in errors):
            errors = [error for error in errors if error["type"] != "missing"]
        lines = [self._describe(model, error, at) for error in errors[:MOST_SHOWN]]
        raise InputError("\n".join(dict.fromkeys(lines)))

    def _describe(self, model: type[BaseModel], error: Any, at: Place) -> str:
        place, kind = (*at, *error["loc"]), error["type"]
        if kind in _UNKNOWN:
            key = str(place[-1])
            cure = _unknown_key_cure(model, error["loc"][:-1], key)
            return self.say(place[:-1], f": unknown key {quote(key)}. {cure}")
        if kind == "missing":
            return self.say(place, "is missing" + ("" if place in self.flags else ". Add it"))
        if kind == "value_error":
            return self.say(place, str(error["ctx"]["error"]))
        many = kind == "tuple_type" or isinstance(place[-1], int)
        header = f"[[{place[0]}]]" if many else f"[{place[0]}]"
        return self.say(place[:1], f"must be a table. Write {header} on a line above its keys")


def _unknown_key_cure(model: type[BaseModel], table: Place, key: str) -> str:
    sections = sections_of(model)
    keys = list((sections[str(table[0])] if table else model).model_fields)
    meant = KEY_FOR.get(key.lower(), key) if table or not sections else key
    if meant in keys:
        return f'Did you mean "{meant}"?'
    homes = [name for name, section in sections.items() if meant in section.model_fields]
    if homes:
        named = "It" if meant == key else f'As "{meant}", it'
        return f"{named} belongs under {' or '.join(f'[{home}]' for home in homes[:2])}."
    if table and meant in model.model_fields and meant not in sections:
        return "It belongs at the top of the file, above the first table."
    if not table and key in ("plate", "reaction") and sections:
        return "This is a load test: give it to `soilcap plate-test`."
    near = nearest(key, keys)
    return f'Did you mean "{near}"?' if near else f"The keys here are: {', '.join(keys)}."
