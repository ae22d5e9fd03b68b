"""How pads are widened together, until none settles too much beside its neighbours.

A pad's width changes what the others need, so all go forward in rounds. In each, a pad that
settles too much takes a step towards the width that it seems to need, as far as it has room.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from soilcap.analysis.schedule.building import Building, settlement_table, settlements
from soilcap.analysis.schedule.loads import RowSet
from soilcap.core.arrays import Array, Indices, Mask, quotient
from soilcap.core.utilisation import passes
from soilcap.mechanics.settlement.distortion import steepest_rise
from soilcap.mechanics.settlement.loading import MM_PER_M

# A step is this share of what the pad seems to need, since wider neighbours may press less.
_CAUTION = 0.7
_MOST_GROWTH = 0.3  # in one round, as a share of the width


class _Needs(NamedTuple):
    """Each entry is for one support."""

    fails: Mask  # it settles more than is allowed, or too much more than another does
    loading: Indices  # under which it fails most
    steps: Indices  # of width, that it is to take


class Widened(NamedTuple):
    """Each entry is for one support."""

    chosen: Indices  # among the trial widths
    still_fails: Mask


def widened_together(
    building: Building, widths: Array, start: Indices, show: Callable[[float], None]
) -> Widened:
    """From the indices `start` among the trial `widths`, go on until no pad that fails can grow.

    Most rounds take only the loadings under which some pad fails most. The last takes them all.
    `show` is told the share of the work that is done.
    """
    chosen = start
    is_clear = building.stands_clear(widths[start])  # and stays so, as no pad grows into another
    if not is_clear.any():
        return Widened(start, still_fails=is_clear)

    in_hand = building
    first_failing = 0
    while True:
        needs = _needs(in_hand, is_clear, widths, chosen)
        failing = int(needs.fails.sum())
        first_failing = max(first_failing, failing, 1)
        show(1 - failing / first_failing)

        steps = _within_room(building, widths, chosen, needs.steps)
        chosen = chosen + steps
        if steps.any():
            worst = np.unique(needs.loading[needs.fails])
            in_hand = in_hand._replace(loadings=[in_hand.loadings[index] for index in worst])
        elif len(in_hand.loadings) < len(building.loadings):
            in_hand = building
        else:
            return Widened(chosen, needs.fails)


def _needs(building: Building, is_clear: Mask, widths: Array, chosen: Indices) -> _Needs:
    analysis = building.site.analysis
    row_set = building.rows(widths[chosen], is_clear)
    table = settlement_table(row_set, widths[chosen])
    rise = steepest_rise(building.places.only(is_clear), table)

    # By how many mm each pad settles too much, for either reason.
    beyond_allowed = table.max(axis=1) - analysis.allowed_settlement
    is_distorted = ~passes(rise.slope / analysis.allowed_distortion)
    beyond_slope = np.where(is_distorted, rise.slope - analysis.allowed_distortion, 0.0)
    beyond_neighbour = MM_PER_M * beyond_slope * rise.distance
    fails = is_distorted | ~passes(table.max(axis=1) / analysis.allowed_settlement)
    loading = np.where(beyond_allowed >= beyond_neighbour, table.argmax(axis=1), rise.loading)
    excess = np.maximum(beyond_allowed, beyond_neighbour)

    lines = np.flatnonzero(fails)
    rows = lines * table.shape[1] + loading[lines]
    supports = row_set.support[rows]
    needs = _Needs(np.zeros(len(chosen), bool), np.zeros_like(chosen), np.zeros_like(chosen))
    needs.fails[supports] = True
    needs.loading[supports] = loading[lines]
    gain = table.ravel()[rows] - _one_step_wider(row_set, rows, widths, chosen[supports])
    needs.steps[supports] = _steps(excess[lines], gain, chosen[supports], len(widths))
    return needs


def _one_step_wider(row_set: RowSet, rows: Indices, widths: Array, chosen: Indices) -> Array:
    return settlements(row_set, rows, widths[np.minimum(chosen + 1, len(widths) - 1)])


def _steps(excess: Array, gain: Array, chosen: Indices, count: int) -> Indices:
    """How many steps to take, where one gains so many mm. There are `count` trial widths.

    Each further step gains less, so this falls short of the least width that passes.
    """
    seemingly_needed = quotient(excess, gain, np.inf)
    steps = np.minimum(_CAUTION * seemingly_needed, _MOST_GROWTH * (chosen + 1))
    whole_steps: Indices = np.maximum(steps.astype(np.intp), 1)
    return np.minimum(whole_steps, count - 1 - chosen)


def _within_room(building: Building, widths: Array, chosen: Indices, steps: Indices) -> Indices:
    """Halve the step of each pad that would overlap another, until no pad that grows does."""
    steps = steps.copy()
    while steps.any():
        crowded = building.overlapping(widths[chosen + steps])
        if not steps[crowded].any():
            break
        steps[crowded] //= 2
    return steps
