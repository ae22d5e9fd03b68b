"""The settlement that counts. The rule is soilcap's own; docs/settlement.md gives its reasons.

Each method leads in turn, and the largest total counts. The leader takes every layer that it has
data for, and any other layer takes the first method that it has data for. To each layer's share
are added its immediate settlement, and what its method leaves out (see `left_out`).
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import NEVER, ZERO, Array, Mask, any_of, anywhere, quotient, where
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.settlement import SINGLE
from soilcap.mechanics.settlement.column import Loading
from soilcap.mechanics.settlement.consolidation import Consolidating, draining_together, time_scale
from soilcap.mechanics.settlement.left_out import LeftOut
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC, strain
from soilcap.mechanics.settlement.treatments import Layers, Treatment, Treatments, assign

OWN = "method"  # the part that is the method's own result


class Line(NamedTuple):
    """One part of one layer's settlement."""

    part: str
    treatment: Treatment
    layer: int  # its index
    settlement: Array  # mm; 0 in the cases where another treatment takes the layer


class Treated:
    """Every layer that a treatment serves, as if it took them all."""

    def __init__(self, treatment: Treatment, left_out: LeftOut, w: Working) -> None:
        self.treatment, self.left_out, self.working = treatment, left_out, w
        layers = [index for index, serves in treatment.serves.items() if anywhere(serves)]
        self.own = treatment.method.shares(treatment.loading, layers, w)
        self.added = {index: left_out.of(treatment, index, SILENT) for index in layers}

        # The share of each layer's added parts that has taken place at the time asked for.
        self.progress: dict[int, Array] = {}
        self.unfinished: Layers = {}
        years = treatment.loading.column.years
        for group in self.consolidating() if years is not None else ():
            reached = group.after(years)
            share = quotient(reached - group.summed_after(years), group.added, 1.0)
            self.progress |= dict.fromkeys(group.layers, share)
            self.unfinished |= dict.fromkeys(group.layers, reached < 0.95 * group.final)

    def consolidating(self) -> Iterator[Consolidating]:
        if self.treatment.method is not OEDOMETRIC:
            return
        loading, column = self.treatment.loading, self.treatment.loading.column
        for group in draining_together(column):
            layers = [index for index in group if index in self.added]
            summed = added = ZERO
            for _, layer, part in loading.slices(layers):
                summed = summed + 1000 * part.integral(strain(layer, part))
            for index in layers:
                added = added + sum(self.added[index].values())
            yield Consolidating(
                layers,
                summed,
                added,
                summed_scale=time_scale(column, group, loading.limit_depth),
                whole_scale=time_scale(column, group, self.left_out.depth),
            )

    def parts(self, index: int) -> dict[str, Array]:
        progress = self.progress.get(index, 1.0)
        parts = {OWN: self.own[index]} if index in self.own else {}
        return parts | {name: progress * final for name, final in self.added[index].items()}


class Counted:
    """For a set of cases. A layer without data adds nothing, so ask `missing` about those."""

    def __init__(self, loading: Loading, w: Working = SILENT) -> None:
        self.loading, self._notes = loading, w
        self.treatments = Treatments(loading)
        self.left_out = LeftOut(loading)
        self._treated: dict[Treatment, Treated] = {}

        turns = list(self._turns())
        totals = [sum((line.settlement for line in self._lines(turn)), ZERO) for turn in turns]
        self.settlement: Array = np.max(np.broadcast_arrays(loading.q * 0, *totals), axis=0)

        # Which layers each treatment takes in the turn that gives the most. The first wins a tie.
        self.taken: dict[Treatment, Layers] = {}
        decided = NEVER
        for turn, total in zip(turns, totals, strict=True):
            wins = (total >= self.settlement) & ~decided
            decided = decided | wins
            for treatment, layers in turn.items() if anywhere(wins) else ():
                taken = self.taken.setdefault(treatment, {})
                for index, takes in layers.items():
                    taken[index] = taken.get(index, NEVER) | (takes & wins)

    def _turns(self) -> Iterator[dict[Treatment, Layers]]:
        treatments = self.treatments
        immediate = assign([treatments.immediate])
        for leader in self.loading.column.asked_for or SINGLE:
            for oedometer in treatments.oedometers:
                yield assign(treatments.order(leader, oedometer)) | immediate

    def treated(self, treatment: Treatment) -> Treated:
        if treatment not in self._treated:
            self._treated[treatment] = Treated(treatment, self.left_out, self._notes.fresh())
        return self._treated[treatment]

    def _lines(self, turn: dict[Treatment, Layers]) -> Iterator[Line]:
        for treatment, layers in turn.items():
            for index, takes in layers.items():
                for part, settlement in self.treated(treatment).parts(index).items():
                    yield Line(part, treatment, index, where(takes, settlement, 0.0))

    @property
    def lines(self) -> list[Line]:
        """They add up to the settlement."""
        return list(self._lines(self.taken))

    def uses(self, treatment: Treatment) -> Mask:
        return any_of(self.taken.get(treatment, {}).values())

    def consolidating(self) -> list[Consolidating]:
        """For one case: the groups of layers with a cv that settle, as the oedometer has them."""
        oedometer = max(self.treatments.oedometers, key=lambda way: bool(self.uses(way)))
        return [group for group in self.treated(oedometer).consolidating() if group.final > 0]
