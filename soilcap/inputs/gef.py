"""A cone sounding from a file in GEF, the Geotechnical Exchange Format.

Its header has lines such as `#COLUMNINFO= 2, MPa, cone resistance, 2`, and ends at `#EOH`. The
readings follow, a row for each depth.
"""

import re
from collections import defaultdict
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from soilcap.cases.site import MAX_DEPTH, Hole
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, sentence
from soilcap.core.units import scale_of
from soilcap.formats.cells import read_numbers
from soilcap.formats.table import MAX_COLUMNS
from soilcap.inputs.cone_readings import DIMENSIONS, ROWS_AT_A_TIME, check_count, sounding

# GEF's quantity numbers for each key, with the preferred one first.
_QUANTITY_NUMBERS = {"depth": ("1", "11"), "qc": ("2",), "fs": ("3",), "u2": ("6",)}
# GEF's numbers for the lines #MEASUREMENTVAR that are read.
_AREA_RATIO = "3"
_WATER_DEPTH = "14"
_OTHER_REPORTS = {
    "GEF-BORE": "a bore log",
    "GEF-DISS": "a dissipation test",
    "GEF-SIEVE": "a grading test",
}

_FILLED_LINE = re.compile(r"\S.*")
_END_OF_HEADER = re.compile(r"^#EOH\s*=?.*\n", re.MULTILINE)
_HEADER_LINE = re.compile(r"^#(\w+)[ \t]*=(.*)", re.MULTILINE)


class _ColumnInfo(NamedTuple):
    number: str  # of the column, from 1
    unit: str
    quantity: str


class _Header:
    """The lines of a GEF file's header, by their keywords."""

    def __init__(self, text: str) -> None:
        self.lines: dict[str, list[str]] = defaultdict(list)
        for keyword, value in _HEADER_LINE.findall(text):
            self.lines[keyword.upper()].append(value.strip())

    def first(self, keyword: str) -> str:
        """The value of a keyword's first line; empty if there is none."""
        return next(iter(self.lines[keyword]), "")

    def fields(self, keyword: str) -> list[list[str]]:
        """The values, between commas, of each line of a keyword that has at least two."""
        lines = [line for line in self.lines[keyword] if "," in line]
        return [[field.strip() for field in line.split(",")] for line in lines]

    def column_for(self, key: str) -> _ColumnInfo | None:
        """The column that gives a key such as "qc"."""
        columns = [
            _ColumnInfo(number=fields[0], unit=fields[1], quantity=fields[-1])
            for fields in self.fields("COLUMNINFO")
        ]
        for quantity in _QUANTITY_NUMBERS[key]:
            for column in columns:
                if column.quantity == quantity and column.number.isdecimal():
                    return column
        return None


def is_gef(text: str) -> bool:
    """Whether a file's text has the lines of a GEF header."""
    return re.search(r"^#(GEFID|COLUMNINFO)", text, re.MULTILINE) is not None


def read_gef(text: str, source: str) -> Hole:
    """The sounding in a GEF file's text. `source` is the file's name."""
    end = _END_OF_HEADER.search(text)
    if not end:
        raise InputError(
            f"{source}: has no line #EOH, which ends a GEF file's header. Is it cut short?"
        )
    header = _Header(text[: end.start()])
    _require_cone_test(source, header)
    columns, row_count = _columns(source, header, _with_plain_separators(text[end.end() :], header))

    name = next(filter(None, header.lines["TESTID"]), Path(source).stem)
    hole = sounding(source, name, columns)
    _warn_if_cut_short(hole, row_count, header.first("LASTSCAN"))
    _add_measurements(hole, header)
    return hole


def _require_cone_test(source: str, header: _Header) -> None:
    """GEF's other reports number their columns as a sounding does, but mean other things."""
    codes = f"{header.first('REPORTCODE')} {header.first('PROCEDURECODE')}".upper()
    for code, report in _OTHER_REPORTS.items():
        if code in codes:
            raise InputError(
                f"{source}: is {report} ({code}), which is not read. Give a cone sounding "
                "(GEF-CPT) or AGS, or type the layers into a case file."
            )


def _columns(source: str, header: _Header, data: str) -> tuple[dict[str, Array], int]:
    """Each key's column in SI, and the number of rows. Only a block of them is split at a time."""
    infos = {key: info for key in DIMENSIONS if (info := header.column_for(key))}
    scales = {key: _scale(source, key, info) for key, info in infos.items()}
    decimal = "," if "," in data else "."

    parts: dict[str, list[Array]] = {key: [np.empty(0)] for key in infos}
    row_count = 0
    lines = _FILLED_LINE.finditer(data)
    while rows := [line[0].split(maxsplit=MAX_COLUMNS) for line in islice(lines, ROWS_AT_A_TIME)]:
        row_count += len(rows)
        check_count(source, row_count)
        for key, info in infos.items():
            parts[key].append(_numbers(rows, header, info, decimal) * scales[key])
    return {key: np.concatenate(parts[key]) for key in infos}, row_count


def _with_plain_separators(data: str, header: _Header) -> str:
    """The readings with a line for each row, and spaces between their cells."""
    for keyword, plain in (("RECORDSEPARATOR", "\n"), ("COLUMNSEPARATOR", " ")):
        if header.first(keyword):
            data = data.replace(header.first(keyword), plain)
    return data


def _numbers(rows: list[list[str]], header: _Header, column: _ColumnInfo, decimal: str) -> Array:
    """A column as it is written. A void is NaN, and so is every cell of a row that lacks some."""
    number = int(column.number)
    full_length = max(len(header.lines["COLUMNINFO"]), number)
    cells = [row[number - 1] if len(row) >= full_length else "" for row in rows]
    values = read_numbers(cells, decimal).written

    void_cells = [fields[1] for fields in header.fields("COLUMNVOID") if fields[0] == column.number]
    voids = read_numbers(void_cells, decimal).written
    return np.where(np.isin(values, voids), np.nan, values)


def _scale(source: str, key: str, column: _ColumnInfo) -> float:
    unit = re.split(r"[ (]", column.unit)[0]  # it may be spelt out after, as in "m (meter)"
    try:
        return scale_of(unit, DIMENSIONS[key])
    except ValueError as error:
        raise InputError(sentence(f"{source}: the column of {key} {error}")) from None


def _warn_if_cut_short(hole: Hole, rows: int, stated_rows: str) -> None:
    # Nine digits are more than any file has rows, and int() refuses thousands of them.
    if stated_rows.isdecimal() and rows < int(stated_rows[:9]):
        hole.warnings.append(
            f"it has {rows:,} of the {stated_rows} rows that its header states. Is it cut short?"
        )


def _add_measurements(hole: Hole, header: _Header) -> None:
    """Give the hole the cone's area ratio and the depth of water, where the header has them."""
    for number, text, *_ in header.fields("MEASUREMENTVAR"):
        try:
            value = float(text)
        except ValueError:
            continue
        if number == _AREA_RATIO:
            hole.area_ratio = value
        elif number == _WATER_DEPTH and 0 <= value <= MAX_DEPTH:
            hole.water.append(value)
