"""The settlement that counts. The rule is soilcap's own; docs/settlement.md gives its reasons.

Each method leads in turn, and the largest total counts. The leader takes every layer that it has
data for, and any other layer takes the first method that it has data for. To each layer's share
are added its immediate settlement, and what its method leaves out (see `left_out`).
"""

from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import INFINITY, NEVER, ZERO, Array, Mask, any_of, anywhere, where
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.settlement.column import Column
from soilcap.mechanics.settlement.consolidation import Consolidating
from soilcap.mechanics.settlement.left_out import LeftOut
from soilcap.mechanics.settlement.lesser_loads import LesserLoads
from soilcap.mechanics.settlement.loading import Loading
from soilcap.mechanics.settlement.treated import Treated
from soilcap.mechanics.settlement.treatments import Assignment, Treatment, Treatments

_ROUNDING = 1e-9  # a lesser load that gives no more than this share above the total gives the same


class Line(NamedTuple):
    """One part of one layer's settlement."""

    part: str
    treatment: Treatment
    layer: int  # its index
    settlement: Array  # mm; 0 in the cases where another treatment takes the layer


class UnderOneLoad:
    """The largest total of the turns, in mm, for a set of cases.

    A layer without data adds nothing, so ask `missing` about those.
    """

    def __init__(self, loading: Loading, treatments: Treatments, working: Working = SILENT) -> None:
        self.loading = loading
        self.treatments = treatments
        self.left_out = LeftOut(loading)
        self._working = working
        self._treated: dict[Treatment, Treated] = {}

        self._turn_totals = [self._total_of(turn) for turn in treatments.turns]
        self.total: Array = reduce(np.maximum, self._turn_totals, 0 * loading.q)

    def treated(self, treatment: Treatment) -> Treated:
        """What that treatment gives under this load. Several turns may share it."""
        if treatment not in self._treated:
            self._treated[treatment] = Treated(treatment, self.left_out, self._working.fresh())
        return self._treated[treatment]

    def _total_of(self, turn: Assignment) -> Array:
        total = ZERO
        for treatment, layers in turn.items():
            layer_totals = self.treated(treatment).totals
            for index, takes in layers.items():
                total = total + where(takes, layer_totals[index], 0.0)
        return total

    @cached_property
    def taken(self) -> Assignment:
        """The layers that each treatment takes in the turn that counts. The first wins a tie."""
        taken: Assignment = {}
        decided = NEVER
        for turn, total in zip(self.treatments.turns, self._turn_totals, strict=True):
            wins = (total >= self.total) & ~decided
            decided = decided | wins
            if not anywhere(wins):
                continue
            for treatment, layers in turn.items():
                so_far = taken.setdefault(treatment, {})
                for index, takes in layers.items():
                    so_far[index] = so_far.get(index, NEVER) | (takes & wins)
        return taken

    @cached_property
    def lines(self) -> list[Line]:
        """Every part of every layer in the turn that counts. They add up to the total."""
        lines = []
        for treatment, layers in self.taken.items():
            for index, takes in layers.items():
                for part, settlement in self.treated(treatment).parts[index].items():
                    lines.append(Line(part, treatment, index, where(takes, settlement, 0.0)))
        return lines

    def uses(self, treatment: Treatment) -> Mask:
        """Where that treatment takes some layer in the turn that counts."""
        return any_of(self.taken.get(treatment, {}).values())

    def consolidating(self) -> list[Consolidating]:
        """For one case: the groups of layers with a cv that settle, as the oedometer has them."""
        oedometers = self.treatments.oedometers
        oedometer = next(filter(self.uses, oedometers), oedometers[0])
        return [group for group in self.treated(oedometer).consolidating() if group.final > 0]


class CountingRule:
    """All of the rule that does not depend on the load, kept for every load on one column."""

    def __init__(self, column: Column) -> None:
        self.column = column
        self.treatments = Treatments(column)

    @cached_property
    def lesser_loads(self) -> LesserLoads:
        """The settlements under lesser loads. Only clay that is still consolidating needs them."""
        return LesserLoads(self.column)

    def total(self, loading: Loading) -> Array:
        """The settlement in mm under that load, with no regard to lesser ones."""
        return UnderOneLoad(loading, self.treatments).total


class Counted(UnderOneLoad):
    """The same total, but never less than under a lesser load (see `lesser_loads`).

    A search asks only whether some settlement is exceeded, and gives that as `enough`. Lesser
    loads are not tried where the total already reaches it.
    """

    def __init__(
        self,
        loading: Loading,
        rule: CountingRule,
        working: Working = SILENT,
        enough: Array = INFINITY,
    ) -> None:
        super().__init__(loading, rule.treatments, working)
        self.settlement = self.total  # mm

        path_matters = any_of(treated.path_matters for treated in self._treated.values())
        may_fall = path_matters & np.isinf(loading.column.rigid) & (self.total < enough)
        if anywhere(may_fall):
            greatest = rule.lesser_loads.greatest(rule.total, loading.net, may_fall)
            if loading.neighbours:  # which deepen the sum, just as a heavier load does
                greatest = np.maximum(greatest, rule.total(loading.to_its_own_depths()))
            gives_more = may_fall & (greatest > self.total * (1 + _ROUNDING))
            self.settlement = where(gives_more, greatest, self.total)
