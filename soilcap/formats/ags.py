"""The groups of an AGS3 or AGS4 file. A faulty line is named, and spoils no other."""

import csv
from collections import defaultdict
from collections.abc import Container
from typing import NamedTuple

Record = dict[str, str]


class Groups(NamedTuple):
    rows: dict[str, list[Record]]  # each with its line's number under "line"
    units: Record
    faulty: list[int]  # lines


def _as_ags4(cells: list[str]) -> tuple[str, list[str]]:
    first = cells[0].strip()
    if first in ("GROUP", "HEADING", "UNIT", "TYPE", "DATA"):
        return first, cells[1:]
    if first.startswith("**"):
        return "GROUP", [first.lstrip("*?")]
    if first.startswith("*"):
        return "HEADING", [x.strip().lstrip("*?") for x in cells if x.strip()]
    kind = {"<UNITS>": "UNIT", "<CONT>": "CONT"}.get(first)
    return (kind, ["", *cells[1:]]) if kind else ("DATA", cells)


def read_groups(text: str, wanted: Container[str]) -> Groups:
    found, group, headings, last = Groups(defaultdict(list), {}, []), "", list[str](), ""
    units: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        start = line.lstrip(' "')
        if not start.strip(' \t\r,"') or (
            group not in wanted and not start.startswith(("GROUP", "**"))
        ):
            continue
        try:
            kind, cells = _as_ags4(next(csv.reader([line.strip()], skipinitialspace=True)))
        except csv.Error:
            found.faulty.append(number)
            continue
        if last == "UNIT," and kind == "DATA":  # AGS3 wraps its units, as it does its headings
            kind = "UNIT"
        if kind == "GROUP":
            group, headings, units = "".join(cells[:1]).strip(), [], []
        elif kind == "HEADING":
            headings += [x.strip() for x in cells]
        elif kind == "UNIT":
            wraps = line.rstrip().endswith(",") and len(units) + len(cells) <= len(headings)
            units, kind = units + cells[: len(cells) - wraps], "UNIT" + "," * wraps
            found.units.update(zip(headings, map(str.strip, units), strict=False))
        elif kind == "CONT" and found.rows[group]:
            for heading, more in zip(headings, cells, strict=False):
                found.rows[group][-1][heading] += more
        elif kind == "DATA" and len(cells) >= len(headings) > 0 and not any(cells[len(headings) :]):
            found.rows[group].append(
                dict(zip(headings, cells, strict=False)) | {"line": str(number)}
            )
        elif kind != "TYPE":
            found.faulty.append(number)
        last = kind
    return found
