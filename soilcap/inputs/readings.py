"""A table of load-test readings as `[[plate]]` entries, with their numbers in SI."""

import datetime
import re
from collections.abc import Iterable
from typing import Any

from soilcap.cases.plate import MAX_ENTRIES, MAX_READINGS, Unusable
from soilcap.core.errors import InputError, quote
from soilcap.core.units import System, doubt_about, parse_unit, scale_of, split_value, unit_name
from soilcap.formats.headers import Column, Vocabulary, is_unit
from soilcap.formats.table import Row, Table, is_blank, is_footer
from soilcap.formats.unused import account_for_columns

MAX_TABLE = 50_000_000
Entry = dict[str, Any] | Unusable
_GAUGE = "settlement gauge gage dial dialgauge set s g d reading displacement deflection setzung"
GAUGES = ["settlement", *(f"gauge {n}" for n in range(1, 5))]
VOCABULARY = Vocabulary(
    {
        "name": "plate test id platename plateid testid location",
        "shape": "plateshape",
        "width": "diameter dia platediameter platewidth b d",
        "length": "platelength",
        "area": "platearea",
        "dead_load": "seatingload",
        "depth": "",
        "pit_width": "",
        "overburden": "",
        "stage": "step loadstage loadstep",
        "time": "t elapsed elapsedtime",
        "load": "force appliedload f",
        "pressure": "stress p q sigma σ σ0 sigma0 appliedpressure normalstress",
        "settlement": f"{_GAUGE} meansettlement averagesettlement",
    }
    | {
        GAUGES[n]: " ".join(f"{word}{n} {word}{' abcd'[n]}" for word in _GAUGE.split()[:4])
        + "".join(f" {word}{n}" for word in _GAUGE.split())
        for n in range(1, 5)
    },
    "load [kN], settlement [mm]",
)
DIMENSIONS = (
    dict.fromkeys(["width", "length", "depth", "pit_width"], "length")
    | {"area": "area", "dead_load": "force", "overburden": "pressure"}
    | {"time": "time", "load": "force", "pressure": "pressure"}
    | dict.fromkeys(GAUGES, "settlement")
)
_FIXED = ("shape", "width", "length", "area", "dead_load", "depth", "pit_width", "overburden")
_CLOCK = re.compile(r"(\d{1,4}):(\d\d)(?::(\d\d))?")
_MISSING = ("-", "–", "n/a", "na", "#n/a")


class Sheet:
    """Reads cells by key. `notes` gathers what had to be assumed."""

    def __init__(
        self, name: str, columns: Iterable[Column], decimal: str | None, system: System
    ) -> None:
        self.name, self.decimal, self.system = name, decimal, system
        self.notes: dict[str, None] = {}
        self.columns = {column.key: (i, column) for i, column in enumerate(columns) if column.key}
        self.unnamed: dict[str, None] = {}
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
            return int(clock[1]) * 60 + int(clock[2]) + int(clock[3] or 0) / 60
        try:
            typed = isinstance(cell, int | float) and not isinstance(cell, bool)
            value, unit = (cell, "") if typed else split_value(str(cell), self.decimal)
            if not (unit := unit or column.unit):
                unit = unit_name(dimension, self.system)
                self.unnamed[f"{quote(column.header)} as {unit}"] = None
            if doubt := doubt_about(unit):
                self.notes[f"{quote(unit)} {doubt}"] = None
            return value * scale_of(unit, dimension)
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
        return said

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

    def _readings(self, name: str, rows: list[tuple[int, Row]]) -> dict[str, Any]:
        def used(key: str) -> bool:
            return any(self.cell(row, key) is not None for _, row in rows)

        gauges, force = list(filter(used, GAUGES)), "pressure" if used("pressure") else "load"
        if not gauges or not used(force):
            raise InputError(
                f"{self.name}: {quote(name)} has no "
                f"{'load or pressure' if gauges else 'settlement'}"
                f" readings. Give columns such as: {VOCABULARY.example}."
            )
        keys = [force, *filter(used, ("time", "stage"))]
        found: dict[str, list[Any]] = {key: [] for key in (*keys, "settlement")}
        gaps, lost = [], []
        for number, row in rows:
            read = [x for key in gauges if (x := self.value(number, row, key)) is not None]
            values = {key: self.value(number, row, key) for key in keys}
            for key in keys:
                # A stage's name, and its load, may be written only on its first row.
                same = key == "stage" or (key == force and "stage" in keys and not values["stage"])
                if values[key] is None and same and found[key]:
                    values[key] = found[key][-1]
            if not read or values[force] is None:
                lost.append(number)
                continue
            gaps += [number] if len(read) < len(gauges) else []
            for key, value in (values | {"settlement": sum(read) / len(read)}).items():
                found[key].append(value)
        for numbers, text in (
            (gaps, "a gauge is blank, so the mean is of the others"),
            (lost, "the load or every gauge is blank, so the reading is left out"),
        ):
            if numbers:
                listed = ", ".join(map(str, numbers[:5])) + (" and more" * (len(numbers) > 5))
                self.notes[f"{quote(name)}, row {listed}: {text}"] = None
        if None in found.get("time", ()):
            self.notes[f"{quote(name)}: some times are blank, so none is used"] = None
            del found["time"]
        if labels := found.get("stage"):
            numbering = {label: i for i, label in enumerate(dict.fromkeys(labels))}
            found["stage"] = [numbering[label] for label in labels]
        return found


def too_many(name: str) -> InputError:
    return InputError(
        f"{name}: has more than {MAX_READINGS:,} readings or {MAX_ENTRIES} plates. Split it."
    )


def plates_in(table: Table, system: System) -> tuple[list[Entry], list[str]]:
    account_for_columns(table, verdict=False)
    sheet = Sheet(table.name, table.columns, table.decimal, system)
    groups: dict[str, list[tuple[int, Row]]] = {}
    # With no names, each size is a plate.
    by = next((key for key in ("name", "width", "area") if key in sheet.columns), "name")
    name, count = table.sheet or "plate", 0
    header = [column.header for column in table.columns]
    for number, row in enumerate(table.rows, table.start):
        if all(sheet.cell(row, key) is None for key in sheet.columns) or list(row) == header:
            continue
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
