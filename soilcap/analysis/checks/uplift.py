"""Floating: the water's pressure on the base against the permanent load."""

from collections.abc import Iterator
from typing import Self

from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.core.arrays import Array
from soilcap.core.utilisation import utilisation
from soilcap.core.working import Working

# EN 1997-1, table A.15: the share of the permanent load that may be set against uplift.
HOLDING_DOWN = 0.9


class Uplift(Verification):
    name, dimension = "uplift", "force"

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        yield cls(design, rows=design.uplift > 0)

    def compute(self, harmful: Array, w: Working) -> Outcome:
        uplift, holding = self.design.uplift, HOLDING_DOWN * self.design.permanent.vertical
        used = w.step(
            "U", f"W/({HOLDING_DOWN}*V_d)", utilisation(uplift, holding), meaning="utilisation"
        )
        return Outcome(used, uplift, holding)

    def factors(self, harmful: Array) -> dict[str, float]:
        return {"permanent": HOLDING_DOWN}
