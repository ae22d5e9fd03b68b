"""A case as the arrays that the formulas take. A case's numbers may themselves be arrays."""

import math

import numpy as np

from soilcap.compute.arrays import INFINITY, ZERO, Array, array, where
from soilcap.compute.footing import Base, Forces, resultant
from soilcap.compute.ground import Profile, Stratum, weights_from_porosity
from soilcap.compute.run import Problem
from soilcap.model.case import Case, Layer, Load


def _number(value: float | None, default: Array = ZERO) -> Array:
    return default if value is None else array(value)


def base_of(case: Case) -> Base:
    footing = case.footing
    width = array(footing.width)
    length = INFINITY if footing.shape == "strip" else _number(footing.length, width)
    tilt = np.radians(footing.tilt)
    return Base(footing.shape, width, length, array(footing.depth), tilt, footing.base == "rough")


def _stratum(layer: Layer, name: str, top: float, bottom: float, water: Array) -> Stratum:
    if layer.unit_weight is None:
        solid, pores = _number(layer.specific_gravity), _number(layer.porosity)
        dry, wet = weights_from_porosity(solid, pores, water)
    else:
        dry = array(layer.unit_weight)
        wet = _number(layer.saturated_unit_weight, dry)
    phi, cohesion = np.radians(_number(layer.friction_angle)), array(layer.cohesion)
    if layer.undrained_strength is None:
        # No friction with a cohesion is the usual way to write undrained clay.
        quick = (phi == 0) & ((cohesion > 0) | (layer.strength_gradient > 0))
        strength = where(quick, cohesion, 0.0)
    else:
        quick, strength = np.True_, array(layer.undrained_strength)
    rise, nu = array(layer.strength_gradient), array(layer.poisson_ratio)
    return Stratum(name, top, bottom, dry, wet, phi, cohesion, quick, strength, rise, nu)


def profile_of(case: Case) -> Profile:
    ground, layers, top = case.ground, [], 0.0
    water = array(ground.water_unit_weight)
    for index, layer in enumerate(case.layers):
        last = index == len(case.layers) - 1
        bottom = math.inf if last or layer.thickness is None else top + layer.thickness
        layers.append(_stratum(layer, case.layer_name(index), top, bottom, water))
        top = bottom
    level = _number(ground.water_depth, INFINITY)
    return Profile(layers, level, water, array(ground.surcharge), np.radians(ground.slope))


def forces_of(load: Load, base: Base) -> Forces:
    vertical = _number(load.vertical) + _number(load.pressure) * base.area
    return Forces(
        vertical,
        array(load.horizontal_b),
        array(load.horizontal_l),
        _number(load.moment_b) + vertical * _number(load.eccentricity_b),
        _number(load.moment_l) + vertical * _number(load.eccentricity_l),
    )


def footing_weight(case: Case, base: Base) -> Array:
    return _number(case.footing.unit_weight) * base.area * base.depth


def problem_of(case: Case) -> Problem:
    """All the actions together, unfactored, with the footing's weight."""
    base = base_of(case)
    actions = [forces_of(load, base) for load in case.load]
    actions += [Forces(footing_weight(case, base))] if case.load else []
    return Problem(base, profile_of(case), resultant([(1.0, forces) for forces in actions]))
