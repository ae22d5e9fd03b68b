"""Every method on one case."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from soilcap.analysis import explain, symbols
from soilcap.analysis.problem import problem_of
from soilcap.analysis.rules import unknown_method
from soilcap.analysis.summary import summarise
from soilcap.compute.arrays import Array, array
from soilcap.compute.layered import layer_limit, outlines
from soilcap.compute.methods import METHODS
from soilcap.compute.methods.spec import Method
from soilcap.compute.punching import OVERRATED, overrated
from soilcap.compute.run import Candidate, Problem, Run, Solution
from soilcap.compute.solve import pressures, solve
from soilcap.compute.working import Derivation, Working
from soilcap.errors import InputError
from soilcap.model.case import DRAINAGES, Case
from soilcap.model.results import KINDS, LayerLimit, Report, Result, Skipped

FOOTING_COMMANDS = ("strip", "circle", "layered", "compare")
_HOW = {
    "spread": "a deeper layer governs, under a 2:1 spread",
    "punching": "punching through to a deeper layer governs",
}


def runs_of(case: Case, problem: Problem) -> list[Run]:
    wanted = [case.analysis.drainage] if case.analysis.drainage else DRAINAGES
    return [Run(problem, drainage) for drainage in wanted if problem.allows(drainage)]


def chosen_methods(names: Iterable[str], layered: bool, exact: bool = False) -> list[Method]:
    """Those asked for, in the table's order; with none asked for, all that suit the ground."""
    asked = list(names)
    for name in asked:
        if complaint := unknown_method(name):
            raise InputError(complaint)
    usual = [x.id for x in METHODS.values() if not x.numerical and (layered or not x.layered_only)]
    return [x for x in METHODS.values() if x.id in (asked or usual) or (exact and x.numerical)]


def evaluate(case: Case, command: str, methods: Iterable[str] = ()) -> Report:
    problem = problem_of(case)
    runs = runs_of(case, problem)
    layered = command == "layered" or any(x.deeper for run in runs for x in run.levels)
    chosen = chosen_methods(list(methods) or case.analysis.methods, layered, case.analysis.exact)
    results: list[Result] = []
    skipped: list[Skipped] = []
    for method in chosen:
        suited = [run for run in runs if run.undrained or not method.undrained_only] or runs
        outcomes = [outcome(case, method, run) for run in suited]
        results += [found for found in outcomes if isinstance(found, Result)]
        skips = [found for found in outcomes if isinstance(found, Skipped)]
        if len(skips) == len(outcomes) and len({skip.reason for skip in skips}) == 1:
            skips = [replace(skips[0], drainage=None)]
        skipped += skips
    results.sort(key=lambda found: (found.drainage, KINDS.index(found.kind)))
    plan = runs[0].plan
    return Report(
        command,
        case.origin.source,
        case,
        _beside_exact(results),
        tuple(skipped),
        case.origin.warnings,
        float(plan.vertical / plan.area) if case.load else None,
        _layer_limits(runs[0]) if command == "layered" else None,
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


def governing(solution: Solution) -> Candidate:
    """For a rectangle, Hruban's strip and circle each have one; the lower is named."""
    return min((c for c in solution.candidates if "seam" not in c.mode), key=lambda c: float(c.net))


def solution_notes(method: Method, run: Run, solution: Solution) -> list[str]:
    winner = governing(solution)
    notes = winner.working.notes + solution.notes
    if winner.mode in _HOW:
        notes.insert(0, _HOW[winner.mode])
    if overrated(method, run, solution):
        notes.append(f"warning: {OVERRATED}")
    if winner.level.strength.gradient > 0 and not winner.mode.startswith(("axis", "field")):
        notes.append("takes the strength at one level, and ignores its rise with depth")
    if not run.base.rough and any(x.symbol == "Ngamma" and x.value for x in winner.working.steps):
        notes.append("warning: ignores that the base is smooth, which about halves the width term")
    return notes


def outcome(case: Case, method: Method, run: Run) -> Result | Skipped:
    solution = solve(method, run, Working())
    if solution.skips:
        return Skipped(method.id, solution.skips[0][1], run.drainage)
    safety = array(case.analysis.factor_of_safety)
    kind, gross, allowed = pressures(method, run, solution, safety)
    winner = governing(solution)
    notes = solution_notes(method, run, solution)
    if run.undrained and method.kind != "ultimate" and method.admits:
        notes.append("undrained, this lies close to collapse: no admissible pressure")
    if allowed is not None and kind != "ultimate" and allowed > _ritter_allows(run, safety):
        notes.append("above ritter's admissible pressure for a strip; check failure too")
    if allowed is not None and allowed <= 0:
        notes.append("allows no pressure here, so it has no utilisation or ratio")
    if not run.undrained and run.plan.eccentric and run.water > 0:
        notes.append("warning: the uplift shifts the resultant further; `check` allows for that")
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
        tuple(notes),
        float(run.applied / allowed) if usable and allowed is not None else None,
        partial(_derive, case, method, run.drainage, bool(usable)),
        (solution.field.error if solution.field else 0.0) if method.numerical else None,
        _field=solution.field,
    )


def _derive(case: Case, method: Method, drainage: str, loaded: bool) -> list[Derivation]:
    """Solved again, since keeping every case's steps would fill the memory."""
    run, safety = Run(problem_of(case), drainage), array(case.analysis.factor_of_safety)
    steps = explain.derive(method, run, solve(method, run, Working()), safety, loaded)
    return symbols.unit_weights(case) + (symbols.loads(case) if loaded else []) + steps


def _factors(solution: Solution, winner: Candidate) -> dict[str, float]:
    if len({candidate.mode.partition(" ")[2] for candidate in solution.candidates}) > 1:
        return {}  # a blend of two outlines has no one set of factors
    steps = winner.working.steps
    return {x.symbol: x.value for x in steps if x.dimension == "number" and x.symbol[0] != "_"}


def _ritter_allows(run: Run, safety: Array) -> float:
    strip = run.base._replace(shape="strip", width=run.plan.width, length=array(float("inf")))
    like = run if run.base.shape == "strip" else Run(run.problem._replace(base=strip), run.drainage)
    ritter = METHODS["ritter"]
    allowed = pressures(ritter, like, solve(ritter, like), safety).admissible
    assert allowed is not None
    return float(allowed) * (1 + 1e-12)


def _layer_limits(run: Run) -> tuple[LayerLimit, ...]:
    """Empty where Hruban's method does not apply: a null would read as "never yields"."""
    if any(limit.broken(run.trials[0].setting) for limit in METHODS["hruban"].limits):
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
