"""Values for a stratum that has no test of its own: from its description, or from like strata.

Both are weaker evidence than a test, so where both exist the lesser is taken.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from soilcap.analysis.ground.consistency import is_like_soil
from soilcap.analysis.ground.descriptions import ROCKS
from soilcap.analysis.ground.strata import Interval
from soilcap.analysis.ground.tested import Tested
from soilcap.analysis.ground.values import cautious
from soilcap.core.arrays import array
from soilcap.core.errors import first_few
from soilcap.mechanics import correlations
from soilcap.results.ground import BORROWED, DESCRIBED, Value

_LIKE_DEPTH = 2.0  # m between two strata; or this share of their depth, if that is more:
_LIKE_SHARE_OF_DEPTH = 0.25
_FEWEST_WITHOUT_CODE = 2  # strata to borrow from, where no code says that they are one unit
_MOST_NAMED = 3  # holes in a value's origin

# Rock without a test is taken as no stronger than a very stiff clay, or a dense gravel.
_ROCK_AS_CLAY = 150  # cu in kPa
_ROCK_AS_SAND = 30  # N
_SHARE_IF_WEATHERED = 1 / 3
_VERY_WEAK = re.compile(r"very weak|(?<!un)(?<!slightly )weathered", re.IGNORECASE)


class Inferred(NamedTuple):
    """A clay's cu or a sand's N60, and how it was found."""

    value: Value
    how: str  # `BORROWED` or `DESCRIBED`


def key_of(interval: Interval) -> str:
    """The one value from which the others of such a stratum follow."""
    return "spt_n" if interval.is_coarse else "undrained_strength"


def described(interval: Interval) -> Inferred | None:
    """The least that the words of its log stand for."""
    consistency = interval.consistency
    if interval.kind in ROCKS and not (consistency and is_like_soil(interval.description)):
        weathered = is_like_soil(interval.description)
        share = _SHARE_IF_WEATHERED if weathered else 1
        strength = _ROCK_AS_CLAY * share
        blows = _ROCK_AS_SAND * share
        origin = "described: a cautious value for " + ("weathered rock" if weathered else "rock")
    elif consistency:
        strength = consistency.weakest.least_strength
        blows = consistency.weakest.least_blows
        origin = f'described: the least for "{consistency.weakest.word}"'
    else:
        return None

    if not interval.is_coarse:
        return Inferred(Value(round(strength, 1), origin), DESCRIBED)
    # The words stand for N as it is counted, on rods as long as the stratum is deep.
    n60 = correlations.n60(array(blows), array(60), array(interval.top))
    return Inferred(Value(round(float(n60), 2), origin), DESCRIBED)


class _Lenders(NamedTuple):
    """The tested strata of one kind of soil. Each array has an entry for each."""

    strata: list[Tested]
    top: np.ndarray
    base: np.ndarray
    unit: np.ndarray
    word: np.ndarray


class Site:
    """Every stratum of a file that has a value from tests of its own."""

    def __init__(self, strata: Iterable[Tested]) -> None:
        of_kind = defaultdict[str, list[Tested]](list)
        for stratum in strata:
            if key_of(stratum.interval) in stratum.values:
                of_kind[stratum.interval.kind].append(stratum)
        self._lenders = {kind: _lenders(alike) for kind, alike in of_kind.items()}

    def borrowed(self, stratum: Tested) -> Inferred | None:
        """The lower quartile of the like strata at a like depth, in any hole."""
        interval = stratum.interval
        lenders = self._lenders.get(interval.kind)
        # Blow counts come from where a rock is weakest, and say nothing of where it is sound.
        if lenders is None or (
            interval.is_sound_rock and not _VERY_WEAK.search(interval.description)
        ):
            return None
        gap = np.maximum(lenders.top - interval.base, interval.top - lenders.base)
        is_alike = gap <= max(_LIKE_DEPTH, _LIKE_SHARE_OF_DEPTH * interval.top)
        unit = _unit_of(interval)
        if unit:
            is_alike &= lenders.unit == unit
        if interval.consistency:
            is_alike &= lenders.word == _word_of(interval)

        alike = [lenders.strata[index] for index in np.flatnonzero(is_alike)]
        alike = [other for other in alike if other.interval is not interval]
        if len(alike) < (1 if unit else _FEWEST_WITHOUT_CODE):
            return None
        numbers = [other.values[key_of(interval)].number for other in alike]
        origin = f"borrowed from like strata in {_holes_of(alike)}"
        return Inferred(Value(cautious(numbers, "").number, origin), BORROWED)

    def inferred(self, stratum: Tested) -> Inferred | None:
        """The lesser of what it can borrow and what its description gives."""
        found = filter(None, [described(stratum.interval), self.borrowed(stratum)])
        return min(found, key=lambda inferred: inferred.value.number, default=None)


def _lenders(strata: list[Tested]) -> _Lenders:
    intervals = [stratum.interval for stratum in strata]
    return _Lenders(
        strata=strata,
        top=np.array([interval.top for interval in intervals]),
        base=np.array([interval.base for interval in intervals]),
        unit=np.array([_unit_of(interval) for interval in intervals]),
        word=np.array([_word_of(interval) for interval in intervals]),
    )


def _unit_of(interval: Interval) -> str:
    return re.sub(r"\W", "", interval.unit).lower()


def _word_of(interval: Interval) -> str:
    return interval.consistency.weakest.word if interval.consistency else ""


def _holes_of(strata: Iterable[Tested]) -> str:
    names = list(dict.fromkeys(stratum.hole.name for stratum in strata))
    return first_few(names, _MOST_NAMED)
