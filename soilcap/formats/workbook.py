"""The sheets of an xlsx file as tables, with each cell as a person would see it.

They are read with openpyxl. python-calamine is many times quicker and also reads xls, but it gives
an uncalculated formula or a "#DIV/0!" as an empty cell, which would take a default. Nor does it
give a cell's format, so 20% and a unit that the format shows would be lost.
"""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO, NamedTuple

from soilcap.core.errors import InputError, missing_extra, quote, suggest
from soilcap.formats.cells import all_blank, is_stored_number
from soilcap.formats.headers import Vocabulary
from soilcap.formats.spelling import meant_as_unit
from soilcap.formats.table import MAX_COLUMNS, Row, Table, Workbook
from soilcap.formats.workbook_survey import Survey

_MAX_ROWS = 1_048_576  # of a sheet in xlsx
_ZERO = re.compile(r"0(?![\d.,])")

# Parts of a number's format, such as `#,##0.0, "kN"`.
_LITERAL_TEXT = re.compile(r'"[^"]*"|\\.')
_AFTER_THE_DIGITS = re.compile(r'[0#](?P<commas>,*)(?P<text>(?:\s|_.|"[^"]*"|\\.|[a-zA-Z°])+)$')
_SPACING_AND_QUOTES = re.compile(r'_.|["\\]')


class _Workbook(NamedTuple):
    values: Any  # openpyxl's workbook, with the stored result of each formula
    formulas: Any  # the same with the formulas themselves; None if all were calculated
    survey: Survey


class _MergedCell(NamedTuple):
    last_row: int
    value: Any


def sheet_tables(
    file: BinaryIO, name: str, vocabulary: Vocabulary, limit: int, only: str | None
) -> Iterator[Table]:
    """A table for each visible sheet, the likeliest first; or for the sheet titled `only`."""
    book = _load(file, name, limit)
    visible = [sheet.title for sheet in book.values.worksheets if sheet.sheet_state == "visible"]
    if only is not None and only not in visible:
        raise InputError(f"{name}: has no sheet {quote(only)}. {suggest(only, visible)}")
    titles = visible if only is None else [only]

    def table_in(title: str, its_vocabulary: Vocabulary) -> Table:
        table_name = f"{name}, sheet {quote(title)}" if len(visible) > 1 else name
        table = Table(table_name, _sheet_rows(book, title, name), its_vocabulary)
        table.sheet = title
        table.other_sheets = [other for other in titles if other != title]
        table.workbook = Workbook(titles=visible, table=table_in)
        merged_ranges = book.survey.merged_ranges.get(book.values[title]._worksheet_path)
        if merged_ranges:
            table.rows = _with_merged_cells(table.rows, table.start, merged_ranges)
        return table

    for title in sorted(titles, key=vocabulary.rank):
        yield table_in(title, vocabulary)


def _load(file: BinaryIO, name: str, limit: int) -> _Workbook:
    try:
        from openpyxl import load_workbook
    except ImportError:
        raise missing_extra(f"{name}: reading xlsx", "xlsx") from None
    warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
    try:
        survey = Survey(file, name, limit)
        values = load_workbook(file, read_only=True, data_only=True)
        formulas = load_workbook(file, read_only=True) if survey.has_uncalculated else None
    except InputError:
        raise
    except Exception:  # a damaged file fails in many ways
        raise _damaged(name) from None
    return _Workbook(values=values, formulas=formulas, survey=survey)


def _damaged(name: str) -> InputError:
    return InputError(f"{name}: is not a readable xlsx file. Save it again, with no password.")


def _sheet_rows(book: _Workbook, title: str, name: str) -> Iterator[Row]:
    """A sheet's rows. Formats and formulas are slow to read, so they are read only if needed."""
    survey = book.survey
    try:
        rows = _rows(book.values[title], survey.has_telling_formats or survey.has_uncalculated)
        if book.formulas is None:
            yield from rows
            return
        for row, formulas in zip(rows, _rows(book.formulas[title], False), strict=True):
            pairs = zip(row, formulas, strict=True)
            yield [_result_or_formula(result, entry, survey.is_stale) for result, entry in pairs]
    except Exception:
        raise _damaged(name) from None


def _rows(sheet: Any, as_shown: bool) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state a wrong size
    for number, row in enumerate(sheet.iter_rows(values_only=not as_shown), 1):
        if number > _MAX_ROWS:
            raise ValueError("more rows than a sheet can have")
        cells = row[: MAX_COLUMNS + 1]  # one too many, so that the table is refused for it
        yield [_as_shown(cell) for cell in cells] if as_shown else cells


def _as_shown(cell: Any) -> Any:
    """A cell's value, with the percent sign or the unit that its format shows."""
    if cell.value is None and cell.data_type == "str":
        return ""  # a formula was calculated, and its result is empty text
    if not is_stored_number(cell.value):
        return cell.value
    if "%" in _LITERAL_TEXT.sub("", cell.number_format):
        return f"{100 * cell.value:.12g}%"

    format_if_positive = cell.number_format.partition(";")[0].replace("General", "0")
    ending = _AFTER_THE_DIGITS.search(format_if_positive)
    if not ending:
        return cell.value
    unit = _SPACING_AND_QUOTES.sub("", ending["text"]).strip()
    if not unit or not meant_as_unit(unit):
        return cell.value
    # Each comma after the digits shows the number in thousands.
    shown = cell.value / 1000 ** len(ending["commas"])
    return f"{shown:.12g} {unit}"


def _result_or_formula(result: Any, entry: Any, is_stale: bool) -> Any:
    """A cell's result; or its formula, if that was never calculated, so that it is refused.

    `entry` is what was typed in the cell. In a stale workbook, a result of 0 is a mere stand-in.
    """
    formula = getattr(entry, "text", entry)  # an array formula is an object
    if not (isinstance(formula, str) and formula.startswith("=")):
        return result
    if result is None or (is_stale and _ZERO.match(str(result))):
        return formula
    return result


def _with_merged_cells(rows: Iterator[Row], start: int, ranges: Iterable[str]) -> Iterator[Row]:
    """The same rows, in which a cell that is merged over several rows holds for each of them.

    `start` is the number of the first row, and `ranges` are such as "A2:A5".
    """
    from openpyxl.utils import range_boundaries

    # By the row in which a merged cell starts: its column's index, and its last row.
    starting_in: dict[Any, dict[int, Any]] = defaultdict(dict)
    for left, top, _, bottom in map(range_boundaries, ranges):
        starting_in[top][(left or 1) - 1] = bottom

    merged: dict[int, _MergedCell] = {}  # by column: those that reach into the present row
    for number, row in enumerate(rows, start):
        merged = {index: cell for index, cell in merged.items() if cell.last_row >= number}
        for index, last_row in starting_in.get(number, {}).items():
            if index < len(row):
                merged[index] = _MergedCell(last_row=last_row, value=row[index])
        if not merged or all_blank(row):
            yield row
            continue
        filled = [*row, *[None] * (max(merged) + 1 - len(row))]
        for index, cell in merged.items():
            filled[index] = cell.value
        yield filled
