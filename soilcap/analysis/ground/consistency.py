"""How weak or strong a log says that a stratum is, and the bounds that those words stand for.

The bounds are those of BS 5930 for clay and sand, second-hand. The least values of "very soft" and
"very loose" are soilcap's own, since the standard's are 0.
"""

import math
import re
from typing import NamedTuple

from soilcap.analysis.ground.descriptions import main_clause, principal_of


class Grade(NamedTuple):
    """What one word stands for. A word for clay also serves a sand, and the other way round."""

    word: str
    least_strength: float  # cu in kPa
    least_blows: float  # N
    most_blows: float  # N60

    @property
    def is_weak(self) -> bool:
        """Whether it is soft or loose, or worse."""
        return self.most_blows < _GRADES["firm"].most_blows


_GRADES = {
    grade.word: grade
    for grade in (
        Grade("very soft", least_strength=10, least_blows=2, most_blows=4),
        Grade("very loose", least_strength=10, least_blows=2, most_blows=4),
        Grade("soft", least_strength=20, least_blows=2, most_blows=9),
        Grade("loose", least_strength=15, least_blows=4, most_blows=9),
        Grade("medium stiff", least_strength=25, least_blows=4, most_blows=11),  # in US logs
        Grade("firm", least_strength=40, least_blows=4, most_blows=17),
        Grade("medium dense", least_strength=40, least_blows=10, most_blows=30),
        Grade("stiff", least_strength=75, least_blows=10, most_blows=34),
        Grade("dense", least_strength=75, least_blows=30, most_blows=50),
        Grade("very stiff", least_strength=150, least_blows=10, most_blows=math.inf),
        Grade("very dense", least_strength=75, least_blows=50, most_blows=math.inf),
    )
}
# Laboratories, and older logs, have other words for the same.
_SYNONYMS = {
    "extremely low strength": "very soft",
    "very low strength": "very soft",
    "uncompact": "loose",
    "spongy": "very soft",
    "low strength": "soft",
    "hard": "very stiff",
    "moderately dense": "medium dense",
    "med dense": "medium dense",
    "m dense": "medium dense",
    "medium to dense": "medium dense",
    "med stiff": "medium stiff",
    "v soft": "very soft",
    "v loose": "very loose",
    "v stiff": "very stiff",
    "v dense": "very dense",
    "compact": "medium dense",
}
_LONGEST_FIRST = sorted([*_GRADES, *_SYNONYMS], key=len, reverse=True)
_WORD = re.compile(
    rf"\b({'|'.join(_LONGEST_FIRST)})\b(?! (?:to )?(?:dig|drill|excavat|going|hitting))"
)
# Beyond the main clause, these too speak of the principal soil: "Below 4 m: soft", "becoming soft".
_LATER_CHANGE = re.compile(
    r"\b(becom\w+|locally|below|from|at|between|over)\b(?:[\s:,-]|[\d.]+\s*m?\b|to|and|bgl|depth)*"
    r"(?P<words>(?:very |medium |to |soft|loose|firm|stiff|dense|[ ,])+)"
)
# So does any word that is not followed by the name of something else, as in "soft grey silt".
_NAMES_ANOTHER = re.compile(
    r"\)?(?:[ ,/]+(?!(?:below|from|at|in|with|between|trace|some|few|little)\b)[a-z]+){0,9}?[ ,/]+"
    r"(?:clay|silt|sand|gravel|peat|cobble|boulder|\w+stone|chalk|coal|shale|marl|rock|pocket"
    r"|lens|lense|band|layer|lamination|parting|infill|fill|matter|material|fragment|nodule"
    r"|lithorelic|lithorelict|clast|smear|inclusion|coating|deposit)s?\b"
)
_OF_THE_STONES = re.compile(r"\b(gravel|cobble|boulder|clast|fragment)s? (is|are)\b[^.;]*")
_ROOM_ABOVE_A_WORD = 1.5  # "soft to firm" may be this much stronger than "soft" can

# Rock that these words describe is still a soil, or may be; or it may not be bedrock.
_LIKE_SOIL = re.compile(
    r"(completely|highly|heavily|very|^) ?weathered|structureless|destructured|residual"
    r"|decomposed|putty|extremely weak|(grade|zone) (iv|v|vi|d)\w?\b|\bd[mc]\b"
    r"|(recovered as|(bands?|layers?|beds?) of) (\w+,? ){0,8}(clay|silt)\b"
    r"|recovered as (\w+,? ){0,8}(sand|gravel)\b"
    r"|no recovery|core loss|azcl|(?<!no )(\bvoid|cavit|loss of flush)|^broken|^possible",
    re.IGNORECASE,
)
_LOOSE_PIECES = re.compile(r"\b(boulder|cobble|fragment)", re.IGNORECASE)
# Chalk and marl are often soils, so they are rock only where the log gives them a rock's strength.
_SOIL_OR_ROCK = ("chalk", "marl")
_STRENGTH_OF_ROCK = re.compile(r"\b(weak|strong|density|grade [abc])", re.IGNORECASE)


class Consistency(NamedTuple):
    """All that a description says of its principal soil's strength."""

    weakest: Grade
    is_range: bool  # it names a stronger one too

    @property
    def most_blows(self) -> float:
        """The highest N60 that its weakest part can have."""
        is_strict = self.weakest.is_weak and not self.is_range
        return self.weakest.most_blows * (1 if is_strict else _ROOM_ABOVE_A_WORD)


def consistency_of(description: str) -> Consistency | None:
    """None if the description has no such word. What is said of a mere pocket does not count.

    >>> consistency_of("Grey firm CLAY with pockets of very soft silt. Below 3 m: soft.").weakest
    Grade(word='soft', least_strength=20, least_blows=2, most_blows=9)
    """
    clause = main_clause(description)
    grades = _grades_in(_plain(clause))
    changes = [change["words"] for change in _LATER_CHANGE.finditer(_plain(description))]
    afterthoughts = _afterthoughts(_plain(description.removeprefix(clause)))
    later_grades = _grades_in(" / ".join([*changes, *afterthoughts]))
    # A stronger part further down says nothing of the rest.
    if not grades and not any(grade.is_weak for grade in later_grades):
        return None
    named = [*grades, *later_grades]
    weakest = min(named, key=lambda grade: (grade.most_blows, grade.least_strength))
    return Consistency(weakest, is_range=len(set(named)) > 1)


def _plain(text: str) -> str:
    """In small letters, without hyphens or the stops of abbreviations."""
    text = re.sub(r"\b(v|m|med)\.\s*(?=soft|loose|stiff|dense)", r"\1 ", text.lower())
    return " ".join(text.replace("-", " ").split())


def _afterthoughts(rest: str) -> list[str]:
    """The words after the main clause that still speak of the principal soil: "…, very soft"."""
    rest = _OF_THE_STONES.sub("", rest)
    return [word[0] for word in _WORD.finditer(rest) if not _NAMES_ANOTHER.match(rest, word.end())]


def _grades_in(text: str) -> list[Grade]:
    return [_GRADES[_SYNONYMS.get(word, word)] for word in _WORD.findall(text)]


def is_like_soil(description: str) -> bool:
    """Whether a rock is so weathered, broken or doubtful that it cannot be counted on as rock."""
    consistency = consistency_of(description)
    if consistency and math.isfinite(consistency.most_blows):
        return True
    if principal_of(description) in _SOIL_OR_ROCK and not _STRENGTH_OF_ROCK.search(description):
        return True
    return bool(_LIKE_SOIL.search(description) or _LOOSE_PIECES.search(main_clause(description)))
