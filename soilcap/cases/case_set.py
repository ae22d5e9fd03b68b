"""A set of cases as the arrays that the formulas take. One case is a set of one."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property, partial, reduce
from typing import Any, NamedTuple

import numpy as np

from soilcap.cases.case import Case, Layer, Load
from soilcap.core.arrays import INFINITY, NEVER, ZERO, Array, Mask, any_of, anywhere, array, where
from soilcap.core.errors import Place
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.footing import Base, Forces, resultant
from soilcap.mechanics.ground import SNAP, Profile, Stratum, weights_from_porosity
from soilcap.mechanics.levels import Problem, Run
from soilcap.mechanics.settlement.column import Column, Compressible
from soilcap.mechanics.settlement.schmertmann import SCHMERTMANN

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


def _continued(above: Stratum, layer: Stratum) -> Stratum:
    """A layer of unknown strength, as if the one above went on.

    It counts only where the layer lies too deep to matter: see `consistency.strength_rules`.
    """
    strength = above.undrained_strength + above.gradient * (layer.top - above.top)
    return layer._replace(
        phi=above.phi,
        cohesion=above.cohesion,
        has_undrained=above.has_undrained,
        undrained_strength=strength,
        gradient=above.gradient,
    )


def _profile(case: Case) -> Profile:
    ground, top = case.ground, 0.0
    water = array(ground.water_unit_weight)
    layers: list[Stratum] = []
    for index, layer in enumerate(case.layers or [Layer.model_construct(unit_weight=0.0)]):
        last = index >= len(case.layers) - 1
        bottom = math.inf if last or layer.thickness is None else top + layer.thickness
        name = case.layer_name(index) if case.layers else ""
        stratum = _stratum(layer, name, top, bottom, water)
        if layers and not layer.has_strength:
            stratum = _continued(layers[-1], stratum)
        layers.append(stratum)
        top = bottom
    level = _number(ground.water_depth, INFINITY)
    return Profile(layers, level, water, array(ground.surcharge), np.radians(ground.slope))


def _compressible(given: Layer, stratum: Stratum, schmertmann: bool) -> Compressible:
    sandy = not (given.has_strength and anywhere(stratum.has_undrained))
    takes_modulus = schmertmann and sandy and given.cone_resistance is None
    keys: dict[str, Any] = vars(given) | {
        "name": stratum.name,
        "top": stratum.top,
        "bottom": stratum.bottom,
        "sandy": sandy,
        "sand_modulus": given.youngs_modulus if takes_modulus else None,
        "new": bool(given.new),
        "poisson_ratio": given.stated_poisson_ratio,
        "constrained_modulus": given.oedometer_modulus,
    }
    return Compressible(**{key: keys[key] for key in Compressible._fields})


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
        self.new_surcharge = _number(self.case.ground.new_surcharge)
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
        """Each run that is asked for and possible, with the cases that call for it."""
        problem = self.problem
        if asked := self.case.analysis.drainage:
            runs = {asked: problem.allows(asked)}
        else:
            # Sand on a clay with only an undrained strength would give the same numbers twice.
            tells_more = problem.has_both_strengths | ~problem.long_term_unknown
            runs = {
                "drained": problem.allows("drained") & tells_more,
                "undrained": problem.allows("undrained"),
            }
        return {drainage: rows for drainage, rows in runs.items() if anywhere(rows)}

    @cached_property
    def design_drainages(self) -> dict[str, Mask]:
        """The runs of the design method.

        A limit of yield has no admissible pressure undrained, which a deep clay must not cost it.
        """
        runs = dict(self.drainages)
        if len(runs) == 2 and METHODS[self.case.analysis.design_method].kind != "ultimate":
            runs["undrained"] = runs["undrained"] & (self.problem.loads_clay | ~runs["drained"])
        return {drainage: rows for drainage, rows in runs.items() if anywhere(rows)}

    @cached_property
    def stiff(self) -> Mask:
        """Where some layer under the base has a stiffness."""
        layers = zip(self.case.layers, self.ground.layers, strict=False)
        under = (x.bottom > self.base.depth + SNAP for given, x in layers if given.has_stiffness)
        return any_of(under)

    def column(self, asked_for: Sequence[str] = (), merged: bool = True) -> Column:
        """For settlement, with the methods that are to lead; by default, the case's own.

        Equal neighbours are merged, so that splitting a layer changes nothing.
        """
        analysis, ground = self.case.analysis, self.case.ground
        if not asked_for and analysis.settlement_method:
            asked_for = [analysis.settlement_method]
        layers: list[Compressible] = []
        first = ""  # the name of the uppermost of those that are being merged
        for given, stratum in zip(self.case.layers, self.ground.layers, strict=False):
            layer = _compressible(given, stratum, SCHMERTMANN.id in asked_for)
            if merged and layers and given.has_stiffness and layers[-1][3:] == layer[3:]:
                span = first if first == layer.name else f"{first} to {layer.name}"
                layer = layers.pop()._replace(name=span, bottom=stratum.bottom)
            else:
                first = layer.name
            layers.append(layer)
        return Column(
            self.base,
            self.ground,
            layers,
            rigid=_number(ground.rigid_depth, INFINITY) - self.base.depth,
            point=analysis.point,
            years=analysis.years,
            one_way=analysis.one_way_drainage,
            new_surcharge=self.new_surcharge,
            asked_for=asked_for,
            shape=np.broadcast_shapes(*map(np.shape, self.values.values())),
        )

    @property
    def net_pressure(self) -> Array:
        """The mean on the whole base, less the total overburden of the finished ground."""
        overburden = self.ground.stress(self.base.depth, True) + self.new_surcharge
        return self.problem.forces.vertical / self.base.area - overburden

    def stressed_depth(self, share: float, net: Array | None = None) -> Array:
        """How far below the base the footing alone adds that share of the effective stress."""
        if net is None:
            net = self.net_pressure + self.new_surcharge
        footing_alone = self.column()._replace(layers=(), new_surcharge=ZERO)
        return footing_alone.fading_depth(net, share)

    @property
    def unexplored(self) -> Mask:
        """Where it loads ground below the end of the hole."""
        end = _number(self.case.ground.explored_depth, INFINITY)
        rock = _number(self.case.ground.rigid_depth, INFINITY)
        reach = np.minimum(self.base.depth + self.base.loaded_depth, rock)
        return np.asarray(reach > end + SNAP)[()]

    def repeats(self, drainage: str) -> Mask:
        """Where that run's failure pressures would only repeat those of the undrained run.

        A comparison gives them once. It still has the drained run for the limits of yield.
        """
        if drainage == "undrained" or "undrained" not in self.drainages:
            return NEVER
        return self.drainages["undrained"] & ~self.problem.has_both_strengths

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
