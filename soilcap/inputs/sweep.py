"""`--vary`: one document as many, with some keys running through ranges or lists."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple, cast

from soilcap.cases.case import Layer, Varied
from soilcap.cases.fields import Kind, Quantity, Reading, Span, kind_of, values_in
from soilcap.core.errors import InputError, quote, sentence, suggest
from soilcap.core.units import parse_unit, split_value
from soilcap.inputs.cases import Loaded, Request, load
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import KEYS, as_written, flat_keys, place_of
from soilcap.inputs.messages import KEY_FOR, Speaker, flag_name

MOST_CASES = 100_000
_VARIABLE = [name for name, key in KEYS.items() if key.section not in ("size", "analysis")]
_VARIABLE += ["factor_of_safety"]


class Axis(NamedTuple):
    name: str
    key: str
    layer: str | None  # its name, or "layer2"
    values: list[str]

    @property
    def kind(self) -> Kind:
        return (kind_of(Layer, self.key) if self.layer else None) or KEYS[self.key].kind


def _values(text: str) -> list[str]:
    if ":" not in text:
        return [part.strip() for part in text.split(",")]
    parts = [split_value(part) for part in text.split(":")]
    unit = next((own for _, own in parts if own), "")
    if any(own and parse_unit(own) != parse_unit(unit) for _, own in parts):
        raise ValueError("mixes units. Give the start, stop and step in one")
    span = Span(Quantity("number", -1e12, 1e12), MOST_CASES).read([x for x, _ in parts], Reading())
    return [f"{value:.12g} {unit}".strip() for value in values_in(span)]


def _axis(spec: str) -> Axis:
    name, equals, text = spec.partition("=")
    layer, _, key = name.strip().rpartition(".")
    key = key.lstrip("-").replace("-", "_").lower()
    key = KEY_FOR.get(key, key)
    known = [*flat_keys({"soil": Layer}), "thickness"] if layer else _VARIABLE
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


def _layer_index(document: Document, wanted: str) -> int:
    layers = document.data.get("layer")
    layers = layers if isinstance(layers, list) else []
    number = re.fullmatch(r"(?:layer)? ?(\d{1,4})", wanted)
    found = [i for i, x in enumerate(layers) if isinstance(x, dict) and x.get("name") == wanted]
    if not found and number and 0 < int(number[1]) <= len(layers):
        found = [int(number[1]) - 1]
    if len(found) != 1 or not isinstance(layers[found[0]], dict):
        raise InputError(
            f"{document.source or 'the case'}: has no single [[layer]] {quote(wanted)} for --vary. "
            "Use a layer's name, or layer1, layer2 and so on."
        )
    return found[0]


class Sweep:
    def __init__(self, specs: Sequence[str], request: Request) -> None:
        self.axes = [_axis(spec) for spec in specs]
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
            if axis.layer is None:
                flags[axis.key] = value
                continue
            index, system = _layer_index(document, axis.layer), Speaker(document).system()
            own = as_written(value, axis.kind, Reading(self.request.system or system), system)
            data["layer"] = [
                layer | {axis.key: own} if i == index else layer
                for i, layer in enumerate(data["layer"])
            ]
        loaded = load(document._replace(data=data), self.request._replace(flags=flags))
        return loaded, tuple(_varied(axis, loaded, document) for axis in self.axes)


def _varied(axis: Axis, loaded: Loaded, document: Document) -> Varied:
    case, value = loaded.case, cast(Any, loaded.case)
    own = axis.layer and ("layer", _layer_index(document, axis.layer), axis.key)
    for part in own or place_of(loaded.data, axis.key):
        value = value[part] if isinstance(part, int) else getattr(value, part)
    kind, reading = axis.kind, Reading("si", case.footing.shape == "strip")
    return Varied(
        axis.name, value, kind.dimension_in(reading) if isinstance(kind, Quantity) else ""
    )
