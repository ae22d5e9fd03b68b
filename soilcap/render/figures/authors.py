"""The authors side by side: for one case or for several."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.figure import SubFigure

from soilcap.core.notes import warnings_in
from soilcap.render.case import label
from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, INK, KIND_COLOURS, MUTED, Panel
from soilcap.render.footing import GROUPS, applied_in, run_heading, runs
from soilcap.render.numbers import Units, rounded_down
from soilcap.results.authors import AUTHORS
from soilcap.results.comparison import KINDS, Report, Result
from soilcap.results.spread import counted


def _bars(report: Report, results: list[Result], units: Units, figure: SubFigure) -> None:
    ax, scale, names = figure.subplots(), units.scale("pressure"), []
    applied = applied_in(report, results)
    beside: Any = {"textcoords": "offset points", "va": "center", "bbox": canvas.BACKING}
    for kind, group in groupby(results, lambda x: x.kind):
        names.append(GROUPS[kind])
        for x in group:
            y, trusted = len(names), AUTHORS[x.method].trusted
            fill = INK if x.method == "exact" else KIND_COLOURS[kind]
            said = None if trusted else "not for design"
            ax.barh(
                y, x.pressure / scale, 0.72, color=fill, alpha=1 if trusted else 0.3, label=said
            )
            text = units.cell(x.pressure) + " !" * bool(warned := warnings_in(x.notes))
            ax.annotate(text, (x.pressure / scale, y), (4, 0), fontsize=8, **beside)
            if x.admissible is not None and x.admissible < x.pressure * (1 - 1e-9):
                ax.plot(x.admissible / scale, y, "D", mfc="white", mec=INK, label="admissible")
            if x.method == "exact":
                ax.axvline(x.pressure / scale, color=INK, lw=0.8, ls=":", zorder=1.5)
            if warned:
                ax.plot([], [], " ", label="! see its warning")
            names.append(x.method)
    for bounds in (x for x in report.bounds if x.drainage == results[0].drainage):
        span = bounds.lower / scale, bounds.upper / scale
        ax.axvspan(*span, color=MUTED, alpha=0.35, label="bounds on collapse")
    allowable = report.allowable
    # Where settlement governs, it holds in either run.
    if allowable and (
        allowable.drainage == results[0].drainage or allowable.governed_by != "failure"
    ):
        text = f"allowable, {rounded_down(allowable.pressure, units)} ({allowable.governed_by})"
        ax.axvline(allowable.pressure / scale, color=INK, lw=2, label=text)
    if applied is not None:
        text = f"applied, {units.text(applied, 'pressure')}"
        ax.axvline(applied / scale, color=ALERT, ls="--", label=text)
    ax.set_yticks(range(len(names)), names)
    for tick, name in zip(ax.get_yticklabels(), names, strict=True):
        tick.set_fontweight("bold" if name in GROUPS.values() else "normal")
    ax.tick_params(axis="y", length=0)
    ax.margins(x=0.12)
    ax.set(ylim=(len(names) - 0.3, -0.6), xlabel=units.header("Gross pressure", "pressure"))
    ax.set_xlim(left=0)
    ax.grid(axis="x")
    canvas.legend_below(figure, [ax], 3)


def one_case(report: Report, units: Units) -> list[Panel]:
    return [
        Panel(
            run_heading(results, units, "gross pressures").text,
            1.3 + 0.2 * len(results),
            partial(_bars, report, results, units),
        )
        for results in runs(report)
    ]


def _ranges(rows: list[tuple[Report, list[Result]]], units: Units, figure: SubFigure) -> None:
    ax, scale = figure.subplots(), units.scale("pressure")
    for y, (report, results) in enumerate(rows):
        for shift, kind in enumerate(KINDS, -1):
            if found := [x.pressure / scale for x in counted(results, kind) if x.pressure > 0]:
                level = [y + 0.22 * shift] * len(found)
                ax.plot(found, level, "o-", color=KIND_COLOURS[kind], label=GROUPS[kind])
        if (applied := applied_in(report, results) or 0) > 0:
            ax.vlines(applied / scale, y - 0.4, y + 0.4, ALERT, label="applied")
        if report.allowable and report.allowable.pressure > 0:
            at = report.allowable.pressure / scale
            ax.vlines(at, y - 0.4, y + 0.4, INK, lw=2.5, label="allowable")
    names = [
        canvas.short(label(report.case)) + "\nundrained" * (results[0].drainage == "undrained")
        for report, results in rows
    ]
    ax.set_yticks(range(len(rows)), names)
    ax.set_yticks(np.arange(len(rows)) + 0.5, minor=True)
    ax.tick_params(axis="y", which="both", length=0)
    ax.set(ylim=(len(rows) - 0.5, -0.5), xlabel=units.header("Gross pressure", "pressure"))
    if ax.lines:
        canvas.plain_log(ax)
    ax.grid(axis="x", which="both")
    ax.grid(axis="y", which="minor")
    canvas.legend_below(figure, [ax], 5)


def many_cases(reports: Sequence[Report], units: Units) -> list[Panel]:
    rows = [(report, results) for report in reports for results in runs(report)]
    title = "The spread of the authors: a dot for each, without Buisson"
    return [Panel(title, 1 + 0.42 * len(rows), partial(_ranges, rows, units))] if rows else []
