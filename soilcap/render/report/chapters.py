"""A report's chapters, one for each case. Results and working are the terminal's own blocks."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from soilcap.core.notes import Note, warnings_in
from soilcap.render.blocks import Block, Heading, Paragraph, bullets
from soilcap.render.case import describe, title_blocks
from soilcap.render.check import check_blocks, check_working, verdict
from soilcap.render.compare import comparison
from soilcap.render.footing import explanation, footing_blocks
from soilcap.render.numbers import Units
from soilcap.render.plate import plate_blocks, plate_working
from soilcap.render.report import inputs
from soilcap.render.report.html import Picture, to_html
from soilcap.render.sweep import named_working, sweep_blocks, sweeps
from soilcap.results.comparison import Report
from soilcap.results.plate import PlateReport
from soilcap.results.verdict import CheckReport

MOST_WORKED = 20  # rows of a sweep
_READING = (
    "Each line gives the formula, then the numbers put in, then the result. Numbers have six "
    "digits, so a calculator may differ in the last of them. An angle without ° is in radians."
)


class Chapter(NamedTuple):
    title: list[Block]
    inputs: Sequence[Block]
    assumptions: list[Block]
    results: list[Block]
    warnings: list[str]
    working: list[Block]
    sketch: list[Picture]
    figures: list[Picture]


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
        return Chapter(
            title_blocks(case.title, first.source),
            given,
            inputs.case_assumptions(case, (x.method for x in results)),
            _below(shown, describe(case, units)),
            _warnings(said, ((x.method, x.notes) for x in results)),
            working,
            self._pictures(reports, units, sketch=True),
            self._pictures(reports, units),
        )

    def check(self, report: CheckReport, units: Units) -> Chapter:
        case = report.case
        notes = [*((x._label, x.notes) for x in report.checks), ("The check", report.notes)]
        over = Note("over", "over the limit", "warning")
        notes += [(x._label, (over,)) for x in report.checks if not x.passed]
        return Chapter(
            [*title_blocks(case.title, case.origin.source), Heading(verdict(report, units), 3)],
            inputs.check_inputs(report, units),
            inputs.check_assumptions(report),
            _below(check_blocks(report, units), describe(case, units)),
            _warnings(case.origin.warnings, notes),
            check_working(report, units),
            self._pictures([report], units, sketch=True),
            self._pictures([report], units),
        )

    def plate(self, report: PlateReport, units: Units) -> Chapter:
        title = title_blocks(report.case.title, report.source)
        notes = [(x.name, x.notes) for entries in (report.plates, report.footings) for x in entries]
        said = [*report.warnings, *(x.reason for x in report.skipped)]
        return Chapter(
            title,
            inputs.plate_inputs(report.case, units),
            inputs.plate_assumptions(),
            _below(plate_blocks(report, units, every_row=True), title),
            _warnings(said, [("The tests", report.notes), *notes]),
            plate_working(report, units),
            self._pictures([report], units, sketch=True),
            self._pictures([report], units),
        )

    def overview(self, reports: Sequence[Report], units: Units) -> list[Block | Picture]:
        figures = self._pictures(reports, units)
        return [Heading("The cases compared", 1), *_below(comparison(reports, units)), *figures]


def _alerts(texts: Iterable[str]) -> list[Block]:
    return bullets(Note("listed", text, "warning") for text in texts)


def _laid_out(chapter: Chapter) -> list[Block | Picture]:
    sections: dict[str, Sequence[Block | Picture]] = {
        "Inputs": [*chapter.inputs, *chapter.sketch],
        "Assumptions": chapter.assumptions,
        "Results": chapter.results,
        "Warnings": _alerts(chapter.warnings) or [Paragraph("None.")],
        "Figures": chapter.figures,
        "Working": [Paragraph(_READING), *chapter.working] if chapter.working else [],
    }
    titled = any(isinstance(x, Heading) and x.level == 1 for x in chapter.title)
    blocks: list[Block | Picture] = [Heading("Case from the command line", 1)] * (not titled)
    blocks += chapter.title
    for number, (name, parts) in enumerate((x for x in sections.items() if x[1]), 1):
        blocks += [Heading(f"{number}  {name}"), *parts]
    return blocks


def report_page(
    reports: Sequence[Any], units: Sequence[Units], remarks: Sequence[str], drawn: bool
) -> str:
    """`remarks` say what the report lacks, such as a case that could not be read."""
    writer, first = _Writer(drawn), reports[0]
    blocks: list[Block | Picture] = [*_alerts(remarks)]
    each = zip(reports, units, strict=True)
    if not isinstance(first, Report):
        write = writer.check if isinstance(first, CheckReport) else writer.plate
        chapters = [write(*pair) for pair in each]
    elif first.varied:
        chapters = [writer.footing(sweep, units[0]) for sweep in sweeps(reports)]
    else:
        if first.command == "compare" and len(reports) > 1:
            blocks += writer.overview(reports, units[0])
        chapters = [writer.footing([report], own) for report, own in each]
    blocks += [block for chapter in chapters for block in _laid_out(chapter)]
    return to_html(next(x.text for x in blocks if isinstance(x, Heading)), blocks)
