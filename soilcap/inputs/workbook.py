"""The sheets of an xlsx file as tables."""

import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

from soilcap.errors import InputError, missing_extra, quote, suggest
from soilcap.inputs.headers import Vocabulary
from soilcap.inputs.tables import MAX_COLUMNS, Row, Table

MAX_ROWS = 1_048_576
MAX_UNPACKED = 1_000_000_000
_UNCALCULATED = re.compile(rb"(?:</f>|<f[^<>]*/>)\s*(?:<v\s*/>|<v></v>|</c>)")


def _broken(name: str) -> InputError:
    return InputError(f"{name}: is not a readable xlsx file. Save it again, with no password.")


def _has_bare_formulas(file: BinaryIO, name: str, limit: int) -> bool:
    """A formula that was never calculated would read as an empty cell, and take a default."""
    with zipfile.ZipFile(file) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > min(10 * limit, MAX_UNPACKED):
            raise InputError(f"{name}: is too large when unpacked. Save it as CSV, or split it.")
        for entry in archive.namelist():
            with archive.open(entry) as part:
                tail = b""
                while "worksheets/" in entry and (block := part.read(1 << 20)):
                    if _UNCALCULATED.search(tail + block):
                        return True
                    tail = block[-200:]
    return False


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state a wrong size
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        if number == MAX_ROWS:
            raise ValueError("more rows than a sheet can have")
        yield row[: MAX_COLUMNS + 1]


def _cells(values: Any, formulas: Any) -> Iterator[Row]:
    """With `formulas`, a cell that has no value shows its formula."""
    if formulas is None:
        yield from _rows(values)
        return
    for row, written in zip(_rows(values), _rows(formulas), strict=True):
        yield [
            formula if cell is None else cell for cell, formula in zip(row, written, strict=True)
        ]


def _guarded(rows: Iterable[Row], name: str) -> Iterator[Row]:
    try:
        yield from rows
    except Exception:  # a damaged sheet fails in many ways
        raise _broken(name) from None


def sheet_tables(
    file: BinaryIO, name: str, vocabulary: Vocabulary, limit: int, only: str | None
) -> Iterator[Table]:
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise missing_extra(f"{name}: reading xlsx", "xlsx") from None
    warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
    try:
        bare = _has_bare_formulas(file, name, limit)
        book = load_workbook(file, read_only=True, data_only=True)
        written = load_workbook(file, read_only=True) if bare else None
    except InputError:
        raise
    except Exception:
        raise _broken(name) from None
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    titles = [sheet.title for sheet in sheets]
    if only is not None and only not in titles:
        raise InputError(f"{name}: has no sheet {quote(only)}. {suggest(only, titles)}")
    for sheet in (sheet for sheet in sheets if only in (None, sheet.title)):
        rows = _guarded(_cells(sheet, written and written[sheet.title]), name)
        place = f"{name}, sheet {quote(sheet.title)}" if len(sheets) > 1 else name
        table = Table(place, rows, vocabulary)
        table.sheet = sheet.title
        yield table
