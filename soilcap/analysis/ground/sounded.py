"""Layers from a cone sounding: thin slices, merged into a few without losing a weak one."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from soilcap.analysis.ground import cone, laboratory, values
from soilcap.analysis.ground.cone import Profile
from soilcap.analysis.ground.descriptions import PEAT, UNTRUSTED, kind_of
from soilcap.analysis.ground.strata import Interval
from soilcap.analysis.ground.values import MOST_OVER_WEAKEST, cautious
from soilcap.cases.site import Hole
from soilcap.core.arrays import Array
from soilcap.core.notes import Note
from soilcap.mechanics.correlations import FRICTION_PER_DECADE
from soilcap.results.ground import Proposal, Value

_SLICE_THICKNESS = 0.25  # m
_MOST_LAYERS = 10

# Robertson's bounds of the behaviour index Ic.
_CLAY_ABOVE = 2.6
_PEAT_ABOVE = 3.6

_CLAY_CONTRAST = 1.5  # in merging, clay differs from sand as much as this step in ln qn
_ALIKE = 0.15  # a cost of merging below which two layers are one

# The kinds of soil that a cone gives values for, and the keys of those values.
_KEYS = {
    "sand": ("unit_weight", "friction_angle", "cone_resistance", "constrained_modulus"),
    "clay": ("unit_weight", "undrained_strength", "constrained_modulus"),
}
_ORIGINS = {
    "unit_weight": "by qt and fs (Robertson and Cabal)",
    "friction_angle": "by qt (Kulhawy and Mayne)",
    "cone_resistance": "measured",
    "undrained_strength": "qn/16",
    "constrained_modulus": "by qn and Ic (Robertson)",
}


class _Slice(NamedTuple):
    """A thin slice of the sounding."""

    top: float
    base: float
    kind: str
    readings: slice  # of the profile's arrays


def sounded_layers(hole: Hole, notes: list[Note]) -> list[Proposal]:
    """About ten layers or fewer, each named by its kind. Doubts are added to `notes`."""
    profile = cone.interpreted(hole, notes)
    slices = _slices(hole, profile)
    layers = [_layer(profile, slices[run.start : run.stop]) for run in _merged(slices, profile)]
    for layer in layers:
        _lower_by_samples(layer, hole)
    return layers


def _lower_by_samples(layer: Proposal, hole: Hole) -> None:
    """A vane or a triaxial test measures what the cone only indicates."""
    by_cone = layer.values.get("undrained_strength")
    interval = Interval(layer.top, layer.base, "clay")
    measured = laboratory.measured(hole, interval, "undrained_strength")
    if by_cone and measured:
        layer.values["undrained_strength"] = values.least([by_cone, measured.value])


def _slices(hole: Hole, profile: Profile) -> list[_Slice]:
    """Slices of one thickness from the surface down. The last ends with the sounding."""
    thickness = _SLICE_THICKNESS
    if len(profile.depth) > 1:
        # Readings that lie far apart need thicker slices.
        spacing = float(np.median(np.diff(profile.depth)))
        thickness = max(thickness, 1.5 * spacing)
    end = max(hole.cone[-1].depth, thickness)
    count = max(round(end / thickness), 1)

    tops = [number * thickness for number in range(count)]
    bases = [*tops[1:], end]
    cuts = [0, *np.searchsorted(profile.depth, tops[1:]), len(profile.depth)]

    slices = []
    for number in range(count):
        readings = slice(cuts[number], cuts[number + 1])
        middle = (number + 0.5) * thickness
        kind = _untrusted_kind(hole, middle) or _sounded_kind(profile.behaviour_index[readings])
        slices.append(_Slice(top=tops[number], base=bases[number], kind=kind, readings=readings))
    return slices


def _untrusted_kind(hole: Hole, depth: float) -> str | None:
    """Made ground or peat, if the log has either at that depth. The log outranks the cone."""
    for stratum in hole.strata:
        if stratum.top <= depth < stratum.base:
            kind = kind_of(stratum)
            if kind in UNTRUSTED:
                return kind
    return None


def _sounded_kind(behaviour_indices: Array) -> str:
    if not len(behaviour_indices):
        return "without readings"
    index = np.median(behaviour_indices)
    if index > _PEAT_ABOVE:
        return PEAT
    if index > _CLAY_ABOVE:
        return "clay"
    return "sand"


def _merged(slices: list[_Slice], profile: Profile) -> list[range]:
    """The runs of slices that become layers. The two most alike neighbours merge, over and over.

    That goes on while there are too many runs, and after that while two are alike.
    """
    traits = _traits(slices, profile)
    runs = [range(number, number + 1) for number in range(len(slices))]

    def costs_between(neighbours: list[range]) -> list[float]:
        return [_cost(upper, lower, slices, traits) for upper, lower in pairwise(neighbours)]

    costs = costs_between(runs)  # costs[i] is that of merging runs[i] with runs[i + 1]
    while costs:
        cheapest = min(costs)
        too_costly = math.inf if len(runs) > _MOST_LAYERS else _ALIKE
        if cheapest >= too_costly:
            break
        upper = costs.index(cheapest)
        runs[upper : upper + 2] = [range(runs[upper].start, runs[upper + 1].stop)]
        # Only the costs on either side of the new run change.
        around = slice(max(upper - 1, 0), upper + 2)
        costs[around] = costs_between(runs[around])
    return runs


def _traits(slices: list[_Slice], profile: Profile) -> Array:
    """A row for each slice, by which slices are alike: its median ln qn, and whether it is clay."""
    log_resistance = np.log(profile.net_resistance)
    levels = []
    contrasts = []
    for one_slice in slices:
        logs = log_resistance[one_slice.readings]
        levels.append(np.median(logs) if len(logs) else 0)
        contrasts.append(_CLAY_CONTRAST if one_slice.kind == "clay" else 0.0)
    return np.array([levels, contrasts]).T


def _cost(upper: range, lower: range, slices: list[_Slice], traits: Array) -> float:
    """What merging two runs adds to the sum of squares of the traits about their run's mean.

    Ground without values merges freely with its own kind, and never with another.
    """
    upper_kind = slices[upper.start].kind
    lower_kind = slices[lower.start].kind
    if upper_kind not in _KEYS or lower_kind not in _KEYS:
        return 0 if upper_kind == lower_kind else math.inf
    upper_mean = traits[upper.start : upper.stop].mean(axis=0)
    lower_mean = traits[lower.start : lower.stop].mean(axis=0)
    gap = upper_mean - lower_mean
    return float(gap @ gap) * len(upper) * len(lower) / (len(upper) + len(lower))


def _layer(profile: Profile, slices: list[_Slice]) -> Proposal:
    """The layer that these slices form. One slice of clay makes it clay, of that strength."""
    clay_slices = [one_slice for one_slice in slices if one_slice.kind == "clay"]
    kind = "clay" if clay_slices else slices[0].kind
    is_mixed = 0 < len(clay_slices) < len(slices)
    name = "clay and sand" if is_mixed else kind
    layer = Proposal(top=slices[0].top, base=slices[-1].base, name=name)

    if kind not in _KEYS:
        weight = values.PEAT_WEIGHT if kind == PEAT else values.MADE_GROUND_WEIGHT
        layer.values["unit_weight"] = Value(weight, "assumed")
        if kind == PEAT:
            layer.values["constrained_modulus"] = values.VERY_SOFT_MODULUS
        layer.unknown = kind
        return layer

    for key in _KEYS[kind]:
        counted_slices = clay_slices if key == "undrained_strength" else slices
        layer.values[key] = _value(profile, counted_slices, key)
    return layer


def _value(profile: Profile, slices: list[_Slice], key: str) -> Value:
    """A cautious one of the readings, capped by the weakest slice so that it is not lost."""
    by_slice = [profile.values[key][one_slice.readings] for one_slice in slices]
    weakest = float(min(np.median(readings) for readings in by_slice))
    if key == "friction_angle":
        # The cap is on qt, and the angle grows with its logarithm.
        cap = weakest + FRICTION_PER_DECADE * np.log10(MOST_OVER_WEAKEST)
    else:
        cap = MOST_OVER_WEAKEST * weakest
    return cautious(np.concatenate(by_slice), _ORIGINS[key], at_most=cap)
