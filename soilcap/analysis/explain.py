"""A result's working, from the inputs to the admissible pressure."""

from soilcap.analysis import symbols
from soilcap.core.arrays import Array, array
from soilcap.core.units import per_strip
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.capacity import pressures
from soilcap.mechanics.levels import Run
from soilcap.mechanics.solution import Candidate, Solution, least, of_outline


def _title(x: Candidate) -> str:
    return f'"{x.level.layer.name}", {x.title}' + (f", {x.outline}" if x.outline else "")


def _least_of(w: Working, symbol: str, group: list[Candidate]) -> Candidate:
    """Record the least of a group's net pressures, and return the candidate that gives it."""
    finite = sorted((c for c in group if c.net < 1e100), key=lambda c: float(c.net))[:12]
    if len(finite) == 1:
        w.given(symbol, finite[0].net, "pressure", f"net, {_title(finite[0])}")
        return finite[0]
    names = [f"q_{len(w.steps) + i + 1}" for i in range(len(finite))]
    for name, candidate in zip(names, finite, strict=True):
        w.given(name, candidate.net, "pressure", f"net, {_title(candidate)}")
    w.step(symbol, f"min({', '.join(names)})", least(group), "pressure")
    return finite[0]


def _combine(
    w: Working, symbol: str, run: Run, group: list[Candidate], value: Array
) -> list[Candidate]:
    if len({c.outline for c in group} - {""}) < 2:
        return [_least_of(w, symbol, group)]
    winners = [
        _least_of(w, f"{symbol}_{name}", of_outline(group, name)) for name in ("strip", "circle")
    ]
    w.given("r", run.plan.ratio, "number", "B/L")
    w.step(symbol, f"(1 - r)*{symbol}_strip + r*{symbol}_circle", value, "pressure")
    return winners[:1] if winners[0] is winners[1] else winners


def derive(
    method: Method, run: Run, solution: Solution, safety: Array | None, loaded: bool
) -> list[Derivation]:
    """The governing layer in full, then how it becomes the result; with no `safety`, gross."""
    w, paper = Working(), list(solution.candidates)
    kind, gross, allowed = pressures(method, run, solution, array(safety or 1))
    allowed = allowed if safety else None
    winners = _combine(w, "q_net", run, paper, solution.net)
    total = "p0 + q_net" if gross > 0 else "max(p0 + q_net, 0)"
    w.step("q", total, gross, "pressure", "gross pressure")
    formula, seams = "q", []
    if solution.ceiling < solution.net:
        lowest = _combine(w, "q_seam", run, [*paper, *solution.seams], solution.ceiling)
        seams = [x for x in lowest if any(x is seam for seam in solution.seams)]
        formula = "p0 + q_seam"
    elif kind == "ultimate" and allowed is not None and solution.net >= 0:
        w.given("FS", safety, "number", "factor of safety")
        formula = "p0 + q_net/FS"
    if allowed is not None:
        w.step("q_adm", formula, allowed, "pressure", "admissible pressure")
    if loaded and allowed is not None:
        w.given("V", run.plan.vertical, per_strip(run.base.shape, "force"), "vertical load")
        w.given("A_eff", run.plan.area, per_strip(run.base.shape, "area"), "effective area")
        water = 0.0 if run.total else float(run.water)
        if water:
            w.given("u", water, "pressure", "water pressure on the base")
        applied = "(V/A_eff - u)" if water else "(V/A_eff)"
        w.step("U", f"{applied}/q_adm", run.applied / allowed, meaning="utilisation")
    if method.layered_only:  # the table of layers shows each of these
        winners = [c for c in paper if c.net < 1e100][:24]
    earlier = {
        id(own): (f'"{soil.layer.name}", {title}', own, soil)
        for x in winners
        for title, own, soil in x.parts
    }
    pages = earlier | {id(x.working): (_title(x), x.working, x.soil) for x in winners + seams}
    parts = [
        symbols.complete(title, own.steps, symbols.of_soil(run, x))
        for title, own, x in pages.values()
    ]
    result = symbols.complete("Result", w.steps, symbols.overburden(run))
    return symbols.effective_area(run) + _joined(parts, result)


def _joined(parts: list[Derivation], result: Derivation) -> list[Derivation]:
    """One derivation rather than two, where they agree on every symbol that they share."""
    have = {step.symbol: step.value for step in parts[0].steps}
    clash = any(
        abs(have.get(x.symbol, x.value) - x.value) > 1e-9 * abs(x.value) for x in result.steps
    )
    if len(parts) > 1 or clash or any(x.formula.startswith("min") for x in result.steps):
        return [*parts, result]
    rest = [step for step in result.steps if step.symbol not in have]
    return [Derivation(parts[0].title, parts[0].steps + rest)]
