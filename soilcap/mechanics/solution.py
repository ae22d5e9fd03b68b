"""What a method finds on layered ground: a pressure for each way to fail, and the least of them."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from soilcap.core.arrays import ALWAYS, INFINITY, NEVER, Array, Mask, any_of, anywhere, where
from soilcap.core.notes import Note
from soilcap.core.working import Working
from soilcap.mechanics.levels import Level
from soilcap.mechanics.uniform_soil import UniformSoil

if TYPE_CHECKING:
    from soilcap.mechanics.collapse.characteristics import Collapse


class Candidate(NamedTuple):
    level: Level
    title: str  # of its working
    net: Array  # at the base; infinite where it does not apply
    working: Working
    soil: UniformSoil
    outline: str = ""  # where the method blends a strip's result with a circle's
    follows_rise: bool = False  # of the strength with depth
    parts: Sequence[tuple[str, Working, UniformSoil]] = ()  # titled workings that its own builds on


def least(candidates: Sequence[Candidate]) -> Array:
    return reduce(np.minimum, [x.net for x in candidates] or [INFINITY])


def blended(candidates: Sequence[Candidate], ratio: Array) -> Array:
    """The least of them; with two outlines, the least of each interpolated in B/L."""
    if len({x.outline for x in candidates} - {""}) < 2:
        return least(candidates)
    strip, circle = (least(of_outline(candidates, name)) for name in ("strip", "circle"))
    return where(strip == circle, strip, (1 - ratio) * strip + ratio * circle)


def of_outline(candidates: Sequence[Candidate], name: str) -> list[Candidate]:
    return [x for x in candidates if x.outline in ("", name)]


def winners(candidates: Sequence[Candidate]) -> Iterator[tuple[Candidate, Mask]]:
    """Each candidate that is the least in some case, with those cases. The first wins a tie."""
    if len(candidates) == 1:
        yield candidates[0], ALWAYS
        return
    lowest, taken = least(candidates), NEVER
    for candidate in candidates:
        if anywhere(wins := (candidate.net <= lowest) & ~taken):
            yield candidate, wins
            taken = taken | wins


class Solution(NamedTuple):
    candidates: Sequence[Candidate] = ()
    net: Array = INFINITY
    skips: Sequence[tuple[Mask, str]] = ()
    notes: Sequence[Note] = ()
    seams: Sequence[Candidate] = ()  # further candidates, which set only the ceiling
    ceiling: Array = INFINITY  # a lower net pressure that the admissible one must respect
    field: "Collapse | None" = None  # of a numerical method, for one case

    @property
    def governing(self) -> Candidate:
        """For one case. Of a rectangle's strip and circle, the lower is named."""
        return next(winners(self.candidates))[0]

    @property
    def skipped(self) -> Mask:
        return any_of(mask for mask, _ in self.skips)
