"""Every method on one case."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from soilcap.analysis import explain, symbols
from soilcap.analysis.allowable import allowable
from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import NO_STRENGTH, enforce, standing_rules, strength_rules
from soilcap.cases.method_choice import chosen_methods
from soilcap.core.arrays import Array, array
from soilcap.core.errors import require
from soilcap.core.notes import Note
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.bearing.hruban_layers import axis_net, layer_limit, outlines
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.capacity import pressures, solution_notes, solve
from soilcap.mechanics.levels import Run
from soilcap.mechanics.solution import Candidate, Solution
from soilcap.results.comparison import KINDS, LayerLimit, Report, Result, Skipped
from soilcap.results.spread import summarise


def evaluate(case: Case, command: str, methods: Iterable[str] = ()) -> Report:
    cases = CaseSet(case)
    require(case.has_strength, (), NO_STRENGTH)
    enforce(strength_rules(cases))
    enforce(standing_rules(cases.problem))
    runs, said = cases.runs(), case.origin.warnings
    if case.is_factored:
        said += ("design loads are factored, so only `check` judges them. The heaviest is shown.",)
    layered = command == "layered" or any(x.deeper for run in runs for x in run.levels)
    chosen = chosen_methods(list(methods) or case.analysis.methods, layered, case.analysis.exact)
    results: list[Result] = []
    skipped: list[Skipped] = []
    for method in chosen:
        suited = [run for run in runs if run.undrained or not method.undrained_only] or runs
        if method.kind == "ultimate":
            suited = [run for run in suited if not cases.repeats(run.drainage)]
        outcomes = [outcome(case, method, run) for run in suited]
        results += [found for found in outcomes if isinstance(found, Result)]
        skips = [found for found in outcomes if isinstance(found, Skipped)]
        if len(skips) == len(outcomes) and len({skip.reason for skip in skips}) == 1:
            skips = [replace(skips[0], drainage=None)]
        skipped += skips
    results.sort(key=lambda found: (found.drainage, KINDS.index(found.kind)))
    plan, one = runs[0].plan, allowable(cases)
    return Report(
        command,
        case.origin.source,
        case,
        _beside_exact(results),
        tuple(skipped),
        said,
        float(plan.vertical / plan.area) if case.load else None,
        None if isinstance(one, str) else one,
        one if isinstance(one, str) else "",
        cases.problem,
        {run.drainage: float(run.applied) for run in runs if case.load},
        partial(_axis_curves, case),
        _layer_limits(_axis_run(runs)) if command == "layered" else None,
        summarise(results) if command == "compare" else None,
    )


def _beside_exact(results: list[Result]) -> tuple[Result, ...]:
    exact = {x.drainage: x.pressure for x in results if x.method == "exact" and x.pressure > 0}
    return tuple(
        replace(x, ratio_to_exact=x.pressure / exact[x.drainage])
        if x.kind == "ultimate" and x.drainage in exact
        else x
        for x in results
    )


def result_notes(method: Method, run: Run, solution: Solution) -> list[Note]:
    """Those that a result shares with a batch's row."""
    w, text = (
        Working(record=False),
        "the uplift shifts the resultant further; `check` allows for that",
    )
    w.warn("uplift", not run.undrained and run.plan.eccentric & (run.water > 0), text)
    return solution_notes(method, run, solution) + w.notes


def outcome(case: Case, method: Method, run: Run) -> Result | Skipped:
    solution = solve(method, run, Working())
    if solution.skips:
        return Skipped(method.id, solution.skips[0][1], run.drainage)
    safety = array(case.analysis.factor_of_safety)
    kind, gross, allowed = pressures(method, run, solution, safety)
    winner, w = solution.governing, Working()
    w.adopt(result_notes(method, run, solution))
    if run.undrained and method.kind != "ultimate" and method.admits:
        clay = "undrained, this lies close to collapse: no admissible pressure"
        sand = "a drained layer governs, but an undrained run gives no admissible pressure"
        w.note("undrained", True, clay if winner.soil.undrained else sand)
    if allowed is not None:
        bold = kind != "ultimate" and allowed > _ritter_allows(run, float(safety))
        w.note("bold", bold, "above ritter's admissible pressure for a strip; check failure too")
        text = "allows no pressure here, so it has no utilisation or ratio"
        w.note("nothing", allowed <= 0, text)
    usable = case.load and allowed is not None and allowed > 1e-100
    return Result(
        method.id,
        kind,
        run.drainage,
        float(gross),
        float(gross - run.p0),
        float(run.p0),
        None if allowed is None else float(allowed),
        winner.level.layer.name,
        _factors(solution, winner),
        tuple(w.notes),
        float(run.applied / allowed) if usable and allowed is not None else None,
        partial(_derive, case, method, run.drainage, bool(usable)),
        (solution.field.error if solution.field else 0.0) if method.numerical else None,
        _field=solution.field,
    )


def _derive(case: Case, method: Method, drainage: str, loaded: bool) -> list[Derivation]:
    """Solved again, since keeping every case's steps would fill the memory."""
    cases = CaseSet(case)
    run, safety = Run(cases.problem, drainage), array(case.analysis.factor_of_safety)
    steps = explain.derive(method, run, solve(method, run, Working()), safety, loaded)
    return symbols.unit_weights(cases) + (symbols.loads(cases) if loaded else []) + steps


def _factors(solution: Solution, winner: Candidate) -> dict[str, float]:
    if winner.outline and not winner.parts and len({x.outline for x in solution.candidates}) > 1:
        return {}  # a blend of two outlines has no one set of factors
    steps = (winner.parts[-1][1] if winner.parts else winner.working).steps
    return {x.symbol: x.value for x in steps if x.dimension == "number" and x.symbol[0] != "_"}


@lru_cache(maxsize=2)
def _ritter_allows(run: Run, safety: float) -> float:
    strip = run.base._replace(shape="strip", width=run.plan.width, length=array(float("inf")))
    like = run if run.base.shape == "strip" else Run(run.problem._replace(base=strip), run.drainage)
    ritter = METHODS["ritter"]
    allowed = pressures(ritter, like, solve(ritter, like), array(safety)).admissible
    assert allowed is not None
    return float(allowed) * (1 + 1e-12)


def _axis_run(runs: list[Run]) -> Run:
    """The drained run, if Hruban's method treats it."""
    return runs[-1] if solve(METHODS["hruban-axis"], runs[0]).skips else runs[0]


def _layer_limits(run: Run) -> tuple[LayerLimit, ...]:
    """Empty where Hruban's method does not apply: a null would read as "never yields"."""
    if any(limit.broken(run.soils[0]) for limit in METHODS["hruban"].limits):
        return ()
    found = []
    for level in run.levels:
        parts = [(float(o.share), *layer_limit(run, level, o)) for o in outlines(run.plan)]
        parts = [part for part in parts if part[0] > 0 and part[1] < 1e100]
        share = sum(part[0] for part in parts)
        net, depth = (sum(part[0] * float(part[i]) for part in parts) for i in (1, 2))
        limit = (float(run.p0) + net / share, depth / share) if parts else (None, None)
        found.append(LayerLimit(level.layer.name, run.drainage, *limit))
    return tuple(found)


def _axis_curves(case: Case, deepest: float) -> dict[str, tuple[Array, Array]]:
    """For each outline: depths below the ground, and the gross pressure that yields the axis."""
    run, found = _axis_run(CaseSet(case).runs()), {}
    base = float(run.base.depth)
    for outline in outlines(run.plan):
        parts = []
        for level in (x for x in run.levels if x.layer.top < deepest):
            z = np.linspace(level.drop, min(level.layer.bottom, deepest) - base, 160)
            parts.append([base + z, run.p0 + axis_net(run, level, outline, z)])
        depths, pressures = np.hstack(parts)
        found[outline.name] = depths, pressures
    return found
