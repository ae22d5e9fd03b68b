"""What `batch` finds for a chunk of rows."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.cases.rows import Rows
from soilcap.core.arrays import Array, Mask
from soilcap.core.notes import Note
from soilcap.core.utilisation import passes


class Slot(NamedTuple):
    """One column of pressures."""

    method: str
    drainage: str
    kind: str
    admits: bool


class Computed(NamedTuple):
    """NaN where there is no value. The first axis runs over the slots, or over the checks."""

    gross: Array
    admissible: Array
    overburden: dict[str, Array]
    checks: Array
    decisive: Array  # the highest utilisation that counts
    basis: NDArray[np.object_]  # the check's method and approach, or an empty text
    allowable: Array  # gross
    net_allowable: Array
    governed_by: NDArray[np.object_]  # failure or settlement, or an empty text
    unchecked: list[tuple[Note, Rows]]

    @property
    def passed(self) -> Mask:
        return passes(self.decisive)

    @property
    def failed(self) -> int:
        return int((~self.passed & ~np.isnan(self.decisive)).sum())
