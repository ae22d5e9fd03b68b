"""`--vary`: one document as many, with some keys running through ranges or lists."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple, cast

from soilcap.cases.case import Layer, Load, Varied
from soilcap.cases.fields import Kind, Quantity, Reading, Span, kind_of, values_in
from soilcap.core.errors import InputError, quote, sentence, suggest
from soilcap.core.units import parse_unit, split_value
from soilcap.inputs.cases import Loaded, Loader, Request, shape_in
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import KEYS, as_written, flat_keys, listed, place_of, with_key
from soilcap.inputs.messages import KEY_FOR, Speaker, flag_name

MOST_CASES = 100_000


_OWN = {
    "layer": [*flat_keys({"soil": Layer}), "thickness"],
    "load": [*flat_keys({"load": Load}), "psi0"],
}


class Axis(NamedTuple):
    name: str
    key: str
    table: str | None  # a layer's or load's name, or "layer2"
    values: list[str]

    @property
    def section(self) -> str:
        return "layer" if self.key in _OWN["layer"] else "load"

    @property
    def kind(self) -> Kind:
        own = self.table and kind_of(Layer if self.section == "layer" else Load, self.key)
        return own or KEYS[self.key].kind


def _values(text: str) -> list[str]:
    if ":" not in text:
        return [part.strip() for part in text.split(",")]
    parts = [split_value(part) for part in text.split(":")]
    unit = next((own for _, own in parts if own), "")
    if any(own and parse_unit(own) != parse_unit(unit) for _, own in parts):
        raise ValueError("mixes units. Give the start, stop and step in one")
    span = Span(Quantity("number", -1e12, 1e12), MOST_CASES).read([x for x, _ in parts], Reading())
    return [f"{value:.12g} {unit}".strip() for value in values_in(span)]


def _axis(spec: str, flags: Collection[str]) -> Axis:
    name, equals, text = spec.partition("=")
    layer, _, key = name.strip().rpartition(".")
    key = key.lstrip("-").replace("-", "_").lower()
    key = KEY_FOR.get(key, key)
    known = [*_OWN["layer"], *_OWN["load"]] if layer else flags
    try:
        if not equals:
            raise ValueError("has no values. Write it like width=1:4:0.25, or width=1,2,4")
        if key == "thickness" and not layer:
            raise ValueError("names no layer. Write it like layer1.thickness=1:4:0.5")
        if key not in known:
            raise ValueError(f"names no key that can vary. {suggest(key, known)}")
        return Axis(f"{layer}.{key}" if layer else key, key, layer or None, _values(text))
    except ValueError as error:
        raise InputError(sentence(f"--vary {quote(spec)} {error}")) from None


def _index(document: Document, axis: Axis) -> int:
    kind, wanted = axis.section, axis.table or ""
    tables = listed(document.data.get(kind, []))
    number = re.fullmatch(rf"(?:{kind})? ?(\d{{1,4}})", wanted)
    found = [i for i, x in enumerate(tables) if isinstance(x, dict) and x.get("name") == wanted]
    if not found and number and 0 < int(number[1]) <= len(tables):
        found = [int(number[1]) - 1]
    if len(found) != 1 or not isinstance(tables[found[0]], dict):
        raise InputError(
            f"{document.source or 'the case'}: has no single [[{kind}]] {quote(wanted)} for "
            f"--vary. Use a {kind}'s name, or {kind}1, {kind}2 and so on."
        )
    return found[0]


class Sweep:
    def __init__(
        self, specs: Sequence[str], request: Request, read: Loader, fixed: Collection[str]
    ) -> None:
        """`fixed` are the keys that mean nothing to this command."""
        free = [key for key in KEYS if key not in (*fixed, "exact", "drainage")]
        self.axes, self.read = [_axis(spec, free) for spec in specs], read
        names = [axis.name for axis in self.axes]
        for name in names:
            if names.count(name) > 1:
                raise InputError(f"--vary names {name} twice. Give it once.")
        if (count := math.prod(len(axis.values) for axis in self.axes)) > MOST_CASES:
            raise InputError(
                f"--vary makes {count:,} cases; the limit is {MOST_CASES:,}. Take larger steps, "
                "or use `soilcap batch`."
            )
        if request.shape and "shape" in names:
            raise InputError("--vary shape needs a command for any shape. Use `soilcap compare`.")
        said = {key: f"--vary {key} =" if key in names else flag_name(key) for key in KEYS}
        self.request = request._replace(names=said)

    def points(self) -> Iterator[tuple[str, ...]]:
        """The last key runs fastest."""
        return product(*(axis.values for axis in self.axes))

    def placed(self, error: InputError, document: Document, point: Sequence[str]) -> InputError:
        """With the point named, unless the fault is the same at both ends of the sweep."""
        ends = [[axis.values[i] for axis in self.axes] for i in (0, -1)]
        if all(self._fault(document, end) == str(error) for end in ends):
            return error
        at = ", ".join(f"{axis.name} = {x}" for axis, x in zip(self.axes, point, strict=True))
        return InputError(f"at {at}: {error}")

    def _fault(self, document: Document, point: Sequence[str]) -> str | None:
        try:
            self.load(document, point)
        except InputError as error:
            return str(error)
        return None

    def load(self, document: Document, point: Sequence[str]) -> tuple[Loaded, tuple[Varied, ...]]:
        flags, data = dict(self.request.flags), dict(document.data)
        for axis, value in zip(self.axes, point, strict=True):
            if axis.table is None:
                flags[axis.key] = value
                continue
            index, system = _index(document, axis), Speaker(document).system()
            strip = (flags.get("shape") or self.request.shape or shape_in(data)) == "strip"
            own = as_written(
                value, axis.kind, Reading(self.request.system or system, strip), system
            )
            tables = data[axis.section] = listed(data[axis.section])
            tables[index] = with_key(tables[index], axis.key, own)
        loaded = self.read(document._replace(data=data), self.request._replace(flags=flags))
        return loaded, tuple(_varied(axis, loaded, document) for axis in self.axes)


def _varied(axis: Axis, loaded: Loaded, document: Document) -> Varied:
    case, value = loaded.case, cast(Any, loaded.case)
    own = axis.table and (axis.section, _index(document, axis), axis.key)
    for part in own or place_of(loaded.data, axis.key):
        value = value[part] if isinstance(part, int) else getattr(value, part)
    kind, reading = axis.kind, Reading("si", case.footing.shape == "strip")
    value = str(value).lower() if isinstance(value, bool) else value
    return Varied(
        axis.name, value, kind.dimension_in(reading) if isinstance(kind, Quantity) else ""
    )
