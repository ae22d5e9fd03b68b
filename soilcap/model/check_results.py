"""The typed form of what `check` and `size` print."""

from collections.abc import Callable
from typing import Any, NamedTuple

from soilcap.compute.working import Derivation
from soilcap.model.case import Case
from soilcap.model.fields import to_plain
from soilcap.model.results import envelope


class Check(NamedTuple):
    name: str
    combination: str
    drainage: str | None
    utilisation: float
    passed: bool
    advisory: bool
    effect: float | None  # with its factors
    resistance: float | None  # likewise
    dimension: str  # of both
    factors: dict[str, float]
    governing_layer: str | None
    notes: list[str]


class CheckReport(NamedTuple):
    command: str
    case: Case
    checks: list[Check]
    notes: list[str]
    derive: Callable[[], list[tuple[Check, list[Derivation]]]]
    sizing: dict[str, Any] | None = None  # width and length, for `size`

    @property
    def governing(self) -> Check:
        return max((x for x in self.checks if not x.advisory), key=lambda x: x.utilisation)

    @property
    def passed(self) -> bool:
        return self.governing.passed

    def to_dict(self) -> dict[str, Any]:
        worst, origin = self.governing, self.case.origin
        return (
            envelope(self.command, origin.source)
            | {"case": self.case.to_dict(), "passed": self.passed}
            | (self.sizing or {})
            | {
                "utilisation": worst.utilisation,
                "governing": {key: getattr(worst, key) for key in Check._fields[:3]},
                "checks": to_plain(self.checks),
                "notes": self.notes,
                "warnings": list(origin.warnings),
            }
        )
