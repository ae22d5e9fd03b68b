"""Rules that span several keys. They take arrays, so a table's rows obey the same ones."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.cases.method_choice import unknown_method
from soilcap.core.arrays import Mask, anywhere
from soilcap.core.errors import Fault, Place, suggest
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.footing import offset
from soilcap.mechanics.ground import SNAP
from soilcap.mechanics.levels import Problem
from soilcap.mechanics.settlement.column import CUT

NO_STRENGTH = "the authors need the soil's strength. Give friction_angle or undrained_strength"
MISSING_STRENGTH = (
    "is missing, and the footing loads this layer. Give it, or undrained_strength for a clay"
)


class Rule(NamedTuple):
    broken: Any  # a truth value, or one for each row
    place: Place
    text: str


def enforce(rules: Iterable[Rule]) -> None:
    for broken, place, text in rules:
        if anywhere(broken):
            raise Fault(place, text)


def key_rules(case: Case) -> Iterator[Rule]:
    """Those that depend on which keys are there, and not on their numbers."""
    shape, length = case.footing.shape, ("footing", "length")
    has_length = case.footing.length is not None
    yield Rule(shape == "rectangle" and not has_length, length, "is missing. A rectangle needs it")
    text = f"does not apply to a {shape}. Remove it, or make the shape a rectangle"
    yield Rule(shape in ("strip", "circle") and has_length, length, text)
    yield Rule(case.soil and case.layer, (), "has both [soil] and [[layer]]. Keep one of them")
    yield Rule(
        not case.layers and case.needs_strength,
        (),
        "no soil is given. Add a [soil] table or [[layer]] tables, or give --unit-weight with "
        "--friction-angle or --undrained-strength. For a check, --allowable-pressure will do",
    )
    for index in range(len(case.layers)):
        yield from _layer_keys(case, index)
    yield from _new_load_keys(case)
    yield from _design_keys(case)
    for index, load in enumerate(case.load):
        at: Place = ("load", index)
        pairs = [
            ("vertical", "pressure"),
            ("psi0", "category"),
            *((f"eccentricity_{x}", f"moment_{x}") for x in "bl"),
        ]
        for one, other in pairs:
            both = getattr(load, one) is not None and getattr(load, other) is not None
            yield Rule(both, (*at, other), f"is given as well as {one}. Keep one of them")
    yield Rule(
        case.load and all(x.vertical is None and x.pressure is None for x in case.load),
        ("load", 0, "vertical"),
        "is missing. A load needs vertical, or pressure",
    )
    for name in case.analysis.methods:
        yield Rule(name not in METHODS, ("analysis", "methods"), f": {unknown_method(name)}")
    name, at = case.analysis.design_method, ("analysis", "design_method")
    text = f"is not a method. {suggest(name, METHODS) if name not in METHODS else ''}"
    yield Rule(name not in METHODS, at, text)
    method, cure = METHODS[name], "Choose another, such as ec7-2004"
    text = f"gives no admissible pressure, and is not for design. {cure}"
    yield Rule(not method.admits, at, text)
    yield Rule(method.numerical, at, f"is a referee between formulas, and not for design. {cure}")
    partial = case.analysis.approach != "fs" and method.kind != "ultimate"
    yield Rule(partial, at, f"is not a failure pressure, which EN 1997-1 needs. {cure}")


def _new_load_keys(case: Case) -> Iterator[Rule]:
    for index, (above, layer) in enumerate(pairwise(case.layers), 1):
        text = "lies under old ground. New fill must lie on top; mark the layers above it as new"
        yield Rule(layer.new and not above.new, (*case.layer_place(index), "new"), text)


def _design_keys(case: Case) -> Iterator[Rule]:
    analysis = case.analysis
    both = analysis.allowable_pressure is not None and analysis.allowable_net_pressure is not None
    text = "is given as well as allowable_pressure. Keep one of them"
    yield Rule(both, ("analysis", "allowable_net_pressure"), text)
    text = "needs the creep check, which is switched off. Remove one of them"
    yield Rule(analysis.require_creep and not analysis.creep, ("analysis", "require_creep"), text)
    for index, load in enumerate(case.load):
        for key in ("psi0", "category"):
            stray = load.kind != "variable" and getattr(load, key) is not None
            yield Rule(
                stray, ("load", index, key), 'is for a variable action. Add kind = "variable"'
            )
        text = (
            f"is {load.kind}, but the design loads beside it are combined already. Put it into "
            "each of them, factored; only the footing's unit_weight is added to design loads"
        )
        yield Rule(case.is_factored and load.kind != "design", ("load", index), text)


def _layer_keys(case: Case, index: int) -> Iterator[Rule]:
    layer, at = case.layers[index], case.layer_place(index)
    text = "is missing. Only the last layer needs none"
    yield Rule(layer.thickness is None and index < len(case.layers) - 1, (*at, "thickness"), text)
    grains = [layer.specific_gravity is not None, layer.porosity is not None]
    yield Rule(
        any(grains) and (layer.unit_weight is not None or layer.saturated_unit_weight is not None),
        (*at, "specific_gravity" if grains[0] else "porosity"),
        "is given as well as a unit weight. Keep one way of giving the weight",
    )
    text = "is missing. Give it, or both specific_gravity and porosity"
    yield Rule(layer.unit_weight is None and not all(grains), (*at, "unit_weight"), text)


def unknown_strengths(cases: CaseSet) -> Iterator[tuple[int, Mask]]:
    """Each layer under the base that has no strength, and where it lies high enough to matter.

    That is within the depth that the footing loads, or where it adds a fifth to the stress.
    """
    problem, base = cases.problem, cases.base
    unknown = [
        (index, layer)
        for index, layer in enumerate(cases.ground.layers[: len(cases.case.layers)])
        if not cases.case.layers[index].has_strength and anywhere(problem.under_base(layer))
    ]
    if not unknown:
        return
    rock = cases.column().rigid
    depth = np.minimum(np.maximum(base.loaded_depth, cases.stressed_depth(CUT)), rock)
    for index, layer in unknown:
        matters = (layer.top < base.depth + depth - SNAP) | (layer.top <= base.depth + SNAP)
        yield index, problem.under_base(layer) & matters


def strength_rules(cases: CaseSet, any_width: bool = False) -> Iterator[Rule]:
    """With `any_width`, only those that no width could meet."""
    case = cases.case
    for index, matters in unknown_strengths(cases):
        if any_width:
            matters = matters & (cases.ground.layers[index].top <= cases.base.depth + SNAP)
        yield Rule(matters, (*case.layer_place(index), "friction_angle"), MISSING_STRENGTH)
    for index, (given, layer) in enumerate(zip(case.layers, cases.ground.layers, strict=False)):
        weak = (layer.phi == 0) & (layer.undrained_strength == 0) & (layer.gradient == 0)
        broken = cases.problem.under_base(layer) & weak & given.has_strength
        text = "has no strength. Give a friction_angle or an undrained_strength above 0"
        yield Rule(broken, case.layer_place(index), text)
    if drainage := case.analysis.drainage:
        need = "a friction_angle above 0" if drainage == "drained" else "an undrained_strength"
        text = f"needs {need} in a layer under the base. Add it, or leave drainage out"
        yield Rule(~cases.problem.allows(drainage), ("analysis", "drainage"), text)


def number_rules(cases: CaseSet, strength: bool = True, any_width: bool = False) -> Iterator[Rule]:
    """Without `strength`, as for a settlement, the layers need none."""
    case, problem, base, ground = cases.case, cases.problem, cases.base, cases.ground
    yield Rule(
        (base.shape == "square") & (abs(base.length - base.width) > 1e-9 * base.width),
        ("footing", "length"),
        "differs from the width of this square. Remove it, or make the shape a rectangle",
    )
    if case.layers and case.layers[-1].thickness is not None:
        yield Rule(
            ground.layers[-1].top + case.layers[-1].thickness <= base.depth + SNAP,
            (*case.layer_place(len(case.layers) - 1), "thickness"),
            "ends the ground at or above the footing's base. Add the soil beneath, or remove it",
        )
    for index in range(len(case.layers)):
        yield from _layer_numbers(case, problem, index)
    strength = strength and case.needs_strength
    yield from strength_rules(cases, any_width) if strength else ()
    yield from _stiffness_rules(case)
    yield from _load_numbers(case, problem)


def _layer_numbers(case: Case, problem: Problem, index: int) -> Iterator[Rule]:
    given, at, ground = case.layers[index], case.layer_place(index), problem.ground
    layer = ground.layers[index]
    yield Rule(
        layer.saturated_unit_weight < layer.unit_weight * (1 - 1e-9),
        (*at, "saturated_unit_weight"),
        "is below unit_weight. Give the full weight when saturated, not the buoyant one",
    )
    yield Rule(
        (layer.bottom > ground.water_depth + SNAP)
        & (layer.saturated_unit_weight < ground.water_unit_weight),
        (*at, "unit_weight" if given.saturated_unit_weight is None else "saturated_unit_weight"),
        "is lighter than water, below the water table. Give the full saturated_unit_weight",
    )
    if not given.has_strength:  # its stratum has that of the layer above
        return
    text = "needs undrained_strength, whose rise it gives. Add that, or remove it"
    yield Rule((layer.gradient > 0) & ~layer.has_undrained, (*at, "strength_gradient"), text)
    yield Rule(
        (layer.phi == 0) & (layer.cohesion > 0) & (layer.cohesion != layer.undrained_strength),
        (*at, "cohesion"),
        "without friction is an undrained strength, and differs from undrained_strength. "
        "Keep one, or add the friction_angle",
    )


def _stiffness_rules(case: Case) -> Iterator[Rule]:
    if case.ground.rigid_depth is None and any(layer.has_stiffness for layer in case.layers):
        has_fill = any(layer.new for layer in case.layers)
        has_surcharge = case.ground.new_surcharge is not None and case.ground.new_surcharge > 0
        text = (
            "is missing. New fill and a new surcharge do not fade with depth, so give the depth "
            "of rock, or of ground too stiff to settle"
        )
        yield Rule(has_fill | has_surcharge, ("ground", "rigid_depth"), text)
    if case.ground.rigid_depth is not None:
        text = "lies above the footing's base. It counts from the surface; give a deeper one"
        yield Rule(
            np.less(case.ground.rigid_depth, case.footing.depth - SNAP),
            ("ground", "rigid_depth"),
            text,
        )
    for index, x in enumerate(case.layers):
        at = case.layer_place(index)
        if x.compression_index is not None and x.recompression_index is not None:
            text = "is above compression_index. Reloading is the stiffer; are the two swapped?"
            yield Rule(
                x.recompression_index > x.compression_index, (*at, "recompression_index"), text
            )
        both = x.ocr is not None and x.preconsolidation_pressure is not None
        yield Rule(both, (*at, "ocr"), "is given as well as preconsolidation_pressure. Keep one")
        both = x.constrained_modulus is not None and x.volume_compressibility is not None
        text = "is given as well as mv, which is its inverse. Keep one"
        yield Rule(both, (*at, "constrained_modulus"), text)
        for key in ("void_ratio", "consolidation_coefficient"):
            lacking = x.secondary_compression_index is not None and getattr(x, key) is None
            yield Rule(lacking, (*at, key), "is missing. Secondary compression needs it")


def _load_numbers(case: Case, problem: Problem) -> Iterator[Rule]:
    for index, load in enumerate(case.load):
        unloaded = load.vertical is None and load.pressure is None
        lifts = load.kind == "permanent" and load.vertical is not None and np.less(load.vertical, 0)
        text = "is negative. Downward is positive, and only a variable or design action may lift"
        yield Rule(lifts, ("load", index, "vertical"), text)
        for key in ("eccentricity_b", "eccentricity_l", "moment_l"):
            given = np.not_equal(getattr(load, key), 0) if getattr(load, key) is not None else False
            yield Rule(
                given & (problem.base.shape == "strip" and key.endswith("_l")),
                ("load", index, key),
                f"does not apply to a strip. Across the strip, use {key[:-1]}b",
            )
            text = "has no vertical load to shift. Add vertical, or give a moment"
            yield Rule(given & (unloaded and key != "moment_l"), ("load", index, key), text)


def standing_rules(problem: Problem) -> Iterator[Rule]:
    """A footing that overturns has no pressure to compare. A check needs none: there it fails."""
    forces = problem.forces
    sideways = (forces.horizontal > 0) | (forces.moment_b != 0) | (forces.moment_l != 0)
    text = "a horizontal load or moment needs a vertical load. Give vertical above 0"
    yield Rule(sideways & (forces.vertical <= 1e-9), (), text)
    yield Rule(
        offset(problem.base, forces) >= 1 - 1e-6,
        (),
        "the load's resultant lies at or outside the edge of the base. "
        "Reduce the eccentricity or moment, or widen the footing",
    )
