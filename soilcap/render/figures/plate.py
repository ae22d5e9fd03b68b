"""Load tests: the curves, their course in time, and Housel's reactions."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Circle, Rectangle

from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, CONCRETE, INK, MUTED, Panel
from soilcap.render.numbers import Units
from soilcap.render.plate import CRITERIA, KEYS
from soilcap.results.plate import PlateReport

_MOST_NAMED = 16


def _name(name: str | None, count: int) -> str | None:
    return canvas.short(name or "", 24) if count <= _MOST_NAMED else None


def _sinking(ax: Axes, across: str, units: Units) -> None:
    ax.set(xlabel=across, ylabel=units.header("Settlement", "settlement"))
    ax.set_xlim(left=0)
    ax.locator_params(axis="x", nbins=4)
    ax.set_ylim(ax.get_ylim()[1], min(ax.dataLim.y0, 0))
    ax.grid()


def _curves(report: PlateReport, units: Units, figure: SubFigure) -> None:
    raw, fixed = figure.subplots(1, 2)
    scales = np.array([units.scale("pressure"), units.scale("settlement")])

    def draw(ax: Axes, *points: object, look: str, **style: Any) -> None:
        ax.plot(*(np.array(points).T / scales).T, look, **style)

    for i, (plate, drawing) in enumerate(zip(report.plates, report._drawings(), strict=True)):
        ink, name = canvas.colour(i), _name(plate.name, len(report.plates))
        draw(raw, *zip(*plate.stages, strict=True), look="o-", color=ink, lw=0.8, label=name)
        draw(fixed, *zip(*plate.curve, strict=True), look="o", color=ink)
        for parabola in drawing.parabolas:
            draw(raw, *parabola, look=":", color=INK, lw=0.9, label="parabola for Ev")
        if plate.ultimate is not None:
            raw.axvline(plate.ultimate / scales[0], color=ink, ls="-.", lw=0.8)
            raw.plot([], [], "-.", color=MUTED, label="failure")
        if drawing.fitted and report.reactions:
            draw(fixed, *drawing.fitted, look="-", color=ink)
            fixed.plot([], [], color=MUTED, label="Housel's fit, m P/A + n")
        elif drawing.fitted:
            draw(fixed, *drawing.fitted, look="--", color=ink, lw=0.8)
            fixed.plot([], [], "--", color=MUTED, label="the straight start")
    for limit in report.limits[:1]:
        fixed.axhline(limit.settlement / scales[1], color=ALERT, ls="--", label="bearing limit")
    corrected = any(plate.correction is not None for plate in report.plates)
    for ax, title in ((raw, "As recorded"), (fixed, "Corrected" if corrected else "First loading")):
        ax.set_title(title, loc="left")
        _sinking(ax, units.header("Pressure", "pressure"), units)
    canvas.legend_below(figure, [raw, fixed])


def _times(report: PlateReport, units: Units, figure: SubFigure) -> None:
    ax, plates = figure.subplots(), report.case.plate
    for i, (plate, drawing) in enumerate(zip(plates, report._drawings(), strict=True)):
        if drawing.elapsed is not None:
            sunk = np.array(plate.settlement) / units.scale("settlement")
            look = "o-" if len(sunk) <= 200 else "-"
            name = _name(plate.name, len(plates))
            ax.plot(drawing.elapsed, sunk, look, ms=2, color=canvas.colour(i), label=name)
    _sinking(ax, "Time [min]", units)
    canvas.legend_below(figure, [ax])


def _reactions(report: PlateReport, units: Units, figure: SubFigure) -> None:
    axes, scale = figure.subplots(2, 2, sharex=True), units.scale("settlement")
    settlements = [row.settlement / scale for row in report.reactions]
    keys = ("perimeter_shear", "developed_pressure", "k1", "k2")
    for ax, key in zip(axes.flat, keys, strict=True):
        title, dimension = KEYS[key]
        values = np.array([getattr(row, key) for row in report.reactions], dtype=float)
        ax.plot(settlements, values / units.scale(dimension), "o-", ms=2, color=canvas.colour(0))
        for limit, dash in zip(report.limits, ("--", ":", "-."), strict=False):
            text = (
                f"limit: {CRITERIA[limit.criterion]}, {units.text(limit.settlement, 'settlement')}"
            )
            ax.axvline(limit.settlement / scale, color=ALERT, ls=dash, label=text)
            if limit.settlement_range:
                span = np.array(limit.settlement_range) / scale
                ax.axvspan(*span, color=ALERT, alpha=0.1, lw=0, label="its likely range")
        ax.set_ylabel(units.header(title, dimension))
        ax.grid()
    for ax in axes[1]:
        ax.set_xlabel(units.header("Settlement", "settlement"))
    canvas.legend_below(figure, axes.flat, 3)


def _plans(report: PlateReport, units: Units, figure: SubFigure) -> None:
    ax, left, metre = figure.subplots(), 0.0, units.scale("length")
    sides = np.array([drawing.sides for drawing in report._drawings()[:8]]) / metre
    for i, (plate, (width, length)) in enumerate(zip(report.case.plate, sides, strict=False)):
        look: Any = {"facecolor": CONCRETE, "edgecolor": canvas.colour(i), "lw": 1.5}
        middle = left + sides.max() * 0.7
        ax.add_patch(
            Circle((middle, 0), width / 2, **look)
            if plate.shape == "circle"
            else Rectangle((middle - width / 2, -length / 2), width, length, **look)
        )
        text = f"{canvas.short(plate.name or '', 14)}\n{units.text(width * metre, 'length')}"
        ax.text(middle, -0.56 * sides.max(), text, ha="center", va="top", fontsize=7.5)
        left += 1.4 * sides.max()
    ax.set(xlim=(0, left), ylim=(-sides.max(), 0.55 * sides.max()), aspect="equal")
    ax.set_axis_off()


def sketch(report: PlateReport, units: Units) -> list[Panel]:
    title = "The plates in plan, to scale" + ": the first eight" * (len(report.case.plate) > 8)
    return [Panel(title, 1.5, partial(_plans, report, units))] if report.plates else []


def plate_panels(report: PlateReport, units: Units) -> list[Panel]:
    plates, panels = report.case.plate, []
    if plates:
        panels.append(Panel("Pressure and settlement", 3.7, partial(_curves, report, units)))
    if any(plate.time for plate in plates):
        panels.append(Panel("Settlement in time", 2.7, partial(_times, report, units)))
    if report.reactions:
        title = "Housel's perimeter shear m, developed pressure n, K1 = Δ/n and K2 = m/n"
        panels.append(Panel(title, 3.9, partial(_reactions, report, units)))
    return panels
