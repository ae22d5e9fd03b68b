"""A verification's working, from the actions to its utilisation."""

import numpy as np

from soilcap.analysis import explain, symbols
from soilcap.analysis.design.verify import Outcome, Verification, Verifier
from soilcap.compute import design
from soilcap.compute.arrays import Array, array
from soilcap.compute.footing import Forces
from soilcap.compute.run import Run
from soilcap.compute.working import Derivation, Working

_SYMBOLS = ("V", "H_b", "H_l", "M_b", "M_l")
_MOST_LAYERS = 12


def _per(verifier: Verifier, dimension: str) -> str:
    return symbols.per_strip(verifier.base.shape, dimension)


def _sums(verifier: Verifier, factors: list[float], suffix: str, w: Working) -> None:
    for i, symbol in enumerate(_SYMBOLS):
        dimension, terms, total = _per(verifier, "moment" if i > 2 else "force"), [], 0.0
        for n, (part, factor) in enumerate(zip(verifier.parts, factors, strict=True)):
            if value := float(part.forces[i]):
                terms.append(f"{factor:g}*_{symbol}{n}")
                total += factor * w.given(f"_{symbol}{n}", value, dimension, "")
        w.step(symbol + suffix, " + ".join(terms), total, dimension)


def _known(verifier: Verifier, check: Verification, harmful: Array) -> Working:
    """The actions: `_d` marks the design values, and `_r` those that the resistance sees."""
    w, k, base = Working(), check.combination, verifier.base
    factors = [
        float(part.factor(k, harmful) if k else not part.variable) for part in verifier.parts
    ]
    _sums(verifier, factors, "_d", w)
    suffix = "_k" if k and k.on_effects else "_d"
    if suffix == "_k":
        _sums(verifier, [float(factor > 0) for factor in factors], suffix, w)
    value = {step.symbol: step.value for step in w.steps}
    force, water = _per(verifier, "force"), verifier.ground.pore_pressure(base.depth)
    w.given("u", water, "pressure", "water pressure on the base")
    w.given("A", base.area, _per(verifier, "area"), "area of the base")
    w.step("W", "u*A", verifier.uplift, force, "uplift")
    acting = design.lightened(
        Forces(*(array(value[x + suffix]) for x in _SYMBOLS)), verifier.uplift
    )
    w.step("V_eff", f"max(V{suffix} - W, 0)" if water else f"V{suffix}", acting.vertical, force)
    w.given("B", base.width, "length", "width")
    w.given("L", base.length, "length", "length")
    for axis, e in zip("bl", acting.eccentricities, strict=True):
        w.step(f"e_{axis}", f"abs(M_{axis}{suffix})/V_eff" if e else "", e, "length")
    return w


def _strengths(verifier: Verifier, check: Verification) -> list[Derivation]:
    k, w = check.combination, Working()
    if not k or k.friction == k.cohesion == k.undrained == 1:
        return []
    pairs = zip(
        verifier.ground.layers, design.design_ground(verifier.ground, k).layers, strict=True
    )
    for n, (given, used) in enumerate(list(pairs)[:_MOST_LAYERS], 1):
        if given.has_undrained and check.drainage == "undrained":
            w.given(f"_u{n}", given.undrained_strength, "pressure", "")
            w.step(
                f"c_{n}", f"_u{n}/{k.undrained:g}", used.undrained_strength, "pressure", given.name
            )
        elif given.phi:
            w.given(f"_f{n}", given.phi, "angle", "")
            w.given(f"_c{n}", given.cohesion, "pressure", "")
            w.step(f"phi_{n}", f"arctan(tan(_f{n})/{k.friction:g})", used.phi, "angle", given.name)
            w.step(f"c_{n}", f"_c{n}/{k.cohesion:g}", used.cohesion, "pressure", given.name)
    return [Derivation("Design strengths, layer by layer", w.steps)]


def derive(verifier: Verifier, check: Verification, harmful: Array) -> list[Derivation]:
    w, known, k = Working(), _known(verifier, check, harmful), check.combination
    found: Outcome = check.compute(harmful, w)
    sums = [x for x in known.steps if x.symbol[-2:] in ("_d", "_k") and x.formula]
    sums += [x for x in known.steps if x.symbol == "V_eff" and verifier.uplift > 0]
    parts = [symbols.complete("Actions, each times its factor", sums, known.steps)]
    parts[:0] = symbols.unit_weights(verifier.case) + symbols.loads(verifier.case)
    if found.utilisation >= design.UNBOUNDED:
        return parts
    given = [step._replace(formula="") if step in sums else step for step in known.steps]
    run, force, formula = found.run, _per(verifier, "force"), ""
    if run and found.solution and found.forces:
        method = verifier.method_of(check)
        plain = k is None or k.is_global
        safety = array(k.bearing if k else 1) if plain else None
        parts += _strengths(verifier, check) + explain.derive(
            method,
            run,
            found.solution,
            safety,
            check.name == "bearing" and plain and bool(found.resistance),
        )
        if k and plain:
            return parts
        assert found.effect is not None and found.resistance is not None
        w, lighter = Working(), run.problem.buoyant and verifier.uplift > 0
        real = design.standing(verifier.base, verifier.ground, found.forces, np.asarray(True))[0]
        area = run.plan.area if k else Run(real, "drained").plan.area
        w.given("A_eff", area, _per(verifier, "area"), "effective area")
        w.step(
            "p",
            "max(V_d - W, 0)/A_eff" if lighter else "V_d/A_eff",
            found.effect,
            "pressure",
            "applied",
        )
        w.given(
            "q",
            found.resistance * (k.bearing if k else 1),
            "pressure",
            "gross pressure" if k else "admissible",
        )
        if k:
            w.given("gamma_R", k.bearing, "number", "resistance factor")
        formula = "p*gamma_R/q" if k else "p/q"
    elif run and k:
        parts += _strengths(verifier, check) + symbols.effective_area(run)
        own, w = w, Working()
        own.given("A_eff", run.plan.area, _per(verifier, "area"), "effective area")
        given += own.steps
        w.step("H", "sqrt(H_b_d^2 + H_l_d^2)", found.effect, force)
        w.given("gamma_R", k.sliding, "number", "factor on the resistance")
        formula = "H*gamma_R/R"
    elif check.name == "uplift":
        formula = f"W/({design.HOLDING_DOWN}*V_d)"
    if formula:
        w.step("U", formula if found.utilisation else "", found.utilisation, meaning="utilisation")
    return [*parts, symbols.complete("Utilisation", w.steps, given)]
