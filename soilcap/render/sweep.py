"""The tables of `--vary`: a row for each case, and as many methods abreast as fit."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, TypeVar

from soilcap.cases.case import DRAINAGES
from soilcap.core.notes import Note, warnings_in
from soilcap.render.blocks import Block, Footnotes, Heading, Paragraph, Table, bullets
from soilcap.render.case import describe, label, varied_cell, varied_title
from soilcap.render.footing import GROUPS, explanation, skipped_blocks
from soilcap.render.numbers import Units, factor_text, percent
from soilcap.render.unchecked import caveat_notes, omissions
from soilcap.results.authors import AUTHORS
from soilcap.results.comparison import KINDS, Report
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import CheckReport

_WIDTH = 80
R = TypeVar("R", Report, CheckReport, SettlementReport)


def _abreast(keys: dict[str, list[str]], columns: dict[str, list[str]]) -> Iterator[Table]:
    def room(part: dict[str, list[str]]) -> int:
        return sum(max(map(len, [*title.split(), *cells])) + 2 for title, cells in part.items())

    parts: list[dict[str, list[str]]] = [dict(keys)]
    for title, cells in columns.items():
        if len(parts[-1]) > len(keys) and room(parts[-1] | {title: cells}) > _WIDTH + 2:
            parts.append(dict(keys))
        parts[-1][title] = cells
    for part in parts:
        yield Table(list(part), "r" * len(part), list(zip(*part.values(), strict=True)))


def _pressures(
    title: str, keys: dict[str, list[str]], rows: Sequence[Mapping[str, float | None]], units: Units
) -> list[Block]:
    """A column for each method or bound that has a value in some row."""
    columns = {
        name: [units.cell(row.get(name)) for row in rows]
        for name in (*AUTHORS, "lower bound", "upper bound")
        if any(row.get(name) is not None for row in rows)
    }
    heading = Heading(f"{title} in {units.name('pressure')}")
    return [heading, *_abreast(keys, columns)] if columns else []


def _values(report: Report, drainage: str, kind: str, key: str = "pressure") -> dict[str, Any]:
    found = {
        x.method: getattr(x, key)
        for x in report.results
        if (x.drainage, x.kind) == (drainage, kind)
    }
    for x in report.bounds:
        if (x.drainage, kind, key) == (drainage, "ultimate", "pressure"):
            found |= {"lower bound": x.lower, "upper bound": x.upper}
    return found


def varied_columns(reports: Sequence[R], units: Units) -> dict[str, list[str]]:
    return {
        varied_title(x, units): [varied_cell(report.varied[i], units) for report in reports]
        for i, x in enumerate(reports[0].varied)
    }


def _allowables(reports: Sequence[Report], keys: dict[str, list[str]], units: Units) -> list[Block]:
    found, notes = [report.allowable for report in reports], Footnotes()
    if not any(found):
        return []
    columns = {
        "allowable": [units.cell(x.pressure if x else None) for x in found],
        "governs": [x.governed_by if x else "" for x in found],
    }
    marks = [notes.mark([*x.notes, *caveat_notes(x.unchecked)]) if x else "" for x in found]
    if any(marks):
        columns["notes"] = marks
    heading = Heading(f"Allowable gross pressure in {units.name('pressure')}")
    return [heading, *_abreast(keys, columns), *notes.blocks()]


def _one_sweep(reports: Sequence[Report], units: Units) -> list[Block]:
    keys = varied_columns(reports, units)
    blocks = [*describe(reports[0].case, units), Paragraph("That is the first row's case.")]
    blocks += _allowables(reports, keys, units)
    for drainage, stress in zip(DRAINAGES, ("effective", "total"), strict=True):
        for kind in KINDS:
            found = [_values(report, drainage, kind) for report in reports]
            title = f"{GROUPS[kind]}, {drainage}: {stress} gross pressures"
            blocks += _pressures(title, keys, found, units)
        allowed = [_values(report, drainage, "ultimate", "admissible") for report in reports]
        title = f"Admissible from failure, {drainage}: overburden + net/FS"
        blocks += _pressures(title, keys, allowed, units)
    notes: dict[Note, dict[str, None]] = {}
    for x in (x for report in reports for x in report.results):
        for note in x.notes:
            notes.setdefault(note, {})[x.method] = None
    blocks += bullets(
        (k.about(", ".join(x)) for k, x in notes.items()), "Notes, on some rows or all"
    )
    return blocks + skipped_blocks(list(dict.fromkeys(x for r in reports for x in r.skipped)))


def sweeps(reports: Sequence[R]) -> list[list[R]]:
    """One for each input."""
    return [list(found) for _, found in groupby(reports, lambda report: report.source)]


def sweep_blocks(reports: Sequence[Report], units: Units) -> list[Block]:
    return [block for sweep in sweeps(reports) for block in _one_sweep(sweep, units)]


def named_working(report: Report, units: Units) -> list[Block]:
    """For cases that share one table, so that each working says whose it is."""
    values = [f"{varied_title(x, units)} = {varied_cell(x, units)}" for x in report.varied]
    blocks = explanation(report.results, units)
    name = ", ".join([label(report.case)] * bool(report.source) + values)
    return [
        x._replace(text=f"{x.text}: {name}") if isinstance(x, Heading) and name else x
        for x in blocks
    ]


def _verdict_notes(report: CheckReport) -> list[str]:
    of_checks = [note for check in report.checks for note in check.notes]
    return [*warnings_in([*report.notes, *of_checks]), *caveat_notes(report.notes)]


def verdict_sweep_blocks(reports: Sequence[CheckReport], units: Units) -> list[Block]:
    blocks: list[Block] = []
    for sweep in sweeps(reports):
        notes, columns = Footnotes(), varied_columns(sweep, units)
        align = "r" * len(columns) + "rlrlrl"
        columns[units.header("Least width", "length")] = [
            units.cell(x.width, "length") for x in sweep
        ]
        columns["Verdict"] = ["passes" if x.passed else "FAILS" for x in sweep]
        columns["Used"] = [percent(x.utilisation) for x in sweep]
        columns["Governs"] = [x.governing._label for x in sweep]
        columns["Reserve"] = ["-" if x.reserve is None else factor_text(x.reserve) for x in sweep]
        columns["Notes"] = [notes.mark(_verdict_notes(x)) for x in sweep]
        table = Table(list(columns), align, list(zip(*columns.values(), strict=True)))
        blocks += [*describe(sweep[0].case, units), Paragraph("That is the first row's case.")]
        blocks += [table.trimmed(), *notes.blocks(), *omissions(n for x in sweep for n in x.notes)]
    return blocks
