"""Headers of forces that are more than a name: "Support Force (Pz)", "Dead Fz", or just "Gk"."""

import re
import unicodedata
from collections.abc import Sequence

from soilcap.formats.headers import Column
from soilcap.formats.spelling import (
    Spelling,
    is_ambiguous_ton,
    is_unit_of,
    name_and_unit,
    single_spaced,
    squeezed,
)
from soilcap.inputs.place_columns import AXES
from soilcap.inputs.reaction_names import WORD, is_usual_case, is_usual_combination, usual_role

_LONGEST_CASE = 40  # characters

_OF_ANY_FORCE = re.compile(WORD.format("support|forces?|moments?|reactions?"), re.IGNORECASE)
_FILLERS = re.compile(
    WORD.format(
        "support|joint|nodal|node|base|column|global|forces?|moments?|reactions?|loads?|about|the"
        "|axis|vertical|horizontal|axial|shear|bending"
    ),
    re.IGNORECASE,
)
_ALONG = re.compile(WORD.format("in|along|dir|direction"), re.IGNORECASE)
_MAY_BE_A_LENGTH = re.compile(r"[dlsew][xy]?\d*|p[dl]")  # such as L, ex, or a plinth level
UPWARD = re.compile(r"uplift|tension|\bup(wards?)?\b", re.IGNORECASE)
_SIDEWAYS = r"horiz|shear|lateral|moment|\b(h|[hv][xy])\b"
NOT_DOWNWARD = re.compile(f"{_SIDEWAYS}|{UPWARD.pattern}", re.IGNORECASE)

# A force's symbol or key within a header, with what parts it from the rest.
_GAP = r"(\s+[-_:/]\s+|\s+|[-_:.,/])?"
_START = r"((?<![^\W\d_])|(?<=[a-z])(?=[A-Z]))"
_END = r"((?![^\W\d_])|(?<=[a-z])(?=[A-Z]))"
_SYMBOL = re.compile(rf"{_GAP}[(\[]?{_START}(?P<force>(?i:[fmrp]_?[xyz])){_END}[)\]]?{_GAP}")
_KEY = re.compile(
    rf"{_GAP}{_START}(?P<force>(?i:vertical|(horizontal|moment)[ _][bl])){_END}{_GAP}"
)
_KEY_OF = {
    **{f"{letter}{axis}": f"f{axis}" for letter in "frp" for axis in AXES},
    **{f"m{axis}": f"m{axis}" for axis in AXES},
}
_BRACKETS = re.compile(r"[\[(](?P<inside>[^\[\]()]*)[\])]")


def is_force_unit(unit: str) -> bool:
    """A ton counts, so that it is refused with its cure."""
    return is_unit_of(unit, "force") or is_ambiguous_ton(unit)


def force_in(header: str) -> Column:
    """The column of a force, with any load case as its group. It has no key if it is none.

    >>> [force_in(header)[1::4] for header in ("Support Force (Pz) (kN)", "Mx-c1", "Gk [kN]")]
    [('fz', ''), ('mx', 'c1'), ('vertical', 'Gk')]
    """
    name, unit = _name_and_unit(single_spaced(unicodedata.normalize("NFKC", header)))
    found = _by_symbol(name) or _by_words(name) or _by_case_alone(name, unit)
    if found is None or len(found[1]) > _LONGEST_CASE:
        return Column(header)
    key, case = found
    return Column(header=header, key=key, unit=unit, name=name, group=case)


def _name_and_unit(header: str) -> Spelling:
    """A unit may stand anywhere in brackets, and brackets may also hold a symbol or a case."""
    for brackets in _BRACKETS.finditer(header):
        unit = brackets["inside"].strip()
        if (is_force_unit(unit) or is_unit_of(unit, "moment")) and not is_usual_case(unit):
            name = f"{header[: brackets.start()]} {header[brackets.end() :]}"
            return Spelling(single_spaced(name), unit)
    parts = name_and_unit(header)
    is_no_unit = is_usual_case(parts.unit) or _SYMBOL.fullmatch(parts.unit)
    return Spelling(header, "") if is_no_unit else parts


def _by_symbol(name: str) -> tuple[str, str] | None:
    """The key and the case of a name such as "Dead Fz"."""
    symbols = list(_SYMBOL.finditer(name)) or list(_KEY.finditer(name))
    if len(symbols) != 1:
        return None
    (symbol,) = symbols
    force = symbol["force"].lower().replace(" ", "_")
    rest = f"{name[: symbol.start()]} {name[symbol.end() :]}"
    key = _KEY_OF.get(squeezed(force), force)
    if not squeezed(_FILLERS.sub("", rest)):
        return key, ""
    case = single_spaced(_OF_ANY_FORCE.sub("", rest)).lstrip("-:, ")
    in_brackets = _BRACKETS.fullmatch(case)
    return key, in_brackets["inside"] if in_brackets else case


def _by_words(name: str) -> tuple[str, str] | None:
    """The key of a name such as "Reaction in Z", "Moment about X" or "Axial load"."""
    words = name.lower()
    rest = _FILLERS.sub("", words)
    if "moment" in words:
        axis = squeezed(rest)  # a moment "along X" may be about either axis, and is not known
        return (f"m{axis}", "") if axis in AXES else None
    axis = squeezed(_ALONG.sub("", rest))
    if axis in AXES and re.search("force|reaction", words):
        return f"f{axis}", ""
    if not axis and "axial" in words and not NOT_DOWNWARD.search(words):
        return "vertical", ""
    return None


def _by_case_alone(name: str, unit: str) -> tuple[str, str] | None:
    """A load takedown heads each vertical force with its case."""
    is_sure = is_force_unit(unit) or not (unit or _MAY_BE_A_LENGTH.fullmatch(squeezed(name)))
    if is_sure and (usual_role(name) or is_usual_combination(name)):
        return "vertical", name
    return None


def under_headings(columns: Sequence[Column], headings: Sequence[str]) -> list[Column]:
    """The columns, where the upper row of their header has a force's case or a case's force."""
    plain_forces = [column.key for column in columns if _is_force(column) and not column.group]
    has_cases_above = len(set(plain_forces)) < len(plain_forces)
    joined = []
    for column, heading in zip(columns, headings, strict=True):
        if heading and column.group:
            joined.append(_case_under(column, heading))
        elif heading and has_cases_above and _is_force(column):
            joined.append(_force_under(column, heading))
        elif heading and column.key in AXES and not plain_forces:
            joined.append(_axis_under(column, heading))
        else:
            joined.append(column)
    return joined


def _is_force(column: Column) -> bool:
    key = column.key or ""
    return key in _KEY_OF.values() or _KEY.fullmatch(key) is not None


def _force_under(column: Column, heading: str) -> Column:
    """Such as "Fz" under "Dead"."""
    case, unit = _name_and_unit(heading)
    if not is_force_unit(unit):
        case = heading
    is_moment = (column.key or "").startswith("m")
    own_unit = column.unit or (unit if is_force_unit(unit) and not is_moment else "")
    return column._replace(header=f"{case} {column.header}", unit=own_unit, group=case)


def _case_under(column: Column, heading: str) -> Column:
    """Such as "Dead" under "Fz"."""
    above = force_in(heading)
    header = f"{above.name or heading} {column.header}"
    if column.name != column.group:
        return column  # it names its own force
    if above.key and not above.group:
        return column._replace(header=header, key=above.key, unit=column.unit or above.unit)
    return Column(header) if NOT_DOWNWARD.search(heading) else column


def _axis_under(column: Column, heading: str) -> Column:
    """Such as "X" under "Forces [kN]"."""
    name, unit = _name_and_unit(heading)
    force = force_in(f"{name} {column.name}")
    if not force.key or is_unit_of(column.unit, "length"):
        return column
    return force._replace(header=f"{name} {column.header}", unit=column.unit or unit)
