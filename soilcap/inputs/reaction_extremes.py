"""How a frame program marks the Max and Min rows of an envelope: in a step, or in a case's name."""

import re
from collections.abc import Collection
from typing import NamedTuple

MAX = 1
MIN = -1

# An accent may be a character of its own.
_WORD = r"(?P<side>m[aá]\u0301?x|maks|m[ií]\u0301?n)(imum|imal|im[oa]|\.)?"
_ANYWHERE = re.compile(rf"(?<![^\W\d_]){_WORD}(?![^\W\d_])|>>|<<", re.IGNORECASE)
# These mark an extreme by themselves: "Combo1 Max", "ENV(max)", "ENV max (C)" and "8 (C) >>".
_SURE_MARKS = (
    re.compile(rf"(^|[\s_:,/(\[-]+|(?<=\d)){_WORD}[)\]]?(?=( ?\(\w+\))?$)", re.IGNORECASE),
    re.compile(r"\s*(?P<side>>>|<<)"),
)
# These do so only as a pair, since "Max uplift" and "Admin" are ordinary names.
_MARKS_IN_PAIRS = (
    re.compile(rf"^{_WORD}[\s_:-]+", re.IGNORECASE),
    re.compile(rf"{_WORD}$", re.IGNORECASE),
)
# These do so only in a column of steps, since "Live upper" may be a floor's load.
_BOUND = re.compile(r"(?P<side>upper|lower)( bound)?", re.IGNORECASE)
_NO_NAME = "envelope"  # of the cases "Max" and "Min"


class Extreme(NamedTuple):
    """One side of an envelope."""

    envelope: str  # its name
    side: int  # MAX or MIN


def side_in(text: str) -> int:
    """MAX or MIN if some word of the text says so; otherwise 0."""
    mark = _ANYWHERE.search(text)
    return _side_of(mark["side"] or mark[0]) if mark else 0


def side_of_step(step: str) -> int:
    """MAX or MIN if a step is such as "Max" or "Upper"; otherwise 0."""
    bound = _BOUND.fullmatch(step.strip())
    return _side_of(bound["side"]) if bound else side_in(step)


def are_sides(cells: Collection[str]) -> bool:
    """Whether a column's cells only mark envelopes. Upper and Lower do so if they pair up."""
    if all(_BOUND.fullmatch(cell.strip()) for cell in cells):
        sides = list(map(side_of_step, cells))
        unpaired = abs(sides.count(MAX) - sides.count(MIN))
        return set(sides) == {MAX, MIN} and unpaired <= 1  # a sample may end within a pair
    return all(map(is_side, cells))


def is_side(text: str) -> bool:
    """Whether the text is no more than a word such as "Max"."""
    return _ANYWHERE.fullmatch(text.strip()) is not None


def extremes_among(names: Collection[str]) -> dict[str, Extreme]:
    """The load cases whose names make them a side of an envelope.

    >>> extremes_among(["ENV(max)", "Max uplift", "Wind X+"])
    {'ENV(max)': Extreme(envelope='ENV', side=1)}
    """
    sure = _marked(names, _SURE_MARKS)
    possible = _marked(names, _MARKS_IN_PAIRS)
    found = set(possible.values())
    paired = {
        name: extreme
        for name, extreme in possible.items()
        if Extreme(extreme.envelope, -extreme.side) in found
    }
    return paired | sure


def _marked(names: Collection[str], marks: Collection[re.Pattern[str]]) -> dict[str, Extreme]:
    extremes: dict[str, Extreme] = {}
    for mark in marks:
        for name in names:
            if found := mark.search(name):
                envelope = mark.sub("", name, count=1).strip() or _NO_NAME
                extremes.setdefault(name, Extreme(envelope, _side_of(found["side"])))
    return extremes


def _side_of(mark: str) -> int:
    return MAX if mark.lower().startswith(("ma", "má", "upper", ">>")) else MIN
