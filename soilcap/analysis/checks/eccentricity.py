"""How far from the centre the resultant may lie."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.core.arrays import Array, where
from soilcap.core.utilisation import UNBOUNDED
from soilcap.core.working import Working
from soilcap.mechanics.footing import Base, Forces, offset
from soilcap.mechanics.limit_states import lightened, overturned


def eccentricity(base: Base, forces: Forces, kern: bool, w: Working) -> Array:
    """Within the kern; or within B/3, or 0.6 of the radius (EN 1997-1, 6.5.4)."""
    e_b, e_l = forces.eccentricities
    if base.shape == "circle":
        formula = f"sqrt(e_b^2 + e_l^2)/({'B/8' if kern else '0.3*B'})"
        used = offset(base, forces) / (0.25 if kern else 0.6)
    elif kern:
        formula = "6*e_b/B" + " + 6*e_l/L" * (base.shape != "strip")
        used = 6 * (e_b / base.width + e_l / base.length)
    else:
        formula = "3*e_b/B" if base.shape == "strip" else "max(3*e_b/B, 3*e_l/L)"
        used = 1.5 * offset(base, forces)
    unheld = overturned(base, forces) & (forces.vertical <= 1e-9)
    used = where(unheld, UNBOUNDED, np.minimum(used, UNBOUNDED))
    return w.step("U", w.pick(used < UNBOUNDED, formula, ""), used, meaning="utilisation")


class Eccentricity(Verification):
    name, dimension = "eccentricity", "number"

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        return (cls(design, k) for k in design.combinations)

    def compute(self, harmful: Array, w: Working) -> Outcome:
        forces = lightened(self.design.acting(self.k, harmful), self.design.uplift)
        return Outcome(eccentricity(self.design.base, forces, self.k.is_global, w), forces=forces)

    def factors(self, harmful: Array) -> dict[str, float]:
        return {} if self.k.on_effects else super().factors(harmful)
