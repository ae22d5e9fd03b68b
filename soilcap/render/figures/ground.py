"""A hole's log: its layers beside its blow counts or its cone resistance."""

from functools import partial

import numpy as np
from matplotlib.figure import SubFigure

from soilcap.render.figures import canvas
from soilcap.render.figures.canvas import ALERT, INK, MUTED, Panel
from soilcap.render.numbers import Units
from soilcap.results.ground import GroundReport

_FILLS = {"sand": "#f3e2b3", "grav": "#e6cf94", "clay": "#c9d6c4", "silt": "#dde3c9"}


def _log(report: GroundReport, units: Units, figure: SubFigure) -> None:
    (log, ax), hole, metre = figure.subplots(1, 2, sharey=True), report.hole, units.scale("length")
    end = max([hole.end, 1, *(x.depth for x in hole.spt)]) * 1.03
    for x in report.layers:
        fill = "white" if x.unknown else _FILLS.get(x.name[:4], canvas.CONCRETE)
        log.axhspan(
            x.top / metre,
            x.base / metre,
            facecolor=fill,
            edgecolor=MUTED,
            lw=0.5,
            hatch="//" * bool(x.unknown),
        )
        ax.axhline(x.base / metre, color=MUTED, lw=0.4)
        if x.base - x.top > end / 45:
            name = x.name.rpartition(" from ")[0] + " (fill in)" * bool(x.unknown)
            log.text(
                0.5,
                (x.top + x.base) / 2 / metre,
                name,
                ha="center",
                va="center",
                bbox=canvas.BACKING if x.unknown else None,
                fontsize=7.5,
            )
    if hole.spt:
        for refusal, mark, name in ((False, "o", "N"), (True, ">", "refusal: at least")):
            if points := [
                (x.blows, x.depth / metre)
                for x in hole.spt
                if x.refusal == refusal and x.blows is not None
            ]:
                ax.plot(
                    *zip(*points, strict=True),
                    mark,
                    color=ALERT if refusal else INK,
                    label=name,
                    clip_on=False,
                )
    elif hole.cone:
        depth, resistance = np.array(hole.cone).T[:2]
        ax.plot(
            resistance / 1000 / units.scale("modulus"), depth / metre, color=INK, lw=0.8, label="qc"
        )
    if report.water_depth is not None:
        ax.axhline(report.water_depth / metre, color=canvas.colour(0), ls="--", label="water")
    log.set(ylim=(end / metre, 0), xticks=[], ylabel=units.header("Depth", "length"))
    ax.set(
        xlim=(0, None),
        xlabel=units.header("Cone resistance", "modulus")
        if hole.cone and not hole.spt
        else "Blows",
    )
    ax.grid(axis="x")
    canvas.legend_below(figure, [ax])


def log_panel(report: GroundReport, units: Units) -> Panel:
    return Panel(f"Log of {canvas.short(report.hole.name, 60)}", 5.5, partial(_log, report, units))
