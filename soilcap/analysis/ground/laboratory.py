"""What was measured on a stratum's samples, and by vanes in it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from soilcap.analysis.ground.strata import Interval
from soilcap.analysis.ground.values import MOST_OVER_WEAKEST, cautious
from soilcap.cases.site import Hole, Measurement, Oedometer
from soilcap.results.ground import Value

_WORKING_RISE = 100  # kPa above the effective overburden, over which mv is taken


class Measured(NamedTuple):
    """A cautious one of some results, and the depths from which they come."""

    value: Value
    depths: list[float]


def measured(hole: Hole, interval: Interval, key: str) -> Measured | None:
    """The interval's results for that key of a layer, if it has any."""
    return _of([each for each in hole.measured if each.key == key and interval.holds(each.depth)])


def measured_modulus(
    hole: Hole, interval: Interval, effective_stress: Callable[[float], float]
) -> Measured | None:
    """M = 1/mv from the interval's oedometer tests. `effective_stress` gives σ′ at a depth."""
    results = []
    for test in hole.oedometer:
        if interval.holds(test.depth):
            mv = compressibility_at(test, effective_stress(test.depth))
            results.append(Measurement("constrained_modulus", test.depth, 1 / mv, "oedometer"))
    return _of(results)


def compressibility_at(test: Oedometer, overburden: float) -> float:
    """The mean mv from that effective stress to 100 kPa above it; or that of the nearest increment.

    >>> from soilcap.cases.site import Increment
    >>> test = Oedometer(2, [Increment(0, 50, 5e-4), Increment(50, 200, 3e-4)])
    >>> print(f"{compressibility_at(test, overburden=25):.2e}")  # a quarter is in the first
    3.50e-04
    """
    overlaps = [
        min(step.to_stress, overburden + _WORKING_RISE) - max(step.from_stress, overburden)
        for step in test.increments
    ]
    if max(overlaps) <= 0:
        return test.increments[overlaps.index(max(overlaps))].compressibility
    weights = [max(overlap, 0) for overlap in overlaps]
    pairs = zip(weights, test.increments, strict=True)
    return sum(weight * step.compressibility for weight, step in pairs) / sum(weights)


def _of(results: Sequence[Measurement]) -> Measured | None:
    if not results:
        return None
    numbers = [result.value for result in results]
    tests = " and ".join(dict.fromkeys(result.test for result in results if result.test))
    origin = f"measured by {tests}" if tests else "measured"
    value = cautious(numbers, origin, at_most=MOST_OVER_WEAKEST * min(numbers))
    return Measured(value, [result.depth for result in results])
