"""Finds a place for each label on a plan, clear of the pads and of the other labels.

Everything is in inches on the sheet. A box is a line of an array: left, bottom, right and top.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Mask

_GAP = 0.025
# From a pad to its label, in the order in which they are tried: below, above, right, left, corners.
_DIRECTIONS = ((0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))
_LEADERS = (0.15, 0.3, 0.5, 0.75)  # the lengths of line by which a label may stand further off


class Spot(NamedTuple):
    """The centre of a label."""

    x: float
    y: float
    needs_leader: bool


def boxes_around(x: Array, y: Array, width: Array | float, height: Array | float) -> Array:
    """The boxes that have those centres and sizes."""
    return np.column_stack([x - width / 2, y - height / 2, x + width / 2, y + height / 2])


def place_labels(pads: Array, sizes: Array, obstacles: Array, frame: Array) -> list[Spot | None]:
    """A spot for the label of each pad, or None where there is none.

    `sizes` has each label's width and height. `obstacles` are further boxes to keep clear of, and
    `frame` is the box within which the labels must stay. Every label that fits on its pad or next
    to it is placed before any that needs a leader.

    >>> pads = np.array([[0.0, 0, 2, 2], [3, 0.9, 3.2, 1.1]])
    >>> spots = place_labels(pads, np.ones((2, 2)), np.zeros((0, 4)), np.array([-1, -1, 5, 5]))
    >>> [(round(spot.x, 3), round(spot.y, 3)) for spot in spots]  # on the first, below the second
    [(1.0, 1.0), (3.1, 0.375)]
    """
    count = len(pads)
    # The pads, then their labels once they are placed, and then the rest.
    taken = np.vstack([pads, np.full((count, 4), np.nan), obstacles])
    spots: list[Spot | None] = [None] * count
    longest_first = np.argsort(-sizes[:, 0], kind="stable").tolist()  # they are hardest to place
    for leaders in ((0.0,), _LEADERS):
        for index in longest_first:
            if spots[index] is not None:
                continue
            width, height = sizes[index].tolist()
            for spot in _candidates(pads[index].tolist(), width, height, leaders):
                (box,) = boxes_around(np.array([spot.x]), np.array([spot.y]), width, height)
                is_in_the_way = _meets(taken, box)
                is_in_the_way[index] = False  # it may stand on its own pad
                if _is_within(box, frame) and not is_in_the_way.any():
                    spots[index] = spot
                    taken[count + index] = box
                    break
    return spots


def _candidates(
    pad: list[float], width: float, height: float, leaders: tuple[float, ...]
) -> Iterator[Spot]:
    left, bottom, right, top = pad
    x = (left + right) / 2
    y = (bottom + top) / 2
    if width <= right - left and height <= top - bottom:
        yield Spot(x, y, needs_leader=False)
    for leader in leaders:
        sideways = (right - left + width) / 2 + _GAP + leader
        upwards = (top - bottom + height) / 2 + _GAP + leader
        for along_x, along_y in _DIRECTIONS:
            is_at_corner = bool(along_x and along_y)
            yield Spot(x + along_x * sideways, y + along_y * upwards, leader > 0 or is_at_corner)


def _meets(boxes: Array, box: Array) -> Mask:
    left, bottom, right, top = box
    meets_along_x = (boxes[:, 0] < right) & (boxes[:, 2] > left)
    meets: Mask = meets_along_x & (boxes[:, 1] < top) & (boxes[:, 3] > bottom)
    return meets


def _is_within(box: Array, frame: Array) -> bool:
    return bool((box[:2] >= frame[:2]).all() and (box[2:] <= frame[2:]).all())
