"""The footing in its ground, alone or beside Hruban's limit against depth."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from soilcap.core.units import per_strip
from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, CONCRETE, INK, KIND_COLOURS, MUTED, WATER, Panel
from soilcap.render.footing import applied_in
from soilcap.render.numbers import Units
from soilcap.results.comparison import Report
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import CheckReport

Drawn = Report | CheckReport | SettlementReport
_SOILS = ("#f3e3b5", "#d9c3a5", "#e6d9c8", "#c9cdb0", "#efd3b0", "#cdbfb4")
_MOST_NAMES = 6  # with more layers, only those that have room are named
_HALF = 2.6  # the section's half-width, in widths of the footing


def _deepest(report: Drawn) -> float:
    """Deep enough for every boundary within eight widths of the base."""
    width, depth = report.case.footing.width, report.case.footing.depth
    levels = [x.top for x in report._problem.ground.layers] + [report.case.ground.water_depth or 0]
    return max(depth + 2 * width, 1.25 * max(x for x in levels if x <= depth + 8 * width))


def _layers(ax: Axes, report: Drawn, units: Units, deepest: float) -> None:
    metre, left = units.scale("length"), -_HALF * report.case.footing.width
    shown = [x for x in report._problem.ground.layers if x.top < deepest]
    free, row = 0.0, deepest / metre * 0.065
    for i, layer in enumerate(shown):
        top, bottom = layer.top / metre, min(layer.bottom, deepest) / metre
        ax.axhspan(top, bottom, facecolor=_SOILS[i % len(_SOILS)], edgecolor=MUTED, lw=0.4)
        if len(shown) <= _MOST_NAMES or bottom - top >= row:
            # A thin layer's name moves down until it has room, and a line leads back to it.
            middle = (top + bottom) / 2
            y = max(min(middle, top + row * 0.7), free)
            lead = {"arrowstyle": "-", "lw": 0.5, "relpos": (0, 0.5)} if y > bottom else None
            name, x = canvas.short(layer.name, 18), left / metre
            ax.annotate(name, (x, middle), (0.93 * x, y), va="center", arrowprops=lead)
            free = y + row
    if (water := report.case.ground.water_depth) is not None and water < deepest:
        ax.axhline(water / metre, color=WATER, ls="--", lw=1)
        ax.axhspan(water / metre, deepest / metre, color=WATER, alpha=0.08, lw=0)
        ax.plot(
            (0.45 if report.case.ground.slope else -0.9) * left / metre,
            water / metre,
            marker=7,
            ms=7,
            color=WATER,
        )


def _arrow(ax: Axes, text: str, tip: tuple[float, float], tail: tuple[int, int]) -> None:
    align = "center" if not tail[0] else "left" if tail[0] > 0 else "right"
    ax.annotate(
        text,
        tip,
        tail,
        textcoords="offset points",
        ha=align,
        va="center",
        color=ALERT,
        arrowprops={"arrowstyle": "-|>", "color": ALERT, "shrinkB": 0},
        annotation_clip=False,
    )


def _footing(ax: Axes, report: Drawn, units: Units, deepest: float) -> None:
    metre, footing = units.scale("length"), report.case.footing
    a, base, rise = footing.width / 2 / metre, footing.depth / metre, 0.07 * deepest / metre
    lean, top = a * np.tan(np.radians(footing.tilt)), min(base - 1.8 * rise, -rise)
    if slope := report.case.ground.slope:
        edge = 2 * _HALF * a
        fall = (edge - a) * np.tan(np.radians(slope))
        ax.fill([a, edge, edge], [0, fall, -rise / 9], color="white", zorder=2.1)
        ax.plot([a, edge], [0, fall], color=MUTED, lw=0.8, zorder=2.2)
    slab = base - rise - abs(lean)
    x = np.array([-1, 1, 1, 0.3, 0.3, -0.3, -0.3, -1]) * a
    y = [base + lean, base - lean, slab, slab, min(top, slab), min(top, slab), slab, slab]
    ax.fill(x, y, facecolor=CONCRETE, edgecolor=INK, lw=0.8, zorder=3)
    under = base + abs(lean) + 0.7 * rise
    span = {"arrowstyle": "|-|,widthA=0.25,widthB=0.25", "lw": 0.6, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (-a, under), (a, under), arrowprops=span)
    sizes = {"B": footing.width, "L": footing.length, "D": footing.depth}
    text = ", ".join(f"{k} = {units.text(x, 'length')}" for k, x in sizes.items() if x is not None)
    ax.text(0, under + 0.3 * rise, text, ha="center", va="top")
    forces, force = report._problem.forces, per_strip(footing.shape, "force")
    if forces.vertical > 0:
        at = float(forces.moment_b / forces.vertical)
        text = f"V = {units.text(float(forces.vertical), force)}"
        text += f", e = {units.text(abs(at), 'length')}" if at else ""
        _arrow(ax, text, (at / metre, min(top, slab)), (0, 27))
    if push := float(forces.horizontal_b):
        tip = -np.sign(push) * a, base + np.sign(push) * lean
        _arrow(ax, f"H = {units.text(abs(push), force)}", tip, (-30 if push > 0 else 30, 0))
    if surcharge := report.case.ground.surcharge:
        _arrow(ax, units.text(surcharge, "pressure"), (-4.2 * a, 0), (0, 20))
    ax.set(
        xlim=(-2 * _HALF * a, 2 * _HALF * a), ylim=(deepest / metre, min(top, slab) - 3.2 * rise)
    )


def _section(ax: Axes, report: Drawn, units: Units, deepest: float) -> None:
    _layers(ax, report, units, deepest)
    _footing(ax, report, units, deepest)
    ax.set(xticks=[], ylabel=units.header("Depth", "length"))
    ax.set_yticks([y for y in ax.get_yticks() if 0 <= y <= ax.get_ylim()[0]])
    ax.spines["bottom"].set_visible(False)


def sketch(report: Drawn, units: Units) -> Panel:
    title = "Section across the width; to scale in depth only" + (
        ". Forces are unfactored sums, and act at the base" if report.case.load else ""
    )
    return Panel(
        title, 2.3, lambda figure: _section(figure.subplots(), report, units, _deepest(report))
    )


def _beside_limit(report: Report, units: Units, figure: SubFigure) -> None:
    metre, scale = units.scale("length"), units.scale("pressure")
    left, ax = figure.subplots(1, 2, sharey=True)
    points = [
        (x.pressure, report.case.footing.depth + (x.critical_depth or 0))
        for x in report.layers or ()
        if x.pressure is not None
    ]
    lowest, at = min(points)
    deepest = max(_deepest(report), 1.25 * at)
    _section(left, report, units, deepest)
    drainage = (report.layers or ())[0].drainage
    applied = applied_in(report, [x for x in report.results if x.drainage == drainage])
    most = max(3 * lowest, 1.3 * (applied or 0), 1e-3)
    curves = report._axis(deepest)
    for (name, (depths, pressures)), dash in zip(curves.items(), ("-", "-."), strict=False):
        text = "limit on the axis" if len(curves) == 1 else f"limit as a {name}"
        shown = np.minimum(pressures, 100 * most) / scale
        ax.plot(shown, depths / metre, dash, color=KIND_COLOURS["admissible"], label=text)
    for layer in (x for x in report._problem.ground.layers if x.top < deepest):
        ax.axhline(layer.top / metre, color=MUTED, lw=0.4)
    if applied is not None:
        ax.axvline(applied / scale, color=ALERT, ls="--", label="applied")
    if len(points) > 1:
        ax.plot(*(np.array(points) / [scale, metre]).T, "o", color=MUTED, label="least in a layer")
    name = canvas.short(next(x.name for x in report.layers or () if x.pressure == lowest), 18)
    below = units.text(at - report.case.footing.depth, "length")
    text = (
        f"critical, {name}: {units.text(lowest, 'pressure')}, {below} below the base"
        + ", interpolated" * (len(curves) > 1)
    )
    ax.plot(lowest / scale, at / metre, "o", ms=7, color=INK, label=text)
    ax.set(xlim=(0, most / scale), xlabel=units.header(f"Gross pressure, {drainage}", "pressure"))
    ax.grid(axis="x")
    canvas.legend_below(figure, [ax], 2)


def limit_by_depth(report: Report, units: Units) -> list[Panel]:
    if not any(x.pressure is not None for x in report.layers or ()):
        return []
    title = "The section, and Hruban's limit against depth"
    return [Panel(title, 4.2, partial(_beside_limit, report, units))]
