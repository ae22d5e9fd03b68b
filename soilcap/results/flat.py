"""The typed form of what `stress`, `wall` and `factors` print."""

from typing import Any, NamedTuple, Protocol

from soilcap.cases.fields import to_plain
from soilcap.core.arrays import Array
from soilcap.core.notes import Note
from soilcap.core.working import Derivation
from soilcap.mechanics.elasticity import Stresses
from soilcap.results.envelope import envelope


class StressField(Protocol):
    a: float

    def at(self, x: Array, z: Array) -> Stresses: ...
    def yield_ratio(self, x: Array, z: Array) -> Array | None: ...


class FlatReport(NamedTuple):
    command: str
    source: str | None
    case: Any  # one of the cases above
    body: dict[str, Any]  # the JSON's own keys
    notes: list[Note]
    warnings: tuple[str, ...] = ()
    working: tuple[Derivation, ...] = ()
    field: StressField | None = None

    def to_dict(self) -> dict[str, Any]:
        start = envelope(self.command, self.source, settlement="mm", modulus="MPa", thrust="kN/m")
        return (
            start
            | {"case": to_plain(self.case)}
            | self.body
            | {"notes": to_plain(self.notes), "warnings": list(self.warnings)}
        )
