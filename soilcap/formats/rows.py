"""The one reader of a table's rows: it gives numbers in SI, words, and the place of each cell.

Every kind of table is read here, so all agree on these rules:

- A blank row is passed over, and a short row ends in blank cells.
- A number is in its cell's own unit, else in its header's, else in that of the chosen system.
- A blank cell is NaN. So is a cell that cannot be read, and its fault is listed with the cure.

Each kind of table decides for itself what a blank or a fault means.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from copy import copy
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Indices, Mask
from soilcap.core.errors import InputError, quote, sentence
from soilcap.core.units import System, doubt_about, scale_of, unit_name
from soilcap.formats import cells
from soilcap.formats.cells import Numbers, Words
from soilcap.formats.headers import Column
from soilcap.formats.table import BadRow, Row, Table

NumberedRow = tuple[int, Row]  # with its number as the user counts

_ROWS_AT_A_TIME = 10_000
_DIAL_DIVISION = re.compile(r"(?P<share>0[.,]0*1|1/10+) ?(?P<unit>mm|in)")
# A sum under the table, or the fence of a table that was pasted from a chat.
_FOOTER = re.compile(r"(?:(?:sub|grand )?totals?|sum|summe|mean|average):?|```\w*", re.IGNORECASE)
_FOOTER_LINE = re.compile(rf"\n *(?:{_FOOTER.pattern}) *(?=\n)", re.IGNORECASE)


class Quantities(NamedTuple):
    """Cells of one column in SI."""

    values: Array  # NaN for a cell that is blank or has a fault
    faults: dict[int, str]  # by row of the block: why its cell cannot be read, and the cure
    units: list[str]  # each unit in which some cell was read
    assumed_unit: str  # the system's unit, if some cell had to take it; otherwise empty

    def doubts(self) -> dict[str, str]:
        """For each unit that is often meant otherwise than it is read, a warning."""
        doubts = {unit: doubt_about(unit) for unit in self.units}
        return {unit: f"{quote(unit)} {doubt}" for unit, doubt in doubts.items() if doubt}


class RowReader:
    """Finds a row's cells by their keys.

    `source` is the table's name in messages, and `decimal` is what it shows of its decimal mark.
    `placeholders` are the words, in lower case, that this kind of table writes for a blank.
    """

    def __init__(
        self,
        source: str,
        columns: Sequence[Column],
        decimal: str | None,
        placeholders: Collection[str] = (),
    ) -> None:
        self.source = source
        self.columns = columns
        self.decimal = decimal
        self.placeholders = placeholders
        self.index_of = {column.key: index for index, column in enumerate(columns) if column.key}

    def __contains__(self, key: str) -> bool:
        return key in self.index_of

    def column(self, key: str) -> Column:
        """The column that gives this key."""
        return self.columns[self.index_of[key]]

    def text(self, row: Row, key: str) -> str:
        """A row's cell as text. It is empty if the cell is blank or the table lacks the key."""
        if key not in self.index_of:
            return ""
        text = cells.cell_text(row[self.index_of[key]])
        return "" if text.lower() in self.placeholders else text

    def is_header(self, row: Row) -> bool:
        """Whether a row repeats the header, as where several tables stand one under another."""
        return all(cell == column.header for cell, column in zip(row, self.columns, strict=False))

    def block(self, rows: Sequence[NumberedRow]) -> "Block":
        """These rows as a block, to be read a column at a time."""
        row_numbers = np.array([number for number, _ in rows], np.intp)
        return Block(self, row_numbers, [row for _, row in rows])

    def check_unit(self, key: str, dimension: str) -> None:
        """Refuse a header that names a unit which is unknown, or is not of this dimension."""
        column = self.column(key)
        if not column.unit:
            return
        try:
            header_scale(column.unit, dimension)
        except ValueError as error:
            message = f"{self.source}: column {quote(column.header)} {error}"
            raise InputError(sentence(message)) from None


class Block:
    """Some rows of a table, read a column at a time. Within it, rows are counted from 0."""

    def __init__(self, reader: RowReader, row_numbers: Indices, rows: list[Row]) -> None:
        self.reader = reader
        self.row_numbers = row_numbers  # as the user counts
        self.rows = rows
        self.unreadable: dict[int, str] = {}  # rows that have no cells, each with the reason
        self.short: list[int] = []  # rows with fewer cells than the header
        self.overlong: list[int] = []  # rows that hold something beyond the header's last cell
        self._numbers: dict[str, Numbers] = {}
        if set(map(len, rows)) != {len(reader.columns)}:
            self._pad_rows()

    def __len__(self) -> int:
        return len(self.rows)

    def _pad_rows(self) -> None:
        width = len(self.reader.columns)
        for index, row in enumerate(self.rows):
            if isinstance(row, BadRow):
                self.unreadable[index] = row.reason
            elif len(row) < width:
                self.short.append(index)
            elif not cells.all_blank(row[width:]):
                self.overlong.append(index)
            if len(row) < width:
                self.rows[index] = [*row, *[""] * (width - len(row))]

    @cached_property
    def columns(self) -> list[Sequence[Any]]:
        """The cells under each header, as the file has them."""
        if not self.rows:
            return [() for _ in self.reader.columns]
        return list(islice(zip(*self.rows, strict=False), len(self.reader.columns)))

    def only(self, kept: Mask) -> "Block":
        """A block of the rows for which `kept` is true."""
        rows = [self.rows[index] for index in np.flatnonzero(kept)]
        return Block(self.reader, self.row_numbers[kept], rows)

    def read_by(self, reader: RowReader) -> "Block":
        """The same rows, for a reader that gives other keys to the same columns."""
        block = copy(self)
        block.columns = self.columns
        block.reader = reader
        block._numbers = {}
        return block

    def cells_of(self, key: str) -> Sequence[Any]:
        """A key's cells, as the file has them."""
        return self.columns[self.reader.index_of[key]]

    def texts(self, key: str) -> list[str]:
        """A key's cells as text. All are empty if the table lacks the key."""
        return [self.reader.text(row, key) for row in self.rows]

    def texts_filled_down(self, key: str) -> list[str]:
        """A key's cells as text, in which a blank cell repeats the one above it."""
        texts = self.texts(key)
        for row in range(1, len(texts)):
            texts[row] = texts[row] or texts[row - 1]
        return texts

    def holds(self, key: str) -> bool:
        """Whether some row has a cell for this key that is not blank."""
        return key in self.reader and any(self.reader.text(row, key) for row in self.rows)

    def words(self, key: str) -> Words:
        """A key's cells as words in lower case."""
        return cells.read_words(self.cells_of(key))

    def numbers(self, key: str) -> Numbers:
        """A key's cells as numbers, before any unit is applied."""
        if key not in self._numbers:
            self._read_numbers(key, self.cells_of(key))
        return self._numbers[key]

    def translate(self, key: str, meaning_of: Callable[[Any], Any]) -> None:
        """Take a key's numbers from what its cells mean. Messages still quote the cells."""
        self._read_numbers(key, [meaning_of(cell) for cell in self.cells_of(key)])

    def _read_numbers(self, key: str, column: Sequence[Any]) -> None:
        if self.reader.placeholders:
            texts = self.texts(key)
            column = [cell if text else "" for cell, text in zip(column, texts, strict=True)]
        self._numbers[key] = cells.read_numbers(column, self.reader.decimal)

    def in_si(
        self, key: str, dimension: str, system: System, rows: Indices | None = None
    ) -> Quantities:
        """A key's cells in SI: those of all rows, or only those of `rows`."""
        if rows is None:
            rows = np.arange(len(self))
        numbers = self.numbers(key)
        codes = numbers.codes[rows]
        header_unit = self.reader.column(key).unit
        bare_unit = header_unit or unit_name(dimension, system)

        # The cells of one code share a unit, so each unit is looked up only once.
        codes_used = set(np.flatnonzero(np.bincount(codes)).tolist()) - {cells.NO_NUMBER}
        unit_of_code = {code: numbers.units[code] or bare_unit for code in sorted(codes_used)}
        scales = np.full(len(numbers.units), np.nan)
        fault_of_code = {}
        for code, unit in unit_of_code.items():
            find_scale = header_scale if code == cells.BARE_NUMBER else scale_of
            try:
                scales[code] = find_scale(unit, dimension)
            except ValueError as error:
                fault_of_code[code] = str(error)
        with np.errstate(over="ignore"):
            values = numbers.written[rows] * scales[codes] + 0.0  # the sum turns −0 into 0

        is_assumed = cells.BARE_NUMBER in codes_used and not header_unit
        return Quantities(
            values=values,
            faults=_faults_among(rows[np.isnan(values)], numbers, fault_of_code),
            units=list(unit_of_code.values()),
            assumed_unit=bare_unit if is_assumed else "",
        )

    def first_fault(self, key: str, faults: dict[int, str]) -> str:
        """The topmost of a column's faults as a sentence, with its row, its header and its cell."""
        row = min(faults)
        cell = self.cells_of(key)[row]
        place = f"row {self.row_numbers[row]}, column {quote(self.reader.column(key).header)}"
        return sentence(f"{place}: {quote('' if cell is None else cell)} {faults[row]}")

    def refuse(self, key: str, faults: dict[int, str]) -> None:
        """Raise the topmost of a column's faults, if it has any."""
        if faults:
            raise InputError(f"{self.reader.source}: {self.first_fault(key, faults)}")

    def footers(self) -> list[int]:
        """The rows whose first cell marks them as sums."""
        first_column = self.columns[0]
        # Most tables have none, which one search through the whole column shows.
        try:
            may_have_one = bool(_FOOTER_LINE.search("\n".join(["", *first_column, ""])))
        except TypeError:
            may_have_one = True
        if not may_have_one:
            return []
        return [row for row, cell in enumerate(first_column) if is_footer([cell])]


def _faults_among(rows: Indices, numbers: Numbers, fault_of_code: dict[int, str]) -> dict[int, str]:
    """Why each of these rows has no value, unless it is just blank."""
    faults = {}
    for row in rows.tolist():
        fault = numbers.faults.get(row) or fault_of_code.get(numbers.codes[row])
        if fault:
            faults[row] = fault
    return faults


def blocks(table: Table, size: int) -> Iterator[Block]:
    """A table's rows without the blank ones, in blocks of at most `size`."""
    reader = RowReader(table.name, table.columns, table.decimal)
    start = table.start
    while rows := list(islice(table.rows, size)):
        row_numbers = np.arange(start, start + len(rows))
        start += len(rows)
        # A blank row has a blank first cell, and most tables have none of those.
        if not all(rows) or cells.any_blank([row[0] for row in rows]):
            kept = [index for index, row in enumerate(rows) if not _is_blank_row(row)]
            row_numbers = row_numbers[kept]
            rows = [rows[index] for index in kept]
        if rows:
            yield Block(reader, row_numbers, rows)


def numbered_rows(table: Table) -> Iterator[NumberedRow]:
    """A table's rows one by one, without the blank ones. None is shorter than the header."""
    for block in blocks(table, _ROWS_AT_A_TIME):
        yield from zip(block.row_numbers.tolist(), block.rows, strict=True)


def _is_blank_row(row: Row) -> bool:
    return cells.all_blank(row) and not isinstance(row, BadRow)


def is_footer(row: Row) -> bool:
    """Whether a row starts with a word such as "Total"."""
    first = next((cell for cell in row if not cells.is_blank(cell)), "")
    return isinstance(first, str) and _FOOTER.fullmatch(first.strip()) is not None


def refuse_overlong(table: Table, number: int, row: Row) -> None:
    """Refuse a row of text that has more cells than the header, since its cells may have shifted.

    In a workbook they cannot shift, and what stands beside the table is a remark.
    """
    if table.sheet is None and not cells.all_blank(row[len(table.columns) :]):
        raise InputError(
            f"{table.name}: row {number} has more cells than the header. Name every column, and "
            "quote any cell that holds the separator. With decimal commas, separate the cells by "
            "semicolons."
        )


def header_scale(unit: str, dimension: str) -> float:
    """What a header's unit is in SI. It may be a dial's division, such as "0.01 mm"."""
    division = _DIAL_DIVISION.fullmatch(unit)
    if not division:
        return scale_of(unit, dimension)
    share = Fraction(division["share"].replace(",", "."))
    return float(share) * scale_of(division["unit"], dimension)
