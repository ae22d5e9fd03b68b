"""The sheets of an xlsx file as tables."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

from soilcap.core.errors import InputError, missing_extra, quote, suggest
from soilcap.formats.headers import Vocabulary, meant_as_unit
from soilcap.formats.table import MAX_COLUMNS, Row, Table, is_blank
from soilcap.formats.workbook_survey import Survey

MAX_ROWS = 1_048_576
_ZERO = re.compile(r"0(?![\d.,])")
_SUFFIX = re.compile(r'[0#](,*)((?:\s|_.|"[^"]*"|\\.|[a-zA-Z°])+)$')  # after a format's digits
_LITERAL = re.compile(r'"[^"]*"|\\.')  # in a number's format


def _broken(name: str) -> InputError:
    return InputError(f"{name}: is not a readable xlsx file. Save it again, with no password.")


def _as_shown(cell: Any) -> Any:
    if cell.value is None:
        return "" if cell.data_type == "str" else None  # a formula's empty result
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return cell.value
    if "%" in _LITERAL.sub("", cell.number_format):
        return f"{100 * cell.value:.12g}%"
    found = _SUFFIX.search(cell.number_format.partition(";")[0].replace("General", "0"))
    unit = re.sub(r'_.|["\\]', "", found[2]).strip() if found else ""
    if not found or not unit or not meant_as_unit(unit):
        return cell.value
    # Each comma after the digits shows the number in thousands.
    return f"{cell.value / 1000 ** len(found[1]):.12g} {unit}"


def _rows(sheet: Any, dressed: bool = False) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state a wrong size
    for number, row in enumerate(sheet.iter_rows(values_only=not dressed)):
        if number == MAX_ROWS:
            raise ValueError("more rows than a sheet can have")
        row = row[: MAX_COLUMNS + 1]
        yield list(map(_as_shown, row)) if dressed else row


def _cells(values: Iterator[Row], formulas: Any, stale: bool) -> Iterator[Row]:
    """With `formulas`, a cell whose formula was never calculated shows that formula."""
    if formulas is None:
        yield from values
        return
    for row, written in zip(values, _rows(formulas), strict=True):
        yield [
            formula
            if str(formula)[:1] == "=" and (cell is None or (stale and _ZERO.match(str(cell))))
            else cell
            for cell, formula in zip(row, written, strict=True)
        ]


def _filled_down(rows: Iterator[Row], start: int, ranges: Iterable[str]) -> Iterator[Row]:
    """A cell that is merged over several rows holds for each of them."""
    from openpyxl.utils import range_boundaries

    spans, held = defaultdict[Any, list[Any]](list), dict[int, tuple[int, Any]]()
    for left, top, _, bottom in map(range_boundaries, ranges):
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
        survey = Survey(file, name, limit)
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
    chosen = [sheet for sheet in sheets if only in (None, sheet.title)]
    for sheet in sorted(chosen, key=lambda x: vocabulary.rank(x.title)):
        rows = _guarded(
            _cells(
                _rows(sheet, survey.dressed or survey.uncalculated),
                written and written[sheet.title],
                survey.stale,
            ),
            name,
        )
        place = f"{name}, sheet {quote(sheet.title)}" if len(sheets) > 1 else name
        table = Table(place, rows, vocabulary)
        table.sheet, table.other_sheets = sheet.title, [x.title for x in chosen if x is not sheet]
        if ranges := survey.merged.get(sheet._worksheet_path):  # type: ignore[attr-defined]
            table.rows = _filled_down(table.rows, table.start, ranges)
        yield table
