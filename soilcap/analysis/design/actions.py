"""The combinations of partial factors, and every way for the actions to help or harm."""

from itertools import product
from typing import NamedTuple

import numpy as np

from soilcap.analysis.problem import footing_weight, forces_of
from soilcap.compute.arrays import Array, anywhere, array, where
from soilcap.compute.design import Combination
from soilcap.compute.footing import Base, Forces, resultant
from soilcap.errors import require
from soilcap.model.case import Case
from soilcap.model.design import PartialFactors

MOST_SWITCHES = 12
# Each approach's combinations, as their sets of factors on actions, materials and resistances.
_SETS = {
    "da1": {"DA1-1": "a1 m1 r1", "DA1-2": "a2 m2 r1"},
    "da2": {"DA2": "a1 m1 r2"},
    "da2*": {"DA2*": "a1 m1 r2"},
    "da3": {"DA3": "a1 m2 r3"},
}


def combinations(case: Case) -> list[Combination]:
    analysis, given = case.analysis, case.partial_factors or PartialFactors.model_construct()
    if analysis.approach == "fs":
        return [
            Combination("fs", 1, 1, 1, 1, 1, 1, analysis.factor_of_safety, analysis.sliding_safety)
        ]
    found = []
    for name, sets in _SETS[analysis.approach].items():
        values = {key[3:]: value for key, value in vars(given).items() if key[:2] in sets}
        found.append(Combination(name, **values))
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


def parts_of(case: Case, base: Base) -> list[Part]:
    """A horizontal force, with any moment given beside it, is factored apart from the vertical.

    Central vertical loads of one kind share a switch: only their least and greatest sum can
    govern. The kinds differ, since approach 2* factors the effect and not the resistance.
    """
    found = (
        [Part("footing", False, Forces(footing_weight(case, base)), 0)]
        if case.footing.unit_weight is not None
        else []
    )
    switches, central = 0, {"permanent": 0}
    for index, load in enumerate(case.load):
        name, whole = load.name or f"load {index + 1}", forces_of(load, base)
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
    require(
        switches <= MOST_SWITCHES + len(central) - 1,
        (),
        f"has over {MOST_SWITCHES} horizontal or eccentric actions to combine. Merge some",
    )
    return found


def arrangements(parts: list[Part]) -> Array:
    """Switches × arrangements × 1, with 1 for unfavourable. The first has all unfavourable."""
    count = 1 + max((part.switch for part in parts), default=0)
    return np.array(list(product((1.0, 0.0), repeat=count))).T[:, :, None]


def combined(parts: list[Part], k: Combination, harmful: Array) -> Forces:
    return resultant([(part.factor(k, harmful), part.forces) for part in parts])
