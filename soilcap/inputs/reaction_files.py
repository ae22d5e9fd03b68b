"""The tables that a schedule reads, from a file or from the columns that a program holds."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from soilcap.formats.headers import Vocabulary
from soilcap.formats.in_memory import cells_by_header, table_of
from soilcap.formats.staad import is_staad_output, staad_table
from soilcap.formats.table import Table
from soilcap.formats.table_files import Printout, read_tables
from soilcap.inputs.place_columns import JOINT_VOCABULARY

_MAX_BYTES = 50_000_000
_STAAD = Printout(starts=is_staad_output, table=staad_table)


@contextmanager
def opened_reactions(
    source: Any, vocabulary: Vocabulary, encoding: str | None, sheet: str | None
) -> Iterator[Table]:
    """The table of reactions. `source` is a path, or a mapping of headers to arrays."""
    if not isinstance(source, str | os.PathLike):
        yield table_of("reactions", cells_by_header("reactions", source), vocabulary)
        return
    path = os.fspath(source)
    tables = read_tables(path, vocabulary, _MAX_BYTES, encoding, sheet, printout=_STAAD)
    with closing(tables):
        yield next(tables)


@contextmanager
def opened_positions(source: Any, encoding: str | None) -> Iterator[Table | None]:
    """The table of --positions, from a source of the same kind; None if there is no source."""
    if source is None:
        yield None
    elif isinstance(source, str | os.PathLike):
        tables = read_tables(os.fspath(source), JOINT_VOCABULARY, _MAX_BYTES, encoding)
        with closing(tables):
            yield next(tables)
    else:
        yield table_of("positions", cells_by_header("positions", source), JOINT_VOCABULARY)
