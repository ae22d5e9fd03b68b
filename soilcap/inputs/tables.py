"""CSV, TSV and xlsx as people save them: the header found, and the rows streamed."""

import csv
import io
import os
import re
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any

from soilcap.errors import InputError, quote
from soilcap.inputs.headers import Column, Vocabulary, bare_unit, is_unit
from soilcap.inputs.text import Decoded, opened, source_name

MAX_COLUMNS = 1000
HEADER_WITHIN = 100  # rows
_HINT_ROWS = 2000
_DELIMITERS = ",;\t|"
WORKBOOKS = (".xlsx", ".xlsm")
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
        self.share_read: Callable[[], float | None] = lambda: None
        source = iter(rows)
        head = list(islice(source, HEADER_WITHIN + _HINT_ROWS))
        self.known, at = _find_header(head if header is None else [header], vocabulary)
        self.columns = [vocabulary.column(x) for x in header or head[at]] if self.known else []
        at += header is None
        if self.known and 0 < at < len(head) and self._take_units(head[at]):
            at += 1
        self.start = at + 1
        self.decimal = self._decimal_mark(head[at:]) or (";" if semicolons else None)
        self.rows: Iterator[Row] = chain(head[at:], source)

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
        """Refuse a key given twice, and warn of a header that looks like a misspelt one."""
        if len(self.columns) > MAX_COLUMNS:
            raise InputError(f"{self.name}: has over {MAX_COLUMNS:,} columns. Remove some.")
        seen: dict[str, Column] = {}
        for column in self.columns:
            if column.key and seen.setdefault(column.key, column) is not column:
                both = f"{quote(seen[column.key].header)} and {quote(column.header)}"
                raise InputError(f"{self.name}: columns {both} both give {column.key}. Rename one.")
        for column in self.columns:
            if not column.key and (advice := self.vocabulary.advice(column.header, seen)):
                self.warnings.append(
                    f"{self.name}: column {quote(column.header)} is not used. {advice}"
                )


def _find_header(rows: Sequence[Row], vocabulary: Vocabulary) -> tuple[int, int]:
    """The most keys that an early row names, and the first row that names so many."""
    best = (0, 0)
    for at, row in enumerate(rows[:HEADER_WITHIN]):
        cells = [
            cell
            for cell in row[:MAX_COLUMNS]
            if isinstance(cell, str) and cell[:1] not in "0123456789"
        ]
        count = len({vocabulary.column(cell).key for cell in cells} - {None})
        best = (count, at) if count > best[0] else best
    return best


def _csv_rows(lines: Iterable[str], delimiter: str, name: str) -> Iterator[list[str]]:
    reader = csv.reader(lines, delimiter=delimiter)
    try:
        yield from reader
    except csv.Error:
        raise InputError(
            f"{name}: line {reader.line_num} is within a cell that does not end. "
            "Look above it for a quotation mark that is never closed."
        ) from None


def text_table(text: Decoded, blocks: Iterator[str], vocabulary: Vocabulary) -> Table:
    lines = chain.from_iterable(map(io.StringIO, blocks))
    head = list(islice(lines, HEADER_WITHIN))

    def keys_found(delimiter: str) -> int:
        return _find_header(list(_csv_rows(head, delimiter, text.name)), vocabulary)[0]

    delimiter = max(_DELIMITERS, key=keys_found)
    rows = _csv_rows(chain(head, lines), delimiter, text.name)
    table = Table(text.name, rows, vocabulary, delimiter == ";")
    table.warnings = text.warnings
    return table


def _from_text(text: Decoded, vocabulary: Vocabulary, records: bool) -> Table:
    blocks = iter(text)
    first = next(blocks)
    if records and re.match(r"\s*\[\s*\{", first):
        raise InputError(
            f"{text.name}: is a JSON array. Put one object on each line, as `jq -c '.[]'` does."
        )
    if records and (re.match(r'\s*\{\s*"', first) or text.path.endswith((".jsonl", ".ndjson"))):
        from soilcap.inputs.records import record_table

        table = record_table(text.name, chain([first], blocks), vocabulary)
        table.warnings = text.warnings
        return table
    table = text_table(text, chain([first], blocks), vocabulary)
    if os.path.isfile(text.path) and (size := os.path.getsize(text.path)):
        table.share_read = lambda: text.done / size
    return table


def no_header(path: str, vocabulary: Vocabulary) -> InputError:
    return InputError(
        f"{source_name(path)}: has no header that names a known column in its first "
        f"{HEADER_WITHIN} rows. Add one, such as: {vocabulary.example}"
    )


def is_workbook(path: str) -> bool:
    suffix = Path(path).suffix.lower()
    if suffix in (".xls", ".ods", ".numbers"):
        raise InputError(f"{source_name(path)}: this format is not read. Save it as xlsx or CSV.")
    return suffix in WORKBOOKS


def read_tables(
    path: str,
    vocabulary: Vocabulary,
    limit: int,
    encoding: str | None = None,
    sheet: str | None = None,
    records: bool = False,
) -> Generator[Table, None, None]:
    """A text file's table, or that of each sheet that has one. Use each before the next.

    With `records`, the text may be JSON Lines.
    """
    if sheet is not None and not is_workbook(path):
        raise InputError(f"{source_name(path)}: is not xlsx, so it has no sheets. Remove --sheet.")
    with opened(path, limit) as file:
        if is_workbook(path):
            from soilcap.inputs.workbook import sheet_tables

            tables = sheet_tables(file, source_name(path), vocabulary, limit, sheet)
        else:
            tables = iter([_from_text(Decoded(file, path, limit, encoding), vocabulary, records)])
        found = False
        for table in tables:
            if table.known:
                found = True
                table.check_header()
                yield table
    if not found:
        raise no_header(path, vocabulary)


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
