"""The typed form of what `plate-test` prints. None stands for what the data cannot give."""

from typing import Any, NamedTuple

from soilcap.compute.working import Derivation
from soilcap.model.fields import to_plain
from soilcap.model.plate import PlateCase, Unusable
from soilcap.model.results import envelope


class Point(NamedTuple):
    pressure: float
    settlement: float


class PlateResult(NamedTuple):
    name: str
    width: float
    area: float
    perimeter_area_ratio: float
    correction: float | None
    seating: float | None
    stages: list[Point]  # as recorded
    curve: list[Point]  # first loading, corrected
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
    notes: list[str]


class ReactionResult(NamedTuple):
    settlement: float
    perimeter_shear: float
    developed_pressure: float
    k1: float | None
    k2: float | None
    misfit: float | None


class LimitResult(NamedTuple):
    criterion: str
    settlement: float
    perimeter_shear: float
    developed_pressure: float
    settlement_range: tuple[float, float] | None


class FootingResult(NamedTuple):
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
    notes: list[str]


class PlateReport(NamedTuple):
    source: str | None
    case: PlateCase
    plates: list[PlateResult]
    reactions: list[ReactionResult]
    limits: list[LimitResult]
    footings: list[FootingResult]
    skipped: list[Unusable]
    notes: list[str]
    warnings: list[str]
    working: list[Derivation]

    def to_dict(self) -> dict[str, Any]:
        start = envelope(
            "plate-test",
            self.source,
            settlement="mm",
            modulus="MPa",
            subgrade_modulus="kN/m3",
            perimeter_shear="kN/m",
            k1="mm/kPa",
            k2="m",
        )
        body = {k: to_plain(v) for k, v in self._asdict().items() if k not in ("case", "working")}
        return start | {"case": self.case.to_dict()} | body
