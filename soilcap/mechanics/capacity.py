"""Any method on any ground: the weakest layer governs."""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ALWAYS, Array, Mask, any_of, anywhere
from soilcap.core.notes import Note
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.bearing.spec import Limit, Method
from soilcap.mechanics.layering.calibrated import note_range
from soilcap.mechanics.layering.spread import OVERRATED, overrated
from soilcap.mechanics.layering.weakest import is_calibrated, weakest_layer
from soilcap.mechanics.levels import Run
from soilcap.mechanics.solution import Solution, winners

_NO_FRICTION = "needs a friction angle in every layer that the footing loads"


class Pressures(NamedTuple):
    kind: str
    gross: Array
    admissible: Array | None


def _broken(limit: Limit, run: Run) -> Mask:
    if not limit.every_layer:
        return limit.broken(run.soils[0])
    return any_of(
        level.own & run.problem.loads(level.layer) & limit.broken(soil)
        for level, soil in zip(run.levels, run.soils, strict=True)
    )


def solve(method: Method, run: Run, w: Working = SILENT) -> Solution:
    """The net pressure. It means nothing where one of the solution's skips holds."""
    if run.base.shape not in method.shapes:
        shapes = ", ".join(method.shapes)
        return Solution(skips=[(ALWAYS, f"only for {shapes} footings")])
    if method.undrained_only and not run.undrained:
        has = anywhere(run.problem.allows("undrained"))
        reason = "only for undrained ground" if has else "needs undrained_strength"
        return Solution(skips=[(ALWAYS, reason)])
    skips = [(_broken(limit, run), limit.reason) for limit in method.limits]
    # On an undrained strength a limit of yield lies close to collapse, and is not admissible.
    needs_friction = method.kind != "ultimate" and not run.undrained
    if needs_friction:
        skips.append((run.problem.long_term_unknown, _NO_FRICTION))
    skips = [skip for skip in skips if anywhere(skip[0])]
    if any(mask.all() for mask, _ in skips):
        return Solution(skips=skips)
    solution = method.layered(run, w) if method.layered else weakest_layer(method, run, w)
    if needs_friction and anywhere(any_of(level.strength.undrained for level in run.levels)):
        won = winners(solution.candidates)
        clay_governs = any_of(wins & winner.level.strength.undrained for winner, wins in won)
        if anywhere(clay_governs):
            skips.append((clay_governs, _NO_FRICTION))
    return solution._replace(skips=[*skips, *solution.skips])


def gross_pressure(run: Run, solution: Solution) -> Array:
    return np.maximum(run.p0 + solution.net, 0)


def meaning_of(method: Method, undrained: bool) -> tuple[str, bool]:
    """What the method's result means, and whether it gives an admissible pressure."""
    # Undrained, the limits of yield and creep lie close to collapse and leave no margin.
    return (
        ("yield", False)
        if undrained and method.kind != "ultimate"
        else (method.kind, method.admits)
    )


def pressures(method: Method, run: Run, solution: Solution, safety: Array) -> Pressures:
    gross = gross_pressure(run, solution)
    kind, admits = meaning_of(method, run.undrained)
    if not admits:
        return Pressures(kind, gross, None)
    if method.kind == "ultimate":
        # A steeply inclined load can leave a negative net pressure, which no factor may raise.
        allowed = np.minimum(np.maximum(run.p0 + solution.net / safety, 0), gross)
        return Pressures(method.kind, gross, allowed)
    return Pressures(method.kind, gross, np.minimum(gross, run.p0 + solution.ceiling))


def solution_notes(method: Method, run: Run, solution: Solution) -> list[Note]:
    """What the governing layer's formula says, and what the method leaves out of account."""
    w, won = Working(record=False), list(winners(solution.candidates))
    for candidate, wins in won:
        w.adopt(candidate.working.notes, wins)
    w.adopt(solution.notes)
    if is_calibrated(method, run) and not method.layered:
        note_range(run, solution, w)
    elif not method.layered and run.problem.spread:
        w.warn("overrated", overrated(run, solution.net), OVERRATED)
    for candidate, wins in won:
        rises = wins & (candidate.level.strength.gradient > 0) & (not candidate.follows_rise)
        text = "takes the strength at one level, and ignores its rise with depth"
        w.note("one-level", rises, text)
        if not run.base.rough and method.kind == "ultimate" and method.rough_base:
            text = "ignores that the base is smooth, which about halves the width term"
            w.warn("smooth-base", wins & (candidate.soil.phi > 0), text)
    return w.notes
