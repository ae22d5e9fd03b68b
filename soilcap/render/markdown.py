"""Blocks as Markdown."""

import re
from collections.abc import Iterable, Sequence

from soilcap.render import formulas
from soilcap.render.blocks import Bar, Block, Cell, Heading, Items, Paragraph, Table
from soilcap.render.numbers import printable

_SPECIAL = re.compile(r"[\\`*\[\]|#~$]|(?<![^\W_])_|_(?![^\W_])")


def escape(text: str) -> str:
    text = printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _SPECIAL.sub(lambda found: "\\" + found[0], text)


def _row(cells: Sequence[Cell]) -> str:
    shown = ["█" * round(min(c.share, 1) * 20) if isinstance(c, Bar) else escape(c) for c in cells]
    return f"| {' | '.join(shown)} |"


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        return f"{'#' * block.level} {escape(block.text)}"
    if isinstance(block, Paragraph):
        return escape(block.text)
    if isinstance(block, Items):
        items = "\n".join(f"- **{escape(label)}** {escape(text)}" for label, text in block.items)
        return f"{escape(block.title)}\n\n{items}".lstrip()
    if isinstance(block, Table):
        rule = "|" + "|".join("---:" if align == "r" else "---" for align in block.align) + "|"
        rows = [
            f"| **{escape(row)}** {'| ' * (len(block.columns) - 1)}|"
            if isinstance(row, str)
            else _row(row)
            for row in block.rows
        ]
        return "\n".join([_row(block.columns), rule, *rows])
    found = formulas.lines(block.derivation, block.system)
    steps = "\n".join(f"    {formulas.line_text(line)}" for line in found if line.numbers)
    return escape(f"{block.derivation.title}: {formulas.given_text(found)}") + f"\n\n{steps}"


def to_markdown(blocks: Iterable[Block]) -> str:
    return "".join(f"{_block(block)}\n\n" for block in blocks)
