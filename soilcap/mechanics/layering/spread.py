"""Each deeper layer under a 2:1 spread, and when to doubt that.

The spread overrates frictional soil above a weaker layer. The yardstick is a block punched straight
down, with the vertical stress acting on its sides. It only raises a warning.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ALWAYS, INFINITY, NEVER, ZERO, Array, Mask, anywhere, where
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.bearing.eurocode import EC7
from soilcap.mechanics.bearing.spec import Formula
from soilcap.mechanics.levels import Level, Run
from soilcap.mechanics.solution import Candidate
from soilcap.mechanics.uniform_soil import UniformSoil

OVERRATED = (
    "the 2:1 spread can overrate failure severalfold above a weaker layer; --bounds checks it"
)


class Trial(NamedTuple):
    """One way in which one layer may limit the pressure."""

    level: Level
    applies: Mask
    soil: UniformSoil
    scale: Array  # on that soil's net pressure
    shear: Array | None = None  # along the sides of a block that punches through

    def net(self, gross: Array) -> Array:
        """At the base, from a formula's gross pressure on that soil."""
        sides = ZERO if self.shear is None else self.soil.plan.perimeter_ratio * self.shear
        return (gross - self.soil.p0) * self.scale + sides


@lru_cache(maxsize=2)
def _trials(run: Run) -> list[Trial]:
    """The base, each deeper layer under a 2:1 spread, and punching through undrained soil."""
    found, shear, plan = [], ZERO, run.plan
    clay_above = ALWAYS
    for level in run.levels:
        if anywhere(level.own):
            wide = run.uniform(level, plan.widened(level.drop), level.drop)
            found.append(Trial(level, level.own, wide, plan.spread(level.drop)))
        if anywhere(punches := level.own & ~level.first & clay_above):
            narrow = run.uniform(level, plan, level.drop)
            found.append(Trial(level, punches, narrow, ZERO + 1, shear))
        clay_above = clay_above & (level.strength.undrained | ~level.under)
        if np.isfinite(level.layer.bottom):
            thickness, mean = run.crossing(level)
            shear = shear + mean * thickness
    return found


@lru_cache(maxsize=2)
def _punched(run: Run) -> Array:
    """The least net pressure that punches through; infinite where no deeper layer is weaker."""
    plan, least, at_base, shear = run.plan, INFINITY, ZERO, ZERO
    friction_above = NEVER
    for level in run.levels:
        x = run.uniform(level, plan, level.drop)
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


def overrated(run: Run, net: Array) -> Mask:
    return net > _punched(run) if anywhere(run.levels[-1].deeper) else NEVER


def _tried(formula: Formula, run: Run, trial: Trial, w: Working) -> Candidate:
    punches, drop = trial.shear is not None, trial.level.drop
    w.note("punching", punches, "punching through to a deeper layer governs")
    w.note("spread", not punches and drop > 0, "a deeper layer governs, under a 2:1 spread")
    net = where(trial.applies, trial.net(formula(trial.soil, w)), np.inf)
    title, text = ("2:1 spread", "n*(q - p0)") if anywhere(drop) else ("under the base", "q - p0")
    if w.record and punches:
        above = [run.crossing(x) for x in run.levels if x.number < trial.level.number]
        for i, (thickness, mean) in enumerate(above):
            w.given(f"_c{i}", mean, "pressure", "")
            w.given(f"_h{i}", thickness, "length", "")
        terms = " + ".join(f"_c{i}*_h{i}" for i in range(len(above))) * (len(above) <= 30)
        w.step("T", terms, trial.shear, "force per length", "shear through the clay above")
        edge = "2/B_eff" if run.base.shape == "strip" else "(2/B_eff + 2/L_eff)"
        title, text = "punching", f"q - p0 + {edge}*T"
    w.step("q_net", text, net, "pressure", "net pressure at the base")
    return Candidate(trial.level, title, net, w, trial.soil)


def by_spreading(formula: Formula, run: Run, w: Working) -> list[Candidate]:
    return [_tried(formula, run, trial, w.fresh()) for trial in _trials(run)]
