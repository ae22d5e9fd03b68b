"""The typed form of what `ground` prints. All in SI."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from soilcap.cases.site import BlowCount, ConeReading, Hole, Stratum
from soilcap.results.envelope import envelope, unlisted

# In characters. A hole's name comes from the file, and may be of any length.
_LONGEST_NAME = 100
_LONGEST_ORIGIN = 150

# How a layer without tests of its own got its values.
BORROWED = "borrowed"
DESCRIBED = "described"


class Value(NamedTuple):
    """A proposed value, with words that say where it comes from."""

    number: float
    origin: str


@dataclass
class Proposal:
    """A proposed layer between two depths. Its values stand under a case file's keys."""

    top: float
    base: float
    name: str
    values: dict[str, Value] = field(default_factory=dict)
    unknown: str = ""  # why it has no strength or stiffness
    inferred: str | None = None  # `BORROWED` or `DESCRIBED`


@dataclass(frozen=True)
class GroundReport:
    """One hole: its records, the layers that are proposed for it, and the doubts about them."""

    source: str
    hole: str  # its name
    warnings: tuple[str, ...]
    _log: Hole = unlisted()
    _layers: list[Proposal] = unlisted()
    _ground: dict[str, Value] = unlisted()  # under the keys of a case's [ground]

    @property
    def strata(self) -> tuple[Stratum, ...]:
        """The strata as they were logged."""
        return tuple(Stratum(each.top, each.base, each.description) for each in self._log.strata)

    @property
    def spt(self) -> tuple[BlowCount, ...]:
        """The standard penetration tests."""
        return tuple(self._log.spt)

    @property
    def cone(self) -> tuple[ConeReading, ...]:
        """The readings of a cone sounding."""
        return tuple(self._log.cone)

    @property
    def water_depth(self) -> float | None:
        """The depth of the highest water that was recorded in it, or else in the other holes."""
        return self._log.water_depth

    @property
    def case(self) -> dict[str, Any] | None:
        """A case file's keys, but for the footing and its load. None if there are no layers."""
        if not self._layers:
            return None
        return {
            "title": f"Ground at {self.hole[:_LONGEST_NAME]}",
            "units": "si",
            "ground": self._ground_keys(),
            "layer": [self._layer_keys(layer) for layer in self._layers],
        }

    def _ground_keys(self) -> dict[str, Any]:
        keys: dict[str, Any] = {key: value.number for key, value in self._ground.items()}
        keys["explored_depth"] = self._layers[-1].base
        keys["derived_from"] = f"{self.hole} of {self.source}"[:_LONGEST_ORIGIN]
        return keys

    def _layer_keys(self, layer: Proposal) -> dict[str, Any]:
        keys: dict[str, Any] = {"name": layer.name}
        if layer is not self._layers[-1]:  # a case's last layer has no end
            keys["thickness"] = round(layer.base - layer.top, 6)
        keys |= {key: value.number for key, value in layer.values.items()}
        if layer.inferred:
            keys["inferred"] = layer.inferred
        return keys

    def to_dict(self) -> dict[str, Any]:
        """The report as `--json` prints it."""
        spt = [{"depth": test.depth, "n": test.n, "refusal": test.refusal} for test in self.spt]
        cone = [
            {"depth": reading.depth, "cone_resistance": reading.cone_resistance}
            for reading in self.cone
        ]
        return envelope("ground", self.source) | {
            "hole": self.hole,
            "strata": [stratum._asdict() for stratum in self.strata],
            "spt": spt,
            "cone": cone,
            "water_depth": self.water_depth,
            "case": self.case,
            "warnings": [str(warning) for warning in self.warnings],
        }
