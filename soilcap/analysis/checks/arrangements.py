"""The combinations of partial factors, and every way for the actions to help or harm."""

from itertools import product
from typing import NamedTuple

import numpy as np

from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.cases.design_keys import PartialFactors
from soilcap.core.arrays import Array, anywhere, array, where
from soilcap.core.errors import require
from soilcap.mechanics.footing import Forces, resultant
from soilcap.mechanics.limit_states import Combination

MOST_SWITCHES = 12
PERMANENT = Combination("permanent", variable=0, is_global=True)  # those actions alone, unfactored
# Each approach's combinations, as their sets of factors on actions, materials and resistances.
_SETS = {
    "da1": {"DA1-1": "a1 m1 r1", "DA1-2": "a2 m2 r1"},
    "da2": {"DA2": "a1 m1 r2"},
    "da2*": {"DA2*": "a1 m1 r2"},
    "da3": {"DA3": "a1 m2 r3"},
}


def _combinations(case: Case) -> list[Combination]:
    analysis, given = case.analysis, case.partial_factors or PartialFactors.model_construct()
    if analysis.approach == "fs":
        bearing, sliding = analysis.factor_of_safety, analysis.sliding_safety
        return [Combination("fs", bearing=bearing, sliding=sliding, is_global=True)]
    found = []
    for name, sets in _SETS[analysis.approach].items():
        values = {key[3:]: value for key, value in vars(given).items() if key[:2] in sets}
        found.append(Combination(name, **values, on_effects=analysis.approach == "da2*"))
    return found


class Part(NamedTuple):
    """A part of an action that takes one factor."""

    name: str
    variable: bool
    forces: Forces
    switch: int  # parts with one switch are favourable together

    def factor(self, k: Combination, harmful: Array) -> Array:
        high, low = (k.variable, 0.0) if self.variable else (k.permanent, k.favourable)
        return where(harmful[self.switch] > 0, high, low)


def _parts(cases: CaseSet) -> list[Part]:
    """A horizontal force, with any moment given beside it, is factored apart from the vertical.

    Central vertical loads of one kind share a switch: only their least and greatest sum can
    govern. The kinds differ, since approach 2* factors the effect and not the resistance.
    """
    weighed = cases.case.footing.unit_weight is not None
    found = [Part("footing", False, Forces(cases.weight), 0)] if weighed else []
    switches, central = 0, {"permanent": 0}
    for name, load, whole in cases.actions:
        pushes = whole.horizontal > 0
        moments = (
            where(pushes, 0.0 if m is None else m, 0.0) for m in (load.moment_b, load.moment_l)
        )
        sideways = Forces(array(0.0), whole.horizontal_b, whole.horizontal_l, *moments)
        down = resultant([(1.0, whole), (-1.0, sideways)])
        turns = anywhere((down.moment_b != 0) | (down.moment_l != 0))
        if turns or anywhere(down.vertical > 0):
            switches += turns or load.kind not in central
            switch = switches if turns else central.setdefault(load.kind, switches)
            found.append(Part(name, load.kind == "variable", down, switch))
        if anywhere(pushes):
            switches += 1
            found.append(Part(f"{name}, horizontal", load.kind == "variable", sideways, switches))
    text = f"has over {MOST_SWITCHES} horizontal or eccentric actions to combine. Merge some"
    require(switches <= MOST_SWITCHES + len(central) - 1, (), text)
    return found


class Design:
    """A set of cases, with its actions ready to be combined."""

    def __init__(self, cases: CaseSet) -> None:
        self.cases, self.base, self.ground = cases, cases.base, cases.ground
        self.analysis, self.combinations = cases.case.analysis, _combinations(cases.case)
        self.parts = _parts(cases)
        count = 1 + max((part.switch for part in self.parts), default=0)
        # Switches × arrangements × 1, with 1 for unfavourable. The first has all unfavourable.
        self.arrangements = np.array(list(product((1.0, 0.0), repeat=count))).T[:, :, None]
        self.uplift = self.ground.pore_pressure(self.base.depth) * self.base.area
        self.permanent = resultant([(1.0, x.forces) for x in self.parts if not x.variable])

    def factored(self, k: Combination, harmful: Array) -> Forces:
        return resultant([(part.factor(k, harmful), part.forces) for part in self.parts])

    def acting(self, k: Combination, harmful: Array) -> Forces:
        """The forces under which the resistance is found."""
        return self.factored(PERMANENT._replace(variable=1) if k.on_effects else k, harmful)
