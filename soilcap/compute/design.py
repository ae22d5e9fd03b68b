"""The verifications of a footing. Arrays run over arrangements of the loads, and over cases."""

from typing import NamedTuple

import numpy as np

from soilcap.compute.arrays import ZERO, Array, Mask, array, quotient, where
from soilcap.compute.footing import Base, Forces, offset
from soilcap.compute.ground import Profile
from soilcap.compute.run import Problem, Run
from soilcap.compute.working import Working

# The utilisation where there is no resistance at all; JSON has no infinity.
UNBOUNDED = 1e6
# EN 1997-1, table A.15: the share of the permanent load that may be set against uplift.
HOLDING_DOWN = 0.9


class Combination(NamedTuple):
    """One set of partial factors; under a global factor of safety all but the last two are 1."""

    name: str
    permanent: Array | float
    favourable: Array | float
    variable: Array | float
    friction: float
    cohesion: float
    undrained: float
    bearing: Array | float
    sliding: Array | float

    @property
    def is_global(self) -> bool:
        return self.name == "fs"

    @property
    def on_effects(self) -> bool:
        """Approach 2*: the resistance is found under the unfactored loads."""
        return self.name.endswith("*")


def design_ground(ground: Profile, k: Combination) -> Profile:
    """EN 1997-1, eq. 2.2. The factor on friction divides tan φ."""
    return ground.with_layers(
        [
            layer._replace(
                phi=np.arctan(np.tan(layer.phi) / k.friction) if k.friction != 1 else layer.phi,
                cohesion=layer.cohesion / k.cohesion,
                undrained_strength=layer.undrained_strength / k.undrained,
                gradient=layer.gradient / k.undrained,
            )
            for layer in ground.layers
        ]
    )


def utilisation(effect: Array, resistance: Array) -> Array:
    ratio = quotient(np.maximum(effect, 0), resistance, where(effect > 0, UNBOUNDED, 0.0))
    return np.minimum(ratio, UNBOUNDED)


def uplift_on(base: Base, ground: Profile) -> Array:
    return ground.pore_pressure(base.depth) * base.area


def lightened(forces: Forces, uplift: Array) -> Forces:
    return forces._replace(vertical=np.maximum(forces.vertical - uplift, 0))


def overturned(base: Base, forces: Forces) -> Mask:
    turning = (forces.moment_b != 0) | (forces.moment_l != 0)
    found: Mask = (offset(base, forces) >= 1 - 1e-6) | (turning & (forces.vertical <= 1e-9))
    return found


def standing(base: Base, ground: Profile, forces: Forces, buoyant: Mask) -> tuple[Problem, Mask]:
    """The problem, and where it overturns. There the moments are dropped, to keep it computable."""
    over = overturned(base, forces)
    upright = forces._replace(
        moment_b=where(over, 0.0, forces.moment_b), moment_l=where(over, 0.0, forces.moment_l)
    )
    return Problem(base, ground, upright, buoyant), over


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


def sliding_resistance(run: Run, pressing: Array, w: Working) -> Array:
    """EN 1997-1, eqs. 6.3 and 6.4, with no passive resistance. `pressing` is effective."""
    found, share = ZERO, 1 if run.base.rough else 2 / 3
    for level in run.levels:
        phi, c = level.strength.phi, level.strength.cohesion_at(run.base.depth)
        own = where(level.strength.undrained, run.plan.area * c, pressing * np.tan(share * phi))
        found = where(level.first, own, found)
        if w.record and level.first:
            w.given("phi", phi, "angle", "design friction angle")
            w.given("c", c, "pressure", "design undrained strength")
            friction = "V_eff*tan(phi)" if run.base.rough else "V_eff*tan(2*phi/3)"
            force = "force per length" if run.base.shape == "strip" else "force"
            w.step("R", "A_eff*c" if level.strength.undrained else friction, own, force)
    return found


def central_equivalent(run: Run) -> Problem:
    """The effective area as a footing of its own, under the vertical load alone."""
    base, plan = run.base, run.plan
    shape = "rectangle" if base.shape == "square" and np.any(plan.eccentric) else base.shape
    smaller = base._replace(shape=shape, width=plan.short, length=plan.long)
    return Problem(smaller, run.ground, Forces(array(plan.vertical)), run.problem.buoyant)
