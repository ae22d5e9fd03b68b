"""A verification's working, from the actions to its utilisation."""

import numpy as np

from soilcap.analysis import symbols
from soilcap.analysis.checks.arrangements import CHARACTERISTIC, Design, action_symbol
from soilcap.analysis.checks.spec import Verification
from soilcap.core.arrays import Array, array
from soilcap.core.utilisation import UNBOUNDED
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.footing import Forces
from soilcap.mechanics.ground import strength_of
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import Combination, design_ground, lightened

_SYMBOLS = ("V", "H_b", "H_l", "M_b", "M_l")
_MOST_LAYERS = 12


def _sums(design: Design, k: Combination, shares: Array, suffix: str, w: Working) -> None:
    for i, symbol in enumerate(_SYMBOLS):
        dimension, terms, total = design.per("moment" if i > 2 else "force"), [], 0.0
        for part, share in zip(design.parts, shares, strict=True):
            if value := float(part.forces[i]):
                own, factor = action_symbol(symbol, part), float(part.factor(k, np.ceil(share)))
                w.given(own, value, dimension, f"{part.name}, {part.load.kind}")
                terms.append(f"{factor:g}*{f'{share:g}*' * bool(0 < share < 1)}{own}")
                total += float(part.factor(k, share)) * value
        w.step(symbol + suffix, " + ".join(terms), total, dimension)


def _known(check: Verification, shares: Array) -> Working:
    """The actions: `_d` marks the design values, and `_k` those that the resistance sees."""
    w, k, design, base = Working(), check.k, check.design, check.design.base
    _sums(design, k, shares, "_d", w)
    suffix = "_k" if k.on_effects else "_d"
    if suffix == "_k":
        _sums(design, CHARACTERISTIC, shares, suffix, w)
    value = {step.symbol: step.value for step in w.steps}
    force, water = design.per("force"), design.ground.pore_pressure(base.depth)
    w.given("u", water, "pressure", "water pressure on the base")
    w.given("A", base.area, design.per("area"), "area of the base")
    w.step("W", "u*A", design.uplift, force, "uplift")
    acting = lightened(Forces(*(array(value[x + suffix]) for x in _SYMBOLS)), design.uplift)
    lifted = water or value[f"V{suffix}"] < 0
    w.step("V_eff", f"max(V{suffix} - W, 0)" if lifted else f"V{suffix}", acting.vertical, force)
    w.given("B", base.width, "length", "width")
    w.given("L", base.length, "length", "length")
    for axis, e in zip("bl", acting.eccentricities, strict=True):
        w.step(f"e_{axis}", f"abs(M_{axis}{suffix})/V_eff" if e else "", e, "length")
    return w


def design_strengths(check: Verification) -> list[Derivation]:
    k, w, design = check.k, Working(), check.design
    if k.friction == k.cohesion == k.undrained == 1:
        return []
    pairs = zip(design.ground.layers, design_ground(design.ground, k).layers, strict=True)
    for n, (given, used) in enumerate(list(pairs)[:_MOST_LAYERS], 1):
        if strength_of(given, check.drainage == "undrained").undrained:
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


def applied_step(design: Design, run: Run, applied: Array | None, w: Working) -> None:
    w.given("A_eff", run.plan.area, design.per("area"), "effective area")
    vertical = "max(V_d - W, 0)" if run.problem.buoyant and design.uplift > 0 else "V_d"
    w.step("p", f"{vertical}/A_eff", applied, "pressure", "applied")


def derive(check: Verification, shares: Array) -> list[Derivation]:
    w, known, cases = Working(), _known(check, shares).steps, check.design.cases
    found = check.compute(shares, w)
    sums = [x for x in known if x.symbol[-2:] in ("_d", "_k") and x.formula]
    sums += [x for x in known if x.symbol == "V_eff" and check.design.uplift > 0]
    parts = symbols.unit_weights(cases) + symbols.loads(cases)
    if check.summed:
        parts.append(symbols.complete("Actions, each times its factor", sums, known))
    if check.summed and found.utilisation >= UNBOUNDED:
        return parts
    parts += check.working(found, w)
    given = [step._replace(formula="") if step in sums else step for step in known]
    return parts + [symbols.complete("Utilisation", w.steps, given + w.known)] * bool(w.steps)
