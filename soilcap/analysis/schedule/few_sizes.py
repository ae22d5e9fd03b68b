"""`--types`: the pads gathered into a few sizes, at as little area as can be found.

A wider pad can be worse, and on a plan it changes what its neighbours need. So every gathering is
judged again.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from soilcap.analysis.schedule.building import Building
from soilcap.analysis.schedule.widths import Widths
from soilcap.core.arrays import Array

# How many other choices of sizes are tried: this over the number of supports, within these limits.
_EFFORT = 2000
_FEWEST_TRIES = 3
_MOST_TRIES = 60

Judge = Callable[[Array], Widths]  # gives the first widths that pass, from these on


def in_few_sizes(least: Widths, most_sizes: int, judge: Judge, building: Building | None) -> Widths:
    """`least` has the widths that the pads need, each in a size of its own."""
    found = _gathered_until_it_holds(least, most_sizes, judge)
    if building is None or least.has_none.any() or building.overlapping(least.width).any():
        return found

    # Raising a light pad may distort it against a heavy one, or leave no room. Other sizes may not.
    best = found if _serves(found, building) else None
    tries = int(np.clip(_EFFORT // len(least.width), _FEWEST_TRIES, _MOST_TRIES))
    for sizes in _other_sizes(least.width, most_sizes):
        start = _raised_to(sizes, least.width)
        if tries == 0 or (best and _area(start) >= _area(best.width)):
            break
        if building.overlapping(start).any():
            continue
        tries -= 1
        other = _within_sizes(sizes, start, judge)
        if _serves(other, building) and (best is None or _area(other.width) < _area(best.width)):
            best = other
    return best or found._replace(has_too_few_sizes=True)


def _gathered_until_it_holds(found: Widths, most_sizes: int, judge: Judge) -> Widths:
    while len(np.unique(found.width[~found.has_none])) > most_sizes:
        raised = found.width.copy()
        raised[~found.has_none] = gathered(found.width[~found.has_none], most_sizes)
        found = judge(raised)
    return found


def _serves(found: Widths, building: Building) -> bool:
    return not (found.has_none.any() or building.overlapping(found.width).any())


def _area(widths: Array) -> float:
    """But for a factor that all pads share."""
    return float(widths @ widths)


def _other_sizes(widths: Array, most_sizes: int) -> Iterator[Array]:
    """The smaller sizes of least area, with any one of them changed; in the order of their area."""
    smaller = np.unique(gathered(widths, most_sizes))[:-1].tolist()
    choices = {
        tuple(sorted({*smaller[:index], other, *smaller[index + 1 :]}))
        for index in range(len(smaller))
        for other in np.unique(widths)[:-1].tolist()
    }
    arrays = [np.array(choice) for choice in sorted(choices)]
    yield from sorted(arrays, key=lambda sizes: _area(_raised_to(sizes, widths)))


def _raised_to(smaller_sizes: Array, widths: Array) -> Array:
    """The largest size is whatever the widest pad needs."""
    sizes = np.append(smaller_sizes, max(widths.max(), smaller_sizes[-1]))
    return sizes[np.searchsorted(sizes, widths)]


def _within_sizes(smaller_sizes: Array, widths: Array, judge: Judge) -> Widths:
    """A pad that has to grow goes on to the next size, until none has to."""
    while True:
        found = judge(widths)
        if found.has_none.any() or np.array_equal(found.width, widths):
            return found
        widths = _raised_to(smaller_sizes, found.width)


class _Choice(NamedTuple):
    """Some sizes, and the total area of the pads that they serve. The lesser area is better."""

    area: float
    sizes: list[float]


def gathered(widths: Array, most_sizes: int) -> Array:
    """Each width raised to one of at most `most_sizes` of them, at the least total area.

    It is dynamic programming: the best choices of n sizes follow from the best of n − 1.

    >>> gathered(np.array([1.0, 1.1, 2.0, 2.9, 3.0]), 2)
    array([1.1, 1.1, 3. , 3. , 3. ])
    """
    sizes, counts = np.unique(widths, return_counts=True)
    served = np.cumsum(counts)  # how many pads each size would be enough for

    # best[j] serves all the pads up to sizes[j], and has that as its largest size.
    best = [_Choice(served[j] * size**2, [size]) for j, size in enumerate(sizes)]
    for _ in range(min(most_sizes, len(sizes)) - 1):
        with_one_more = []
        for j, size in enumerate(sizes):
            choices = [best[j]]
            for i in range(j):
                added_area = (served[j] - served[i]) * size**2
                choices.append(_Choice(best[i].area + added_area, [*best[i].sizes, size]))
            with_one_more.append(min(choices))
        best = with_one_more

    chosen = np.array(best[-1].sizes)
    return np.array(chosen[np.searchsorted(chosen, widths)])
