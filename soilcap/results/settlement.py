"""The typed form of what `settle` prints. Settlements are in mm, and all else in SI."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from soilcap.cases.case import Case, Varied
from soilcap.cases.fields import to_plain
from soilcap.core.arrays import Array
from soilcap.core.notes import Note
from soilcap.core.working import Derivation
from soilcap.mechanics.levels import Problem
from soilcap.results.envelope import envelope, unlisted


@dataclass(frozen=True)
class LayerShare:
    name: str
    settlement: float
    share: float  # of the whole


@dataclass(frozen=True)
class SettlementResult:
    method: str
    settlement: float | None  # None without a load
    allowed_pressure: float | None  # gross
    limit_depth: float  # below the base
    layers: tuple[LayerShare, ...]
    notes: tuple[Note, ...]
    _derive: Callable[[], list[Derivation]] = unlisted()


@dataclass(frozen=True)
class Unsettled:
    method: str
    reason: str


class Curves(NamedTuple):
    """Named lines over one axis, for a figure."""

    along: Array
    lines: dict[str, Array]


class SettlementFigures(NamedTuple):
    stresses: Curves  # by depth below the base
    settlements: Curves  # of the ground below each depth, by method
    in_time: Curves | None  # by years


class DesignChart(NamedTuple):
    """Gross pressures by width."""

    limits: Curves  # admissible from failure, and Hruban's
    equal: dict[float, Array]  # for each settlement
    applied: float | None


@dataclass(frozen=True)
class SettlementReport:
    source: str | None
    case: Case
    applied_pressure: float | None
    overburden: float
    results: tuple[SettlementResult, ...]
    skipped: tuple[Unsettled, ...]
    # Those that count: the largest settlement and its method, and the least pressure.
    settlement: float | None
    method: str | None
    allowed_pressure: float | None
    notes: tuple[Note, ...]
    warnings: tuple[str, ...]
    _problem: Problem = unlisted()
    _figures: Callable[[], SettlementFigures] = unlisted()
    _chart: Callable[[], DesignChart] = unlisted()
    varied: tuple[Varied, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        data = envelope("settle", self.source, settlement="mm") | dict(to_plain(self))
        data |= {"case": self.case.to_dict(), "varied": {x.name: x.value for x in self.varied}}
        return {key: value for key, value in data.items() if value or key != "varied"}
