"""Python's keywords, some of them arrays, as validated sets of cases."""

import math
from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np

from soilcap.cases.case_set import BLOCK, CaseSet
from soilcap.cases.cautions import cautions
from soilcap.cases.consistency import NO_STRENGTH, number_rules, standing_rules
from soilcap.cases.fields import Quantity
from soilcap.core.arrays import Array, anywhere
from soilcap.core.errors import Fault, InputError, quote, suggest
from soilcap.inputs.cases import Loaded, Request, load
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import KEYS, place_of


def _arrays_in(given: Mapping[str, Any]) -> dict[str, Array]:
    arrays = {}
    for key, value in given.items():
        if key not in KEYS:
            raise InputError(f"unknown keyword {quote(key)}. {suggest(key, KEYS)}")
        if isinstance(KEYS[key].kind, Quantity) and not isinstance(value, str | int | float):
            try:
                arrays[key] = np.asarray(value).astype(float, casting="same_kind", copy=False)
            except (TypeError, ValueError):
                raise InputError(f"{key} is not an array of real numbers.") from None
    return arrays


class Entries:
    """The arrays broadcast against each other, and each entry is a case."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.given, arrays = given, _arrays_in(given)
        try:
            self.shape = np.broadcast_shapes(*(x.shape for x in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{key} {x.shape}" for key, x in arrays.items())
            raise InputError(f"the arrays do not broadcast together: {shapes}.") from None
        self.flat = {key: np.broadcast_to(x, self.shape).reshape(-1) for key, x in arrays.items()}
        self.warnings: dict[object, str] = {}

    def _entry(self, index: int) -> Loaded:
        """Through the reader of single cases, which words any complaint."""
        flags = self.given | {key: float(x[index]) for key, x in self.flat.items()}
        position = [int(i) for i in np.unravel_index(index, self.shape)]
        return load(
            Document(f"entry {position}" if position else None, {}), Request(flags, names={})
        )

    def refuse(self, block: slice, mask: Any, text: str) -> None:
        if anywhere(mask):
            raise self._entry(block.start + int(np.argmax(mask))).speaker.error(Fault((), text))

    def blocks(self) -> Iterator[tuple[slice, CaseSet]]:
        for start in range(0, math.prod(self.shape), BLOCK):
            if not start:
                template, data, _ = self._entry(0)
            block = slice(start, start + BLOCK)
            for key, x in self.flat.items():
                if isinstance(kind := KEYS[key].kind, Quantity):
                    self.refuse(block, ~kind.allows(x[block]), f"{key} is out of range")
            cases = CaseSet(template, {place_of(data, k): x[block] for k, x in self.flat.items()})
            self.refuse(block, not cases.case.has_strength, NO_STRENGTH)
            for broken, _, text in chain(number_rules(cases), standing_rules(cases.problem)):
                self.refuse(block, broken, text)
            for odd, place, text in cautions(cases):
                if anywhere(odd) and (place, text) not in self.warnings:
                    speaker = self._entry(start + int(np.argmax(odd))).speaker
                    self.warnings[place, text] = speaker.say(place, text)
            yield block, cases
