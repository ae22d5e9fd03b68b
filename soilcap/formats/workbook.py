"""The sheets of an xlsx file as tables."""

import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO, NamedTuple

from soilcap.core.errors import InputError, missing_extra, quote, suggest
from soilcap.formats.headers import Vocabulary
from soilcap.formats.table import MAX_COLUMNS, Row, Table, is_blank

MAX_ROWS = 1_048_576
MAX_UNPACKED = 1_000_000_000
_UNCALCULATED = re.compile(rb"(?:</f>|<f[^<>]*/>)\s*(?:<v\s*/>|<v></v>|</c>)")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_PERCENT = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')
_LITERAL = re.compile(r'"[^"]*"|\\.')  # in a number's format


def _broken(name: str) -> InputError:
    return InputError(f"{name}: is not a readable xlsx file. Save it again, with no password.")


class _Survey(NamedTuple):
    """What would be misread by taking each cell's value alone."""

    uncalculated: bool  # formulas with no value, which would read as empty and take a default
    percentages: bool  # 20% is stored as 0.2
    merged: dict[str, set[bytes]]  # for each sheet: ranges whose lower cells are stored empty


def _survey(file: BinaryIO, name: str, limit: int) -> _Survey:
    uncalculated, percentages, merged = False, False, defaultdict[str, set[bytes]](set)
    with zipfile.ZipFile(file) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > min(10 * limit, MAX_UNPACKED):
            raise InputError(f"{name}: is too large when unpacked. Save it as CSV, or split it.")
        for entry in (x for x in archive.namelist() if "worksheets/" in x or "styles" in x):
            with archive.open(entry) as part:
                text = b""
                while block := part.read(1 << 20):
                    text = text[-200:] + block
                    uncalculated = uncalculated or bool(_UNCALCULATED.search(text))
                    percentages = percentages or ("styles" in entry and bool(_PERCENT.search(text)))
                    merged[entry].update(_MERGED.findall(text))
    return _Survey(uncalculated, percentages, merged)


def _as_shown(cell: Any) -> Any:
    scaled = isinstance(cell.value, int | float) and "%" in _LITERAL.sub("", cell.number_format)
    return f"{100 * cell.value:.12g}%" if scaled else cell.value


def _rows(sheet: Any, percentages: bool = False) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state a wrong size
    for number, row in enumerate(sheet.iter_rows(values_only=not percentages)):
        if number == MAX_ROWS:
            raise ValueError("more rows than a sheet can have")
        row = row[: MAX_COLUMNS + 1]
        yield list(map(_as_shown, row)) if percentages else row


def _cells(values: Iterator[Row], formulas: Any) -> Iterator[Row]:
    """With `formulas`, a cell that has no value shows its formula."""
    if formulas is None:
        yield from values
        return
    for row, written in zip(values, _rows(formulas), strict=True):
        yield [
            formula if cell is None else cell for cell, formula in zip(row, written, strict=True)
        ]


def _filled_down(rows: Iterator[Row], start: int, ranges: Iterable[bytes]) -> Iterator[Row]:
    """A cell that is merged over several rows holds for each of them."""
    from openpyxl.utils import range_boundaries

    spans, held = defaultdict[Any, list[Any]](list), dict[int, tuple[int, Any]]()
    for left, top, _, bottom in (range_boundaries(x.decode()) for x in ranges):
        spans[top].append(((left or 1) - 1, bottom))
    for number, row in enumerate(rows, start):
        held = {i: x for i, x in held.items() if x[0] >= number}
        held |= {i: (bottom, row[i]) for i, bottom in spans.get(number, ()) if i < len(row)}
        if held and not all(map(is_blank, row)):
            row = [*row, *[None] * (max(held) + 1 - len(row))]
            row = [held[i][1] if i in held else cell for i, cell in enumerate(row)]
        yield row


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
        survey = _survey(file, name, limit)
        book = load_workbook(file, read_only=True, data_only=True)
        written = load_workbook(file, read_only=True) if survey.uncalculated else None
    except InputError:
        raise
    except Exception:
        raise _broken(name) from None
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    titles = [sheet.title for sheet in sheets]
    if only is not None and only not in titles:
        raise InputError(f"{name}: has no sheet {quote(only)}. {suggest(only, titles)}")
    for sheet in (sheet for sheet in sheets if only in (None, sheet.title)):
        rows = _guarded(
            _cells(_rows(sheet, survey.percentages), written and written[sheet.title]), name
        )
        place = f"{name}, sheet {quote(sheet.title)}" if len(sheets) > 1 else name
        table = Table(place, rows, vocabulary)
        table.sheet = sheet.title
        if ranges := survey.merged.get(sheet._worksheet_path):  # type: ignore[attr-defined]
            table.rows = _filled_down(table.rows, table.start, ranges)
        yield table
