"""The tables of `strip`, `circle` and `layered`."""

from collections.abc import Sequence
from itertools import groupby

from soilcap.render.allowable import allowable_cells, led
from soilcap.render.blocks import (
    Block,
    Cell,
    Equations,
    Footnotes,
    Heading,
    Paragraph,
    Table,
    bullets,
)
from soilcap.render.bounds import bounds_blocks
from soilcap.render.case import varied_cells
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, percent, significant
from soilcap.results.authors import AUTHORS
from soilcap.results.comparison import Report, Result, Skipped

GROUPS = {"yield": "First yield", "admissible": "Admissible", "ultimate": "Failure"}


def runs(report: Report) -> list[list[Result]]:
    return [list(found) for _, found in groupby(report.results, lambda x: x.drainage)]


def run_heading(results: Sequence[Result], units: Units, what: str = "pressures") -> Heading:
    drained = results[0].drainage == "drained"
    start = f"Drained: effective {what}" if drained else f"Undrained: total {what}"
    return Heading(f"{start} in {units.name('pressure')}")


def applied_in(report: Report, results: Sequence[Result]) -> float | None:
    return report._applied.get(results[0].drainage) if results else None


def error_text(results: Sequence[Result], units: Units) -> str:
    errors = [units.convert(x.error_estimate, "pressure") for x in results if x.error_estimate]
    unit = units.name("pressure")
    return "".join(f" The error of exact is about {significant(x or 0, 1)} {unit}." for x in errors)


def _results(report: Report, results: list[Result], units: Units, notes: Footnotes) -> list[Block]:
    layered = len({x.governing_layer for x in results}) > 1 or len(report.case.layers) > 1
    rows: list[Sequence[Cell] | str] = []
    for kind, group in groupby(results, lambda x: x.kind):
        rows.append(GROUPS[kind])
        for x in group:
            numbers = [units.cell(value) for value in (x.pressure, x.net_pressure, x.admissible)]
            layer = x.governing_layer if layered else ""
            rows.append([x.method, *numbers, percent(x.utilisation), layer, notes.mark(x.notes)])
    columns = ["Method", "Gross", "Net", "Admissible", "Used", "Layer", "Notes"]
    text = f"Net is gross less the overburden, {units.text(results[0].overburden, 'pressure')}."
    if any(x.kind == "ultimate" and x.admissible is not None for x in results):
        safety = significant(report.case.analysis.factor_of_safety)
        text += f" Failure's admissible pressure is overburden + net/{safety}."
    if any(x.utilisation is not None for x in results):
        used = applied_in(report, results) or 0
        text += f" Used is the applied {units.text(used, 'pressure')} over the admissible."
    text += error_text(results, units)
    table = Table(columns, "lrrrrll", rows).trimmed()
    return [run_heading(results, units), table, Paragraph(text)]


def skipped_blocks(skipped: Sequence[Skipped]) -> list[Block]:
    reasons: dict[tuple[str, str | None], list[str]] = {}
    for skip in skipped:
        reasons.setdefault((skip.reason, skip.drainage), []).append(skip.method)
    names = {key: ", ".join(x) + f" ({key[1]})" * bool(key[1]) for key, x in reasons.items()}
    return bullets((f"{x}: {reason}" for (reason, _), x in names.items()), "Skipped")


def _layers(report: Report, units: Units) -> list[Block]:
    if not report.layers:
        return []
    lowest = min(x.pressure for x in report.layers if x.pressure is not None)
    rows = [
        [
            x.name,
            "never" if x.pressure is None else units.cell(x.pressure),
            units.cell(x.critical_depth, "length"),
            "weakest" if x.pressure == lowest else "",
        ]
        for x in report.layers
    ]
    columns = ["Layer", units.header("Gross", "pressure"), units.header("Below base", "length"), ""]
    title = f"Hruban's limit on the axis, layer by layer ({report.layers[0].drainage})"
    return [Heading(title), Table(columns, "lrrl", rows)]


def explanation(results: Sequence[Result], units: Units) -> list[Block]:
    blocks: list[Block] = []
    for result in results:
        source = Paragraph(f"{AUTHORS[result.method].source}.")
        blocks += [Heading(f"{result.method}, {result.drainage}", 3), source]
        blocks += [Equations(derivation, units.system) for derivation in result._derive()]
    return blocks


def closing_blocks(report: Report, notes: Footnotes) -> list[Block]:
    # The lead already says where settlement is not checked.
    unchecked = report.allowable.unchecked if report.allowable else ()
    listed = bullets((note for note in unchecked if note.code != "no-settlement"), "Not checked")
    return notes.blocks() + skipped_blocks(report.skipped) + listed


def footing_blocks(report: Report, units: Units) -> list[Block]:
    notes = Footnotes()
    blocks = led(report, units) + _layers(report, units)
    for results in runs(report):
        blocks += _results(report, results, units, notes)
    return blocks + bounds_blocks(report, units) + closing_blocks(report, notes)


def footing_rows(report: Report, units: Units) -> list[Row]:
    """One row for each result, and one for each skipped method."""
    start: Row = {"source": report.source, "title": report.case.title}
    start |= varied_cells(report.varied, units)
    rows: list[Row] = []
    for x in report.results:
        row: Row = start | {"method": x.method, "kind": x.kind, "drainage": x.drainage}
        for key in ("pressure", "net_pressure", "overburden", "admissible"):
            row[units.header(key, "pressure")] = units.convert(getattr(x, key), "pressure")
        row |= {"utilisation": x.utilisation, "governing_layer": x.governing_layer}
        if x.ratio_to_exact is not None:
            error = units.convert(x.error_estimate, "pressure")
            row |= {"ratio_to_exact": x.ratio_to_exact}
            row |= {units.header("error_estimate", "pressure"): error}
        rows.append(row | {"notes": "; ".join(x.notes), "skipped": None})
    for found in report.bounds:
        for name, value in (("lower-bound", found.lower), ("upper-bound", found.upper)):
            row = start | {"method": name, "kind": "ultimate", "drainage": found.drainage}
            gross = units.convert(value, "pressure")
            rows.append(row | {units.header("pressure", "pressure"): gross})
    for skip in report.skipped:
        rows.append(
            start | {"method": skip.method, "drainage": skip.drainage, "skipped": skip.reason}
        )
    return [row | allowable_cells(report, units) for row in rows]
