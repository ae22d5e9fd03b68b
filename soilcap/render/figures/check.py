"""How much of each limit a design uses."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import SubFigure

from soilcap.render.case import varied_title
from soilcap.render.check import shown_checks
from soilcap.render.figures.canvas import (
    ALERT,
    BACKING,
    INK,
    KIND_COLOURS,
    MUTED,
    Panel,
    legend_below,
    look,
    short,
)
from soilcap.render.figures.chart import curves_of, places_of
from soilcap.render.numbers import Units, percent
from soilcap.results.verdict import CheckReport

_LONGEST = 200  # per cent


def _bars(report: CheckReport, figure: SubFigure) -> None:
    ax, checks = figure.subplots(), shown_checks(report)
    fills = [
        MUTED if x.advisory else KIND_COLOURS["admissible"] if x.passed else ALERT for x in checks
    ]
    lengths = [min(100 * x.utilisation, _LONGEST) for x in checks]
    bars = ax.barh(range(len(checks)), lengths, 0.7, color=fills)
    ax.bar_label(bars, [percent(x.utilisation) for x in checks], padding=4, bbox=BACKING)
    ax.axvline(100, color=INK, lw=1)
    ax.set_yticks(range(len(checks)), [x._label + " (advisory)" * x.advisory for x in checks])
    ax.set(xlim=(0, 1.15 * max(100, *lengths)), xlabel=f"Utilisation [%]; bars end at {_LONGEST}")
    ax.invert_yaxis()


def utilisation_bars(report: CheckReport) -> Panel:
    return Panel(
        "Utilisation of each check", 0.8 + 0.24 * len(report.checks), partial(_bars, report)
    )


def _swept(
    reports: Sequence[Any],
    units: Units,
    label: str,
    value: Callable[[Any], float],
    limit: float | None,
    figure: SubFigure,
) -> None:
    ax, (along, curves) = figure.subplots(), curves_of(reports, units)
    for i, (name, curve) in enumerate(curves.items()):
        y = list(map(value, curve))
        ax.plot(places_of(curve, along, units), y, label=short(name, 60) or None, **look(i))
    if limit:
        ax.axhline(limit, color=ALERT, ls="--", lw=1, label="limit")
    ax.set_xlabel(short(varied_title(reports[0].varied[along], units), 40))
    ax.set(ylabel=label, ylim=(0, None))
    ax.grid()
    legend_below(figure, [ax], 3)


def swept_verdicts(reports: Sequence[Any], units: Units) -> Panel:
    """Of `check`, `size` or `settle`."""
    draw, first = partial(_swept, reports, units), reports[0]
    if isinstance(first, CheckReport) and first.command == "check":
        label = f"Utilisation [%], up to {_LONGEST}"
        draw = partial(draw, label, lambda x: min(100 * x.utilisation, _LONGEST), 100)
        return Panel("The governing utilisation", 3.4, draw)
    if isinstance(first, CheckReport):
        title, key, dimension = "Least width", "width", "length"
    elif first.case.load:
        title, key, dimension = "Settlement", "settlement", "settlement"
    else:
        title, key, dimension = "Allowed gross pressure", "allowed_pressure", "pressure"

    def value(report: Any) -> float:
        return np.nan if (x := getattr(report, key)) is None else x / units.scale(dimension)

    return Panel(
        f"The {title.lower()}", 3.4, partial(draw, units.header(title, dimension), value, None)
    )
