"""What a settlement method declares about itself."""

from collections.abc import Callable
from typing import NamedTuple

from soilcap.core.arrays import Array
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible
from soilcap.mechanics.settlement.loading import Layers, Loading, Strain

RELOADING_STIFFNESS = 3  # soil that is loaded again is this many times as stiff
Shares = dict[int, Array]  # of the settlement in mm, by the layer's index


class SettlementMethod(NamedTuple):
    """A method's description for users, and the functions that compute it."""

    id: str
    title: str  # as a sentence names it
    source: str
    formula: str
    meaning: str
    range: str
    lacks: Callable[[Compressible], str | None]  # what a layer would need for it
    depth: Callable[[Loading], Array]  # below the base, down to which layers count
    # Of the layers given. It records layer i's share as the step s_i, counted from 1.
    shares: Callable[[Loading, Layers, Working], Shares]
    # A method that sums strains gives them, so that what its sum leaves out can be added.
    strain: Strain | None = None
    reloading_strain: Strain | None = None
    # Any other knows only footings, and gives the modulus through which a layer takes
    # a new load, and the neighbours' stress.
    modulus: Callable[[Compressible], Array] | None = None


def limit_depth(loading: Loading) -> Array:
    """The `depth` of a method that sums strains."""
    return loading.limit_depth


def only_sand(key: str, layer: Compressible) -> str | None:
    """What a layer lacks for a method that needs sand with that key."""
    if not layer.sandy:
        return "is for sand, and there is an undrained strength"
    if getattr(layer, key) is None:
        return f"needs {key}"
    return None
