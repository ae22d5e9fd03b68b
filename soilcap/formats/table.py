"""A table as people save it: the header found, and the rows streamed."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, zip_longest
from typing import Any

from soilcap.core.errors import InputError, quote
from soilcap.core.units import parse_unit
from soilcap.formats.headers import Column, Vocabulary, bare_unit, is_unit

MAX_COLUMNS = 1000
HEADER_WITHIN = 100  # rows
_HINT_ROWS = 2000
# A mark that cannot be one of thousands.
_DECIMAL = re.compile(
    r"\s*[-+−]?(?:[\d.,]*\d([.,])(?:\d{1,2}|\d{4,})|(?:0|\d{4,}|)([.,])\d+|\d+[.,]\d{3}([.,])\d+)(?![\d.,])"
)
_FOOTER = re.compile(r"(?:(?:sub|grand )?totals?|sum|summe|mean|average):?|```\w*", re.IGNORECASE)
_FOOTERS = re.compile(rf"\n *(?:{_FOOTER.pattern}) *(?=\n)", re.IGNORECASE)
Row = Sequence[Any]


class BadRow(list[Any]):
    """A row with no cells, in place of one that could not be read."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


class Table:
    """`rows` yields the rows after the header, empty ones too; the first is row `start`."""

    def __init__(
        self,
        name: str,
        rows: Iterable[Row],
        vocabulary: Vocabulary,
        semicolons: bool = False,
        header: Row | None = None,
    ) -> None:
        self.name, self.vocabulary = name, vocabulary
        self.warnings: list[str] = []
        self.sheet: str | None = None
        self.other_sheets: list[str] = []  # that were not ruled out by choice
        self.share_read: Callable[[], float | None] = lambda: None
        source = iter(rows)
        head = list(islice(source, HEADER_WITHIN + _HINT_ROWS))
        self.known, at = find_header(head if header is None else [header], vocabulary)
        self.titles = [" ".join(str(x) for x in row if not is_blank(x)) for row in head[:at]]
        self.faults: list[str] = []
        self.columns: list[Column] = []
        if self.known:
            cells = header or _under_spans(head[at], head[at - 1] if at else (), vocabulary)
            self.columns = [vocabulary.as_chosen(vocabulary.column(x)) for x in cells]
        at += header is None
        if self.known and 0 < at < len(head) and self._take_units(head[at]):
            at += 1
        self.columns = [self._chosen_late(x, n) for n, x in enumerate(self.columns, 1)]
        self.start, self.sample = at + 1, head[at:]
        self.whole = len(head) < HEADER_WITHIN + _HINT_ROWS  # the sample holds every row
        self.decimal = self._decimal_mark(head[at:]) or (";" if semicolons else None)
        self.rows: Iterator[Row] = chain(head[at:], source)

    def sampled(self, index: int) -> list[Any]:
        """A column's cells in the first rows, without the blank ones."""
        return [row[index] for row in self.sample if index < len(row) and not is_blank(row[index])]

    def _chosen_late(self, column: Column, number: int) -> Column:
        """An option may also name a column with the unit under it, or a blank one by its number."""
        if column.settled:
            return column
        header = column.header if column.header.strip() else f"column {number}"
        chosen = self.vocabulary.as_chosen(column._replace(header=header))
        return chosen._replace(header=column.header)

    def _take_units(self, row: Row) -> bool:
        """A second header row may hold the units."""
        units = [bare_unit(cell or "") for cell in row] + [""] * len(self.columns)
        ours = [unit for unit, column in zip(units, self.columns, strict=False) if column.key]
        named = [unit for unit in ours if unit and is_unit(unit)]
        if (
            not named
            or any(unit[:1].isdigit() for unit in ours)
            or len(named) * 2 < sum(map(bool, ours))
        ):
            return False
        for column, unit in zip(self.columns, units, strict=False):
            both = column.key and unit and is_unit(column.unit) and is_unit(unit) and column.unit
            if both and parse_unit(unit) != parse_unit(column.unit) and not column.settled:
                self.faults.append(
                    f"{quote(column.header)} has {quote(unit)} under it. Keep one unit."
                )
        self.columns = [
            column._replace(header=f"{column.header} [{unit}]", unit=column.unit or unit)
            if unit and unit != column.unit
            else column
            for column, unit in zip(self.columns, units, strict=False)
        ]
        return True

    def _decimal_mark(self, rows: list[Row]) -> str:
        ours = [i for i, column in enumerate(self.columns) if column.key not in (None, "name")]
        cells = {row[i] for row in rows for i in ours if i < len(row) and isinstance(row[i], str)}
        marks = {found[found.lastindex or 0] for cell in cells if (found := _DECIMAL.match(cell))}
        return "".join(mark for mark in ".," if mark in marks)

    def check_header(self) -> None:
        """Refuse a key given twice, a unit given twice, and an option that fits no column."""
        if len(self.columns) > MAX_COLUMNS:
            raise InputError(f"{self.name}: has over {MAX_COLUMNS:,} columns. Remove some.")
        if self.faults:
            raise InputError(f"{self.name}: column {self.faults[0]}")
        for header in self.vocabulary.chosen.keys() - {x.settled for x in self.columns}:
            known = ", ".join(quote(x.header) for x in self.columns[:30])
            raise InputError(f"{self.name}: has no column {quote(header)}. It has {known}.")
        seen: dict[str, Column] = {}
        for column in self.columns:
            if column.key and seen.setdefault(column.key, column) is not column:
                both = f"{quote(seen[column.key].header)} and {quote(column.header)}"
                raise InputError(
                    f"{self.name}: columns {both} both give {column.key}. Rename one, or give "
                    f"--ignore-column {quote(column.header)}."
                )


def _under_spans(row: Row, above: Row, vocabulary: Vocabulary) -> Row:
    """Where a header takes two rows, a name in the upper may span both."""
    if not any(vocabulary.column(x).key for x in above[:MAX_COLUMNS]):
        return row
    return [
        " ".join(str(x) for x in (upper, cell) if not is_blank(x))
        if is_blank(cell) or str(cell).startswith("[")
        else cell
        for cell, upper in zip_longest(row, above)
    ]


def find_header(rows: Sequence[Row], vocabulary: Vocabulary) -> tuple[int, int]:
    """The most keys that an early row names, and the first row that names so many."""
    best = (0, 0)
    for at, row in enumerate(rows[:HEADER_WITHIN]):
        cells = [
            cell
            for cell in row[:MAX_COLUMNS]
            if isinstance(cell, str) and cell[:1] not in "0123456789"
        ]
        count = len({vocabulary.as_chosen(vocabulary.column(x)).key for x in cells} - {None})
        best = (count, at) if count > best[0] else best
    return best


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_footer(row: Row) -> bool:
    """A sum under the table, or the fence of a table pasted from a chat."""
    first = next((cell for cell in row if not is_blank(cell)), "")
    return isinstance(first, str) and _FOOTER.fullmatch(first.strip()) is not None


def footers(cells: Row) -> list[int]:
    """The rows that `is_footer`, by a table's first column. Most columns need only a glance."""
    with suppress(TypeError):
        if not _FOOTERS.search("\n".join(["", *cells, ""])):
            return []
    return [i for i, cell in enumerate(cells) if is_footer([cell])]
