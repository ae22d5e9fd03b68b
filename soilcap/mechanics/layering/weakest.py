"""A closed form on layers: which rule carries it over, and the layers that it cannot treat."""

from functools import partial
from itertools import product

import numpy as np

from soilcap.core.arrays import Array, any_of, anywhere, where
from soilcap.core.notes import Note
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.bearing.caquot import caquot
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.layering.calibrated import by_calibrated_rule
from soilcap.mechanics.layering.spread import by_spreading
from soilcap.mechanics.levels import Run
from soilcap.mechanics.solution import Solution, blended, least
from soilcap.mechanics.uniform_soil import UniformSoil


def is_calibrated(method: Method, run: Run) -> bool:
    layered = anywhere(run.levels[-1].deeper)
    return layered and method.kind == "ultimate" and not run.problem.spread


def _or_caquot(method: Method, x: UniformSoil, w: Working) -> Array:
    untreated = any_of(limit.broken(x) for limit in method.soil_limits)
    if not anywhere(~untreated):
        return caquot(x, w)
    own = method.pressure(x, w)
    return where(untreated, caquot(x, SILENT), own) if anywhere(untreated) else own


def weakest_layer(method: Method, run: Run, w: Working) -> Solution:
    rule = by_calibrated_rule if is_calibrated(method, run) else by_spreading
    formula = partial(_or_caquot, method) if method.soil_limits else method.pressure
    candidates, beyond = rule(formula, run, w), []
    for limit, (i, x) in product(method.soil_limits, enumerate(candidates)):
        if anywhere(broken := limit.broken(x.soil) & np.isfinite(x.net)):
            beyond.append((i, x, broken, limit.reason))
    if not beyond:
        return Solution(candidates, blended(candidates, run.plan.ratio))
    # A layer that the method cannot treat must neither govern by Caquot's formula, nor be
    # weaker by it than the value that would be shown.
    by_caquot, skips = rule(caquot, run, SILENT), []
    for i, x, broken, _ in beyond:
        candidates[i] = x._replace(net=where(broken, np.inf, x.net))
    with np.errstate(invalid="ignore"):  # where it treats no layer at all
        net = blended(candidates, run.plan.ratio)
    bar = np.minimum(net, least(by_caquot))
    for i, x, broken, reason in beyond:
        if anywhere(governs := broken & ((by_caquot[i].net <= bar) | ~(x.net >= net))):
            place = f' in "{x.level.layer.name}", which governs' * (len(run.levels) > 1)
            skips.append((governs, reason + place))
    names = ", ".join(dict.fromkeys(f'"{x.level.layer.name}"' for _, x, _, _ in beyond))
    note = Note("untreated", f"cannot treat {names}; stronger by caquot")
    return Solution(candidates, net, skips, [note])
