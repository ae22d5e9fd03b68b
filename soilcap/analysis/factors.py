"""Each method's factors, found by running it on unit cohesion, overburden and weight."""

from itertools import product
from typing import Any

import numpy as np

from soilcap.cases.fields import values_in
from soilcap.cases.flat import FactorsCase
from soilcap.cases.method_choice import chosen_methods
from soilcap.core.arrays import ALWAYS, INFINITY, ZERO, array
from soilcap.core.errors import require
from soilcap.core.notes import Note
from soilcap.core.working import Working
from soilcap.mechanics import angles
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.footing import Base, Forces, effective_plan
from soilcap.mechanics.ground import Profile, Stratum, strength_of
from soilcap.mechanics.uniform_soil import UniformSoil
from soilcap.results.flat import FlatReport

MEANING = "the pressure is c Nc + p0 Nq + γ (B/2) Nγ, with any shape factors and no depth factors"
CAUTION = (
    "Hruban warns that this overstates the difference found in tests. It is never applied to a case"
)
_UNITS = {"n_c": (1, 0, 0), "n_q": (0, 1, 0), "n_gamma": (0, 0, 1)}


def _unit_soil(
    method: Method, shape: str, degrees: float, unit: tuple[int, int, int]
) -> UniformSoil:
    c, p0, gamma = map(array, unit)
    phi, two = np.radians(degrees), array(2.0)
    layer = Stratum("", 0, np.inf, gamma, gamma, phi, c, ALWAYS, c, ZERO, array(0.5))
    base = Base(shape, two, INFINITY if shape == "strip" else two, ZERO, ZERO, True)
    strength = strength_of(layer, method.undrained_only or degrees == 0)
    ground = Profile([layer], INFINITY, ZERO, p0, ZERO)
    return UniformSoil(effective_plan(base, Forces()), ZERO, ZERO, ground, layer, strength)


def _factors(method: Method, shape: str, degrees: float) -> dict[str, Any]:
    row: dict[str, Any] = {"method": method.id, "shape": shape, "friction_angle": degrees}
    for name, unit in _UNITS.items():
        x, w = _unit_soil(method, shape, degrees, unit), Working()
        outside = any(limit.broken(x) for limit in method.soil_limits)
        row[name] = None if outside else float(method.pressure(x, w))
    return row | {"k": next((step.value for step in w.steps if step.symbol == "k"), None)}


def _conversion(k: float) -> dict[str, float | None]:
    sines = angles.sines(array(k)).items()
    return {"k": k} | {
        state: float(np.degrees(np.arcsin(s))) if s < 1 else None for state, s in sines
    }


def evaluate_factors(case: FactorsCase, source: str | None) -> FlatReport:
    degrees = values_in(case.friction_angle or (0, 50, 5))
    if case.convert or case.k is not None:
        alone = case.k is None or not (case.convert or case.friction_angle)
        require(alone, ("k",), "fixes the angles. Give it alone, or friction_angle with convert")
        constants = (
            [case.k]
            if case.k is not None
            else angles.constant(case.convert or "", np.sin(np.radians(degrees))).tolist()
        )
        body: dict[str, Any] = {"factors": [], "conversions": [_conversion(k) for k in constants]}
        return FlatReport("factors", source, case, body, [Note("overstated", CAUTION)])
    methods = chosen_methods(case.methods, layered=False)
    for method in methods:
        text = f"{method.id} is a search, and has no factors. Choose another"
        require(not (method.layered_only or method.numerical), (), text)
    shapes = [case.shape] if case.shape else ["strip", "circle"]
    rows = [_factors(m, s, x) for m, s, x in product(methods, shapes, degrees) if s in m.shapes]
    text = "is not one that these methods treat. `soilcap methods` lists their shapes"
    require(rows, ("shape",), text)
    notes = [Note("meaning", MEANING)]
    if any(row["method"] == "hruban" for row in rows):
        notes.append(Note("tables", "for hruban these are A, B and C of his two tables"))
    return FlatReport("factors", source, case, {"factors": rows, "conversions": []}, notes)
