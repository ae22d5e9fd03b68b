"""The shear under a footing, and where the soil yields."""

from functools import partial

import numpy as np
from matplotlib.figure import SubFigure
from matplotlib.ticker import MaxNLocator

from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, CONCRETE, INK, Panel
from soilcap.render.numbers import Units
from soilcap.results.flat import FlatReport, StressField

_SHEAR = "Shear (σ1 − σ3)/2"


def _contours(report: FlatReport, field: StressField, units: Units, figure: SubFigure) -> None:
    ax, a, metre = figure.subplots(), field.a, units.scale("length")
    x, z = np.meshgrid(a * np.linspace(-4, 4, 320), a * np.linspace(0.07, 2.25, 200) ** 2)
    shear, places = field.at(x, z).radius / units.scale("pressure"), (x / metre, z / metre)
    # The edges are singular, so the scale is set away from them.
    top = max(float(shear[z > 0.3 * a].max()), 1e-9)
    levels = MaxNLocator(10).tick_values(0, top)
    filled = ax.contourf(*places, shear, levels, cmap="Blues", extend="max")
    ax.contour(*places, shear, levels, colors="white", linewidths=0.4)
    figure.colorbar(filled, ax=ax, shrink=0.8, label=units.header(_SHEAR, "pressure"))
    if (ratio := field.yield_ratio(x, z)) is None:
        ax.plot([], [], " ", label="for the yielded zones, give a friction angle or a cohesion")
    elif (ratio >= 1).any():
        ratio = np.minimum(ratio, 10)
        ax.contourf(*places, ratio, [1, 11], colors=[(0.76, 0.15, 0.18, 0.35)])
        ax.contour(*places, ratio, [1], colors=ALERT, linewidths=1.2)
        ax.fill([], [], facecolor=(ALERT, 0.35), edgecolor=ALERT, label="yielded")
    else:
        ax.plot([], [], " ", label="no zone yields")
    half = (0.04 if report.case.model == "line" else 1) * a / metre
    block = [-half, half, half, -half], np.array([0, 0, -0.25, -0.25]) * a / metre
    ax.fill(*block, facecolor=CONCRETE, edgecolor=INK)
    ax.set(ylim=(5 * a / metre, -0.35 * a / metre), aspect="equal")
    ax.set(xlabel=units.header("x", "length"), ylabel=units.header("z", "length"))
    canvas.legend_below(figure, [ax])


def _on_axis(field: StressField, units: Units, figure: SubFigure) -> None:
    ax, z = figure.subplots(), field.a * np.linspace(0, 6, 400)
    found, depth = field.at(0 * z, z), z / units.scale("length")
    for i, (name, values) in enumerate(
        {"σz": found.z, "σx": found.x, _SHEAR: found.radius}.items()
    ):
        ax.plot(values / units.scale("pressure"), depth, color=canvas.colour(i), label=name)
    if (ratio := field.yield_ratio(0 * z, z)) is not None and (ratio >= 1).any():
        across = ax.get_yaxis_transform()
        ax.fill_betweenx(
            depth, 0, 1, ratio >= 1, transform=across, color=(ALERT, 0.2), label="yielded"
        )
    ax.set(xlabel=units.header("Stress", "pressure"), ylabel=units.header("z", "length"))
    ax.set_ylim(depth[-1], 0)
    ax.grid()
    canvas.legend_below(figure, [ax])


def stress_panels(report: FlatReport, units: Units) -> list[Panel]:
    field = report.field
    assert field
    if report.case.model == "rigid-circle":
        title = "Rigid circle: stresses on the axis, the only place where they are solved"
        return [Panel(title, 4, partial(_on_axis, field, units))]
    title = f"{report.case.model.replace('-', ' ').capitalize()}: shear from the load, and yield"
    return [Panel(title, 4.7, partial(_contours, report, field, units))]
