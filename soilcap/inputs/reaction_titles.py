"""What the titles of a table of reactions say of its factors."""

import re
from collections.abc import Collection, Iterator, Sequence

from soilcap.core.errors import InputError
from soilcap.formats.cells import cell_text
from soilcap.formats.table import Table

_LONGEST_SHOWN = 300  # characters

_OF_LOADS = r"[ -](loads?|level|combinations?|reactions?|values?|limit)"
_SERVICE_FACTORS = re.compile(r"(?i)\b(service(ability)?|sls) factors?")
_SURELY_UNFACTORED = re.compile(rf"{_SERVICE_FACTORS.pattern}|\b(un|non)-?factored")
_SURELY_FACTORED = re.compile(r"(?i)\b(strength|ultimate|uls) factors?|(?<!n-)\bfactored")
_UNFACTORED = re.compile(
    rf"{_SURELY_UNFACTORED.pattern}|\b(service|working|characteristic){_OF_LOADS}"
    r"|\b(serviceability|sls)\b"
)
_FACTORED = re.compile(rf"{_SURELY_FACTORED.pattern}|\bstrength{_OF_LOADS}|\b(ultimate|uls|lrfd)\b")


def titles_of(table: Table) -> list[str]:
    """The lines above the header, without its own upper row and without repetitions."""
    lines = table.titles
    cells_above = list(filter(None, map(cell_text, table.row_above)))
    names_cases = any(column.group in cells_above for column in table.columns)
    if len(cells_above) > 1 and (table.has_upper_row or names_cases):
        lines = lines[:-1]
    distinct = list(dict.fromkeys(filter(None, map(cell_text, lines))))
    return [
        line for line in distinct if not any(line in other for other in distinct if other != line)
    ]


def shown(titles: Sequence[str]) -> str:
    """The titles on one line. Of many, those nearest to the table are kept."""
    text = "; ".join(titles)
    return text if len(text) <= _LONGEST_SHOWN else f"…{text[-_LONGEST_SHOWN:]}"


def doubts_about_factors(
    source: str, titles: Sequence[str], kinds: Collection[str]
) -> Iterator[str]:
    """Warn where the titles contradict the roles of these kinds, and refuse what is surely unsafe.

    Tekla keeps a combination's name, such as "1.35G + 1.5Q", whichever factors it applies.
    """
    # Where --service chooses other rows, "unfactored" may speak only of those.
    of_every_row = _SERVICE_FACTORS if "service" in kinds else _SURELY_UNFACTORED
    sure = next(filter(of_every_row.search, titles), None)
    if "design" in kinds and sure and not any(map(_SURELY_FACTORED.search, titles)):
        raise InputError(
            f'{source}: its title says "{shown([sure])}", so its rows are not factored, whatever '
            "their names. Export them with strength factors for --design, or give --service. If "
            "the title is wrong, remove it."
        )

    unfactored = next(filter(_UNFACTORED.search, titles), None)
    factored = next(filter(_FACTORED.search, titles), None)
    if unfactored and not factored and "design" in kinds:
        yield (
            f'its title says "{shown([unfactored])}", but --design takes rows as factored. If '
            "they are not, the pads are too small."
        )
    if factored and not unfactored and set(kinds) != {"design"}:
        yield (
            f'its title says "{shown([factored])}", but rows are taken as unfactored. If they are '
            "factored, give --design."
        )
