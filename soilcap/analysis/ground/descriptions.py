"""What kind of ground a stratum is, from the words of its log and from its codes.

A log names the principal soil or rock in capitals (BS 5930). That decides, and a passing word does
not. Made ground is the exception: any sign of it counts.
"""

import re

from soilcap.cases.site import LoggedStratum

MADE_GROUND = "made ground"
PEAT = "peat"
VOID = "void"
UNNAMED = "unnamed"
NOT_LOGGED = "not logged"

FINE_SOILS = ("clay", "silt")
COARSE_SOILS = ("sand", "gravel", "cobbles", "boulders")
WEAK_ROCKS = ("mudstone", "siltstone", "claystone", "shale", "marl", "chalk", "coal", "sandstone")
HARD_ROCKS = (
    *("limestone", "dolomite", "dolostone", "ironstone", "conglomerate", "breccia", "gritstone"),
    *("greywacke", "quartzite", "slate", "phyllite", "schist", "gneiss", "psammite", "pelite"),
    *("granite", "granodiorite", "diorite", "gabbro", "dolerite", "basalt", "andesite"),
    *("rhyolite", "tuff", "bedrock"),
)
ROCKS = (*WEAK_ROCKS, *HARD_ROCKS)
COARSE = (*COARSE_SOILS, "sandstone", *HARD_ROCKS)  # taken as sand; all others as clay
UNTRUSTED = (MADE_GROUND, PEAT)  # no test in these is turned into a strength

_KIND_OF_NOUN = {kind.removesuffix("s"): kind for kind in (PEAT, *FINE_SOILS, *COARSE_SOILS)}
_KIND_OF_NOUN |= {rock: rock for rock in ROCKS} | {"seatearth": "mudstone", "loam": "clay"}
# "Gravel sized fragments" and "boulder clay" are neither gravel nor boulders.
_NOUN = re.compile(rf"\b({'|'.join(_KIND_OF_NOUN).upper()})S?\b(?![ -]SIZE)")
_ANY_ROCK = re.compile(r"\b(bed)?rock(head)?\b", re.IGNORECASE)  # which yields to a rock's name
_END_OF_MAIN_CLAUSE = re.compile(
    r"\b((?<!BEDDED )(?<!INTERLAMINATED )WITH|CONTAINING|RECOVERED AS|OF)\b"
    r"|\.\s|;|\s[(\[][A-Z ]{9}",
    re.I,
)

_MADE_GROUND = (
    r"(made|made.up|filled|worked|artificial).?ground|top.?soil|\b(back|land).?fill"
    r"|refuse\b|\bwaste\b|reworked|hardcore|demolition|man.?made|colliery"
)
_SURELY_MADE = re.compile(
    rf"{_MADE_GROUND}|(^\W*|\()((in)?fill|mg)\b"
    r"|^\W*(reinforced )?(concrete|tarmac|macadam|asphalt|bitmac|turf|paving|sub.?base|ballast)",
    re.IGNORECASE,
)
_MADE_OF_ROCK = re.compile(r"\b(fill|bricks?(?![ -]red)|concrete)\b", re.IGNORECASE)
# In rock, these may be what lies in its joints, or a volcano's ash.
_MADE_IF_IN_SOIL = re.compile(
    r"\bfill\b|\bbricks?\b(?![ -]?(red|earth|orange|colou?r))|\bslag\b|\bclinker|\bcinder"
    r"|\bash(es|y)?\b(?![ -]gr[ae]y)|\bconcrete\b|tarmac|macadam|asphalt|\bglass\b|pottery|ceramic"
    r"|\bmortar\b|\bspoil\b|\bpfa\b|\bblaes\b|polythene"
    r"|(of|and) (plastic|metal)(?=[,.]| and|$)|(plastic|metal) (fragment|bag|sheet)",
    re.IGNORECASE,
)
_CODE_OF_MADE_GROUND = re.compile(
    rf"{_MADE_GROUND}|\b(fill|m.?ground|w?mg(r|rd|d|c|g|\d|_\w+)?|ts|made|concrete|tarmac"
    r"|bitum\w+|ballast|10[1-5])\b",
    re.IGNORECASE,
)
_BLANK_LEGEND = re.compile(r"100\b")  # it stands for topsoil, a void or a blank alike
_VOID = re.compile(
    r"^\W*((possible|probable)\s+)?(voids?|cavity|workings)\b|(old|mine|coal) workings"
    r"|(?<!no )\b(voids?|cavity) (from|at|between) \d",
    re.IGNORECASE,
)
_MAYBE_NO_ROCK = re.compile(
    r"obstruction|\bor boulder|(possibl|probabl)[ey] (a )?boulder|possible (bed)?rock\b"
    r"|\b(shell|lake) marl",
    re.IGNORECASE,
)

# Peat that is more than a trace governs the soil that it lies in.
_BEDS_OF_PEAT = re.compile(
    r"(band|layer|bed|horizon)s? of (\w+ ){0,4}peat\b|peat (band|layer)s?\b"
    r"|(and|interbedded with) (\w+ ){0,3}peat(?= ?[,.;(]|$| with)"
    r"|with (much |abundant )?peat(?= ?[,.;(]|$)",
    re.IGNORECASE,
)
_START_OF_PHRASE = re.compile(r"\bwith\b|[.;]\s", re.IGNORECASE)
_MINOR = re.compile(
    r"\b(rare|occasional|thin|few|trace|some|small|pocket|lens|fragment)", re.IGNORECASE
)

# The usual legend codes of the AGS, by their first digits.
_LEGEND = re.compile(r"(?P<code>[2-8]\d\d)\b")
_KIND_OF_LEGEND = {
    **{"2": "clay", "3": "silt", "4": "sand", "5": "gravel", "6": PEAT},
    **{"801": "mudstone", "802": "siltstone", "803": "sandstone", "804": "limestone"},
    **{"805": "chalk", "806": "coal"},
}


def kind_of(stratum: LoggedStratum) -> str:
    """Its principal soil or rock; or `MADE_GROUND`, `VOID` or `UNNAMED`."""
    description = stratum.description
    principal = principal_of(description)
    legend = "" if _BLANK_LEGEND.match(stratum.legend) else stratum.legend
    is_coded = _CODE_OF_MADE_GROUND.search(f"{legend} {stratum.unit}")
    if is_coded or _SURELY_MADE.search(description):
        return MADE_GROUND
    if _VOID.search(description):
        return VOID
    if principal in ROCKS:
        if _MADE_OF_ROCK.search(main_clause(description)) or _has_fill_in_capitals(description):
            return MADE_GROUND
        return UNNAMED if _MAYBE_NO_ROCK.search(description) else principal
    if _MADE_IF_IN_SOIL.search(description):
        return MADE_GROUND
    is_coded_peat = PEAT in (_kind_of_legend(legend), principal_of(stratum.unit))
    if is_coded_peat or _has_beds_of_peat(description):
        return PEAT
    if principal == UNNAMED and not _MAYBE_NO_ROCK.search(description):
        return _kind_of_legend(stratum.legend)
    return principal


def principal_of(description: str) -> str:
    """The principal soil or rock of a description. Of two, it is the one that is weaker.

    >>> principal_of("Stiff sandy CLAY with some gravel"), principal_of("Dense SAND and CLAY")
    ('clay', 'clay')
    """
    kinds = _kinds_named(description)
    for weakest_first in ((PEAT,), FINE_SOILS, COARSE_SOILS, WEAK_ROCKS):
        among = [kind for kind in kinds if kind in weakest_first]
        if among:
            return among[0]
    return kinds[0] if kinds else UNNAMED


def main_clause(description: str) -> str:
    """The part that describes the principal soil: up to "with", or the end of its sentence.

    If no soil is named by then, it goes on to one in capitals, as in "Brown with grey CLAY".
    """
    end = _END_OF_MAIN_CLAUSE.search(description)
    if end and not _NOUN.search(description[: end.start()].upper()):
        in_capitals = _NOUN.search(description)
        if in_capitals:
            end = _END_OF_MAIN_CLAUSE.search(description, in_capitals.end())
    return description[: end.start()] if end else description


def _kinds_named(description: str) -> list[str]:
    """The soils and rocks that could be the principal one.

    They are those in capitals in the main clause. Without capitals there, it is the last one of
    that clause, and any that "and" joins to it.
    """
    clause = main_clause(description)
    named = _ANY_ROCK.sub("", clause)
    nouns = _NOUN.findall(named)
    if not nouns or clause.isupper():
        parts = re.split(r"\bAND\b|&|/", named.upper())
        nouns = [found[-1] for found in map(_NOUN.findall, parts) if found]
    if not nouns and named != clause:
        return ["bedrock"]
    return [_KIND_OF_NOUN[noun.lower()] for noun in nouns]


def _has_fill_in_capitals(description: str) -> bool:
    return not description.isupper() and re.search(r"\bFILL\b", description) is not None


def _has_beds_of_peat(description: str) -> bool:
    for beds in _BEDS_OF_PEAT.finditer(description):
        phrase = _START_OF_PHRASE.split(description[: beds.end()])[-1]
        if "thick" in phrase.lower() or not _MINOR.search(phrase):
            return True
    return False


def _kind_of_legend(legend: str) -> str:
    """`legend` is the code, and then what the file says that it stands for."""
    by_words = principal_of(legend)
    numbered = _LEGEND.match(legend)
    if by_words != UNNAMED or not numbered:
        return by_words
    code = numbered["code"]
    return _KIND_OF_LEGEND.get(code) or _KIND_OF_LEGEND.get(code[0], UNNAMED)
