"""Numbers as people read them, in the units that they asked for."""

import math
import re

from soilcap.core.units import System, scale_of, unit_name

_DECIMALS = {"kPa": 1, "psf": 0, "kg/cm2": 2, "mm": 2, "in": 3, "MPa": 1, "psi": 0}
_KIPS = {
    "force": "kip",
    "force per length": "kip/ft",
    "moment": "kip*ft",
    "moment per length": "kip*ft/ft",
}
_CONTROL = re.compile(
    "[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u2028\u2029\u202a-\u202e\u2066-\u2069]"
)


def printable(text: str) -> str:
    """Users' text on one line, with nothing in it that could steer a terminal."""
    return _CONTROL.sub(" ", text)


def significant(value: float, digits: int = 4) -> str:
    """Never drops a digit before the point.

    >>> [significant(x) for x in (12345.6, 0.0123456, 2.5, -0.0)]
    ['12346', '0.01235', '2.5', '0']
    """
    if value == 0 or not 1e-5 <= abs(value) < 1e12:
        return f"{value + 0.0:.{digits}g}"
    text = f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def percent(share: float | None) -> str:
    """Never shows 100% for what exceeds it."""
    if share is None:
        return "-"
    return f"{max(share * 100, 101 if share > 1 else -math.inf):.0f}%" if share < 100 else ">9999%"


class Units:
    def __init__(self, system: System, digits: int = 4, kips: bool = False) -> None:
        self.system, self.digits, self.kips = system, digits, kips

    def scale(self, dimension: str) -> float:
        """One of these units, in SI."""
        return scale_of(self.name(dimension), dimension)

    def name(self, dimension: str) -> str:
        name = unit_name(dimension, self.system)
        return _KIPS.get(dimension, name) if self.kips else name

    def convert(self, value: float | None, dimension: str) -> float | None:
        return None if value is None else value / self.scale(dimension)

    def header(self, label: str, dimension: str) -> str:
        return f"{label} [{self.name(dimension)}]" if self.name(dimension) else label

    def cell(self, value: float | None, dimension: str = "pressure") -> str:
        """For a column: the same decimals throughout, unless that would hide a small value."""
        number = self.convert(value, dimension)
        if number is None:
            return "-"
        decimals = _DECIMALS.get(self.name(dimension))
        if decimals is None:
            return significant(number)
        if abs(number) < 1e-9:
            number = 0.0
        return (
            significant(number, 2)
            if 0 < abs(number) < 10 ** (1 - decimals)
            else f"{number:.{decimals}f}"
        )

    def text(self, value: float, dimension: str) -> str:
        number = significant(value / self.scale(dimension), self.digits)
        return f"{number}°" if dimension == "angle" else f"{number} {self.name(dimension)}".strip()


def rounded_down(pressure: float, units: Units) -> str:
    """To three digits, which is more than any method knows.

    >>> rounded_down(245.97, Units("si")), rounded_down(245.97, Units("us"))
    ('245 kPa', '5130 psf')
    """
    shown = pressure / units.scale("pressure")
    step = 10.0 ** (math.floor(math.log10(abs(shown))) - 2) if abs(shown) > 1e-6 else 1
    return f"{significant(math.floor(shown / step + 1e-9) * step)} {units.name('pressure')}"


def factor_text(factor: float) -> str:
    """A factor on the loads, rounded down."""
    return (
        f"{math.floor(factor * 100 + 1e-4) / 100:.2f}" if factor >= 0.1 else significant(factor, 1)
    )


def rough_settlement(value: float | None, units: Units) -> str:
    """Two digits, which is all that the methods can tell."""
    shown = units.convert(value, "settlement")
    return "-" if shown is None else significant(float(f"{shown:.2g}"), 2)


def rough_time(years: float) -> str:
    """
    >>> rough_time(3.39), rough_time(0.5), rough_time(0.01), rough_time(1e-5)
    ('3.4 years', '6 months', '3.7 days', 'a day or less')
    """
    for unit, per_year in (("years", 1), ("months", 12), ("days", 365.25)):
        if years * per_year >= 1.05:
            return f"{significant(float(f'{years * per_year:.2g}'), 2)} {unit}"
    return "a day or less"
