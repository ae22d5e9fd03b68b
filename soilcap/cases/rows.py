"""A chunk of a table's rows, as sets of cases."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import Array, anywhere

Rows = NDArray[np.intp]


class Group(NamedTuple):
    """Rows that differ only in their numbers."""

    rows: Rows  # within the chunk
    cases: CaseSet
    check: bool

    def among(self, mask: Any) -> list[int]:
        return self.rows[np.broadcast_to(mask, self.rows.shape)].tolist() if anywhere(mask) else []

    def only(self, kept: Any) -> "Group":
        kept = np.broadcast_to(kept, self.rows.shape)
        return self if kept.all() else Group(self.rows[kept], self.cases.only(kept), self.check)


class Caution(NamedTuple):
    kind: object
    row: int  # the first, as the user counts
    rows: int
    text: str


class Chunk(NamedTuple):
    numbers: Rows  # as the user counts
    columns: list[Sequence[Any]]  # the cells as they were read
    errors: dict[int, str]
    groups: list[Group]
    cautions: list[Caution]  # for standard error
    warnings: dict[int, tuple[str, ...]]  # for each row's own output
    bare: dict[int, Array]  # by column: the cells that hold a number and no unit

    def tally(self, rows: Sequence[int], kind: object, text: str) -> None:
        if rows:
            self.cautions.append(Caution(kind, int(self.numbers[rows[0]]), len(rows), text))

    def warn(self, rows: Sequence[int], text: str) -> None:
        self.warnings.update({row: (*self.warnings.get(row, ()), text) for row in rows})
