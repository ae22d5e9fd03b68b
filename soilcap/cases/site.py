"""A site investigation as it was recorded, in kPa and m. Depths are below the ground."""

from dataclasses import dataclass, field
from typing import NamedTuple

MAX_BYTES = 100_000_000
MAX_DEPTH = 1000  # m
MAX_HOLES = 5000


class Stratum(NamedTuple):
    """A stratum between two depths, in the words of the log."""

    top: float
    base: float
    description: str


class LoggedStratum(NamedTuple):
    """The same, with the file's codes for it."""

    top: float
    base: float
    description: str
    legend: str = ""  # the code of its hatching, and then what the file says that it stands for
    unit: str = ""  # its geological unit, likewise


class BlowCount(NamedTuple):
    """One standard penetration test."""

    depth: float
    n: float | None  # as recorded
    refusal: bool  # the sampler stopped short of its full drive
    blows: float | None  # N, or the least that it can be
    energy: float | None  # the hammer's energy ratio, in percent


class ConeReading(NamedTuple):
    """One reading of a cone sounding. What was not measured is NaN."""

    depth: float
    cone_resistance: float  # qc
    friction: float  # fs, on the sleeve
    pore_pressure: float  # u2, behind the cone


class Measurement(NamedTuple):
    """The result of a test in the laboratory or the field."""

    key: str  # the layer's key that it measures, such as "unit_weight"
    depth: float
    value: float
    test: str = ""  # such as "field vane"


class Increment(NamedTuple):
    """One step of loading in an oedometer."""

    from_stress: float
    to_stress: float
    compressibility: float  # mv, in m²/kN


class Oedometer(NamedTuple):
    """One specimen's increments of first loading."""

    depth: float
    increments: list[Increment]


@dataclass
class Hole:
    """All that a file records of one borehole, pit or sounding."""

    name: str
    level: float | None = None  # of the ground, above the site's datum
    place: tuple[float, float] | None = None  # its easting and northing
    strata: list[LoggedStratum] = field(default_factory=list)
    remarks: list[tuple[float, str]] = field(default_factory=list)  # of the log, each at a depth
    spt: list[BlowCount] = field(default_factory=list)
    cone: list[ConeReading] = field(default_factory=list)
    area_ratio: float | None = None  # of the cone
    measured: list[Measurement] = field(default_factory=list)
    oedometer: list[Oedometer] = field(default_factory=list)
    unused_tests: list[str] = field(default_factory=list)  # the names of their groups
    water: list[float] = field(default_factory=list)  # each depth at which water was seen
    site_water: float | None = None  # the depth here of the highest water in the other holes
    warnings: list[str] = field(default_factory=list)  # from reading the file

    @property
    def end(self) -> float:
        """The greatest depth that was logged or sounded."""
        logged = [stratum.base for stratum in self.strata]
        sounded = [reading.depth for reading in self.cone]
        return max([0.0, *logged, *sounded])

    @property
    def water_depth(self) -> float | None:
        """The depth of the highest water that was recorded, or else the site's."""
        return min(self.water, default=self.site_water)
