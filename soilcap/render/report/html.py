"""Blocks as HTML."""

import html
from collections.abc import Iterable, Sequence
from importlib.resources import files
from typing import NamedTuple

from soilcap import __version__
from soilcap.cases.design_keys import Job
from soilcap.core.notes import is_warning
from soilcap.render import formulas
from soilcap.render.blocks import Bar, Block, Cell, Equations, Heading, Items, Paragraph, Table
from soilcap.render.numbers import printable
from soilcap.render.report import mathml

# The page runs nothing and fetches nothing, whatever a user's text might hold.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


class Picture(NamedTuple):
    svg: str
    caption: str


class FirstPage(NamedTuple):
    """Set closely, so that it fits one sheet."""

    blocks: Sequence[Block | Picture]


Piece = Block | Picture | FirstPage


def _sign_off(job: Job) -> str:
    """What the case does not give is left to be filled in by hand."""
    name, number, by, checked = (
        _text(x or "") for x in (job.name, job.number, job.by, job.checked)
    )
    return (
        f'<table class="sign"><tr><th>Job</th><td colspan="3">{name}</td>'
        f"<th>Number</th><td>{number}</td></tr>"
        + "".join(
            f"<tr><th>{role} by</th><td>{who}</td><th>Date</th><td></td>"
            "<th>Signed</th><td></td></tr>"
            for role, who in (("Prepared", by), ("Checked", checked))
        )
        + "</table>"
    )


def _text(text: str) -> str:
    return html.escape(printable(text))


def _cell(cell: Cell, align: str, tag: str = "td") -> str:
    if isinstance(cell, Bar):
        return f'<td class="bar"><span style="width:{100 * min(cell.share, 1):.1f}%"></span></td>'
    return f'<{tag} class="{align}">{_text(cell)}</{tag}>'


def _table(table: Table) -> str:
    head = "".join(_cell(x, a, "th") for x, a in zip(table.columns, table.align, strict=True))
    rows = [
        f'<tr class="group"><th colspan="{len(table.columns)}">{_text(row)}</th></tr>'
        if isinstance(row, str)
        else f"<tr>{''.join(map(_cell, row, table.align))}</tr>"
        for row in table.rows
    ]
    kept = " class=whole" * (len(rows) <= 25)
    return f"<table{kept}><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"


def _items(block: Items) -> str:
    title = f"<h4>{_text(block.title)}</h4>" if block.title else ""
    rows = [
        f"<tr{' class=warning' * is_warning(text)}><th>{_text('•' if label == '-' else label)}"
        f"</th><td>{_text(text)}</td></tr>"
        for label, text in block.items
    ]
    return f'{title}<table class="items">{"".join(rows)}</table>'


def _equations(block: Equations) -> str:
    given, steps = [], []
    for line in formulas.lines(block.derivation, block.system):
        name = f"<math>{mathml.symbol(line.symbol)}</math>"
        result = f'<span class="result">= {_text(mathml.unit_text(line.result))}</span>'
        meaning = f' <span class="meaning">{_text(line.meaning)}</span>' if line.meaning else ""
        if line.numbers:
            sides = "".join(f'<span class="{k}">{x}</span> ' for k, x in mathml.sides(line).items())
            steps.append(
                f'<div class="step"><div>{name}</div><div>{sides}{result}{meaning}</div></div>'
            )
        else:
            given.append(f"<li>{name} {result}{meaning}</li>")
    title = f"<h5>{_text(block.derivation.title)}</h5>"
    return f'{title}<ul class="given">{"".join(given)}</ul>\n' + "\n".join(steps)


def _block(block: Piece) -> str:
    if isinstance(block, FirstPage):
        return "\n".join(['<section class="first">', *map(_block, block.blocks), "</section>"])
    if isinstance(block, Picture):
        return f"<figure>{block.svg}<figcaption>{_text(block.caption)}</figcaption></figure>"
    if isinstance(block, Heading):
        return f"<h{block.level}>{_text(block.text)}</h{block.level}>"
    if isinstance(block, Paragraph):
        return f"<p>{_text(block.text)}</p>"
    if isinstance(block, Items):
        return _items(block)
    return _table(block) if isinstance(block, Table) else _equations(block)


def to_html(title: str, blocks: Iterable[Piece], job: Job | None = None) -> str:
    maker = f"soilcap {__version__}"
    style = files(__package__).joinpath("style.css").read_text("utf-8").replace("MAKER", maker)
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(title)}</title>\n<style>\n{style}</style>\n</head>\n<body>",
        f"<header><p><b>Calculation report</b><br>{maker}</p>",
        f"{_sign_off(job or Job.model_construct())}</header>",
        *map(_block, blocks),
        f"<footer>End of the report. Calculated by {maker}.</footer>\n</body>\n</html>\n",
    ]
    return "\n".join(lines)
