"""Rows that must all be seen before the first is used wait in a scratch file."""

import pickle
from collections.abc import Callable, Iterator
from itertools import islice
from tempfile import TemporaryFile
from typing import Any, TypeVar

from soilcap.core.errors import InputError
from soilcap.formats.table import Row, is_blank

T = TypeVar("T")
MOST_SHEET_ROWS = 1_048_575


def spooled(items: Iterator[T], inspect: Callable[[list[T]], None]) -> Iterator[T]:
    """The same items, once `inspect` has seen every block of them."""

    def replay() -> Iterator[Any]:
        with TemporaryFile() as spool:
            while block := list(islice(items, 10_000)):
                inspect(block)
                pickle.dump(block, spool)
            pickle.dump([], spool)
            spool.seek(0)
            yield None
            while block := pickle.load(spool):
                yield from block

    next(found := replay())
    return found


def fitting_a_sheet(rows: Iterator[Row]) -> Iterator[Row]:
    """Counted first, since writing a sheet is slow."""
    room = MOST_SHEET_ROWS

    def count(block: list[Row]) -> None:
        nonlocal room
        if (room := room - sum(not all(map(is_blank, row)) for row in block)) < 0:
            raise InputError(f"a sheet holds {MOST_SHEET_ROWS:,} rows. Write CSV instead.")

    return spooled(rows, count)
