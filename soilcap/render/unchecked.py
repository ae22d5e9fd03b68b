"""What was not checked, in a verdict's own sentence and in the list below it.

A caveat is an omission so weighty that the verdict itself must name it.
"""

from collections.abc import Iterable

from soilcap.core.notes import Note
from soilcap.render.blocks import Block, bullets
from soilcap.results.unchecked import caveats_in, unchecked_in


def _caveat_clause(notes: Iterable[Note]) -> str:
    subjects = caveats_in(notes)
    if not subjects:
        return ""
    if len(subjects) == 1:
        return f"{subjects[0]} is not checked"
    return f"{', '.join(subjects[:-1])} and {subjects[-1]} are not checked"


def caveat(notes: Iterable[Note]) -> str:
    """Name the caveats, if there are any, in a clause that ends a verdict's sentence.

    >>> caveat([Note("no-settlement", "", "omission"), Note("no-long-term", "", "omission")])
    '; settlement and the long term are not checked'
    """
    clause = _caveat_clause(notes)
    return f"; {clause}" if clause else ""


def caveat_notes(notes: Iterable[Note]) -> list[str]:
    """Name the caveats in one footnote for a row of a table. Without any, the list is empty."""
    clause = _caveat_clause(notes)
    return [clause] if clause else []


def caveat_cell(notes: Iterable[Note]) -> str:
    """Name the caveats in a cell of CSV, such as "settlement; the long term"."""
    return "; ".join(caveats_in(notes))


def omissions(notes: Iterable[Note]) -> list[Block]:
    """List everything that was not checked, whether it is a caveat or not."""
    return bullets(unchecked_in(notes), "Not checked")


def on_inferred_values(warnings: Iterable[Note]) -> str:
    """End a verdict's reason with the kind of values that it rests on, if they are not tested."""
    kinds = sorted({str(warning.fields["how"]) for warning in warnings})
    return f", on {' and '.join(kinds)} values" if kinds else ""
