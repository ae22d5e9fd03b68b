"""A file's tables: CSV with any separator, a workbook's sheets, or JSON Lines."""

import csv
import io
import os
import re
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from soilcap.core.errors import InputError
from soilcap.formats.headers import Vocabulary
from soilcap.formats.table import HEADER_WITHIN, Table, find_header
from soilcap.formats.text import Decoded, opened, source_name

_DELIMITERS = ",;\t|"


WORKBOOKS = (".xlsx", ".xlsm")
RecordReader = Callable[[str, Iterable[str], Vocabulary], Table]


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
        return find_header(list(_csv_rows(head, delimiter, text.name)), vocabulary)[0]

    delimiter = max(_DELIMITERS, key=keys_found)
    rows = _csv_rows(chain(head, lines), delimiter, text.name)
    table = Table(text.name, rows, vocabulary, delimiter == ";")
    table.warnings = text.warnings
    return table


def _from_text(text: Decoded, vocabulary: Vocabulary, records: RecordReader | None) -> Table:
    blocks = iter(text)
    first = next(blocks)
    if records and re.match(r"\s*\[\s*\{", first):
        raise InputError(
            f"{text.name}: is a JSON array. Put one object on each line, as `jq -c '.[]'` does."
        )
    if records and (re.match(r'\s*\{\s*"', first) or text.path.endswith((".jsonl", ".ndjson"))):
        table = records(text.name, chain([first], blocks), vocabulary)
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
    records: RecordReader | None = None,
) -> Generator[Table, None, None]:
    """A text file's table, or that of each sheet that has one. Use each before the next.

    With `records`, the text may be JSON Lines.
    """
    if sheet is not None and not is_workbook(path):
        raise InputError(f"{source_name(path)}: is not xlsx, so it has no sheets. Remove --sheet.")
    with opened(path, limit) as file:
        if is_workbook(path):
            from soilcap.formats.workbook import sheet_tables

            tables = sheet_tables(file, source_name(path), vocabulary, limit, sheet)
        else:
            tables = iter([_from_text(Decoded(file, path, limit, encoding), vocabulary, records)])
        found = False
        for table in tables:
            if table.known and (table.sheet is None or sheet or vocabulary.suits(table.columns)):
                found = True
                table.check_header()
                yield table
    if not found:
        raise no_header(path, vocabulary)
