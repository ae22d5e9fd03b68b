"""The columns of a cone sounding, and the hole that they make. Depths are in m, the rest in kPa."""

from collections.abc import Mapping

import numpy as np

from soilcap.cases.site import MAX_DEPTH, ConeReading, Hole
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError

DIMENSIONS = {"depth": "length", "qc": "pressure", "fs": "pressure", "u2": "pressure"}
EXAMPLE = "depth [m], qc [MPa], fs [MPa], u2 [MPa]"

# In one file: 10 km of sounding at every centimetre, and about 300 MB of memory.
MAX_READINGS = 1_000_000
ROWS_AT_A_TIME = 10_000  # are held as text

# The usual codes for a void, such as -999 and 9999, lie far outside what a cone can read.
_LOWEST_READING = -500
_HIGHEST_READING = 200_000


def check_count(source: str, readings: int) -> None:
    """Refuse a file as soon as it has shown more readings than the limit."""
    if readings > MAX_READINGS:
        raise InputError(
            f"{source}: has over {MAX_READINGS:,} cone readings. Split it by its holes."
        )


def sounding(source: str, name: str, columns: Mapping[str, Array]) -> Hole:
    """A hole from its columns by key, in which a void is NaN. Rows without a qc are left out."""
    if "depth" not in columns or "qc" not in columns:
        raise InputError(f"{source}: has no depth and qc. Give columns such as: {EXAMPLE}.")
    depths = abs(columns["depth"])  # some files count downwards as negative
    not_measured = np.full(len(depths), np.nan)
    cone_resistance = _without_voids(columns["qc"])
    friction = _without_voids(columns.get("fs", not_measured))
    pore_pressure = _without_voids(columns.get("u2", not_measured))

    usable = (depths <= MAX_DEPTH) & ~np.isnan(cone_resistance)
    if not usable.any():
        raise InputError(f"{source}: has no reading of qc that can be used. Check its unit.")
    rows = np.column_stack([depths, cone_resistance, friction, pore_pressure])[usable]
    readings = [
        ConeReading(depth=depth, cone_resistance=qc, friction=fs, pore_pressure=u2)
        for depth, qc, fs, u2 in rows.tolist()
    ]

    hole = Hole(name=name, cone=readings)
    left_out = np.count_nonzero(~usable)
    if left_out:
        hole.warnings.append(f"void or unreadable rows are left out: {left_out:,}")
    if _starts_again(depths[usable]):
        hole.warnings.append(
            "its depths start again, and all the readings are taken as one sounding; if they are "
            "several, name each in a column hole"
        )
    return hole


def _starts_again(depths: Array) -> bool:
    """Whether the depths, listed either way up, jump back by over half of their range."""
    steps = np.diff(depths)
    half_range = np.ptp(depths) / 2
    runs_down = np.count_nonzero(steps > 0) >= np.count_nonzero(steps < 0)
    backwards = -steps if runs_down else steps
    return bool((backwards > half_range).any())


def _without_voids(readings: Array) -> Array:
    is_possible = (readings > _LOWEST_READING) & (readings < _HIGHEST_READING)
    return np.where(is_possible, readings, np.nan)
