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
from soilcap.mechanics.settlement.consolidation import (
    END_OF_PRIMARY,
    Consolidating,
    draining_together,
    time_scale,
)
from soilcap.mechanics.settlement.left_out import BELOW_CUT, RELOADING, LeftOut
from soilcap.mechanics.settlement.lesser_loads import most_under_lesser_loads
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

        # By layer and part, the share of what is added that has settled at the time asked for.
        self.progress: dict[tuple[int, str], Array] = {}
        self.unfinished: Layers = {}
        self.path_matters = NEVER  # where a shorter drainage path might give more
        years = treatment.loading.column.years
        for group in self.consolidating() if years is not None else ():
            reached = group.after(years)
            share = quotient(reached - group.summed_after(years), group.added, 1.0)
            for index in group.layers:
                self.progress[index, group.part] = share
                unfinished = reached < 0.95 * group.final
                self.unfinished[index] = self.unfinished.get(index, NEVER) | unfinished
            slow = reached < 0.999 * group.final
            self.path_matters = self.path_matters | slow | self._creep_may_fall(group, years)

    def _creep_may_fall(self, group: Consolidating, years: Array) -> Mask:
        """In a lone layer, Cα h log(t/tp) grows with h as long as t is over e² tp."""
        layers = self.treatment.loading.column.layers
        if all(layers[index].secondary_compression_index is None for index in group.layers):
            return NEVER
        early = years < np.e**2 * END_OF_PRIMARY * group.summed_scale
        return (group.summed > 0) & (early | (len(group.layers) > 1))

    def consolidating(self) -> Iterator[Consolidating]:
        """For each group of layers: its sum with the part below the cut, and its reloading."""
        if self.treatment.method is not OEDOMETRIC:
            return
        loading, column = self.treatment.loading, self.treatment.loading.column
        for group in draining_together(column):
            layers = [index for index in group if index in self.added]
            summed = ZERO
            for _, layer, part in loading.slices(layers):
                summed = summed + 1000 * part.integral(strain(layer, part))
            for name, own, zone in (
                (BELOW_CUT, summed, self.left_out.below_cut),
                (RELOADING, ZERO, self.left_out.reloading),
            ):
                yield Consolidating(
                    layers,
                    part=name,
                    summed=own,
                    added=sum((self.added[index].get(name, ZERO) for index in layers), ZERO),
                    summed_scale=time_scale(column, group, loading.limit_depth),
                    whole_scale=time_scale(column, group, zone.bottom),
                )

    def parts(self, index: int) -> dict[str, Array]:
        parts = {OWN: self.own[index]} if index in self.own else {}
        for name, final in self.added[index].items():
            parts[name] = self.progress.get((index, name), 1.0) * final
        return parts


class UnderOneLoad:
    """For a set of cases. A layer without data adds nothing, so ask `missing` about those."""

    def __init__(self, loading: Loading, w: Working = SILENT) -> None:
        self.loading, self._notes = loading, w
        self.treatments = Treatments(loading)
        self.left_out = LeftOut(loading)
        self._treated: dict[Treatment, Treated] = {}

        turns = list(self._turns())
        totals = [sum((line.settlement for line in self._lines(turn)), ZERO) for turn in turns]
        self.total: Array = np.max(np.broadcast_arrays(loading.q * 0, *totals), axis=0)

        # Which layers each treatment takes in the turn that gives the most. The first wins a tie.
        self.taken: dict[Treatment, Layers] = {}
        decided = NEVER
        for turn, total in zip(turns, totals, strict=True):
            wins = (total >= self.total) & ~decided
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
        """They add up to the total."""
        return list(self._lines(self.taken))

    def uses(self, treatment: Treatment) -> Mask:
        return any_of(self.taken.get(treatment, {}).values())

    def consolidating(self) -> list[Consolidating]:
        """For one case: the groups of layers with a cv that settle, as the oedometer has them."""
        oedometer = max(self.treatments.oedometers, key=lambda way: bool(self.uses(way)))
        return [group for group in self.treated(oedometer).consolidating() if group.final > 0]


class Counted(UnderOneLoad):
    """The same, but never less than under a lesser load (see `lesser_loads`)."""

    def __init__(self, loading: Loading, w: Working = SILENT) -> None:
        super().__init__(loading, w)
        self.settlement = self.total  # mm
        path_matters = any_of(treated.path_matters for treated in self._treated.values())
        may_fall = path_matters & np.isinf(loading.column.rigid)
        if anywhere(may_fall):
            most = most_under_lesser_loads(lambda lesser: UnderOneLoad(lesser).total, loading)
            self.settlement = where(may_fall & (most > self.total * (1 + 1e-9)), most, self.total)
