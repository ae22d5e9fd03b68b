"""Cone soundings from a table, in CSV or a workbook's sheet."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from soilcap.cases.site import MAX_HOLES, Hole
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote
from soilcap.formats.rows import (
    Block,
    RowReader,
    blocks,
    header_scale,
    is_footer,
    refuse_overlong,
)
from soilcap.formats.table import Table
from soilcap.formats.unused import account_for_columns
from soilcap.inputs.cone_readings import DIMENSIONS, ROWS_AT_A_TIME, check_count, sounding

_MOST_WARNINGS = 20  # each hole repeats them

# What a line above the header may hold, such as "GWL 0.9 m on 12/03/2024".
_WATER = re.compile(r"\bgw[lt]\b|water", re.IGNORECASE)
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
_LENGTH_UNIT = re.compile(r"(?<![a-zA-Z])([cm]?m|ft|feet)\b")
_ABOVE_A_DATUM = re.compile(r"\+ ?\d|\b(m?a?od|nap|m?asl|msl|rl|elev\w*|datum)\b", re.IGNORECASE)


class _Readings(NamedTuple):
    """A table's rows as numbers."""

    columns: dict[str, Array]  # in SI, by key
    rows_of_hole: dict[str, list[int]]


def soundings_in(table: Table, read_before: int = 0) -> list[Hole]:
    """A hole for each name in the table. A cell that cannot be read counts as a void.

    `read_before` counts the readings of a workbook's earlier sheets, which share one limit.
    """
    table.check_header()
    account_for_columns(table, verdict=False)
    reader = RowReader(table.name, table.columns, table.decimal)
    keys = [key for key in reader.index_of if key in DIMENSIONS]
    for key in keys:
        _require_unit(reader, key)

    columns, rows_of_hole = _read(table, reader, keys, read_before)
    holes = [
        sounding(table.name, name, {key: values[rows] for key, values in columns.items()})
        for name, rows in rows_of_hole.items()
    ]

    water_depths = list(_water_depths(table))
    warnings = [
        warning.removeprefix(f"{table.name}: ").rstrip(".")
        for warning in table.warnings[:_MOST_WARNINGS]
    ]
    for hole in holes:
        hole.water += water_depths
        hole.warnings += warnings
    return holes


def _require_unit(reader: RowReader, key: str) -> None:
    """No unit is assumed, since soundings are as often in kPa as in MPa."""
    column = reader.column(key)
    if not column.unit:
        raise InputError(
            f"{reader.source}: column {quote(column.header)} has no unit. Give --column "
            f'"{column.header}={key} [UNIT]".'
        )
    reader.check_unit(key, DIMENSIONS[key])


def _read(table: Table, reader: RowReader, keys: list[str], read_before: int) -> _Readings:
    """Turn the rows into numbers a block at a time, since as text they would fill the memory."""
    parts: dict[str, list[Array]] = {key: [np.empty(0)] for key in keys}
    rows_of_hole: dict[str, list[int]] = defaultdict(list)
    hole = table.sheet or Path(table.name).stem
    count = 0
    for block in _blocks_of_readings(table, reader):
        check_count(table.name, read_before + count + len(block))
        shifted_rows = _shifted_rows(table, block, rows_above=count)
        for key in keys:
            values = block.in_si(key, DIMENSIONS[key], "si").values
            values[shifted_rows] = np.nan
            parts[key].append(values)

        for row, name in enumerate(block.texts("hole"), count):
            hole = name or hole  # a name holds until the next one
            rows_of_hole[hole].append(row)
        if len(rows_of_hole) > MAX_HOLES:
            raise InputError(f"{table.name}: has over {MAX_HOLES:,} holes. Split it.")
        count += len(block)
    return _Readings({key: np.concatenate(parts[key]) for key in keys}, rows_of_hole)


def _blocks_of_readings(table: Table, reader: RowReader) -> Iterator[Block]:
    """All but sums and repeats of the header, which would each pass for a hole of their own."""
    for block in blocks(table, ROWS_AT_A_TIME):
        is_reading = np.array([not reader.is_header(row) for row in block.rows])
        for row, cells in enumerate(block.rows):
            if is_footer(cells):
                is_reading[row] = False
                table.warnings.append(
                    f"row {block.row_numbers[row]} is not a reading, and is left out"
                )
        yield block if is_reading.all() else block.only(is_reading)


def _shifted_rows(table: Table, block: Block, rows_above: int) -> list[int]:
    """The rows of text that have too many cells. A few are voids, but most would be a mistake."""
    if table.sheet is not None:
        return []
    # A short last block is no fair sample of a long table.
    sample_size = ROWS_AT_A_TIME if rows_above else len(block)
    if len(block.overlong) > sample_size / 2:
        first = block.overlong[0]
        refuse_overlong(table, int(block.row_numbers[first]), block.rows[first])
    return block.overlong


def _water_depths(table: Table) -> Iterator[float]:
    """In m, from each line above the header that speaks of water and gives one plain depth."""
    depth_units = [column.unit for column in table.columns if column.key == "depth"]
    for title in filter(_WATER.search, table.titles):
        undated = _DATE.sub("", title)
        numbers = _NUMBER.findall(undated)
        units = _LENGTH_UNIT.findall(undated) or depth_units
        is_one_depth = len(numbers) == 1 and not numbers[0].startswith("-")
        if is_one_depth and units and not _ABOVE_A_DATUM.search(undated):
            yield float(numbers[0].replace(",", ".")) * header_scale(units[0], "length")
        else:
            table.warnings.append(f"{quote(title)} is no plain depth of water, and is not read")
