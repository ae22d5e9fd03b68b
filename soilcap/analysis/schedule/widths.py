"""How each support's width is found: the least trial width at which all of its rows pass."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from soilcap.analysis.schedule.building import Building
from soilcap.analysis.schedule.loads import RowSet
from soilcap.analysis.schedule.together import widened_together
from soilcap.analysis.verdict import Verdict
from soilcap.core.arrays import Array, Indices, Mask, highest_of_each
from soilcap.core.utilisation import passes

_AHEAD = 32  # widths tried at a time

# Takes what is being done, and the share of it that is done, if that is known.
Progress = Callable[[str, float | None], None]


class Widths(NamedTuple):
    """Each entry is for one support."""

    width: Array  # where none passes, the greatest that was tried
    fails_alone: Mask  # at every width
    fails_together: Mask  # beside its neighbours, at every width that it has room for
    has_too_few_sizes: bool = False  # all would pass, but for the limit on the number of sizes

    @property
    def has_none(self) -> Mask:
        """Where no width will do."""
        return self.fails_alone | self.fails_together


def passing_widths(
    sets: Sequence[RowSet],
    buildings: Sequence[Building],
    trials: Array,
    show: Progress,
    least: Array,
) -> Widths:
    """The first of the `trials` that pass, from the widths `least` on.

    `buildings` has the plan on each site. Without any, each support is taken alone.
    """
    start = np.searchsorted(trials, least)
    last = len(trials) - 1
    chosen = _least_passing(sets, trials, start, np.ones(len(start), bool), show)
    fails_together = np.zeros(len(start), bool)
    settling = [building for building in buildings if building.loadings]
    while settling and (chosen <= last).any():
        has_pad = chosen <= last
        before = widened = np.minimum(chosen, last)
        fails_together = np.zeros(len(start), bool)
        for building in settling:
            placed = building._replace(has_pad=has_pad)
            widened, fails = widened_together(
                placed, trials, widened, partial(show, "sizing together")
            )
            fails_together |= fails

        together = np.where(has_pad, widened, chosen)
        chosen = _least_passing(sets, trials, together, widened != before, show)
        # What one site adds may upset another, which then needs a further turn.
        others_are_content = len(settling) == 1 or np.array_equal(widened, before)
        if np.array_equal(chosen, together) and others_are_content:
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
