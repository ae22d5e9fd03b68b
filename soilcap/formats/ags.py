"""The groups of an AGS3 or AGS4 file, as tables of text.

`read_groups` parts a file into its groups, and `table_of` reads one of them as far as it can: a
line that does not fit is named, and spoils no other. A caller that may lose no row first holds
the groups to the format's rules, with `ags_rules`.
"""

import csv
import re
from collections.abc import Container, Iterator
from typing import NamedTuple

# The kinds of line. AGS4 starts each line with a descriptor, and those of AGS3 are named alike.
_DESCRIPTORS = ("GROUP", "HEADING", "UNIT", "TYPE", "DATA")
_CONTINUED = "CONT"  # in AGS3, more text for the cells of the row above
STRAY = "STRAY"  # in AGS4, a line without a descriptor
OVERLONG = "OVERLONG"  # a line with a field that is too long to parse

NAMELESS = ""  # a group whose name cannot be read
_AGS3_GROUP = re.compile(r"\*\*\??[A-Z]{4}")  # as in "**GEOL"
_STARTS_A_ROW = re.compile(r'\W?\s*("[^",]+",|"\*\*|(GROUP|HEADING|UNIT|TYPE|DATA),)')


class Line(NamedTuple):
    """One line of the file, split into its cells."""

    number: int
    kind: str
    cells: list[str]  # without AGS4's descriptor
    wraps: bool = False  # it ends in a comma, as an AGS3 line does that goes on in the next
    unclosed: bool = False  # it ends inside a quoted field


class Group(NamedTuple):
    """A group's name, and the lines that stand under it."""

    name: str
    line: int
    edition: int  # 3 or 4
    lines: list[Line]


class Record(NamedTuple):
    """A row of data. Its cells and their units are both keyed by heading."""

    line: int
    cells: dict[str, str]
    units: dict[str, str]

    def text(self, heading: str) -> str:
        """The cell under that heading, which is empty if the group has no such heading."""
        return self.cells.get(heading, "")


class GroupTable(NamedTuple):
    """What could be read of a group."""

    records: list[Record]
    units: dict[str, str]  # by heading; empty if the group has no row of units
    left_out: list[int]  # the lines that do not fit the headings


def read_groups(text: str, wanted: Container[str]) -> list[Group]:
    """The groups of these names, in the order of the file. A name may occur more than once.

    A garbled GROUP row may hide a wanted group, so it is handed on as a group that is `NAMELESS`.
    """
    groups = []
    group = Group(name=NAMELESS, line=0, edition=3, lines=[])  # whatever stands above the first
    for number, line_text in _filled_lines(text):
        start = line_text.lstrip(' "')
        # Most of a file is in other groups, whose lines need not be parsed.
        if group.name not in wanted and not start.startswith(("GROUP", "**")):
            continue

        line = _parsed(number, line_text, group.edition)
        edition = 4 if start.startswith("GROUP") else 3
        if line.kind == "GROUP":
            name = line.cells[0].strip() if line.cells else NAMELESS
            group = Group(name=name, line=number, edition=edition, lines=[])
            if name in wanted:
                groups.append(group)
        elif group.name in wanted:
            group.lines.append(line)
        elif start.startswith("GROUP"):
            groups.append(Group(name=NAMELESS, line=number, edition=edition, lines=[line]))
    return groups


def with_whole_lines(text: str) -> str:
    """Join each row that a line break within a field has cut. Later lines keep their numbers."""
    lines = text.split("\n")
    open_line = None  # the index of the line whose quotation mark is not closed yet
    for index, line in enumerate(lines):
        if open_line is not None and not _STARTS_A_ROW.match(line):
            lines[open_line] = f"{lines[open_line].rstrip()} {line}"
            lines[index] = ""
            if line.count('"') % 2:
                open_line = None
        else:
            open_line = index if line.count('"') % 2 else None
    return "\n".join(lines)


def first_cells(text: str, except_for: Container[str]) -> dict[str, set[str]]:
    """By the name of each other group, the first cells of its rows of data. It is a quick look."""
    cells_of: dict[str, set[str]] = {}
    group = None
    for _, line_text in _filled_lines(text):
        first, second, *_ = (cell.strip(' "') for cell in f"{line_text},".split(",", 2))
        if first == "GROUP" or first.startswith("**"):
            name = second if first == "GROUP" else first.lstrip("*?")
            group = None if name in except_for else cells_of.setdefault(name, set())
        elif group is not None and first == "DATA":
            group.add(second)
        elif group is not None and first not in _DESCRIPTORS and first[:1] not in ("", "*", "<"):
            group.add(first)
    return cells_of


def _filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line that holds more than empty cells, with its number."""
    for number, line_text in enumerate(text.split("\n"), 1):
        # Files that were joined keep a byte-order mark at each joint.
        line_text = line_text.lstrip("\ufeff").strip()
        if line_text.strip(' \t,"'):
            yield number, line_text


def _parsed(number: int, text: str, edition: int) -> Line:
    try:
        cells = next(csv.reader([text + "\n"], skipinitialspace=True))
    except csv.Error:
        return Line(number, OVERLONG, [])
    # The line's end lands in the last cell only if that cell's quote is still open.
    unclosed = cells[-1].endswith("\n")
    if unclosed:
        cells[-1] = cells[-1].removesuffix("\n")
    kind, cells = _classified(cells, edition)
    wraps = edition == 3 and text.endswith(",")
    return Line(number, kind, cells, wraps=wraps, unclosed=unclosed)


def _classified(cells: list[str], edition: int) -> tuple[str, list[str]]:
    """The kind of a line, and its cells without the marks that tell the kind."""
    first = cells[0].strip()
    if first in _DESCRIPTORS:
        return first, cells[1:]
    if edition == 4 and not _AGS3_GROUP.fullmatch(first):
        return STRAY, cells
    # AGS3 marks a group with two stars, a heading with one, and a user's own name with "?".
    if first.startswith("**"):
        return "GROUP", [first.lstrip("*?")]
    if first.startswith("*"):
        return "HEADING", [cell.strip().lstrip("*?") for cell in cells if cell.strip()]
    # These two marks stand in the place of the first cell.
    if first == "<UNITS>":
        return "UNIT", ["", *cells[1:]]
    if first == "<CONT>":
        return _CONTINUED, ["", *cells[1:]]
    return "DATA", cells


def table_of(group: Group) -> GroupTable:
    """The rows of a group under its headings. Blank cells beyond the last heading do no harm."""
    table = GroupTable(records=[], units={}, left_out=[])
    headings: list[str] = []
    units: list[str] = []
    units_go_on = False
    for line in group.lines:
        is_units = line.kind == "UNIT" or (units_go_on and line.kind == "DATA")
        units_go_on = False
        if line.kind == "HEADING":
            headings += _stripped(line.cells)
        elif is_units:
            units += _stripped(line.cells)
            units_go_on = line.wraps and len(units) <= len(headings)
            if units_go_on:
                units.pop()  # the comma at the line's end starts no cell
        elif line.kind != "TYPE":
            _add_row(table, line, headings)
    table.units.update(zip(headings, units, strict=False))
    return table


def _stripped(cells: list[str]) -> list[str]:
    return [cell.strip() for cell in cells]


def _add_row(table: GroupTable, line: Line, headings: list[str]) -> None:
    cells = dict(zip(headings, line.cells, strict=False))
    surplus = line.cells[len(headings) :]
    fits = 0 < len(headings) <= len(line.cells) and not any(surplus)
    if line.kind == _CONTINUED and table.records:
        above = table.records[-1]
        for heading, more in cells.items():
            above.cells[heading] = above.text(heading) + more
    elif line.kind != _CONTINUED and fits:
        table.records.append(Record(line.number, cells, table.units))
    else:
        table.left_out.append(line.number)
