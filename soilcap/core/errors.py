"""What goes wrong with input, and the helpers that word it."""

import json
import math
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

# The way to a key within a case, such as ("layer", 0, "cohesion"). The whole case is ().
Place = tuple[str | int, ...]

_LONGEST_QUOTE = 60  # characters
_LONGEST_WORD = 80  # characters of a misspelt word that are compared


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cure."""


class Fault(Exception):
    """A broken rule, before the reader has put the file's or flag's name on it.

    The text goes on from that name, as in "is missing. Give it".
    """

    def __init__(self, place: Place, text: str) -> None:
        super().__init__(text)
        self.place = place
        self.text = text


def require(holds: object, place: Place, text: str) -> None:
    """Raise a `Fault` at that place, unless the condition holds."""
    if not holds:
        raise Fault(place, text)


def first_few(names: Sequence[object], limit: int) -> str:
    """The names between commas, with a count of any beyond the limit.

    >>> first_few(["A", "B"], limit=2), first_few(["A", "B", "C"], limit=2)
    ('A, B', 'A, B and 1 more')
    """
    shown = ", ".join(map(str, names[:limit]))
    if len(names) > limit:
        return f"{shown} and {len(names) - limit:,} more"
    return shown


def quote(value: object) -> str:
    """A user's value as it would be typed, short and free of control characters.

    >>> print(quote("sand"), quote(2.50), quote([1, 2]))
    "sand" 2.5 a list
    """
    typed = _as_typed(value)
    if len(typed) > _LONGEST_QUOTE:
        return typed[: _LONGEST_QUOTE - 3] + "..."
    return typed


def _as_typed(value: object) -> str:
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, int | float):
        # An integer may be too large to format as a float.
        return "(a huge number)" if 1e300 < abs(value) < math.inf else f"{value:.10g}"
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, list):
        return "a list"
    return str(value)


def sentence(text: str) -> str:
    """The text with a full stop, unless it already ends in one or in a question mark."""
    return text if text.endswith(("?", ".")) else f"{text}."


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The choice that is spelt most like the word. None if no likeness reaches `cutoff`, of 1.

    >>> nearest("Unit wieght", ["width", "unit_weight"])
    'unit_weight'
    """
    as_key = word[:_LONGEST_WORD].strip().lower().replace(" ", "_")
    matches = get_close_matches(as_key, list(choices), n=1, cutoff=cutoff)
    return matches[0] if matches else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """The cure for a word that is not among the choices: the nearest one, or else all of them."""
    choices = list(choices)
    likely = nearest(word, choices)
    if likely:
        return f'Did you mean "{likely}"?'
    return f"Use one of: {', '.join(choices)}."


def missing_extra(purpose: str, extra: str) -> InputError:
    """The error for a feature whose optional packages are not installed."""
    return InputError(
        f'{purpose} needs the "{extra}" extra. In the soilcap folder, run: pip install ".[{extra}]"'
    )
