"""Overturning about an edge of the base: EQU of EN 1997-1, 2.4.7.2."""

from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from soilcap.analysis.checks.arrangements import Design, action_symbol
from soilcap.analysis.checks.balance import Term, balance
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.cases.design_keys import PartialFactors
from soilcap.core.arrays import ZERO, Array
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.limit_states import Combination

_EDGES = ((1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0))


class Overturning(Verification):
    name, dimension, summed = "overturning", "moment", False

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        # Under a global factor the kern is the stricter limit.
        if design.analysis.approach != "fs":
            k = design.cases.case.partial_factors or PartialFactors.model_construct()
            yield cls(design, Combination("EQU", k.equ_permanent, k.equ_favourable, k.equ_variable))

    def _terms(
        self, edge: tuple[Any, Any], arm: Array, shares: Array, record: bool
    ) -> Iterator[Term]:
        """A force and a moment count apart, since they need not rise and fall together."""
        for part, share in zip(self.design.parts, shares, strict=True):
            moment = edge[0] * part.forces.moment_b + edge[1] * part.forces.moment_l
            load, own = part.load, ZERO
            if load.kind == "variable":  # a force within the base never tips it, wherever it stands
                shift = (
                    e if e is not None else 0 for e in (load.eccentricity_b, load.eccentricity_l)
                )
                own = part.forces.vertical * sum(x * e for x, e in zip(edge, shift, strict=True))
            formula = f"abs({action_symbol('V', part)})*a" if record and not own else ""
            yield Term(
                part, share, own - part.forces.vertical * arm, formula, ": its vertical force"
            )
            yield Term(part, share, moment - own, "", ": its moment")

    def _about(self, edge: tuple[Any, Any], arm: Array, shares: Array, w: Working) -> Outcome:
        w.given("a", arm, "length", "from the centre to the edge")
        terms = self._terms(edge, arm, shares, w.record)
        return balance(self.k, ("W*a", self.design.uplift * arm), terms, "M", self.unit, w)

    def compute(self, shares: Array, w: Working) -> Outcome:
        base = self.design.base
        edges: list[tuple[Any, Any]] = list(_EDGES[: 2 if base.shape == "strip" else 4])
        arms = [base.width / 2, base.width / 2, base.length / 2, base.length / 2][: len(edges)]
        if base.shape == "circle":  # which tips the way that the moments turn
            *_, along_b, along_l = self.design.factored(self.k, shares)
            way = np.arctan2(along_l, along_b)
            edges, arms = [*edges, (np.cos(way), np.sin(way))], [*arms, arms[0]]
        each = [
            self._about(edge, arm, shares, SILENT) for edge, arm in zip(edges, arms, strict=True)
        ]
        numbers: list[Any] = [x for outcome in each for x in outcome[:3]]
        found = np.array(np.broadcast_arrays(*numbers))
        found = found.reshape(len(each), 3, *found.shape[1:])
        worst = np.argmax(found[:, 0], axis=0)
        if w.record:
            return self._about(edges[int(worst)], arms[int(worst)], shares, w)
        return Outcome(*np.take_along_axis(found, np.asarray(worst)[None, None], axis=0)[0])

    def factors(self, shares: Array) -> dict[str, float]:
        k, kinds = self.k, {part.load.kind for part in self.design.parts}
        found = {
            "permanent": k.permanent,
            "permanent_favourable": k.favourable,
            "variable": k.variable,
        }
        return {
            key: float(x) for key, x in found.items() if key.removesuffix("_favourable") in kinds
        }
