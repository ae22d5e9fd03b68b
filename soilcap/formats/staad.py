"""The support reactions in STAAD's printed output, as the table that its spreadsheet would give."""

import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from soilcap.core.errors import InputError, quote
from soilcap.core.units import parse_unit
from soilcap.formats.headers import Vocabulary
from soilcap.formats.spelling import single_spaced
from soilcap.formats.table import Row, Table

# STAAD knows a unit by its first two letters.
_FORCE_UNITS = {
    **{"KN": "kN", "NE": "N", "MN": "MN", "DN": "daN"},
    **{"KI": "kip", "PO": "lbf", "KG": "kg", "MT": "t"},
}
_LENGTH_UNITS = {
    **{"ME": "m", "DM": "dm", "CM": "cm", "MM": "mm"},
    **{"FE": "ft", "FT": "ft", "FO": "ft", "IN": "in"},
}
_FORCES = ("FX", "FY", "FZ", "MX", "MY", "MZ")
_ROUNDING = 0.005  # of a number that is printed with two decimals

_SIGN_OF_OUTPUT = re.compile(r"JOINT +LOAD +FORCE-X|STAAD [A-Z ]+-- PAGE NO\.")
_HEADING = re.compile(r"SUPPORT REACTIONS? *- *UNITS? +(?P<force>[A-Z]+) +(?P<length>[A-Z]+)")
_COLUMN = re.compile(r"(?P<kind>F|M)(?:ORCE|OM)[- ]?(?P<axis>[XYZ])")
_COMMAND = re.compile(r"\d+\.\s+(?P<command>.*)")  # the input is echoed with its line numbers
_LOAD = re.compile(r"LOAD(ING)? +(?P<combination>COMB[A-Z]* +)?(?P<number>\d+)\b")
_OTHER_TABLE = re.compile(r"END OF|STRUCTURE TYPE|ALL UNITS ARE|(JOINT|MEMBER|ELEMENT) +LOAD\b")
_STARTS_WITH_A_NUMBER = re.compile(r"[-+]?\.?\d\S*\s+[-+*.\d]")
_JOINED_MINUS = re.compile(r"(?<=\d)-")  # a wide number touches the one before it


class _Print(NamedTuple):
    """One row of reactions."""

    forces: list[float]  # those of _FORCES
    scales: list[float]  # of their units, in kN and m


def is_staad_output(start: str) -> bool:
    """Whether a text that starts so was printed by STAAD."""
    may_be = "FORCE-X" in start or "PAGE NO." in start
    return may_be and _SIGN_OF_OUTPUT.search(start) is not None


def staad_table(name: str, blocks: Iterable[str], vocabulary: Vocabulary) -> Table:
    """Every table of support reactions in an output file, in the units of the first."""
    output = _Output(name)
    for number, line in enumerate(chain.from_iterable(map(io.StringIO, blocks)), 1):
        output.read(number, single_spaced(line).upper())
    if not output.prints:
        raise InputError(
            f"{name}: is STAAD's output, but has no support reactions. Add PRINT SUPPORT REACTION "
            "after the analysis, and run it again."
        )
    units = zip(_FORCES, output.first_units, strict=True)
    header = ["Node", "L/C", "Case Type", *(f"{force} [{unit}]" for force, unit in units)]
    table = Table(name, output.rows(), vocabulary, header=header)
    table.stated_up = output.up
    return table


class _Output:
    """Goes down the lines in order, since a heading's units and a joint hold for those below."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.up: str | None = None
        self.prints: dict[tuple[str, str], list[_Print]] = {}  # by joint and load
        self.first_units: list[str] = []
        self._type_of_load: dict[str, str] = {}
        self._load = ""  # that the echoed input is describing
        self._scales: list[float] = []  # empty outside a table of reactions
        self._columns = list(_FORCES)
        self._joint = ""

    def read(self, number: int, line: str) -> None:
        if "PAGE NO" in line:
            return
        if command := _COMMAND.fullmatch(line):
            self._scales = []
            self._follow_input(command["command"])
        elif heading := _HEADING.search(line):
            self._take_units(number, heading)
        elif line.startswith("JOINT LOAD FORCE"):
            self._take_header(number, line)
        elif _OTHER_TABLE.search(line):
            self._scales = []
        elif self._scales and _STARTS_WITH_A_NUMBER.match(line):
            self._take_row(number, line)

    def _follow_input(self, command: str) -> None:
        """The input tells which axis is up, and which loads are combinations or spectra."""
        if re.match(r"SET +Z +UP", command):
            self.up = "z"
        elif load := _LOAD.match(command):
            self._load = load["number"]
            self._type_of_load[self._load] = "Combination" if load["combination"] else "Primary"
        elif re.match(r"(REPEAT|REFERENCE) +LOAD", command):
            self._type_of_load[self._load] = "Combination"
        elif command.startswith("SPECTRUM"):
            self._type_of_load[self._load] = "Spectrum"

    def _take_units(self, number: int, heading: re.Match[str]) -> None:
        force = _FORCE_UNITS.get(heading["force"][:2])
        length = _LENGTH_UNITS.get(heading["length"][:2])
        if not (force and length):
            units = quote(f"{heading['force']} {heading['length']}")
            raise InputError(
                f"{self.name}: line {number} has the unknown units {units}. Print the reactions "
                "after UNIT METER KN, or UNIT FEET KIP."
            )
        units_of_forces = [force if key[0] == "F" else f"{force}-{length}" for key in _FORCES]
        self.first_units = self.first_units or units_of_forces
        self._scales = [parse_unit(unit).scale for unit in units_of_forces]

    def _take_header(self, number: int, line: str) -> None:
        if not self._scales:
            raise InputError(
                f"{self.name}: line {number} starts reactions that have no units. Keep the line "
                '"SUPPORT REACTIONS -UNIT" above it.'
            )
        self._columns = [kind + axis for kind, axis in _COLUMN.findall(line)]

    def _take_row(self, number: int, line: str) -> None:
        """A joint is printed only on the first of its rows."""
        words = _JOINED_MINUS.sub(" -", line).split()
        count = len(self._columns)
        names = words[:-count]
        numbers = words[-count:]
        if len(names) == 2:
            self._joint = names[0]
        # In a row that is cut short, the load's number would pass for a force.
        is_whole = len(names) == 2 or (len(names) == 1 and not numbers[0].isdigit())
        try:
            printed = dict(zip(self._columns, map(float, numbers), strict=True))
        except ValueError:
            printed = {}
        if not (is_whole and printed and self._joint and "".join(names).isdigit()):
            raise InputError(
                f"{self.name}: line {number} is not a joint, a load and {count} forces. If its "
                "numbers are too wide, print them in larger units."
            )
        row = _Print(forces=[printed.get(key, 0.0) for key in _FORCES], scales=self._scales)
        earlier_rows = self.prints.setdefault((self._joint, names[-1]), [])
        if not any(_agree(row, earlier) for earlier in earlier_rows):
            earlier_rows.append(row)

    def rows(self) -> Iterator[Row]:
        first_scales = [parse_unit(unit).scale for unit in self.first_units]
        for (joint, load), prints in self.prints.items():
            for row in prints:
                columns = zip(row.forces, row.scales, first_scales, strict=True)
                forces = [force * (scale / first_scale) for force, scale, first_scale in columns]
                yield [joint, load, self._type_of_load.get(load, ""), *forces]


def _agree(row: _Print, other: _Print) -> bool:
    """Whether two prints are of the same reactions, though perhaps in other units."""
    columns = zip(row.forces, row.scales, other.forces, other.scales, strict=True)
    return all(
        abs(force * scale - other_force * other_scale) <= _ROUNDING * (scale + other_scale)
        for force, scale, other_force, other_scale in columns
    )
