"""The design chart of `--vary`."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from soilcap.cases.case import DRAINAGES
from soilcap.core.errors import InputError
from soilcap.core.notes import warnings_in
from soilcap.render.case import varied_cell, varied_title
from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, ALLOWABLE, MUTED, Panel
from soilcap.render.footing import GROUPS, applied_in
from soilcap.render.numbers import Units
from soilcap.render.sweep import R
from soilcap.render.unchecked import caveat
from soilcap.results.authors import AUTHORS
from soilcap.results.comparison import KINDS, Report, Result

MOST_CURVES = 16
_PRESSURES = ("pressure", "admissible")


def curves_of(reports: Sequence[R], units: Units) -> tuple[int, dict[str, list[R]]]:
    """The key that runs along the chart, and the cases for each value of the other keys."""
    keys = reports[0].varied
    counts = [len({x.varied[i].value for x in reports}) for i in range(len(keys))]
    along = max(range(len(keys)), key=lambda i: (bool(keys[i].dimension), counts[i]))
    curves: dict[str, list[R]] = {}
    for report in reports:
        others = [x for i, x in enumerate(report.varied) if i != along]
        name = ", ".join(f"{varied_title(x, units)} = {varied_cell(x, units)}" for x in others)
        curves.setdefault(name, []).append(report)
    if len(curves) > MOST_CURVES:
        raise InputError(
            f"the chart would have {len(curves):,} curves for each method; the limit is "
            f"{MOST_CURVES}. Give fewer values for the other keys of --vary."
        )
    if keys[along].dimension:
        curves = {k: sorted(v, key=lambda x: x.varied[along].value) for k, v in curves.items()}
    return along, curves


def places_of(reports: Sequence[R], along: int, units: Units) -> list[Any]:
    keys = (report.varied[along] for report in reports)
    return [
        x.value if isinstance(x.value, str) else x.value / units.scale(x.dimension) for x in keys
    ]


class _Part(NamedTuple):
    title: str
    methods: list[str]
    kind: str  # empty for their admissible pressures


class _Chart:
    """One set of axes for each kind; with several keys varied, one for each method."""

    def __init__(self, reports: Sequence[Report], drainage: str, units: Units) -> None:
        self.drainage, self.units, self.key = drainage, units, reports[0].varied
        self.along, self.curves = curves_of(reports, units)
        self.results = [x for report in reports for x in self._results(report)]
        # Where settlement governs, the load's crossing with an author would pass for a safe size.
        settles = any(x.allowable and x.allowable.governed_by == "settlement" for x in reports)
        self.applied = {
            name: [None if settles else applied_in(x, self._results(x)) for x in curve]
            for name, curve in self.curves.items()
        }
        found = {x.method: x.kind for x in self.results}
        self.warned = {x.method for x in self.results if warnings_in(x.notes)}
        methods = [name for name in AUTHORS if name in found]
        if len(self.curves) > 1:
            parts = [
                _Part(f"{self._name(x)}\n{GROUPS[found[x]].lower()}", [x], found[x])
                for x in methods
            ]
        else:
            parts = [_Part(GROUPS[k], [x for x in methods if found[x] == k], k) for k in KINDS]
            admitting = [x for x in parts[-1].methods if AUTHORS[x].admits]
            parts.append(_Part("Admissible from failure: overburden + net/FS", admitting, ""))
        self.parts = [part for part in parts if part.methods]
        self.columns = min(len(self.parts), 3) if len(self.curves) > 1 else 1
        self.rows = -(-len(self.parts) // max(self.columns, 1))

    def _results(self, report: Report) -> list[Result]:
        return [x for x in report.results if x.drainage == self.drainage]

    def _line(self, ax: Axes, reports: list[Report], y: list[float | None], **style: Any) -> None:
        places = places_of(reports, self.along, self.units)
        values = np.array(y, dtype=float) / self.units.scale("pressure")
        ax.plot(
            places, values, markevery=-(-len(y) // 25) if np.isfinite(values).all() else 1, **style
        )
        # Every set of axes spans the whole sweep, so a gap shows where a method is skipped.
        ax.plot(places, [0] * len(y), " ")

    def _name(self, method: str) -> str:
        return (
            method
            + " (not for design)" * (not AUTHORS[method].trusted)
            + " !" * (method in self.warned)
        )

    def _draw_part(self, ax: Axes, part: _Part) -> None:
        # Beside a failure pressure alone, the load's crossing point would pass for a safe size.
        loaded = part.kind != "ultimate"
        for i, (name, reports) in enumerate(self.curves.items()):
            results = [self._results(report) for report in reports]
            for method in part.methods:
                found = [next((x for x in run if x.method == method), None) for run in results]
                gross, allowed = ([getattr(x, k, None) for x in found] for k in _PRESSURES)
                # A method keeps its look from the failure pressures to the admissible ones.
                look = canvas.look(i if name else list(AUTHORS).index(method))
                text = canvas.short(name, 60) or self._name(method)
                self._line(ax, reports, gross if part.kind else allowed, label=text, **look)
                if name and part.kind == "ultimate" and AUTHORS[method].admits:
                    self._line(ax, reports, allowed, color=look["color"], ls=":", lw=1)
                    ax.plot([], [], ":", color=MUTED, label="admissible from failure")
                    loaded = True
            if loaded and any(applied := self.applied[name]):
                self._line(ax, reports, applied, color=ALERT, ls="--", lw=1, label="applied")

    def draw(self, figure: SubFigure) -> None:
        axes = [figure.add_subplot(self.rows, self.columns, i + 1) for i in range(len(self.parts))]
        for i, (ax, part) in enumerate(zip(axes, self.parts, strict=True)):
            self._draw_part(ax, part)
            ax.set_title(part.title, loc="left")
            ax.set_ylim(0, 1.08 * max(ax.dataLim.y1, 1e-9))
            ax.grid()
            if i % self.columns == 0:
                ax.set_ylabel(self.units.header("Gross", "pressure"))
            if i >= len(axes) - self.columns:
                ax.set_xlabel(canvas.short(varied_title(self.key[self.along], self.units), 40))
            if len(self.curves) == 1:
                ax.legend(loc="upper left", bbox_to_anchor=(1, 1.05), labelspacing=0.25)
        if len(self.curves) > 1:
            canvas.legend_below(figure, axes, 3 if len(self.key) == 2 else 2)


_GOVERNS = {"failure": "o", "settlement": "s"}  # their markers


def _allowable(reports: Sequence[Report], units: Units, figure: SubFigure) -> None:
    ax, scale = figure.subplots(), units.scale("pressure")
    along, curves = curves_of(reports, units)
    for i, (name, curve) in enumerate(curves.items()):
        places = np.array(places_of(curve, along, units))
        found = [report.allowable for report in curve]
        gross = np.array([x.pressure / scale if x else np.nan for x in found])
        colour = canvas.colour(i) if name else ALLOWABLE
        label = canvas.short(name, 60) or "allowable"
        ax.plot(places, gross, color=colour, ls=canvas.look(i)["ls"], lw=2, label=label)
        for governs, marker in _GOVERNS.items():
            meant = np.flatnonzero([bool(x and x.governed_by == governs) for x in found])
            if len(meant):
                meant = meant[:: -(-len(found) // 25)]
                face = "white" if governs == "settlement" else None
                ax.plot(places[meant], gross[meant], marker, color=colour, mfc=face, ms=5)
                ax.plot([], [], marker, color=MUTED, mfc=face, ms=5, label=f"{governs} governs")
        applied = [_applied_beside_allowable(report) / scale for report in curve]
        if not np.isnan(applied).all():
            ax.plot(places, applied, color=ALERT, ls="--", lw=1, label="applied")
    ax.set_xlabel(canvas.short(varied_title(reports[0].varied[along], units), 40))
    ax.set_ylabel(units.header("Gross", "pressure"))
    highest = max(report.allowable.pressure for report in reports if report.allowable) / scale
    ax.set_ylim(0, 1.08 * max(min(ax.dataLim.y1, 2 * highest), 1e-9))
    ax.grid()
    canvas.legend_below(figure, [ax], 3 if len(curves) > 1 else 4)


def _applied_beside_allowable(report: Report) -> float:
    """Effective where the allowable pressure is, and else total."""
    found = report.allowable
    if report.applied_pressure is None:
        return np.nan
    if found and found.governed_by == "failure":
        return report._applied[found.drainage]
    return report.applied_pressure


def design_charts(reports: Sequence[Report], units: Units) -> list[Panel]:
    """The pressure to use, and then the authors' own in each run."""
    panels = []
    if found := [report.allowable for report in reports if report.allowable]:
        unchecked = caveat(note for allowable in found for note in allowable.unchecked)
        title = f"Design chart: the allowable gross pressure{unchecked}"
        panels.append(Panel(title, 3.0, partial(_allowable, reports, units)))
    for drainage in DRAINAGES:
        chart = _Chart(reports, drainage, units)
        if chart.parts:
            title = f"The authors, {drainage}: gross pressures, with no regard to settlement"
            if chart.warned:
                title += "; ! marks a warning"
            height = 1.5 + chart.rows * (1.6 if chart.columns > 1 else 1.85)
            panels.append(Panel(title, height, chart.draw))
    return panels
