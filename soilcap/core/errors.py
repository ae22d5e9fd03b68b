"""What goes wrong with input, and the helpers that word it."""

import json
import math
from collections.abc import Iterable
from difflib import get_close_matches

Place = tuple[str | int, ...]


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cure."""


class Fault(Exception):
    """A broken rule, before the reader has put the file's or flag's name on it."""

    def __init__(self, place: Place, text: str) -> None:
        super().__init__(text)
        self.place = place
        self.text = text


def require(holds: object, place: Place, text: str) -> None:
    if not holds:
        raise Fault(place, text)


def quote(value: object) -> str:
    """A user's value as it would be typed, short and free of control characters."""
    if isinstance(value, str | bool):
        text = json.dumps(value, ensure_ascii=False)
    elif isinstance(value, int | float):
        text = "(a huge number)" if 1e300 < abs(value) < math.inf else f"{value:.10g}"
    elif isinstance(value, dict | list):
        text = "a table" if isinstance(value, dict) else "a list"
    else:
        text = str(value)
    return text if len(text) <= 60 else text[:57] + "..."


def sentence(text: str) -> str:
    return text if text.endswith(("?", ".")) else f"{text}."


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    plain = word[:80].strip().lower().replace(" ", "_")
    return next(iter(get_close_matches(plain, list(choices), 1, cutoff)), None)


def suggest(word: str, choices: Iterable[str]) -> str:
    """The cure for a word that is not among the choices."""
    known = list(choices)
    near = nearest(word, known)
    return f'Did you mean "{near}"?' if near else f"Use one of: {', '.join(known)}."


def missing_extra(purpose: str, extra: str) -> InputError:
    return InputError(
        f'{purpose} needs the "{extra}" extra. In the soilcap folder, run: pip install ".[{extra}]"'
    )
