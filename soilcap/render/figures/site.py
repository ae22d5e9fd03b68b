"""A site's logs side by side."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Rectangle

from soilcap.render.figures.canvas import Panel
from soilcap.render.figures.ground import drawn_as, layer_look
from soilcap.render.figures.labels import (
    add_legend_remark,
    legend_below,
    shortened,
)
from soilcap.render.figures.site_tests import LONGEST_NAME, panels_of_tests
from soilcap.render.figures.style import MUTED, WATER
from soilcap.render.ground import blows_text, weakness
from soilcap.render.numbers import Units
from soilcap.results.ground import GroundReport

_LOGS_IN_A_ROW = 15
_FEWEST_PLACES = 4  # in a row, so that two logs are not drawn half a page wide
_MOST_LEVEL_NAMES = 6  # in a row; any more are slanted

# In inches.
_ROW_HEIGHT = 3.3
_LEGEND_HEIGHT = 0.7

# As shares of the distance between two logs.
_LOG_WIDTH = 0.42
_GAP = 0.05
_LINES_OF_TEXT = 30  # fit the height of a row
_SHORTEST_LOG = 1  # m


def site_panels(reports: Sequence[GroundReport], units: Units) -> list[Panel]:
    """The logs by level, then those that have no level by depth, and then the tests."""
    logged = [report for report in reports if report._layers]
    levelled = [report for report in logged if report._log.level is not None]
    unlevelled = [report for report in logged if report._log.level is None]

    panels = []
    if levelled:
        panels.append(_logs_panel("Logs by level", levelled, units))
    if unlevelled:
        title = "Logs without a level, by depth" if levelled else "Logs by depth"
        panels.append(_logs_panel(title, unlevelled, units))
    if panels and len(logged) < len(reports):
        left_out = f"Holes without layers are left out: {len(reports) - len(logged)}"
        panels[0] = panels[0]._replace(title=f"{panels[0].title}. {left_out}")
    return panels + panels_of_tests([report._log for report in reports], units)


def _logs_panel(title: str, reports: Sequence[GroundReport], units: Units) -> Panel:
    row_count = math.ceil(len(reports) / _LOGS_IN_A_ROW)
    in_a_row = math.ceil(len(reports) / row_count)
    rows = [reports[start : start + in_a_row] for start in range(0, len(reports), in_a_row)]
    height = _ROW_HEIGHT * len(rows) + _LEGEND_HEIGHT
    return Panel(title, height, partial(_draw_logs, rows, units))


def _draw_logs(rows: Sequence[Sequence[GroundReport]], units: Units, figure: SubFigure) -> None:
    """Each row has its own range, so that one deep hole does not flatten the whole site."""
    axes = figure.subplots(len(rows), squeeze=False)[:, 0]
    for ax, row in zip(axes, rows, strict=True):
        _draw_row(ax, row, len(rows[0]), units)
    _add_key(axes[0], [report for row in rows for report in row])
    legend_below(figure, axes, columns=5)


def _add_key(ax: Axes, reports: Sequence[GroundReport]) -> None:
    """Explain each colour and each hatching that is drawn, and the numbers beside the logs."""
    layers = [layer for report in reports for layer in report._layers]
    colours = {drawn_as(layer): layer_look(layer)["facecolor"] for layer in layers}
    hatches = {weakness(layer): layer_look(layer)["hatch"] for layer in layers if weakness(layer)}

    swatch = partial(Rectangle, (0, 0), 0, 0, edgecolor=MUTED, linewidth=0.5)
    for label, colour in sorted(colours.items()):
        ax.add_artist(swatch(label=label, facecolor=colour))
    for label, hatch in hatches.items():
        ax.add_artist(swatch(label=label, facecolor="white", hatch=hatch))
    if any(report.spt for report in reports):
        add_legend_remark(ax, "numbers: SPT N")


def _height(report: GroundReport, depth: float, units: Units) -> float:
    """Where a depth lies on the vertical axis: its level if the hole has one, or else itself."""
    level = report._log.level
    return (depth if level is None else level - depth) / units.scale("length")


def _draw_row(ax: Axes, row: Sequence[GroundReport], places: int, units: Units) -> None:
    by_level = row[0]._log.level is not None
    surfaces = [_height(report, 0, units) for report in row]
    ends = [_height(report, max(report._log.end, _SHORTEST_LOG), units) for report in row]
    if by_level:
        highest, lowest = max(surfaces), min(ends)
    else:
        highest, lowest = 0, max(ends)  # depths grow downward, so the margin is negative
    margin = (highest - lowest) / _LINES_OF_TEXT
    ax.set_ylim(lowest - margin, highest + margin)
    spare = max(_FEWEST_PLACES - places, 0) / 2
    ax.set_xlim(-0.5 - spare, places - 0.3 + spare)

    for place, report in enumerate(row):
        _draw_log(ax, place, report, units)
        _write_blows(ax, place, report, abs(margin), units)

    names = [shortened(report.hole, LONGEST_NAME) for report in row]
    slant: dict[str, Any] = {}
    if places > _MOST_LEVEL_NAMES:
        slant = {"rotation": 40, "ha": "left", "rotation_mode": "anchor"}
    ax.xaxis.tick_top()
    ax.set_xticks(range(len(row)), names, **slant)
    ax.spines["bottom"].set_visible(False)
    ax.set_ylabel(units.header("Level" if by_level else "Depth", "length"))
    ax.grid(axis="y")


def _draw_log(ax: Axes, place: int, report: GroundReport, units: Units) -> None:
    left = place - _LOG_WIDTH / 2
    for layer in report._layers:
        top = _height(report, layer.top, units)
        base = _height(report, layer.base, units)
        ax.add_patch(Rectangle((left, base), _LOG_WIDTH, top - base, **layer_look(layer)))
    if report.water_depth is not None:
        water = _height(report, report.water_depth, units)
        is_own = bool(report._log.water)
        label = "water" if is_own else "water, from\nother holes"
        fill: Any = "full" if is_own else "none"
        ax.plot(left - _GAP, water, "v", color=WATER, fillstyle=fill, markersize=5, label=label)


def _write_blows(ax: Axes, place: int, report: GroundReport, line: float, units: Units) -> None:
    """Write N beside the log. Of the tests that share a `line` of text, the weakest is written."""
    counted = [test for test in report.spt if test.blows is not None]
    written: list[float] = []
    for test in sorted(counted, key=lambda test: test.blows or 0):
        height = _height(report, test.depth, units)
        if any(abs(height - other) < line for other in written):
            continue
        written.append(height)
        text = blows_text(test)
        left = place + _LOG_WIDTH / 2 + _GAP
        ax.text(left, height, text, va="center", fontsize=6, clip_on=True)
