"""Any file of a site investigation, known by its content: AGS, GEF, or a table of soundings."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain

from soilcap.cases.site import MAX_BYTES, MAX_HOLES, Hole
from soilcap.core.errors import InputError
from soilcap.formats.headers import Vocabulary
from soilcap.formats.table_files import csv_table, is_workbook, read_tables
from soilcap.formats.text import Decoded, opened, source_name
from soilcap.inputs.boreholes import read_boreholes
from soilcap.inputs.cone_readings import DIMENSIONS, EXAMPLE
from soilcap.inputs.gef import is_gef, read_gef
from soilcap.inputs.sounding_table import soundings_in

VOCABULARY = Vocabulary(
    names={
        "depth": "z penetrationlength penetration diepte tiefe",
        "qc": "coneresistance tipresistance conusweerstand spitzendruck",
        "fs": "sleevefriction localfriction friction mantelreibung",
        "u2": "u porepressure pwp",
        "hole": "holeid cpt sounding location",
    },
    example=EXAMPLE,
    dimensions=DIMENSIONS,
)

# A group starts with "GROUP" in AGS4, and with two asterisks in AGS3.
_AGS_GROUP = re.compile(r'^[ \t]*("?GROUP"?,|"\*\*)', re.MULTILINE)
_XML_START = re.compile(r"\s*<(\?xml|!--|[\w:]+\s+xmlns|[\w:]+>\s*<)")
_JSON_START = re.compile(r'\s*(\[\s*)?\{\s*"')
# By what stands near the start of such a file, in lower case.
_STANDARDS = {"broservices": "BRO", "diggs": "DIGGS", "agsi": "AGSi"}
_MARKED_WITHIN = 5000  # characters

# A workbook is packed, and takes some ten times as long to read as the same rows in CSV.
_MAX_WORKBOOK_BYTES = 20_000_000
# AGS is read whole, and within these limits it fits in 2 GB of memory.
_MAX_AGS_BYTES = 50_000_000
_MAX_AGS_LINES = 1_000_000
_LONGEST_LINE = 20_000  # characters, of a table


def read_site(path: str, encoding: str | None, vocabulary: Vocabulary) -> list[Hole]:
    """The holes in a file, each with its records in the order of depth."""
    if is_workbook(path):
        holes = _holes_in_workbook(path, vocabulary)
    else:
        holes = _holes_in_text(path, encoding, vocabulary)

    name = source_name(path)
    if not holes:
        raise InputError(
            f"{name}: has no holes. Give AGS with LOCA or HOLE, GEF, or a table with: {EXAMPLE}."
        )
    if len(holes) > MAX_HOLES:
        raise InputError(f"{name}: has over {MAX_HOLES:,} holes. Split it.")

    for hole in holes:
        hole.strata.sort(key=lambda stratum: stratum.top)
        hole.spt.sort(key=lambda test: test.depth)
        hole.cone.sort(key=lambda reading: reading.depth)
    return holes


def _holes_in_workbook(path: str, vocabulary: Vocabulary) -> list[Hole]:
    holes: list[Hole] = []
    with closing(read_tables(path, vocabulary, _MAX_WORKBOOK_BYTES)) as tables:
        for table in tables:
            if any(column.key == "qc" for column in table.columns):
                holes += soundings_in(table, read_before=sum(len(hole.cone) for hole in holes))
    return holes


def _holes_in_text(path: str, encoding: str | None, vocabulary: Vocabulary) -> list[Hole]:
    with opened(path, MAX_BYTES) as file:
        decoded = Decoded(file, path, MAX_BYTES, encoding)
        later_blocks = iter(decoded)
        first_block = next(later_blocks)
        # A last line with no end comes as a block of its own, and may be most of a short file.
        start = first_block + next(later_blocks, "")
        blocks = chain([start], later_blocks)

        _refuse_markup(decoded.name, start)
        if _AGS_GROUP.search(start):
            return read_boreholes(_ags_text(decoded, blocks))
        if is_gef(start):
            return [read_gef("".join(blocks), decoded.name)]
        table = csv_table(decoded, _with_short_lines(decoded.name, blocks), vocabulary)
        # Any text may name one key by chance, and a sounding needs two.
        return soundings_in(table) if table.known >= 2 else []


def _ags_text(decoded: Decoded, blocks: Iterable[str]) -> str:
    decoded.limit = _MAX_AGS_BYTES
    text = "".join(blocks)
    if text.count("\n") > _MAX_AGS_LINES:
        raise InputError(
            f"{decoded.name}: has over {_MAX_AGS_LINES:,} lines. Export fewer holes at a time."
        )
    return text


def _with_short_lines(name: str, blocks: Iterable[str]) -> Iterator[str]:
    """The same blocks. A line of millions of cells would fill the memory once it was split."""
    for block in blocks:
        if max(map(len, block.split("\n"))) > _LONGEST_LINE:
            raise InputError(
                f"{name}: has a line of over {_LONGEST_LINE:,} characters. Give a table with a "
                "row for each depth."
            )
        yield block


def _refuse_markup(name: str, start: str) -> None:
    """Say what a file in XML or JSON is, and what its maker can give in its place."""
    if _XML_START.match(start):
        language = "XML"
    elif _JSON_START.match(start):
        language = "JSON"
    else:
        return
    opening = start[:_MARKED_WITHIN].lower()
    standard = next((f"{title} " for mark, title in _STANDARDS.items() if mark in opening), "")
    raise InputError(
        f"{name}: is {standard}{language}, which is not read. Export the holes as AGS4, or a "
        f"sounding as GEF or as a table with: {EXAMPLE}."
    )
