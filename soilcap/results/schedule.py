"""The typed form of what `schedule` prints. All in SI."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from soilcap.cases.case import Case
from soilcap.cases.fields import to_plain
from soilcap.core.notes import Note
from soilcap.results.envelope import envelope, unlisted
from soilcap.results.verdict import CheckReport


@dataclass(frozen=True)
class Worst:
    name: str
    utilisation: float
    case: str


@dataclass(frozen=True)
class Support:
    support: str
    width: float | None  # None if none passes
    length: float | None
    passed: bool
    utilisation: float
    governing: str
    governing_case: str
    settlement: float | None
    warnings: tuple[str, ...]
    checks: tuple[Worst, ...]
    unchecked: tuple[Note, ...]
    _area: float = unlisted()
    _check: Callable[[], CheckReport] = unlisted()  # of the governing case


@dataclass(frozen=True)
class Schedule:
    source: str
    case: Case  # what the supports share
    sized: bool
    supports: tuple[Support, ...]
    read: list[tuple[str, str]]
    notes: tuple[Note, ...]
    warnings: tuple[str, ...]

    def record(self, support: Support) -> dict[str, Any]:
        """A line of `--json`."""
        return envelope("schedule", self.source, settlement="mm") | dict(to_plain(support))
