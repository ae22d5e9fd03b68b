"""Units that a table states outside its header: in a title, or in a column of units.

It is a guess which columns they are for. So where they differ from the unit that a column of bare
numbers would be read in, the user must settle it.
"""

import re
from collections.abc import Collection, Iterator, Mapping

from soilcap.core.errors import quote
from soilcap.core.units import System, Unit, parse_unit, unit_name
from soilcap.formats.headers import column_option
from soilcap.formats.spelling import is_unit, is_unit_of, unit_spelt_by
from soilcap.formats.table import Table

# A word of a title that may be a unit.
_UNIT_WORD = re.compile(
    r"""(?<![\w/-])
    ( (?!in\b|bar\b|foot\b) [a-zA-Z]{2,}    # any word, but for three that are everyday English
    | (?<=[(\[]) t | (?<=[ ]in[ ]) t        # a lone t, only in brackets or after "in"
    ) (?![\w/])""",
    re.VERBOSE,
)
# Kips or tonnes by one letter, unless the title is of a quantity whose symbol that is.
_LETTER = re.compile(r"(?:[(\[]|\bin )([kKT])(?=[)\],.]|$| and )")
_HAS_SYMBOL = re.compile(r"modul|subgrade|stiffness|coefficient|permeab|time", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]{2,12})[)\]]")
_TONS = ("ton", "tons", "tonnen")  # of whatever size, none is a kN


def unit_doubts(table: Table, system: System, keys: Collection[str] | None = None) -> Iterator[str]:
    """A sentence for each column without a unit, where the table speaks of another than its own.

    With `keys`, only their columns are looked at.
    """
    stated = _stated_units(table)
    for column in table.columns:
        dimension = table.vocabulary.dimensions.get(column.key or "")
        if not dimension or column.unit or column.settled:
            continue
        if keys is not None and column.key not in keys:
            continue
        rival = _rival_of(unit_name(dimension, system), stated)
        if rival:
            meaning = f"{column.group} {column.key}".strip()
            yield (
                f"speaks of {quote(rival)}, and {quote(column.header)} has no unit. "
                f"Give {column_option(column.header, f'{meaning} [UNIT]')}."
            )


def only_stated_unit(table: Table, dimension: str) -> str:
    """The unit of this dimension that a table speaks of; empty if it has none, or several."""
    stated = _stated_units(table)
    words = [word for word in stated if is_unit_of(word, dimension)]
    has_tons = any(word.lower() in _TONS for word in stated)
    return words[0] if len({stated[word] for word in words}) == 1 and not has_tons else ""


def _rival_of(assumed_name: str, stated: Mapping[str, Unit]) -> str | None:
    """The first stated unit that measures the same thing as the assumed one, in another size."""
    if not assumed_name:
        return None
    assumed = parse_unit(assumed_name)
    for name, unit in stated.items():
        if unit.powers == assumed.powers and unit != assumed:
            return name
    return None


def _stated_units(table: Table) -> dict[str, Unit]:
    """Each unit, by the word that the table has for it."""
    units = {}
    for word in (*_words_in_titles(table), *_words_in_unit_columns(table)):
        if word.lower() in _TONS:
            units[word] = parse_unit("t")
        elif is_unit(word):
            units[word] = parse_unit(word)
    return units


def _words_in_titles(table: Table) -> Iterator[str]:
    for title in table.titles:
        # A moment's unit may be more than a word, as "k-ft" is, or run together as "kNcm".
        spelt = map(unit_spelt_by, _IN_BRACKETS.findall(title))
        yield from (unit for unit in spelt if is_unit_of(unit, "moment"))
        yield from _UNIT_WORD.findall(title)
        if not _HAS_SYMBOL.search(title):
            yield from _LETTER.findall(title)
    for title in table.titles:
        if all(map(is_unit, title.split())):  # a row of units above the header
            yield from title.split()


def _words_in_unit_columns(table: Table) -> Iterator[str]:
    for index, column in enumerate(table.columns):
        if column.is_unused and "unit" in column.header.lower():
            words = set(map(str, table.sampled(index)))
            if all(map(is_unit, words)):
                yield from sorted(words)
