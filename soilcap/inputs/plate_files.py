"""Any file of load tests as one document, with its readings in it."""

from collections.abc import Container, Iterator
from pathlib import Path
from typing import Any

from soilcap.cases.plate import MAX_ENTRIES, REQUIREMENTS, Unusable
from soilcap.core.errors import InputError, quote
from soilcap.core.units import System, system_scale
from soilcap.formats.headers import Vocabulary
from soilcap.formats.table_files import is_workbook, read_tables
from soilcap.formats.text import STDIN, source_name
from soilcap.inputs.documents import Document, Unreadable, read_documents
from soilcap.inputs.flags import listed
from soilcap.inputs.messages import Speaker
from soilcap.inputs.reading_columns import DIMENSIONS, SETTLEMENTS, VOCABULARY
from soilcap.inputs.readings import LOAD_BESIDE, MAX_TABLE, Entry, plates_in

_TABLES = (".csv", ".tsv", ".txt", ".ags")
_ARRAYS = ("pressure", "load", "settlement", "time", "stage")


def _in_system(entry: Entry, system: System) -> Entry:
    if isinstance(entry, Unusable):
        return entry

    def convert(key: str, value: Any) -> Any:
        scale = system_scale(DIMENSIONS.get(key, "force"), system)
        return [x / scale for x in value] if isinstance(value, list) else value / scale

    return {
        key: convert(key, x) if key in (*DIMENSIONS, LOAD_BESIDE) else x for key, x in entry.items()
    }


def read_readings(
    path: str, system: System, encoding: str | None, vocabulary: Vocabulary, verdict: bool
) -> tuple[list[Entry], list[str]]:
    """The plates in a CSV, xlsx or AGS4 file, and the warnings about it."""
    if path.lower().endswith(".ags"):
        from soilcap.inputs.ags import read_ags

        return read_ags(path, encoding)
    plates: list[Entry] = []
    warnings: list[str] = []
    for table in read_tables(path, vocabulary, MAX_TABLE, encoding):
        # A workbook's other sheets may name a key or two by chance.
        if not table.sheet or any(column.key in SETTLEMENTS for column in table.columns):
            found, said = plates_in(table, system, verdict)
            plates += found
            warnings += said
    return plates, warnings


class PlateReader:
    """`system` is for columns that name no unit. `opened` lists the files of readings."""

    def __init__(
        self, system: System | None, vocabulary: Vocabulary = VOCABULARY, flags: Container[str] = ()
    ) -> None:
        self.verdict = any(key in flags for key in REQUIREMENTS)
        self.system, self.vocabulary = system, vocabulary
        self.opened: list[str] = []

    def __call__(self, path: str, encoding: str | None) -> Iterator[Document | Unreadable]:
        try:
            if is_workbook(path) or path.lower().endswith(_TABLES):
                system = self.system or "si"
                plates, said = read_readings(path, system, encoding, self.vocabulary, self.verdict)
                data = {"units": system, "plate": [_in_system(x, system) for x in plates]}
                yield Document(source_name(path), data, tuple(said))
                return
            folder = Path() if path == STDIN else Path(path).parent
            for found in read_documents(path, encoding):
                yield (
                    self.filled(found, folder, encoding) if isinstance(found, Document) else found
                )
        except InputError as error:
            yield Unreadable(source_name(path), error)

    def filled(self, document: Document, folder: Path, encoding: str | None) -> Document:
        """With each `readings = "file"` replaced by what that file holds."""
        speaker, given = Speaker(document), listed(document.data.get("plate", []))
        system, warnings = speaker.system(), list(document.warnings)
        if len(given) > MAX_ENTRIES or not any(
            isinstance(x, dict) and "readings" in x for x in given
        ):
            return document
        asked = document.data.get("analysis")
        verdict = self.verdict or (
            isinstance(asked, dict) and any(x in asked for x in REQUIREMENTS)
        )
        plates: list[Any] = []
        files: dict[str, list[Entry]] = {}
        for index, plate in enumerate(given):
            if not isinstance(plate, dict) or not isinstance(plate.get("readings"), str):
                plates.append(plate)
                continue
            path = str(folder / plate["readings"].replace("\\", "/"))
            self.opened.append(path)
            try:
                if path not in files:
                    files[path], said = read_readings(
                        path, system, encoding, self.vocabulary, verdict
                    )
                    warnings += said
                plates += _merged(plate, [_in_system(x, system) for x in files[path]], len(given))
            except InputError as error:
                reason = speaker.say(("plate", index, "readings"), f": {error}")
                plates.append(Unusable(str(plate.get("name", f"plate {index + 1}")), reason))
        return Document(document.source, document.data | {"plate": plates}, tuple(warnings))


def _merged(plate: dict[str, Any], found: list[Entry], plates: int) -> list[Entry]:
    """The file's own keys outrank the table's. A name picks one of several plates."""
    if twice := [key for key in _ARRAYS if key in plate]:
        raise InputError(f"is given as well as {twice[0]}. Keep one of them")
    names = [x.name if isinstance(x, Unusable) else x["name"] for x in found]
    if not found:
        raise InputError("holds no readings. Add them under the header")
    if len(found) > 1 and "name" in plate:
        if str(plate["name"]) not in names:
            raise InputError(
                f"has no plate of this name. It has {', '.join(map(quote, names[:9]))}"
            )
        found = [found[names.index(str(plate["name"]))]]
    own = {key: value for key, value in plate.items() if key != "readings"}
    stale = {"width", "area"} if {"width", "area"} & own.keys() else set()
    stale |= {"name"} if len(found) == 1 and plates > 1 else set()
    return [
        x if isinstance(x, Unusable) else {k: v for k, v in x.items() if k not in stale} | own
        for x in found
    ]
