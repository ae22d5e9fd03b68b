"""A page as plain blocks, which the terminal, Markdown and other writers each set their own way."""

from collections.abc import Sequence
from typing import NamedTuple

from soilcap.compute.working import Derivation
from soilcap.model.units import System


class Heading(NamedTuple):
    text: str
    level: int = 2


class Paragraph(NamedTuple):
    text: str


class Items(NamedTuple):
    """A list whose items have labels, such as the numbers of notes."""

    items: Sequence[tuple[str, str]]
    title: str = ""


class Bar(NamedTuple):
    share: float  # of the longest bar; above 1 it runs off the scale


Cell = str | Bar


class Table(NamedTuple):
    columns: Sequence[str]
    align: str  # "l" or "r" for each column
    rows: Sequence[Sequence[Cell] | str]  # a lone string starts a group of rows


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


def without_empty_columns(table: Table) -> Table:
    rows = [row for row in table.rows if not isinstance(row, str)]
    keep = [i for i in range(len(table.columns)) if any(row[i] not in ("", "-") for row in rows)]
    return Table(
        [table.columns[i] for i in keep],
        "".join(table.align[i] for i in keep),
        [row if isinstance(row, str) else [row[i] for i in keep] for row in table.rows],
    )
