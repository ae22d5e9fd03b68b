"""A table of cases, a chunk at a time: groups of like rows, each as one case that holds arrays."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import Any

import numpy as np

from soilcap.cases.case_set import BLOCK, CaseSet
from soilcap.cases.cautions import cautions
from soilcap.cases.consistency import Rule, enforce, key_rules, number_rules, standing_rules
from soilcap.cases.fields import Quantity, Reading
from soilcap.cases.rows import Chunk, Group
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, Place, quote, sentence
from soilcap.core.units import System, doubt_about, scale_of, unit_name
from soilcap.formats import cells
from soilcap.formats.table import BadRow, Row, Table, footers, is_blank
from soilcap.inputs.cases import Loaded, Request, read_case
from soilcap.inputs.columns import COLUMN_KEYS, NO_WATER, names_in, release_marks
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import KEYS, meant_tables, place_of
from soilcap.inputs.messages import Speaker

_CELLS_AT_A_TIME = 400_000
Words = tuple[tuple[str, Any], ...]


def _sound(group: Group, chunk: Chunk) -> Group:
    return group.only(~np.isin(group.rows, list(chunk.errors))) if chunk.errors else group


class CaseTable:
    """A row's cells override what the rows share, and an empty cell leaves that as it is."""

    def __init__(self, table: Table, shared: Document, request: Request, check: bool) -> None:
        self.table, self.shared, self.request, self.check = table, shared, request, check
        release_marks(table)
        self.at = {column.key: i for i, column in enumerate(table.columns) if column.key}
        self.system: System = request.system or Speaker(shared).system()
        self.names = names_in(shared.data) | set(request.flags) | set(self.at)
        self._template = lru_cache(maxsize=1024)(self._read_template)

    @property
    def may_check(self) -> bool:
        return self.check or bool(self.names & {"check", "approach"})

    def chunks(self) -> Iterator[Chunk]:
        width, start = len(self.table.columns), self.table.start
        while rows := list(islice(self.table.rows, min(BLOCK, _CELLS_AT_A_TIME // width))):
            chunk = self._squared(rows, start)
            start += len(rows)
            if len(chunk.numbers):
                self._read(chunk)
                yield chunk

    def _squared(self, rows: list[Row], start: int) -> Chunk:
        """Without its empty rows, and with every row as long as the header."""
        width = len(self.table.columns)
        numbers, errors, short = np.arange(start, start + len(rows)), {}, []
        if set(map(len, rows)) != {width} or cells.any_blank([row[0] for row in rows]):
            kept = [
                i for i, x in enumerate(rows) if isinstance(x, BadRow) or not all(map(is_blank, x))
            ]
            numbers, rows = numbers[kept], [rows[i] for i in kept]
            for i, row in enumerate(rows):
                if isinstance(row, BadRow):
                    errors[i] = row.reason
                elif len(row) > width and not all(map(is_blank, row[width:])):
                    errors[i] = (
                        f"has {len(row)} cells under a header of {width}. Quote any cell that "
                        "holds the separator, such as a decimal comma."
                    )
                elif len(row) < width and self.table.sheet is None:
                    short.append(i)
                if len(row) != width:
                    rows[i] = [*row[:width], *[""] * (width - len(row))]
        chunk = Chunk(numbers, list(zip(*rows, strict=True)), errors, [], [], {}, {})
        chunk.tally(short, "short", "has fewer cells than the header; the rest are taken as empty.")
        return chunk

    def _read(self, chunk: Chunk) -> None:
        parsed, size = {}, len(chunk.numbers)
        totals = footers(chunk.columns[0])
        chunk.tally(totals, "footer", "is taken as the table's footer, and is not computed.")
        for key, i in self.at.items():
            if isinstance(COLUMN_KEYS[key].kind, Quantity):
                given = self._dried(chunk, i) if key == "water_depth" else chunk.columns[i]
                parsed[key] = cells.numbers(given, self.table.decimal)
            else:
                parsed[key] = cells.words(chunk.columns[i])
            for row, text in parsed[key].faults.items():
                chunk.errors.setdefault(row, self._about(chunk, key, row, text))
        usable = np.ones(size, bool)
        usable[[*chunk.errors, *totals]] = False
        for row in totals:
            chunk.errors.pop(row, None)
        codes = [column.codes for column in parsed.values()]
        for key, column in parsed.items():
            if column.numbers is not None:
                chunk.bare[self.at[key]] = np.where(column.codes == 1, column.numbers, np.nan)
                # The actions' signs decide how the check combines them, and φ = 0 makes a clay.
                if key == "friction_angle" or (self.may_check and KEYS[key].section == "load"):
                    codes.append(np.sign(np.nan_to_num(column.numbers)).astype(np.intp))
        for rows in cells.alike(codes, np.flatnonzero(usable)):
            try:
                self._add_group(chunk, parsed, rows)
            except InputError as error:
                for row in rows.tolist():
                    chunk.errors.setdefault(row, " ".join(str(error).split("\n")))

    def _dried(self, chunk: Chunk, index: int) -> Sequence[Any]:
        """The depths of water, with none for a dash or a word. That overrides a shared depth."""
        column = chunk.columns[index]
        dry = {x for x in set(column) if isinstance(x, str) and x.strip().lower() in NO_WATER}
        if not dry:
            return column
        if "water_depth" not in {*names_in(self.shared.data), *self.request.flags}:
            return ["" if x in dry else x for x in column]
        rows = [i for i, x in enumerate(column) if x in dry]
        text = "is taken as dry, in place of the shared water_depth."
        chunk.tally(rows, "dry", text)
        chunk.warn(rows, f"The row {text}")
        # An empty cell would keep the shared depth, so the water is put out of reach.
        return ["10000 m" if x in dry else x for x in column]

    def _about(self, chunk: Chunk, key: str, row: int, text: str) -> str:
        header, cell = self.table.columns[self.at[key]].header, chunk.columns[self.at[key]][row]
        return sentence(f"{header.strip()} = {quote(cell)} {text}")

    def _word(self, key: str, given: Mapping[str, Any], default: Any) -> Any:
        try:
            return COLUMN_KEYS[key].kind.read(given[key], Reading()) if key in given else default
        except ValueError as error:
            raise InputError(sentence(f"{key} = {quote(given[key])} {error}")) from None

    def _read_template(self, words: Words, numeric: tuple[str, ...]) -> Loaded:
        """The rows' case, with a stand-in for each number, through the reader of single cases."""
        flags = dict(self.request.flags) | {key: word for key, word in words if key in KEYS}
        for key in numeric:
            if isinstance(kind := KEYS[key].kind, Quantity):
                flags[key] = (
                    "0" if kind.allows(0) else f"{kind.high / 1.01} {unit_name(kind.dimension)}"
                )
        request = self.request._replace(flags=flags, names={}, unquoted=numeric)
        loaded = read_case(self.shared, request)
        with loaded.speaker:
            enforce(key_rules(loaded.case))
        return loaded

    def _add_group(self, chunk: Chunk, parsed: Mapping[str, cells.Parsed], rows: Any) -> None:
        kinds = {key: column.kinds[column.codes[rows[0]]] for key, column in parsed.items()}
        words = {k: x for k, x in kinds.items() if x is not None and parsed[k].numbers is None}
        units = {k: x for k, x in kinds.items() if x is not None and k not in words}
        loaded = self._template(tuple(words.items()), tuple(units))
        case, values, own = loaded.case, {}, {place_of(loaded.data, key): key for key in units}
        reading = Reading(self._word("units", words, self.system), case.footing.shape == "strip")
        for place, key in own.items():
            numbers = parsed[key].numbers
            assert numbers is not None
            values[place] = self._in_si(chunk, key, rows, numbers, units[key], reading)
        # A row's variable load may be meant beside the shared one, or in its place.
        if any(
            KEYS[x].load_kind == "variable" and meant_tables(self.shared.data, x) for x in units
        ):
            raise InputError("has a variable load, and so has the shared file. Keep one of them.")
        approach = "approach" in loaded.data.get("analysis", {})
        check = self._word("check", words, self.check or (approach and bool(case.load)))
        if check and not case.load:
            raise InputError("has no load to check. Give vertical.")
        for text in case.origin.warnings:
            chunk.warn(rows.tolist(), text)
            chunk.tally(rows.tolist() * (text not in self.shared.warnings), text, text)
        with np.errstate(all="ignore"):
            group = _sound(Group(rows, CaseSet(case, values), check), chunk)
            chunk.groups.append(self._apply_rules(chunk, group, loaded.speaker, own))

    def _in_si(
        self, chunk: Chunk, key: str, rows: Any, numbers: Array, unit: str, reading: Reading
    ) -> Array:
        kind = COLUMN_KEYS[key].kind
        assert isinstance(kind, Quantity)
        dimension = kind.dimension_in(reading)
        unit = unit or self.table.columns[self.at[key]].unit or unit_name(dimension, reading.system)
        if doubt := doubt_about(unit):
            chunk.tally(rows.tolist(), unit, text := f"{quote(unit)} {doubt}.")
            chunk.warn(rows.tolist(), text)
        try:
            values: Array = numbers[rows] * scale_of(unit, dimension) + 0.0
        except ValueError:
            values = np.full(len(rows), np.nan)
        for row in rows[~kind.allows(values)].tolist():
            try:
                kind.read(f"{numbers[row]:.17e} {unit}", reading)
            except ValueError as error:
                chunk.errors.setdefault(row, self._about(chunk, key, row, str(error)))
        return values

    def _apply_rules(
        self, chunk: Chunk, group: Group, speaker: Speaker, own: Mapping[Place, str]
    ) -> Group:
        """The rows that obey them. `own` has the key of each place that a column fills."""

        def worded(rule: Rule, rows: list[int]) -> Iterator[tuple[list[int], str]]:
            if rule.place in own:
                yield from (([i], self._about(chunk, own[rule.place], i, rule.text)) for i in rows)
            elif rows:
                yield rows, speaker.say(*rule[1:]) if rule.place else sentence(rule.text)

        rules = number_rules(group.cases)
        if not group.check and not group.cases.case.is_factored:
            rules = chain(rules, standing_rules(group.cases.problem))
        for rule in rules:
            for rows, text in worded(rule, group.among(rule.broken)):
                chunk.errors.update({row: text for row in rows if row not in chunk.errors})
        group = _sound(group, chunk)
        for rule in cautions(group.cases):
            odd = group.among(rule.broken)
            for rows, text in worded(rule, odd):
                chunk.tally(odd * (rows[0] == odd[0]), rule[1:], text)
                chunk.warn(rows, text)
        return group
