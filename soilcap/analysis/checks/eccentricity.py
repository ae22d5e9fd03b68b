"""How far from the centre the resultant may lie."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from soilcap.analysis.checks.arrangements import PERMANENT, Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.core.arrays import ZERO, Array, array, where
from soilcap.core.utilisation import UNBOUNDED
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.footing import Base, Forces, offset, resultant
from soilcap.mechanics.limit_states import Combination, lightened, overturned


def eccentricity(base: Base, forces: Forces, k: Combination, w: Working) -> Array:
    """Unfactored, within the kern. Else within B/3, or 0.6 of the radius (EN 1997-1, 6.5.4).

    Approach 2* follows the German annex, whose limit is the ellipse (e_b/B)² + (e_l/L)² = 1/9.
    """
    x, y = (e / side for e, side in zip(forces.eccentricities, base[1:3], strict=True))
    if base.shape == "circle":
        formula = f"sqrt(e_b^2 + e_l^2)/({'B/8' if k.is_global else '0.3*B'})"
        used = offset(base, forces) / (0.25 if k.is_global else 0.6)
    elif k.is_global:
        formula, used = "6*e_b/B" + " + 6*e_l/L" * (base.shape != "strip"), 6 * (x + y)
    elif base.shape == "strip":
        formula, used = "3*e_b/B", 3 * x
    elif k.on_effects:
        formula, used = "3*sqrt((e_b/B)^2 + (e_l/L)^2)", 3 * np.hypot(x, y)
    else:
        formula, used = "max(3*e_b/B, 3*e_l/L)", 3 * np.maximum(x, y)
    unheld = overturned(base, forces) & (forces.vertical <= 1e-9)
    used = where(unheld, UNBOUNDED, np.minimum(used, UNBOUNDED))
    return w.step("U", w.pick(used < UNBOUNDED, formula, ""), used, meaning="utilisation")


class Eccentricity(Verification):
    name, dimension = "eccentricity", "number"

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        yield from (cls(design, k) for k in design.combinations)
        for part in design.parts:
            moments = part.load.moment_b, part.load.moment_l
            if part.load.kind == "variable" and any(m is not None for m in moments):
                alone = resultant(
                    [(1.0, design.permanent), (1.0, part.forces._replace(vertical=ZERO))]
                )
                tied = (part.forces.vertical > 0) & (np.hypot(*part.forces[3:]) > 0)
                text = (
                    f'the moment of "{part.name}" acts only with its vertical force; alone, it '
                    "would leave the kern. If it is wind, give its horizontal force "
                    "or a [[load]] of its own"
                )
                w.warn(
                    "tied-moment",
                    tied & (eccentricity(design.base, alone, PERMANENT, SILENT) > 1),
                    text,
                )
        if design.combinations[0].on_effects:
            factored, text = design.cases.case.is_factored, "the kern under the permanent load"
            w.note(
                "no-kern",
                factored,
                f"{text} is not checked: design loads do not tell it",
                "omission",
            )
            yield from [] if factored else [cls(design, qualifier="permanent")]

    def compute(self, shares: Array, w: Working) -> Outcome:
        forces = lightened(self.design.acting(self.k, shares), self.design.uplift)
        return Outcome(eccentricity(self.design.base, forces, self.k, w), forces=forces)

    def shown(self, found: Outcome) -> tuple[Array | None, Array | None, str]:
        """The resultant's distance from the centre, and how far it may go in that direction."""
        assert found.forces
        if found.utilisation >= UNBOUNDED:
            return None, None, "length"
        e, along_b = np.hypot(*found.forces.eccentricities), self.design.base.width / 100
        probe = eccentricity(self.design.base, Forces(array(1), moment_b=along_b), self.k, SILENT)
        return e, e / found.utilisation if e else along_b / probe, "length"

    def factors(self, shares: Array) -> dict[str, float]:
        return {} if self.k.on_effects else super().factors(shares)
