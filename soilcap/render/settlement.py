"""The tables of `settle`."""

from collections.abc import Sequence

from soilcap.render.blocks import Block, Equations, Footnotes, Heading, Paragraph, Table, bullets
from soilcap.render.case import describe, varied_cells
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, percent, rough_settlement, rounded_down, significant
from soilcap.render.sweep import sweeps, varied_columns
from soilcap.results.settlement import SettlementReport

_SCATTER = "Real footings often settle half or twice what any method gives."


def settlement_lead(report: SettlementReport, units: Units) -> list[Block]:
    if report.method is None:
        return [Heading("No settlement: the data that it needs are listed below.", 3)]
    allowed, unit = (
        units.text(report.case.analysis.allowed_settlement, "settlement"),
        units.name("settlement"),
    )
    pressure = report.allowed_pressure
    limit = (
        ""
        if pressure is None
        else f"{rounded_down(pressure, units)} gross gives the allowed {allowed}"
    )
    if report.settlement is None:
        return [
            Heading(
                f"By {report.method}, {limit or 'no pressure gives the allowed settlement'}.", 3
            )
        ]
    years = report.case.analysis.years
    when = "" if years is None else f" after {significant(years)} years"
    over = f", which is over the allowed {allowed}" * (
        report.settlement > report.case.analysis.allowed_settlement
    )
    text = f"Settlement about {rough_settlement(report.settlement, units)} {unit}{when}"
    text += f", by {report.method}{over}."
    return [Heading(text, 3), *[Paragraph(f"{limit}.")] * bool(limit)]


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
    blocks: list[Block] = [Table(columns, "lrrrl", rows).trimmed(), Paragraph(text)] if rows else []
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
    return blocks + notes.blocks() + bullets(report.notes, "Remarks") + skipped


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
    return rows + [start | {"method": x.method, "skipped": x.reason} for x in report.skipped]
