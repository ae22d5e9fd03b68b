"""A building's support reactions, as loads on its footings in SI."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.core.arrays import Array

Indices = NDArray[np.intp]
ROLES = ("service", "design", "permanent", "variable")


class Reactions(NamedTuple):
    """One entry of each array for each row of the file that is used."""

    source: str
    supports: list[str]
    support: Indices
    case: NDArray[np.object_]  # its load case's name
    role: NDArray[np.str_]  # one of `ROLES`
    forces: Array  # five rows, in the order of `Forces`
    torsion: Array
    read: list[tuple[str, str]]  # what was read, and how
    warnings: list[str]
