"""The combinations of partial factors, and every way for the actions to help or harm."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from soilcap.cases.case import Case, Load
from soilcap.cases.case_set import CaseSet
from soilcap.cases.design_keys import PartialFactors
from soilcap.core.arrays import ZERO, Array, anywhere, array, where
from soilcap.core.errors import require
from soilcap.core.units import per_strip
from soilcap.mechanics.footing import Forces, resultant
from soilcap.mechanics.limit_states import Combination

MOST_SWITCHES = 12
PERMANENT = Combination("permanent", variable=0, is_global=True)  # those actions alone, unfactored
CHARACTERISTIC = Combination("characteristic", is_global=True)
MOST_ARRANGEMENTS = 2**15
SETTLED_AT_A_TIME = 2000  # cases, since each is summed at some hundreds of depths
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
        values = {
            key[3:]: value
            for key, value in vars(given).items()
            if key.partition("_")[0] in sets.split()
        }
        found.append(Combination(name, **values, on_effects=analysis.approach == "da2*"))
    return found


class Part(NamedTuple):
    """A part of an action that takes one factor."""

    name: str
    number: int  # of its action, from 1; 0 for the footing's weight
    load: Load
    forces: Forces
    switch: object  # parts with one switch are favourable together
    which: str = ""  # where its action has two parts

    def factor(self, k: Combination, share: Array) -> Array:
        """`share` is 0 where it is favourable; else 1, or ψ0 where another action leads."""
        if self.load.kind == "permanent":
            return where(share > 0, k.permanent, k.favourable)
        return array(share * (k.variable if self.load.kind == "variable" else 1))


def _parts(cases: CaseSet) -> Iterator[Part]:
    """A horizontal force, with any moment given beside it, is factored apart from the vertical.

    Central vertical loads of one kind and sign share a switch: only their least and greatest sum
    can govern. The kinds differ, since approach 2* factors the effect and not the resistance.
    """
    if cases.case.footing.unit_weight is not None:
        yield Part("footing", 0, Load.model_construct(), Forces(cases.weight), ("permanent", False))
    for n, (name, load, whole) in enumerate(cases.actions, 1):
        if load.kind == "design":
            yield Part(name, n, load, whole, None)
            continue
        pushes, given = whole.horizontal > 0, (load.moment_b, load.moment_l)
        moments = (where(pushes, 0.0 if m is None else m, 0.0) for m in given)
        sideways = Forces(ZERO, whole.horizontal_b, whole.horizontal_l, *moments)
        down = resultant([(1.0, whole), (-1.0, sideways)])
        presses, lifts = anywhere(down.vertical > 0), anywhere(down.vertical < 0)
        which = ", vertical" * anywhere(pushes)
        if anywhere((down.moment_b != 0) | (down.moment_l != 0)) or (presses and lifts):
            yield Part(name, n, load, down, n, which)
        elif presses or lifts:
            yield Part(name, n, load, down, (load.kind, lifts), which)
        if anywhere(pushes):
            yield Part(name, n, load, sideways, -n, ", horizontal")


def _arrangements(parts: Sequence[Part]) -> Array:
    """Each part's share: parts × arrangements × 1. The first has all parts unfavourable."""
    switches = sorted(
        dict.fromkeys(x.switch for x in parts if x.switch), key=lambda x: x != ("permanent", False)
    )
    # Each variable action with a ψ0 leads in turn, and each design load acts alone.
    turns = [x.number for x in parts if x.load.kind == "design" or x.load.accompanying < 1]
    turns = list(dict.fromkeys(turns)) or [0]
    own = sum(isinstance(x, int) for x in switches)
    text = f"has over {MOST_SWITCHES} horizontal or eccentric actions to combine. Merge some"
    require(own <= MOST_SWITCHES, (), text)
    text = f"has over {MOST_ARRANGEMENTS:,} arrangements of its loads. Merge some"
    require(len(turns) * 2 ** len(switches) <= MOST_ARRANGEMENTS, (), text)
    *on, leading = np.array(list(product(*[(1.0, 0.0)] * len(switches), turns))).T
    shares = [
        (on[switches.index(x.switch)] if x.switch else 1)
        * np.where(leading == x.number, 1, x.load.accompanying * bool(x.switch))
        for x in parts
    ]
    return np.reshape(shares, (len(parts), len(leading), 1))


class Design:
    """A set of cases, with its actions ready to be combined."""

    def __init__(self, cases: CaseSet) -> None:
        self.cases, self.base, self.ground = cases, cases.base, cases.ground
        self.analysis, self.combinations = cases.case.analysis, _combinations(cases.case)
        text = "is fs, and design loads are factored already. Choose da1, da2, da2* or da3"
        factored_twice = cases.case.is_factored and self.analysis.approach == "fs"
        require(not factored_twice, (), f"the approach {text}")
        self.parts = list(_parts(cases))
        self.arrangements = _arrangements(self.parts)
        self.uplift = self.ground.pore_pressure(self.base.depth) * self.base.area
        self.permanent = resultant(
            [(1.0, x.forces) for x in self.parts if x.load.kind == "permanent"]
        )

    @property
    def at_a_time(self) -> int:
        """How many cases to judge together, so that their arrangements fit in memory."""
        cases = 300_000 // self.arrangements.shape[1]
        return int(min(cases, SETTLED_AT_A_TIME) if anywhere(self.cases.stiff) else cases)

    def factored(self, k: Combination, shares: Array) -> Forces:
        return resultant(
            [(x.factor(k, s), x.forces) for x, s in zip(self.parts, shares, strict=True)]
        )

    def acting(self, k: Combination, shares: Array) -> Forces:
        """The forces under which the resistance is found."""
        return self.factored(CHARACTERISTIC if k.on_effects else k, shares)

    def per(self, dimension: str) -> str:
        return per_strip(self.base.shape, dimension)


def action_symbol(force: str, part: Part) -> str:
    return f"{force}_{part.number}" if part.number else "G"
