"""A frame program's table of reactions: its loads on pads, in SI and in the file's own axes."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Indices
from soilcap.core.errors import InputError, quote
from soilcap.core.units import System, is_in_kips, unit_name
from soilcap.formats.rows import Block, RowReader, numbered_rows, refuse_overlong
from soilcap.formats.stated_units import unit_doubts
from soilcap.formats.table import Table
from soilcap.inputs.reaction_columns import DIMENSIONS, layout_of, settle_columns
from soilcap.inputs.reaction_extremes import Extreme, extremes_among, side_in
from soilcap.inputs.reaction_rows import RowLabel, RowSorter

MAX_BYTES = 50_000_000
MAX_ROWS = 200_000
MAX_SUPPORTS = 5_000

_LARGEST_FORCE = 1e9  # kN or kNm
_ROWS_NAMED = 5  # in a warning
_BY_WEIGHT = re.compile(r"t|kg|mton", re.IGNORECASE)  # the start of a unit
_WALLS = re.compile(r"wall|core|mat\b", re.IGNORECASE)


class LoadCase(NamedTuple):
    """What a table says of one of its load cases."""

    is_single: bool  # the program calls it a single action, and no combination
    is_spectrum: bool  # a response spectrum, whose results have no sign
    has_steps: bool  # the program numbers its rows as steps, which never act together
    envelope: str | None  # the name of the envelope whose Max or Min rows it has


class ReactionTable(NamedTuple):
    """A table's loads on pads. `support`, `case` and each array have an entry for each row."""

    support: list[str]
    case: list[str]
    side: Indices  # MAX or MIN in an envelope, and otherwise 0
    forces: dict[str, Array]  # by the column's key, in kN and m
    cases: dict[str, LoadCase]  # by name, in the file's order
    units: list[str]  # that the forces were read in
    left_out: Counter[str]  # how many other rows there are, by reason
    headings: list[str]  # that stand between the rows

    @property
    def in_kips(self) -> bool:
        """Whether some force was given in kips."""
        return any(is_in_kips(f"1 {unit}") for unit in self.units)

    @property
    def system(self) -> System:
        """The system to which the forces' units belong."""
        if self.in_kips or any("lb" in unit.lower() for unit in self.units):
            return "us"
        return "technical" if any(map(_BY_WEIGHT.match, self.units)) else "si"


def read_reaction_table(table: Table, system: System | None) -> ReactionTable:
    """Read a table's loads. `system` is that of --units, for columns that name no unit."""
    settle_columns(table)
    reader = RowReader(table.name, table.columns, table.decimal)
    sorter = RowSorter(table, reader)
    block, labels = _rows_of_loads(table, sorter)

    force_keys = [key for key in reader.index_of if key in DIMENSIONS]
    _warn_of_walls(table, sorter.left_out)
    _check_bare_columns(table, system)
    forces = {key: _read_force(table, block, key, system or "si") for key in force_keys}
    units = [
        reader.column(key).unit or unit_name(DIMENSIONS[key], system or "si") for key in force_keys
    ]
    named_extremes = extremes_among(dict.fromkeys(label.case for label in labels))
    return ReactionTable(
        support=_support_names(table, labels),
        case=[label.case for label in labels],
        side=_sides(labels, named_extremes),
        forces=forces,
        cases=_load_cases(labels, named_extremes),
        units=list(dict.fromkeys(units)),
        left_out=sorter.left_out,
        headings=sorter.headings,
    )


def _rows_of_loads(table: Table, sorter: RowSorter) -> tuple[Block, list[RowLabel]]:
    """The rows that are loads on pads, and the label of each."""
    rows = []
    labels = []
    for number, row in numbered_rows(table):
        if number > table.start + MAX_ROWS:
            raise InputError(f"{table.name}: has over {MAX_ROWS:,} rows. Export fewer load cases.")
        label = sorter.label(number, row)
        if label:
            refuse_overlong(table, number, row)
            rows.append((number, row))
            labels.append(label)
    if not rows:
        raise InputError(f"{table.name}: has no reactions under its header. Add them.")
    return sorter.reader.block(rows), labels


def _warn_of_walls(table: Table, left_out: Counter[str]) -> None:
    blocks = " and ".join(filter(_WALLS.search, left_out))
    if blocks:
        table.warnings.append(
            f"{table.name}: the supports {blocks} are not pads, and get no footing."
        )


def _check_bare_columns(table: Table, system: System | None) -> None:
    """Forces without a unit are read in kN and m, unless something speaks against that."""
    force_columns = [column for column in table.columns if column.key in DIMENSIONS]
    bare_headers = [column.header for column in force_columns if not column.unit]
    if not bare_headers:
        return
    if not system and len(bare_headers) < len(force_columns):
        raise InputError(
            f"{table.name}: {quote(bare_headers[0])} names no unit, though others do. Add it, or "
            "give --units."
        )
    doubt = next(unit_doubts(table, system or "si"), None)
    if doubt:
        raise InputError(f"{table.name}: {doubt}")
    if not system:
        table.warnings.append(
            f"{table.name}: names no units, so reading kN and kNm. If not, give --units."
        )


def _read_force(table: Table, block: Block, key: str, system: System) -> Array:
    """One column in kN and m. A blank is 0, except in a column that may be the vertical force."""
    block.reader.check_unit(key, DIMENSIONS[key])
    cells = block.in_si(key, DIMENSIONS[key], system)
    for doubt in cells.doubts().values():
        warning = f"{table.name}: {doubt}."
        if warning not in table.warnings:
            table.warnings.append(warning)

    blank_rows = np.flatnonzero(np.isnan(cells.values)).tolist()
    faults = {}
    if _may_be_vertical(table, key):
        faults = dict.fromkeys(blank_rows, "is empty. Give the force")
    for row in np.flatnonzero(abs(cells.values) >= _LARGEST_FORCE).tolist():
        faults[row] = "is too large. Check its unit"
    block.refuse(key, faults | cells.faults)
    if blank_rows:
        table.warnings.append(f"{table.name}: {_on_blank_cells(block, key, blank_rows)}")
    return np.nan_to_num(cells.values)


def _on_blank_cells(block: Block, key: str, rows: list[int]) -> str:
    numbers = ", ".join(map(str, block.row_numbers[rows[:_ROWS_NAMED]]))
    if len(rows) > _ROWS_NAMED:
        numbers += f" and {len(rows) - _ROWS_NAMED:,} more"
    place = f"rows {numbers}" if len(rows) > 1 else f"row {numbers}"
    header = quote(block.reader.column(key).header)
    return f"column {header} is empty in {place}, and is taken as 0 there. If it is 0, write so."


def _may_be_vertical(table: Table, key: str) -> bool:
    layout = layout_of(table)
    by_axis = [f"f{layout.up}"] if layout else ["fy", "fz"]
    return key == "vertical" or key in by_axis


def _support_names(table: Table, labels: list[RowLabel]) -> list[str]:
    """Each row's support. A label that stands on several storeys gets its storey added."""
    supports = {(label.story, label.support) for label in labels}
    if len(supports) > MAX_SUPPORTS:
        raise InputError(f"{table.name}: has over {MAX_SUPPORTS:,} supports. Split it.")
    storeys_of = Counter(support for _, support in supports)
    return [
        f"{label.support} ({label.story})" if storeys_of[label.support] > 1 else label.support
        for label in labels
    ]


def _sides(labels: list[RowLabel], named_extremes: dict[str, Extreme]) -> Indices:
    """Whether each row is a Max or a Min, by its step or else by the name of its case."""
    by_step = {step: side_in(step) for step in {label.step_type for label in labels}}
    by_name = {name: extreme.side for name, extreme in named_extremes.items()}
    return np.array([by_step[label.step_type] or by_name.get(label.case, 0) for label in labels])


def _load_cases(labels: list[RowLabel], named_extremes: dict[str, Extreme]) -> dict[str, LoadCase]:
    labels_of: dict[str, list[RowLabel]] = {}
    for label in labels:
        labels_of.setdefault(label.case, []).append(label)
    return {name: _load_case(name, labels_of[name], named_extremes.get(name)) for name in labels_of}


def _load_case(name: str, labels: list[RowLabel], named_extreme: Extreme | None) -> LoadCase:
    case_types = {label.case_type.lower() for label in labels if label.case_type}
    step_types = {label.step_type for label in labels}
    steps = {(label.step_type, label.step_number) for label in labels}
    is_spectrum = any("spec" in case_type for case_type in case_types)

    envelope = named_extreme.envelope if named_extreme else None
    if any(map(side_in, step_types)):
        envelope = name
    is_stepped = len(steps) > 1 or any("step" in step_type.lower() for step_type in step_types)
    return LoadCase(
        is_single=any("omb" not in case_type for case_type in case_types),  # "Combination", "Combo"
        is_spectrum=is_spectrum,
        has_steps=is_stepped and not envelope,
        envelope=None if is_spectrum else envelope,  # a spectrum's Max has no Min
    )
