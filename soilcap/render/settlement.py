"""The tables of `settle`."""

from collections.abc import Sequence

from soilcap.core.notes import omissions_in
from soilcap.render.blocks import Block, Equations, Footnotes, Heading, Paragraph, Table, bullets
from soilcap.render.case import describe, varied_cells
from soilcap.render.machine import Row
from soilcap.render.numbers import (
    Units,
    percent,
    rough_settlement,
    rough_time,
    rounded_down,
    significant,
)
from soilcap.render.settlement_parts import parts_table
from soilcap.render.sweep import sweeps, varied_columns
from soilcap.render.unchecked import caveat
from soilcap.results.settlement import SettlementReport

_SCATTER = "Real footings often settle half or twice what any method gives."


def _allowed_text(report: SettlementReport, units: Units) -> str:
    allowed = units.text(report.case.analysis.allowed_settlement, "settlement")
    if report.allowed_pressure is None:
        return ""
    if report.allowed_pressure < 1e-6:
        return f"The ground settles more than the allowed {allowed} with no load on the footing"
    return f"{rounded_down(report.allowed_pressure, units)} gross gives the allowed {allowed}"


def _times(report: SettlementReport) -> list[Block]:
    if report.time_to_50 is None or report.time_to_90 is None:
        return []
    half, most = (rough_time(years) for years in (report.time_to_50, report.time_to_90))
    return [Paragraph(f"Half of the consolidation takes about {half}, and 90% about {most}.")]


def settlement_lead(report: SettlementReport, units: Units) -> list[Block]:
    if report.method is None:
        return [Heading("No settlement: the data that it needs are listed below.", 3)]
    analysis = report.case.analysis
    allowed, how = _allowed_text(report, units), f"by {report._methods}{caveat(report.notes)}"
    if report.settlement is None:
        allowed = allowed or "No pressure gives the allowed settlement"
        return [Heading(f"{allowed}, {how}.", 3), *_times(report)]

    text = f"Settlement about {rough_settlement(report.settlement, units)}"
    text += f" {units.name('settlement')}"
    if analysis.years is not None:
        unit = "year" if analysis.years == 1 else "years"
        text += f" after {significant(analysis.years)} {unit}"
    if report.settlement > analysis.allowed_settlement:
        text += (
            f", which is over the allowed {units.text(analysis.allowed_settlement, 'settlement')}"
        )
    blocks: list[Block] = [Heading(f"{text}, {how}.", 3)]
    if allowed:
        blocks.append(Paragraph(f"{allowed}."))
    return blocks + _times(report)


def settlement_tables(report: SettlementReport, units: Units) -> list[Block]:
    notes, results, unit = Footnotes(), report.results, units.name("settlement")
    rows = [
        [
            x.method,
            rough_settlement(x.settlement, units),
            "-"
            if x.allowed_pressure is None
            else rounded_down(x.allowed_pressure, units).split()[0],
            significant(x.limit_depth / units.scale("length"), 3),
            notes.mark(x.notes),
        ]
        for x in results
    ]
    columns = ["Method", f"Settlement [{unit}]", units.header("Allowed, gross", "pressure")]
    columns += [units.header("Summed to", "length"), "Notes"]
    found = [x.settlement for x in results if x.settlement]
    text = ""
    if len(found) > 1:
        least, most = (rough_settlement(x, units) for x in (min(found), max(found)))
        text = f"The methods run from {least} to {most} {unit}. "
    text += f"{_SCATTER} Depths are below the base, under the {report.case.analysis.point} point."
    blocks = parts_table(report.parts, units)
    if rows:
        table = Table(columns, "lrrrl", rows).trimmed()
        blocks += [Heading("Each method by itself, for comparison"), table, Paragraph(text)]
    shares = [
        {(y.name, sum(z.name == y.name for z in x.layers[:i])): y for i, y in enumerate(x.layers)}
        for x in results
    ]
    names = dict.fromkeys(name for own in sorted(shares, key=len, reverse=True) for name in own)
    if len(names) > 1:
        cells = [
            [name[0], *(percent(own[name].share) if name in own else "-" for own in shares)]
            for name in names
        ]
        blocks += [
            Heading("Each layer's share"),
            Table(["Layer", *(x.method for x in results)], "l" + "r" * len(results), cells),
        ]
    skipped = bullets((f"{x.method} {x.reason}" for x in report.skipped), "Skipped")
    unsaid = [note for note in report.notes if note not in notes.numbers]
    remarks = bullets((note for note in unsaid if note.severity != "omission"), "Remarks")
    omitted = bullets(omissions_in(report.notes), "Not checked")
    return blocks + notes.blocks() + remarks + omitted + skipped


def settlement_blocks(report: SettlementReport, units: Units) -> list[Block]:
    *title, case = describe(report.case, units)
    return [*title, *settlement_lead(report, units), case, *settlement_tables(report, units)]


def settlement_sweep_blocks(reports: Sequence[SettlementReport], units: Units) -> list[Block]:
    blocks: list[Block] = []
    for sweep in sweeps(reports):
        columns, notes = varied_columns(sweep, units), Footnotes()
        align = "r" * len(columns) + "rlrl"
        columns[units.header("Settlement", "settlement")] = [
            rough_settlement(x.settlement, units) for x in sweep
        ]
        columns["Method"] = [x.method or "-" for x in sweep]
        columns[units.header("Allowed, gross", "pressure")] = [
            units.cell(x.allowed_pressure) for x in sweep
        ]
        columns["Notes"] = [notes.mark(x.notes) for x in sweep]
        table = Table(list(columns), align, list(zip(*columns.values(), strict=True)))
        blocks += [*describe(sweep[0].case, units), Paragraph("That is the first row's case.")]
        blocks += [table.trimmed(), *notes.blocks()]
    return blocks


def settlement_explanation(report: SettlementReport, units: Units) -> list[Block]:
    blocks: list[Block] = []
    if derivations := report._derive():
        blocks.append(Heading("The settlement that counts", 3))
        blocks += [Equations(derivation, units.system) for derivation in derivations]
    for result in report.results:
        blocks += [
            Heading(result.method, 3),
            *(Equations(x, units.system) for x in result._derive()),
        ]
    return blocks


def settlement_rows(report: SettlementReport, units: Units) -> list[Row]:
    start = {"source": report.source, "title": report.case.title} | varied_cells(
        report.varied, units
    )
    dimensions = {
        "settlement": "settlement",
        "allowed_pressure": "pressure",
        "limit_depth": "length",
    }
    rows: list[Row] = []
    for x in report.results:
        numbers = {
            units.header(k, kind): units.convert(getattr(x, k), kind)
            for k, kind in dimensions.items()
        }
        rows.append(
            start | {"method": x.method, **numbers, "notes": "; ".join(x.notes + report.notes)}
        )
    rows += [start | {"method": x.method, "skipped": x.reason} for x in report.skipped]
    return [row | _counted_cells(report, units) for row in rows]


def _counted_cells(report: SettlementReport, units: Units) -> Row:
    """The columns that each row of a case's CSV repeats."""
    values = {
        "counted_settlement": (report.settlement, "settlement"),
        "counted_allowed_pressure": (report.allowed_pressure, "pressure"),
        "time_to_50": (report.time_to_50, "years"),
        "time_to_90": (report.time_to_90, "years"),
    }
    return {
        units.header(name, dimension): units.convert(value, dimension)
        for name, (value, dimension) in values.items()
    }
