"""The typed form of what `ground` prints. All in SI."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from soilcap.cases.site import Hole
from soilcap.results.envelope import envelope


class Value(NamedTuple):
    number: float
    origin: str


@dataclass
class Proposal:
    """A layer of the case."""

    top: float
    base: float
    name: str
    values: dict[str, Value] = field(default_factory=dict)
    unknown: str = ""  # why it has no strength or stiffness


@dataclass(frozen=True)
class GroundReport:
    source: str
    hole: Hole
    layers: list[Proposal]
    warnings: tuple[str, ...]

    @property
    def water_depth(self) -> float | None:
        return min(self.hole.water, default=None)

    @property
    def case(self) -> dict[str, Any] | None:
        """A case file's keys, but for the footing and its load."""
        if not self.layers:
            return None
        water = {} if self.water_depth is None else {"water_depth": self.water_depth}
        origin = {
            "explored_depth": self.layers[-1].base,
            "derived_from": f"{self.hole.name} of {self.source}"[:150],
        }
        layers = [
            {"name": x.name}
            | ({} if x is self.layers[-1] else {"thickness": round(x.base - x.top, 6)})
            | {key: value.number for key, value in x.values.items()}
            for x in self.layers
        ]
        return {
            "title": f"Ground at {self.hole.name[:100]}",
            "units": "si",
            "ground": water | origin,
            "layer": layers,
        }

    def to_dict(self) -> dict[str, Any]:
        hole = self.hole
        return envelope("ground", self.source) | {
            "hole": hole.name,
            "strata": [x._asdict() for x in hole.strata],
            "spt": [{"depth": x.depth, "n": x.n, "refusal": x.refusal} for x in hole.spt],
            "cone": [{"depth": x.depth, "cone_resistance": x.cone_resistance} for x in hole.cone],
            "water_depth": self.water_depth,
            "case": self.case,
            "warnings": list(self.warnings),
        }
