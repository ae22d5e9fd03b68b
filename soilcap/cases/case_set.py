"""A set of cases as the arrays that the formulas take. One case is a set of one."""

import math
from collections.abc import Mapping
from functools import cached_property, partial, reduce
from typing import Any, NamedTuple

import numpy as np

from soilcap.cases.case import DRAINAGES, Case, Layer, Load
from soilcap.core.arrays import INFINITY, NEVER, ZERO, Array, Mask, anywhere, array, where
from soilcap.core.errors import Place
from soilcap.mechanics.footing import Base, Forces, resultant
from soilcap.mechanics.ground import SNAP, Profile, Stratum, weights_from_porosity
from soilcap.mechanics.levels import Problem, Run
from soilcap.mechanics.settlement.column import Column, Compressible

# Cases at a time: the formulas' temporary arrays then stay in the processor's cache.
BLOCK = 16_384


def _number(value: float | None, default: Array = ZERO) -> Array:
    return default if value is None else array(value)


def _base(case: Case) -> Base:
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


def _profile(case: Case) -> Profile:
    ground, layers, top = case.ground, [], 0.0
    water = array(ground.water_unit_weight)
    for index, layer in enumerate(case.layers or [Layer.model_construct(unit_weight=0.0)]):
        last = index >= len(case.layers) - 1
        bottom = math.inf if last or layer.thickness is None else top + layer.thickness
        layers.append(
            _stratum(layer, case.layer_name(index) if case.layers else "", top, bottom, water)
        )
        top = bottom
    level = _number(ground.water_depth, INFINITY)
    return Profile(layers, level, water, array(ground.surcharge), np.radians(ground.slope))


def _forces(load: Load, base: Base) -> Forces:
    vertical = _number(load.vertical) + _number(load.pressure) * base.area
    return Forces(
        vertical,
        array(load.horizontal_b),
        array(load.horizontal_l),
        _number(load.moment_b) + vertical * _number(load.eccentricity_b),
        _number(load.moment_l) + vertical * _number(load.eccentricity_l),
    )


def _replaced(part: Any, place: Place, value: Any) -> Any:
    key, rest = place[0], place[1:]
    if isinstance(key, int):
        return (*part[:key], _replaced(part[key], rest, value), *part[key + 1 :])
    return part.model_copy(
        update={key: _replaced(getattr(part, key), rest, value) if rest else value}
    )


def _heavier(one: Forces, other: Forces) -> Forces:
    return Forces(*map(partial(where, one.vertical >= other.vertical), one, other))


class Action(NamedTuple):
    name: str
    load: Load
    forces: Forces


class CaseSet:
    """Cases that share the keys of `template`, and differ in the numbers at the places of `values`.

    `case` is the template with those arrays in it. `soilcap.cases.consistency` holds the rules
    that each reader applies before it hands a set on.
    """

    def __init__(self, template: Case, values: Mapping[Place, Any] | None = None) -> None:
        self.template, self.values, self.case = template, dict(values or {}), template
        for place, value in self.values.items():
            self.case = _replaced(self.case, place, value)
        self.base, self.ground = _base(self.case), _profile(self.case)
        self.weight = _number(self.case.footing.unit_weight) * self.base.area * self.base.depth
        self.actions = [
            Action(load.name or f"load {n}", load, _forces(load, self.base))
            for n, load in enumerate(self.case.load, 1)
        ]

    @cached_property
    def problem(self) -> Problem:
        """Under the footing's weight and all the actions, unfactored and with none of them lifting.

        Design loads are alternatives, and the heaviest stands for them.
        """
        forces = [
            x.forces._replace(vertical=np.maximum(x.forces.vertical, 0)) for x in self.actions
        ]
        forces = [reduce(_heavier, forces)] if self.case.is_factored else forces
        total = resultant([(1.0, x) for x in forces + [Forces(self.weight)] * bool(forces)])
        return Problem(
            self.base, self.ground, total, spread=self.case.analysis.layer_rule == "spread"
        )

    @cached_property
    def drainages(self) -> dict[str, Mask]:
        """Each run that is asked for and possible, with the cases that allow it."""
        asked = [x for x in DRAINAGES if self.case.analysis.drainage in (None, x)]
        return {x: rows for x in asked if anywhere(rows := self.problem.allows(x))}

    @cached_property
    def stiff(self) -> Mask:
        """Where some layer under the base has a stiffness."""
        layers = zip(self.case.layers, self.ground.layers, strict=False)
        under = (x.bottom > self.base.depth + SNAP for given, x in layers if given.has_stiffness)
        return reduce(np.logical_or, under, NEVER)

    def column(self, merged: bool = True) -> Column:
        """For settlement. Equal neighbours are merged, so that splitting one changes nothing."""
        analysis, layers = self.case.analysis, list[Compressible]()
        for given, x in zip(self.case.layers, self.ground.layers, strict=False):
            keys = vars(given) | {"poisson_ratio": given.stated_poisson_ratio}
            own = (keys[key] for key in Compressible._fields[4:])
            layer = Compressible(x.name, x.top, x.bottom, not anywhere(x.has_undrained), *own)
            if merged and layers and given.has_stiffness and layers[-1][3:] == layer[3:]:
                layer = layers.pop()._replace(bottom=x.bottom)
            layers.append(layer)
        rigid = _number(self.case.ground.rigid_depth, INFINITY) - self.base.depth
        options = analysis.point, analysis.years, analysis.one_way_drainage
        return Column(self.base, self.ground, layers, rigid, *options)

    @property
    def net_pressure(self) -> Array:
        """The mean on the whole base, less the total overburden."""
        overburden = self.ground.stress(self.base.depth, True)
        return self.problem.forces.vertical / self.base.area - overburden

    @property
    def unexplored(self) -> Mask:
        """Where it loads ground below the end of the hole: 2 B down, or 4 B under a strip."""
        end, base = _number(self.case.ground.explored_depth, INFINITY), self.base
        short, long = np.minimum(base.width, base.length), np.maximum(base.width, base.length)
        reach = np.minimum(
            base.depth + short * (4 - 2 * short / long),
            _number(self.case.ground.rigid_depth, INFINITY),
        )
        return np.asarray(reach > end + SNAP)[()]

    def runs(self) -> list[Run]:
        return [Run(self.problem, drainage) for drainage in self.drainages]

    def only(self, kept: Any) -> "CaseSet":
        return CaseSet(
            self.template, {k: x[kept] if np.ndim(x) else x for k, x in self.values.items()}
        )

    def scaled(self, factor: Array) -> "CaseSet":
        """With every given load times `factor`. The footing's weight stays."""
        values: dict[Place, Any] = {
            ("load", i, key): value * factor
            for i, load in enumerate(self.case.load)
            for key in ("pressure", *Forces._fields)
            if (value := getattr(load, key)) is not None and np.any(value)
        }
        return CaseSet(self.template, self.values | values)

    def resized(self, width: Array | float, ratio: float | None) -> "CaseSet":
        """`ratio` is a rectangle's length over its width."""
        sides = {("footing", "width"): width, ("footing", "length"): ratio and width * ratio}
        return CaseSet(self.template, self.values | sides)
