"""Blocks for a terminal: legible at 80 columns, without colour, and in any encoding."""

import codecs
import unicodedata
from collections.abc import Iterable
from typing import TextIO

from rich import box, table
from rich.console import Console, JustifyMethod, RenderableType
from rich.padding import Padding
from rich.text import Text

from soilcap.render import formulas
from soilcap.render.blocks import Bar, Block, Cell, Heading, Items, Paragraph, Table
from soilcap.render.numbers import printable

BAR_WIDTH = 20
_ASCII_RULE = box.Box("    \n" * 2 + " -- \n" + "    \n" * 5, ascii=True)
_SPELLED = {
    "×": "*", "−": "-", "′": "'", "√": "sqrt", "°": " deg", "≤": "<=", "≥": ">=", "█": "#",
    "²": "^2", "³": "^3", "⁴": "^4", "⁵": "^5", "ö": "oe", "ä": "ae", "ü": "ue", "ß": "ss",
    "–": "-", "±": "+/-", "∫": "integral", "⅔": "2/3",
}  # fmt: skip


def _spell(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].title() if "CAPITAL" in name else name.split()[-1].lower()
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLED.get(character) or bare or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


codecs.register_error("soilcap-spell", _spell_out)


def _after_gap(cell: Text, column: int) -> RenderableType:
    return Padding(cell, (0, 0, 0, 1)) if column else cell


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


class Terminal:
    def __init__(self, stream: TextIO) -> None:
        self.stream, self.encoding = stream, stream.encoding or "utf-8"
        self.console = _Console(file=stream, highlight=False, markup=False, emoji=False)
        self.started = False

    def _text(self, text: str, style: str = "") -> Text:
        # Spelt out before the layout, so that columns stay aligned.
        fitted = printable(text).encode(self.encoding, "soilcap-spell").decode(self.encoding)
        return Text(fitted, style)

    def _cell(self, cell: Cell) -> Text:
        if isinstance(cell, Bar):
            length = round(min(cell.share, 1) * BAR_WIDTH)
            return self._text("█" * (length - 1) + ">" if cell.share > 1 else "█" * length, "cyan")
        return self._text(cell)

    def _widths(self, block: Table, rows: list[list[Text]]) -> list[int]:
        """Headers wrap first, then the widest text. A number is never broken or cut short."""
        heads = [self._text(title) for title in block.columns]
        cells = [max(row[i].cell_len for row in rows) for i in range(len(heads))]
        widths = [max(cell, head.cell_len, 1) for cell, head in zip(cells, heads, strict=True)]
        words = [max(map(len, head.plain.split()), default=1) for head in heads]
        room = self.console.width - 2 * (len(heads) - 1)
        if sum(widths) > room:
            widths = list(map(max, cells, words))
        texts = [i for i, align in enumerate(block.align) if align == "l" and block.columns[i]]
        while sum(widths) > room and (loose := [i for i in texts if widths[i] > max(8, words[i])]):
            # The first column names the row, so it gives way last.
            widths[max(loose, key=lambda i: widths[i] - 14 * (i == 0))] -= 1
        return widths

    def _table(self, block: Table) -> RenderableType:
        indent = Text("  " if any(isinstance(row, str) for row in block.rows) else "")
        rows = [
            [self._text(row, "bold"), *[Text()] * (len(block.columns) - 1)]
            if isinstance(row, str)
            else [indent + self._cell(row[0]), *map(self._cell, row[1:])]
            for row in block.rows
        ]
        widths = self._widths(block, rows)
        rule = box.SIMPLE_HEAD if self.encoding.lower().startswith("utf") else _ASCII_RULE
        # Versions of rich differ in how a cell's padding counts, so the gaps are set here.
        grid = table.Table(box=rule, show_edge=False, padding=0)
        grid.width = sum(widths) + 2 * (len(widths) - 1)
        for i, (title, align) in enumerate(zip(block.columns, block.align, strict=True)):
            justify: JustifyMethod = "right" if align == "r" else "left"
            head = _after_gap(self._text(title), i)
            grid.add_column(head, justify=justify, overflow="fold", width=widths[i] + (i > 0))
        for row in rows:
            grid.add_row(*(_after_gap(cell, i) for i, cell in enumerate(row)))
        return grid

    def _hanging(self, items: Iterable[tuple[str, str]], indent: int) -> RenderableType:
        grid = table.Table.grid(padding=(0, 1))
        grid.add_column(overflow="fold", max_width=30)
        grid.add_column(overflow="fold")
        for label, text in items:
            grid.add_row(self._text(label), self._text(text))
        return Padding(grid, (0, 0, 0, indent), expand=False)

    def _parts(self, block: Block) -> list[RenderableType]:
        if isinstance(block, Heading):
            return [self._text(block.text, "bold")]
        if isinstance(block, Paragraph):
            return [self._text(block.text)]
        if isinstance(block, Table):
            return [self._table(block)]
        if isinstance(block, Items):
            title = [self._text(block.title, "bold")] if block.title else []
            return [*title, self._hanging(block.items, 2 if block.title else 0)]
        found = formulas.lines(block.derivation, block.system)
        steps = [formulas.line_text(line).split(" ", 1) for line in found if line.numbers]
        given = self._text(f"{block.derivation.title}: {formulas.given_text(found)}")
        return [given, self._hanging([(left, right) for left, right in steps], 2)]

    def write(self, blocks: Iterable[Block]) -> None:
        previous: Block | None = None
        for block in blocks:
            titled = isinstance(block, Heading) or (isinstance(block, Items) and block.title)
            runs_on = isinstance(previous, Heading) and not titled
            parts = self._parts(block) if runs_on or not self.started else ["", *self._parts(block)]
            self.started, previous = True, block
            if self.console.is_terminal:
                self._print(parts)
                continue
            with self.console.capture() as captured:
                self._print(parts)
            self.stream.write("".join(f"{x.rstrip()}\n" for x in captured.get().splitlines()))

    def _print(self, parts: list[RenderableType]) -> None:
        for part in parts:
            self.console.print(part, crop=False)
