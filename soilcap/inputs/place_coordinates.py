"""The coordinates that one table gives to a building's supports."""

from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote
from soilcap.core.units import System, unit_name
from soilcap.formats.headers import Column
from soilcap.formats.rows import Block, RowReader
from soilcap.formats.spelling import squeezed
from soilcap.formats.table import Table
from soilcap.inputs.place_columns import AXES, PLACE_DIMENSIONS
from soilcap.inputs.place_joints import Matches

SAME_PLACE = 0.005  # m, which allows for rounding
OR_ALONE = "or give --alone to take each footing by itself"

_LARGEST = 1e8  # m; a national grid stays within it
_SAME_TURN = 0.1  # degrees


class Coordinates:
    """Each of a table's coordinates, with an entry for each support; NaN where it has none.

    `system` is for coordinates that name no unit.
    """

    def __init__(
        self,
        table: Table,
        block: Block,
        matches: Matches,
        supports: Sequence[str],
        system: System,
    ) -> None:
        self.table = table
        self.supports = supports
        self.units: list[str] = []  # of the lengths
        self.is_unit_assumed = False
        self.faults: list[str] = []  # for each column, the first cell that cannot be read
        self._least: dict[str, Array] = {}
        self._greatest: dict[str, Array] = {}

        self.reader = RowReader(table.name, _one_column_for_each_key(table.columns), table.decimal)
        for key in self.reader.index_of:
            self._read(block.read_by(self.reader), key, matches, system)

    def __contains__(self, key: str) -> bool:
        """Whether some support has this coordinate."""
        return key in self._least and not np.isnan(self._least[key]).all()

    def _read(self, block: Block, key: str, matches: Matches, system: System) -> None:
        cells = block.in_si(key, PLACE_DIMENSIONS[key], system, matches.row)
        is_too_large = abs(cells.values) > _LARGEST
        faults = dict.fromkeys(matches.row[is_too_large].tolist(), "is too large") | cells.faults
        if faults:
            self.faults.append(block.first_fault(key, faults))
        values = np.where(is_too_large, np.nan, cells.values)
        if key in AXES:
            self.units = list(dict.fromkeys([*self.units, *cells.units]))
            self.is_unit_assumed |= cells.assumed_unit == unit_name("length", system)

        # These pass over a blank, so a place may stand on only the first of a support's rows.
        self._least[key] = np.full(len(self.supports), np.nan)
        self._greatest[key] = np.full(len(self.supports), np.nan)
        np.fmin.at(self._least[key], matches.support, values)
        np.fmax.at(self._greatest[key], matches.support, values)

    def lowest(self, key: str) -> Array:
        """Each support's least value, as is wanted of a label that stands on every storey."""
        return self._least[key]

    def single(self, key: str) -> Array:
        """Each support's value. A support with two is refused."""
        tolerance = _SAME_TURN if key == "turn" else SAME_PLACE
        differing = np.flatnonzero(self._greatest[key] - self._least[key] > tolerance)
        if len(differing):
            raise InputError(
                f"{self.table.name}: the support {quote(self.supports[differing[0]])} has two "
                f"places, as its rows differ in {quote(self.reader.column(key).header)}. Give it "
                f"one place, {OR_ALONE}."
            )
        return self._least[key]


def _one_column_for_each_key(columns: Sequence[Column]) -> list[Column]:
    """The same columns, of which only the coordinates keep their keys."""
    chosen: dict[str, int] = {}
    for index in sorted(range(len(columns)), key=lambda index: _preference(columns[index])):
        key = columns[index].key
        if key in PLACE_DIMENSIONS:
            chosen.setdefault(key, index)

    # People often give the unit only once.
    units = [columns[index].unit for key, index in chosen.items() if key in AXES]
    shared_unit = next(filter(None, units), "")
    kept = [column._replace(key=None) for column in columns]
    for key, index in chosen.items():
        unit = columns[index].unit or ("" if key == "turn" else shared_unit)
        kept[index] = columns[index]._replace(unit=unit)
    return kept


def _preference(column: Column) -> int:
    """SAP2000's XorR may be a radius, and a site's grid need not run along the frame's axes."""
    name = squeezed(column.name)
    if column.settled:
        return 0
    if "global" in name:
        return 1
    return 3 if name in ("easting", "northing") else 2
