"""A table's headers as keys and units, however they are spelt."""

import re
import unicodedata
from collections.abc import Container, Mapping
from typing import Any, NamedTuple

from soilcap.core.errors import nearest
from soilcap.core.units import parse_unit

_BRACKET = re.compile(r"(.*?)\s*[\[({]([^\[\](){}]*)[\])}]\s*", re.DOTALL)
_BREAK = re.compile(r"\s+in\s+|\s*[,/]\s*|[\s_]+")
_NO_UNIT = ("", "-", "–", "—", "1")


class Column(NamedTuple):
    header: str
    key: str | None = None  # None: not one of ours
    unit: str = ""


def squeezed(text: str) -> str:
    """Letters and digits alone, in lower case: φ′, Phi and "friction-angle" lose their dress."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def is_unit(text: str) -> bool:
    try:
        parse_unit(text[:40])
    except ValueError:
        return False
    return True


def bare_unit(cell: Any) -> str:
    text = str(cell).strip().strip("[](){}").strip()
    return "" if text in _NO_UNIT else text


class Vocabulary:
    """The keys that a table may hold, each with its other names, separated by spaces."""

    def __init__(self, names: Mapping[str, str], example: str) -> None:
        self.example = example
        self.keys = {squeezed(x): key for key, more in names.items() for x in (key, *more.split())}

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
        for gap in _BREAK.finditer(text):
            key, unit = self._key(text[: gap.start()]), text[gap.end() :].replace("_", "/")
            # After a symbol, most single letters are subscripts: V_G is not in grams.
            if key and unit and is_unit(unit) and (len(unit) > 1 or unit in "msht°%"):
                return Column(header, key, unit)
        return Column(header)

    def _key(self, text: str) -> str | None:
        """A name, or a name with its symbol beside it: "Width B"."""
        if key := self.keys.get(squeezed(text)):
            return key
        name, _, symbol = text.strip().rpartition(" ")
        key = self.keys.get(squeezed(name))
        return key if key == self.keys.get(squeezed(symbol)) else None

    def advice(self, header: str, taken: Container[str]) -> str | None:
        """What to say of an unused column, given the keys that other columns have taken."""
        meant = self.resembles(header)
        return f'Did you mean "{meant}"?' if meant and meant not in taken else None

    def resembles(self, header: str) -> str | None:
        """The key that an unknown header may have been meant for."""
        name = re.split(r"[\[({]", header[:100])[0]
        near = nearest(squeezed(name), [x for x in self.keys if len(x) > 3], 0.8)
        first = squeezed(_BREAK.split(name.strip())[0])
        return self.keys.get(near or first)
