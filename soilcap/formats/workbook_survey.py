"""What in an xlsx file would be misread by taking each cell's value alone."""

import re
import zipfile
from collections import defaultdict
from typing import BinaryIO
from xml.parsers import expat

from soilcap.core.errors import InputError

MAX_UNPACKED = 1_000_000_000
_PERCENT_FORMATS = ("9", "10")  # the built-in ones
_DRESSING = re.compile(r'%|"|\\[a-zA-Z]')  # in a number's format


def _refuse_doctype(*_: object) -> None:
    raise ValueError("a workbook has no document type, whose entities could fill the memory")


class Survey:
    """One pass over the XML, whatever prefixes and quotes its writer chose."""

    def __init__(self, file: BinaryIO, name: str, limit: int) -> None:
        # Formulas with no value, which would read as empty and take a default.
        self.uncalculated = False
        # 20% is stored as 0.2, and a format may hold a unit.
        self.dressed = False
        # Its writer left the formulas at 0, for the next program to calculate.
        self.stale = False
        # For each sheet, the ranges whose lower cells are stored empty.
        self.merged = defaultdict[str, set[str]](set)
        self._has_formulas = False

        with zipfile.ZipFile(file) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
            if unpacked > min(10 * limit, MAX_UNPACKED):
                raise InputError(
                    f"{name}: is too large when unpacked. Save it as CSV, or split it."
                )
            for path in archive.namelist():
                wanted = "worksheets/" in path or "styles" in path or path.endswith("/workbook.xml")
                if wanted and path.endswith(".xml"):
                    self._read(archive, path)
        if self.stale and self._has_formulas:
            self.uncalculated = True

    def _read(self, archive: zipfile.ZipFile, path: str) -> None:
        self._path = path
        self._awaits_value = False
        self._parser = expat.ParserCreate()
        self._parser.StartDoctypeDeclHandler = _refuse_doctype
        self._parser.StartElementHandler = self._start
        with archive.open(path) as part:
            self._parser.ParseFile(part)
        self._leave_cell()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "v":
            if self._awaits_value:
                self._parser.CharacterDataHandler = self._take_value
        elif tag == "f":
            self._has_formulas = self._awaits_value = True
        elif tag == "is":  # text that is stored in the cell itself
            self._awaits_value = False
        elif self._awaits_value:
            self._leave_cell()

        if tag == "mergeCell" and ":" in attributes.get("ref", ""):
            self.merged[self._path].add(attributes["ref"])
        elif tag == "calcPr":
            self.stale = attributes.get("fullCalcOnLoad") in ("1", "true")
        elif tag in ("xf", "numFmt"):
            is_percent = attributes.get("numFmtId") in _PERCENT_FORMATS
            if is_percent or _DRESSING.search(attributes.get("formatCode", "")):
                self.dressed = True

    def _take_value(self, text: str) -> None:
        if text.strip():
            self._awaits_value = False
            self._parser.CharacterDataHandler = None

    def _leave_cell(self) -> None:
        if self._awaits_value:
            self.uncalculated = True
        self._awaits_value = False
        self._parser.CharacterDataHandler = None
