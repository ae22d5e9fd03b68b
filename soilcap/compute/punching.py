"""When to doubt the 2:1 spread, which overrates frictional soil above a weaker layer.

The yardstick is a block punched straight down, with the vertical stress acting on its sides. It
only raises a warning, and is never shown as a result.
"""

from functools import lru_cache

import numpy as np

from soilcap.compute.arrays import INFINITY, ZERO, Array, Mask, anywhere, where
from soilcap.compute.methods.eurocode import EC7
from soilcap.compute.methods.spec import Method
from soilcap.compute.run import Run, Solution
from soilcap.compute.working import SILENT

OVERRATED = (
    "the 2:1 spread can overrate failure severalfold above a weaker layer; "
    "`layered --bounds` checks a strip"
)


@lru_cache(maxsize=2)
def _punched(run: Run) -> Array:
    """The least net pressure that punches through; infinite where no deeper layer is weaker."""
    plan, least, at_base, shear = run.plan, INFINITY, ZERO, ZERO
    friction_above: Mask = np.asarray(False)[()]
    for level in run.levels:
        x = run.setting(level, plan, level.drop)
        net = EC7.pressure(x, SILENT) - x.p0 + plan.perimeter_ratio * shear
        at_base = where(level.first, net, at_base)
        weaker = level.own & friction_above & (net < at_base)
        least = np.minimum(least, where(weaker, net, np.inf))
        friction_above = friction_above | (level.under & (x.phi > 0))
        if np.isfinite(level.layer.bottom):
            thickness, cohesion = run.crossing(level)
            shear = (
                shear + (cohesion + x.tan * run.ground.stress(x.depth + thickness / 2)) * thickness
            )
    return least


def overrated(method: Method, run: Run, solution: Solution) -> Mask:
    if method.layered or not anywhere(run.levels[-1].deeper):
        return np.asarray(False)[()]
    return solution.net > _punched(run)
