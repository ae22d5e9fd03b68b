"""The columns that give a support's place, in a table of reactions or in one of joints."""

import re
from collections.abc import Sequence
from typing import ClassVar

from soilcap.formats.headers import Column, Vocabulary
from soilcap.formats.spelling import is_unit_of, name_and_unit
from soilcap.formats.table import Row

AXES = ("x", "y", "z")
PLACE_DIMENSIONS = {**dict.fromkeys((*AXES, "level"), "length"), "turn": "angle"}

_SPELLINGS = (
    "global{0} {0}global {0}coord {0}coordinate coord{0} coordinate{0} coordinates{0} pos{0} "
    "{0}pos position{0} {0}position location{0} {0}location"
)
PLACE_NAMES = {
    "x": f"{_SPELLINGS.format('x')} xorr easting",
    "y": f"{_SPELLINGS.format('y')} northing",
    "z": _SPELLINGS.format("z"),
    "level": "elevation",
    "turn": "resultrotation planrotation",
}
# The headers of a column that names the supports, once `squeezed`.
SUPPORT_HEADER = (
    "(support|joint|node|point|column|col|pad|footing|foundation|pier|post|grid|gridline)"
    "(label|name|number|no|nr|num|id|ref|reference|mark|tag)?"
    "|label|mark|knoten|auflager|stütze|nudo|nodo|noeud|nœud|nó|apoyo|apoio|appui|węzeł"
    "|pilar|pilastro|poteau|zapata|sapata"
)

_OF_PLACES = re.compile(r"coord|connectiv|objects|position|place", re.IGNORECASE)
_OF_JOINTS = re.compile(r"joint|node|point|support", re.IGNORECASE)
# These sheets may have an X and a Y for each joint, but not as its place.
_OF_OTHER_THINGS = re.compile(
    r"displac|deflec|drift|veloc|accel|force|load|reaction|mass|modal|mode\b|spring|restraint"
    r"|assign|material|section|frame|area|beam|grid lines|boundary|offset",
    re.IGNORECASE,
)


def may_hold_places(title: str) -> bool:
    """Whether a workbook's sheet with this title is worth a look."""
    return not _OF_OTHER_THINGS.search(title)


def headings_over(columns: Sequence[Column], row_above: Row) -> list[str]:
    """For each column, the heading of its group. One starts over a known column, and runs right."""
    headings = []
    heading = ""
    for index, column in enumerate(columns):
        cell = row_above[index] if index < len(row_above) else None
        text = "" if cell is None else " ".join(str(cell).split())
        if text:
            is_its_own_name = " ".join(column.header.split()).startswith(text)
            heading = text if (column.key or column.settled) and not is_its_own_name else ""
        headings.append(heading)
    return headings


def with_unit_of_heading(column: Column, heading: str) -> Column:
    """A coordinate without a unit takes that of a heading such as "Coordinates [m]"."""
    unit = name_and_unit(heading).unit
    if column.key in AXES and not column.unit and is_unit_of(unit, "length"):
        return column._replace(unit=unit)
    return column


class _JointVocabulary(Vocabulary):
    patterns: ClassVar = {"support": SUPPORT_HEADER}
    repeatable: ClassVar = (*PLACE_NAMES, "support", "unique_name", "case")

    def suits(self, columns: Sequence[Column]) -> bool:
        """Whether a sheet has two coordinates. With load cases, they are results and no places."""
        keys = {column.key for column in columns}
        return len(keys.intersection(AXES)) >= 2 and "case" not in keys

    def rank(self, title: str) -> int:
        """Sheets that are named for places come first, and then those named for joints."""
        if not may_hold_places(title):
            return 1
        return -2 * bool(_OF_PLACES.search(title)) - bool(_OF_JOINTS.search(title))

    def shows_decimal_mark(self, key: str) -> bool:
        """Only the coordinates do."""
        return key in PLACE_DIMENSIONS

    def in_context(self, columns: Sequence[Column], row_above: Row) -> list[Column]:
        """The coordinates may have their unit above them."""
        return list(map(with_unit_of_heading, columns, headings_over(columns, row_above)))


JOINT_VOCABULARY = _JointVocabulary(
    names={
        "support": "objectlabel pointbay jointelem name id no nr ref reference",
        "unique_name": "objectname",
        "element_name": "",
        "object_type": "",
        "story": "storey",
        "case": "outputcase loadcase lc load loadcasecombo combination",
        **PLACE_NAMES,
    },
    example="support, x [m], y [m]",
    dimensions=PLACE_DIMENSIONS,
)
