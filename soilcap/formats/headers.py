"""A table's headers as keys and units, however they are spelt."""

import re
import unicodedata
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from copy import copy
from typing import Any, NamedTuple, Self

from soilcap.core.errors import InputError, nearest, quote, suggest
from soilcap.core.units import parse_unit

_BRACKET = re.compile(r"(.*?)\s*[\[({]([^\[\](){}]*)[\])}]\s*", re.DOTALL)
_BREAK = re.compile(r"\s+in\s+|\s*[,/]\s*|[\s_]+")
_NO_UNIT = ("", "-", "–", "—", "1")


class Column(NamedTuple):
    header: str
    key: str | None = None  # None: not one of ours
    unit: str = ""
    settled: str = ""  # the header in the option by which the user chose its key, or none


def squeezed(text: str) -> str:
    """Letters and digits alone, in lower case: φ′, Phi and "friction-angle" lose their dress."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def is_unit(text: str) -> bool:
    try:
        parse_unit(text[:40])
    except ValueError:
        return False
    return True


def meant_as_unit(text: str) -> bool:
    """Also the ambiguous ton, which must be refused and not passed over."""
    return is_unit(text) or text.lower() in ("ton", "tons")


def bare_unit(cell: Any) -> str:
    text = str(cell).strip().strip("[](){}").strip()
    return "" if text in _NO_UNIT else text


def _spaced(text: str) -> str:
    return " ".join(text.split())


def name_and_unit(header: str) -> tuple[str, str]:
    """Of any header. What stands in brackets counts as a unit, so that none is lost in silence.

    >>> name_and_unit("LL_kN"), name_and_unit("Load (tons)"), name_and_unit("V_G")
    (('LL', 'kN'), ('Load', 'tons'), ('V_G', ''))
    """
    text = header.strip()[:100]
    if found := _BRACKET.fullmatch(text):
        return found[1], bare_unit(found[2])
    return next(_unit_splits(text), (text, ""))


def _unit_splits(text: str) -> Iterator[tuple[str, str]]:
    for gap in _BREAK.finditer(text):
        unit = text[gap.end() :].replace("_", "/")
        # After a symbol, most single letters are subscripts: V_G is not in grams.
        if unit and meant_as_unit(unit):
            yield from [(text[: gap.start()], unit)] * (len(unit) > 1 or unit in "msht°%")


class Vocabulary:
    """The keys that a table may hold, each with its other names, separated by spaces."""

    def __init__(self, names: Mapping[str, str], example: str) -> None:
        self.example, self.chosen = example, dict[str, tuple[str | None, str]]()
        self.keys = {squeezed(x): key for key, more in names.items() for x in (key, *more.split())}

    def choosing(self, columns: Iterable[str], ignored: Iterable[str]) -> Self:
        """With what `--column "HEADER=key [unit]"` and `--ignore-column HEADER` say."""
        found = copy(self)
        found.chosen = {_spaced(header): (None, "") for header in ignored}
        for text in columns:
            header, _, meant = text.rpartition("=")
            if not header.strip():
                raise InputError(f'--column {quote(text)} lacks a part. Write it as "HEADER=key".')
            if not (column := self.column(meant)).key:
                cure = suggest(meant, dict.fromkeys(self.keys.values()))
                raise InputError(f"--column {quote(text)} names no key. {cure}")
            if _spaced(header) in found.chosen:
                raise InputError(f"the column {quote(header)} is settled twice. Keep one option.")
            found.chosen[_spaced(header)] = column.key, column.unit
        return found

    def as_chosen(self, column: Column) -> Column:
        """An option may name the header with its unit or without."""
        name, unit = name_and_unit(column.header)
        for written in (_spaced(column.header), _spaced(name)):
            if written in self.chosen:
                key, own = self.chosen[written]
                return Column(column.header, key, own or column.unit or unit, written)
        return column

    def suits(self, columns: Sequence[Column]) -> bool:
        """Whether a sheet with these columns is one of those sought."""
        return True

    def rank(self, title: str) -> int:
        """Of a sheet; the lowest is tried first."""
        return 0

    def column(self, cell: Any) -> Column:
        header = "" if cell is None else str(cell)
        text = header.strip()
        if len(text) > 100:
            return Column(header)
        if (found := _BRACKET.fullmatch(text)) and (key := self._key(found[1])):
            symbol = self.keys.get(squeezed(found[2])) == key and not is_unit(found[2])
            return Column(header, key, "" if symbol else bare_unit(found[2]))
        if key := self._key(text):
            return Column(header, key)
        for name, unit in _unit_splits(text):
            if key := self._key(name):
                return Column(header, key, unit)
        return Column(header)

    def _key(self, text: str) -> str | None:
        """A name, or a name with its symbol beside it: "Width B"."""
        if key := self.keys.get(squeezed(text)):
            return key
        name, _, symbol = text.strip().rpartition(" ")
        key = self.keys.get(squeezed(name))
        return key if key == self.keys.get(squeezed(symbol)) else None

    def meant(self, header: str, taken: Container[str]) -> str | None:
        """The key that an unused column may be for, given those that other columns have taken."""
        key = self.resembles(header)
        return None if key in taken else key

    def is_result(self, header: str) -> bool:
        """Whether an earlier run wrote this column."""
        return False

    def resembles(self, header: str) -> str | None:
        """The key that an unknown header may have been meant for."""
        name = re.split(r"[\[({]", header[:100])[0]
        near = nearest(squeezed(name), [x for x in self.keys if len(x) > 3], 0.8)
        first = squeezed(_BREAK.split(name.strip())[0])
        return self.keys.get(near or first)
