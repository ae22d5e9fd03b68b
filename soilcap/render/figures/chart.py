"""The design chart of `--vary`."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from soilcap.compute.methods import METHODS
from soilcap.errors import InputError
from soilcap.model.case import DRAINAGES
from soilcap.model.results import KINDS, Report, Result
from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, Panel
from soilcap.render.footing import GROUPS, applied_in
from soilcap.render.numbers import Units
from soilcap.render.sweep import varied_cell, varied_title

MOST_CURVES = 16
Curves = dict[str, list[Report]]


def _curves(reports: Sequence[Report], units: Units) -> tuple[int, Curves]:
    """The key that runs along the chart, and the cases for each value of the other keys."""
    keys = reports[0].varied
    counts = [len({x.varied[i].value for x in reports}) for i in range(len(keys))]
    along = max(range(len(keys)), key=lambda i: (bool(keys[i].dimension), counts[i]))
    curves: Curves = {}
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


class _Part(NamedTuple):
    title: str
    methods: list[str]
    kind: str  # empty for their admissible pressures


class _Chart:
    """One set of axes for each kind; with several keys varied, one for each method."""

    def __init__(self, reports: Sequence[Report], drainage: str, units: Units) -> None:
        self.drainage, self.units, self.key = drainage, units, reports[0].varied
        self.along, self.curves = _curves(reports, units)
        found = {x.method: x.kind for report in reports for x in self._results(report)}
        methods = [name for name in METHODS if name in found]
        if len(self.curves) > 1:
            parts = [_Part(f"{x}: {GROUPS[found[x]].lower()}", [x], found[x]) for x in methods]
        else:
            parts = [_Part(GROUPS[k], [x for x in methods if found[x] == k], k) for k in KINDS]
            admitting = [x for x in parts[-1].methods if METHODS[x].admits]
            parts.append(_Part("Admissible from failure: overburden + net/FS", admitting, ""))
        self.parts = [part for part in parts if part.methods]
        self.columns = min(len(self.parts), 3) if len(self.curves) > 1 else 1
        self.rows = -(-len(self.parts) // max(self.columns, 1))

    def _results(self, report: Report) -> list[Result]:
        return [x for x in report.results if x.drainage == self.drainage]

    def _line(self, ax: Axes, reports: list[Report], y: list[float | None], **style: Any) -> None:
        x = [report.varied[self.along] for report in reports]
        places = [
            v.value if isinstance(v.value, str) else v.value / self.units.scale(v.dimension)
            for v in x
        ]
        marker = "o" if len(x) <= 25 else ""
        ax.plot(
            places, np.array(y, dtype=float) / self.units.scale("pressure"), marker=marker, **style
        )

    def _draw_part(self, ax: Axes, part: _Part) -> None:
        for i, (name, reports) in enumerate(self.curves.items()):
            results = [self._results(report) for report in reports]
            values = [
                {x.method: x.pressure if part.kind else x.admissible for x in run}
                for run in results
            ]
            for method in part.methods:
                # A method keeps its colour from the failure pressures to the admissible ones.
                j = i if name else list(METHODS).index(method)
                text = canvas.short(name, 60) or method + " (not for design)" * (
                    not METHODS[method].trusted
                )
                look = {"color": canvas.colour(j), "ls": canvas.dash(j), "ms": 2.5, "label": text}
                self._line(ax, reports, [x.get(method) for x in values], **look)
            applied = [applied_in(*pair) for pair in zip(reports, results, strict=True)]
            # Beside a failure pressure, the load's crossing point would pass for a safe size.
            if any(applied) and part.kind != "ultimate":
                self._line(ax, reports, applied, color=ALERT, ls="--", lw=1, ms=0, label="applied")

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


def design_charts(reports: Sequence[Report], units: Units) -> list[Panel]:
    charts = [_Chart(reports, drainage, units) for drainage in DRAINAGES]
    return [
        Panel(
            f"Design chart, {x.drainage}: gross pressures",
            1.5 + x.rows * (1.5 if x.columns > 1 else 1.85),
            x.draw,
        )
        for x in charts
        if x.parts
    ]
