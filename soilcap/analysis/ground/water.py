"""The water across a site. That none was seen in one hole does not show that it is dry."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.cases.site import Hole

_NEARBY = 200  # m


class SiteWater(NamedTuple):
    """The highest water that another hole has, as a depth in this one."""

    depth: float
    hole: str  # the name of the other
    by_level: bool  # else it lies at the same depth there


class Waters:
    """The highest water of each hole that has a record of any."""

    def __init__(self, holes: Sequence[Hole]) -> None:
        self._holes = [hole for hole in holes if hole.water]
        self._depth = np.array([min(hole.water) for hole in self._holes])
        self._level = np.array([hole.level for hole in self._holes], float)
        self._place = np.array([hole.place or (np.nan, np.nan) for hole in self._holes], float)

    def beside(self, hole: Hole) -> SiteWater | None:
        """From the holes nearby; or from all, if none is known to be near. None if all are dry."""
        others = np.array([other is not hole for other in self._holes], bool)
        if not others.any():
            return None
        if hole.place:
            nearby = others & (np.hypot(*(self._place - hole.place).T) <= _NEARBY)
            others = nearby if nearby.any() else others

        rise = (np.nan if hole.level is None else hole.level) - self._level
        depth_here = np.where(others, self._depth + np.nan_to_num(rise), np.inf)
        highest = int(depth_here.argmin())
        return SiteWater(
            depth=round(max(float(depth_here[highest]), 0), 2),
            hole=self._holes[highest].name,
            by_level=not np.isnan(rise[highest]),
        )
