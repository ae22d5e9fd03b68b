"""A frame program's table of reactions: its loads on pads, in SI and in the file's own axes."""

import re
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Indices
from soilcap.core.errors import InputError, quote
from soilcap.core.units import System, is_in_kips
from soilcap.formats.rows import Block, RowReader, numbered_rows, refuse_overlong
from soilcap.formats.table import Table
from soilcap.inputs.reaction_columns import settle_columns
from soilcap.inputs.reaction_extremes import Extreme, extremes_among, side_of_step
from soilcap.inputs.reaction_forces import TableForces, read_forces
from soilcap.inputs.reaction_names import usual_role
from soilcap.inputs.reaction_rows import Joint, RowLabel, RowSorter
from soilcap.inputs.reaction_units import system_of

MAX_ROWS = 200_000
MAX_SUPPORTS = 5_000

_ONLY_CASE = "load"  # its name, where a table names no case
_WALLS = re.compile(r"wall|core|mat\b", re.IGNORECASE)


class LoadCase(NamedTuple):
    """What a table says of one of its load cases."""

    is_typed: bool  # the program says which type of case it is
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
    block_row: Indices  # the row of `block` that it is in
    block: Block  # the file's rows of loads, as cells
    joints: dict[str, Joint]  # by the name of the support
    cases: dict[str, LoadCase]  # by name, in the file's order
    has_cases_across: bool  # the headers name the load cases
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
        return system_of(self.units)


def read_reaction_table(
    table: Table, system: System | None, named_cases: Collection[str]
) -> ReactionTable:
    """Read a table's loads.

    `system` is that of --units, for columns that name no unit. `named_cases` are the patterns of
    the user's options.
    """
    settle_columns(table, named_cases)
    reader = RowReader(table.name, table.columns, table.decimal)
    sorter = RowSorter(table, reader)
    block, row_labels = _rows_of_loads(table, sorter)

    _warn_of_walls(table, sorter.left_out)
    _refuse_takedown_by_storey(table, row_labels, block)
    loads = read_forces(table, block, system)
    names = _support_names(table, row_labels)
    labels = _labels_of_loads(table, row_labels, loads)
    named_extremes = extremes_among(dict.fromkeys(label.case for label in labels))
    return ReactionTable(
        support=[names[row] for row in loads.block_row.tolist()],
        case=[label.case for label in labels],
        side=_sides(labels, named_extremes),
        forces=loads.forces,
        block_row=loads.block_row,
        block=block,
        joints=_joints(names, row_labels, block),
        cases=_load_cases(labels, named_extremes),
        has_cases_across=any(loads.column_case),
        units=loads.units,
        left_out=sorter.left_out,
        headings=sorter.headings,
    )


def _labels_of_loads(
    table: Table, row_labels: list[RowLabel], loads: TableForces
) -> list[RowLabel]:
    """Each load's label, whose case is named by its row, by its columns, or by both."""
    if len(loads.block_row) > MAX_ROWS:
        raise InputError(f"{table.name}: has over {MAX_ROWS:,} loads. Export fewer load cases.")
    labels = []
    for row, column_case in zip(loads.block_row.tolist(), loads.column_case, strict=True):
        label = row_labels[row]
        if column_case or not label.case:
            label = label._replace(case=f"{label.case} {column_case}".strip() or _ONLY_CASE)
        labels.append(label)
    return labels


def _joints(names: list[str], row_labels: list[RowLabel], block: Block) -> dict[str, Joint]:
    joints = {}
    for name, label, row in zip(names, row_labels, block.rows, strict=True):
        if name not in joints:
            joints[name] = Joint(label.support, label.story, block.reader.text(row, "unique_name"))
    return joints


def _rows_of_loads(table: Table, sorter: RowSorter) -> tuple[Block, list[RowLabel]]:
    """The rows that are loads on pads, and the label of each."""
    rows = []
    labels = []
    for number, marked_row in numbered_rows(table):
        if number > table.start + MAX_ROWS:
            raise InputError(f"{table.name}: has over {MAX_ROWS:,} rows. Export fewer load cases.")
        row = sorter.without_marks(marked_row)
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


def _refuse_takedown_by_storey(table: Table, labels: list[RowLabel], block: Block) -> None:
    """Its rows may be each storey's own loads or the sums so far, and nothing tells which."""
    roles = [usual_role(column.group) for column in table.columns if column.group]
    if not any(role and role.kind == "permanent" for role in roles):
        return
    first_row: dict[RowLabel, int] = {}
    for label, number in zip(labels, block.row_numbers.tolist(), strict=True):
        earlier = first_row.setdefault(label._replace(story=""), number)
        if earlier != number:
            raise InputError(
                f"{table.name}: rows {earlier} and {number} are both for {quote(label.support)}. "
                "Give each support one row, with the loads at its foot: the sum of its storeys, or "
                "the lowest storey's row if the loads are cumulative."
            )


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
    by_step = {step: side_of_step(step) for step in {label.step_type for label in labels}}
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
    if any(map(side_of_step, step_types)):
        envelope = name
    is_stepped = len(steps) > 1 or any("step" in step_type.lower() for step_type in step_types)
    return LoadCase(
        is_typed=bool(case_types),
        is_single=any("omb" not in case_type for case_type in case_types),  # "Combination", "Combo"
        is_spectrum=is_spectrum,
        has_steps=is_stepped and not envelope,
        envelope=None if is_spectrum else envelope,  # a spectrum's Max has no Min
    )
