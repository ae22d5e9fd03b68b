"""Equilibrium: what the actions do to move the footing, against what they do to hold it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from soilcap.analysis.checks.arrangements import Part
from soilcap.analysis.checks.spec import Outcome
from soilcap.core.arrays import ZERO, Array, anywhere
from soilcap.core.utilisation import utilisation
from soilcap.core.working import Working
from soilcap.mechanics.limit_states import Combination


class Term(NamedTuple):
    part: Part
    share: Array
    moving: Array  # negative where it holds
    formula: str  # of its size; empty where that is simply given
    what: str


def balance(
    k: Combination,
    water: tuple[str, Array],
    terms: Iterable[Term],
    letter: str,
    unit: str,
    w: Working,
) -> Outcome:
    """Each term takes the factor of the side that it is on. A variable action never holds."""
    sums, written = [water[1], ZERO], [[water[0]] * anywhere(water[1] > 0), []]
    for part, share, moving, formula, what in terms:
        factors = {"permanent": (k.permanent, k.favourable), "variable": (k.variable * share, 0)}
        for side, factor in enumerate(factors.get(part.load.kind, (share, share))):
            size = np.maximum((1 - 2 * side) * moving, 0)
            sums[side] = sums[side] + factor * size
            if w.record and factor * size:
                symbol = f"{letter}_{'AB'[side]}{len(written[side]) + 1}"
                w.step(symbol, formula, size, unit, f"{part.name}{what}")
                written[side].append(f"{float(factor):g}*{symbol}")
    for side, (suffix, meaning) in enumerate((("dst", "destabilising"), ("stb", "stabilising"))):
        w.step(f"{letter}_{suffix}", " + ".join(written[side]), sums[side], unit, meaning)
    used = utilisation(sums[0], sums[1])
    w.step(
        "U", w.pick(sums[1] > 1e-100, f"{letter}_dst/{letter}_stb", ""), used, meaning="utilisation"
    )
    return Outcome(used, sums[0], sums[1])
