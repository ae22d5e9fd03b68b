"""A table as people save it: its header is found, and the rows under it are streamed."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import Any, NamedTuple

from soilcap.core.errors import InputError, quote
from soilcap.core.units import parse_unit
from soilcap.formats.cells import is_blank
from soilcap.formats.headers import Column, Vocabulary
from soilcap.formats.spelling import bare_unit, is_unit

Row = Sequence[Any]

MAX_COLUMNS = 1000
HEADER_WITHIN = 100  # rows
_ROWS_AHEAD = HEADER_WITHIN + 2000  # are looked at before any is read
_COLUMNS_LISTED = 30  # in a message
_FOR_NO_UNIT = ("text", "unitless")  # in SAP2000's row of units

# The start of a number whose mark cannot be one of thousands. The group that matches is the mark.
_SURE_DECIMAL = re.compile(
    r"""\s*[-+−]?
    (?: [\d.,]*\d ([.,]) (?:\d{1,2}|\d{4,})     # 1.5 or 1.2345: not three digits after it
      | (?:0|\d{4,}|) ([.,]) \d+                # 0.125 or 1234.567: no group of thousands before it
      | \d+[.,]\d{3} ([.,]) \d+                 # 1,234.567: the second of two marks
    ) (?![\d.,])""",
    re.VERBOSE,
)


class BadRow(list[Any]):
    """A row with no cells, in place of one that could not be read."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


class HeaderRow(NamedTuple):
    """Where a table's header is, and how much of it is understood."""

    position: int  # among the rows, from 0
    keys_named: int


class Workbook(NamedTuple):
    """The workbook that a table is in."""

    titles: list[str]  # of its visible sheets
    table: Callable[[str, Vocabulary], "Table"]  # of the sheet with a title


class Table:
    """A table's columns, and its rows as a stream that can be read once.

    The header is sought among the first rows, unless it is given as `header`. `semicolons` says
    that semicolons separate the cells, which suggests decimal commas.
    """

    def __init__(
        self,
        name: str,
        rows: Iterable[Row],
        vocabulary: Vocabulary,
        semicolons: bool = False,
        header: Row | None = None,
    ) -> None:
        self.name = name
        self.vocabulary = vocabulary
        self.warnings: list[str] = []
        self.sheet: str | None = None  # its title, if the table is in a workbook
        self.other_sheets: list[str] = []  # the titles of those that --sheet did not rule out
        self.workbook: Workbook | None = None
        self.stated_up: str | None = None  # the vertical axis, if the file says which it is
        self.share_read: Callable[[], float | None] = lambda: None  # of the file, from 0 to 1

        self.known = 0  # how many keys the header names
        self.columns: list[Column] = []
        self.titles: list[str] = []  # the lines above the header
        self.row_above: Row = ()  # the last of them, as cells
        self._unit_clashes: list[str] = []

        later_rows = iter(rows)
        first_rows = list(islice(later_rows, _ROWS_AHEAD))
        if header is None:
            header_end = self._find_columns(first_rows)
        else:
            header_end = 0
            self.known = find_header([header], vocabulary).keys_named
            if self.known:
                self.columns = [vocabulary.column(cell) for cell in header]
        self.columns = vocabulary.in_context(self.columns, self.row_above)
        self._apply_remaining_options()

        self.start = header_end + 1  # the number of the first of `rows`, as the user counts
        self.sample = first_rows[header_end:]  # the first of `rows`, to be looked at freely
        self.whole = len(first_rows) < _ROWS_AHEAD  # whether the sample holds every row
        self.rows: Iterator[Row] = chain(self.sample, later_rows)  # blank ones too
        self.decimal = self._decimal_marks() or (";" if semicolons else None)

    def sampled(self, index: int) -> list[Any]:
        """A column's cells in the first rows, without the blank ones."""
        return [row[index] for row in self.sample if index < len(row) and not is_blank(row[index])]

    @property
    def has_upper_row(self) -> bool:
        """Whether the row above the header is a part of it, since it names some known column."""
        return _names_a_key(self.row_above, self.vocabulary)

    def label(self, index: int) -> str:
        """What messages and options call a column: its header, or else its number."""
        header = self.columns[index].header
        return header if header.strip() else f"column {index + 1}"

    def _find_columns(self, first_rows: list[Row]) -> int:
        """Read the titles, the header and any row of units. Returns how many rows they take."""
        position, self.known = find_header(first_rows, self.vocabulary)
        if position + 1 < len(first_rows) and self.vocabulary.is_lower_header(
            first_rows[position + 1]
        ):
            position += 1
        self.titles = [_joined(row) for row in first_rows[:position]]
        if not self.known:
            return position + 1

        self.row_above = first_rows[position - 1] if position else ()
        header = _with_upper_row(first_rows[position], self.row_above, self.vocabulary)
        self.columns = [self.vocabulary.column(cell) for cell in header]

        row_below = first_rows[position + 1] if position + 1 < len(first_rows) else ()
        units = [bare_unit(cell or "") for cell in row_below]
        if not self._are_units(units):
            return position + 1
        for index, unit in enumerate(units[: len(self.columns)]):
            self._put_unit_under(index, unit)
        return position + 2

    def _are_units(self, texts: list[str]) -> bool:
        """Whether a row has no number under the known columns, and at least half units."""
        pairs = zip(texts, self.columns, strict=False)
        under_keys = [text for text, column in pairs if column.key and text]
        under_keys = [text for text in under_keys if text.lower() not in _FOR_NO_UNIT]
        if not under_keys or any(text[0].isdigit() for text in under_keys):
            return False
        return 2 * sum(map(is_unit, under_keys)) >= len(under_keys)

    def _put_unit_under(self, index: int, unit: str) -> None:
        column = self.columns[index]
        if not unit or unit == column.unit:
            return
        if column.key and not column.settled and _differ(column.unit, unit):
            clash = f"{quote(column.header)} has {quote(unit)} under it. Keep one unit."
            self._unit_clashes.append(clash)
        header = f"{column.header} [{unit}]"
        self.columns[index] = column._replace(header=header, unit=column.unit or unit)

    def _apply_remaining_options(self) -> None:
        """An option may also name a column with the unit under it, or a blank one by its number."""
        for index, column in enumerate(self.columns):
            if not column.settled:
                chosen = self.vocabulary.as_chosen(column._replace(header=self.label(index)))
                self.columns[index] = chosen._replace(header=column.header)

    def _decimal_marks(self) -> str:
        """The marks that are surely decimal ones in the sample: ".", ",", both or neither."""
        texts: set[str] = set()
        for index, column in enumerate(self.columns):
            if column.key and self.vocabulary.shows_decimal_mark(column.key):
                cells = (row[index] for row in self.sample if index < len(row))
                texts.update(cell for cell in cells if isinstance(cell, str))
        matches = filter(None, map(_SURE_DECIMAL.match, texts))
        marks = {mark for match in matches for mark in match.groups()}
        return "".join(mark for mark in ".," if mark in marks)

    def check_header(self) -> None:
        """Refuse a key given twice, a unit given twice, and an option that fits no column."""
        if len(self.columns) > MAX_COLUMNS:
            raise InputError(f"{self.name}: has over {MAX_COLUMNS:,} columns. Remove some.")
        if self._unit_clashes:
            raise InputError(f"{self.name}: column {self._unit_clashes[0]}")
        self._check_options()
        self._check_repeated_keys()

    def _check_options(self) -> None:
        settled = {column.settled for column in self.columns}
        for header in self.vocabulary.chosen:
            if header not in settled:
                listed = self.columns[:_COLUMNS_LISTED]
                headers = ", ".join(quote(column.header) for column in listed)
                raise InputError(f"{self.name}: has no column {quote(header)}. It has {headers}.")

    def _check_repeated_keys(self) -> None:
        first_header: dict[tuple[str, str], str] = {}
        for column in self.columns:
            if not column.key or column.key in self.vocabulary.repeatable:
                continue
            meaning = (column.key, column.group)
            if meaning in first_header:
                both = f"{quote(first_header[meaning])} and {quote(column.header)}"
                raise InputError(
                    f"{self.name}: columns {both} both give {column.key}. Rename one, or give "
                    f"--ignore-column {quote(column.header)}."
                )
            first_header[meaning] = column.header


def find_header(rows: Sequence[Row], vocabulary: Vocabulary) -> HeaderRow:
    """The early row that names the most keys, and then the most groups. Of equals, the first."""
    best = HeaderRow(position=0, keys_named=0)
    groups_in_best = 0
    for position, row in enumerate(rows[:HEADER_WITHIN]):
        columns = [vocabulary.column(cell) for cell in row[:MAX_COLUMNS] if _may_be_name(cell)]
        keys = {column.key for column in columns} - {None}
        groups = {column.group for column in columns} - {""}
        if (len(keys), len(groups)) > (best.keys_named, groups_in_best):
            best = HeaderRow(position=position, keys_named=len(keys))
            groups_in_best = len(groups)
    return best


def _may_be_name(cell: Any) -> bool:
    return isinstance(cell, str) and cell != "" and cell[0] not in "0123456789"


def _names_a_key(row: Row, vocabulary: Vocabulary) -> bool:
    return any(vocabulary.column(cell).key for cell in row[:MAX_COLUMNS])


def _with_upper_row(header: Row, row_above: Row, vocabulary: Vocabulary) -> Row:
    """Where a header takes two rows, a name in the upper may stand over a blank or a unit."""
    if not _names_a_key(row_above, vocabulary):
        return header
    merged = []
    for upper, lower in zip_longest(row_above, header):
        lacks_name = is_blank(lower) or str(lower).startswith("[")
        merged.append(_joined([upper, lower]) if lacks_name else lower)
    return merged


def _joined(cells: Row) -> str:
    return " ".join(str(cell) for cell in cells if not is_blank(cell))


def _differ(unit: str, other: str) -> bool:
    """Whether both are units, and are not two spellings of the same one."""
    if not (unit and is_unit(unit) and is_unit(other)):
        return False
    return parse_unit(unit) != parse_unit(other)
