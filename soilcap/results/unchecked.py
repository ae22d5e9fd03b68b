"""What a verdict leaves unchecked, and which of that its own line must own up to."""

from collections.abc import Iterable

from soilcap.core.notes import Note, omissions_in

NEVER_CHECKED = Note(
    "beyond-scope", "the footing's own strength, and the site's overall stability", "omission"
)
# By the code of the omission.
CAVEATS = {
    "no-settlement": "settlement",
    "some-settlement": "the settlement of some ground",
    "no-consolidation": "consolidation",
    "later-consolidation": "later consolidation",
    "no-secondary": "secondary compression",
    "no-long-term": "the long term",
    "settlement-below": "the settlement of deeper ground",
    "strength-below": "the strength of deeper ground",
}


def unchecked_in(notes: Iterable[Note]) -> tuple[Note, ...]:
    """What a table lists under "Not checked"."""
    omissions = omissions_in(notes)
    # Where one text has two codes, the one that is a caveat must not be lost.
    caveats = {note.text: note for note in omissions if note.code in CAVEATS}
    omissions = [caveats.get(note.text, note) for note in dict.fromkeys(omissions)]
    return (*omissions, NEVER_CHECKED)


def caveats_in(notes: Iterable[Note]) -> list[str]:
    """The subjects that a verdict's own line names."""
    codes = {note.code for note in notes}
    return [subject for code, subject in CAVEATS.items() if code in codes]
