"""The usual names of load cases: "Gk", "Dead load", "Service LL", "1.35 G + 1.5 Q" or "Total"."""

import re
from typing import NamedTuple

from soilcap.cases.reactions import Role
from soilcap.formats.spelling import squeezed
from soilcap.inputs.reaction_extremes import is_side

WORD = r"(?<![^\W\d_])({})(?![^\W\d_])"  # any of some alternatives, as a whole word

# For each single action: its names once `squeezed`, and its role.
_ACTIONS = {
    "dead": (r"(dead|dl|d|gk?\d?k?|permanent)\d*", Role("permanent")),
    "superimposed": (r"((super|superimposed|si)dead|(s|si|i)dl|sd)\d*", Role("permanent")),
    "self weight": (r"(selfweight|sw)\d*", Role("permanent")),
    "live": (r"(live|imposed|variable|ll|il|l|qk?\d?k?)\d*", Role("variable", "imposed")),
    "roof": (r"rooflive|lr|rll", Role("variable", "roof")),
    "snow": (r"snow|sk|sl|s", Role("variable", "snow")),
    "wind": (r"(wind|wk|wl|w)[xy]?\d*", Role("variable", "wind", "wind")),
    "seismic": (r"(seismic|earthquake|eq|e)[xy]?\d*", Role("variable", "seismic", "seismic")),
}
_COMBINATIONS = re.compile(r"(total|sls|uls|service|ultimate|(un)?factored)+\d*")
_OF_A_VERTICAL = re.compile(
    WORD.format("loads?|loading|actions?|axial|vertical|forces?|reactions?|characteristic|[pnv]"),
    re.IGNORECASE,
)
_UNFACTORED = re.compile(WORD.format("(un|non)-?factored|service|working|sls"), re.IGNORECASE)
_FACTORED = re.compile(WORD.format("factored|ultimate|uls"), re.IGNORECASE)
# The force's symbol in "PD" or "NGk". Capitals matter, since Pd is a design load.
_JOINED_SYMBOL = re.compile(r"\bP(?=[DL])|\bN(?=[GQ]k)")
_PLUS = re.compile(r"\+(?=\s*\w)")  # but not that of "Wind X+"
_FACTOR = re.compile(r"\s*\d[\d.,\s*×]*")


class Action(NamedTuple):
    """A single action, as its name tells of it."""

    family: str  # the same for all names of one thing, such as "G" and "Dead"
    suffix: str  # the number or the direction that tells it from others of its family
    role: Role
    is_factored: bool


def actions_in(case: str) -> list[Action]:
    """The action that a name stands for, or each term of a sum. There are none if one is unusual.

    >>> [(action.family, action.is_factored) for action in actions_in("1.35 Gk + Snow")]
    [('dead', True), ('snow', False)]
    """
    terms = _PLUS.split(case)
    actions = []
    for term in terms:
        factor = _FACTOR.match(term) if len(terms) > 1 else None
        action = _action_named(term[factor.end() :] if factor else term)
        if action is None:
            return []
        actions.append(action._replace(is_factored=True) if factor else action)
    return actions


def _action_named(name: str) -> Action | None:
    words = _UNFACTORED.sub("", _JOINED_SYMBOL.sub("", name))
    is_factored = _FACTORED.search(words) is not None
    words = _OF_A_VERTICAL.sub("", _FACTORED.sub("", words))
    action = _action_spelt(words) or _action_with_symbol(words)
    return action._replace(is_factored=is_factored) if action else None


def _action_spelt(words: str) -> Action | None:
    letters = squeezed(words)
    for family, (names, role) in _ACTIONS.items():
        if re.fullmatch(names, letters):
            suffix = "".join(re.findall(r"[xy\d]", letters))
            return Action(family=family, suffix=suffix, role=role, is_factored=False)
    return None


def _action_with_symbol(words: str) -> Action | None:
    """Such as "Dead Gk". Qk is the symbol of every variable action, so "Snow Qk" is snow."""
    name, _, symbol = words.strip().rpartition(" ")
    named = _action_spelt(name)
    symbolised = _action_spelt(symbol)
    if named is None or symbolised is None:
        return None
    is_any_variable = named.role.kind == "variable" and squeezed(symbol).startswith("q")
    if named.role != symbolised.role and not is_any_variable:
        return None
    return named._replace(suffix=named.suffix or symbolised.suffix)


def usual_role(case: str) -> Role | None:
    """The role that a load case's name stands for, if it is that of one unfactored action.

    >>> usual_role("Dead load").kind, usual_role("Qk").category, usual_role("Crane")
    ('permanent', 'imposed', None)
    """
    actions = actions_in(case)
    return actions[0].role if len(actions) == 1 and not actions[0].is_factored else None


def is_usual_combination(case: str) -> bool:
    """Whether a name is such as "Total", "ULS", "Factored dead" or "1.35 G + 1.5 Q"."""
    if actions_in(case):
        return usual_role(case) is None
    return _COMBINATIONS.fullmatch(squeezed(_OF_A_VERTICAL.sub("", case))) is not None


def is_usual_case(text: str) -> bool:
    """Whether the text is known for a load case's name, and so is no unit or remark."""
    return bool(usual_role(text)) or is_usual_combination(text) or is_side(text)
