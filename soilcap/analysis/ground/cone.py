"""A cone sounding, reading by reading: how the soil behaves there, and its values."""

import math
from typing import NamedTuple

import numpy as np

from soilcap.analysis.ground import values
from soilcap.analysis.ground.descriptions import COARSE, UNNAMED, VOID, kind_of
from soilcap.cases.site import ConeReading, Hole
from soilcap.core.arrays import Array
from soilcap.core.notes import Note
from soilcap.mechanics import correlations

# In kPa. The correlations take logarithms, so readings at or below zero are raised to these.
_LEAST_RESISTANCE = 1
_LEAST_FRICTION = 0.1

_LEAST_AREA_RATIO = 0.3  # no cone has less
_HEAVIEST_SOIL = 22  # kN/m³
_USUAL_FRICTION_RATIO = {"sand": 0.008, "clay": 0.05}  # fs/qc
_SURELY_CLAY = 2.95  # Ic, for a logged clay however hard it is


class Profile(NamedTuple):
    """An interpreted sounding. Every array has an entry for each reading, in SI."""

    depth: Array
    net_resistance: Array  # qn
    behaviour_index: Array  # Ic
    values: dict[str, Array]  # under a case file's keys, for sand and clay alike


def interpreted(hole: Hole, notes: list[Note]) -> Profile:
    """The profile of the readings that have a sleeve friction. Doubts are added to `notes`."""
    readings = [reading for reading in hole.cone if not math.isnan(reading.friction)]
    is_by_the_log = not readings
    if is_by_the_log:
        readings = _with_friction_by_the_log(hole)
        wording = "the sounding has no sleeve friction, without which no soil can be told"
        if readings:
            wording = "the sounding has no sleeve friction, so the log tells its sand from its clay"
        notes.append(Note("no-sleeve", wording))
    depth = np.array([reading.depth for reading in readings])
    qc = np.array([reading.cone_resistance for reading in readings])
    fs = np.maximum([reading.friction for reading in readings], _LEAST_FRICTION)
    u2 = np.nan_to_num(np.array([reading.pore_pressure for reading in readings]))
    qt = _corrected_resistance(qc, u2, hole.area_ratio, notes)

    unit_weight = correlations.unit_weight_from_cone(qt, fs)
    unit_weight = np.clip(unit_weight, values.PEAT_WEIGHT, _HEAVIEST_SOIL)
    total_stress = np.cumsum(unit_weight * np.diff(depth, prepend=0))
    effective_stress = values.effective_stress(hole, depth, total_stress)

    qn = np.maximum(qt - total_stress, _LEAST_RESISTANCE)
    index = correlations.behaviour_index(qn, fs, effective_stress)
    if is_by_the_log:
        index = np.where(fs > 0.02 * qc, np.maximum(index, _SURELY_CLAY), index)
    friction_angle = correlations.friction_from_cone(qt, effective_stress)
    return Profile(
        depth=depth,
        net_resistance=qn,
        behaviour_index=index,
        values={
            "unit_weight": unit_weight,
            "friction_angle": np.clip(friction_angle, 1, values.MOST_FRICTION),
            "cone_resistance": np.maximum(qc, _LEAST_RESISTANCE),
            "undrained_strength": correlations.strength_from_cone(qn),
            "constrained_modulus": correlations.modulus_from_cone(qn, effective_stress, index),
        },
    )


def _with_friction_by_the_log(hole: Hole) -> list[ConeReading]:
    """The readings in logged soil, each with a friction ratio that is usual for that soil."""
    readings = []
    for stratum in hole.strata:
        kind = kind_of(stratum)
        if kind in (UNNAMED, VOID):
            continue
        ratio = _USUAL_FRICTION_RATIO["sand" if kind in COARSE else "clay"]
        readings += [
            reading._replace(friction=ratio * reading.cone_resistance)
            for reading in hole.cone
            if stratum.top <= reading.depth < stratum.base
        ]
    return sorted(set(readings), key=lambda reading: reading.depth)


def _corrected_resistance(
    qc: Array, u2: Array, area_ratio: float | None, notes: list[Note]
) -> Array:
    """qt = qc + (1 − a) u2, for the pore pressure u2 behind a cone whose area ratio is a."""
    if area_ratio is not None and _LEAST_AREA_RATIO <= area_ratio <= 1:
        return np.maximum(qc + (1 - area_ratio) * u2, _LEAST_RESISTANCE)
    if u2.any():
        notes.append(
            Note("no-area-ratio", "the cone's area ratio is not given, so qt is taken as qc")
        )
    return np.maximum(qc, _LEAST_RESISTANCE)
