"""What the design checks share: partial factors, uplift and the overturned base."""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Mask, where
from soilcap.mechanics.footing import Base, Forces, offset
from soilcap.mechanics.ground import Profile, Stratum
from soilcap.mechanics.levels import Problem


class Combination(NamedTuple):
    """One set of partial factors; a global factor of safety has only `bearing` and `sliding`."""

    name: str
    permanent: Array | float = 1
    favourable: Array | float = 1
    variable: Array | float = 1
    friction: float = 1
    cohesion: float = 1
    undrained: float = 1
    bearing: Array | float = 1
    sliding: Array | float = 1
    is_global: bool = False
    on_effects: bool = False  # approach 2*: the resistance is found under the unfactored loads


def design_ground(ground: Profile, k: Combination) -> Profile:
    """EN 1997-1, eq. 2.2. The factor on friction divides tan φ."""

    def weakened(x: Stratum) -> Stratum:
        phi = np.arctan(np.tan(x.phi) / k.friction) if k.friction != 1 else x.phi
        x = x._replace(phi=phi, cohesion=x.cohesion / k.cohesion, gradient=x.gradient / k.undrained)
        return x._replace(undrained_strength=x.undrained_strength / k.undrained)

    return ground.with_layers(list(map(weakened, ground.layers)))


def lightened(forces: Forces, uplift: Array) -> Forces:
    return forces._replace(vertical=np.maximum(forces.vertical - uplift, 0))


def overturned(base: Base, forces: Forces) -> Mask:
    turning = (forces.moment_b != 0) | (forces.moment_l != 0)
    found: Mask = (offset(base, forces) >= 1 - 1e-6) | (turning & (forces.vertical <= 1e-9))
    return found


def standing(problem: Problem, forces: Forces, buoyant: Mask) -> tuple[Problem, Mask]:
    """Under these forces, and where it overturns. There the moments are dropped, to go on."""
    over = overturned(problem.base, forces)
    moment_b, moment_l = (where(over, 0.0, x) for x in forces[3:])
    upright = forces._replace(moment_b=moment_b, moment_l=moment_l)
    return problem._replace(forces=upright, buoyant=buoyant), over
