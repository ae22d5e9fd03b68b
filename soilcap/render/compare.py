"""The tables of `compare`: bars for one case, columns for a few, a row each for many."""

from collections.abc import Sequence
from itertools import groupby

from soilcap.cases.case import DRAINAGES
from soilcap.core.notes import warnings_in
from soilcap.render.allowable import led
from soilcap.render.blocks import Bar, Block, Cell, Footnotes, Heading, Items, Paragraph, Table
from soilcap.render.bounds import bounds_blocks
from soilcap.render.case import footing_text, label
from soilcap.render.footing import GROUPS, applied_in, closing_blocks, error_text, run_heading, runs
from soilcap.render.numbers import Units, percent
from soilcap.render.unchecked import caveat_notes
from soilcap.results.authors import AUTHORS
from soilcap.results.comparison import KINDS, Report, Result
from soilcap.results.spread import counted, spread

SIDE_BY_SIDE = 4


def _ratio(value: float, lowest: float | None) -> str:
    return f"{value / lowest:.2f}" if lowest and value / lowest < 1e6 else "-"


def _to_exact(x: Result, results: Sequence[Result]) -> str:
    """Marked where the excess is more than the exact load's own error."""
    if x.ratio_to_exact is None:
        return "-"
    exact = next(y for y in results if y.method == "exact")
    above = x.pressure > exact.pressure * (1 + 1e-9) + (exact.error_estimate or 0)
    return "> " * above + _ratio(x.pressure, exact.pressure)


def _bars(
    results: list[Result], applied: float | None, units: Units, notes: Footnotes
) -> list[Block]:
    trusted = [x.pressure for x in results if AUTHORS[x.method].trusted]
    longest = max([*(trusted or [x.pressure for x in results]), applied or 0]) or 1.0
    rows: list[Sequence[Cell] | str] = []
    refereed = any(x.ratio_to_exact is not None for x in results)
    for kind, group in groupby(results, lambda x: x.kind):
        rows.append(GROUPS[kind])
        lowest = next((x.pressure for x in counted(results, kind) if x.pressure > 0), None)
        for x in group:
            gross, bar = units.cell(x.pressure), Bar(x.pressure / longest)
            ratio = _ratio(x.pressure, lowest) if x.pressure else "-"
            ratio = _to_exact(x, results) if refereed and kind == "ultimate" else ratio
            admissible, marks = units.cell(x.admissible), notes.mark(x.notes)
            rows.append([x.method, gross, bar, ratio, admissible, percent(x.utilisation), marks])
    if applied is not None:
        rows += ["Load", ["applied", units.cell(applied), Bar(applied / longest), *[""] * 4]]
    columns = ["Method", "Gross", "", "Ratio", "Adm.", "Used", "Notes"]
    text = "Ratio is to the lowest of its kind; Adm. is the admissible pressure."
    if refereed:
        text = (
            "Ratio is to exact for failure, where > marks a formula above it, and otherwise to "
            f"the lowest of its kind; Adm. is the admissible pressure.{error_text(results, units)}"
        )
    for kind in KINDS:
        if len(ranked := counted(results, kind)) > 2:
            found = spread(ranked)
            low, high, median = (units.cell(found[key]) for key in ("lowest", "highest", "median"))
            text += (
                f" {GROUPS[kind]} runs from {low} ({found['lowest_method']}) to {high}"
                f" ({found['highest_method']}), median {median}."
            )
    table = Table(columns, "lrlrrrl", rows).trimmed()
    return [run_heading(results, units), table, Paragraph(text)]


def one_case(report: Report, units: Units) -> list[Block]:
    blocks, notes = led(report, units), Footnotes()
    for results in runs(report):
        blocks += _bars(results, applied_in(report, results), units, notes)
    return blocks + bounds_blocks(report, units) + closing_blocks(report, notes)


def _ratios_to_exact(each: Sequence[Sequence[Result]], letters: str) -> list[Block]:
    cells = [{x.method: _to_exact(x, run) for x in run if x.ratio_to_exact} for run in each]
    names = [name for name in AUTHORS if name != "exact" and any(name in x for x in cells)]
    rows = [[name, *(found.get(name, "-") for found in cells)] for name in names]
    table = Table(["Method", *letters], "l" + "r" * len(letters), rows)
    return [Heading("Ratio to exact; > marks a formula above it"), table] if rows else []


def _side_by_side(reports: Sequence[Report], units: Units) -> list[Block]:
    letters, notes = "ABCDEFGH"[: len(reports)], Footnotes()
    key = [
        (a, f"{label(x.case)}: {footing_text(x.case, units)}")
        for a, x in zip(letters, reports, strict=True)
    ]
    blocks: list[Block] = [Items(key)]
    for drainage in DRAINAGES:
        each = [[x for x in report.results if x.drainage == drainage] for report in reports]
        rows: list[Sequence[Cell] | str] = []
        for kind in KINDS:
            by_method = [{x.method: x for x in results if x.kind == kind} for results in each]
            names = [name for name in AUTHORS if any(name in found for found in by_method)]
            rows += [GROUPS[kind]] if names else []
            for name in names:
                found = [results.get(name) for results in by_method]
                said = [
                    note if all(note in y.notes for y in found if y) else note.about(a)
                    for a, x in zip(letters, found, strict=True)
                    for note in (x.notes if x else ())
                ]
                cells = [units.cell(x.pressure if x else None) for x in found]
                rows.append([name, *cells, notes.mark(said)])
            ranked = [counted(results, kind) for results in each]
            if any(len(x) > 1 for x in ranked):
                ratios = [_ratio(x[-1].pressure, x[0].pressure) if x else "-" for x in ranked]
                rows.append(["highest/lowest", *ratios, ""])
        if rows:
            heading = run_heading(next(x for x in each if x), units, "gross pressures")
            blocks += [
                heading,
                Table(["Method", *letters, "Notes"], f"l{'r' * len(reports)}l", rows),
                *_ratios_to_exact(each, letters),
            ]
    return [*blocks, *notes.blocks(), Paragraph("A dash: skipped. Run that case alone to see why.")]


def _row_each(reports: Sequence[Report], units: Units) -> list[Block]:
    rows, notes = [], Footnotes()
    for report in reports:
        for results in runs(report):
            limits = [x.admissible for x in results if x.method == "hruban"]
            failure = counted(results, "ultimate")
            found = spread(failure) if failure else {}
            said = ["undrained: total pressures"] if results[0].drainage == "undrained" else []
            said += [note for x in results for note in warnings_in(x.notes)]
            numbers = [units.cell(found.get(key)) for key in ("lowest", "median", "highest")]
            ratio = _ratio(found["highest"], found["lowest"]) if found else "-"
            creep = units.cell(limits[0] if limits else None)
            exact = units.cell(next((x.pressure for x in results if x.method == "exact"), None))
            rows.append([label(report.case), creep, *numbers, ratio, exact, notes.mark(said)])
        if not report.results:
            rows.append([label(report.case), *"------", notes.mark(["every method is skipped"])])
    columns = ["Case", "Hruban", "Lowest", "Median", "Highest", "Ratio", "Exact", "Notes"]
    return [
        Heading(f"Gross pressures in {units.name('pressure')}"),
        Table(columns, "lrrrrrrl", rows).trimmed(),
        Paragraph(
            "Hruban is his admissible pressure, the creep limit. The rest are failure pressures "
            "without Buisson's; Ratio is highest over lowest."
        ),
        *notes.blocks(),
    ]


def _allowable_row(report: Report, units: Units, notes: Footnotes) -> list[str]:
    """The gross, net and creep pressures, what governs, and the marks of the notes."""
    allowable = report.allowable
    if allowable is None:
        blank = units.cell(None)
        return [blank, blank, blank, "", notes.mark([report._no_allowable])]
    pressures = (allowable.pressure, allowable.net_pressure, allowable.creep_pressure)
    governs = allowable.governed_by
    if governs == "failure":
        governs = f"failure, {allowable.drainage}"
    marks = notes.mark([*allowable.notes, *caveat_notes(allowable.unchecked)])
    return [*map(units.cell, pressures), governs, marks]


def _allowables(reports: Sequence[Report], units: Units) -> list[Block]:
    notes = Footnotes()
    rows = [[label(report.case), *_allowable_row(report, units, notes)] for report in reports]
    table = Table(["Case", "Gross", "Net", "Creep", "Governs", "Notes"], "lrrrll", rows)
    title = f"Allowable pressure in {units.name('pressure')}, by each case's design method"
    return [Heading(title), table.trimmed(), *notes.blocks()]


def comparison(reports: Sequence[Report], units: Units) -> list[Block]:
    if len(reports) == 1:
        return one_case(reports[0], units)
    blocks = _allowables(reports, units)
    blocks += (_side_by_side if len(reports) <= SIDE_BY_SIDE else _row_each)(reports, units)
    for report in (x for x in reports if x.bounds):
        blocks += [Heading(label(report.case)), *bounds_blocks(report, units)]
    return blocks
