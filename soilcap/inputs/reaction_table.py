"""A frame program's table of reactions: its layout, and its rows in the file's own axes."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote, sentence
from soilcap.core.units import System, scale_of, unit_name
from soilcap.formats import cells
from soilcap.formats.headers import Column, Vocabulary, bare_unit, squeezed
from soilcap.formats.table import Row, Table, is_blank, is_footer
from soilcap.formats.unused import account_for_columns, is_number
from soilcap.mechanics.footing import Forces

MAX_BYTES, MAX_ROWS, MAX_SUPPORTS = 50_000_000, 200_000, 5_000
AXES = ("fx", "fy", "fz", "mx", "my", "mz")
_NAMES = {
    "support": "joint node label jointlabel point pointlabel mark column footing nodeno nodenumber "
    "supportname knoten auflager nudo nodo noeud nœud apoyo appui węzeł",
    "case": "outputcase loadcase lc load loadcasecombo loadcombination combination combo loadcomb "
    "lastfall kombination lk caso cas combinación combinaison combinazione przypadek",
    "support_case": "nodecase",
    "story": "storey",
    "case_type": "",
    "step_type": "",
    "vertical": "",
} | dict.fromkeys(Forces._fields, "")
for _n, _axis in enumerate("xyz", 1):
    _NAMES[f"f{_axis}"] = f"f{_n} r{_axis} force{_axis} p{_axis}"
    _NAMES[f"m{_axis}"] = f"m{_n} moment{_axis}"
_NODE_CASE = re.compile(r"\s*(\d+)\s*/\s*(\S.*?)\s*")
_NOT_PADS = re.compile(r"\b(walls?|cores?|mats?|sum\w*|totals?)\b", re.IGNORECASE)
_NOT_LOADS = re.compile("mod(al|e)|eigen|ritz|buckl", re.IGNORECASE)


class _ReactionVocabulary(Vocabulary):
    def suits(self, columns: Sequence[Column]) -> bool:
        keys = {x.key for x in columns}
        named = keys & {"support", "support_case"} or "/" in "".join(x.header for x in columns[:1])
        return bool(named and keys & {"fy", "fz", "vertical"})

    def rank(self, title: str) -> int:
        patterns = ("reaction", "(joint|foundation|support) reaction")
        return -sum(bool(re.search(x, title.lower())) for x in patterns)


VOCABULARY = _ReactionVocabulary(
    _NAMES, "support, case, FX [kN], FY [kN], FZ [kN], MX [kNm], MY [kNm]"
)


class Rows(NamedTuple):
    support: list[str]
    case: list[str]
    single: list[bool]  # the program calls it a single action, and no combination
    envelopes: bool
    values: dict[str, Array]  # by key, in kN and m
    units: list[str]
    left_out: Counter[str]


def vertical_axis(table: Table) -> str | None:
    """Where the header's words tell which program wrote it."""
    names = {squeezed(x.header) for x in table.columns}
    if "lc" in names and "l/c" in {x.header.strip().lower() for x in table.columns}:
        return "y"
    pairs = (
        {"outputcase"},
        {"loadcasecombo"},
        {"node", "load"},
        {"support", "combination", "reference"},
    )
    robot = any(x.key == "support_case" for x in table.columns)
    return "z" if robot or any(pair <= names for pair in pairs) else None


def _text(cell: Any) -> str:
    whole = isinstance(cell, float) and cell.is_integer()
    return "" if cell is None else " ".join(str(int(cell) if whole else cell).split())


def _settle_columns(table: Table) -> dict[str, int]:
    first = next((row[0] for row in table.sample if row and not is_blank(row[0])), "")
    if not table.columns[0].key and _NODE_CASE.fullmatch(_text(first)):
        table.columns[0] = table.columns[0]._replace(key="support_case")  # in any language
    at = {x.key: i for i, x in enumerate(table.columns) if x.key}
    if not at.keys() & {"support", "support_case"}:
        raise InputError(
            f'{table.name}: no column names the supports. Give --column "HEADER=support".'
        )
    if not at.keys() & {"fy", "fz", "vertical"}:
        raise InputError(
            f'{table.name}: no column has the vertical force. Give --column "HEADER=fz".'
        )
    if at.keys() & set(AXES) and at.keys() & set(Forces._fields):
        raise InputError(
            f"{table.name}: has forces by axis and by key. Use fx to mz, or else "
            f"{', '.join(Forces._fields)}, with --column."
        )
    account_for_columns(table, verdict=True)
    return at


def _numbers(
    table: Table, index: int, rows: list[tuple[int, Row]], default: str
) -> tuple[Array, str]:
    column, needed = table.columns[index], table.columns[index].key in ("fy", "fz", "vertical")
    given = [row[index] for _, row in rows]
    found = cells.numbers(given, table.decimal)
    blank = np.flatnonzero(found.codes == 0).tolist() * (needed and column.key != "fy")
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
        return _text(row[self.at[key]]) if key in self.at else ""

    def _between(self, number: int, row: Row) -> None:
        """A row without forces: a title, a header or its units."""
        columns = [self.table.vocabulary.as_chosen(self.table.vocabulary.column(x)) for x in row]
        texts, here = [_text(x) for x in row if not is_blank(x)], f"{self.table.name}: row {number}"
        if sum(x.key in (*AXES, *Forces._fields) for x in columns) >= min(2, len(self.forces)):
            own = self.table.columns
            if not self.block and any(
                columns[i].key != own[i].key or columns[i].unit not in ("", own[i].unit)
                for i in self.forces
            ):
                raise InputError(
                    f"{here} starts a table with other columns. Give it a file of its own."
                )
        elif len(texts) == 1 and not (self.cell(row, "case") and not self.block):
            kept = self.block if not re.search("reaction", texts[0], re.IGNORECASE) else ""
            self.block = texts[0] if _NOT_PADS.search(texts[0]) else kept
        elif (
            not self.block
            and any(
                bare_unit(_text(row[i])) not in ("", self.table.columns[i].unit)
                for i in self.forces
            )
            and "support_case" not in self.at
            and not any(x.key for x in columns)
        ):
            raise InputError(
                f"{here} has "
                f"{quote(next(_text(row[i]) for i in self.forces if _text(row[i])))}, which is "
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
        joined = _NODE_CASE.fullmatch(self.cell(row, "support_case"))
        if self.block:
            why = f"under {quote(self.block)}"
        elif is_footer(row) or ("support_case" in self.at and not joined):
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
    at, width = _settle_columns(table), len(table.columns)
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
    if bare and not system:
        table.warnings.append(
            f"{table.name}: names no units, so reading kN and kNm. If not, give --units."
        )
    values, units = {}, []
    for key, i in ((key, i) for key, i in at.items() if i in walk.forces):
        default = unit_name("moment" if key.startswith("m") else "force", system or "si")
        values[key], unit = _numbers(table, i, kept, default)
        units.append(unit)
    # A label may stand on several storeys.
    stories = Counter(label for _, label in {x[:2] for x in names})
    if stories.total() > MAX_SUPPORTS:
        raise InputError(f"{table.name}: has over {MAX_SUPPORTS:,} supports. Split it.")
    steps = (
        f"{walk.cell(row, 'step_type')} {x[2]}" for (_, row), x in zip(kept, names, strict=True)
    )
    return Rows(
        [f"{label} ({story})" if stories[label] > 1 else label for story, label, _ in names],
        [x[2] for x in names],
        [
            "static" in walk.cell(row, "case_type").lower()
            and "non" not in walk.cell(row, "case_type").lower()
            for _, row in kept
        ],
        any(re.search(r"\b(max|min)\b", x, re.IGNORECASE) for x in set(steps)),
        values,
        list(dict.fromkeys(units)),
        walk.left_out,
    )
