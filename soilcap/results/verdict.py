"""The typed form of what `check` and `size` print. All in SI."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from soilcap.cases.case import Case, Varied
from soilcap.cases.fields import to_plain
from soilcap.core.notes import Note
from soilcap.core.working import Derivation
from soilcap.mechanics.levels import Problem
from soilcap.results.envelope import envelope, unlisted
from soilcap.results.settlement import DesignChart, SettlementPart
from soilcap.results.unchecked import unchecked_in


@dataclass(frozen=True)
class Check:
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
    notes: tuple[Note, ...]
    _label: str = unlisted()
    _shown: tuple[float | None, float | None, str] = unlisted()  # effect, limit and dimension
    _quiet: bool = unlisted()  # exceeded, but worth only a remark
    _method: str | None = unlisted()
    _derive: Callable[[], list[Derivation]] = unlisted()
    _parts: tuple[SettlementPart, ...] = unlisted()


@dataclass(frozen=True)
class CheckReport:
    command: str
    source: str | None
    case: Case
    checks: tuple[Check, ...]
    notes: tuple[Note, ...]
    warnings: tuple[str, ...]
    reserve: float | None  # the factor on the loads at which the verdict turns
    _problem: Problem = unlisted()
    _chart: Callable[[], DesignChart] | None = unlisted()  # where the settlement is checked
    varied: tuple[Varied, ...] = ()
    # From `size`; None if there is none.
    width: float | None = None
    length: float | None = None
    fails_again_at: float | None = None

    @property
    def governing(self) -> Check:
        return max((x for x in self.checks if not x.advisory), key=lambda x: x.utilisation)

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def passed(self) -> bool:
        return self.governing.passed

    @property
    def unchecked(self) -> tuple[Note, ...]:
        return unchecked_in(self.notes)

    @property
    def _sizing(self) -> dict[str, float | None]:
        keys = ("width", "length", "fails_again_at") if self.command == "size" else ()
        return {key: getattr(self, key) for key in keys}

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        worst = {key: getattr(self.governing, key) for key in ("name", "combination", "drainage")}
        return (
            envelope(self.command, self.source)
            | {"case": self.case.to_dict(), "passed": self.passed, **self._sizing}
            | {"utilisation": self.utilisation, "governing": worst, "reserve": self.reserve}
            | {key: to_plain(getattr(self, key)) for key in ("checks", "notes", "warnings")}
            | {"unchecked": to_plain(self.unchecked)}
            | ({"varied": {x.name: x.value for x in self.varied}} if self.varied else {})
        )
