"""Layers that have no stiffness: which prevent a settlement, and which are only left unchecked."""

import numpy as np

from soilcap.core.arrays import Array, Mask
from soilcap.mechanics.ground import SNAP
from soilcap.mechanics.settlement import SINGLE
from soilcap.mechanics.settlement.column import Column, Compressible

WEIGHTLESS = "needs rigid_depth, as the soil is weightless"


def lacks_any(layer: Compressible) -> str | None:
    """What a layer needs that no method has data for."""
    if not all(method.lacks(layer) for method in SINGLE.values()):
        return None
    if layer.sandy:
        return "needs a stiffness, such as constrained_modulus, cone_resistance or spt_n"
    text = "needs a stiffness, such as constrained_modulus or compression_index"
    if layer.spt_n is not None or layer.cone_resistance is not None:
        text += " (spt_n and cone_resistance serve only sand)"
    return text


def is_needed(column: Column, layer: Compressible, depth: Array) -> Mask:
    """Whether it lies above `depth`. The soil under the base does, however light the load."""
    return column.reaches(layer, np.maximum(depth, np.minimum(column.rigid, 2 * SNAP)))


def is_endless(column: Column) -> Mask:
    """Whether a sum would never stop."""
    return np.isinf(column.rigid) & (column.finished(column.width) <= 1e-9)
