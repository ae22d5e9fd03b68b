"""Which chapters a report has, and in what order. Each case or sweep has one."""

from collections.abc import Iterable, Sequence
from typing import Any

from soilcap.cases.design_keys import Job
from soilcap.render.blocks import Heading
from soilcap.render.compare import comparison
from soilcap.render.numbers import Units
from soilcap.render.report.case_chapters import (
    check_chapter,
    footing_chapter,
    plate_chapter,
    rows_to_work,
    settlement_chapter,
)
from soilcap.render.report.html import FirstPage, Piece, to_html
from soilcap.render.report.illustrator import Illustrator
from soilcap.render.report.outline import Chapter, demoted, title, warning_list
from soilcap.render.settlement import settlement_sweep_blocks
from soilcap.render.sweep import sweeps
from soilcap.render.sweep_verdicts import verdict_sweep_blocks
from soilcap.results.comparison import Report
from soilcap.results.plate import PlateReport
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import CheckReport


def report_page(
    reports: Sequence[Any], units: Sequence[Units], lacks: Sequence[str], can_draw: bool
) -> str:
    """Write the calculation report on the results of one command, as HTML.

    `units` holds the units of each report. `lacks` says what the page lacks, such as a case that
    could not be read, and stands at its top. Without `can_draw` the page has no figures.
    """
    pieces: list[Piece] = [*warning_list(lacks)]
    for chapter in _chapters(reports, units, Illustrator(can_draw)):
        pieces += chapter.pieces()
    return to_html(_headings(pieces)[0], pieces, _shared_job(reports))


def _chapters(
    reports: Sequence[Any], units: Sequence[Units], illustrator: Illustrator
) -> list[Chapter]:
    """Cases that share a table or a figure take the units of the first."""
    first = reports[0]
    chapters = []
    if not isinstance(first, PlateReport) and first.varied:
        for sweep in sweeps(reports):
            chapters += _sweep_chapters(sweep, units[0], illustrator)
        return chapters

    if isinstance(first, Report) and first.command == "compare" and len(reports) > 1:
        chapters.append(_overview(reports, units[0], illustrator))
    for report, its_units in zip(reports, units, strict=True):
        chapters.append(_case_chapter(report, its_units, illustrator))
    return chapters


def _case_chapter(
    report: Report | CheckReport | SettlementReport | PlateReport,
    units: Units,
    illustrator: Illustrator,
) -> Chapter:
    if isinstance(report, Report):
        return footing_chapter([report], units, illustrator)
    if isinstance(report, CheckReport):
        return check_chapter(report, units, illustrator)
    if isinstance(report, SettlementReport):
        return settlement_chapter(report, units, illustrator)
    return plate_chapter(report, units, illustrator)


def _sweep_chapters(sweep: Sequence[Any], units: Units, illustrator: Illustrator) -> list[Chapter]:
    """A sweep of the authors is one chapter. Any other is a table, and a chapter for each row."""
    if isinstance(sweep[0], Report):
        return [footing_chapter(sweep, units, illustrator)]

    if isinstance(sweep[0], CheckReport):
        table = verdict_sweep_blocks(sweep, units)
    else:
        table = settlement_sweep_blocks(sweep, units)
    charts = illustrator.sweep(sweep, units)
    summary = Chapter(opening=[title("The sweep"), *demoted(table), *charts], sections={})
    return [summary, *(_case_chapter(row, units, illustrator) for row in rows_to_work(sweep))]


def _overview(reports: Sequence[Report], units: Units, illustrator: Illustrator) -> Chapter:
    table = comparison(reports, units)
    figures = illustrator.comparison(reports, units)
    return Chapter(opening=[title("The cases compared"), *demoted(table), *figures], sections={})


def _headings(pieces: Iterable[Piece]) -> list[str]:
    headings = []
    for piece in pieces:
        if isinstance(piece, FirstPage):
            headings += _headings(piece.blocks)
        elif isinstance(piece, Heading):
            headings.append(piece.text)
    return headings


def _shared_job(reports: Sequence[Any]) -> Job | None:
    """Return the job for the head of the page, if every case names the same one."""
    jobs = {getattr(report.case, "job", None) for report in reports}
    return jobs.pop() if len(jobs) == 1 else None
