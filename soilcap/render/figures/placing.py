"""Finds a place for each label on a plan, clear of the pads and of the other labels.

A label stands on its pad or under it. Anywhere else it has a leader, so that it cannot be taken for
another pad's. Everything is in inches on the sheet. A box is its left, bottom, right and top.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array

_GAP = 0.025  # between a pad and its label
_CLEARANCE = 0.06  # under a label, so that it is plainly nearer to its own pad than to the next
# From a pad to a label with a leader, in the order in which they are tried.
_DIRECTIONS = np.radians([90, 0, 180, 270, 45, 135, 315, 225, 20, 160, 340, 200, 70, 110, 290, 250])
_LEADERS = (0.12, 0.25, 0.4, 0.6, 0.8, 1.0, 1.3)


class Spot(NamedTuple):
    """The centre of a label."""

    x: float
    y: float
    needs_leader: bool


def boxes_around(x: Array, y: Array, width: Array | float, height: Array | float) -> Array:
    """The boxes that have those centres and sizes, a line for each."""
    return np.column_stack([x - width / 2, y - height / 2, x + width / 2, y + height / 2])


def place_labels(
    pads: Array, sizes: Array, obstacles: Array, frame: Array, most_leaders: float = math.inf
) -> list[Spot | None]:
    """A spot for the label of each pad, or None where there is none.

    `sizes` has each label's width and height. `obstacles` are further boxes to keep clear of, and
    `frame` is the box within which the labels must stay. If more than `most_leaders` need a
    leader, none of those is placed.

    >>> pads = np.array([[0.0, 0, 2, 2], [3, 0.9, 3.2, 1.1]])
    >>> spots = place_labels(pads, np.ones((2, 2)), np.zeros((0, 4)), np.array([-1, -1, 5, 5]))
    >>> [(round(spot.x, 3), round(spot.y, 3)) for spot in spots]  # on the first, under the second
    [(1.0, 1.0), (3.1, 0.375)]
    """
    count = len(pads)
    # The pads, then their labels once they are placed, and then the rest.
    taken = np.vstack([pads, np.full((count, 4), np.nan), obstacles])
    spots: list[Spot | None] = [None] * count
    for candidates in (_usual_spots, _spots_with_leader):
        waiting = [index for index, spot in enumerate(spots) if spot is None]
        if candidates is _spots_with_leader and len(waiting) > most_leaders:
            break
        for index in waiting:
            width, height = sizes[index].tolist()
            for spot in candidates(pads[index].tolist(), width, height):
                left, right = spot.x - width / 2, spot.x + width / 2
                box = np.array([left, spot.y - height / 2 - _CLEARANCE, right, spot.y + height / 2])
                if _is_free(box, taken, index, frame):
                    spots[index] = spot
                    taken[count + index] = box
                    break
    return spots


def _usual_spots(pad: list[float], width: float, height: float) -> Iterator[Spot]:
    left, bottom, right, top = pad
    x = (left + right) / 2
    if width <= right - left and height <= top - bottom:
        yield Spot(x, (bottom + top) / 2, needs_leader=False)
    yield Spot(x, bottom - _GAP - height / 2, needs_leader=False)


def _spots_with_leader(pad: list[float], width: float, height: float) -> Iterator[Spot]:
    left, bottom, right, top = pad
    cos = np.cos(_DIRECTIONS)
    sin = np.sin(_DIRECTIONS)
    longer = np.maximum(abs(cos), abs(sin))  # so that the spots lie on a rectangle around the pad
    for leader in _LEADERS:
        x = (left + right) / 2 + cos / longer * ((right - left + width) / 2 + leader)
        y = (bottom + top) / 2 + sin / longer * ((top - bottom + height) / 2 + leader)
        for spot_x, spot_y in zip(x.tolist(), y.tolist(), strict=True):
            yield Spot(spot_x, spot_y, needs_leader=True)


def _is_free(box: Array, taken: Array, own_pad: int, frame: Array) -> bool:
    if (box[:2] < frame[:2]).any() or (box[2:] > frame[2:]).any():
        return False
    left, bottom, right, top = box
    meets = (
        (taken[:, 0] < right) & (taken[:, 2] > left) & (taken[:, 1] < top) & (taken[:, 3] > bottom)
    )
    meets[own_pad] = False
    return not meets.any()
