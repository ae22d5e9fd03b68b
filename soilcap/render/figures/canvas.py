"""Turns panels into an image file, or into SVG for a page of HTML."""

import io
import logging
import re
import textwrap
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib.style
from matplotlib import font_manager
from matplotlib.figure import Figure, SubFigure

from soilcap import __version__
from soilcap.render.numbers import printable

PAGE_WIDTH = 7.2  # inches: the text of an A4 or Letter page
_DOTS_PER_INCH = 150
_PANEL_GAP = 0.03  # as a share of a panel's height
_TITLE_LINE_HEIGHT = 0.22  # inches
_TITLE_LINE_LENGTH = 84  # characters
_MAX_TITLE_LINES = 3

_FONT = "DejaVu Sans"  # comes with matplotlib
# For the letters that it lacks. Those that are installed are tried in turn.
_FALLBACK_FONTS = ("Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")

_SETTINGS: dict[str, Any] = {
    "text.parse_math": False,  # a user's dollar signs are not mathematics
    "svg.fonttype": "none",  # text stays text
    "pdf.fonttype": 42,  # TrueType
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

# A file names its maker, but has no date to make it differ from one run to the next.
_MAKER = f"soilcap {__version__}"
_METADATA: dict[str, dict[str, str | None]] = {
    "png": {"Software": _MAKER},
    "svg": {"Creator": _MAKER, "Date": None},
    "pdf": {"Creator": _MAKER, "CreationDate": None},
}
_NO_SVG_METADATA = {"Creator": None, "Date": None, "Format": None, "Type": None}

# Attributes of <svg> that only a file needs. In a page, the style sheet sets the size.
_FILE_ATTRIBUTE = re.compile(r'(xmlns(:xlink)?|width|height|version)="[^"]*" ?')
_GROUP_WITH_ID = re.compile(r'<g id="[^"]*"')


class Panel(NamedTuple):
    """One figure of a report, or one part of a plot. Nothing is drawn until `draw` is called."""

    title: str
    height: float  # inches, without the title
    draw: Callable[[SubFigure], None]
    width: float = PAGE_WIDTH


class Image(NamedTuple):
    """The contents of a png, svg or pdf file."""

    data: bytes
    lacks_letters: bool  # some of the text is in none of the fonts


def image(panels: Sequence[Panel], file_format: str) -> Image:
    """Draw the panels one above the other, under their titles, as "png", "svg" or "pdf"."""
    file = io.BytesIO()
    with _house_style(id_salt="soilcap") as complaints:
        figure = _stack(panels, titles=[_title_lines(panel) for panel in panels])
        metadata = _METADATA[file_format]
        figure.savefig(file, format=file_format, dpi=_DOTS_PER_INCH, metadata=metadata)

    glyph_is_missing = any("Glyph" in str(complaint.message) for complaint in complaints)
    # An svg keeps its text as text, for the viewer's own fonts to show.
    return Image(data=file.getvalue(), lacks_letters=glyph_is_missing and file_format != "svg")


def inline_svg(panel: Panel, number: int) -> str:
    """Draw one panel, without its title, as an <svg> element.

    No two elements of a page may share an id, so each figure of a page needs its own `number`.
    """
    file = io.StringIO()
    with _house_style(id_salt=str(number)):
        figure = _stack([panel], titles=[[]])
        figure.savefig(file, format="svg", dpi=_DOTS_PER_INCH, metadata=_NO_SVG_METADATA)

    _prologue, _, element = file.getvalue().partition("<svg ")
    attributes, _, contents = element.partition(">")
    attributes = _FILE_ATTRIBUTE.sub("", attributes)
    # The ids of groups are the same in every figure, whatever the salt.
    contents = _GROUP_WITH_ID.sub("<g", contents)
    return f"<svg {attributes}>{contents}"


@contextmanager
def _house_style(id_salt: str) -> Iterator[list[warnings.WarningMessage]]:
    """Draw alike on every machine, whatever its matplotlibrc says, and collect the warnings."""
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    installed_fonts = set(font_manager.get_font_names())
    fallbacks = [font for font in _FALLBACK_FONTS if font in installed_fonts]
    settings = _SETTINGS | {
        "font.family": [_FONT, *fallbacks, "sans-serif"],
        "svg.hashsalt": id_salt,
    }
    with (
        matplotlib.style.context(["default", settings]),
        warnings.catch_warnings(record=True) as complaints,
    ):
        warnings.simplefilter("always", UserWarning)
        yield complaints


def _title_lines(panel: Panel) -> list[str]:
    return textwrap.wrap(printable(panel.title), _TITLE_LINE_LENGTH, max_lines=_MAX_TITLE_LINES)


def _stack(panels: Sequence[Panel], titles: Sequence[list[str]]) -> Figure:
    """Draw the panels one above the other. `titles` holds the lines that stand over each."""
    heights = [
        panel.height + _TITLE_LINE_HEIGHT * len(title_lines)
        for panel, title_lines in zip(panels, titles, strict=True)
    ]
    width = max(panel.width for panel in panels)
    figure = Figure(figsize=(width, sum(heights)), layout="constrained")
    grid = figure.add_gridspec(len(panels), height_ratios=heights, hspace=_PANEL_GAP)
    for row, (panel, title_lines) in enumerate(zip(panels, titles, strict=True)):
        subfigure = figure.add_subfigure(grid[row])
        if title_lines:
            subfigure.suptitle("\n".join(title_lines), fontweight="bold", fontsize=9.5)
        panel.draw(subfigure)
    return figure
