"""A table's unused columns: each that holds numbers is named, or stops a verdict."""

import re
from collections.abc import Callable, Iterator
from enum import Enum, auto
from typing import Any

from soilcap.core.errors import InputError, quote
from soilcap.formats import header_words
from soilcap.formats.cells import looks_like_number
from soilcap.formats.headers import Column, column_option, ignore_option
from soilcap.formats.spelling import is_unit_of, name_and_unit, squeezed
from soilcap.formats.table import Row, Table

_MOST_ERRORS = 20
_ZERO = re.compile(r"0|-?0[.,]0*")
_PLACEHOLDER = re.compile(r"\W*|n/?a|none|nil|tb[acd]", re.IGNORECASE)
_LEVEL = re.compile(r"\W*([a-z.]{2,4}\W*)?\d", re.IGNORECASE)  # "-1.5 m bgl" or "RL 98.5"


class _Content(Enum):
    """What an unused column holds, as far as its header and its first rows show."""

    DOUBTFUL = auto()  # numbers that may bear on a verdict
    HARMLESS = auto()  # numbers such as coordinates or costs
    MARKS = auto()  # numbers that only name the rows
    TEXT = auto()
    NAMELESS = auto()  # no header and no numbers, as at the empty edge of a sheet


def account_for_columns(
    table: Table, verdict: bool, cure: Callable[[Table, int], str] | None = None
) -> None:
    """Name each unused column of numbers once, in the table's warnings.

    With `verdict`, a column that may bear on the verdict is refused. A single letter that another
    column rivals is refused in any case. `cure` words the way on from a refused column, where a
    kind of table knows a better one than the usual.
    """
    cure = cure or _cure
    contents = {
        index: _content_of(table, index)
        for index, column in enumerate(table.columns)
        if column.is_unused and not table.vocabulary.is_harmless(column.header)
    }

    errors = list(_rivalries(table, contents))
    if verdict and not errors:
        doubtful = [index for index in contents if contents[index] is _Content.DOUBTFUL]
        errors = [
            f"column {quote(table.label(index))} is not used, and may bear on the verdict. "
            f"To go on, {cure(table, index)}"
            for index in doubtful
        ]
    if errors:
        table.warnings.clear()
        raise InputError("\n".join(f"{table.name}: {error}" for error in errors[:_MOST_ERRORS]))

    table.warnings += [f"{table.name}: {warning}" for warning in _warnings(table, contents)]
    watched = [index for index in contents if _may_hold_late_numbers(table, index, contents[index])]
    if watched:
        table.rows = _watching(table, table.rows, watched, verdict)


def _content_of(table: Table, index: int) -> _Content:
    header = table.columns[index].header
    has_numbers = holds_numbers(table, index)
    if not header.strip():
        # A first column with no header numbers the rows.
        if index > 0 and has_numbers and table.sampled(index):
            return _Content.DOUBTFUL
        return _Content.NAMELESS
    if not has_numbers:
        return _Content.TEXT
    if header_words.may_count(header):
        return _Content.DOUBTFUL
    return _Content.MARKS if header_words.is_mark(header) else _Content.HARMLESS


def holds_numbers(table: Table, index: int) -> bool:
    """Whether a column has numbers, or may yet have them below the first rows."""
    cells = table.sampled(index)
    is_force = header_words.has_force_in_unit(table.columns[index].header)
    if table.whole and all(map(_is_zero, cells)):
        # A force of 0 is no force, but a depth of 0 still says something.
        return bool(cells) and not is_force
    return not cells or is_force or any(map(looks_like_number, cells))


def _is_zero(cell: Any) -> bool:
    return bool(cell == 0 or _ZERO.fullmatch(str(cell)))


def _likely_key(table: Table, index: int) -> str | None:
    """The key that an unused column may be for, unless another column gives that key."""
    key = table.vocabulary.resembles(table.label(index))
    return None if any(column.key == key for column in table.columns) else key


def _cure(table: Table, index: int) -> str:
    label = table.label(index)
    key = _likely_key(table, index) or "KEY"
    return f"give {column_option(label, key)} to read it, or {ignore_option(label)}."


def _warnings(table: Table, contents: dict[int, _Content]) -> Iterator[str]:
    harmless = []
    for index, content in contents.items():
        label = quote(table.label(index))
        if content is _Content.DOUBTFUL:
            yield f"column {label} is not used. If it should count, {_cure(table, index)}"
        elif content is _Content.HARMLESS:
            harmless.append(label)
        elif content is _Content.TEXT and _likely_key(table, index):
            yield f'column {label} is not used. Did you mean "{_likely_key(table, index)}"?'
    if harmless:
        yield f"not used: {', '.join(harmless)}."


def _rivalries(table: Table, contents: dict[int, _Content]) -> Iterator[str]:
    """A single letter is read as its usual key, unless another column may be that key."""
    for letter in table.columns:
        if len(squeezed(letter.name)) != 1:
            continue
        for index, content in contents.items():
            if _is_rival(table, index, content, letter):
                rival = table.label(index)
                yield (
                    f"either {quote(letter.header)} or {quote(rival)} may be the {letter.key}. "
                    f"For the first, give {column_option(letter.header, letter.key)}; for the "
                    f"second, {column_option(rival, letter.key)} {ignore_option(letter.header)}."
                )


def _is_rival(table: Table, index: int, content: _Content, letter: Column) -> bool:
    """Whether an unused column may give the key that a single letter was taken for."""
    header = table.label(index)
    words = header_words.words_of(header)

    pattern = table.vocabulary.rivals.get(letter.key or "")
    is_known_rival = pattern is not None and re.search(pattern, " ".join(words)) is not None
    if is_known_rival and any(_LEVEL.match(str(cell)) for cell in table.sampled(index)):
        return True

    is_of_the_base = content is _Content.HARMLESS and header_words.speaks_of_the_base(header)
    if content is not _Content.DOUBTFUL and not is_of_the_base:
        return False
    keys = [table.vocabulary.keys.get(word) for word in words if not header_words.is_symbol(word)]
    # A small d stands for so many lengths that any other length rivals it.
    is_length = is_unit_of(name_and_unit(header).unit, "length")
    return letter.key in keys or (letter.name == "d" and is_length)


def _may_hold_late_numbers(table: Table, index: int, content: _Content) -> bool:
    """Whether a column with no numbers in its first rows would count if it had some below."""
    if table.whole:
        return False
    if content is _Content.NAMELESS:
        return index > 0
    return (
        content is _Content.TEXT
        and header_words.may_count(table.label(index))
        and all(_PLACEHOLDER.fullmatch(str(cell).strip()) for cell in table.sampled(index))
    )


def _watching(
    table: Table, rows: Iterator[Row], watched: list[int], verdict: bool
) -> Iterator[Row]:
    """The same rows. The first number in a watched column stops a verdict, or else is warned of."""
    no_numbers = {index: set(table.sampled(index)) for index in watched}  # to spare a second look
    for number, row in enumerate(rows, table.start):
        for index in watched:
            cell = row[index] if index < len(row) else None
            if not cell or cell in no_numbers[index] or not looks_like_number(cell):
                continue
            finding = _late_number(table, number, index)
            if verdict:
                raise InputError(f"{finding} To go on, {_cure(table, index)}")
            table.warnings.append(f"{finding} If it should count, {_cure(table, index)}")
            watched = [other for other in watched if other != index]
        yield row


def _late_number(table: Table, number: int, index: int) -> str:
    header = table.columns[index].header
    if header.strip():
        column = f"column {quote(header)}, which is not used"
    else:
        column = f"{table.label(index)}, which has no header"
    return f"{table.name}: row {number} has a number in {column}."
