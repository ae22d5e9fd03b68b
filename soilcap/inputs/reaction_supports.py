"""The supports of a table of reactions in which no known header names them."""

import re
from collections.abc import Sequence

from soilcap.core.errors import InputError, quote
from soilcap.formats.cells import cell_text, looks_like_number
from soilcap.formats.header_words import is_mark
from soilcap.formats.spelling import name_and_unit
from soilcap.formats.table import Table

_KEYS_OF_A_LOAD = ("case", "step_type", "step_number")
# ETABS and SAP2000 give this title to the sum over all supports.
_OF_THE_BUILDING = re.compile(r'(table:\s*)?"?base reactions"?', re.IGNORECASE)


def find_supports(table: Table, force_indices: Sequence[int]) -> None:
    """Take the rows as one support's if no case repeats, or else the first column as the supports.

    In that order, since one pad that carries every row is the safe reading.
    """
    if any(_OF_THE_BUILDING.fullmatch(line.strip()) for line in (*table.titles, table.sheet or "")):
        raise InputError(
            f"{table.name}: has the sum of the whole building's reactions. Export the joint "
            "reactions, or give --sheet."
        )
    rows = [
        [*map(cell_text, row), *[""] * len(table.columns)]
        for row in table.sample
        if any(looks_like_number(row[index]) for index in force_indices if index < len(row))
    ]
    of_a_load = [index for index, its in enumerate(table.columns) if its.key in _KEYS_OF_A_LOAD]
    loads = [tuple(row[index] for index in of_a_load) for row in rows]
    may_be_named = _may_name_supports(table)

    if len(set(loads)) == len(loads) and (of_a_load or not may_be_named):
        table.warnings.append(
            f"{table.name}: no column names the supports, so all rows are taken as one support's."
        )
    elif may_be_named and len({*zip((row[0] for row in rows), loads, strict=True)}) == len(rows):
        table.columns[0] = table.columns[0]._replace(key="support")
        table.warnings.append(
            f"{table.name}: {quote(table.label(0))} is taken to name the supports. If it has the "
            "load cases of one support, read it as case with --column."
        )
    else:
        raise InputError(
            f'{table.name}: no column names the supports. Give --column "HEADER=support".'
        )


def _may_name_supports(table: Table) -> bool:
    """Whether the first column is free, and holds names and not amounts."""
    column = table.columns[0]
    cells = table.sampled(0)
    if not (column.is_unused and cells) or name_and_unit(column.header).unit:
        return False
    return is_mark(column.header) or not all(map(looks_like_number, cells))
