"""Each deeper layer under a 2:1 spread, and when to doubt that.

The spread overrates frictional soil above a weaker layer. The yardstick is a block punched straight
down, with the vertical stress acting on its sides. It only raises a warning.
"""

from functools import lru_cache

import numpy as np

from soilcap.core.arrays import INFINITY, NEVER, ZERO, Array, Mask, anywhere, where
from soilcap.core.notes import Note
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.bearing.caquot import CAQUOT
from soilcap.mechanics.bearing.eurocode import EC7
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.levels import Run, Trial
from soilcap.mechanics.solution import Candidate, Solution, least

OVERRATED = (
    "the 2:1 spread can overrate failure severalfold above a weaker layer; "
    "`layered --bounds` checks a strip"
)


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


def overrated(method: Method, run: Run, solution: Solution) -> Mask:
    if method.layered or not anywhere(run.levels[-1].deeper):
        return NEVER
    return solution.net > _punched(run)


def _try(method: Method, run: Run, trial: Trial, applies: Mask, w: Working) -> Candidate:
    punches, drop = trial.shear is not None, trial.level.drop
    w.note("punching", punches, "punching through to a deeper layer governs")
    w.note("spread", not punches and drop > 0, "a deeper layer governs, under a 2:1 spread")
    net = where(applies, trial.net(method.pressure(trial.soil, w)), np.inf)
    title, formula = (
        ("2:1 spread", "n*(q - p0)") if anywhere(drop) else ("under the base", "q - p0")
    )
    if w.record and punches:
        above = [run.crossing(x) for x in run.levels if x.number < trial.level.number]
        for i, (thickness, mean) in enumerate(above):
            w.given(f"_c{i}", mean, "pressure", "")
            w.given(f"_h{i}", thickness, "length", "")
        terms = " + ".join(f"_c{i}*_h{i}" for i in range(len(above))) * (len(above) <= 30)
        w.step("T", terms, trial.shear, "force per length", "shear through the clay above")
        edge = "2/B_eff" if run.base.shape == "strip" else "(2/B_eff + 2/L_eff)"
        title, formula = "punching", f"q - p0 + {edge}*T"
    w.step("q_net", formula, net, "pressure", "net pressure at the base")
    return Candidate(trial.level, title, net, w, trial.soil)


def by_spreading(method: Method, run: Run, w: Working) -> Solution:
    candidates, beyond = [], []
    for trial in run.trials:
        treats = trial.applies
        for limit in method.soil_limits:
            broken = treats & limit.broken(trial.soil)
            if anywhere(broken):
                beyond.append((trial, broken, limit.reason))
                treats = treats & ~broken
        if anywhere(treats):
            candidates.append(_try(method, run, trial, treats, w.fresh()))
    net = least(candidates)
    if not beyond:
        return Solution(candidates, net)
    # A layer that the method cannot treat must neither govern by Caquot's formula, nor be
    # weaker by it than the value that would be shown.
    bar = np.minimum(net, least([_try(CAQUOT, run, t, t.applies, SILENT) for t in run.trials]))
    skips, several = [], len(run.levels) > 1
    for trial, broken, reason in beyond:
        stand_in = _try(CAQUOT, run, trial, broken, SILENT).net
        governs = broken & ((stand_in <= bar) | (stand_in < net))
        if anywhere(governs):
            name = trial.level.layer.name
            skips.append((governs, f'{reason} in "{name}", which governs' if several else reason))
    names = ", ".join(dict.fromkeys(f'"{trial.level.layer.name}"' for trial, _, _ in beyond))
    note = Note("untreated", f"cannot treat {names}; stronger by caquot")
    return Solution(candidates, net, skips, [note])
