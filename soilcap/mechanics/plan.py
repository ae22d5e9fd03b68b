"""Pads on a plan: where they stand."""

from typing import NamedTuple

from soilcap.core.arrays import Array


class Places(NamedTuple):
    """Where each support stands on plan, in m. A pad's width runs along x, unless it is turned."""

    x: Array
    y: Array
    turn: Array  # degrees, from x towards y
