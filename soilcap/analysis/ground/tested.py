"""The values that a stratum's own tests give: blow counts, vanes and the laboratory."""

import math
from collections.abc import Iterator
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
_REACH_OF_TESTS = 1.5  # m beyond a stratum's first and last test, for which those still stand
_STRONG_BLOWS = 34  # refusals are believed where the log allows this many
_MOST_OVER_BLOWS = 3  # a sample's cu over Stroud's, which nine strata in ten stay below
_VERY_SOFT_STRENGTH = 20  # kPa, which a clay may have however few its blows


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

    @property
    def is_thinly_tested(self) -> bool:
        """Whether it is a soil whose tests of strength stand for less than half of it."""
        interval = self.interval
        samples = laboratory.measured(self.hole, interval, "undrained_strength")
        depths = [*self.blows.middle, *(samples.depths if samples else [])]
        if not depths or interval.is_sound_rock:
            return False
        reached_top = max(min(depths) - _REACH_OF_TESTS, interval.top)
        reached_base = min(max(depths) + _REACH_OF_TESTS, interval.base)
        return bool(reached_base - reached_top < (interval.base - interval.top) / 2)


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
            if stratum.is_thinly_tested and not interval.consistency:
                doubt = "has tests in less than half of its thickness"
                notes.append(interval.note("thinly-tested", doubt))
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
        is_weaker = consistency is not None and consistency.weakest.most_blows < _STRONG_BLOWS
        if is_weaker or len(tests.depth) == 1:
            doubt = "has only refusals, which a cobble may cause, so they are not used"
            notes.append(interval.note("only-refusals", doubt))
            return spt.NONE
        notes.append(interval.note("only-refusals", "has only refusals, which a cobble may cause"))
        most_blows = min(most_blows, consistency.weakest.most_blows if consistency else math.inf)
    elif consistency and most_blows < tests.n60.min():
        doubt = f"is logged as {consistency.weakest.word}, so N60 is cut to {most_blows:g}"
        notes.append(interval.note("logged-weak", doubt))

    if interval.kind in ROCKS:
        notes.append(
            interval.note("rock-as-soil", "is rock, and is taken as soil by its blow counts")
        )
    return tests.capped(min(MOST_OVER_WEAKEST * tests.n60.min(), most_blows))


def _most_blows(interval: Interval) -> float:
    """The words cap the tests; most strictly where the ground changes, and an end is untested."""
    consistency = interval.consistency
    if consistency is None or interval.kind in ROCKS:
        return math.inf
    depths = interval.blows.middle
    untested = max(depths.min() - interval.top, interval.base - depths.max())
    if consistency.is_range and untested > _REACH_OF_TESTS:
        return consistency.weakest.most_blows
    return consistency.most_blows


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
    if stratum.has_no_blows and not _all_beside(measured["undrained_strength"], interval):
        return {}

    found: Values = {}
    for key, of_samples in measured.items():
        candidates = [of_samples.value] if of_samples else []
        blows = _away_from(of_samples, stratum.blows)
        if len(blows.depth) and not stratum.has_no_blows:
            candidates.append(spt.clay_values(blows)[key])
        if candidates:
            found[key] = least(candidates)

    most = least(_bounds_on_strength(stratum))
    if "undrained_strength" in found and found["undrained_strength"].number > most.number:
        found["undrained_strength"] = most
        doubt = "measures stronger than its log or its blow counts allow"
        notes.append(interval.note("measured-strong", doubt))
    return found


def _bounds_on_strength(stratum: Tested) -> Iterator[Value]:
    """A sample may come from a crust, so it does not count beyond these."""
    yield Value(math.inf, "")
    consistency = stratum.interval.consistency
    if consistency and consistency.weakest.is_weak:
        most = float(correlations.strength_from_blows(array(consistency.most_blows)))
        origin = f'the most for "{consistency.weakest.word}", though more was measured'
        yield Value(round(most, 1), origin)
    if len(stratum.blows.depth) or stratum.has_no_blows:
        by_blows = 0.0
        if not stratum.has_no_blows:
            by_blows = spt.clay_values(stratum.blows)["undrained_strength"].number
        most = max(_MOST_OVER_BLOWS * by_blows, _VERY_SOFT_STRENGTH)
        yield Value(round(most, 1), "the most for its blow counts, though more was measured")


def _all_beside(of_samples: Measured | None, interval: Interval) -> bool:
    """Whether a sample stands for every place where a sampler sank, or nearly did."""
    for tests in (interval.blows, interval.partial_blows):
        strength = correlations.strength_from_blows(_away_from(of_samples, tests).n60)
        if (strength < _VERY_SOFT_STRENGTH).any():
            return False
    return True


def _away_from(of_samples: Measured | None, blows: BlowCounts) -> BlowCounts:
    if of_samples is None:
        return blows
    distance = abs(blows.middle[:, np.newaxis] - np.array(of_samples.depths)).min(axis=1)
    return blows.only(distance > _REACH_OF_A_SAMPLE)
