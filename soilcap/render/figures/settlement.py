"""Settlement against depth and time, and the design chart that ground reports print."""

from functools import partial
from itertools import product
from typing import Any

import numpy as np
from matplotlib.figure import SubFigure

from soilcap.cases.case import Case
from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, ALLOWABLE, INK, MUTED, Panel
from soilcap.render.numbers import Units
from soilcap.results.settlement import (
    COUNTED,
    Curves,
    DesignChart,
    SettlementFigures,
    SettlementReport,
)


def _look(index: int, name: str) -> dict[str, Any]:
    """What counts is a broad band, so that a method which agrees with it still shows."""
    if name == COUNTED:
        return {"color": INK, "lw": 4, "alpha": 0.35, "zorder": 1.9, "label": name}
    return {"color": canvas.colour(index), "label": name}


def _by_depth(
    report: SettlementReport, found: SettlementFigures, units: Units, figure: SubFigure
) -> None:
    axes, metre, base = (
        figure.subplots(1, 2, sharey=True),
        units.scale("length"),
        report.case.footing.depth,
    )
    for i, (name, values) in enumerate(found.stresses.lines.items()):
        look = {"color": INK if i == 0 else MUTED, "ls": ("-", "--", ":")[i], "label": name}
        axes[0].plot(values / units.scale("pressure"), found.stresses.along / metre, **look)
    for i, (name, values) in enumerate(found.settlements.lines.items()):
        shown = values / units.scale("settlement")
        axes[1].plot(shown, found.settlements.along / metre, **_look(i, name))
    deepest = float(found.stresses.along[-1])
    layers = [
        x for x in report._problem.ground.layers if x.bottom > base and x.top < base + deepest
    ]
    for layer, ax in product(layers, axes):
        ax.axhline(top := max(layer.top - base, 0) / metre, color=MUTED, lw=0.4)
        if ax is axes[1] and 1 < len(layers) <= 10:
            ax.text(
                0.99,
                top,
                canvas.short(layer.name, 20),
                ha="right",
                va="top",
                transform=ax.get_yaxis_transform(),
            )
    axes[0].set(ylim=(deepest / metre, 0), ylabel=units.header("Below the base", "length"))
    for ax, title, dimension in zip(
        axes,
        ("Vertical stress", "Settlement at that depth"),
        ("pressure", "settlement"),
        strict=True,
    ):
        ax.set(xlabel=units.header(title, dimension), xlim=(0, 1.25 * ax.get_xlim()[1]))
        ax.grid(axis="x")
    canvas.legend_below(figure, axes)


def _in_time(report: SettlementReport, curves: Curves, units: Units, figure: SubFigure) -> None:
    ax, scale, analysis = figure.subplots(), units.scale("settlement"), report.case.analysis
    for i, (name, values) in enumerate(curves.lines.items()):
        ax.plot(curves.along, values / scale, **_look(i, name))
    ax.axhline(analysis.allowed_settlement / scale, color=ALERT, ls="--", lw=1, label="allowed")
    if analysis.years:
        ax.axvline(analysis.years, color=MUTED, ls=":", label="the time asked for")
    canvas.plain_log(ax)
    ax.set(
        xlabel="Years", ylabel=units.header("Settlement", "settlement"), ylim=(ax.get_ylim()[1], 0)
    )
    ax.grid()
    canvas.legend_below(figure, [ax])


def _chart(case: Case, chart: DesignChart, units: Units, figure: SubFigure) -> None:
    ax, scale, metre = figure.subplots(), units.scale("pressure"), units.scale("length")
    widths, allowed = chart.limits.along / metre, case.analysis.allowed_settlement
    for (name, values), dash in zip(chart.limits.lines.items(), ("-", "-."), strict=False):
        ax.plot(widths, values / scale, dash, color=INK, lw=1.8 if dash == "-" else 1, label=name)
    for (settlement, values), dash in zip(chart.equal.items(), (":", "-", "--"), strict=True):
        text, bold = f"settles {units.text(settlement, 'settlement')}", settlement == allowed
        ax.plot(widths, values / scale, dash, color=canvas.colour(0), lw=1 + 0.8 * bold, label=text)
    if chart.allowable is not None:
        ax.fill_between(
            widths, chart.allowable / scale, color=ALLOWABLE, alpha=0.2, lw=0, label="allowable"
        )
    if chart.applied is not None:
        ax.plot(
            case.footing.width / metre,
            chart.applied / scale,
            "o",
            ms=7,
            color=ALERT,
            label="this footing",
        )
    middle = [x[len(x) // 3] for x in (*chart.limits.lines.values(), chart.equal[allowed])]
    top = 1.7 * max([*(x for x in middle if np.isfinite(x)), chart.applied or 0, 1])
    ax.set(
        xlabel=units.header("Width", "length"), ylabel=units.header("Gross pressure", "pressure")
    )
    ax.set(xlim=(0, widths[-1]), ylim=(0, top / scale))
    ax.grid()
    canvas.legend_below(figure, [ax], 3)


def chart_panel(case: Case, chart: DesignChart, units: Units) -> Panel:
    advice = "stay below both bold curves" if chart.limits.lines else "failure is not checked"
    if np.all(chart.equal[case.analysis.allowed_settlement] < 1e-6):
        advice = "the ground settles too much even with no load"
    title = f"Design chart for a central load: {advice}"
    return Panel(title, 3.6, partial(_chart, case, chart, units))


def settlement_panels(report: SettlementReport, units: Units) -> list[Panel]:
    if not report.results and report.method is None:
        return []
    found, load = report._figures(), "" if report.case.load else ", under the allowed pressure"
    panels = [
        Panel(
            f"Stress and settlement against depth{load}",
            3.6,
            partial(_by_depth, report, found, units),
        )
    ]
    if found.in_time:
        panels.append(
            Panel("Settlement against time", 2.9, partial(_in_time, report, found.in_time, units))
        )
    return [*panels, chart_panel(report.case, report._chart(), units)]
