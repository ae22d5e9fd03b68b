"""What a result says beside its numbers."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

from soilcap.core.units import System, system_scale, unit_name

# An omission names what was not checked, and a refusal prevents a verdict.
Severity = Literal["remark", "omission", "warning", "refusal"]


class Amount(NamedTuple):
    """A quantity that a note speaks of. It is held in SI, and shown in the reader's units."""

    value: float
    dimension: str
    style: str = "g"  # as `format` takes it

    def shown(self, system: System) -> str:
        number = self.value / system_scale(self.dimension, system)
        return f"{number:{self.style}} {unit_name(self.dimension, system)}".rstrip()


# What stands in each {field} of a note's wording. A user's own text goes here too, since it may
# hold braces.
Fields = Mapping[str, Amount | str]


def _filled(wording: str, fields: Fields, system: System) -> str:
    if not fields:
        return wording
    shown = {}
    for name, value in fields.items():
        shown[name] = value.shown(system) if isinstance(value, Amount) else value
    return wording.format(**shown)


class Note(str):
    """The string that a report shows, in SI.

    Code asks for a note's `code`, `severity` and `fields`, and never for its words. `where` is a
    truth value for each case of a set.

    >>> Note("smooth-base", "ignores that the base is smooth", "warning")
    'warning: ignores that the base is smooth'
    >>> note = Note("no-width", "none up to {widest}", fields={"widest": Amount(3.048, "length")})
    >>> note, note.text_in("us")
    ('none up to 3.048 m', 'none up to 10 ft')
    """

    code: str
    wording: str
    severity: Severity
    where: Any
    fields: Fields
    text: str  # the wording with its fields filled in

    def __new__(
        cls,
        code: str,
        wording: str,
        severity: Severity = "remark",
        where: Any = True,
        fields: Fields | None = None,
    ) -> "Note":
        fields = fields or {}
        text = _filled(wording, fields, "si")
        note = super().__new__(cls, f"warning: {text}" if severity == "warning" else text)
        note.code = code
        note.wording = wording
        note.severity = severity
        note.where = where
        note.fields = fields
        note.text = text
        return note

    def text_in(self, system: System) -> str:
        """The text, with its amounts in that system's units."""
        return _filled(self.wording, self.fields, system)

    def only(self, where: Any) -> "Note":
        """The same note, on other cases of a set."""
        return Note(self.code, self.wording, self.severity, where, self.fields)

    def with_ending(self, wording: str, fields: Fields) -> "Note":
        """The same note, with more words and their fields at its end."""
        own = self.wording if self.fields else self.wording.replace("{", "{{").replace("}", "}}")
        return Note(self.code, own + wording, self.severity, self.where, {**self.fields, **fields})

    def about(self, subject: str) -> "Note":
        """With its subject in front, as a list of several cases' notes shows it."""
        note = str.__new__(Note, f"{subject}: {self}")
        vars(note).update(vars(self))
        return note

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.code, self.wording, self.severity, self.where, self.fields


def is_warning(text: str) -> bool:
    return isinstance(text, Note) and text.severity == "warning"


def warnings_in(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if is_warning(note)]


def omissions_in(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if note.severity == "omission"]
