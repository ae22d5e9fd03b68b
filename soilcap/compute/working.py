"""The record of a calculation, kept as it runs so that it cannot disagree with the result.

A step's formula is an arithmetic expression over earlier symbols, with `^` for a power. Angles
are radians; `deg(45)` is a constant angle and `rad(phi)` an angle used as a plain number. The
tests recompute every step from its formula.
"""

from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")


class Step(NamedTuple):
    symbol: str
    formula: str  # empty for a given value
    value: float
    dimension: str = "number"
    meaning: str = ""


class Derivation(NamedTuple):
    title: str
    steps: list[Step]


class Working:
    """Collects steps and notes for one case. For arrays use `SILENT`, which keeps nothing."""

    def __init__(self, record: bool = True) -> None:
        self.record = record
        self.steps: list[Step] = []
        self.notes: list[str] = []

    def step(
        self, symbol: str, formula: str, value: T, dimension: str = "number", meaning: str = ""
    ) -> T:
        if self.record:
            number: Any = value
            self.steps.append(Step(symbol, formula, float(number), dimension, meaning))
        return value

    def given(self, symbol: str, value: T, dimension: str, meaning: str) -> T:
        return self.step(symbol, "", value, dimension, meaning)

    def pick(self, condition: Any, then: str, otherwise: str) -> str:
        """The formula of the branch that applies."""
        return then if self.record and condition else otherwise

    def note(self, condition: Any, text: str) -> None:
        if self.record and condition and text not in self.notes:
            self.notes.append(text)

    def fresh(self) -> "Working":
        return Working() if self.record else self


SILENT = Working(record=False)
