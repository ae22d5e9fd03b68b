"""Settlement under all the actions, unfactored, as a mean pressure on the whole base."""

from collections.abc import Iterator
from functools import cached_property
from typing import Self

import numpy as np

from soilcap.analysis.checks.arrangements import CHARACTERISTIC, Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.analysis.settlement import NO_STIFFNESS, Settlements, settlement_working
from soilcap.core.arrays import Array, array, where
from soilcap.core.notes import Note
from soilcap.core.utilisation import utilisation
from soilcap.core.working import SILENT, Derivation, Working


class Settlement(Verification):
    name, dimension, summed, arranged = "settlement", "settlement", False, False

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        stiff, factored = design.cases.stiff, design.cases.case.is_factored
        w.note(
            "no-settlement",
            ~stiff,
            f"settlement is not checked; {NO_STIFFNESS} would add it",
            "omission",
        )
        w.warn(
            "settlement-factored",
            stiff & factored,
            "settlement is not checked: it needs unfactored loads",
        )
        yield cls(design, CHARACTERISTIC, rows=stiff & (not factored))

    @cached_property
    def _found(self) -> Settlements:
        return Settlements(self.design.cases, self.design.cases.net_pressure, Working(record=False))

    def compute(self, shares: Array, w: Working) -> Outcome:
        found, allowed = self._found, array(self.design.analysis.allowed_settlement)
        if w is not SILENT:
            several = sum(~x.lacking * 1 for x in found.estimates) > 1
            for x, wins in found.winners():
                w.note("method", wins & several, f"by {x.method.id}, which gives the most")
                w.note("method", wins & ~several, f"by {x.method.id}")
                w.adopt(x.working.notes, wins)
            found.warn(w)
        # The usual cut would pass a footing over peat.
        hidden = where(found.hidden[0] > allowed, found.hidden[0], 0.0)
        w.warn(
            "soft-counts",
            hidden > 0,
            "that soft ground alone settles more than is allowed, so it is counted",
        )
        point = self.design.analysis.point
        w.note("point", point != "characteristic", f"under the {point}")
        meaning = w.pick(hidden, "with the soft ground below the sum", "settlement")
        most = w.given("s", np.maximum(found.most, 0) + hidden, "settlement", meaning)
        w.given("s_a", allowed, "settlement", "allowed")
        return Outcome(
            w.step("U", "s/s_a", utilisation(most, allowed), meaning="utilisation"), most, allowed
        )

    def refusals(self, found: Outcome) -> list[Note]:
        cure = "Give it, or rigid_depth if that layer is rock"
        return [
            Note("no-stiffness", f"the settlement cannot be found: {text}. {cure}", "refusal", mask)
            for mask, text in self._found.gaps()
        ]

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        return settlement_working(self.design.cases, next(self._found.winners())[0].method)
