"""The footing in its ground, alone or beside Hruban's limit against depth."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from soilcap.analysis.evaluate import runs_of
from soilcap.analysis.problem import problem_of
from soilcap.analysis.symbols import per_strip
from soilcap.compute.arrays import Array
from soilcap.compute.layered import axis_net, outlines
from soilcap.model.case import Case
from soilcap.model.results import Report
from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, CONCRETE, INK, KIND_COLOURS, MUTED, WATER, Panel
from soilcap.render.footing import applied_in
from soilcap.render.numbers import Units

_SOILS = ("#f3e3b5", "#d9c3a5", "#e6d9c8", "#c9cdb0", "#efd3b0", "#cdbfb4")
_MOST_NAMES = 6  # with more layers, only those that have room are named
_HALF = 2.6  # the section's half-width, in widths of the footing


def _deepest(case: Case) -> float:
    """Deep enough for every boundary within eight widths of the base."""
    width, depth = case.footing.width, case.footing.depth
    levels = [x.top for x in problem_of(case).ground.layers] + [case.ground.water_depth or 0]
    return max(depth + 2 * width, 1.25 * max(x for x in levels if x <= depth + 8 * width))


def _layers(ax: Axes, case: Case, units: Units, deepest: float) -> None:
    metre, left = units.scale("length"), -_HALF * case.footing.width
    shown = [x for x in problem_of(case).ground.layers if x.top < deepest]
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
    if (water := case.ground.water_depth) is not None and water < deepest:
        ax.axhline(water / metre, color=WATER, ls="--", lw=1)
        ax.axhspan(water / metre, deepest / metre, color=WATER, alpha=0.08, lw=0)
        ax.plot(
            (0.45 if case.ground.slope else -0.9) * left / metre,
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


def _footing(ax: Axes, case: Case, units: Units, deepest: float) -> None:
    metre, footing = units.scale("length"), case.footing
    a, base, rise = footing.width / 2 / metre, footing.depth / metre, 0.07 * deepest / metre
    lean, top = a * np.tan(np.radians(footing.tilt)), min(base - 1.8 * rise, -rise)
    if slope := case.ground.slope:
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
    forces, force = problem_of(case).forces, per_strip(footing.shape, "force")
    if forces.vertical > 0:
        at = float(forces.moment_b / forces.vertical)
        text = f"V = {units.text(float(forces.vertical), force)}"
        text += f", e = {units.text(abs(at), 'length')}" if at else ""
        _arrow(ax, text, (at / metre, min(top, slab)), (0, 27))
    if push := float(forces.horizontal_b):
        tip = -np.sign(push) * a, base + np.sign(push) * lean
        _arrow(ax, f"H = {units.text(abs(push), force)}", tip, (-30 if push > 0 else 30, 0))
    if surcharge := case.ground.surcharge:
        _arrow(ax, units.text(surcharge, "pressure"), (-4.2 * a, 0), (0, 20))
    ax.set(
        xlim=(-2 * _HALF * a, 2 * _HALF * a), ylim=(deepest / metre, min(top, slab) - 3.2 * rise)
    )


def _section(ax: Axes, case: Case, units: Units, deepest: float) -> None:
    _layers(ax, case, units, deepest)
    _footing(ax, case, units, deepest)
    ax.set(xticks=[], ylabel=units.header("Depth", "length"))
    ax.set_yticks([y for y in ax.get_yticks() if 0 <= y <= ax.get_ylim()[0]])
    ax.spines["bottom"].set_visible(False)


def sketch(case: Case, units: Units) -> Panel:
    title = "Section across the width; to scale in depth only" + (
        ". Forces are unfactored sums, and act at the base" if case.load else ""
    )
    return Panel(
        title, 2.7, lambda figure: _section(figure.subplots(), case, units, _deepest(case))
    )


def axis_curves(case: Case, deepest: float) -> dict[str, tuple[Array, Array]]:
    """For each outline: depths below the ground, and the gross pressure that yields the axis."""
    run, found = runs_of(case, problem_of(case))[0], {}
    base = float(run.base.depth)
    for outline in outlines(run.plan):
        parts = []
        for level in (x for x in run.levels if x.layer.top < deepest):
            z = np.linspace(level.drop, min(level.layer.bottom, deepest) - base, 160)
            parts.append([base + z, run.p0 + axis_net(run, level, outline, z)])
        depths, pressures = np.hstack(parts)
        found[outline.name] = depths, pressures
    return found


def _beside_limit(report: Report, units: Units, figure: SubFigure) -> None:
    case, metre, scale = report.case, units.scale("length"), units.scale("pressure")
    left, ax = figure.subplots(1, 2, sharey=True)
    points = [
        (x.pressure, case.footing.depth + (x.critical_depth or 0))
        for x in report.layers or ()
        if x.pressure is not None
    ]
    lowest, at = min(points)
    deepest = max(_deepest(case), 1.25 * at)
    _section(left, case, units, deepest)
    drainage = (report.layers or ())[0].drainage
    applied = applied_in(report, [x for x in report.results if x.drainage == drainage])
    most = max(3 * lowest, 1.3 * (applied or 0), 1e-3)
    curves = axis_curves(case, deepest)
    for (name, (depths, pressures)), dash in zip(curves.items(), ("-", "-."), strict=False):
        text = "limit on the axis" if len(curves) == 1 else f"limit as a {name}"
        shown = np.minimum(pressures, 100 * most) / scale
        ax.plot(shown, depths / metre, dash, color=KIND_COLOURS["admissible"], label=text)
    for layer in (x for x in problem_of(case).ground.layers if x.top < deepest):
        ax.axhline(layer.top / metre, color=MUTED, lw=0.4)
    if applied is not None:
        ax.axvline(applied / scale, color=ALERT, ls="--", label="applied")
    if len(points) > 1:
        ax.plot(*(np.array(points) / [scale, metre]).T, "o", color=MUTED, label="least in a layer")
    name = canvas.short(next(x.name for x in report.layers or () if x.pressure == lowest), 18)
    below = units.text(at - case.footing.depth, "length")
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
