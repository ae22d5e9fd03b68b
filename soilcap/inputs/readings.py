"""A table of load-test readings as `[[plate]]` entries, with their numbers in SI."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np

from soilcap.cases.plate import MAX_ENTRIES, MAX_READINGS, Unusable
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote
from soilcap.core.notes import Note
from soilcap.core.units import (
    System,
    doubt_about,
    parse_unit,
    scale_of,
    split_value,
    system_scale,
    unit_name,
)
from soilcap.formats import cells
from soilcap.formats.headers import Column, is_unit
from soilcap.formats.table import Row, Table, is_blank, is_footer
from soilcap.formats.unused import account_for_columns, other_units
from soilcap.inputs import reading_checks as checks
from soilcap.inputs.reading_columns import BRANCH, DIMENSIONS, GAUGES, SETTLEMENTS, VOCABULARY

MAX_TABLE = 50_000_000
Entry = dict[str, Any] | Unusable
_FIXED = ("shape", "width", "length", "area", "dead_load", "depth", "pit_width", "overburden")
LOAD_BESIDE = "load beside the pressure"  # until the plate's area settles between them
_DIVISIONS = re.compile(r"(0[.,]0*1|1/10+) ?(mm|in)")  # of a dial
_TEST = re.compile(r"(?i)(test|station|point|chainage|versuch|essai)\W*(no\W*)?\S+")
_CLOCK = re.compile(r"(\d{1,4}):(\d\d)(?::(\d\d))?")
_MISSING = ("-", "–", "n/a", "na", "#n/a")


def _scale(unit: str, dimension: str) -> float:
    if share := _DIVISIONS.fullmatch(unit):
        return float(Fraction(share[1].replace(",", "."))) * scale_of(share[2], dimension)
    return scale_of(unit, dimension)


class Sheet:
    """Reads cells by key. `notes` gathers what had to be assumed."""

    def __init__(
        self, name: str, columns: Sequence[Column], decimal: str | None, system: System
    ) -> None:
        self.name, self.decimal, self.system = name, decimal, system
        self.notes: dict[str, None] = {}
        self.columns = {column.key: (i, column) for i, column in enumerate(columns) if column.key}
        self.unnamed: dict[str, None] = {}
        self.unused = {i: x.header for i, x in enumerate(columns) if not (x.key or x.settled)}
        unit = self.columns["load"][1].unit if "load" in self.columns else ""
        if is_unit(unit) and parse_unit(unit).powers == parse_unit("kPa").powers:
            self.columns.setdefault("pressure", self.columns.pop("load"))

    def cell(self, row: Row, key: str) -> Any:
        index = self.columns[key][0] if key in self.columns else len(row)
        cell = row[index] if index < len(row) else None
        return None if is_blank(cell) or str(cell).strip().lower() in _MISSING else cell

    def value(self, number: int, row: Row, key: str) -> Any:
        cell = self.cell(row, key)
        if cell is None or key not in DIMENSIONS:
            return None if cell is None else str(cell).strip()
        column, dimension, unit = self.columns[key][1], DIMENSIONS[key], ""
        if isinstance(cell, datetime.timedelta) and key == "time":
            return cell.total_seconds() / 60
        if key == "time" and (clock := _CLOCK.fullmatch(str(cell).strip())):
            minutes = int(clock[1]) * 60 + int(clock[2]) + int(clock[3] or 0) / 60
            return (
                minutes / 60
                if column.unit.lower() in ("mm:ss", "min:s") and not clock[3]
                else minutes
            )
        try:
            typed = isinstance(cell, int | float) and not isinstance(cell, bool)
            value, unit = (cell, "") if typed else split_value(str(cell), self.decimal)
            if not (unit := unit or column.unit):
                unit = unit_name(dimension, self.system)
                self.unnamed[f"{quote(column.header)} as {unit}"] = None
            if doubt := doubt_about(unit):
                self.notes[f"{quote(unit)} {doubt}"] = None
            return value * _scale(unit, dimension)
        except ValueError as error:
            place = f"{self.name}: row {number}, column {quote(column.header)}"
            raise InputError(f"{place}: {quote(cell)} {error}.") from None

    def warnings(self) -> list[str]:
        said = [f"{self.name}: {note}." for note in self.notes]
        if self.unnamed:
            said.append(
                f"{self.name}: no unit is named, so reading {', '.join(self.unnamed)}. "
                'Name units in the header, as in "load [kN]".'
            )
        used = ", ".join(
            f"{quote(x.header)} as {key.replace('jack', 'the jack pressure, unused')}"
            for key, (_, x) in self.columns.items()
        )
        return [*said, Note("columns", f"{self.name}: read {used}")]

    def plate(self, name: str, rows: list[tuple[int, Row]]) -> Entry:
        try:
            return {"name": name} | self._fixed(name, rows) | self._readings(name, rows)
        except InputError as error:
            return Unusable(name, str(error))

    def _fixed(self, name: str, rows: list[tuple[int, Row]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key in (key for key in _FIXED if key in self.columns):
            for number, row in rows:
                value = self.value(number, row, key)
                if value is not None and found.setdefault(key, value) != value:
                    raise InputError(
                        f"{self.name}: row {number}: {key} changes within the plate "
                        f"{quote(name)}. Give each plate its own name."
                    )
        return found

    def _loads(self, rows: list[tuple[int, Row]], key: str) -> Array:
        """A stage's load may be written only on its first row."""
        found: list[Any] = []
        for number, row in rows:
            value, same = (
                self.value(number, row, key),
                "stage" in self.columns and not self.cell(row, "stage"),
            )
            found.append(found[-1] if value is None and same and found else value)
        return np.array(found, float)

    def _others(self, rows: list[tuple[int, Row]]) -> dict[str, list[Any]]:
        cells = {
            header: [row[i] if i < len(row) else None for _, row in rows]
            for i, header in self.unused.items()
        }
        return {
            f"column {quote(header)}": [None if is_blank(x) else x for x in own]
            for header, own in cells.items()
        }

    def _readings(self, name: str, rows: list[tuple[int, Row]]) -> dict[str, Any]:
        def used(key: str) -> bool:
            return any(self.cell(row, key) is not None for _, row in rows)

        def say(text: str, which: Any = ()) -> None:
            numbers = [str(rows[i][0]) for i in np.flatnonzero(which)]
            place = f", row {', '.join(numbers[:5])}{' and more' * (len(numbers) > 5)}" * bool(
                numbers
            )
            self.notes |= (
                {f"{quote(name)}{place}: {text}": None} if numbers or not len(which) else {}
            )

        sinking, forces = list(filter(used, SETTLEMENTS)), list(filter(used, ("pressure", "load")))
        if not sinking or not forces:
            raise InputError(
                f"{self.name}: {quote(name)} has no "
                f"{'load or pressure' if sinking else 'settlement'} "
                f'readings. Give columns such as: {VOCABULARY.example}; or --column "HEADER=key".'
            )
        read = {key: np.array([self.value(*x, key) for x in rows], float) for key in sinking}
        loads = {key: self._loads(rows, key) for key in forces}
        lost = np.isnan(loads[forces[0]]) | np.isnan(list(read.values())).all(axis=0)
        say("the load or every gauge is blank, so the reading is left out", lost)
        blank = np.isnan([read[key] for key in GAUGES if key in read] or [0 * lost])
        say("a gauge is blank, so the mean is of the others", blank.any(axis=0) & ~lost)
        if lost.all():
            raise InputError(
                f"{self.name}: {quote(name)} has no row with both a load and a settlement."
            )
        rows = [x for x, out in zip(rows, lost, strict=True) if not out]
        read = {key: x[~lost] for key, x in read.items() if not np.isnan(x[~lost]).all()}
        force, others = loads[forces[0]][~lost], self._others(rows)
        spare = {
            k: x
            for k, own in others.items()
            if (x := cells.numbers(own, self.decimal).numbers) is not None
        }
        scale = system_scale("settlement", self.system)
        with suppress(ValueError):  # an unused column is taken in the unit of the settlement's
            scale = _scale(self.columns[sinking[0]][1].unit or "none", "settlement")
        settlement = checks.settlement_of(
            read, {k: scale * x for k, x in spare.items() if not np.isnan(x).any()}, force, say
        )
        for i in np.flatnonzero(np.isnan(settlement))[:1]:
            raise InputError(
                f"{self.name}: row {rows[i][0]} lacks its settlement. Give it, or remove the row."
            )
        if (again := checks.restart(force, settlement, list(others.values()))) is not None:
            raise InputError(
                f"{self.name}: row {rows[again][0]} seems to start another test, or its "
                f"gauges were zeroed "
                'again. Give --column "HEADER=name" for the column that names the tests, '
                "or give totals."
            )
        found: dict[str, Any] = {
            key: x[~lost].tolist() for key, x in loads.items() if not np.isnan(x[~lost]).any()
        }
        if len(found) > 1:
            found[LOAD_BESIDE] = found.pop("load")
        times = [self.value(*x, "time") for x in rows]
        if used("time") and None in times:
            say("some times are blank, so none is used")
        found |= {"settlement": settlement.tolist()} | ({} if None in times else {"time": times})
        labels: list[Any] = list(
            accumulate((self.value(*x, "stage") for x in rows), lambda a, b: b or a)
        )
        stages = checks.stage_numbers(labels, force) if used("stage") else None
        return found | ({"stage": stages} if stages else {})


def too_many(name: str) -> InputError:
    return InputError(
        f"{name}: has more than {MAX_READINGS:,} readings or {MAX_ENTRIES} plates. Split it."
    )


def plates_in(table: Table, system: System, verdict: bool) -> tuple[list[Entry], list[str]]:
    account_for_columns(table, verdict)
    bare = {
        x: unit_name(DIMENSIONS[x.key], system)
        for x in table.columns
        if x.key in DIMENSIONS and not x.unit
    }
    for doubt in other_units(table, bare):
        raise InputError(f"{table.name}: {doubt}")
    for line in (x for x in table.titles if re.search(r"(?i)(diamet|durchmesser).*\d", x)):
        table.warnings.append(
            f"{table.name}: {quote(line)} is not read. Check that the plate's width agrees."
        )
    sheet = Sheet(table.name, table.columns, table.decimal, system)
    groups: dict[str, list[tuple[int, Row]]] = {}
    # With no names, each size is a plate.
    by = next((key for key in ("name", "width", "area") if key in sheet.columns), "name")
    name, count = next(filter(_TEST.fullmatch, table.titles[-1:]), table.sheet or "plate"), 0
    header = [column.header for column in table.columns]
    for number, row in enumerate(table.rows, table.start):
        texts = [str(x).strip() for x in row if not is_blank(x)]
        if len(texts) == 1 and _TEST.fullmatch(texts[0]):
            name = texts[0]
            continue
        if all(sheet.cell(row, key) is None for key in sheet.columns) or list(row) == header:
            continue
        if len(texts) == 1 and BRANCH.search(texts[0]):
            continue  # the loads themselves tell the branches apart
        if is_footer(row):
            sheet.notes[f"row {number} is not a reading, and is left out"] = None
            continue
        if not all(map(is_blank, row[len(header) :])) and not table.sheet:
            raise InputError(
                f"{table.name}: row {number} has more cells than the header. "
                "With decimal commas, separate the cells by semicolons."
            )
        if (label := sheet.cell(row, by)) is not None:
            name = str(label).strip() if by == "name" else f"{by} {str(label).strip()}"
        groups.setdefault(name, []).append((number, row))
        if (count := count + 1) > MAX_READINGS or len(groups) > MAX_ENTRIES:
            raise too_many(table.name)
    plates = [sheet.plate(name, rows) for name, rows in groups.items()]
    return plates, table.warnings + sheet.warnings()
