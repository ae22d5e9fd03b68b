"""Input that is possible, but more often a slip."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from soilcap.cases.case import Layer
from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import Rule
from soilcap.core.errors import Place
from soilcap.mechanics.ground import SNAP

UNEXPLORED = "the footing loads ground below the end of the hole, where the last layer is assumed"


def soil_cautions(degrees: Any, unit_weight: Any, at: Place) -> Iterator[Rule]:
    text = 'is read as degrees but looks like radians. For radians, write the unit: "0.5 rad"'
    yield Rule((degrees >= 0.1) & (degrees < 1.6), (*at, "friction_angle"), text)
    yield Rule(degrees > 50 + 1e-9, (*at, "friction_angle"), "is beyond any usual soil")
    text = 'is very light for soil. For a density, write its unit: "1.8 t/m3"'
    yield Rule((unit_weight > 0) & (unit_weight < 4), (*at, "unit_weight"), text)
    text = 'is very heavy for soil. If it is in other units, write them: "95 pcf"'
    yield Rule(unit_weight > 30, (*at, "unit_weight"), text)


def _stiffness_cautions(layer: Layer, at: Place) -> Iterator[Rule]:
    for key, least in (
        ("youngs_modulus", 500),
        ("constrained_modulus", 500),
        ("cone_resistance", 100),
    ):
        if (value := getattr(layer, key)) is not None:
            text = 'is very low. A bare number is a pressure, as kPa or psf; for MPa write "30 MPa"'
            yield Rule(value < least, (*at, key), text)
    if layer.volume_compressibility is not None:
        text = 'is very high. A bare number is in m2/kN, or ft2/lbf; write "0.2 m2/MN"'
        yield Rule(layer.volume_compressibility > 0.002, (*at, "volume_compressibility"), text)
    if layer.compression_index is None and layer.secondary_compression_index is None:
        text = "is not used without compression_index. Add that, or remove it"
        yield Rule(layer.void_ratio is not None, (*at, "void_ratio"), text)
    if layer.undrained_strength is not None:
        text = "is not used: it is for sand, and this layer has an undrained strength"
        for key in ("cone_resistance", "spt_n"):
            yield Rule(getattr(layer, key) is not None, (*at, key), text)
    if layer.consolidation_coefficient is not None:
        text = 'is very low in m2/yr. If it is in other units, write them: "3e-8 m2/s"'
        yield Rule(layer.consolidation_coefficient < 0.01, (*at, "consolidation_coefficient"), text)


def cautions(cases: CaseSet) -> Iterator[Rule]:
    case, problem, base, ground = cases.case, cases.problem, cases.base, cases.ground
    yield Rule(base.width > 200, ("footing", "width"), "is very large. Is it in millimetres?")
    for index, layer in enumerate(ground.layers[: len(case.layers)]):
        degrees = np.degrees(layer.phi) if case.layers[index].has_strength else 0
        yield from soil_cautions(degrees, layer.unit_weight, case.layer_place(index))
        yield from _stiffness_cautions(case.layers[index], case.layer_place(index))
    if case.layers and case.layers[-1].thickness is not None:
        rock, bottom = case.ground.rigid_depth, sum(x.thickness or 0 for x in case.layers)
        text = "ends the last layer, which is taken to go on downward. Add any weaker soil beneath"
        at = (*case.layer_place(len(case.layers) - 1), "thickness")
        yield Rule(rock is None or rock > bottom + SNAP, at, text)
    text = 'is very small. A bare number is in mm, or in inches with US units: write "25 mm"'
    yield Rule(case.analysis.allowed_settlement < 2, ("analysis", "allowed_settlement"), text)
    for key in ("allowable_pressure", "allowable_net_pressure"):
        if (value := getattr(case.analysis, key)) is not None:
            text = 'is unusual for soil. If it is in other units, write them: "3 ksf", "3000 psf"'
            yield Rule((value < 20) | (value >= 1500), ("analysis", key), text)
    yield Rule(cases.unexplored, (), UNEXPLORED)
    if case.load:
        text = "the water pressure on the base exceeds the load, so the footing would float"
        yield Rule(problem.forces.vertical < ground.pore_pressure(base.depth) * base.area, (), text)
