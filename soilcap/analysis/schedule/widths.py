"""How each support's width is found: the least trial width at which all of its rows pass."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from soilcap.analysis.schedule.building import Building
from soilcap.analysis.schedule.loads import RowSet
from soilcap.analysis.schedule.together import widened_together
from soilcap.analysis.sizing import trial_widths
from soilcap.analysis.verdict import Verdict
from soilcap.cases.case import Case
from soilcap.core.arrays import INFINITY, Array, Indices, Mask, highest_of_each
from soilcap.core.utilisation import passes

_AHEAD = 32  # widths tried at a time

# Takes what is being done, and the share of it that is done, if that is known.
Progress = Callable[[str, float | None], None]


class Widths(NamedTuple):
    """Each entry is for one support."""

    width: Array  # where none passes, the greatest that was tried
    fails_alone: Mask  # at every width
    fails_together: Mask  # beside its neighbours, at every width that it has room for

    @property
    def has_none(self) -> Mask:
        """Where no width will do."""
        return self.fails_alone | self.fails_together


def support_widths(
    sets: Sequence[RowSet],
    site: Case,
    count: int,
    most_sizes: int | None,
    building: Building | None,
    show: Progress,
) -> Widths:
    """The width of each of `count` supports. Without a `building`, each is taken alone."""
    trials = trial_widths(site)
    found = _passing(sets, building, trials, np.zeros(count, np.intp), show)
    while most_sizes:
        sized = ~found.has_none
        if len(np.unique(found.width[sized])) <= most_sizes:
            break
        raised = found.width.copy()
        raised[sized] = gathered(found.width[sized], most_sizes)
        if building:
            placed = building._replace(has_pad=~found.fails_alone)
            if (placed.overlapping(raised) & ~placed.overlapping(found.width)).any():
                room = _room(placed, found.width)
                raised[sized] = gathered(found.width[sized], most_sizes, room[sized])
        # A wider footing can be worse, so each is judged again.
        found = _passing(sets, building, trials, np.searchsorted(trials, raised), show)
    return found


def _room(building: Building, widths: Array) -> Array:
    """The largest of the widths to which each pad, and all that are smaller, could be raised."""
    room = widths.copy()
    for size in np.unique(widths[building.has_pad]):
        is_clear = ~building.overlapping(np.maximum(widths, size))
        room[is_clear] = np.maximum(room[is_clear], size)
    return room


def _passing(
    sets: Sequence[RowSet], building: Building | None, trials: Array, start: Indices, show: Progress
) -> Widths:
    """From the indices `start` on, the first widths that pass both alone and together."""
    last = len(trials) - 1
    chosen = _least_passing(sets, trials, start, np.ones(len(start), bool), show)
    fails_together = np.zeros(len(start), bool)
    while building and building.loadings and (chosen <= last).any():
        has_pad = chosen <= last
        before = np.minimum(chosen, last)
        widened, fails_together = widened_together(
            building._replace(has_pad=has_pad), trials, before, partial(show, "sizing together")
        )
        together = np.where(has_pad, widened, chosen)
        chosen = _least_passing(sets, trials, together, widened != before, show)
        if np.array_equal(chosen, together):
            break
    fails_alone = chosen > last
    return Widths(trials[np.minimum(chosen, last)], fails_alone, fails_together & ~fails_alone)


def _least_passing(
    sets: Sequence[RowSet], widths: Array, start: Indices, unsure: Mask, show: Progress
) -> Indices:
    """The index of each support's first passing width from `start` on; len(widths) if none.

    A support that fails moves up to the next width at which its worst row passes. That row fails
    at every width in between, so none that passes is missed. It is settled when it no longer moves.
    A support that is not `unsure` is known to pass where it starts.
    """
    chosen = start.copy()
    unsettled = unsure & (chosen < len(widths))
    while unsettled.any():
        show("sizing", 1 - float(unsettled.mean()))
        before = chosen.copy()
        for row_set in sets:
            still_open = unsettled & (chosen < len(widths))
            chosen = _moved_up(row_set, widths, chosen, np.flatnonzero(still_open[row_set.support]))
        unsettled = (chosen != before) & (chosen < len(widths))
    return chosen


def _moved_up(row_set: RowSet, widths: Array, chosen: Indices, rows: Indices) -> Indices:
    """Judge those rows at the chosen widths, and move up each support at which one fails."""
    moved = chosen.copy()
    chosen_widths = widths[np.minimum(chosen, len(widths) - 1)]
    for block, verdict in row_set.verdicts(rows, chosen_widths, is_final=False):
        used = _utilisations(verdict)
        worst = highest_of_each(row_set.support[block], used)
        failing = worst[~passes(used[worst])]
        supports = row_set.support[block[failing]]
        next_pass = _next_pass(row_set, verdict, failing, widths, chosen[supports])
        moved[supports] = np.maximum(moved[supports], next_pass)
    return moved


def _utilisations(verdict: Verdict) -> Array:
    """One for each case; 0 where no check applies."""
    used = np.nan_to_num(verdict.used_when_sizing, posinf=np.inf)
    return np.broadcast_to(used, verdict.design.cases.count)


def _next_pass(
    row_set: RowSet, verdict: Verdict, failing: Indices, widths: Array, failed_at: Indices
) -> Indices:
    """For each failing case of a verdict, the next width at which what failed no longer does."""
    candidate = failed_at + 1
    searching = np.flatnonzero(candidate < len(widths))
    at_a_time = max(verdict.design.at_a_time // _AHEAD, 1)
    while len(searching):
        now = searching[:at_a_time]
        # A line for each case, and a column for each width ahead.
        ahead = np.minimum(candidate[now, np.newaxis] + np.arange(_AHEAD), len(widths) - 1)
        used = _retried(row_set, verdict, np.repeat(failing[now], _AHEAD), widths[ahead.ravel()])
        passing = passes(used).reshape(-1, _AHEAD)
        has_passed = passing.any(axis=1)
        candidate[now] += np.where(has_passed, passing.argmax(axis=1), _AHEAD)

        still_failing = now[~has_passed & (candidate[now] < len(widths))]
        searching = np.concatenate([searching[at_a_time:], still_failing])
    return np.minimum(candidate, len(widths))


def _retried(row_set: RowSet, verdict: Verdict, cases: Indices, widths: Array) -> Array:
    """Those cases at other widths: only the checks that failed, each in its worst arrangement."""
    arranged = {}
    for worst in verdict.worst:
        used = np.broadcast_to(worst.used, verdict.design.cases.count)[cases]
        if verdict.refusals or not passes(np.nan_to_num(used)).all():
            arranged[worst.check.key] = worst.shares_in(cases)
    kinds = row_set.checks if verdict.refusals else {name for name, _, _ in arranged}
    design = verdict.design.only(cases).resized(widths, row_set.ratio)
    return _utilisations(Verdict(design, kinds, arranged=arranged))


class _Choice(NamedTuple):
    """Some sizes, and what they cost. The lesser is better, field by field."""

    crowded: int  # how many pads are raised beyond their room
    area: float  # of all the pads that they serve
    sizes: list[float]


def gathered(widths: Array, most_sizes: int, room: Array = INFINITY) -> Array:
    """Each width raised to one of at most `most_sizes` of them, at the least total area.

    As few as may be are raised beyond their `room`. It is dynamic programming: the best choices
    of n sizes follow from the best of n − 1.

    >>> gathered(np.array([1.0, 1.1, 2.0, 2.9, 3.0]), 2)
    array([1.1, 1.1, 3. , 3. , 3. ])
    >>> gathered(np.array([1.0, 1.1, 2.0, 2.9, 3.0]), 2, room=np.array([9, 9, 2.5, 9, 9]))
    array([2., 2., 2., 3., 3.])
    """
    sizes, size_of_pad, counts = np.unique(widths, return_inverse=True, return_counts=True)
    served = np.cumsum(counts)  # how many pads each size would be enough for
    # crowded[j][i] counts the pads up to sizes[i] that have no room for sizes[j].
    room = np.broadcast_to(room, widths.shape)
    crowded = [np.cumsum(np.bincount(size_of_pad, room < size)).astype(int) for size in sizes]

    # best[j] serves all the pads up to sizes[j], and has that as its largest size.
    best = [_Choice(crowded[j][j], served[j] * size**2, [size]) for j, size in enumerate(sizes)]
    for _ in range(min(most_sizes, len(sizes)) - 1):
        with_one_more = []
        for j, size in enumerate(sizes):
            choices = [best[j]]
            for i in range(j):
                all_crowded = best[i].crowded + crowded[j][j] - crowded[j][i]
                area = best[i].area + (served[j] - served[i]) * size**2
                choices.append(_Choice(all_crowded, area, [*best[i].sizes, size]))
            with_one_more.append(min(choices))
        best = with_one_more

    chosen = np.array(best[-1].sizes)
    return np.array(chosen[np.searchsorted(chosen, widths)])
