"""What a verdict leaves unchecked, and which of that its own sentence must name.

Every note of the severity "omission" is listed under "Not checked". A caveat is an omission so
weighty that the verdict names it too, as in "...; settlement is not checked".
"""

from collections.abc import Iterable

from soilcap.core.notes import Note, omissions_in

NEVER_CHECKED = Note(
    "beyond-scope", "the footing's own strength, and the site's overall stability", "omission"
)
INFERRED = "inferred"  # the code of the warning that a check rests on a layer without a test
# The subject of each caveat, by the code of its note, in the order in which a verdict names them.
CAVEATS = {
    "unusable-sites": "some of the ground",
    "no-settlement": "settlement",
    "some-settlement": "the settlement of some ground",
    "no-consolidation": "consolidation",
    "later-consolidation": "later consolidation",
    "no-secondary": "secondary compression",
    "no-long-term": "the long term",
    "settlement-below": "the settlement of deeper ground",
    "strength-below": "the strength of deeper ground",
    "some-patterns": "distortion under some patterns of load",
    "earthquake": "liquefaction",
}


def unchecked_in(notes: Iterable[Note]) -> tuple[Note, ...]:
    """List the omissions among the notes, each text once, and then what is never checked."""
    omissions = omissions_in(notes)
    distinct = dict.fromkeys(omissions)
    # Where one text has two codes, the one that is a caveat must not be lost.
    caveats_by_text = {note.text: note for note in omissions if note.code in CAVEATS}
    listed = [caveats_by_text.get(note.text, note) for note in distinct]
    return (*listed, NEVER_CHECKED)


def caveats_in(notes: Iterable[Note]) -> list[str]:
    """List the subjects of the caveats among the notes, such as "settlement"."""
    codes = {note.code for note in notes}
    return [subject for code, subject in CAVEATS.items() if code in codes]


def inferred_behind(check: str, notes: Iterable[Note]) -> list[Note]:
    """The warnings that a check of that name rests on borrowed or described values."""
    rests_on = "settlement" if check == "distortion" else check
    return [note for note in notes if note.code == INFERRED and note.fields["check"] == rests_on]
