"""The settlement that counts for a set of cases. Every command, chart and export asks here."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from soilcap.analysis.layer_notes import named
from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import strength_rules
from soilcap.cases.stiffness_sets import half_sets
from soilcap.core.arrays import NEVER, Array, Mask, any_of, anywhere, array, where
from soilcap.core.notes import Note
from soilcap.core.working import Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.capacity import pressures, solve
from soilcap.mechanics.ground import SNAP
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import standing
from soilcap.mechanics.settlement import SINGLE
from soilcap.mechanics.settlement.allowed import HIGHEST, allowed_net
from soilcap.mechanics.settlement.column import CUT, FAR, Column, Compressible, Loading
from soilcap.mechanics.settlement.counted import Counted
from soilcap.mechanics.settlement.missing import (
    WEIGHTLESS,
    is_endless,
    is_needed,
    lacks_any,
)
from soilcap.mechanics.settlement.mixed import SETTLEMENT_METHODS
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC

STIFFNESSES = "constrained_modulus, mv, compression_index, youngs_modulus, cone_resistance or spt_n"
NO_SETTLEMENT = f"settlement is not checked; {STIFFNESSES} would add it"


class Settlement:
    """Under one net pressure. `asked_for` names the methods that lead, in place of the case's."""

    def __init__(self, cases: CaseSet, net: Array, asked_for: Sequence[str] = ()) -> None:
        self.cases = cases
        self.column = cases.column(asked_for)
        self.loading = Loading(self.column, net)
        self.counted = Counted(self.loading, Working(record=False))
        self.amount = self.counted.settlement  # mm; it means nothing where there is an obstacle

    @cached_property
    def has_data(self) -> Mask:
        """Where some layer with a stiffness lies high enough to matter."""
        column, base = self.column, self.cases.base
        felt = self.loading.fading_depth(FAR)
        depth = np.minimum(np.maximum(felt, base.loaded_depth), column.rigid)
        return any_of(
            self.cases.problem.under_base(layer) & (layer.top <= base.depth + depth + SNAP)
            for given, layer in zip(self.cases.case.layers, self.cases.ground.layers, strict=True)
            if given.has_stiffness
        )

    @cached_property
    def _without_stiffness(self) -> list[tuple[Compressible, Mask]]:
        """Each such layer, and where the settlement cannot do without it."""
        layers = [layer for layer in self.column.layers if lacks_any(layer)]
        if not layers:
            return []
        depth = self.loading.fading_depth(CUT)
        return [(layer, is_needed(self.column, layer, depth)) for layer in layers]

    def _obstacles(self) -> Iterator[tuple[Mask, str]]:
        column = self.column
        yield from half_sets(self.cases, column.asked_for)
        for layer, needed in self._without_stiffness:
            cure = "Give it, or rigid_depth if that layer is rock"
            yield needed, f'"{layer.name}" {lacks_any(layer)}. {cure}'
        yield is_endless(column), f"it {WEIGHTLESS}"
        if column.asked_for:
            served = any_of(
                layer.bottom > column.base.depth + SNAP
                for layer in column.layers
                if any(not SETTLEMENT_METHODS[name].lacks(layer) for name in column.asked_for)
            )
            method = SETTLEMENT_METHODS[column.asked_for[0]]
            text = f"{method.id} is asked for, but no layer under the base has what it needs"
            yield ~served, f"{text} ({method.range})"

    @cached_property
    def obstacles(self) -> list[tuple[Mask, str]]:
        """Where there is no settlement, and why."""
        return [(mask, text) for mask, text in self._obstacles() if anywhere(mask)]

    def omissions(self) -> list[Note]:
        """What the amount leaves out."""
        w, column, counted = Working(record=False), self.column, self.counted
        depth = counted.left_out.depth
        deeper = [
            (layer.name, column.reaches(layer, depth) & ~needed)
            for layer, needed in self._without_stiffness
        ]
        for rows, names in named(deeper):
            text = f"the settlement of {names}, below the cut, is not checked: give a stiffness"
            w.note("settlement-below", rows, text, "omission")

        only_immediate = [
            (layer.name, layer.has_undrained_modulus & is_needed(column, layer, depth))
            for layer in column.layers
            if OEDOMETRIC.lacks(layer)
        ]
        for rows, names in named(only_immediate):
            text = (
                f"the consolidation of {names} is not checked: E with ν = 0.5 gives only the "
                "immediate settlement; constrained_modulus, mv or compression_index would add it"
            )
            w.note("no-consolidation", rows, text, "omission")

        unfinished = [
            (column.layers[index].name, still & layers.get(index, NEVER))
            for treatment, layers in counted.taken.items()
            for index, still in counted.treated(treatment).unfinished.items()
        ]
        for rows, names in named(unfinished):
            text = f"the consolidation of {names} after the years given is not checked"
            w.note("later-consolidation", rows, text, "omission")

        creeping = [
            (layer.name, column.reaches(layer, self.loading.limit_depth))
            for layer in column.layers
            if layer.secondary_compression_index is not None and column.years is None
        ]
        for rows, names in named(creeping):
            text = f"the secondary compression of {names} is not checked; years would add it"
            w.note("no-secondary", rows, text, "omission")
        return w.notes

    def remarks(self) -> list[Note]:
        """On how the amount was found."""
        w, column, counted = Working(record=False), self.column, self.counted
        for treatment in counted.taken:
            notes = counted.treated(treatment).working.notes
            # What a method says of time is among the omissions of the whole.
            kept = (note for note in notes if note.code not in ("unfinished", "no-years"))
            w.adopt(kept, counted.uses(treatment))

        rivals = [
            (layer.name, column.reaches(layer, self.loading.far_depth))
            for layer in column.layers
            if column.asked_for and sum(not x.lacks(layer) for x in SINGLE.values()) > 1
            if not anywhere(layer.has_undrained_modulus)
        ]
        for rows, names in named(rivals):
            text = f"only {' and '.join(column.asked_for)} leads, as asked"
            w.note("one-leader", rows, f"{text}; another stiffness of {names} may give more")

        buried = counted.treatments.buried_blows
        used, unused = [], []
        for index, is_buried in buried.serves.items():
            layer = column.layers[index]
            counts = is_buried & column.reaches(layer, self.loading.far_depth)
            takes = counted.taken.get(buried, {}).get(index, NEVER)
            used.append((layer.name, counts & takes))
            unused.append((layer.name, counts & ~takes))
        for rows, names in named(used):
            text = f"below other soil, the blow counts of {names} are taken as E = 1000 N60 kPa"
            w.note("buried-blows", rows, f"{text}, with ν = 0.3")
        for rows, names in named(unused):
            text = f"below other soil, the blow counts of {names} give way to its other stiffness"
            w.note("unused-blows", rows, text)

        text = "the load is no more than the overburden; heave is not computed"
        w.note("unloaded", self.loading.net <= 0, text)
        text = "it includes what the new fill or surcharge causes, which no footing can lessen"
        w.note("new-load", column.has_new_load, text)
        text = "the surcharge is taken as long in place; give one yet to come as new_surcharge"
        w.note("old-surcharge", self.cases.ground.surcharge > 0, text)
        return w.notes


def net_for(
    settlement: Array, cases: CaseSet, most: Array = HIGHEST, asked_for: Sequence[str] = ()
) -> Array:
    """The net pressure that gives that settlement; infinite if it is above `most`."""

    def settles(loading: Loading) -> Array:
        return Counted(loading).settlement

    return allowed_net(settles, cases.column(asked_for), settlement, most)


def gross_of(net: Array, column: Column) -> Array:
    """A total gross pressure, without the rounding that is left where it is 0."""
    gross = net + column.overburden
    return where(gross > 1e-9, gross, 0.0)


def has_strength(cases: CaseSet) -> bool:
    return cases.case.has_strength and not any(anywhere(x.broken) for x in strength_rules(cases))


def warn_if_overloaded(cases: CaseSet, w: Working) -> None:
    if not has_strength(cases):
        return
    analysis = cases.case.analysis
    method = METHODS[analysis.design_method]
    problem, _ = standing(cases.problem, cases.problem.forces, NEVER)
    text = "the pressure exceeds the admissible one, so every method understates the settlement"
    for drainage, rows in cases.drainages.items():
        run = Run(problem, drainage)
        solution = solve(method, run)
        allowed = pressures(method, run, solution, array(analysis.factor_of_safety)).admissible
        if allowed is not None:
            exceeded = rows & ~solution.skipped & (run.applied > allowed)
            w.warn("overloaded", exceeded & (cases.net_pressure > 0), text)
