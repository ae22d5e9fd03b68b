"""Any method on any ground: the weakest layer governs."""

from typing import NamedTuple

import numpy as np

from soilcap.compute.arrays import INFINITY, Array, Mask, anywhere, where
from soilcap.compute.methods.caquot import CAQUOT
from soilcap.compute.methods.spec import Limit, Method
from soilcap.compute.run import Candidate, Run, Solution, Trial, least
from soilcap.compute.working import SILENT, Working


class Pressures(NamedTuple):
    kind: str
    gross: Array
    admissible: Array | None


def _broken(limit: Limit, run: Run) -> Mask:
    found = limit.broken(run.trials[0].setting)
    if limit.every_layer:
        found = found & run.trials[0].applies
        for trial in run.trials[1:]:
            found = found | (trial.applies & limit.broken(trial.setting))
    return found


def solve(method: Method, run: Run, w: Working = SILENT) -> Solution:
    """The net pressure. It means nothing where one of the solution's skips holds."""
    if run.base.shape not in method.shapes:
        shapes = ", ".join(method.shapes)
        return Solution([], INFINITY, [(np.asarray(True), f"only for {shapes} footings")], [])
    if method.undrained_only and not run.undrained:
        has = anywhere(run.problem.allows("undrained"))
        reason = "only for undrained ground" if has else "needs undrained_strength"
        return Solution([], INFINITY, [(np.asarray(True), reason)], [])
    skips = [(_broken(limit, run), limit.reason) for limit in method.limits]
    skips = [skip for skip in skips if anywhere(skip[0])]
    if any(mask.all() for mask, _ in skips):
        return Solution([], INFINITY, skips, [])
    solution = method.layered(run, w) if method.layered else _by_spreading(method, run, w)
    return solution._replace(skips=skips + solution.skips)


def skipped(solution: Solution) -> Mask:
    found: Mask = np.asarray(False)[()]
    for mask, _ in solution.skips:
        found = found | mask
    return found


def gross_pressure(run: Run, solution: Solution) -> Array:
    return np.maximum(run.p0 + solution.net, 0)


def kind_of(method: Method, undrained: bool) -> tuple[str, bool]:
    """What the method's result means, and whether it gives an admissible pressure."""
    # Undrained, the limits of yield and creep lie close to collapse and leave no margin.
    return (
        ("yield", False)
        if undrained and method.kind != "ultimate"
        else (method.kind, method.admits)
    )


def pressures(method: Method, run: Run, solution: Solution, safety: Array) -> Pressures:
    gross = gross_pressure(run, solution)
    kind, admits = kind_of(method, run.undrained)
    if not admits:
        return Pressures(kind, gross, None)
    if method.kind == "ultimate":
        # A steeply inclined load can leave a negative net pressure, which no factor may raise.
        return Pressures(method.kind, gross, np.clip(run.p0 + solution.net / safety, 0, gross))
    return Pressures(method.kind, gross, np.minimum(gross, run.p0 + solution.ceiling))


def _try(method: Method, trial: Trial, applies: Mask, w: Working) -> Candidate:
    x = trial.setting
    net = trial.net(method.pressure(x, w))
    return Candidate(trial.level, trial.mode, where(applies, net, np.inf), w, x)


def _by_spreading(method: Method, run: Run, w: Working) -> Solution:
    candidates, beyond = [], []
    for trial in run.trials:
        treats = trial.applies
        for limit in method.soil_limits:
            broken = treats & limit.broken(trial.setting)
            if anywhere(broken):
                beyond.append((trial, broken, limit.reason))
                treats = treats & ~broken
        if anywhere(treats):
            candidates.append(_try(method, trial, treats, w.fresh()))
    net = least(candidates)
    if not beyond:
        return Solution(candidates, net, [], [])
    # A layer that the method cannot treat must neither govern by Caquot's formula, nor be
    # weaker by it than the value that would be shown.
    bar = np.minimum(net, least([_try(CAQUOT, t, t.applies, SILENT) for t in run.trials]))
    skips, several = [], len(run.levels) > 1
    for trial, broken, reason in beyond:
        stand_in = _try(CAQUOT, trial, broken, SILENT).net
        governs = broken & ((stand_in <= bar) | (stand_in < net))
        if anywhere(governs):
            name = trial.level.layer.name
            skips.append((governs, f'{reason} in "{name}", which governs' if several else reason))
    names = ", ".join(dict.fromkeys(f'"{trial.level.layer.name}"' for trial, _, _ in beyond))
    return Solution(candidates, net, skips, [f"cannot treat {names}; stronger by caquot"])
