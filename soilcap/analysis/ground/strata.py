"""A hole's log as intervals from the surface down, each with its kind and its own tests."""

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property

from soilcap.analysis.ground import spt
from soilcap.analysis.ground.consistency import Consistency, consistency_of, is_like_soil
from soilcap.analysis.ground.descriptions import (
    COARSE,
    MADE_GROUND,
    NOT_LOGGED,
    ROCKS,
    UNNAMED,
    kind_of,
)
from soilcap.analysis.ground.spt import BlowCounts
from soilcap.cases.site import Hole, LoggedStratum
from soilcap.core.notes import Amount, Note

_DEPTH_TOLERANCE = 0.02  # m: a smaller gap or overlap between strata is rounding
_THICKEST_COVER = 3.0  # m of ground that looks natural, over made ground
_AS_ABOVE = re.compile(r"^\W*(continued|as (above|before|previous|sheet))", re.IGNORECASE)


@dataclass(frozen=True)
class Interval:
    """A stratum, or a gap between two, that starts where the one above it ends."""

    top: float
    base: float
    kind: str
    description: str = ""
    unit: str = ""  # the geological one, as the file codes it
    blows: BlowCounts = spt.NONE  # of the tests that were driven wholly within it
    partial_blows: BlowCounts = spt.NONE  # of those that were driven partly in another

    @property
    def is_coarse(self) -> bool:
        """Whether it is taken as sand, and not as clay."""
        return self.kind in COARSE

    @property
    def middle(self) -> float:
        """Its mean depth."""
        return (self.top + self.base) / 2

    @cached_property
    def consistency(self) -> Consistency | None:
        """What its description says of its strength."""
        return consistency_of(self.description)

    @property
    def is_sound_rock(self) -> bool:
        """Rock into which a sampler could be driven is taken as soil."""
        if self.kind not in ROCKS or is_like_soil(self.description):
            return False
        return bool(self.blows.refusal.all() and self.partial_blows.refusal.all())

    def holds(self, depth: float) -> bool:
        """Whether a sample from that depth is its own."""
        return self.top <= depth < self.base

    def note(self, code: str, doubt: str) -> Note:
        """A note that starts by naming it."""
        fields = {"top": Amount(self.top, "length")}
        return Note(code, f"the {self.kind} from {{top}} {doubt}", fields=fields)


def intervals_of(hole: Hole, notes: list[Note]) -> list[Interval]:
    """The log with its gaps filled and its overlaps cut off. Doubts are added to `notes`."""
    intervals = _made_above_made_ground(_logged(hole, notes), notes)
    tests = spt.corrected_blow_counts(hole, notes)
    tested = []
    for interval in intervals:
        # A hole's last test is often driven below the end of its log.
        reach = math.inf if interval is intervals[-1] else interval.base
        within, partly = tests.driven_in(interval.top, reach)
        tested.append(replace(interval, blows=within, partial_blows=partly))
    return tested


def _logged(hole: Hole, notes: list[Note]) -> list[Interval]:
    intervals: list[Interval] = []
    reached = 0.0
    for stratum in hole.strata:
        if stratum.top > reached + _DEPTH_TOLERANCE:
            intervals.append(Interval(top=reached, base=stratum.top, kind=NOT_LOGGED))
            reached = stratum.top
        if stratum.top < reached - _DEPTH_TOLERANCE:
            wording = "the stratum from {top} overlaps the one above, which holds there"
            notes.append(Note("overlap", wording, fields={"top": Amount(stratum.top, "length")}))
        if stratum.base <= reached:
            continue
        if intervals and _goes_on(stratum, intervals[-1]):
            intervals[-1] = replace(intervals[-1], base=stratum.base)
        else:
            kind = kind_of(stratum)
            intervals.append(
                Interval(reached, stratum.base, kind, stratum.description, stratum.unit)
            )
        reached = stratum.base
    return intervals


def _goes_on(stratum: LoggedStratum, above: Interval) -> bool:
    """Whether it is only the one above, on a further sheet of the log."""
    says_no_more = consistency_of(stratum.description) is None
    is_alike = kind_of(stratum) in (UNNAMED, above.kind)
    return bool(_AS_ABOVE.match(stratum.description)) and says_no_more and is_alike


def _made_above_made_ground(intervals: list[Interval], notes: list[Note]) -> list[Interval]:
    """Whatever lies on made ground was put there too. Far down, it fills old workings."""
    deepest = -1
    for index, interval in enumerate(intervals):
        if interval.kind == MADE_GROUND:
            deepest = index
        elif interval.base - (intervals[deepest].base if deepest >= 0 else 0) > _THICKEST_COVER:
            break

    made = list(intervals)
    for index, interval in enumerate(intervals[: max(deepest, 0)]):
        if interval.kind != MADE_GROUND:
            notes.append(
                interval.note("on-made-ground", "lies on made ground, and is taken as such")
            )
            made[index] = replace(interval, kind=MADE_GROUND)
    return made
