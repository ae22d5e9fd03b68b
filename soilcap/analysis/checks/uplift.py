"""Floating: water and lifting loads against the weight. UPL of EN 1997-1, 2.4.7.4."""

from collections.abc import Iterator
from typing import Self

from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.checks.balance import Term, balance
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.core.arrays import Array, any_of
from soilcap.core.working import Working
from soilcap.mechanics.limit_states import Combination

# Table A.15: the factors on the permanent load that holds down, and on a variable one that lifts.
UPL = Combination("UPL", favourable=0.9, variable=1.5)


class Uplift(Verification):
    name, dimension, summed = "uplift", "force", False

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        pulled = any_of(x.forces.vertical < 0 for x in design.parts)
        yield cls(design, rows=pulled | (design.uplift > 0))

    def compute(self, shares: Array, w: Working) -> Outcome:
        pairs = zip(self.design.parts, shares, strict=True)
        terms = (Term(part, share, -part.forces.vertical, "", "") for part, share in pairs)
        return balance(UPL, ("W", self.design.uplift), terms, "V", self.unit, w)

    def factors(self, shares: Array) -> dict[str, float]:
        lifts = any(x.load.kind == "variable" and x.forces.vertical < 0 for x in self.design.parts)
        return {"permanent": float(UPL.favourable)} | (
            {"variable": float(UPL.variable)} if lifts else {}
        )
