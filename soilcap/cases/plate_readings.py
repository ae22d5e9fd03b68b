"""A plate's keys as the arrays that the formulas take."""

from typing import NamedTuple

import numpy as np

from soilcap.cases.plate import Plate
from soilcap.core.arrays import Array, array
from soilcap.mechanics.plate import curves
from soilcap.mechanics.plate.curves import Curve
from soilcap.mechanics.plate.geometry import Loaded


class Stages(NamedTuple):
    curve: Curve
    durations: Array | None
    zero: float  # what the gauges showed before any load


def outline_of(plate: Plate) -> Loaded:
    area = plate.area or 0.0
    if plate.shape == "rectangle":
        width = plate.width or area / (plate.length or 1)
        return Loaded(plate.shape, array(width), array(plate.length or area / width))
    size = array(plate.width or np.sqrt(area * (4 / np.pi if plate.shape == "circle" else 1)))
    return Loaded(plate.shape, size, size)


def _stage_ends(plate: Plate) -> tuple[Array, curves.Indices]:
    pressure = np.array(plate.pressure) if plate.pressure else plate.load / outline_of(plate).area
    stage = np.array(plate.stage) if plate.stage else None
    return pressure, curves.stage_ends(pressure, stage, bool(plate.time))


def elapsed(plate: Plate) -> Array:
    """Minutes from the test's start, even where the clock starts again at each stage."""
    time, ends = np.array(plate.time), _stage_ends(plate)[1]
    behind = np.cumsum(curves.stage_durations(time, ends)) - time[ends]
    return array(time + np.repeat(behind, np.diff(ends, prepend=-1)))


def stages_of(plate: Plate) -> Stages:
    pressure, ends = _stage_ends(plate)
    zero = plate.settlement[ends[0]] if pressure[ends[0]] == 0 else 0.0
    durations = curves.stage_durations(np.array(plate.time), ends) if plate.time else None
    return Stages(Curve(pressure, np.array(plate.settlement) - zero).take(ends), durations, zero)
