"""What the symbols in a formula stand for, so that a derivation can stand alone."""

import re
from collections.abc import Iterable

import numpy as np

from soilcap.cases.case_set import CaseSet
from soilcap.core.units import per_strip
from soilcap.core.working import Derivation, Step, Working
from soilcap.mechanics.footing import effective_plan
from soilcap.mechanics.levels import Run
from soilcap.mechanics.overburden import record_weight
from soilcap.mechanics.uniform_soil import UniformSoil

_NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*+(?!\()")


def complete(title: str, steps: Iterable[Step], known: Iterable[Step]) -> Derivation:
    """The steps, each preceded by whatever it uses from `known`."""
    glossary = {step.symbol: step for step in known}
    done: dict[str, Step] = {}

    def add(step: Step) -> None:
        for name in _NAME.findall(step.formula):
            if name not in done and name != "pi":
                add(glossary[name])
        done[step.symbol] = step

    for step in steps:
        add(step)
    return Derivation(title, list(done.values()))


def loads(cases: CaseSet) -> list[Derivation]:
    """The forces that the input gives only indirectly; nothing if it gives them all."""
    known, w, case, base = Working(), Working(), cases.case, cases.base
    force, moment = per_strip(base.shape, "force"), per_strip(base.shape, "moment")
    known.given("B", base.width, "length", "width")
    known.given("L", base.length, "length", "length")
    known.given("D", base.depth, "length", "depth")
    area = {"strip": "B", "circle": "pi*B^2/4", "square": "B^2", "rectangle": "B*L"}[base.shape]
    known.step("A", area, base.area, per_strip(base.shape, "area"), "area of the base")
    if case.load and case.footing.unit_weight is not None:
        known.given("gamma_f", case.footing.unit_weight, "unit weight", "of footing and backfill")
        w.step("G", "gamma_f*A*D", cases.weight, force, "their weight")
    for n, (name, load, forces) in enumerate(cases.actions, 1):
        known.given(f"V_{n}", forces.vertical, force, name)
        if load.pressure is not None:
            known.given(f"p_{n}", load.pressure, "pressure", name)
            w.step(f"V_{n}", f"p_{n}*A", forces.vertical, force)
        for axis, value in zip("bl", forces[3:], strict=True):
            if e := getattr(load, f"eccentricity_{axis}"):
                known.given(f"e_{axis}_{n}", e, "length", "its eccentricity")
                w.step(f"M_{axis}_{n}", f"V_{n}*e_{axis}_{n}", value, moment)
    return [complete("Loads", w.steps, known.steps)] if w.steps else []


def unit_weights(cases: CaseSet) -> list[Derivation]:
    """Of the layers that give a specific gravity and a porosity."""
    known, w, ground = Working(), Working(), cases.ground
    known.given("gamma_w", ground.water_unit_weight, "unit weight", "water")
    for i, (layer, found) in enumerate(zip(cases.case.layers, ground.layers, strict=False), 1):
        if layer.unit_weight is None:
            known.given(f"G_{i}", layer.specific_gravity, "number", "specific gravity")
            known.given(f"n_{i}", layer.porosity, "number", "porosity")
            dry, wet = f"G_{i}*gamma_w*(1 - n_{i})", f"gamma_{i} + n_{i}*gamma_w"
            w.step(f"gamma_{i}", dry, found.unit_weight, "unit weight", found.name)
            w.step(f"gamma_sat_{i}", wet, found.saturated_unit_weight, "unit weight", "saturated")
    return [complete("Unit weights", w.steps, known.steps)] if w.steps else []


def effective_area(run: Run) -> list[Derivation]:
    """Nothing for a central load."""
    if not run.plan.eccentric:
        return []
    known, w, forces = Working(), Working(), run.problem.forces
    known.given("B", run.base.width, "length", "width")
    known.given("L", run.base.length, "length", "length")
    known.given("V", forces.vertical, per_strip(run.base.shape, "force"), "vertical load")
    moments = forces.moment_b, forces.moment_l
    for axis, moment, e in zip("bl", moments, forces.eccentricities, strict=True):
        known.given(f"M_{axis}", abs(moment), per_strip(run.base.shape, "moment"), "moment")
        known.step(f"e_{axis}", f"M_{axis}/V", e, "length", "eccentricity")
    effective_plan(run.base, forces, w)
    return [complete("Effective area", w.steps, known.steps)]


def overburden(run: Run) -> list[Step]:
    w = Working()
    meaning = f"{'total' if run.total else 'effective'} overburden at the base"
    record_weight(w, "p0", run.ground, None, run.base.depth, run.total, meaning)
    return w.steps


def of_soil(run: Run, x: UniformSoil) -> list[Step]:
    """Every symbol that a method's formula may use without recording it."""
    w, plan, real = Working(), x.plan, run.plan
    drop = w.given("h", x.depth - run.base.depth, "length", "depth of the layer below the base")
    for symbol, value, at_base, meaning in (
        ("B", plan.width, real.width, "width"),
        ("L", plan.length, real.length, "length"),
        ("D", x.embedment, run.base.depth, "depth"),
        ("B_eff", plan.short, real.short, "effective width"),
        ("L_eff", plan.long, real.long, "effective length"),
    ):
        w.given(f"{symbol}_0", at_base, "length", f"the footing's {meaning}")
        w.step(symbol, f"{symbol}_0 + h" if value != at_base else "", value, "length", meaning)
    strip, area = plan.shape == "strip", per_strip(run.base.shape, "area")
    growth = "1 + h/B_eff_0" if strip else "(1 + h/B_eff_0)*(1 + h/L_eff_0)"
    w.step("n", growth, real.spread(drop), meaning="ratio of areas under a 2:1 spread")
    w.given("A_eff_0", real.area, area, "the footing's effective area")
    w.step(
        "A_eff", "n*A_eff_0" if plan.area != real.area else "", plan.area, area, "effective area"
    )
    w.step("r", "" if strip else "B_eff/L_eff", plan.ratio, meaning="ratio of the sides")
    force = per_strip(plan.shape, "force")
    lifted, shared = (
        x.vertical < plan.vertical,
        ", spread 2:1" * bool(plan.horizontal < real.horizontal),
    )
    w.given("V_0", plan.vertical, force, "vertical load")
    w.given("u", run.water, "pressure", "water pressure on the base")
    formula = "max(V_0 - u*A_eff_0, 0)" * bool(lifted and not shared)
    meaning = ", less uplift" * bool(lifted) + shared
    w.step("V", formula, x.vertical, force, f"vertical load{meaning}")
    w.given("H", x.horizontal, force, f"horizontal load{shared}")
    w.given("H_B", plan.along_short, force, "its part along B′")
    w.given("H_L", plan.along_long, force, "its part along L′")
    w.given("eta", x.tilt, "angle", "tilt of the base")
    w.given("beta", x.ground.slope, "angle", "slope of the ground")
    w.given("phi", x.phi, "angle", "friction angle")
    w.given("c", x.c, "pressure", "undrained strength" if x.undrained else "cohesion")
    w.given("nu", x.layer.poisson_ratio, "number", "Poisson's ratio")
    w.step("s", "sin(phi)", x.s)
    w.step("t", "tan(deg(45) + phi/2)", x.t)
    kind = "total" if x.undrained else "effective"
    record_weight(w, "p0", x.ground, None, x.depth, x.undrained, f"{kind} overburden")
    slices = x.ground.slices(float(x.depth), float(x.depth + plan.short))
    plain = len(slices) == 1 and not slices[0][2]
    record_weight(w, "p_B", x.ground, x.depth, plan.short, x.undrained, "weight over a depth B′")
    w.step("gamma", "" if plain else "p_B/B_eff", x.gamma, "unit weight", f"{kind} unit weight")
    return [step for step in w.steps if np.isfinite(step.value)]
