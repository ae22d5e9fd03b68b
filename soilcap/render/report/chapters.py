"""A report's chapters, one for each case. Results and working are the terminal's own blocks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from soilcap.core.notes import Note, warnings_in
from soilcap.render.blocks import Block, Heading, Paragraph, bullets
from soilcap.render.case import describe, title_blocks
from soilcap.render.check import (
    check_table,
    factor_blocks,
    headline,
    in_working_order,
    remarks,
    settlement_lines,
    worked,
)
from soilcap.render.compare import comparison
from soilcap.render.footing import explanation, footing_blocks
from soilcap.render.numbers import Units
from soilcap.render.plate import plate_blocks, plate_working
from soilcap.render.report import inputs
from soilcap.render.report.html import FirstPage, Picture, Piece, to_html
from soilcap.render.schedule import by_size, schedule_blocks
from soilcap.render.settlement import (
    settlement_explanation,
    settlement_lead,
    settlement_sweep_blocks,
    settlement_tables,
)
from soilcap.render.sweep import named_working, sweep_blocks, sweeps, verdict_sweep_blocks
from soilcap.render.unchecked import omissions
from soilcap.results.comparison import Report
from soilcap.results.plate import PlateReport
from soilcap.results.schedule import Schedule
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import CheckReport

MOST_WORKED = 20  # rows of a sweep
_READING = (
    "Each line gives the formula, then the numbers put in, then the result. Numbers have six "
    "digits, so a calculator may differ in the last of them. An angle without ° is in radians."
)


Sections = dict[str, Sequence[Block | Picture]]


class Chapter(NamedTuple):
    title: list[Block | Picture]
    sections: Sections
    paged: bool = False  # the title is a page that can stand alone


def _usual(
    inputs: Sequence[Block | Picture],
    assumptions: list[Block],
    results: list[Block],
    warnings: list[str],
    figures: list[Picture],
    working: list[Block],
) -> Sections:
    return {
        "Inputs": inputs,
        "Assumptions": assumptions,
        "Results": results,
        "Warnings": _alerts(warnings) or [Paragraph("None.")],
        "Figures": figures,
        "Working": [Paragraph(_READING), *working] if working else [],
    }


def _below(blocks: Iterable[Block], skip: Sequence[Block] = ()) -> list[Block]:
    """Under a section's heading, and without what an earlier section has said."""
    return [
        x._replace(level=min(x.level + 1, 4)) if isinstance(x, Heading) else x
        for x in blocks
        if x not in skip
    ]


def _warnings(of_input: Iterable[str], notes: Iterable[tuple[str, Iterable[Note]]]) -> list[str]:
    names: dict[str, dict[str, None]] = {}
    for name, texts in notes:
        for note in warnings_in(texts):
            names.setdefault(note.text, {})[name] = None
    return [*dict.fromkeys(of_input), *(f"{', '.join(x)}: {text}" for text, x in names.items())]


class _Writer:
    def __init__(self, drawn: bool) -> None:
        self.drawn, self.count = drawn, 0

    def _pictures(
        self, reports: Sequence[Any], units: Units, sketch: bool = False
    ) -> list[Picture]:
        if not self.drawn:
            return []
        from soilcap.render.figures import canvas, choice

        found = []
        for panel in (
            choice.sketch_of(reports[0], units) if sketch else choice.of_chapter(reports, units)
        ):
            self.count += 1
            caption = f"Figure {self.count}. {panel.title}."
            found.append(Picture(canvas.inline_svg(panel, self.count), caption))
        return found

    def footing(self, reports: Sequence[Report], units: Units) -> Chapter:
        """One case, or one sweep."""
        first, case = reports[0], reports[0].case
        given, results = inputs.case_inputs(case, units), [x for y in reports for x in y.results]
        if first.varied:
            shown = sweep_blocks(reports, units)
            worked = reports if len(reports) <= MOST_WORKED else reports[:1]
            working = [block for x in worked for block in named_working(x, units)]
            if len(worked) < len(reports):
                working.insert(0, Paragraph("The first row is worked; the others go the same way."))
        else:
            compared = first.command == "compare"
            shown = comparison(reports, units) if compared else footing_blocks(first, units)
            working = explanation(results, units)
        said = (text for x in reports for text in x.warnings)
        sections = _usual(
            [*given, *self._pictures(reports, units, sketch=True)],
            inputs.case_assumptions(case, (x.method for x in results)),
            _below(shown, describe(case, units)),
            _warnings(said, ((x.method, x.notes) for x in results)),
            self._pictures(reports, units),
            working,
        )
        return Chapter([*title_blocks(case.title, first.source)], sections)

    def check(self, report: CheckReport, units: Units) -> Chapter:
        case, checks = report.case, in_working_order(report)
        page = [*title_blocks(case.title, report.source), *_below(headline(report, units))]
        page += inputs.check_inputs(report, units)
        sketch = self._pictures([report], units, sketch=True)
        rest = [*_below(check_table(report, units)), *_alerts(report.warnings)]
        rest += [*bullets(warnings_in(report.notes)), *omissions(report.notes)]
        governing = [block for check in checks[:1] for block in worked(check, units)]
        sections: Sections = {
            "Working of what governs": [Paragraph(_READING), *governing],
            "Settlement": _below(settlement_lines(report, units)),
            "Assumptions": [
                *inputs.check_assumptions(report),
                *factor_blocks(report),
                *remarks(report),
            ],
            "Figures": self._pictures([replace(report, varied=())], units),
            "Other checks": [block for check in checks[1:] for block in worked(check, units)],
        }
        return Chapter([*page, *sketch, *rest], sections, True)

    def sweep(self, reports: Sequence[Any], units: Units) -> list[Chapter]:
        """The table, and then each of its rows as a case of its own."""
        checked = isinstance(reports[0], CheckReport)
        rows: Any = verdict_sweep_blocks if checked else settlement_sweep_blocks
        write: Any = self.check if checked else self.settlement
        table = [*_below(rows(reports, units)), *self._pictures(reports, units)]
        each = reports if len(reports) <= MOST_WORKED else reports[:1]
        return [
            Chapter([Heading("The sweep", 1), *table], {}),
            *(write(x, units) for x in each),
        ]

    def settlement(self, report: SettlementReport, units: Units) -> Chapter:
        notes = [("The settlement", report.notes), *((x.method, x.notes) for x in report.results)]
        sections = _usual(
            [
                *inputs.case_inputs(report.case, units),
                *self._pictures([report], units, sketch=True),
            ],
            inputs.settlement_assumptions(report),
            _below(settlement_tables(report, units)),
            _warnings(report.warnings, notes),
            self._pictures([replace(report, varied=())], units),
            settlement_explanation(report, units),
        )
        return Chapter(
            [*title_blocks(report.case.title, report.source), *settlement_lead(report, units)],
            sections,
        )

    def plate(self, report: PlateReport, units: Units) -> Chapter:
        title = title_blocks(report.case.title, report.source)
        notes = [(x.name, x.notes) for entries in (report.plates, report.footings) for x in entries]
        said = [*report.warnings, *(x.reason for x in report.skipped)]
        sections = _usual(
            [
                *inputs.plate_inputs(report.case, units),
                *self._pictures([report], units, sketch=True),
            ],
            inputs.plate_assumptions(),
            _below(plate_blocks(report, units, every_row=True), title),
            _warnings(said, [("The tests", report.notes), *notes]),
            self._pictures([report], units),
            plate_working(report, units),
        )
        return Chapter([*title], sections)

    def overview(self, reports: Sequence[Report], units: Units) -> list[Block | Picture]:
        figures = self._pictures(reports, units)
        return [Heading("The cases compared", 1), *_below(comparison(reports, units)), *figures]


def _alerts(texts: Iterable[str]) -> list[Block]:
    return bullets(Note("listed", text, "warning") for text in texts)


def _laid_out(chapter: Chapter) -> list[Piece]:
    titled = any(isinstance(x, Heading) and x.level == 1 for x in chapter.title)
    title = [*[Heading("Case from the command line", 1)] * (not titled), *chapter.title]
    blocks: list[Piece] = [FirstPage(title)] if chapter.paged else [*title]
    for number, (name, parts) in enumerate((x for x in chapter.sections.items() if x[1]), 1):
        blocks += [Heading(f"{number}  {name}"), *parts]
    return blocks


def report_page(
    reports: Sequence[Any], units: Sequence[Units], lacks: Sequence[str], drawn: bool
) -> str:
    """`lacks` says what the report lacks, such as a case that could not be read."""
    writer, first = _Writer(drawn), reports[0]
    blocks: list[Piece] = [*_alerts(lacks)]
    each = zip(reports, units, strict=True)
    if isinstance(first, CheckReport | SettlementReport) and first.varied:
        chapters = [x for sweep in sweeps(reports) for x in writer.sweep(sweep, units[0])]
    elif not isinstance(first, Report):
        writers = {CheckReport: writer.check, SettlementReport: writer.settlement}
        write: Any = writers.get(type(first), writer.plate)
        chapters = [write(*pair) for pair in each]
    elif first.varied:
        chapters = [writer.footing(sweep, units[0]) for sweep in sweeps(reports)]
    else:
        if first.command == "compare" and len(reports) > 1:
            blocks += writer.overview(reports, units[0])
        chapters = [writer.footing([report], own) for report, own in each]
    blocks += [block for chapter in chapters for block in _laid_out(chapter)]
    jobs = {getattr(report.case, "job", None) for report in reports}
    pieces = (y for x in blocks for y in (x.blocks if isinstance(x, FirstPage) else [x]))
    title = next(x.text for x in pieces if isinstance(x, Heading))
    return to_html(title, blocks, jobs.pop() if len(jobs) == 1 else None)


def schedule_page(found: Schedule, units: Units) -> str:
    """The schedule, and for each size the working of the support that uses most of it."""
    blocks: list[Piece] = [*schedule_blocks(found, units), *_alerts(found.warnings)]
    for group in by_size(found):
        x = max(group, key=lambda x: x.utilisation)
        report = x._check()
        titled = report.case.model_copy(
            update={"title": f"Support {x.support}, {x.governing_case}"}
        )
        blocks += _laid_out(_Writer(False).check(replace(report, case=titled), units))
    return to_html(found.source, blocks, found.case.job)
