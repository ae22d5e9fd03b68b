"""A hole's log: its layers beside its blow counts or its cone resistance."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from soilcap.cases.site import BlowCount, Hole
from soilcap.render.figures.canvas import Panel
from soilcap.render.figures.labels import legend_below, shortened
from soilcap.render.figures.style import ALERT, BLUE, CONCRETE, INK, LABEL_BACKING, MUTED
from soilcap.render.ground import layer_label, soil_name, weakness
from soilcap.render.numbers import Units
from soilcap.results.ground import GroundReport, Proposal

_HEIGHT = 5.5  # inches
_MAX_HOLE_NAME_LENGTH = 60
_SHORTEST_LOG = 1  # m
_ROOM_BELOW = 1.03  # the depth shown, over the depth of the hole
_LINES_OF_TEXT = 45  # fit the depth shown. A layer that is thinner than one goes unnamed
_KPA_PER_MPA = 1000

_COLOURS = {
    "made ground": "#d9b8d4",
    "peat": "#8f7355",
    "clay": "#a9c7a4",
    "clay and sand": "#c5cf8c",
    "silt": "#dde3c9",
    "sand": "#f6e6a8",
    "gravel": "#e8bd70",
    "cobbles": "#d4935a",
    "boulders": "#b9703a",
    "chalk": "#e3eef7",
    "coal": "#4a4a4a",
    "void": ALERT,
    "rock": CONCRETE,
    "not known": "#ffffff",
}
_NOT_KNOWN = ("unnamed", "not logged", "without readings")
# By why a layer's values are not from its own tests.
_HATCHES = {"fill in": "////", "borrowed": "....", "described": "xxxx"}


def log_panel(report: GroundReport, units: Units) -> Panel:
    """Return the log of one hole, with the layers that `soilcap ground` proposes for it."""
    return Panel(
        title=f"Log of {shortened(report.hole, _MAX_HOLE_NAME_LENGTH)}",
        height=_HEIGHT,
        draw=partial(_draw_log, report, units),
    )


def _draw_log(report: GroundReport, units: Units, figure: SubFigure) -> None:
    layers_ax, tests_ax = figure.subplots(1, 2, sharey=True)
    length_unit = units.scale("length")
    hole = report._log
    test_depths = [test.depth for test in hole.spt]
    depth_shown = max(hole.end, _SHORTEST_LOG, *test_depths) * _ROOM_BELOW

    for layer in report._layers:
        layers_ax.axhspan(layer.top / length_unit, layer.base / length_unit, **layer_look(layer))
        tests_ax.axhline(layer.base / length_unit, color=MUTED, linewidth=0.4)
        if layer.base - layer.top > depth_shown / _LINES_OF_TEXT:
            _name_layer(layers_ax, layer, units)

    if hole.cone and not hole.spt:
        draw_cone_resistance(tests_ax, hole, units, {"color": INK, "label": "qc"})
    else:
        _draw_blow_counts(tests_ax, hole, units)
    if report.water_depth is not None:
        water_level = report.water_depth / length_unit
        tests_ax.axhline(water_level, color=BLUE, linestyle="--", label="water")

    layers_ax.set_ylim(depth_shown / length_unit, 0)
    layers_ax.set_xticks([])
    layers_ax.set_ylabel(units.header("Depth", "length"))
    tests_ax.set_xlim(left=0)
    tests_ax.grid(axis="x")
    legend_below(figure, [tests_ax])


def drawn_as(layer: Proposal) -> str:
    """What a layer's colour stands for. The many kinds of rock share one."""
    soil = soil_name(layer)
    if soil in _NOT_KNOWN:
        return "not known"
    return soil if soil in _COLOURS else "rock"


def layer_look(layer: Proposal) -> dict[str, Any]:
    """A layer is coloured by its soil, and hatched if its values are not from its own tests."""
    return {
        "facecolor": _COLOURS[drawn_as(layer)],
        "hatch": _HATCHES.get(weakness(layer), ""),
        "edgecolor": MUTED,
        "linewidth": 0.5,
    }


def _name_layer(ax: Axes, layer: Proposal, units: Units) -> None:
    middle = (layer.top + layer.base) / 2 / units.scale("length")
    ax.text(
        0.5,
        middle,
        layer_label(layer),
        ha="center",
        va="center",
        bbox=LABEL_BACKING if weakness(layer) else None,
        fontsize=7.5,
    )


def _draw_blow_counts(ax: Axes, hole: Hole, units: Units) -> None:
    def draw(tests: list[BlowCount], marker: str, colour: str, label: str) -> None:
        if tests:
            blows = np.array([test.blows for test in tests])
            depths = [test.depth / units.scale("length") for test in tests]
            ax.plot(blows, depths, marker, color=colour, label=label, clip_on=False)

    counted = [test for test in hole.spt if test.blows is not None]
    completed = [test for test in counted if not test.refusal]
    refusals = [test for test in counted if test.refusal]
    draw(completed, marker="o", colour=INK, label="N")
    draw(refusals, marker=">", colour=ALERT, label="refusal: at least")
    ax.set_xlabel("Blows")


def draw_cone_resistance(ax: Axes, hole: Hole, units: Units, look: dict[str, Any]) -> None:
    """Draw qc against depth. `look` holds keywords of `Axes.plot`."""
    depths = np.array([reading.depth for reading in hole.cone])
    resistances = np.array([reading.cone_resistance for reading in hole.cone])
    # A cone resistance is held in kPa, but is shown as a modulus is.
    resistances_shown = resistances / _KPA_PER_MPA / units.scale("modulus")
    ax.plot(resistances_shown, depths / units.scale("length"), linewidth=0.8, **look)
    ax.set_xlabel(units.header("Cone resistance", "modulus"))
