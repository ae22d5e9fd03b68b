"""How much of each limit a design uses."""

from collections.abc import Sequence
from functools import partial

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


def _swept(reports: Sequence[CheckReport], units: Units, figure: SubFigure) -> None:
    ax, (along, curves), sized = (
        figure.subplots(),
        curves_of(reports, units),
        reports[0].command == "size",
    )
    for i, (name, curve) in enumerate(curves.items()):
        metre = units.scale("length")
        y = [
            (x.width or np.nan) / metre if sized else min(100 * x.utilisation, _LONGEST)
            for x in curve
        ]
        ax.plot(places_of(curve, along, units), y, label=short(name, 60) or None, **look(i))
    if not sized:
        ax.axhline(100, color=ALERT, ls="--", lw=1, label="limit")
    ax.set_ylabel(
        units.header("Least width", "length") if sized else f"Utilisation [%], up to {_LONGEST}"
    )
    ax.set_xlabel(short(varied_title(reports[0].varied[along], units), 40))
    ax.set_ylim(bottom=0)
    ax.grid()
    legend_below(figure, [ax], 3)


def swept_verdicts(reports: Sequence[CheckReport], units: Units) -> Panel:
    title = "The least width" if reports[0].command == "size" else "The governing utilisation"
    return Panel(title, 3.4, partial(_swept, reports, units))
