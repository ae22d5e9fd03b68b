"""The three systems of units, and how to read a value that carries its own unit.

A function that cannot read its text raises a ValueError. The message goes on from the name of the
key or column, as in "has the wrong kind of unit", and gives the cure.
"""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

System = Literal["si", "us", "technical"]
SYSTEMS: tuple[System, ...] = get_args(System)

# Each dimension's unit in the three systems. The first is also the internal one.
UNITS: dict[str, tuple[str, str, str]] = {
    "number": ("", "", ""),
    "distortion": ("", "", ""),
    "angle": ("deg", "deg", "deg"),
    "time": ("min", "min", "min"),
    "years": ("yr", "yr", "yr"),
    "area per time": ("m2/yr", "ft2/yr", "m2/yr"),
    "length": ("m", "ft", "m"),
    "area": ("m2", "ft2", "m2"),
    "inverse length": ("1/m", "1/ft", "1/m"),
    "settlement": ("mm", "in", "mm"),
    "force": ("kN", "lbf", "t"),
    "force per length": ("kN/m", "lbf/ft", "t/m"),
    "moment": ("kNm", "lbf*ft", "t*m"),
    "moment per length": ("kNm/m", "lbf*ft/ft", "t*m/m"),
    "pressure": ("kPa", "psf", "kg/cm2"),
    "pressure per length": ("kPa/m", "psf/ft", "kg/cm2/m"),
    "unit weight": ("kN/m3", "pcf", "t/m3"),
    "modulus": ("MPa", "psi", "kg/cm2"),
    "subgrade modulus": ("kN/m3", "pci", "kg/cm3"),
    "spring": ("kN/m", "lbf/in", "t/m"),
    "spring per length": ("kN/m/m", "lbf/in/ft", "t/m/m"),
    "rotational spring": ("kNm/rad", "lbf*ft/rad", "t*m/rad"),
    "rotational spring per length": ("kNm/rad/m", "lbf*ft/rad/ft", "t*m/rad/m"),
    "compressibility": ("m2/kN", "ft2/lbf", "cm2/kg"),
    "compliance": ("mm/kPa", "in/psf", "mm*cm2/kg"),
}


class Powers(NamedTuple):
    """What a unit measures. A pressure is force to the power 1, times length to the power −2."""

    force: int = 0
    length: int = 0
    angle: int = 0
    time: int = 0


class Unit(NamedTuple):
    """A unit's size, and what it measures."""

    scale: float  # in kN, m, degrees and minutes
    powers: Powers

    def times(self, other: "Unit", exponent: int) -> "Unit":
        """This unit multiplied by a power of another."""
        pairs = zip(self.powers, other.powers, strict=True)
        powers = Powers(*(mine + exponent * theirs for mine, theirs in pairs))
        return Unit(self.scale * other.scale**exponent, powers)


_KILOGRAM_FORCE = 9.80665e-3  # kN
_POUND_FORCE = 4.4482216152605e-3  # kN
_KIP = 1e3 * _POUND_FORCE
_FOOT = 0.3048  # m
_INCH = 0.0254  # m

# The simple units from which others are made: the spellings of each in lower case, and its scale.
_SPELLINGS: dict[Powers, dict[str, float]] = {
    Powers(): {"%": 0.01},
    Powers(length=1): {
        "m м meter meters metre metres": 1,
        "dm": 0.1,
        "cm": 0.01,
        "mm": 1e-3,
        "ft foot feet '": _FOOT,
        'in inch inches "': _INCH,
        "yd": 3 * _FOOT,
    },
    Powers(length=2): {
        "sqft sf": _FOOT**2,
        "sqm": 1,
    },
    Powers(force=1): {
        "n": 1e-3,
        "dan": 1e-2,
        "kn кн": 1,
        "mn": 1e3,
        "g": _KILOGRAM_FORCE / 1e3,
        "kg kgf kp": _KILOGRAM_FORCE,
        "t tf mp mg tonne tonnes tonf mton": _KILOGRAM_FORCE * 1e3,
        "lb lbs lbf": _POUND_FORCE,
        "k kip kips": _KIP,
    },
    Powers(force=1, length=1): {
        "nm": 1e-3,
        "danm": 1e-2,
        "knm кнм": 1,
        "mnm": 1e3,
        "tm": _KILOGRAM_FORCE * 1e3,
        "kipft kft": _KIP * _FOOT,
    },
    Powers(force=1, length=-1): {
        "plf": _POUND_FORCE / _FOOT,
        "klf": _KIP / _FOOT,
    },
    Powers(force=1, length=-2): {
        "pa": 1e-3,
        "kpa": 1,
        "mpa": 1e3,
        "gpa": 1e6,
        "bar": 100,
        "psf": _POUND_FORCE / _FOOT**2,
        "ksf": _KIP / _FOOT**2,
        "tsf": 2 * _KIP / _FOOT**2,
        "psi": _POUND_FORCE / _INCH**2,
        "ksi": _KIP / _INCH**2,
    },
    Powers(force=1, length=-3): {
        "pcf": _POUND_FORCE / _FOOT**3,
        "kcf": _KIP / _FOOT**3,
        "pci": _POUND_FORCE / _INCH**3,
    },
    Powers(angle=1): {
        "deg degree degrees °": 1,
        "rad radian radians": 180 / math.pi,
    },
    Powers(time=1): {
        "s sec seconds": 1 / 60,
        "min mins minutes": 1,
        "h hr hours": 60,
        "day days": 1440,
        "week weeks": 10_080,
        "month months": 43_830,
        "yr year years": 525_960,
    },
}
_SIMPLE_UNITS = {
    name: Unit(scale, powers)
    for powers, scales in _SPELLINGS.items()
    for names, scale in scales.items()
    for name in names.split()
}

_LONGEST_UNIT = 40  # characters
_LONGEST_VALUE = 100

# One factor of a unit, with any separator before it: kN, ·m2, m^-3.
_FACTOR = re.compile(r"""[\s*·⋅.-]*(?P<name>[a-zкнм]+|[°%'"])(?:\^?(?P<power>-?[1-4]))?\s*""")
# A number with either decimal mark, and whatever follows it.
_VALUE = re.compile(
    r"(?P<number>[-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(?P<unit>.*)", re.DOTALL
)
# The space in 1 500, and the apostrophe in 1'500.
_THOUSANDS_GAP = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
# 6'-4 1/2", or 6 ft 4 in.
_FEET_AND_INCHES = re.compile(
    r"""(?P<sign>[-+]?)(?P<feet>\d+) ?(?:['’]|ft)[ -]*(?P<inches>[\d./ -]*\d) ?(?:"|''|in)"""
)
# Digits in groups of three, by the mark that parts them: 1,500,000 and 1.500.000.
_GROUPED_BY = {
    ",": r"[-+]?[1-9]\d{0,2}(?:,\d{3})+",
    ".": r"[-+]?[1-9]\d{0,2}(?:\.\d{3})+",
}
_MARK_NAMES = {",": "comma", ".": "point"}
# After the 1 of 1/500, 1:500 or 1 in 500. It is for a distortion: N = 50/75 is no fraction.
_DENOMINATOR = re.compile(r"(?:/|:|in) ?(?P<digits>[1-9]\d{0,8})")
# t/ft2 or t*ft, which mix a metric force with a US length.
_TONNE_AND_FEET = re.compile(r"(?<![a-z])tf? ?[/*·-] ?(ft|foot|feet|sqft|sf|in)(?![a-z])", re.I)
# 40 k, 3 klf or 12 ft-kips; but not 40 kN, nor the same written 40 k N.
_KIPS = re.compile(r"^[-+\d., ]+(ft[ *-])?(k|kips?|klf|kipft|kft)(?![a-z]| (n|pa))", re.I)


# Systems and dimensions


def unit_name(dimension: str, system: System = "si") -> str:
    """The unit in which a system gives this dimension, such as "psf" for a pressure in "us"."""
    return UNITS[dimension][SYSTEMS.index(system)]


def system_scale(dimension: str, system: System) -> float:
    """The size of that system's unit, in the dimension's internal unit."""
    if system == "si":
        return 1.0
    return scale_of(unit_name(dimension, system), dimension)


def per_strip(shape: str, dimension: str) -> str:
    """The dimension of a footing's force, moment or area. A strip's is for a unit of its length."""
    if shape != "strip":
        return dimension
    if dimension == "area":
        return "length"
    return f"{dimension} per length"


# Reading a unit


def _plain(text: str) -> str:
    """The text with typographic signs replaced by those of a keyboard."""
    text = text.replace("º", "°").replace("′", "'").replace("″", '"').replace("”", '"')
    # Without a space, 4½ would turn into 41/2.
    text = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text)
    # NFKC turns superscripts and no-break spaces into their ASCII twins.
    return unicodedata.normalize("NFKC", text).replace("−", "-").strip()


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """Read a unit such as `kg/cm²` or `kN m-3`. A mass stands for its weight.

    >>> parse_unit("MN/m²")
    Unit(scale=1000.0, powers=Powers(force=1, length=-2, angle=0, time=0))
    """
    plain = _plain(text).lower().replace("**", "^")
    plain = re.sub(r"\bk (n|pa)\b", r"k\1", plain)  # "k N" is no kip times a newton
    numerator, *denominators = plain.split("/")

    unit = Unit(1.0, Powers())
    if numerator.strip() != "1":
        unit = _times_factors(unit, numerator, sign=1, written=text)
    for denominator in denominators:
        if not denominator:
            raise ValueError(f'has the incomplete unit "{text}"')
        unit = _times_factors(unit, denominator, sign=-1, written=text)
    return unit


def _times_factors(unit: Unit, factors: str, sign: int, written: str) -> Unit:
    """`unit` multiplied by factors such as "kn m2", or divided by them if `sign` is −1."""
    position = 0
    while position < len(factors):
        factor = _FACTOR.match(factors, position)
        if factor and factor["name"] in ("ton", "tons"):
            raise ValueError('has an ambiguous ton. Write "t" (1000 kg), "kip" or "tsf"')
        if not factor or factor["name"] not in _SIMPLE_UNITS:
            raise ValueError(f'has the unknown unit "{written[:20]}"')

        simple = _SIMPLE_UNITS[factor["name"]]
        exponent = sign * int(factor["power"] or 1)
        unit = unit.times(simple, exponent)
        position = factor.end()
    return unit


@lru_cache(maxsize=512)
def scale_of(unit: str, dimension: str) -> float:
    """The size of one `unit`, in the dimension's internal unit.

    >>> scale_of("bar", "pressure")
    100.0
    """
    denominator = _DENOMINATOR.fullmatch(unit)
    if denominator and dimension == "distortion":
        return 1 / int(denominator["digits"])
    examples = ", ".join(dict.fromkeys(UNITS[dimension]))
    cure = f"Use a unit of {dimension}, such as {examples}" if examples else "Give a bare number"
    internal = parse_unit(unit_name(dimension))
    try:
        written = parse_unit(unit[:_LONGEST_UNIT])
    except ValueError as error:
        raise ValueError(f"{error}. {cure}") from None
    if written.powers != internal.powers:
        raise ValueError(f"has the wrong kind of unit. {cure}")
    return written.scale / internal.scale


def doubt_about(text: str) -> str | None:
    """A warning for a unit, or a value with one, that can be read but is often meant otherwise."""
    if _TONNE_AND_FEET.search(text):
        return (
            'is read with a metric tonne, 10% more than a US ton. For US tons write "tsf", or '
            'for a force "kip"'
        )
    return None


def is_in_kips(text: str) -> bool:
    """Whether a value is a force, a moment or a line load that is written in kips."""
    return bool(_KIPS.search(text))


# Reading a number


def split_value(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number in `text`, and the unit after it, if any. `decimal` is as for `parse_number`.

    >>> split_value("2,5 m"), split_value("6'-4 1/2\\"")
    ((2.5, 'm'), (6.375, 'ft'))
    """
    plain = _plain(text) if len(text) <= _LONGEST_VALUE else ""
    # A fraction such as ½ has been spelt out with a slash of its own kind.
    length = _FEET_AND_INCHES.fullmatch(plain.replace("⁄", "/"))
    if length:
        feet = _in_feet(length["feet"], length["inches"])
        return (-feet if length["sign"] == "-" else feet), "ft"

    value = _VALUE.fullmatch(_THOUSANDS_GAP.sub("", plain))
    if not value:
        raise ValueError("is not a finite number. Give a number, with or without its unit")
    return parse_number(value["number"], decimal), value["unit"]


def _in_feet(feet: str, inches: str) -> float:
    """Whole feet, and inches that may have a fraction after them, as in "4 1/2"."""
    complaint = """has inches that are not understood. Write it like 6'-6 1/2\""""
    try:
        total_inches = sum(Fraction(part) for part in re.split("[ -]+", inches))
    except (ValueError, ZeroDivisionError):
        raise ValueError(complaint) from None
    if total_inches >= 12:
        raise ValueError(complaint)
    return float(int(feet) + total_inches / 12)


def parse_number(text: str, decimal: str | None = None) -> float:
    """Read digits with either decimal mark, and with or without marks between the thousands.

    A number such as 1,500 can be read in two ways, so `decimal` says what the rest of its file
    shows: "." or "," for that decimal mark, ".," for both, ";" for no more than semicolons between
    its cells, and None for nothing.

    >>> parse_number("1.500,25"), parse_number("1,500", "."), parse_number("1,500", ",")
    (1500.25, 1500.0, 1.5)
    """
    for mark, other_mark in ((",", "."), (".", ",")):
        if re.fullmatch(_GROUPED_BY[mark], text):
            if text.count(mark) > 1 or decimal == other_mark:
                return float(text.replace(mark, ""))
            _refuse_if_ambiguous(text, mark, decimal)

    # With both marks, the first parts the thousands.
    if re.fullmatch(_GROUPED_BY[","] + r"\.\d*", text):
        text = text.replace(",", "")
    elif re.fullmatch(_GROUPED_BY["."] + r",\d*", text):
        text = text.replace(".", "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError("is not a number. Write it like 1500.5") from None


def _refuse_if_ambiguous(text: str, mark: str, decimal: str | None) -> None:
    """Refuse 1,500 or 1.500, unless its mark is the one that this file would use for decimals.

    Where a file shows no decimal mark, a comma is expected with semicolons, and else a point.
    """
    expected_mark = {None: ".", ";": ","}.get(decimal, decimal)
    if mark != expected_mark:
        as_thousands = text.replace(mark, "")
        as_decimals = float(text.replace(mark, "."))
        raise ValueError(
            f"is ambiguous: the {_MARK_NAMES[mark]} may mark decimals or thousands. "
            f"Write {as_thousands} or {as_decimals:.4f}"
        )
