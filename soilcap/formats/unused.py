"""A table's unused columns. No list of spellings is complete, so the harmless ones are listed."""

import re
import shlex
from collections.abc import Iterator, Mapping
from typing import Any

from soilcap.core.errors import InputError, quote
from soilcap.core.units import parse_unit, split_value
from soilcap.formats.headers import Column, is_unit, meant_as_unit, name_and_unit, squeezed
from soilcap.formats.table import Row, Table

_MARKS = """id mark ref reference no nr num number name label tag index row item pos position
    footing pad column col pier support joint node grid gridline case combination combo step type
    group rev revision drawing sheet page job project zone block building storey story floor hole
    borehole bh remark remarks note notes comment comments date year status unique guid code
    point"""
_PLACES = """x y z easting northing east north lat lon long latitude longitude coordinate
    coordinates coord global chainage station level elevation elev rl rechtswert hochwert"""
_AMOUNTS = (
    "cost price eur usd gbp count qty quantity volume concrete steel rebar bar "
    "bars dia spacing fck fyk cover size rotation"
)
# Words that speak of the footing, its load or its ground, whatever stands beside them.
_TELLING = re.compile(
    r"load|force|moment|shear|eccent|water|gwl|depth|strength|angle|pressure|thick|weight|reaction"
    r"|width|length|slope|wind|snow|live|dead|axial|uplift|settle|spt|blow|offset"
)
# A level that is named so may be the depth of the base.
_OF_THE_BASE = re.compile(r"found|formation|footing|base|underside|bearing|embed|invert")


# A single letter is a unit only in brackets or after "in".
_UNIT_WORD = re.compile(
    r"(?<![\w/-])((?!in\b|bar\b|foot\b)[a-zA-Z]{2,}|(?<=[(\[])t|(?<= in )t)(?![\w/])"
)


def _words(header: str) -> list[str]:
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name_and_unit(header)[0])
    return re.findall(r"[^\W\d_]+", name.casefold())


def _powers(header: str) -> tuple[int, ...] | None:
    unit = name_and_unit(header)[1]
    return parse_unit(unit[:40]).powers if unit and is_unit(unit) else None


def _is_forceful(header: str) -> bool:
    """Its unit has a force in it, as those of moments and pressures do."""
    powers = _powers(header)
    return bool(powers and powers[0])


def is_number(cell: Any) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, int | float) and not isinstance(cell, bool)
    try:
        unit = split_value(re.sub(r"^\s*(±|\+/?-|[~<>≈≤≥])|(?<=\d)\s*/\s*-?\d.*", "", cell), ",")[1]
    except ValueError:
        return cell.startswith("=")  # a formula that was never calculated
    return not unit or meant_as_unit(unit)


def _holds_numbers(table: Table, index: int) -> bool:
    cells, forceful = table.sampled(index), _is_forceful(table.columns[index].header)
    if table.whole and all(x in (0, "0") or re.fullmatch(r"-?0[.,]0*", str(x)) for x in cells):
        return bool(cells) and not forceful  # a force of 0 is none
    return not cells or forceful or any(map(is_number, cells))


def _may_count(header: str) -> bool:
    """Unless it is known for a mark, a coordinate or an amount."""
    words = set(_words(header))
    if _TELLING.search(squeezed(header)):
        return True
    if _is_forceful(header):
        return not words & {"concrete", "steel", "rebar", "fck", "fyk"}
    # Beside any other symbol, x is the axis of a force.
    harmless = {*_PLACES.split(), *_MARKS.split(), *_AMOUNTS.split()}
    symbols = {x for x in words if len(x) < 4} - harmless - {"of", "the", "per"}
    axis = len(words) > 1 and words & harmless <= set("xyz")
    return header.strip() != "#" and bool(symbols or axis or not words & harmless)


def _rivals(table: Table, unused: list[Column]) -> Iterator[str]:
    """A single letter is read as its usual key, unless another column may be that key."""
    for symbol in (x for x in table.columns if x.key and not x.settled):
        if len(squeezed(name_and_unit(symbol.header)[0])) != 1:
            continue
        for other in unused:
            named = any(
                table.vocabulary.keys.get(x) == symbol.key
                for x in _words(other.header)
                if len(x) > 3
            )
            alike = _powers(other.header) == (0, 1, 0, 0) and name_and_unit(symbol.header)[0] == "d"
            if named or alike:
                yield (
                    f"either {quote(symbol.header)} or {quote(other.header)} may be the "
                    f"{symbol.key}. "
                    f"For the first, give {reading(symbol.header, symbol.key)}; for the second, "
                    f"{reading(other.header, symbol.key)} {ignoring(symbol.header)}."
                )


def _typed(text: str) -> str:
    text = " ".join(text.split())
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


def reading(header: str, key: str | None) -> str:
    return f"--column {_typed(f'{header}={key}')}"


def ignoring(header: str) -> str:
    return f"--ignore-column {_typed(header)}"


def other_units(table: Table, bare: Mapping[Column, str]) -> Iterator[str]:
    """Doubts, where a title or a column of text names another unit than a bare column has."""
    texts = [x for title in table.titles for x in _UNIT_WORD.findall(title)]
    texts += [
        x for title in table.titles if all(map(is_unit, title.split())) for x in title.split()
    ]
    for i in (i for i, x in enumerate(table.columns) if not (x.key or x.settled)):
        own = set(map(str, table.sampled(i)))
        texts += sorted(own) * (
            all(map(is_unit, own)) and "unit" in table.columns[i].header.lower()
        )
    stated = {
        x: parse_unit(re.sub("(?i)^(tons?|tonnen)$", "t", x))
        for x in texts
        if meant_as_unit(x) or x.lower() == "tonnen"
    }
    for column, unit in bare.items():
        taken = parse_unit(unit)
        rivals = {x: own for x, own in stated.items() if own.powers == taken.powers}
        if unit and rivals and not column.settled and any(x != taken for x in rivals.values()):
            other = next(x for x, own in rivals.items() if own != taken)
            yield (
                f"speaks of {quote(other)}, and {quote(column.header)} has no unit. "
                f"Give {reading(column.header, f'{column.key} [UNIT]')}."
            )


def _without_late_numbers(table: Table, rows: Iterator[Row], nameless: list[int]) -> Iterator[Row]:
    """The same rows, until one has a number in a column with no header."""
    for number, row in enumerate(rows, table.start):
        for index in nameless:
            if index < len(row) and row[index] and is_number(row[index]):
                header = f"column {index + 1}"
                raise InputError(
                    f"{table.name}: row {number} has a number in {header}, which has no header. "
                    f"To go on, give {reading(header, 'KEY')} to read it, or {ignoring(header)}."
                )
        yield row


def account_for_columns(table: Table, verdict: bool) -> None:
    """Name each unused column of numbers once. With `verdict`, refuse one that may count."""
    vocabulary, taken = table.vocabulary, {x.key for x in table.columns if x.key}
    doubtful, passed, errors = [], [], []
    nameless: list[int] = []  # columns with no header, and no numbers in the first rows
    levels: list[Column] = []
    for index, column in enumerate(table.columns):
        if column.key or column.settled or vocabulary.is_result(column.header):
            continue
        header = column.header if column.header.strip() else f"column {index + 1}"
        meant, numbers = vocabulary.meant(header, taken), _holds_numbers(table, index)
        if not column.header.strip() and not (index and numbers and table.sampled(index)):
            if index and verdict and not table.whole:
                nameless.append(index)
            continue  # rows' numbers, or the empty edge of a sheet
        if numbers and (not column.header.strip() or _may_count(header)):
            doubtful.append(column._replace(header=header))
            cure = f"give {reading(header, meant or 'KEY')} to read it, or {ignoring(header)}."
            text = f"{table.name}: column {quote(header)} is not used"
            errors += [f"{text}, and may bear on the verdict. To go on, {cure}"] * verdict
            table.warnings += [f"{text}. If it should count, {cure}"] * (not verdict)
        elif meant and not numbers:
            table.warnings.append(
                f'{table.name}: column {quote(header)} is not used. Did you mean "{meant}"?'
            )
        elif numbers and not set(_words(header)) <= set(_MARKS.split()):
            passed.append(quote(header))
            if _OF_THE_BASE.search(squeezed(header)):
                levels.append(column)
    if errors := [f"{table.name}: {text}" for text in _rivals(table, doubtful + levels)] or errors:
        table.warnings.clear()
        raise InputError("\n".join(errors[:20]))
    if nameless:
        table.rows = _without_late_numbers(table, table.rows, nameless)
    if passed:
        table.warnings.append(f"{table.name}: not used: {', '.join(passed)}.")
