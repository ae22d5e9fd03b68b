"""How much of each limit a design uses."""

from functools import partial

from matplotlib.figure import SubFigure

from soilcap.render.figures.canvas import ALERT, BACKING, INK, KIND_COLOURS, MUTED, Panel
from soilcap.render.numbers import percent
from soilcap.results.verdict import CheckReport

_LONGEST = 200  # per cent


def _bars(report: CheckReport, figure: SubFigure) -> None:
    ax, checks = figure.subplots(), report.checks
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
