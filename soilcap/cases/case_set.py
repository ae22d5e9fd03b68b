"""A set of cases as the arrays that the formulas take. One case is a set of one."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from soilcap.cases.case import Case, Layer, Load
from soilcap.cases.conversion import (
    base_of,
    compressible_of,
    forces_of,
    number_or,
    profile_of,
    settle_alike,
)
from soilcap.cases.design_code import design_code
from soilcap.cases.heaviest import Factors, heaviest_factors
from soilcap.codes.spec import DesignCode
from soilcap.core.arrays import (
    INFINITY,
    NEVER,
    ZERO,
    Array,
    Mask,
    any_of,
    anywhere,
    array,
    selected,
)
from soilcap.core.errors import Place
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.footing import Forces, resultant
from soilcap.mechanics.ground import SNAP, Profile, Stratum
from soilcap.mechanics.levels import Problem, Run
from soilcap.mechanics.settlement.column import Column, Compressible
from soilcap.mechanics.settlement.neighbours import Neighbours
from soilcap.mechanics.settlement.schmertmann import SCHMERTMANN

# Cases at a time: the formulas' temporary arrays then stay in the processor's cache.
BLOCK = 16_384

# The keys of a load that grow with it. An eccentricity does not.
_MAGNITUDES = ("pressure", *Forces._fields)


class Action(NamedTuple):
    """One load of a case: its keys, and the forces that they come to."""

    name: str
    load: Load
    forces: Forces


class CaseSet:
    """Cases that share the keys of `template`, and differ in the numbers at some places.

    `values` has an array for each such place, as ("footing", "width") or ("load", 0, "vertical"),
    and `case` is the template with those arrays in it. `ground` is the profile of another set on
    the same ground, which is then not built again. `neighbours` is the stress that the other pads
    of a building add under each case's footing.

    A set checks nothing. `soilcap.cases.consistency` holds the rules that each reader applies
    before it hands a set on.
    """

    def __init__(
        self,
        template: Case,
        values: Mapping[Place, Any] | None = None,
        ground: Profile | None = None,
        neighbours: Neighbours | None = None,
    ) -> None:
        self.template = template
        self.values = dict(values or {})
        self.case: Case = _with_values(template, self.values) if values else template
        self.base = base_of(self.case.footing)
        self.ground = ground or profile_of(self.case)
        self.neighbours = neighbours
        self.new_surcharge = number_or(self.case.ground.new_surcharge, ZERO)
        # Of the footing and its backfill.
        unit_weight = number_or(self.case.footing.unit_weight, ZERO)
        self.weight = unit_weight * self.base.area * self.base.depth

    @cached_property
    def actions(self) -> list[Action]:
        """The loads, without the footing's weight."""
        return [
            Action(name=load.name or f"load {number}", load=load, forces=forces_of(load, self.base))
            for number, load in enumerate(self.case.load, 1)
        ]

    @cached_property
    def code(self) -> DesignCode:
        """The design code, with the cases' own factors."""
        return design_code(self.case)

    @property
    def count(self) -> int:
        """How many cases there are."""
        return math.prod(self._shape)

    def layers_with_strata(self) -> Iterator[tuple[Layer, Stratum]]:
        """Pair the keys of each layer with the stratum made of them, from the top down."""
        # A case without soil has a stratum, but no layer.
        return zip(self.case.layers, self.ground.layers, strict=False)

    # For bearing.

    @cached_property
    def unloaded(self) -> Problem:
        """The footing on its ground, with no forces on it."""
        analysis = self.case.analysis
        return Problem(
            base=self.base,
            ground=self.ground,
            forces=Forces(),
            spread=analysis.layer_rule == "spread",
            depth_factors=analysis.depth_factors,
            local_shear=analysis.local_shear,
        )

    @cached_property
    def problem(self) -> Problem:
        """The footing under its weight and its heaviest loading, in which no action lifts.

        Without any action, not even the weight counts.
        """
        if not self.actions:
            return self.unloaded
        forces = [_without_lift(action.forces) for action in self.actions]
        terms = [*zip(self.heaviest, forces, strict=True), (1.0, Forces(vertical=self.weight))]
        return self.unloaded._replace(forces=resultant(terms))

    @cached_property
    def heaviest(self) -> Factors:
        """The factor on each action in the heaviest loading."""
        verticals = [_without_lift(action.forces).vertical for action in self.actions]
        return heaviest_factors(self.case, self.code, verticals)

    @cached_property
    def drainages(self) -> dict[str, Mask]:
        """Each run, drained or undrained, that is asked for and possible, with its cases."""
        problem = self.unloaded
        asked_for = self.case.analysis.drainage
        if asked_for:
            return _with_any_case({asked_for: problem.allows(asked_for)})
        # Sand on a clay with only an undrained strength would give the same numbers twice.
        tells_more = problem.has_both_strengths | ~problem.long_term_unknown
        drained = problem.allows("drained") & tells_more
        return _with_any_case({"drained": drained, "undrained": problem.allows("undrained")})

    @cached_property
    def design_drainages(self) -> dict[str, Mask]:
        """The runs of the design method, each with its cases.

        A limit of yield has no admissible pressure undrained. So that a deep clay does not cost it
        its result, it is run undrained only where the footing loads clay, or nothing else is left.
        """
        runs = dict(self.drainages)
        method = METHODS[self.case.analysis.design_method]
        if "drained" in runs and "undrained" in runs and method.kind != "ultimate":
            runs["undrained"] = runs["undrained"] & (self.unloaded.loads_clay | ~runs["drained"])
        return _with_any_case(runs)

    def runs(self) -> list[Run]:
        """Return a run for each of `drainages`, the drained one first."""
        return [Run(self.problem, drainage) for drainage in self.drainages]

    def repeats(self, drainage: str) -> Mask:
        """Tell where that run's failure pressures would only repeat those of the undrained run.

        A comparison gives them once. It still has the drained run for the limits of yield.
        """
        if drainage == "undrained" or "undrained" not in self.drainages:
            return NEVER
        return self.drainages["undrained"] & ~self.problem.has_both_strengths

    def given_allowable(self, increase: Array | float = 1.0) -> Array | None:
        """A ground report's allowable pressure as a gross one; None if the cases give none.

        A net pressure is multiplied by `increase` first, and then has the total overburden added.
        """
        analysis = self.case.analysis
        if analysis.allowable_net_pressure is not None:
            overburden = self.ground.stress(self.base.depth, total=True)
            return increase * analysis.allowable_net_pressure + overburden
        if analysis.allowable_pressure is not None:
            return array(increase * analysis.allowable_pressure)
        return None

    # For settlement.

    @cached_property
    def stiff(self) -> Mask:
        """Where some layer under the base has a stiffness."""
        return any_of(
            stratum.bottom > self.base.depth + SNAP
            for layer, stratum in self.layers_with_strata()
            if layer.has_stiffness
        )

    def column(self, asked_for: Sequence[str] = (), merged: bool = True) -> Column:
        """Return the ground under the footing, as the settlement methods see it.

        `asked_for` names the methods that are to lead; by default, the case's own. Equal
        neighbours are `merged` into one layer, so that splitting a layer changes nothing.
        """
        analysis = self.case.analysis
        if not asked_for and analysis.settlement_method:
            asked_for = [analysis.settlement_method]
        return Column(
            base=self.base,
            ground=self.ground,
            layers=self._compressible_layers(SCHMERTMANN.id in asked_for, merged),
            rigid=self.rock_depth - self.base.depth,
            point=analysis.point,
            years=analysis.years,
            one_way=analysis.one_way_drainage,
            new_surcharge=self.new_surcharge,
            asked_for=asked_for,
            shape=self._shape,
        )

    @cached_property
    def _shape(self) -> tuple[int, ...]:
        """The shape of an array with one entry for each case."""
        return np.broadcast_shapes(*map(np.shape, self.values.values()))

    def _compressible_layers(self, schmertmann_leads: bool, merged: bool) -> list[Compressible]:
        layers: list[Compressible] = []
        uppermost = ""  # the name of the first of the layers that are being merged
        for layer, stratum in self.layers_with_strata():
            lower = compressible_of(layer, stratum, schmertmann_leads)
            if merged and layers and layer.has_stiffness and settle_alike(layers[-1], lower):
                name = uppermost if uppermost == lower.name else f"{uppermost} to {lower.name}"
                layers[-1] = layers[-1]._replace(name=name, bottom=lower.bottom)
            else:
                uppermost = lower.name
                layers.append(lower)
        return layers

    @property
    def net_pressure(self) -> Array:
        """The mean pressure on the whole base, less the total overburden of the finished ground."""
        total_stress = self.ground.stress(self.base.depth, True)
        overburden = total_stress + self.new_surcharge
        return self.problem.forces.vertical / self.base.area - overburden

    # How deep the footing is felt.

    @property
    def rock_depth(self) -> Array:
        """The depth of rock below the surface, in m. It is infinite if none is given."""
        return number_or(self.case.ground.rigid_depth, INFINITY)

    def stressed_depth(self, share: float, net: Array | None = None) -> Array:
        """Return how far below the base the footing alone adds that share of the effective stress.

        `net` is the footing's net pressure in kPa; by default, that of the cases' own load.
        """
        if net is None:
            net = self.net_pressure + self.new_surcharge
        footing_alone = self.column()._replace(layers=(), new_surcharge=ZERO)
        return footing_alone.fading_depth(net, share)

    @property
    def unexplored(self) -> Mask:
        """Where the footing loads ground that lies below the end of the hole, and above rock."""
        end_of_hole = self.case.ground.explored_depth
        if end_of_hole is None:
            return NEVER
        reach = np.minimum(self.base.depth + self.base.loaded_depth, self.rock_depth)
        beyond: Mask = reach > end_of_hole + SNAP
        return beyond

    # Other sets, made from this one.

    def only(self, kept: Any) -> "CaseSet":
        """Return the cases that the mask or the indices `kept` select."""
        values = {place: selected(value, kept) for place, value in self.values.items()}
        neighbours = self.neighbours.only(kept) if self.neighbours else None
        return CaseSet(self.template, values, neighbours=neighbours)

    def scaled(self, factor: Array) -> "CaseSet":
        """Return the cases with every given load times `factor`. The footing's weight stays."""
        values = dict(self.values)
        for index, load in enumerate(self.case.load):
            for key in _MAGNITUDES:
                magnitude = getattr(load, key)
                if magnitude is not None and anywhere(magnitude):
                    values["load", index, key] = magnitude * factor
        return CaseSet(self.template, values, self.ground, self.neighbours)

    def resized(self, width: Array | float, ratio: float | None) -> "CaseSet":
        """Return the cases with another width. `ratio` is a rectangle's length over its width."""
        values = dict(self.values)
        values["footing", "width"] = width
        values["footing", "length"] = width * ratio if ratio else None
        return CaseSet(self.template, values, self.ground, self.neighbours)


def _with_values(part: Any, values: Mapping[Place, Any]) -> Any:
    """Copy a case, one of its tables, or a tuple of tables, with new values at some places."""
    changes: dict[Any, Any] = {}
    deeper: dict[Any, dict[Place, Any]] = defaultdict(dict)
    for place, value in values.items():
        if len(place) == 1:
            changes[place[0]] = value
        else:
            deeper[place[0]][place[1:]] = value

    for key, inner_values in deeper.items():
        inner = part[key] if isinstance(part, tuple) else getattr(part, key)
        changes[key] = _with_values(inner, inner_values)
    if isinstance(part, tuple):
        return tuple(changes.get(index, table) for index, table in enumerate(part))
    return part.model_copy(update=changes)


def _without_lift(forces: Forces) -> Forces:
    if not anywhere(forces.vertical < 0):
        return forces
    return forces._replace(vertical=np.maximum(forces.vertical, 0))


def _with_any_case(runs: dict[str, Mask]) -> dict[str, Mask]:
    return {drainage: cases for drainage, cases in runs.items() if anywhere(cases)}
