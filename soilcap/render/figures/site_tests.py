"""The tests of all a site's holes against depth."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from soilcap.cases.site import Hole
from soilcap.render.figures.canvas import Panel
from soilcap.render.figures.ground import draw_cone_resistance
from soilcap.render.figures.labels import (
    add_legend_entry,
    legend_below,
    shortened,
)
from soilcap.render.figures.style import BLUE, INK, series_colour
from soilcap.render.numbers import Units

LONGEST_NAME = 18  # characters of a hole's name
_MOST_COLOURED = 8  # holes whose tests can be told apart
_HEIGHT = 4.2  # inches


def panels_of_tests(holes: Sequence[Hole], units: Units) -> list[Panel]:
    """One panel, or none if no hole has a test."""
    tested = [hole for hole in holes if hole.spt or hole.cone or _strengths(hole)]
    if not tested:
        return []
    return [Panel("Tests against depth", _HEIGHT, partial(_draw_tests, tested, units))]


def _strengths(hole: Hole) -> list[tuple[float, float]]:
    """Each measured undrained strength, and its depth."""
    tests = [test for test in hole.measured if test.key == "undrained_strength"]
    return [(test.value, test.depth) for test in tests]


def _draw_tests(tested: Sequence[Hole], units: Units, figure: SubFigure) -> None:
    """A chart for each kind of test that the site has. A few holes have a colour each."""
    charts = []
    if any(hole.spt for hole in tested):
        charts.append(_plot_blows)
    if any(_strengths(hole) for hole in tested):
        charts.append(_plot_strengths)
    if any(hole.cone for hole in tested):
        charts.append(draw_cone_resistance)

    axes = figure.subplots(1, len(charts), sharey=True, squeeze=False)[0]
    are_few = len(tested) <= _MOST_COLOURED
    for index, hole in enumerate(tested):
        look: dict[str, Any] = {"color": BLUE, "alpha": 0.45}
        if are_few:
            look = {"color": series_colour(index)}
            add_legend_entry(axes[0], shortened(hole.name, LONGEST_NAME), "o", **look)
        for ax, plot in zip(axes, charts, strict=True):
            plot(ax, hole, units, look)
    if any(test.refusal for hole in tested for test in hole.spt):
        add_legend_entry(axes[0], "refusal: at least", ">", color=INK, fillstyle="none")

    for ax in axes:
        ax.set_xlim(left=0)
        ax.grid()
    axes[0].set_ylim(max(axes[0].get_ylim()), 0)
    axes[0].set_ylabel(units.header("Depth", "length"))
    legend_below(figure, axes, columns=5)


def _plot_blows(ax: Axes, hole: Hole, units: Units, look: dict[str, Any]) -> None:
    for refusal, marker, fill in ((False, "o", "full"), (True, ">", "none")):
        tests = [test for test in hole.spt if test.blows is not None and test.refusal == refusal]
        blows = [test.blows or 0 for test in tests]
        depths = [test.depth / units.scale("length") for test in tests]
        ax.plot(blows, depths, marker, fillstyle=fill, **look)
    ax.set_xlabel("SPT N")


def _plot_strengths(ax: Axes, hole: Hole, units: Units, look: dict[str, Any]) -> None:
    strengths = [strength / units.scale("pressure") for strength, _ in _strengths(hole)]
    depths = [depth / units.scale("length") for _, depth in _strengths(hole)]
    ax.plot(strengths, depths, "o", **look)
    ax.set_xlabel(units.header("Measured cu", "pressure"))
