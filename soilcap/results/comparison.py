"""The typed form of the JSON that the footing commands print. All in SI."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from soilcap.cases.case import DRAINAGES, Case, Varied
from soilcap.cases.fields import SCHEMA, to_plain
from soilcap.core.arrays import Array
from soilcap.core.notes import Note
from soilcap.core.working import Derivation
from soilcap.mechanics.levels import Problem
from soilcap.results.envelope import JSON_UNITS, envelope, unlisted

if TYPE_CHECKING:
    from soilcap.mechanics.collapse.characteristics import Collapse
    from soilcap.mechanics.collapse.upper import Mechanism

KINDS = ("yield", "admissible", "ultimate")


@dataclass(frozen=True)
class Result:
    method: str
    kind: str
    drainage: str
    pressure: float
    net_pressure: float
    overburden: float
    admissible: float | None
    governing_layer: str
    factors: dict[str, float]
    notes: tuple[Note, ...]
    utilisation: float | None
    # Built on demand: most runs never ask to see the working.
    _derive: Callable[[], list[Derivation]] = unlisted()
    error_estimate: float | None = None  # of a numerical method
    ratio_to_exact: float | None = None
    _field: "Collapse | None" = unlisted(default=None)

    def to_dict(self, loaded: bool = True) -> dict[str, Any]:
        data = {key: value for key, value in vars(self).items() if key[0] != "_"}
        if not loaded:
            del data["utilisation"]
        for key in ("error_estimate", "ratio_to_exact"):
            if data[key] is None:
                del data[key]
        return data | {"notes": list(map(str, self.notes))}


@dataclass(frozen=True)
class Skipped:
    method: str
    reason: str
    drainage: str | None = None  # None: in every run


@dataclass(frozen=True)
class LayerLimit:
    name: str
    drainage: str
    pressure: float | None
    critical_depth: float | None


@dataclass(frozen=True)
class Bounds:
    """Gross pressures between which a footing collapses."""

    drainage: str
    lower: float
    upper: float
    overburden: float
    gap: float | None  # of the net pressures, over the lower
    reached: bool  # the gap asked for
    elements: int
    estimate: bool  # a square is bounded as the circle of equal area
    _mechanism: "Mechanism" = unlisted()
    used: float | None = None  # the share of the lower bound that the load takes
    exceeded_by: tuple[str, ...] = ()  # the failure formulas above the upper bound

    def to_dict(self) -> dict[str, Any]:
        return dict(to_plain(self))


@dataclass(frozen=True)
class Allowable:
    pressure: float  # gross
    net_pressure: float
    governed_by: str
    method: str
    drainage: str
    governing_layer: str
    notes: tuple[Note, ...]
    unchecked: tuple[Note, ...]
    creep_pressure: float | None = None  # Hruban's limit, where it is lower and the soil can flow
    _creep_layer: str = unlisted(default="")
    _methods: str = unlisted(default="")  # in words, where settlement governs


@dataclass(frozen=True)
class Report:
    command: str
    source: str | None
    case: Case
    results: tuple[Result, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]
    applied_pressure: float | None
    allowable: Allowable | None
    _no_allowable: str = unlisted()  # the reason
    _problem: Problem = unlisted()
    _applied: dict[str, float] = unlisted()  # in each run: less the water's pressure, when drained
    # Down to a depth, for each outline: depths, and the gross pressure that yields the axis.
    _axis: Callable[[float], dict[str, tuple[Array, Array]]] = unlisted()
    layers: tuple[LayerLimit, ...] | None = None
    summary: dict[str, dict[str, Any]] | None = None
    bounds: tuple[Bounds, ...] = ()
    varied: tuple[Varied, ...] = ()

    @property
    def schema(self) -> int:
        return SCHEMA

    @property
    def units(self) -> dict[str, str]:
        return dict(JSON_UNITS)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        loaded = self.applied_pressure is not None
        data = envelope(self.command, self.source) | {
            "case": self.case.to_dict(),
            "results": [result.to_dict(loaded) for result in self.results],
            "skipped": [dict(vars(skip)) for skip in self.skipped],
            "warnings": list(self.warnings),
            "allowable": to_plain(self.allowable),
        }
        if loaded:
            data["applied_pressure"] = self.applied_pressure
        if self.layers is not None:
            data["layers"] = [dict(vars(layer)) for layer in self.layers]
        if self.summary is not None:
            data["summary"] = self.summary
        if self.varied:
            data["varied"] = {x.name: x.value for x in self.varied}
        if self.bounds:
            weakest = min(self.bounds, key=lambda x: x.lower - x.overburden)
            runs = {x.drainage: x.to_dict() for x in self.bounds}
            data["bounds"] = weakest.to_dict() | dict.fromkeys(DRAINAGES) | runs
        return data
