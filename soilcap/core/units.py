"""The three unit systems, and values that carry their own unit."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal, NamedTuple, get_args

System = Literal["si", "us", "technical"]
SYSTEMS: tuple[System, ...] = get_args(System)

# Each dimension's unit in the three systems. The first is also the internal one.
UNITS: dict[str, tuple[str, str, str]] = {
    "number": ("", "", ""),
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
    "compressibility": ("m2/kN", "ft2/lbf", "cm2/kg"),
    "compliance": ("mm/kPa", "in/psf", "mm*cm2/kg"),
}


class Unit(NamedTuple):
    scale: float  # in kN, m, degrees and minutes
    powers: tuple[int, ...]  # of force, length, angle and time


_KGF, _LBF, _FT, _IN = 9.80665e-3, 4.4482216152605e-3, 0.3048, 0.0254
_TABLE: dict[tuple[int, ...], dict[str, float]] = {
    (0, 0, 0, 0): {"%": 0.01},
    (0, 1, 0, 0): {
        "m м meter meters metre metres": 1,
        "dm": 0.1,
        "cm": 0.01,
        "mm": 1e-3,
        "ft foot feet '": _FT,
        'in inch inches "': _IN,
        "yd": 3 * _FT,
    },
    (0, 2, 0, 0): {"sqft sf": _FT**2, "sqm": 1},
    (1, 0, 0, 0): {
        "n": 1e-3,
        "dan": 1e-2,
        "kn кн": 1,
        "mn": 1e3,
        "g": _KGF / 1e3,
        "kg kgf kp": _KGF,
        "t tf mp mg tonne tonnes tonf mton": _KGF * 1e3,
        "lb lbs lbf": _LBF,
        "k kip kips": _LBF * 1e3,
    },
    (1, 1, 0, 0): {
        "nm": 1e-3,
        "danm": 1e-2,
        "knm кнм": 1,
        "mnm": 1e3,
        "tm": _KGF * 1e3,
        "kipft kft": 1e3 * _LBF * _FT,
    },
    (1, -1, 0, 0): {"plf": _LBF / _FT, "klf": 1e3 * _LBF / _FT},
    (1, -2, 0, 0): {
        "pa": 1e-3,
        "kpa": 1,
        "mpa": 1e3,
        "gpa": 1e6,
        "bar": 100,
        "psf": _LBF / _FT**2,
        "ksf": 1e3 * _LBF / _FT**2,
        "tsf": 2e3 * _LBF / _FT**2,
        "psi": _LBF / _IN**2,
        "ksi": 1e3 * _LBF / _IN**2,
    },
    (1, -3, 0, 0): {"pcf": _LBF / _FT**3, "kcf": 1e3 * _LBF / _FT**3, "pci": _LBF / _IN**3},
    (0, 0, 1, 0): {"deg degree degrees °": 1, "rad radian radians": 180 / math.pi},
    (0, 0, 0, 1): {"s sec seconds": 1 / 60, "min mins minutes": 1, "h hr hours": 60}
    | {"day days": 1440, "week weeks": 10_080, "month months": 43_830, "yr year years": 525_960},
}
_ATOMS = {
    name: Unit(scale, powers)
    for powers, group in _TABLE.items()
    for names, scale in group.items()
    for name in names.split()
}
_FACTOR = re.compile(r"""[\s*·⋅.-]*([a-zкнм]+|[°%'"])(?:\^?(-?[1-4]))?\s*""")
_VALUE = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_SPACED = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")  # 1 500 and 1'500
_FEET = re.compile(r"""([-+]?)(\d+) ?(?:['’]|ft)[ -]*([\d./ -]*\d) ?(?:"|''|in)""")
_TONNE_AND_FEET = re.compile(r"(?<![a-z])tf? ?[/*·-] ?(ft|foot|feet|sqft|sf|in)(?![a-z])", re.I)
_KIPS = re.compile(r"^[-+\d., ]+(ft[ *-])?(k|kips?|klf|kipft|kft)(?![a-z]| (n|pa))", re.I)
_GROUPED = r"[-+]?[1-9]\d{0,2}(?:%s\d{3})+"


def unit_name(dimension: str, system: System = "si") -> str:
    return UNITS[dimension][SYSTEMS.index(system)]


def _plain(text: str) -> str:
    # NFKC turns superscripts and no-break spaces into their ASCII twins.
    text = text.replace("º", "°").replace("′", "'").replace("″", '"').replace("”", '"')
    text = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text)
    return unicodedata.normalize("NFKC", text).replace("−", "-").strip()


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """Read a unit such as `kg/cm²` or `kN m-3`. A mass stands for its weight."""
    scale, powers = 1.0, [0, 0, 0, 0]
    plain = re.sub(r"\bk (n|pa)\b", r"k\1", _plain(text).lower().replace("**", "^"))
    for index, part in enumerate(plain.split("/")):
        at = len(part) if index == 0 and part.strip() == "1" else 0
        if index and not part:
            raise ValueError(f'has the incomplete unit "{text}"')
        while at < len(part):
            found = _FACTOR.match(part, at)
            if found and found[1] in ("ton", "tons"):
                raise ValueError('has an ambiguous ton. Write "t" (1000 kg), "kip" or "tsf"')
            if not found or found[1] not in _ATOMS:
                raise ValueError(f'has the unknown unit "{text[:20]}"')
            atom, power = _ATOMS[found[1]], int(found[2] or 1) * (-1 if index else 1)
            scale *= atom.scale**power
            powers = [have + more * power for have, more in zip(powers, atom.powers, strict=True)]
            at = found.end()
    return Unit(scale, tuple(powers))


@lru_cache(maxsize=512)
def scale_of(unit: str, dimension: str) -> float:
    """What one `unit` is in the dimension's internal unit."""
    example = ", ".join(dict.fromkeys(UNITS[dimension]))
    cure = f"Use a unit of {dimension}, such as {example}" if example else "Give a bare number"
    try:
        given, wanted = parse_unit(unit[:40]), parse_unit(UNITS[dimension][0])
    except ValueError as error:
        raise ValueError(f"{error}. {cure}") from None
    if given.powers != wanted.powers:
        raise ValueError(f"has the wrong kind of unit. {cure}")
    return given.scale / wanted.scale


def system_scale(dimension: str, system: System) -> float:
    return 1.0 if system == "si" else scale_of(unit_name(dimension, system), dimension)


def parse_number(text: str, decimal: str | None = None) -> float:
    """Read digits with either decimal mark.

    `decimal` is what the file shows: "." or ","; ".," for both; ";" for semicolons alone.
    """
    for mark, name in ((",", "comma"), (".", "point")):
        if re.fullmatch(_GROUPED % re.escape(mark), text):
            whole, fraction = text.replace(mark, ""), text.replace(mark, ".")
            if text.count(mark) > 1 or decimal == ",.".replace(mark, ""):
                return float(whole)
            if decimal == ".," or decimal == (None if mark == "," else ";"):
                cure = f"Write {whole} or {float(fraction):.4f}"
                raise ValueError(f"is ambiguous: the {name} may mark decimals or thousands. {cure}")
    if re.fullmatch(_GROUPED % "," + r"\.\d*", text):
        text = text.replace(",", "")
    elif re.fullmatch(_GROUPED % r"\." + r",\d*", text):
        text = text.replace(".", "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError("is not a number. Write it like 1500.5") from None


def _feet(sign: str, feet: str, inches: str) -> float:
    try:
        more: Any = sum(Fraction(part) for part in re.split("[ -]+", inches))
    except (ValueError, ZeroDivisionError):
        more = 12
    if more >= 12:
        raise ValueError("""has inches that are not understood. Write it like 6'-6 1/2\"""")
    return float(int(feet) + more / 12) * (-1 if sign == "-" else 1)


def split_value(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number in `text`, and the unit after it, if any.

    >>> split_value("2,5 m"), split_value("6'-4 1/2\\"")
    ((2.5, 'm'), (6.375, 'ft'))
    """
    plain = _plain(text) if len(text) <= 100 else ""
    if feet := _FEET.fullmatch(plain.replace("⁄", "/")):
        return _feet(*feet.groups()), "ft"
    if not (found := _VALUE.fullmatch(_SPACED.sub("", plain))):
        raise ValueError("is not a finite number. Give a number, with or without its unit")
    return parse_number(found[1], decimal), found[2]


def doubt_about(text: str) -> str | None:
    """Of a unit, or a value with one, that is read but more often meant otherwise."""
    if _TONNE_AND_FEET.search(text):
        return (
            'is read with a metric tonne, 10% more than a US ton. For US tons write "tsf", or '
            'for a force "kip"'
        )
    return None


def is_in_kips(text: str) -> bool:
    return bool(_KIPS.search(text))


def per_strip(shape: str, dimension: str) -> str:
    if shape != "strip":
        return dimension
    return "length" if dimension == "area" else f"{dimension} per length"
