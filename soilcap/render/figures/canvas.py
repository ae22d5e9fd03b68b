"""Panels, their shared style, and their way into a file or a page."""

import io
import logging
import re
import textwrap
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from matplotlib import font_manager, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.ticker import EngFormatter

from soilcap import __version__
from soilcap.render.numbers import printable

WIDTH = 7.2  # inches: the text of an A4 or Letter page
INK, MUTED, ALERT, WATER = "#222222", "#777777", "#c1272d", "#1f78d1"
CONCRETE, ALLOWABLE = "#b8bcc2", "#007a55"
BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}  # of a label over a line
KIND_COLOURS = {"yield": "#e69f00", "admissible": "#009e73", "ultimate": "#0072b2"}
_SERIES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b", "#555555")
_FALLBACKS = ("Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")
_STYLE: dict[str, Any] = {
    "text.parse_math": False,  # a user's dollar signs are not mathematics
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "grid.color": "#e4e4e4",
    "legend.frameon": False,
    "legend.fontsize": 8,
    "lines.markersize": 3.5,
    "lines.linewidth": 1.3,
}


class Panel(NamedTuple):
    """One figure of a report, or one part of a plot."""

    title: str
    height: float  # inches
    draw: Callable[[SubFigure], None]


def colour(index: int) -> str:
    return _SERIES[index % len(_SERIES)]


def look(index: int) -> dict[str, Any]:
    """Once the colours run out, both line and marker change."""
    turn = index // len(_SERIES) % 3
    return {"color": colour(index), "ls": ("-", "--", "-.")[turn], "marker": "o^s"[turn], "ms": 3}


def short(text: str, most: int = 32) -> str:
    """A user's name for something, on one line. The end of a path says most, so it is kept."""
    text = printable(text)
    text = text if len(text) <= most else f"{text[: most // 2 - 1]}…{text[-(most // 2) :]}"
    return f" {text}" if text.startswith("_") else text  # which a legend would leave out


def legend_below(figure: SubFigure, axes: Sequence[Axes], columns: int = 4) -> None:
    entries = {
        label: handle
        for ax in axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    if entries:
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def plain_log(ax: Axes) -> None:
    ax.set_xscale("log")
    ax.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
    low, high = ax.get_xlim()
    ax.xaxis.set_minor_formatter(EngFormatter(sep="") if high < 4 * low else lambda *_: "")


@contextmanager
def _styled(salt: str) -> Iterator[list[warnings.WarningMessage]]:
    """The same on every machine, whatever its matplotlibrc says."""
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    installed = set(font_manager.get_font_names())
    fonts = ["DejaVu Sans", *(name for name in _FALLBACKS if name in installed), "sans-serif"]
    own = _STYLE | {"font.family": fonts, "svg.hashsalt": salt}
    with style.context(["default", own]), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        yield caught


def _figure(panels: Sequence[Panel], titled: bool) -> Figure:
    titles = [textwrap.wrap(printable(x.title), 84, max_lines=3) * titled for x in panels]
    heights = [x.height + 0.22 * len(title) for x, title in zip(panels, titles, strict=True)]
    figure = Figure((WIDTH, sum(heights)), layout="constrained")
    grid = figure.add_gridspec(len(panels), height_ratios=heights, hspace=0.03)
    for i, (panel, title) in enumerate(zip(panels, titles, strict=True)):
        part = figure.add_subfigure(grid[i])
        if title:
            part.suptitle("\n".join(title), fontweight="bold", fontsize=9.5)
        panel.draw(part)
    return figure


def image(panels: Sequence[Panel], kind: str) -> tuple[bytes, bool]:
    """A png, svg or pdf of the panels, one above the other; and whether its font lacks letters."""
    maker, data = f"soilcap {__version__}", io.BytesIO()
    metadata: dict[str, Any] = {
        "png": {"Software": maker},
        "svg": {"Creator": maker, "Date": None},
        "pdf": {"Creator": maker, "CreationDate": None},
    }
    with _styled("soilcap") as caught:
        _figure(panels, True).savefig(data, format=kind, dpi=150, metadata=metadata[kind])
    return data.getvalue(), kind != "svg" and any("Glyph" in str(x.message) for x in caught)


def inline_svg(panel: Panel, number: int) -> str:
    """For a page that holds several, so no two may share an id."""
    text, bare = io.StringIO(), dict.fromkeys(["Creator", "Date", "Format", "Type"])
    with _styled(str(number)):
        _figure([panel], False).savefig(text, format="svg", dpi=150, metadata=bare)
    head, _, body = text.getvalue().partition("<svg ")[2].partition(">")
    head = re.sub(r'(xmlns(:xlink)?|width|height|version)="[^"]*" ?', "", head)
    return f"<svg {head}>" + re.sub(r'<g id="[^"]*"', "<g", body)
