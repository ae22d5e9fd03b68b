"""Input that is possible, but more often a slip."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import Rule
from soilcap.core.errors import Place


def soil_cautions(degrees: Any, unit_weight: Any, at: Place) -> Iterator[Rule]:
    text = 'is read as degrees but looks like radians. For radians, write the unit: "0.5 rad"'
    yield Rule((degrees >= 0.1) & (degrees < 1.6), (*at, "friction_angle"), text)
    yield Rule(degrees > 50 + 1e-9, (*at, "friction_angle"), "is beyond any usual soil")
    text = 'is very light for soil. For a density, write its unit: "1.8 t/m3"'
    yield Rule((unit_weight > 0) & (unit_weight < 4), (*at, "unit_weight"), text)
    text = 'is very heavy for soil. If it is in other units, write them: "95 pcf"'
    yield Rule(unit_weight > 30, (*at, "unit_weight"), text)


def cautions(cases: CaseSet) -> Iterator[Rule]:
    case, problem, base, ground = cases.case, cases.problem, cases.base, cases.ground
    yield Rule(base.width > 200, ("footing", "width"), "is very large. Is it in millimetres?")
    for index, layer in enumerate(ground.layers[: len(case.layers)]):
        yield from soil_cautions(np.degrees(layer.phi), layer.unit_weight, case.layer_place(index))
    if case.layers and case.layers[-1].thickness is not None:
        text = "ends the last layer, which is taken to go on downward. Add any weaker soil beneath"
        yield Rule(True, (*case.layer_place(len(case.layers) - 1), "thickness"), text)
    for key in ("allowable_pressure", "allowable_net_pressure"):
        if (value := getattr(case.analysis, key)) is not None:
            text = 'is unusual for soil. If it is in other units, write them: "3 ksf", "3000 psf"'
            yield Rule((value < 20) | (value >= 1500), ("analysis", key), text)
    if case.load:
        text = "the water pressure on the base exceeds the load, so the footing would float"
        yield Rule(problem.forces.vertical < ground.pore_pressure(base.depth) * base.area, (), text)
