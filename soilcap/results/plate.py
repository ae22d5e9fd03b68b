"""The typed form of what `plate-test` prints. None stands for what the data cannot give."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from soilcap.cases.fields import to_plain
from soilcap.cases.plate import PlateCase, Unusable
from soilcap.core.arrays import Array
from soilcap.core.notes import Note
from soilcap.core.working import Derivation
from soilcap.mechanics.plate.curves import Curve
from soilcap.results.envelope import envelope, unlisted


class Point(NamedTuple):
    pressure: float
    settlement: float


@dataclass(frozen=True)
class PlateResult:
    name: str
    width: float
    area: float
    perimeter_area_ratio: float
    correction: float | None
    seating: float | None
    stages: tuple[Point, ...]  # as recorded
    curve: tuple[Point, ...]  # first loading, corrected
    subgrade_modulus: float | None
    elastic_modulus: float | None
    rebound: float | None
    ev1: float | None
    ev2: float | None
    ev_ratio: float | None
    ultimate: float | None
    ultimate_criterion: str | None
    criteria: dict[str, float | None]
    extrapolated_ultimate: float | None
    notes: tuple[Note, ...]
    k762: float | None = None
    cbr: float | None = None  # percent
    passed: bool | None = None  # None where nothing is required


@dataclass(frozen=True)
class ReactionResult:
    settlement: float
    perimeter_shear: float
    developed_pressure: float
    k1: float | None
    k2: float | None
    misfit: float | None


@dataclass(frozen=True)
class LimitResult:
    criterion: str
    settlement: float
    perimeter_shear: float
    developed_pressure: float
    settlement_range: tuple[float, float] | None


@dataclass(frozen=True)
class FootingResult:
    name: str
    shape: str | None
    width: float | None
    perimeter_area_ratio: float | None
    pressure: float | None
    limit_pressure: float | None
    settlement: float | None
    allowed_pressure: float | None
    subgrade_modulus: float | None
    inner_subgrade_modulus: float | None
    basis: str | None
    notes: tuple[Note, ...]
    governed_by: str | None = None  # of the allowed pressure


class Drawing(NamedTuple):
    """The lines of one plate's figures."""

    sides: tuple[float, float]
    parabolas: list[Curve]  # behind Ev1 and Ev2
    fitted: Curve | None  # Housel's fit, or else the straight start
    elapsed: Array | None  # minutes, for each reading


@dataclass(frozen=True)
class PlateReport:
    source: str | None
    case: PlateCase
    plates: tuple[PlateResult, ...]
    reactions: tuple[ReactionResult, ...]
    limits: tuple[LimitResult, ...]
    footings: tuple[FootingResult, ...]
    skipped: tuple[Unusable, ...]
    notes: tuple[Note, ...]
    warnings: tuple[str, ...]
    _working: list[Derivation] = unlisted()
    _drawings: Callable[[], list[Drawing]] = unlisted()

    def to_dict(self) -> dict[str, Any]:
        units = {"settlement": "mm", "modulus": "MPa", "subgrade_modulus": "kN/m3"}
        start = envelope(
            "plate-test", self.source, **units, perimeter_shear="kN/m", k1="mm/kPa", k2="m"
        )
        return start | dict(to_plain(self)) | {"case": self.case.to_dict()}
