"""The values that a stratum's own tests give: blow counts, vanes and the laboratory."""

import math
from typing import NamedTuple

import numpy as np

from soilcap.analysis.ground import laboratory, spt, values
from soilcap.analysis.ground.descriptions import MADE_GROUND, PEAT, ROCKS
from soilcap.analysis.ground.laboratory import Measured
from soilcap.analysis.ground.spt import BlowCounts
from soilcap.analysis.ground.strata import Interval, intervals_of
from soilcap.analysis.ground.values import MOST_OVER_WEAKEST, least
from soilcap.cases.site import Hole
from soilcap.core.arrays import Array, array
from soilcap.core.notes import Note
from soilcap.mechanics import correlations
from soilcap.results.ground import Value

Values = dict[str, Value]  # under a case file's keys

_ASSUMED_WEIGHTS = {PEAT: values.PEAT_WEIGHT, MADE_GROUND: values.MADE_GROUND_WEIGHT}
_REACH_OF_A_SAMPLE = 1.0  # m above and below it, within which it outranks a blow count
REACH_OF_TESTS = 1.5  # m beyond a stratum's first and last test, for which those still stand
_STRONG_BLOWS = 34  # a refusal is believed where the log allows this many


class Tested(NamedTuple):
    """A stratum in its hole, with all that its own tests say."""

    hole: Hole
    interval: Interval
    unit_weight: Value
    stress_on_top: float  # total, in kPa
    blows: BlowCounts  # those that can be believed
    # For a clay, the strength and the stiffness; for a sand, N60. Either may be lacking.
    values: Values

    def effective_stress(self, depth: Array | float) -> Array:
        """σ′ at depths within it."""
        below_top = array(depth) - self.interval.top
        total = self.stress_on_top + self.unit_weight.number * below_top
        return values.effective_stress(self.hole, array(depth), total)

    @property
    def has_no_blows(self) -> bool:
        """Whether a sampler sank into it."""
        return bool(
            (self.interval.blows.n60 == 0).any() or (self.interval.partial_blows.n60 == 0).any()
        )


def tested_strata(hole: Hole, notes: list[Note]) -> list[Tested]:
    """Each interval of a hole's log. Doubts are added to `notes`."""
    strata = []
    stress = 0.0
    for interval in intervals_of(hole, notes):
        weight = laboratory.measured(hole, interval, "unit_weight")
        assumed = Value(_ASSUMED_WEIGHTS.get(interval.kind, values.SOIL_WEIGHT), "assumed")
        unit_weight = weight.value if weight else assumed
        stratum = Tested(hole, interval, unit_weight, stress, spt.NONE, values={})
        if interval.kind not in values.WITHOUT_VALUES:
            stratum = stratum._replace(blows=_credible(interval, notes))
            found = _of_sand(stratum) if interval.is_coarse else _of_clay(stratum, notes)
            stratum = stratum._replace(values=found)
        strata.append(stratum)
        stress += unit_weight.number * (interval.base - interval.top)
    return strata


def _credible(interval: Interval, notes: list[Note]) -> BlowCounts:
    """Its tests, capped by the weakest among them and by the words of the log."""
    tests = interval.blows
    if not len(tests.depth):
        return tests
    consistency = interval.consistency
    most_blows = _most_blows(interval)

    if tests.refusal.all() and interval.kind not in ROCKS:
        is_strong = consistency.weakest.most_blows >= _STRONG_BLOWS if consistency else False
        if not is_strong and (consistency or len(tests.depth) == 1):
            doubt = "has only refusals, which a cobble may cause, so they are not used"
            notes.append(interval.note("only-refusals", doubt))
            return spt.NONE
        notes.append(interval.note("only-refusals", "has only refusals, which a cobble may cause"))
        most_blows = min(most_blows, consistency.most_blows if consistency else math.inf)
    elif consistency and most_blows < tests.n60.min():
        doubt = f"is logged as {consistency.weakest.word}, so N60 is cut to {most_blows:g}"
        notes.append(interval.note("logged-weak", doubt))

    if interval.kind in ROCKS:
        notes.append(
            interval.note("rock-as-soil", "is rock, and is taken as soil by its blow counts")
        )
    return tests.capped(min(MOST_OVER_WEAKEST * tests.n60.min(), most_blows))


def _most_blows(interval: Interval) -> float:
    """The words cap weak ground; and any that changes, unless the tests reach both of its ends."""
    consistency = interval.consistency
    if consistency is None or interval.kind in ROCKS:
        return math.inf
    depths = interval.blows.middle
    untested = max(depths.min() - interval.top, interval.base - depths.max())
    if consistency.is_range and untested > REACH_OF_TESTS:
        return consistency.weakest.most_blows
    return consistency.most_blows if consistency.weakest.is_weak else math.inf


def _of_sand(stratum: Tested) -> Values:
    if not len(stratum.blows.depth) or stratum.has_no_blows:
        return {}
    return spt.sand_values(stratum.blows, stratum.effective_stress(stratum.blows.depth))


def _of_clay(stratum: Tested, notes: list[Note]) -> Values:
    """A sample stands for the ground around it, and the blow counts for the rest."""
    hole, interval = stratum.hole, stratum.interval
    measured = {
        "undrained_strength": laboratory.measured(hole, interval, "undrained_strength"),
        "constrained_modulus": laboratory.measured_modulus(
            hole, interval, lambda depth: float(stratum.effective_stress(depth))
        ),
    }
    found: Values = {}
    for key, of_samples in measured.items():
        candidates = [of_samples.value] if of_samples else []
        blows = _away_from(of_samples, stratum.blows)
        if len(blows.depth) and not stratum.has_no_blows:
            candidates.append(spt.clay_values(blows)[key])
        if candidates:
            found[key] = least(candidates)

    consistency = interval.consistency
    if consistency and consistency.weakest.is_weak and "undrained_strength" in found:
        most = float(correlations.strength_from_blows(array(consistency.most_blows)))
        if found["undrained_strength"].number > most * (1 + 1e-9):
            origin = f'the most for "{consistency.weakest.word}", though more was measured'
            found["undrained_strength"] = Value(round(most, 1), origin)
            notes.append(interval.note("measured-strong", "measures stronger than it is logged"))
    return found


def _away_from(of_samples: Measured | None, blows: BlowCounts) -> BlowCounts:
    if of_samples is None:
        return blows
    distance = abs(blows.middle[:, np.newaxis] - np.array(of_samples.depths)).min(axis=1)
    return blows.only(distance > _REACH_OF_A_SAMPLE)
