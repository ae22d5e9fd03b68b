"""A frame program's table of reactions: its rows, in the file's own axes."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote, sentence
from soilcap.core.units import System, scale_of, unit_name
from soilcap.formats import cells
from soilcap.formats.headers import bare_unit
from soilcap.formats.table import Row, Table, is_blank, is_footer
from soilcap.formats.unused import is_number, other_units
from soilcap.inputs.reaction_columns import (
    AXES,
    NODE_CASE,
    cell_text,
    settle_columns,
    vertical_axis,
)
from soilcap.mechanics.footing import Forces

MAX_BYTES, MAX_ROWS, MAX_SUPPORTS = 50_000_000, 200_000, 5_000
_NOT_PADS = re.compile(
    r"((core|shear) )?(wall|core|mat)s?( "
    r"(supports?|reactions?)\b.*)?|(summation|sums?|totals?)\b.*",
    re.IGNORECASE,
)
_NOT_LOADS = re.compile("mod(al|e)|eigen|ritz|buckl", re.IGNORECASE)


class Rows(NamedTuple):
    support: list[str]
    case: list[str]
    single: list[bool]  # the program calls it a single action, and no combination
    spectra: set[str]  # the cases whose results have no sign
    envelopes: bool
    values: dict[str, Array]  # by key, in kN and m
    units: list[str]
    left_out: Counter[str]


def _numbers(
    table: Table, index: int, rows: list[tuple[int, Row]], default: str, needed: bool
) -> tuple[Array, str]:
    column = table.columns[index]
    given = [row[index] for _, row in rows]
    found = cells.numbers(given, table.decimal)
    blank = np.flatnonzero(found.codes == 0).tolist() * needed
    faults = dict.fromkeys(blank, "is empty. Give the force") | found.faults
    dimension = "moment" if (column.key or "").startswith("m") else "force"
    try:
        scales = [scale_of(unit or column.unit or default, dimension) for unit in found.kinds]
    except ValueError as error:
        raise InputError(sentence(f"{table.name}: column {quote(column.header)} {error}")) from None
    assert found.numbers is not None
    values = np.where(found.codes > 0, found.numbers, 0) * np.array(scales)[found.codes]
    faults |= dict.fromkeys(
        np.flatnonzero(~(abs(values) < 1e9)).tolist(), "is too large. Check its unit"
    )
    for row in sorted(faults)[:1]:
        place = f"{table.name}: row {rows[row][0]}, column {quote(column.header)}"
        raise InputError(sentence(f"{place}: {quote(given[row] or '')} {faults[row]}"))
    return values, column.unit or default


class _Walk:
    """Down the rows, past the titles, sums and further blocks that programs print between them."""

    def __init__(self, table: Table, at: dict[str, int]) -> None:
        self.table, self.at, self.left_out = table, at, Counter[str]()
        self.forces = [i for key, i in at.items() if key in (*AXES, *Forces._fields)]
        self.block, self.support, self.story = "", "", ""

    def cell(self, row: Row, key: str) -> str:
        return cell_text(row[self.at[key]]) if key in self.at else ""

    def _between(self, number: int, row: Row) -> None:
        """A row without forces: a title, a header or its units."""
        columns = [self.table.vocabulary.as_chosen(self.table.vocabulary.column(x)) for x in row]
        texts, here = (
            [cell_text(x) for x in row if not is_blank(x)],
            f"{self.table.name}: row {number}",
        )
        if sum(x.key in (*AXES, *Forces._fields) for x in columns) >= min(2, len(self.forces)):
            own = self.table.columns
            if not self.block and any(
                columns[i].key != own[i].key or columns[i].unit not in ("", own[i].unit)
                for i in self.forces
            ):
                raise InputError(
                    f"{here} starts a table with other columns. Give it a file of its own."
                )
        elif len(texts) == 1 and (
            self.block or _NOT_PADS.fullmatch(texts[0]) or not self.cell(row, "case")
        ):
            was, self.block = self.block, texts[0] if _NOT_PADS.fullmatch(texts[0]) else ""
            named = self.cell(row, "support") and "case" not in self.at
            if not self.block and (named or NODE_CASE.fullmatch(self.cell(row, "support_case"))):
                raise InputError(f"{here} has no forces. Give them, or remove the row.")
            if not (was or self.block or "support_case" in self.at):
                self.table.warnings.append(
                    f"{here} has only {quote(texts[0])}, and is taken as a heading."
                )
        elif NODE_CASE.fullmatch(self.cell(row, "support_case")):
            raise InputError(
                f"{here} has no forces that can be read. Give them, or remove the row."
            )
        elif (
            not self.block
            and any(
                bare_unit(cell_text(row[i])) not in ("", self.table.columns[i].unit)
                for i in self.forces
            )
            and "support_case" not in self.at
            and not any(x.key for x in columns)
        ):
            odd = next(filter(None, (cell_text(row[i]) for i in self.forces)))
            raise InputError(
                f"{here} has {quote(odd)}, which is "
                'neither a force nor its unit. Name units in the header, as in "FZ [t]".'
            )
        elif (
            not self.block
            and self.cell(row, "case")
            and not any(x.key for x in columns)
            and all(is_blank(row[i]) for i in self.forces)
        ):
            raise InputError(f"{here} has no forces. Give them, or remove the row.")

    def names(self, number: int, row: Row) -> tuple[str, str, str] | None:
        """A load's story, support and case; None for any other row."""
        if not any(isinstance(row[i], int | float) or is_number(row[i]) for i in self.forces):
            self._between(number, row)
            return None
        joined = NODE_CASE.fullmatch(self.cell(row, "support_case"))
        if "/" in self.cell(row, "support_case") and not joined:
            raise InputError(
                f"{self.table.name}: row {number} does not start with node/case. Export it so."
            )
        if self.block:
            why = f"under {quote(self.block)}"
        elif (
            is_footer(row)
            or cell_text(row[0]).lower() == "summation"
            or ("support_case" in self.at and not joined)
        ):
            why = "of sums"
        elif _NOT_LOADS.search(self.cell(row, "case_type") + self.cell(row, "step_type")):
            why = "of modes"
        else:
            case = joined[2] if joined else self.cell(row, "case") if "case" in self.at else "load"
            self.support = (
                joined[1]
                if joined
                else self.cell(row, "support") or (self.support * ("case" in self.at))
            )
            self.story = self.cell(row, "story") or self.story
            if not (self.support and case):
                lacking = "load case" if self.support else "support"
                raise InputError(
                    f"{self.table.name}: row {number} names no {lacking}. Add it, or "
                    f"remove the row."
                )
            return self.story, self.support, case
        self.left_out[why] += 1
        return None


def read_rows(table: Table, system: System | None) -> Rows:
    at, width = settle_columns(table), len(table.columns)
    walk, kept, names = _Walk(table, at), list[tuple[int, Row]](), []
    for number, row in enumerate(table.rows, table.start):
        if number > MAX_ROWS + table.start:
            raise InputError(f"{table.name}: has over {MAX_ROWS:,} rows. Export fewer load cases.")
        if all(map(is_blank, row)):
            continue
        row = [*row, *[None] * (width - len(row))]
        if found := walk.names(number, row):
            if table.sheet is None and not all(map(is_blank, row[width:])):
                raise InputError(
                    f"{table.name}: row {number} has more cells than the header. Quote any cell "
                    "that holds the separator."
                )
            kept.append((number, row))
            names.append(found)
    if not kept:
        raise InputError(f"{table.name}: has no reactions under its header. Add them.")
    bare = [quote(table.columns[i].header) for i in walk.forces if not table.columns[i].unit]
    if bare and len(bare) < len(walk.forces) and not system:
        raise InputError(
            f"{table.name}: {bare[0]} names no unit, though others do. Add it, or give --units."
        )
    defaults = {
        x: unit_name("moment" if (x.key or "").startswith("m") else "force", system or "si")
        for x in map(table.columns.__getitem__, walk.forces)
        if not x.unit
    }
    for doubt in other_units(table, defaults):
        raise InputError(f"{table.name}: {doubt}")
    if walls := [why for why in walk.left_out if re.search("(?i)wall|core|mat\\b", why)]:
        table.warnings.append(
            f"{table.name}: the supports {' and '.join(walls)} are not pads, and get no footing."
        )
    if bare and not system:
        table.warnings.append(
            f"{table.name}: names no units, so reading kN and kNm. If not, give --units."
        )
    values, units = {}, []
    needed = {"vertical", *(f"f{x}" for x in vertical_axis(table) or "yz")}
    for key, i in ((key, i) for key, i in at.items() if i in walk.forces):
        default = unit_name("moment" if key.startswith("m") else "force", system or "si")
        values[key], unit = _numbers(table, i, kept, default, key in needed)
        units.append(unit)
    # A label may stand on several storeys.
    stories = Counter(label for _, label in {x[:2] for x in names})
    if stories.total() > MAX_SUPPORTS:
        raise InputError(f"{table.name}: has over {MAX_SUPPORTS:,} supports. Split it.")
    steps = (
        f"{walk.cell(row, 'step_type')} {x[2]}" for (_, row), x in zip(kept, names, strict=True)
    )
    kinds = [walk.cell(row, "case_type").lower() for _, row in kept]
    return Rows(
        [f"{label} ({story})" if stories[label] > 1 else label for story, label, _ in names],
        [x[2] for x in names],
        [bool(kind) and "omb" not in kind for kind in kinds],
        {x[2] for x, kind in zip(names, kinds, strict=True) if "spec" in kind},
        any(re.search(r"\b(max|min)\b|\w[-+]$|>>|<<", x, re.IGNORECASE) for x in set(steps)),
        values,
        list(dict.fromkeys(units)),
        walk.left_out,
    )
