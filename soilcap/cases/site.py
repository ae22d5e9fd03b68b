"""A site investigation as it was recorded, in kPa and m."""

from dataclasses import dataclass, field
from typing import NamedTuple

MAX_BYTES, MAX_DEPTH, MAX_HOLES = 100_000_000, 1000, 5000


class Stratum(NamedTuple):
    top: float
    base: float
    description: str


class BlowCount(NamedTuple):
    depth: float
    n: float | None  # as recorded
    refusal: bool
    blows: float | None  # N, or the least that it can be
    energy: float | None  # percent


class ConeReading(NamedTuple):
    """What was not measured is NaN."""

    depth: float
    cone_resistance: float
    friction: float
    pore_pressure: float


@dataclass
class Hole:
    name: str
    strata: list[Stratum] = field(default_factory=list)
    spt: list[BlowCount] = field(default_factory=list)
    cone: list[ConeReading] = field(default_factory=list)
    area_ratio: float | None = None  # of the cone
    measured: list[tuple[str, float, float]] = field(
        default_factory=list
    )  # a key, its depth and value
    water: list[float] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def end(self) -> float:
        """Of what was logged or sounded."""
        return max([0.0, *(x.base for x in self.strata), *(x.depth for x in self.cone)])
