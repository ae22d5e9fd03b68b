"""Plate tests from the groups PLTG and PLTT of an AGS4 file."""

import io
import logging
import re
from contextlib import suppress

from soilcap.cases.plate import MAX_ENTRIES, MAX_READINGS
from soilcap.core.errors import InputError, missing_extra
from soilcap.core.notes import Note
from soilcap.formats.headers import Column
from soilcap.formats.table import Row
from soilcap.formats.text import read_text, source_name
from soilcap.inputs.readings import MAX_TABLE, Entry, Sheet, too_many

# Each heading's key, and the unit to assume where the file names none.
_HEADINGS = {
    "PLTG_DPTH": ("depth", "m"),
    "PLTG_PDIA": ("width", "mm"),
    "PLTG_SEAT": ("dead_load", "kN"),
    "STAGE": ("stage", ""),
    "PLTT_TIME": ("time", "min"),
    "PLTT_LOAD": ("load", "kN"),
} | {f"PLTT_SET{n}": (f"gauge {n}", "mm") for n in range(1, 5)}
Record = dict[str, str]


def _groups(text: str, name: str) -> tuple[list[Record], list[Record], Record]:
    """The rows of PLTG and of PLTT, and the units of both."""
    try:
        from python_ags4 import AGS4
    except ImportError:
        raise missing_extra(f"{name}: reading AGS4", "ags") from None
    logging.getLogger("python_ags4").setLevel(logging.CRITICAL)  # it also raises what it logs
    # Other groups become blank rows: their faults do not matter, and the lines keep their numbers.
    lines, wanted = [], False
    for line in text.split("\n"):
        if start := re.match(r'\s*"?GROUP"?\s*,\s*"?(\w+)', line):
            wanted = start[1] in ("PLTG", "PLTT")
        lines.append(line.strip() if wanted and line.strip() else '""')
    try:
        data, *_ = AGS4.AGS4_to_dict(io.StringIO("\n".join(lines)), get_line_numbers=True)
    except Exception as error:  # the library passes on whatever a broken row causes
        raise InputError(f"{name}: is not valid AGS4: {str(error)[:200]} Correct it.") from None
    found: list[list[Record]] = []
    units: Record = {}
    for group in ("PLTG", "PLTT"):
        columns = data.get(group, {})
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        found.append([row for row in rows if row["HEADING"] == "DATA"])
        stated = next((row for row in rows if row["HEADING"] == "UNIT"), {})
        units |= {heading: unit for heading, unit in stated.items() if unit}
    if not any(found):
        raise InputError(f"{name}: has no plate tests. They belong in AGS4's groups PLTG and PLTT.")
    return found[0], found[1], units


def _test(row: Record) -> tuple[str, ...]:
    depth = row.get("PLTG_DPTH", "")
    with suppress(ValueError):
        depth = f"{float(depth):g}"
    return row.get("LOCA_ID", ""), row.get("PLTG_TESN", ""), depth


def _numbers_in(text: str) -> list[float]:
    return [float(x) for x in re.findall(r"\d+(?:\.\d+)?", text)]


def _in_order(rows: list[Record]) -> list[Record]:
    """By cycle, stage and time. Lettered stages keep their order, unless it is the alphabet's."""
    labels = [(row.get("PLTG_CYC", ""), row.get("PLTT_STG", "")) for row in rows]
    letters = [re.sub(r"[\d.\s]", "", stage).lower() for _, stage in labels]
    if not all(_numbers_in(stage) or not stage for _, stage in labels) or (
        len(set(letters)) > 1 and labels != sorted(labels)
    ):
        return rows

    def place(pair: tuple[str, Record]) -> tuple[object, ...]:
        cycle, stage, time = (
            _numbers_in(pair[1].get(x, "")) for x in ("PLTG_CYC", "PLTT_STG", "PLTT_TIME")
        )
        return cycle, "lur".find(pair[0][:1]), stage, time  # loading, unloading, reloading

    return [row for _, row in sorted(zip(letters, rows, strict=True), key=place)]


def read_ags(path: str, encoding: str | None) -> tuple[list[Entry], list[str]]:
    name = source_name(path)
    text, warnings = read_text(path, 2 * MAX_TABLE, encoding)
    general, readings, units = _groups(text, name)
    tests: dict[tuple[str, ...], list[Record]] = {_test(row): [] for row in general}
    for row in readings:
        tests.setdefault(_test(row), []).append(row)
    if len(readings) > MAX_READINGS or len(tests) > MAX_ENTRIES:
        raise too_many(name)
    columns = [Column(h, key, units.get(h, unit)) for h, (key, unit) in _HEADINGS.items()]
    sheet, plates = Sheet(name, columns, None, "si"), []
    for heading, (_, unit) in _HEADINGS.items():
        if unit and heading not in units and any(row.get(heading) for row in general + readings):
            sheet.notes[f"{heading} names no unit, so it is read as {unit}"] = None
    setups = {_test(row): row for row in reversed(general)}
    for test, records in tests.items():
        twins = sum(other[:2] == test[:2] for other in tests) > 1
        label = " ".join(test[:2]).strip() + (f" at {test[2]} m" if twins else "")
        rows: list[tuple[int, Row]] = []
        for record in _in_order(records):
            stage = record.get("PLTT_STG") and f"{record.get('PLTG_CYC')}/{record['PLTT_STG']}"
            cells = setups.get(test, {}) | record | {"STAGE": stage}
            rows.append((int(record["line_number"]), [cells.get(h) for h in _HEADINGS]))
        plates.append(sheet.plate(label, rows))
    return plates, [*warnings, *(x for x in sheet.warnings() if not isinstance(x, Note))]
