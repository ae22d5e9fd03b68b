"""A cone sounding from GEF or a table, and any file of a site investigation by its content."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

import numpy as np

from soilcap.cases.site import MAX_BYTES, MAX_DEPTH, MAX_HOLES, ConeReading, Hole
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote, sentence
from soilcap.core.units import scale_of
from soilcap.formats import cells
from soilcap.formats.headers import Vocabulary
from soilcap.formats.table import Table, is_blank
from soilcap.formats.table_files import is_workbook, read_tables, text_table
from soilcap.formats.text import Decoded, opened, source_name
from soilcap.formats.unused import account_for_columns
from soilcap.inputs.boreholes import read_boreholes

VOCABULARY = Vocabulary(
    {
        "depth": "z penetrationlength penetration diepte tiefe",
        "qc": "coneresistance tipresistance conusweerstand spitzendruck",
        "fs": "sleevefriction localfriction friction mantelreibung",
        "u2": "u porepressure pwp",
        "hole": "holeid cpt sounding location",
    },
    "depth [m], qc [MPa], fs [MPa], u2 [MPa]",
)
_QUANTITIES = {"depth": ("1", "11"), "qc": ("2",), "fs": ("3",), "u2": ("6",)}  # GEF's numbers
_WATER = re.compile(r"(?i)\bgw[lt]\b|water")
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_LEVEL = re.compile(r"(?i)\+ ?\d|\b(m?a?od|nap|m?asl|msl|rl|elev\w*|datum)\b")


def _scale(name: str, key: str, unit: str) -> float:
    try:
        return scale_of(unit, "length" if key == "depth" else "pressure")
    except ValueError as error:
        raise InputError(sentence(f"{name}: the column of {key} {error}")) from None


def _sounding(name: str, hole: str, columns: dict[str, Array]) -> Hole:
    """A void is NaN; the usual codes for one are far outside what a cone reads."""
    if not {"depth", "qc"} <= columns.keys():
        raise InputError(
            f"{name}: has no depth and qc. Give columns such as: {VOCABULARY.example}."
        )
    depth = abs(columns["depth"])
    qc, fs, u2 = (
        np.where((x > -500) & (x < 2e5), x, np.nan)
        for x in (columns.get(key, depth * np.nan) for key in ("qc", "fs", "u2"))
    )
    kept = (depth <= MAX_DEPTH) & ~np.isnan(qc)
    if not kept.any():
        raise InputError(f"{name}: has no reading of qc that can be used. Check its unit.")
    found = Hole(
        hole, cone=list(map(ConeReading._make, np.array([depth, qc, fs, u2]).T[kept].tolist()))
    )
    found.warnings += [f"void or unreadable rows are left out: {(~kept).sum():,}"] * int(
        not kept.all()
    )
    return found


def _gef(text: str, name: str) -> Hole:
    head, *body = re.split(r"(?m)^#EOH\s*=?.*\n", text, maxsplit=1)
    if not body:
        raise InputError(
            f"{name}: has no line #EOH, which ends a GEF file's header. Is it cut short?"
        )
    keys = defaultdict[str, list[str]](list)
    for key, value in re.findall(r"(?m)^#(\w+)[ \t]*=(.*)", head):
        keys[key.upper()].append(value.strip())
    split = {
        key: [[x.strip() for x in f"{line},,,".split(",")] for line in keys[key]]
        for key in ("COLUMNINFO", "COLUMNVOID", "MEASUREMENTVAR")
    }
    data = body[0]
    for key, gap in (("RECORDSEPARATOR", "\n"), ("COLUMNSEPARATOR", " ")):
        data = data.replace(keys[key][0], gap) if any(keys[key][:1]) else data
    rows, columns = [x for line in data.split("\n") if (x := line.split())], dict[str, Array]()
    for key, numbers in _QUANTITIES.items():
        infos = (x for n in numbers for x in split["COLUMNINFO"] if x[-4] == n and x[0].isdecimal())
        if info := next(infos, None):
            at, whole = int(info[0]) - 1, max(len(split["COLUMNINFO"]), int(info[0]))
            voids = [x[1] for x in split["COLUMNVOID"] if x[0] == info[0]]
            found = cells.numbers(
                [*voids, *(x[at] if len(x) >= whole else "" for x in rows)],
                "," if "," in data else ".",
            ).numbers
            assert found is not None
            values = np.where(np.isin(found, found[: len(voids)]), np.nan, found)[len(voids) :]
            columns[key] = values * _scale(name, key, re.split(r"[ (]", info[1])[0])
    hole = _sounding(name, next(filter(None, keys["TESTID"]), Path(name).stem), columns)
    if (stated := "".join(keys["LASTSCAN"][:1])).isdecimal() and len(rows) < int(stated[:9]):
        hole.warnings.append(
            f"it has {len(rows):,} of the {stated} rows that its header states. Is it cut short?"
        )
    for number, value, *_ in split["MEASUREMENTVAR"]:
        with suppress(ValueError):
            hole.area_ratio = float(value) if number == "3" else hole.area_ratio
            hole.water += (
                [float(value)] if number == "14" and 0 <= float(value) <= MAX_DEPTH else []
            )
    return hole


def _water_above(table: Table) -> Iterator[float]:
    """From a line above the header, if it has one number, and that is a depth."""
    for line in filter(_WATER.search, table.titles):
        numbers = re.findall(r"-?\d+(?:[.,]\d+)?", text := _DATE.sub("", line))
        units = re.findall(r"(?<![a-zA-Z])([cm]?m|ft|feet)\b", text)
        units += [x.unit for x in table.columns if x.key == "depth"]
        if len(numbers) == 1 and units and not _LEVEL.search(text) and numbers[0][0] != "-":
            yield float(numbers[0].replace(",", ".")) * scale_of(units[0], "length")
        else:
            table.warnings.append(f"{quote(line)} is no plain depth of water, and is not read")


def _tabled(table: Table) -> list[Hole]:
    table.check_header()
    account_for_columns(table, verdict=False)
    rows, columns = [row for row in table.rows if not all(map(is_blank, row))], {}
    names = np.full(len(rows), table.sheet or Path(table.name).stem, object)
    for i, (header, key, unit, _) in enumerate(table.columns):
        own = [row[i] if i < len(row) else None for row in rows]
        if key == "hole":
            names = np.array([str(x).strip() for x in own], object)
        elif key and not unit:
            raise InputError(
                f"{table.name}: column {quote(header)} has no unit. Give --column "
                f'"{header}={key} [UNIT]".'
            )
        elif key and (found := cells.numbers(own, table.decimal)).numbers is not None:
            columns[key] = np.where(found.codes == 1, found.numbers, np.nan) * _scale(
                table.name, key, unit
            )
    if len(set(names)) > MAX_HOLES:
        raise InputError(f"{table.name}: has over {MAX_HOLES:,} holes. Split it.")
    holes = [
        _sounding(table.name, x, {k: v[names == x] for k, v in columns.items()})
        for x in dict.fromkeys(names)
    ]
    water = list(_water_above(table))
    for hole in holes:
        hole.water += water
        hole.warnings += [x.removeprefix(f"{table.name}: ").rstrip(".") for x in table.warnings]
    return holes


def read_site(path: str, encoding: str | None, vocabulary: Vocabulary) -> list[Hole]:
    name = source_name(path)
    if is_workbook(path):
        with closing(read_tables(path, vocabulary, MAX_BYTES)) as tables:
            holes = [
                x
                for table in tables
                if "qc" in {y.key for y in table.columns}
                for x in _tabled(table)
            ]
    else:
        with opened(path, MAX_BYTES) as file:
            text = "".join(decoded := Decoded(file, path, MAX_BYTES, encoding))
        if re.search(r'(?m)^[ \t]*("?GROUP"?,|"\*\*)', text):
            holes = read_boreholes(text)
        elif re.search(r"(?m)^#(GEFID|COLUMNINFO)", text):
            holes = [_gef(text, name)]
        else:
            table = text_table(decoded, iter([text]), vocabulary)
            holes = _tabled(table) if table.known > 1 else []
    if not holes:
        raise InputError(
            f"{name}: has no holes. Give AGS with LOCA or HOLE, GEF, or a table with: "
            f"{VOCABULARY.example}."
        )
    if len(holes) > MAX_HOLES:
        raise InputError(f"{name}: has over {MAX_HOLES:,} holes. Split it.")
    for hole in holes:
        for records in (hole.strata, hole.spt, hole.cone):
            records.sort(key=lambda x: x[0])
    return holes
