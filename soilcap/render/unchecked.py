"""What was not checked, in a verdict's own line and in the list below it."""

from collections.abc import Iterable

from soilcap.core.notes import Note
from soilcap.render.blocks import Block, bullets
from soilcap.results.unchecked import caveats_in, unchecked_in


def caveat(notes: Iterable[Note]) -> str:
    """The end of a verdict's sentence, before its full stop.

    >>> caveat([Note("no-settlement", "", "omission"), Note("no-long-term", "", "omission")])
    '; settlement and the long term are not checked'
    """
    *others, last = caveats_in(notes) or [""]
    if others:
        return f"; {', '.join(others)} and {last} are not checked"
    return f"; {last} is not checked" if last else ""


def caveat_notes(notes: Iterable[Note]) -> list[str]:
    """The same as a footnote, for a row of a table; or none."""
    text = caveat(notes).removeprefix("; ")
    return [text] if text else []


def caveat_cell(notes: Iterable[Note]) -> str:
    """The same subjects, for a column."""
    return "; ".join(caveats_in(notes))


def omissions(notes: Iterable[Note]) -> list[Block]:
    return bullets(unchecked_in(notes), "Not checked")
