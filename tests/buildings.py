"""Buildings on plan, and their settlement by a sum of corner rectangles with no code of soilcap's.

Lengths are in m, stresses in kPa and settlements in mm. `z` is the depth below the bases.
"""

from math import atan2, copysign, cos, hypot, pi, radians, sin, sqrt
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.optimize import brentq

import soilcap

UNIT_WEIGHT = 18
DEPTH = 1
MODULUS = 12_000
# Ground on which only the settlement matters. The pads weigh as much as the soil that they replace,
# so a net pressure is the support's load over the area.
GROUND = {
    "depth": DEPTH,
    "unit_weight": UNIT_WEIGHT,
    "footing_unit_weight": UNIT_WEIGHT,
    "allowable_pressure": 1400,
}
SOFT_GROUND = GROUND | {"constrained_modulus": MODULUS}


class Column(NamedTuple):
    """A support, with its vertical load in kN."""

    x: float
    y: float
    load: float


def grid(across, along, spacing_x, spacing_y, load):
    return [Column(i * spacing_x, j * spacing_y, load) for i in range(across) for j in range(along)]


def table_of(columns, **loads_by_case):
    """Reactions as Python takes them. Without other load cases, the columns' own is "SLS"."""
    loads_by_case = loads_by_case or {"SLS": [column.load for column in columns]}
    cases = len(loads_by_case)
    return {
        "support": [f"P{number}" for number in range(len(columns))] * cases,
        "case": [name for name in loads_by_case for _ in columns],
        "x [m]": [column.x for column in columns] * cases,
        "y [m]": [column.y for column in columns] * cases,
        "vertical [kN]": [load for loads in loads_by_case.values() for load in loads],
    }


def as_csv(table):
    rows = [table.keys(), *zip(*table.values(), strict=True)]
    return "\n".join(",".join(map(str, row)) for row in rows)


def supports_of(columns, site=None, **flags):
    return soilcap.schedule(table_of(columns), site, service="*", **flags).supports


def settlements_of(columns, site=None, **flags):
    return [support.settlement for support in supports_of(columns, site, **flags)]


def check_of(support, name):
    (check,) = (check for check in support.checks if check.name == name)
    return check


@st.composite
def buildings(draw, most=7):
    """Supports on some points of a grid, each a little out of line, and at least 3 m apart."""
    point = st.tuples(st.integers(0, 3), st.integers(0, 3))
    points = draw(st.lists(point, min_size=2, max_size=most, unique=True))
    shift = st.integers(0, 100).map(lambda centimetres: centimetres / 100)
    load = st.integers(100, 1200)
    return [Column(4 * i + draw(shift), 4 * j + draw(shift), draw(load)) for i, j in points]


def _corner(a, b, z):
    """Newmark's factor under the corner of a rectangle, with the sign of a × b."""
    m = abs(a) / z
    n = abs(b) / z
    v = m * m + n * n + 1
    rise = 2 * m * n * sqrt(v)
    factor = (rise / (v + (m * n) ** 2) * (v + 1) / v + atan2(rise, v - (m * n) ** 2)) / (4 * pi)
    return copysign(factor, a * b)


def under_pad(width, length, x, y, z, turn=0):
    """Δσz/q at a point that lies x and y from the centre of a pad."""
    angle = radians(turn)
    x, y = x * cos(angle) + y * sin(angle), y * cos(angle) - x * sin(angle)
    left, right = x - width / 2, x + width / 2
    near, far = y - length / 2, y + length / 2
    return (
        _corner(right, far, z)
        - _corner(left, far, z)
        - _corner(right, near, z)
        + _corner(left, near, z)
    )


class BuildingByHand:
    """Rectangular pads on `GROUND`. `rock` is its depth below the bases, if there is any."""

    def __init__(self, columns, widths, ratio=1, rock=None):
        self.columns = columns
        self.widths = np.broadcast_to(widths, len(columns))
        self.ratio = ratio
        self.rock = rock

    def _stress(self, source, x, y, z):
        width = self.widths[source]
        length = width * self.ratio
        pressure = max(self.columns[source].load, 0) / (width * length)
        return pressure * under_pad(width, length, x, y, z)

    def own_stress(self, index, z):
        """Under the characteristic point."""
        width = self.widths[index]
        return self._stress(index, 0.37 * width, 0.37 * width * self.ratio, z)

    def neighbours_stress(self, index, z):
        here = self.columns[index]
        return sum(
            self._stress(source, here.x - other.x, here.y - other.y, z)
            for source, other in enumerate(self.columns)
            if source != index
        )

    def stress(self, index, z):
        return self.own_stress(index, z) + self.neighbours_stress(index, z)

    def limit_depth(self, index):
        """Rock; or else the deepest point at which a fifth of the overburden is added."""
        if self.rock:
            return self.rock

        def excess(z):
            return self.stress(index, z) - 0.2 * UNIT_WEIGHT * (DEPTH + z)

        bottom = next(z for z in np.arange(40, 0, -0.25) if excess(z) > 0)
        return brentq(excess, bottom, bottom + 0.25)

    def summed(self, index, strain):
        """∫ strain(z) dz down to the limit depth."""
        return 1000 * quad(strain, 0, self.limit_depth(index), epsrel=1e-5)[0]

    def settlements(self, modulus=MODULUS):
        return [
            self.summed(index, lambda z, index=index: self.stress(index, z) / modulus)
            for index in range(len(self.columns))
        ]

    def distortions(self, modulus=MODULUS):
        """Each support's greatest, against any other."""
        settled = list(zip(self.columns, self.settlements(modulus), strict=True))
        return [
            max(
                abs(mine - theirs) / 1000 / hypot(here.x - other.x, here.y - other.y)
                for other, theirs in settled
                if other is not here
            )
            for here, mine in settled
        ]
