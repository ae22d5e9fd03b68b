"""How the ground collapses: the net of slip lines, and the upper bound's mechanism."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import SubFigure

from soilcap.core.arrays import Array, array
from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import CONCRETE, INK, WATER, Panel
from soilcap.render.numbers import Units
from soilcap.results.comparison import Bounds, Report


def _half_width(report: Report, units: Units) -> float:
    """In the units shown. A square is solved as the circle of equal area."""
    footing = report.case.footing
    across = math.sqrt(math.pi) if footing.shape == "square" else 2
    return footing.width / across / units.scale("length")


def _frame(ax: Axes, report: Report, units: Units, reach: float, depth: float) -> None:
    """The half to the right of the axis, to scale. `reach` and `depth` are in the units shown."""
    metre = units.scale("length")
    a, base, thick = _half_width(report, units), report.case.footing.depth, 0.035 * reach
    ax.fill([0, a, a, 0], [0, 0, -thick, -thick], facecolor=CONCRETE, edgecolor=INK, zorder=3)
    ax.axhline(0, color=INK, lw=0.8)
    for layer in report._problem.ground.layers:
        if 0 < (top := (layer.top - base) / metre) < depth:
            ax.axhline(top, color=INK, lw=0.5)
            ax.text(0.99 * reach, top, canvas.short(layer.name), ha="right", va="top")
    if (water := report.case.ground.water_depth) is not None and 0 < (water - base) / metre < depth:
        ax.axhline((water - base) / metre, color=WATER, ls="--", lw=1)
        ax.plot(0.98 * reach, (water - base) / metre, marker=7, ms=7, color=WATER)
    ax.set(xlim=(0, reach), ylim=(depth, -1.5 * thick), aspect="equal")
    ax.set(
        xlabel=units.header("From the axis", "length"),
        ylabel=units.header("Below the base", "length"),
    )


def _height(reach: float, depth: float) -> float:
    return float(np.clip(0.9 + 6.3 * (depth / reach + 0.05), 1.8, 4.5))


def _net(
    report: Report, lines: Sequence[Array], extent: Array, units: Units, figure: SubFigure
) -> None:
    ax = figure.subplots()
    ax.add_collection(LineCollection(lines, colors=canvas.colour(0), linewidths=0.45))
    _frame(ax, report, units, *extent)


def _extent(bounds: Bounds) -> Array:
    """The reach and depth of what moves, in half-widths."""
    mechanism = bounds._mechanism
    mesh = mechanism.mesh
    velocity = mechanism.velocity[len(mesh.points) + mesh.sides].mean(axis=1)
    moving = mesh.corners[np.hypot(*velocity.T) > 0.05].mean(axis=1)
    return array(np.maximum(moving.max(axis=0) * [1.15, 1.3], [1.5, 0.5]))


def _mechanism(report: Report, bounds: Bounds, units: Units, figure: SubFigure) -> None:
    from matplotlib.tri import LinearTriInterpolator, Triangulation

    ax, a = figure.subplots(), _half_width(report, units)
    mechanism, (reach, depth) = bounds._mechanism, a * _extent(bounds)
    mesh = mechanism.mesh
    grid = Triangulation(a * mesh.points[:, 0], a * mesh.points[:, 1], mesh.triangles)
    shade = np.log10(np.maximum(mechanism.shear, 1e-9))
    drawn = ax.tripcolor(grid, shade, cmap="YlOrRd", vmin=-1.5, vmax=1.5, rasterized=True)
    drawn.set_cmap(drawn.get_cmap().with_extremes(under="white"))
    step = max(reach, 2 * depth) / 28
    x, z = np.meshgrid(np.arange(step / 2, reach, step), np.arange(step / 2, depth, step))
    corners = mechanism.velocity[: len(mesh.points)]
    u, w = (np.ma.filled(LinearTriInterpolator(grid, part)(x, z), 0) for part in corners.T)
    speed = np.hypot(u, w)
    seen = speed > 0.05 * speed.max()
    if seen.any():
        longest = np.percentile(speed[seen], 90) / step
        arrows = (part[seen] for part in (x, z, u, w))
        ax.quiver(*arrows, angles="xy", scale_units="xy", scale=1.2 * longest, width=0.002)
    _frame(ax, report, units, reach, depth)
    bar = figure.colorbar(drawn, ax=ax, shrink=0.7, aspect=14, label="Rate of shear, relative")
    bar.set_ticks([-1, 0, 1], labels=["0.1", "1", "10"])


def collapse_panels(report: Report, units: Units) -> list[Panel]:
    panels = []
    for x in report.results:
        if x._field:
            lines = [line * _half_width(report, units) for line in x._field.slip_lines()]
            extent = np.vstack(lines).max(axis=0) * [1.04, 1.15]
            title = f"Slip lines at collapse, {x.drainage}: {units.text(x.pressure, 'pressure')}"
            panels.append(
                Panel(title, _height(*extent), partial(_net, report, lines, extent, units))
            )
    of = " for the circle of equal area" if report.case.footing.shape == "square" else ""
    for y in report.bounds:
        title = f"The upper bound's mechanism{of}, {y.drainage}: {units.text(y.upper, 'pressure')}"
        panels.append(Panel(title, _height(*_extent(y)), partial(_mechanism, report, y, units)))
    return panels
