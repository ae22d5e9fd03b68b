"""How weak or strong a log says that a stratum is, and the bounds that those words stand for.

The bounds are those of BS 5930 for clay and sand, second-hand. The least values of "very soft" and
"very loose" are soilcap's own, since the standard's are 0.
"""

import math
import re
from typing import NamedTuple

from soilcap.analysis.ground.descriptions import main_clause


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
    "compact": "medium dense",
}
_LONGEST_FIRST = sorted([*_GRADES, *_SYNONYMS], key=len, reverse=True)
_WORD = re.compile(rf"\b({'|'.join(_LONGEST_FIRST)})\b(?! (dig|drill|going|hitting))")
# Beyond the main clause, these too speak of the principal soil: "Below 4 m: soft", "becoming soft".
_LATER_CHANGE = re.compile(
    r"\b(becom\w+|locally|below|from|at|between)\b(?:[\s:,-]|[\d.]+\s*m?\b|to|and|bgl|depth)*"
    r"(?P<words>(?:very |medium |to |soft|loose|firm|stiff|dense|[ ,])+)"
)
_ROOM_IN_A_RANGE = 1.5  # "soft to firm" may be this much stronger than "soft" can

# Rock that these words describe is still a soil, or may be.
_LIKE_SOIL = re.compile(
    r"(complete|high)ly weathered|structureless|destructured|residual|decomposed|putty"
    r"|recovered as (\w+ ){0,8}(clay|silt|sand|gravel)\b|extremely weak"
    r"|grade (v|vi|d)\w?\b|no recovery|core loss|azcl",
    re.IGNORECASE,
)


class Consistency(NamedTuple):
    """All that a description says of its principal soil's strength."""

    weakest: Grade
    is_range: bool  # it names a stronger one too

    @property
    def most_blows(self) -> float:
        """The highest N60 that its weakest part can have."""
        return self.weakest.most_blows * (_ROOM_IN_A_RANGE if self.is_range else 1)


def consistency_of(description: str) -> Consistency | None:
    """None if the description has no such word. What is said of a mere pocket does not count.

    >>> consistency_of("Grey firm CLAY with pockets of very soft silt. Below 3 m: soft.").weakest
    Grade(word='soft', least_strength=20, least_blows=2, most_blows=9)
    """
    clause = main_clause(description)
    plain = description.lower().replace("-", " ").replace("v. ", "very ")
    later = [change["words"] for change in _LATER_CHANGE.finditer(plain)]
    grades = _grades_in(clause.lower().replace("-", " ").replace("v. ", "very "))
    later_grades = _grades_in(" / ".join(later))
    # A stronger part further down says nothing of the rest.
    if not grades and not any(grade.is_weak for grade in later_grades):
        return None
    named = [*grades, *later_grades]
    weakest = min(named, key=lambda grade: (grade.most_blows, grade.least_strength))
    return Consistency(weakest, is_range=len(set(named)) > 1 or not grades)


def _grades_in(text: str) -> list[Grade]:
    return [_GRADES[_SYNONYMS.get(word, word)] for word, _ in _WORD.findall(text)]


def is_like_soil(description: str) -> bool:
    """Whether a rock is so weathered or broken that it cannot be counted on as rock."""
    consistency = consistency_of(description)
    has_words_of_soil = consistency is not None and math.isfinite(consistency.most_blows)
    return has_words_of_soil or _LIKE_SOIL.search(description) is not None
