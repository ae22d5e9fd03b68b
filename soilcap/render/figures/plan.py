"""A building's pads on plan and to scale, with their settlements and the worst distortion."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PatchCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import SubFigure
from matplotlib.patches import Circle, Patch, Rectangle

from soilcap.render.figures.canvas import PAGE_WIDTH, Panel
from soilcap.render.figures.labels import add_legend_entry, add_legend_remark, shortened
from soilcap.render.figures.placing import Spot
from soilcap.render.figures.plan_sheets import FONT_SIZE, LINE_HEIGHT, Layout, Sheet, label_lines
from soilcap.render.figures.style import ALERT, CONCRETE, INK, LABEL_BACKING
from soilcap.render.numbers import Units, one_in
from soilcap.render.schedule import schedule_title, verdict
from soilcap.results.schedule import Schedule, Support

# Inches around the plan itself: for the axes' numbers, the scale of colours, and the legend.
_LEFT = 0.75
_RIGHT = 0.75
_BELOW = 0.8
_ABOVE = 0.08
_PLAN_WIDTH = PAGE_WIDTH - _LEFT - _RIGHT
_HEIGHT_ON_FIRST_PAGE = 3.7
_HEIGHT_ON_OWN_PAGE = 7.4
_MOST_PAGES = 40

_DISTORTION = "#ffab2e"
_LIGHT_BLUES = ListedColormap(colormaps["Blues"](range(15, 125)))  # black can be read on them all


def plan_panel(schedule: Schedule, units: Units) -> Panel:
    """The whole plan on one sheet, which is as large as its labels need."""
    sheet = Layout(schedule.supports, units).legible_sheet(_PLAN_WIDTH, _HEIGHT_ON_OWN_PAGE)
    title = f"{schedule_title(schedule)}. {verdict(schedule)}"
    return _panel(title, sheet, schedule, units)


def plan_for_print(schedule: Schedule, units: Units) -> list[Panel]:
    """A plan for a report's first page. If its labels do not fit there, larger parts follow."""
    layout = Layout(schedule.supports, units)
    scale = layout.scale_to_fit(_PLAN_WIDTH, _HEIGHT_ON_FIRST_PAGE)
    sheet = layout.whole_sheet(scale, _PLAN_WIDTH)
    if not sheet.lacks_labels:
        return [_panel("The pads on plan, to scale", sheet, schedule, units)]

    key_plan = layout.bare_sheet(scale, _PLAN_WIDTH)
    pages = layout.pages(_PLAN_WIDTH, _HEIGHT_ON_OWN_PAGE)
    if len(pages) > _MOST_PAGES:
        return [_panel("The pads on plan; --plot names each", key_plan, schedule, units)]
    panels = [_panel("The pads on plan; a larger one follows", key_plan, schedule, units)]
    for number, page in enumerate(pages, 1):
        part = f", part {number} of {len(pages)}" if len(pages) > 1 else ""
        panels.append(_panel(f"The plan with each pad's mark{part}", page, schedule, units))
    return panels


def _panel(title: str, sheet: Sheet, schedule: Schedule, units: Units) -> Panel:
    return Panel(
        title=title,
        height=sheet.height + _BELOW + _ABOVE,
        draw=partial(_draw, sheet, schedule, units),
        width=sheet.width + _LEFT + _RIGHT,
    )


def _axes_at(figure: SubFigure, left: float, bottom: float, width: float, height: float) -> Axes:
    """In inches, since the labels were placed for one scale, which no layout may then change."""
    across = figure.bbox.width / figure.dpi
    up = figure.bbox.height / figure.dpi
    return figure.add_axes((left / across, bottom / up, width / across, height / up))


def _draw(sheet: Sheet, schedule: Schedule, units: Units, figure: SubFigure) -> None:
    ax = _axes_at(figure, _LEFT, _BELOW, sheet.width, sheet.height)
    unit = units.scale("length")
    ax.set_xlim(sheet.left / unit, (sheet.left + sheet.width / sheet.scale) / unit)
    ax.set_ylim(sheet.bottom / unit, (sheet.bottom + sheet.height / sheet.scale) / unit)
    ax.set_xlabel(units.header("x", "length"), labelpad=2)
    ax.set_ylabel(units.header("y", "length"), labelpad=2)
    ax.tick_params(labelsize=FONT_SIZE)
    ax.ticklabel_format(style="plain")

    colours = _settlement_colours(schedule, units)
    _draw_pads(ax, schedule, colours, units)
    _draw_worst_distortion(ax, schedule, unit)
    for index, spot in sheet.spots.items():
        _draw_label(ax, sheet, spot, schedule.supports[index], units)

    if colours is not None:
        height = min(sheet.height, 2.5)
        bar = _axes_at(figure, _LEFT + sheet.width + 0.1, _BELOW, 0.12, height)
        figure.colorbar(colours, cax=bar, label=units.header("Settlement", "settlement"))
        bar.tick_params(labelsize=FONT_SIZE)
    if sheet.lacks_labels:
        add_legend_remark(ax, "some labels have no room")
    handles, labels = ax.get_legend_handles_labels()
    if handles:
        figure.legend(handles, labels, loc="lower center", ncols=2, borderaxespad=0)


def _settlement_colours(schedule: Schedule, units: Units) -> ScalarMappable | None:
    settlements = [
        support.settlement / units.scale("settlement")
        for support in schedule.supports
        if support.settlement is not None and support._outline.is_on_plan
    ]
    if not settlements:
        return None
    # The range is at least a fifth of the greatest, so that like pads look alike.
    greatest = max(settlements) or 1.0
    return ScalarMappable(Normalize(min(*settlements, 0.8 * greatest), greatest), _LIGHT_BLUES)


def _place(support: Support, unit: float) -> tuple[float, float]:
    assert support.x is not None and support.y is not None
    return support.x / unit, support.y / unit


def _draw_pads(ax: Axes, schedule: Schedule, colours: ScalarMappable | None, units: Units) -> None:
    unit = units.scale("length")
    patches = []
    without_pad = []
    for support in schedule.supports:
        if not support._outline.is_on_plan:
            without_pad.append(_place(support, unit))
            continue
        fill: Any = CONCRETE
        if colours is not None and support.settlement is not None:
            fill = colours.to_rgba(np.array(support.settlement / units.scale("settlement")))
        patch = _patch(support, schedule, unit)
        patch.set(facecolor=fill, edgecolor=INK, linewidth=0.6)
        if not support.passed:
            patch.set(edgecolor=ALERT, linewidth=1.6, linestyle="-" if support.width else "--")
        patches.append(patch)
    ax.add_collection(PatchCollection(patches, match_original=True), autolim=False)

    failing = [each for each in schedule.supports if not each.passed and each._outline.is_on_plan]
    if failing:
        label = (
            "fails" if all(each.width for each in failing) else "fails; dashed if no size will do"
        )
        outline = {"markerfacecolor": "white", "markeredgewidth": 1.6, "markersize": 7}
        add_legend_entry(ax, label, "s", color=ALERT, **outline)
    if without_pad:
        x, y = zip(*without_pad, strict=True)
        ax.plot(x, y, "x", color=ALERT, markersize=6, markeredgewidth=1.6, label="no width passes")


def _patch(support: Support, schedule: Schedule, unit: float) -> Patch:
    x, y = _place(support, unit)
    width = support._outline.width / unit
    length = support._outline.length / unit
    if schedule.case.footing.shape == "circle":
        return Circle((x, y), width / 2)
    corner = (x - width / 2, y - length / 2)
    return Rectangle(corner, width, length, angle=support._outline.turn, rotation_point="center")


def _draw_worst_distortion(ax: Axes, schedule: Schedule, unit: float) -> None:
    """A line between the two pads, and a rim around each that shows however close they stand."""
    support = schedule._most_distorted
    if support is None:
        return
    check = support._distortion
    assert check and check._distortion and check.other
    other = next(each for each in schedule.supports if each.support == check.other)
    x, y = zip(_place(support, unit), _place(other, unit), strict=True)
    ax.plot(x, y, color=_DISTORTION, linewidth=4, zorder=0.5)
    for end in (support, other):
        rim = _patch(end, schedule, unit)
        rim.set(fill=False, edgecolor=_DISTORTION, linewidth=7, zorder=0.5)
        ax.add_artist(rim)

    pair = f"{shortened(support.support, 14)} to {shortened(other.support, 14)}"
    allowed = one_in(schedule.case.analysis.allowed_distortion)
    label = f"worst distortion {one_in(check._distortion.slope)}, {pair}; {allowed} allowed"
    add_legend_entry(ax, label, "-", color=_DISTORTION, linewidth=4)


def _draw_label(ax: Axes, sheet: Sheet, spot: Spot, support: Support, units: Units) -> None:
    unit = units.scale("length")
    inch = 1 / sheet.scale / unit
    x = sheet.left / unit + spot.x * inch
    y = sheet.bottom / unit + spot.y * inch
    if spot.needs_leader:
        pad_x, pad_y = _place(support, unit)
        ax.plot(
            [pad_x, x], [pad_y, y], color=INK, linewidth=0.5, zorder=2.5, marker="o", markersize=1.5
        )

    mark, *facts = label_lines(support, units)
    under_mark = y + ((len(facts) + 1) / 2 - 1) * LINE_HEIGHT * inch
    style: dict[str, Any] = {
        "fontsize": FONT_SIZE,
        "ha": "center",
        "color": INK if support.passed else ALERT,
        "in_layout": False,
    }
    if spot.needs_leader:
        style["bbox"] = LABEL_BACKING
    ax.text(x, under_mark, mark, va="bottom", fontweight="bold", **style)
    ax.text(x, under_mark, "\n".join(facts), va="top", linespacing=1.1, **style)
