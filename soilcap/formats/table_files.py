"""The tables in a file: CSV with any separator, a workbook's sheets, or JSON Lines."""

import csv
import io
import os
import re
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from soilcap.core.errors import InputError
from soilcap.formats.headers import Vocabulary
from soilcap.formats.table import HEADER_WITHIN, Table, find_header
from soilcap.formats.text import Decoded, opened, source_name

# Makes a table of JSON Lines, from the file's name, its text in blocks, and a vocabulary.
RecordReader = Callable[[str, Iterable[str], Vocabulary], Table]


class Printout(NamedTuple):
    """A program's printed output, which may be given in place of CSV."""

    starts: Callable[[str], bool]  # whether a text that starts so is one
    table: RecordReader


_SEPARATORS = ",;\t|"
_WORKBOOKS = (".xlsx", ".xlsm")
_OTHER_SPREADSHEETS = (".xls", ".ods", ".numbers")
_JSON_LINES = (".jsonl", ".ndjson")
_JSON_OBJECT = re.compile(r'\s*\{\s*"')
_JSON_ARRAY = re.compile(r"\s*\[\s*\{")


def read_tables(
    path: str,
    vocabulary: Vocabulary,
    limit: int,
    encoding: str | None = None,
    sheet: str | None = None,
    records: RecordReader | None = None,
    printout: Printout | None = None,
) -> Generator[Table, None, None]:
    """A text file's table, or that of each sheet that has one. Use each before taking the next.

    `limit` is the largest size of file, in bytes. `sheet` picks one sheet by its title. With
    `records`, the text may be JSON Lines, and with `printout` that program's output.
    """
    name = source_name(path)
    if sheet is not None and not is_workbook(path):
        raise InputError(f"{name}: is not xlsx, so it has no sheets. Remove --sheet.")

    has_table = False
    with opened(path, limit) as file:
        if is_workbook(path):
            from soilcap.formats.workbook import sheet_tables

            tables = sheet_tables(file, name, vocabulary, limit, sheet)
        else:
            decoded = Decoded(file, path, limit, encoding)
            tables = iter([_table_in_text(decoded, vocabulary, records, printout)])
        second_choice = None
        for table in tables:
            # A workbook's other sheets may name a key or two by chance.
            is_only_choice = table.sheet is None or sheet is not None
            if table.known and (is_only_choice or vocabulary.suits(table.columns)):
                has_table = True
                table.check_header()
                yield table
            elif second_choice is None and vocabulary.may_suit(table.columns):
                second_choice = table
        if second_choice and not has_table:
            has_table = True
            second_choice.check_header()
            yield second_choice

    if not has_table:
        raise InputError(
            f"{name}: has no header that names a known column in its first "
            f"{HEADER_WITHIN} rows. Add one, such as: {vocabulary.example}"
        )


def is_workbook(path: str) -> bool:
    """Whether the file is named as xlsx. A spreadsheet in another format is refused."""
    suffix = Path(path).suffix.lower()
    if suffix in _OTHER_SPREADSHEETS:
        raise InputError(f"{source_name(path)}: this format is not read. Save it as xlsx or CSV.")
    return suffix in _WORKBOOKS


def _table_in_text(
    decoded: Decoded,
    vocabulary: Vocabulary,
    records: RecordReader | None,
    printout: Printout | None,
) -> Table:
    """JSON Lines or a printout, if the text starts so and that is allowed; otherwise CSV."""
    later_blocks = iter(decoded)
    first_block = next(later_blocks)
    blocks = chain([first_block], later_blocks)

    if printout and printout.starts(first_block):
        return printout.table(decoded.name, blocks, vocabulary)
    if records and _JSON_ARRAY.match(first_block):
        raise InputError(
            f"{decoded.name}: is a JSON array. Put one object on each line, as `jq -c '.[]'` does."
        )
    if records and (_JSON_OBJECT.match(first_block) or decoded.path.endswith(_JSON_LINES)):
        table = records(decoded.name, blocks, vocabulary)
        table.warnings = decoded.warnings
        return table

    table = csv_table(decoded, blocks, vocabulary)
    size = os.path.getsize(decoded.path) if os.path.isfile(decoded.path) else 0
    if size:
        table.share_read = lambda: decoded.bytes_read / size
    return table


def csv_table(decoded: Decoded, blocks: Iterable[str], vocabulary: Vocabulary) -> Table:
    """The table in blocks of text, by the separator with which its header names most keys."""
    lines = chain.from_iterable(map(io.StringIO, blocks))
    first_lines = list(islice(lines, HEADER_WITHIN))

    def keys_named(separator: str) -> int:
        first_rows = list(_csv_rows(first_lines, separator, decoded.name))
        return find_header(first_rows, vocabulary).keys_named

    separator = max(_SEPARATORS, key=keys_named)
    rows = _csv_rows(chain(first_lines, lines), separator, decoded.name)
    table = Table(decoded.name, rows, vocabulary, semicolons=separator == ";")
    # The list is shared, since a fault of encoding may come to light only in a later block.
    table.warnings = decoded.warnings
    return table


def _csv_rows(lines: Iterable[str], separator: str, name: str) -> Iterator[list[str]]:
    reader = csv.reader(lines, delimiter=separator)
    try:
        yield from reader
    except csv.Error:
        raise InputError(
            f"{name}: line {reader.line_num} is within a cell that does not end. "
            "Look above it for a quotation mark that is never closed."
        ) from None
