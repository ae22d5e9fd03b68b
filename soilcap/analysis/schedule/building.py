"""A building's pads in their places, each settling under the stress of all the others."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.analysis.checks.design import SETTLED_AT_A_TIME
from soilcap.analysis.schedule.loadings import Loading
from soilcap.analysis.schedule.loads import RowSet, service_rows_of
from soilcap.analysis.settlement import Settlement
from soilcap.cases.case import Case
from soilcap.core.arrays import Array, Indices, Mask
from soilcap.mechanics.plan import Pads, Places, overlaps
from soilcap.mechanics.settlement.neighbours import neighbours_of

_POINT = 0.05  # m; the width of a pad that stands for a point load


class Building(NamedTuple):
    """A support without a pad, since no width passes, loads the others as a point."""

    site: Case
    places: Places
    loadings: Sequence[Loading]
    has_pad: Mask

    def pads(self, widths: Array) -> Pads:
        """Every support's pad, at those widths."""
        widths = np.where(self.has_pad, widths, _POINT)
        is_round = self.site.footing.shape == "circle"
        return Pads(self.places, widths, widths * self.site.length_ratio, is_round)

    def overlapping(self, widths: Array) -> Mask:
        """For each support, whether its pad overlaps another at those widths."""
        with_pad = np.flatnonzero(self.has_pad)
        overlapping = np.zeros(len(widths), bool)
        overlapping[with_pad[overlaps(self.pads(widths).only(with_pad)).pad]] = True
        return overlapping

    def stands_clear(self, widths: Array) -> Mask:
        """Which supports have a pad that overlaps none.

        Any other will get some footing that is not designed here, so its settlement means little.
        """
        return self.has_pad & ~self.overlapping(widths)

    def rows(self, widths: Array, supports: Mask) -> RowSet:
        """A row for each of those supports under each loading, with all pads at those widths."""
        names = [loading.name for loading in self.loadings]
        vertical = np.transpose([loading.vertical for loading in self.loadings])
        row_set = service_rows_of(self.site, names, vertical)
        pads = self.pads(widths)
        net = row_set.cases(slice(None), pads.width[row_set.support]).net_pressure
        row_set = row_set._replace(neighbours=neighbours_of(pads, net.reshape(vertical.shape)))
        return row_set if supports.all() else row_set.only(supports[row_set.support])


def settlements(row_set: RowSet, rows: Indices, widths: Array) -> Array:
    """The mm of those rows. `widths` has the width for each of them."""
    amounts = np.empty(len(rows))
    for start in range(0, len(rows), SETTLED_AT_A_TIME):
        block = slice(start, start + SETTLED_AT_A_TIME)
        cases = row_set.cases(rows[block], widths[block])
        amounts[block] = Settlement(cases, cases.net_pressure).amount
    return amounts


def settlement_table(row_set: RowSet, widths: Array) -> Array:
    """The mm of a building's rows: a line for each support, and a column for each loading."""
    amounts = settlements(row_set, np.arange(len(row_set.support)), widths[row_set.support])
    return amounts.reshape(len(np.unique(row_set.support)), -1)
