"""How people spell a header: a name, and perhaps a unit after it."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from soilcap.core.units import parse_unit, unit_name

LONGEST_HEADER = 100  # characters; anything longer is a sentence
_LONGEST_UNIT = 40
_NO_UNIT = ("", "-", "–", "—", "1")
_AMBIGUOUS_TONS = ("ton", "tons")
# After a name, most single letters are subscripts: V_G is not in grams.
_ONE_LETTER_UNITS = ("m", "s", "h", "t", "°", "%")

_BRACKETED = re.compile(r"(?P<name>.*?)\s*[\[({](?P<unit>[^\[\](){}]*)[\])}]\s*", re.DOTALL)
_GAP = re.compile(r"\s+in\s+|\s*[,/]\s*|[\s_]+")
# Where a unit may begin in a header that was made for a database or a program.
_JOINT = re.compile(
    r"""
      (?<=[a-z\d])(?=[A-Z])                     # PlateDiameterMm
    | (?<=[^\W_])(?=k[NP])                      # FZkN
    | (?<=[^\W_]{4})(?=(?i:mm|kn|kpa|mpa))      # settlementmm
    | (?<=[^\W_]{2})[\s_.-]+                    # DEPTH_M, Load.kN
    | [\s_.-]+(?=\w\w)                          # B-mm
    """,
    re.VERBOSE,
)
# The word "in" of "LoadInKN". Before pounds or kips it may be the inch of a moment.
_LEADING_IN = re.compile(r"^(in_|IN_|In(?=[A-Z]|k[NP]))(?!(?i:lb|kip|k$))")
_PUNCTUATION = re.compile(r"[\s_.]|(?<=[A-Za-z])-(?=[A-Za-z])")  # but not the minus of "m-3"


class Spelling(NamedTuple):
    """A header, parted into its name and its unit. The unit may be empty."""

    name: str
    unit: str


def squeezed(text: str) -> str:
    """The letters and digits alone, in lower case, so that spellings of a name compare equal.

    >>> squeezed("Friction-Angle"), squeezed("φ′")
    ('frictionangle', 'φ')
    """
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def single_spaced(text: str) -> str:
    """The text on one line, with one space between its words."""
    return " ".join(text.split())


def powers_of(unit: str) -> tuple[int, ...] | None:
    """A unit's powers of force, length, angle and time; None if the text is no unit."""
    try:
        return parse_unit(unit[:_LONGEST_UNIT]).powers
    except ValueError:
        return None


def is_unit(text: str) -> bool:
    """Whether the text can be read as a unit. Empty text can: it is that of a pure number."""
    return powers_of(text) is not None


def is_unit_of(text: str, dimension: str) -> bool:
    """Whether the text is a unit of a dimension such as "pressure"."""
    return powers_of(text) == powers_of(unit_name(dimension))


def is_ambiguous_ton(text: str) -> bool:
    """Whether the text is "ton", which may be metric, short or long."""
    return text.lower() in _AMBIGUOUS_TONS


def meant_as_unit(text: str) -> bool:
    """Whether the text is a unit, or the ton, which must be refused and not passed over."""
    return is_unit(text) or is_ambiguous_ton(text)


def bare_unit(cell: Any) -> str:
    """A unit without its brackets. A dash or a 1, which stand for no unit, give empty text."""
    unit = str(cell).strip().strip("[](){}").strip()
    return "" if unit in _NO_UNIT else unit


def name_and_unit(header: str) -> Spelling:
    """Part any header. Whatever is in brackets counts as its unit, so that none is lost unseen.

    >>> [tuple(name_and_unit(header)) for header in ("LL_kN", "Load (tons)", "V_G")]
    [('LL', 'kN'), ('Load', 'tons'), ('V_G', '')]
    """
    text = header.strip()[:LONGEST_HEADER]
    return unit_in_brackets(text) or next(units_after_a_gap(text), Spelling(text, ""))


def first_word(name: str) -> str:
    """What stands before the first space, underscore, comma or slash."""
    return _GAP.split(name.strip())[0]


def unit_in_brackets(header: str) -> Spelling | None:
    """Part a header such as "Load [kN]"; None if it does not end in brackets."""
    match = _BRACKETED.fullmatch(header)
    return Spelling(match["name"], bare_unit(match["unit"])) if match else None


def units_after_a_gap(header: str) -> Iterator[Spelling]:
    """Each way to part a header such as "Load in kN", "Load, kN" or "gamma_kN_m3"."""
    for gap in _GAP.finditer(header):
        unit = header[gap.end() :].replace("_", "/")
        if (len(unit) > 1 or unit in _ONE_LETTER_UNITS) and meant_as_unit(unit):
            yield Spelling(header[: gap.start()], unit)


def endings(header: str) -> Iterator[Spelling]:
    """Each way to cut off an ending that may be a unit, as in "PlateDiameterMm".

    These are mere guesses. One counts only if its name is known and its unit suits that name.
    """
    for joint in _JOINT.finditer(header):
        yield Spelling(header[: joint.start()], header[joint.end() :])


def unit_spelt_by(word: str) -> str:
    """The word itself, unless it is a moment's unit whose parts run together.

    >>> unit_spelt_by("kNcm"), unit_spelt_by("kN"), unit_spelt_by("global")
    ('kN*cm', 'kN', 'global')
    """
    if is_unit(word):
        return word
    return next((unit for unit in units_spelt_by(word) if is_unit_of(unit, "moment")), word)


def units_spelt_by(ending: str) -> Iterator[str]:
    """What a header's ending may stand for, since such headers cannot hold a slash.

    >>> list(units_spelt_by("KgCm2"))
    ['KgCm2', 'Kg/Cm2', 'Kg*Cm2']
    """
    letters = _PUNCTUATION.sub("", _LEADING_IN.sub("", ending))
    letters = re.sub(r"(?i)^(pct|percent)$", "%", letters)
    letters = re.sub(r"(?i)per", "/", letters)
    # A capital T is as likely to mean "total" as tonnes.
    if len(letters) <= 1 and letters not in (*_ONE_LETTER_UNITS, "M", "S", "H"):
        return
    yield letters
    for cut in range(1, len(letters)):
        force = letters[:cut]
        rest = letters[cut:]
        if is_unit_of(force, "force") and powers_of(rest) and not is_unit_of(rest, "force"):
            yield f"{force}/{rest}"
            yield f"{force}*{rest}"
