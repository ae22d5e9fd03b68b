"""What a design check declares. Its arrays run over arrangements of the loads, and over cases."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, ClassVar, NamedTuple, Self

from soilcap.analysis.checks.arrangements import PERMANENT, Design
from soilcap.core.arrays import ALWAYS, Array, Mask
from soilcap.core.notes import Note
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.footing import Forces
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import Combination, design_ground, lightened, standing
from soilcap.mechanics.solution import Solution


class Outcome(NamedTuple):
    utilisation: Array
    effect: Array | None = None
    resistance: Array | None = None
    forces: Forces | None = None  # that set the effective area and the inclination
    run: Run | None = None
    solution: Solution | None = None


@dataclass
class Verification(ABC):
    """One check, under one combination and in one drainage."""

    name: ClassVar[str]
    dimension: ClassVar[str]  # of its effect and resistance; a strip's forces are per metre
    design: Design
    k: Combination = PERMANENT
    drainage: str | None = None
    rows: Any = ALWAYS  # the cases to which it applies
    method: Method | None = None
    advisory: bool = False

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        """Each one that the cases call for. `w` takes notes on those that cannot be made."""
        for k, (drainage, rows) in product(design.combinations, design.cases.drainages.items()):
            yield cls(design, k, drainage, rows)

    @abstractmethod
    def compute(self, harmful: Array, w: Working) -> Outcome:
        """Under these arrangements. `w` takes its notes, and the steps of one case."""

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        """For one case: add its last steps to `w`, and return what comes before them."""
        return []

    def refusals(self, found: Outcome) -> list[Note]:
        """What prevents a verdict, in any arrangement."""
        return []

    def factors(self, harmful: Array) -> dict[str, float]:
        """Those inside its numbers."""
        found = {}
        for part in () if self.k.is_global else self.design.parts:
            kind = "variable" if part.variable else "permanent"
            name = kind if harmful[part.switch] else f"{kind}_favourable"
            found[name] = float(part.factor(self.k, harmful))
        return found


class OnGround(Verification):
    """A check that sets the ground's design strength against the loads."""

    def standing(self, harmful: Array) -> tuple[Run, Mask, Forces]:
        """The run, where the footing overturns, and the forces on the soil."""
        design, drainage = self.design, self.drainage or ""
        # On drained soil the uplift lightens the load, and so shifts its resultant further.
        buoyant = design.cases.problem.stands_drained(drainage)
        forces = lightened(design.acting(self.k, harmful), design.uplift * buoyant)
        weakened = design.cases.problem._replace(ground=design_ground(design.ground, self.k))
        problem, over = standing(weakened, forces, buoyant)
        return Run(problem, drainage), over, forces

    def factors(self, harmful: Array) -> dict[str, float]:
        k, resistance = self.k, float(getattr(self.k, self.name))
        if k.is_global:
            return {"factor_of_safety": resistance}
        found = super().factors(harmful) | {"friction": k.friction, "cohesion": k.cohesion}
        found |= {"undrained": k.undrained} if self.drainage == "undrained" else {}
        return found | {"resistance": resistance}
