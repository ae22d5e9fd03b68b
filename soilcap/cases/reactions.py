"""A building's support reactions, as loads on its footings in kN and m."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.core.arrays import Array, Indices
from soilcap.core.units import System
from soilcap.mechanics.footing import Forces
from soilcap.mechanics.plan import Places


class Role(NamedTuple):
    """What a load case counts as. The fields are those of a case's load."""

    kind: str  # service, design, permanent or variable
    category: str | None = None
    group: str | None = None


class Reactions(NamedTuple):
    """The rows of a table of reactions that are used. Each array has one entry for each row."""

    source: str  # the table's name in messages
    supports: list[str]  # their names, each once, in the file's order
    support: Indices  # the row's place in `supports`
    case: NDArray[np.object_]  # the name of the row's load case
    kind: NDArray[np.str_]  # of that case's role
    roles: dict[str, Role]  # by the name of the load case
    spectra: list[str]  # the load cases whose forces are sizes with no sign
    forces: Array  # five such arrays, in the order of the fields of `Forces`
    torsion: Array  # the moment about the vertical axis
    read: list[tuple[str, str]]  # what was read and how: each line's title and text
    warnings: list[str]
    system: System  # to which the units of the table's forces belong
    in_kips: bool
    # The load cases that came as Max and Min rows. As a combination, each has two rows for a
    # support: first that with the greatest vertical force, and then that with the least. As a
    # variable action, it has a row for each corner of the box between them.
    envelopes: Sequence[str] = ()
    places: Places | None = None  # of `supports`; None where each is to be taken alone

    @property
    def vertical(self) -> Array:
        """Each row's vertical force. It is negative where the support is in tension."""
        return Forces(*self.forces).vertical
