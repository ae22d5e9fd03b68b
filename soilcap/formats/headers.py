"""A table's headers as keys and units, by the vocabulary of that kind of table."""

import re
import shlex
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from typing import Any, ClassVar, NamedTuple, Self

from soilcap.core.errors import InputError, nearest, quote, suggest
from soilcap.core.units import UNITS
from soilcap.formats import spelling
from soilcap.formats.spelling import Spelling, single_spaced, squeezed

_LONGEST_NAME = 40  # letters that are tried against a pattern
_CLOSE_SPELLING = 0.8  # how alike a slip of the pen is to its word, from 0 to 1


class Column(NamedTuple):
    """A column's header, and what is understood by it."""

    header: str
    key: str | None = None  # None if the column is not used
    unit: str = ""
    settled: str = ""  # the header as typed in --column or --ignore-column, if it was
    name: str = ""  # the part of the header by which the key was recognised
    group: str = ""  # what tells it from other columns of its key, such as a load case

    @property
    def is_unused(self) -> bool:
        """Whether it has no key, and the user has not asked to ignore it either."""
        return not (self.key or self.settled)


class _Choice(NamedTuple):
    """What the user says that a column is."""

    key: str | None  # None to ignore it
    unit: str = ""
    group: str = ""


class Vocabulary:
    """The keys that one kind of table may hold, and the names by which people know them.

    `names` has each key's other names, separated by spaces; case and punctuation do not matter.
    `dimensions` has the dimension of each key that is a quantity. `example` is a header that
    messages can show. A subclass may fill in the tables and override the questions below.
    """

    # For a key with too many names to list: a pattern that they match, once `squeezed`.
    patterns: ClassVar[Mapping[str, str]] = {}
    # For a key that a single letter may stand for: a pattern in other headers that may mean it.
    rivals: ClassVar[Mapping[str, str]] = {}
    # Keys that several columns may give, since the table's own reader chooses among them.
    repeatable: ClassVar[Sequence[str]] = ()

    def __init__(
        self, names: Mapping[str, str], example: str, dimensions: Mapping[str, str]
    ) -> None:
        self.example = example
        self.dimensions = dimensions
        self.chosen: dict[str, _Choice] = {}
        self.keys: dict[str, str] = {}
        for key, other_names in names.items():
            for name in (key, *other_names.split()):
                self.keys[squeezed(name)] = key

    def suits(self, columns: Sequence[Column]) -> bool:
        """Whether a workbook's sheet with these columns is a table of this kind."""
        return True

    def may_suit(self, columns: Sequence[Column]) -> bool:
        """Whether a sheet that does not suit is still to be read, if no other does."""
        return False

    def is_lower_header(self, row: Sequence[Any]) -> bool:
        """Whether the row under what seems to be the header is the header's own lower row."""
        return False

    def in_context(self, columns: Sequence[Column], row_above: Sequence[Any]) -> list[Column]:
        """A header's columns, as the others, their units and the row above them bear on each."""
        return list(columns)

    def rank(self, title: str) -> int:
        """How soon a sheet with this title is tried; the lowest comes first."""
        return 0

    def shows_decimal_mark(self, key: str) -> bool:
        """Whether a column's cells show the decimal mark. A name such as "1,5 Q" does not."""
        return key != "name"

    def is_harmless(self, header: str) -> bool:
        """Whether an unused column with this header can be passed over without a word."""
        return False

    def resembles(self, header: str) -> str | None:
        """The key that an unknown header may have been meant for."""
        name = re.split(r"[\[({]", header[: spelling.LONGEST_HEADER])[0]
        whole_words = [known for known in self.keys if len(known) > 3]
        close = nearest(squeezed(name), whole_words, _CLOSE_SPELLING)
        return self.keys.get(close or squeezed(spelling.first_word(name)))

    def takes(self, key: str, unit: str) -> bool:
        """Whether the unit suits the key, either as it is or for each metre of a strip."""
        if key not in self.dimensions:
            return False
        dimension = self.dimensions[key]
        if dimension == "force" and spelling.is_ambiguous_ton(unit):
            return True  # so that it is refused with its cure, and not passed over
        possible = UNITS.keys() & {dimension, f"{dimension} per length"}
        return any(spelling.is_unit_of(unit, name) for name in possible)

    def choosing(self, columns: Iterable[str], ignored: Iterable[str]) -> Self:
        """A copy that obeys `--column "HEADER=key [unit]"` and `--ignore-column HEADER`."""
        vocabulary = copy(self)
        vocabulary.chosen = {single_spaced(header): _Choice(key=None) for header in ignored}
        for option in columns:
            header, _, meaning = option.rpartition("=")
            if not header.strip():
                raise InputError(
                    f'--column {quote(option)} lacks a part. Write it as "HEADER=key".'
                )
            meant = self._recognised(meaning)
            if not meant.key:
                cure = suggest(meaning, dict.fromkeys(self.keys.values()))
                raise InputError(f"--column {quote(option)} names no key. {cure}")
            if single_spaced(header) in vocabulary.chosen:
                raise InputError(f"the column {quote(header)} is settled twice. Keep one option.")
            vocabulary.chosen[single_spaced(header)] = _Choice(meant.key, meant.unit, meant.group)
        return vocabulary

    def column(self, cell: Any) -> Column:
        """The column that a header's cell stands for, by the user's options or else by its name."""
        return self.as_chosen(self._recognised("" if cell is None else str(cell)))

    def as_chosen(self, column: Column) -> Column:
        """The column as an option settles it. The option may leave out the header's unit."""
        if not self.chosen:
            return column
        name, header_unit = spelling.name_and_unit(column.header)
        for typed in (single_spaced(column.header), single_spaced(name)):
            if typed in self.chosen:
                key, chosen_unit, group = self.chosen[typed]
                if header_unit == group:  # the brackets of "P (SLS1)" hold its load case
                    header_unit = ""
                unit = chosen_unit or column.unit or header_unit
                if key and not unit:
                    unit = self._unit_at_the_end(column.header, key)
                return Column(column.header, key=key, unit=unit, settled=typed, group=group)
        return column

    def _recognised(self, header: str) -> Column:
        """The column by its header alone."""
        text = header.strip()
        if len(text) > spelling.LONGEST_HEADER:
            return Column(header)
        parts = self._with_brackets(text) or self._whole(text) or self._with_unit_at_the_end(text)
        if parts is None:
            return Column(header)
        return Column(header=header, key=self._key(parts.name), unit=parts.unit, name=parts.name)

    def _with_brackets(self, header: str) -> Spelling | None:
        """A known name with its unit in brackets, or with its symbol, as in "Width (B)"."""
        parts = spelling.unit_in_brackets(header)
        key = self._key(parts.name) if parts else None
        if parts is None or key is None:
            return None
        is_symbol = self.keys.get(squeezed(parts.unit)) == key and not spelling.is_unit(parts.unit)
        return Spelling(parts.name, "") if is_symbol else parts

    def _whole(self, header: str) -> Spelling | None:
        return Spelling(header, "") if self._key(header) else None

    def _with_unit_at_the_end(self, header: str) -> Spelling | None:
        """A known name with a unit that is not in brackets: "Load kN", "load_kn" or "LoadKN"."""
        plain = [parts for parts in spelling.units_after_a_gap(header) if self._key(parts.name)]
        for parts in plain:
            if self.takes(self._key(parts.name) or "", parts.unit):
                return parts
        for name, ending in spelling.endings(header):
            key = self._key(name)
            unit = self._suitable_unit(key, ending) if key else ""
            if unit:
                return Spelling(name, unit)
        # A unit of the wrong kind is kept, so that it is refused when the cells are read.
        return plain[0] if plain else None

    def _unit_at_the_end(self, header: str, key: str) -> str:
        """The unit for this key in a header whose name is unknown, such as "RoofKip"."""
        units = (self._suitable_unit(key, ending) for _, ending in spelling.endings(header))
        return next(filter(None, units), "")

    def _suitable_unit(self, key: str, ending: str) -> str:
        units = spelling.units_spelt_by(ending)
        return next((unit for unit in units if self.takes(key, unit)), "")

    def _key(self, name: str) -> str | None:
        """The key for a name, which may have its symbol beside it, as in "Width B"."""
        letters = squeezed(name)
        if letters in self.keys:
            return self.keys[letters]

        words, _, symbol = name.strip().rpartition(" ")
        key = self.keys.get(squeezed(words))
        if key and key == self.keys.get(squeezed(symbol)):
            return key

        if len(letters) < _LONGEST_NAME:
            for key, pattern in self.patterns.items():
                if re.fullmatch(pattern, letters):
                    return key
        return None


def column_option(header: str, key: str | None) -> str:
    """The option that reads a column as that key, as the user would type it."""
    return f"--column {_for_the_shell(f'{header}={key}')}"


def ignore_option(header: str) -> str:
    """The option that leaves a column unused, as the user would type it."""
    return f"--ignore-column {_for_the_shell(header)}"


def _for_the_shell(text: str) -> str:
    line = single_spaced(text)
    return shlex.quote(line) if re.search(r'["$`\\!]', line) else f'"{line}"'
