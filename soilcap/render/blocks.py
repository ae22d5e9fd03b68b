"""A page as plain blocks, which the terminal, Markdown and other writers each set their own way."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from soilcap.core.units import System
from soilcap.core.working import Derivation


class Heading(NamedTuple):
    text: str
    level: int = 2


class Paragraph(NamedTuple):
    text: str


class Items(NamedTuple):
    """A list whose items have labels, such as the numbers of notes."""

    items: Sequence[tuple[str, str]]
    title: str = ""


def bullets(texts: Iterable[str], title: str = "") -> list["Block"]:
    items = [("-", text) for text in texts]
    return [Items(items, title)] if items else []


class Bar(NamedTuple):
    share: float  # of the longest bar; above 1 it runs off the scale


Cell = str | Bar


class Table(NamedTuple):
    columns: Sequence[str]
    align: str  # "l" or "r" for each column
    rows: Sequence[Sequence[Cell] | str]  # a lone string starts a group of rows

    def trimmed(self) -> "Table":
        """Without its empty columns."""
        cells = zip(*(row for row in self.rows if not isinstance(row, str)), strict=True)
        keep = [i for i, column in enumerate(cells) if set(column) - {"", "-"}]
        rows = [row if isinstance(row, str) else [row[i] for i in keep] for row in self.rows]
        return Table([self.columns[i] for i in keep], "".join(self.align[i] for i in keep), rows)


class Equations(NamedTuple):
    derivation: Derivation
    system: System


Block = Heading | Paragraph | Items | Table | Equations


class Footnotes:
    """Numbers each distinct note once, however many rows share it."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}

    def mark(self, notes: Sequence[str]) -> str:
        found = {self.numbers.setdefault(note, len(self.numbers) + 1) for note in notes}
        return ",".join(map(str, sorted(found)))

    def blocks(self) -> list[Block]:
        items = [(str(number), note) for note, number in self.numbers.items()]
        return [Items(items, "Notes")] if items else []
