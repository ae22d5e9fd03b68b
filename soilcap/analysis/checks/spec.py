"""What a design check declares. Its arrays run over arrangements of the loads, and over cases."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from soilcap.analysis.checks.arrangements import PERMANENT, Design
from soilcap.core.arrays import ALWAYS, NEVER, Array, Mask
from soilcap.core.notes import Note
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.footing import Forces
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import Combination, design_ground, lightened, standing
from soilcap.mechanics.solution import Solution
from soilcap.results.settlement import SettlementPart


class Outcome(NamedTuple):
    utilisation: Array
    effect: Array | None = None
    resistance: Array | None = None
    forces: Forces | None = None  # that set the effective area and the inclination
    run: Run | None = None
    solution: Solution | None = None
    quiet: Any = NEVER  # where to exceed an advisory limit is no cause for alarm


@dataclass
class Verification(ABC):
    """One check, under one combination and in one drainage."""

    name: ClassVar[str]
    dimension: ClassVar[str]  # of its effect and resistance; a strip's forces are per metre
    summed: ClassVar[bool] = True  # its working starts from the sums of the factored actions
    arranged: ClassVar[bool] = True  # it depends on the arrangement of the loads
    design: Design
    k: Combination = PERMANENT
    drainage: str | None = None
    rows: Any = ALWAYS  # the cases to which it applies
    method: Method | None = None
    advisory: bool = False
    qualifier: str = ""  # after its name, where the combination does not tell it from its like

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        """Each one that the cases call for. `w` takes notes on those that cannot be made."""
        for k, (drainage, rows) in product(design.combinations, design.cases.drainages.items()):
            yield cls(design, k, drainage, rows)

    @abstractmethod
    def compute(self, shares: Array, w: Working) -> Outcome:
        """Under these arrangements. `w` takes its notes, and the steps of one case."""

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        """For one case: add its last steps to `w`, and return what comes before them."""
        return []

    def shown(self, found: Outcome) -> tuple[Array | None, Array | None, str]:
        """The effect, the limit and their dimension, as a table sets them side by side."""
        return found.effect, found.resistance, self.unit

    @property
    def unit(self) -> str:
        return (
            self.design.per(self.dimension)
            if self.dimension in ("force", "moment")
            else self.dimension
        )

    def parts(self) -> tuple[SettlementPart, ...]:
        """For one case: what a settlement is made of."""
        return ()

    def refusals(self, found: Outcome) -> list[Note]:
        """What prevents a verdict, in any arrangement."""
        return []

    def factors(self, shares: Array) -> dict[str, float]:
        """Those inside its numbers."""
        found = {}
        for part, share in zip(self.design.parts, shares, strict=True):
            if (kind := part.load.kind) != "design" and not self.k.is_global:
                found[kind if share else f"{kind}_favourable"] = float(
                    part.factor(self.k, np.ceil(share))
                )
        return found


class OnGround(Verification):
    """A check that sets the ground's design strength against the loads."""

    def standing(self, shares: Array) -> tuple[Run, Mask, Forces]:
        """The run, where the footing overturns, and the forces on the soil."""
        design, drainage = self.design, self.drainage or ""
        # On drained soil the uplift lightens the load, and so shifts its resultant further.
        buoyant = design.cases.problem.stands_drained(drainage)
        forces = lightened(design.acting(self.k, shares), design.uplift * buoyant)
        weakened = design.cases.problem._replace(ground=design_ground(design.ground, self.k))
        problem, over = standing(weakened, forces, buoyant)
        return Run(problem, drainage, total=~buoyant), over, forces

    def factors(self, shares: Array) -> dict[str, float]:
        k, resistance = self.k, float(getattr(self.k, self.name))
        if k.is_global:
            return {"factor_of_safety": resistance}
        found = super().factors(shares) | {"friction": k.friction, "cohesion": k.cohesion}
        if self.drainage == "undrained" or self.design.cases.problem.long_term_unknown:
            found["undrained"] = k.undrained
        return found | {"resistance": resistance}
