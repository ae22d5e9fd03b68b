"""What a result says beside its numbers."""

from collections.abc import Iterable
from typing import Any, Literal

# An omission names what was not checked, and a refusal prevents a verdict.
Severity = Literal["remark", "omission", "warning", "refusal"]


class Note(str):
    """The string that a report shows. Code asks for its `code` and `severity`, never its words.

    `where` is a truth value for each case of a set.

    >>> Note("smooth-base", "ignores that the base is smooth", "warning")
    'warning: ignores that the base is smooth'
    """

    code: str
    text: str
    severity: Severity
    where: Any

    def __new__(
        cls,
        code: str,
        text: str,
        severity: Severity = "remark",
        where: Any = True,
    ) -> "Note":
        note = super().__new__(cls, f"warning: {text}" if severity == "warning" else text)
        note.code, note.text, note.severity, note.where = code, text, severity, where
        return note

    def about(self, subject: str) -> "Note":
        """With its subject in front, as a list of several cases' notes shows it."""
        note = str.__new__(Note, f"{subject}: {self}")
        vars(note).update(vars(self))
        return note

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.code, self.text, self.severity, self.where


def is_warning(text: str) -> bool:
    return isinstance(text, Note) and text.severity == "warning"


def warnings_in(notes: Iterable[Note]) -> list[Note]:
    return list(filter(is_warning, notes))


def omissions_in(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if note.severity == "omission"]
