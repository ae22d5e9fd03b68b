"""The outline of a plate or a footing: its width B and length L in m, and its area in m²."""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.working import Working

_AREA = {"strip": "B", "circle": "pi*B^2/4", "square": "B^2", "rectangle": "B*L"}
_RATIO = {"strip": "2/B", "ring": "2/B", "rectangle": "2/B + 2/L"}


class Loaded(NamedTuple):
    """A loaded area. A strip's is per metre, and a ring's `length` is its outer diameter."""

    shape: str
    width: Array
    length: Array

    @property
    def area(self) -> Array:
        """BL, B² or πB²/4; B for a strip; πB(L − B) for a ring, whose band is B wide."""
        if self.shape == "ring":
            return np.pi * self.width * (self.length - self.width)
        if self.shape == "circle":
            return np.pi / 4 * self.width**2
        return self.width if self.shape == "strip" else self.width * self._other_side

    @property
    def _other_side(self) -> Array:
        return self.length if self.shape == "rectangle" else self.width

    @property
    def perimeter_ratio(self) -> Array:
        """Housel's (1936) P/A of eq. 2, the perimeter over the area, in 1/m.

        It is 2/B + 2/L for a rectangle, 4/B for a square or circle, and 2/B for a strip or ring.
        His round plate of 4 ft² has 1.77 per foot:

        >>> print(f"{Loaded('circle', 2.257, 2.257).perimeter_ratio:.2f}")
        1.77
        """
        if self.shape in ("strip", "ring"):
            return 2 / self.width
        return 2 / self.width + 2 / self._other_side

    @property
    def breadth(self) -> Array:
        return np.minimum(self.width, self._other_side)

    @property
    def squareness(self) -> Array:
        """The shorter side over the longer: 0 for a strip or ring."""
        return self.breadth * self.perimeter_ratio / 2 - 1

    def record(self, w: Working) -> None:
        w.given("B", self.width, "length", "width")
        if self.shape in ("rectangle", "ring"):
            w.given(
                "L", self.length, "length", "outer diameter" if self.shape == "ring" else "length"
            )
        if np.isfinite(self.area):
            dimension = "length" if self.shape == "strip" else "area"
            w.step("A", _AREA.get(self.shape, "pi*B*(L - B)"), self.area, dimension)
        w.step("x", _RATIO.get(self.shape, "4/B"), self.perimeter_ratio, "inverse length", "P/A")
