"""Which figures belong to which results."""

from collections.abc import Sequence
from typing import Any

from soilcap.render.figures import authors, chart, plate, section
from soilcap.render.figures.canvas import Panel, short
from soilcap.render.figures.check import swept_verdicts, utilisation_bars
from soilcap.render.figures.collapse import collapse_panels
from soilcap.render.figures.ground import log_panel
from soilcap.render.figures.settlement import chart_panel, settlement_panels
from soilcap.render.figures.stress import stress_panels
from soilcap.render.numbers import Units
from soilcap.render.sweep import sweeps
from soilcap.results.comparison import Report
from soilcap.results.ground import GroundReport
from soilcap.results.plate import PlateReport
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import CheckReport


def sketch_of(
    report: Report | CheckReport | SettlementReport | PlateReport, units: Units
) -> list[Panel]:
    if isinstance(report, PlateReport):
        return plate.sketch(report, units)
    return [section.sketch(report, units)]


def of_case(report: Any, units: Units) -> list[Panel]:
    if isinstance(report, Report):
        found = section.limit_by_depth(report, units) + authors.one_case(report, units)
        return found + collapse_panels(report, units)
    if isinstance(report, CheckReport):
        more = [chart_panel(report.case, report._chart(), units)] if report._chart else []
        return [utilisation_bars(report), *more]
    if isinstance(report, SettlementReport):
        return settlement_panels(report, units)
    return (plate.plate_panels if isinstance(report, PlateReport) else stress_panels)(report, units)


def of_chapter(reports: Sequence[Any], units: Units) -> list[Panel]:
    """Of one case, one sweep, or several cases compared."""
    if isinstance(reports[0], Report) and reports[0].varied:
        return chart.design_charts(reports, units)
    if isinstance(reports[0], CheckReport | SettlementReport) and reports[0].varied:
        return [swept_verdicts(reports, units)]
    return authors.many_cases(reports, units) if len(reports) > 1 else of_case(reports[0], units)


def _alone(report: Any, units: Units) -> list[Panel]:
    """`layered` shows its section even where Hruban's method, which draws it, is skipped."""
    bare = isinstance(report, Report) and report.layers == ()
    return (sketch_of(report, units) if bare else []) + of_case(report, units)


def _named(report: Any, panels: list[Panel], every: bool) -> list[Panel]:
    name = report.case.title or report.source
    return [
        x._replace(title=f"{short(name, 120)}. {x.title}") if name and (every or not i) else x
        for i, x in enumerate(panels)
    ]


def for_plot(reports: Sequence[Any], units: Sequence[Units]) -> list[Panel]:
    first, several = reports[0], len(reports) > 1
    if isinstance(first, GroundReport):
        return list(map(log_panel, reports, units))
    if isinstance(first, Report | CheckReport | SettlementReport) and first.varied:
        each = [(x[0], of_chapter(x, units[0])) for x in sweeps(reports)]
    elif isinstance(first, Report) and first.command == "compare" and several:
        return of_chapter(reports, units[0])
    else:
        each = [(x, _alone(x, own)) for x, own in zip(reports, units, strict=True)]
    return [x for report, panels in each for x in _named(report, panels, len(each) > 1)]
