"""The tables of `check` and `size`."""

from collections import defaultdict

from soilcap.render.blocks import (
    Block,
    Equations,
    Footnotes,
    Heading,
    Paragraph,
    Table,
    bullets,
)
from soilcap.render.case import describe, varied_cell, varied_cells, varied_title
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, factor_text, percent
from soilcap.render.settlement_parts import parts_table
from soilcap.render.unchecked import caveat, caveat_cell, omissions
from soilcap.results.authors import AUTHORS
from soilcap.results.verdict import Check, CheckReport

_FACTORS = {
    "permanent": "G × {}",
    "permanent_favourable": "favourable G × {}",
    "variable": "Q × {}",
    "friction": "tan φ/{}",
    "cohesion": "c/{}",
    "undrained": "cu/{}",
    "resistance": "resistance/{}",
    "factor_of_safety": "FS {}",
}


def verdict(report: CheckReport, units: Units) -> str:
    worst, case = report.governing, report.case
    reason = f"{worst._label} governs, at {percent(worst.utilisation)}{caveat(report.notes)}"
    if report.command == "check" or case.size is None:
        return f"{'PASSES' if report.passed else 'FAILS'}: {reason}."
    width, step = (units.text(x or 0, "length") for x in (case.footing.width, case.size.step))
    if not report.passed:
        most = units.text(case.size.max_width, "length")
        return f"NO WIDTH PASSES up to {most}. The best is {width}, where {reason}."
    length = f" by {units.text(case.footing.length, 'length')}" if case.footing.length else ""
    again = report.fails_again_at
    wider = f" Wider is not always safer: {units.text(again, 'length')} fails." if again else ""
    return f"LEAST WIDTH {width}{length}, in steps of {step}: {reason}.{wider}"


def _factor_text(check: Check) -> str:
    shown = [
        _FACTORS[key].format(f"{value:g}")
        for key, value in check.factors.items()
        if value not in (0, 1)
    ]
    return ", ".join(shown) or "none"


def _reserve(report: CheckReport) -> list[Block]:
    if report.reserve is None:
        return [] if report.passed else [Paragraph("No smaller share of these loads passes.")]
    factor = factor_text(report.reserve)
    if report.passed:
        return [
            Paragraph(f"Reserve {factor}: all the loads together may grow to {factor} times these.")
        ]
    return [
        Paragraph(f"Reserve {factor}: it passes if all the loads fall to {factor} times these.")
    ]


def shown_checks(report: CheckReport) -> list[Check]:
    return sorted((x for x in report.checks if not x._quiet), key=lambda x: x.advisory)


def check_table(report: CheckReport, units: Units) -> list[Block]:
    notes, rows, analysis = Footnotes(), [], report.case.analysis
    for check in shown_checks(report):
        state = "ok" if check.passed else "exceeded" if check.advisory else "FAILS"
        layered, (effect, limit, dimension) = len(report.case.layers) > 1, check._shown
        layer = [f'"{check.governing_layer}" governs'] * bool(check.governing_layer and layered)
        numbers = [units.cell(effect, dimension), units.cell(limit, dimension)]
        numbers += [units.name(dimension) * (limit is not None), percent(check.utilisation)]
        rows.append([check._label, *numbers, state, notes.mark([*layer, *check.notes])])
    how = f"EN 1997-1, design approach {analysis.approach[2:]}"
    how = "a global factor of safety" if analysis.approach == "fs" else how
    title = f"By {how}" + f", with {analysis.design_method}" * report.case.has_strength
    title = (
        "Against the allowable pressure"
        if not report.case.has_strength and analysis.approach == "fs"
        else title
    )
    table = Table(["Check", "Effect", "Limit", "Unit", "Used", "", "Notes"], "lrrlrll", rows)
    return [Heading(title), table.trimmed(), *notes.blocks()]


def settlement_lines(report: CheckReport, units: Units) -> list[Block]:
    return parts_table([part for check in report.checks for part in check._parts], units)


def headline(report: CheckReport, units: Units) -> list[Block]:
    return [Heading(verdict(report, units)), *_reserve(report)]


def factor_blocks(report: CheckReport) -> list[Block]:
    names = defaultdict[str, list[str]](list)
    for check in (x for x in shown_checks(report) if x.utilisation and x.factors):
        names[_factor_text(check)].append(check._label)
    return bullets((f"{'; '.join(x)}: {k}" for k, x in names.items()), "Factors inside the numbers")


def remarks(report: CheckReport) -> list[Block]:
    return bullets((x for x in report.notes if x.severity != "omission"), "Remarks")


def check_blocks(report: CheckReport, units: Units) -> list[Block]:
    *title, case = describe(report.case, units)
    blocks = [*title, *headline(report, units), case, *check_table(report, units)]
    blocks += settlement_lines(report, units)
    return blocks + factor_blocks(report) + remarks(report) + omissions(report.notes)


def in_working_order(report: CheckReport) -> list[Check]:
    """What governs comes first. A check that nothing loads is not worked."""
    return sorted(
        (x for x in shown_checks(report) if x.utilisation), key=lambda x: x is not report.governing
    )


def worked(check: Check, units: Units, subject: str = "") -> list[Block]:
    source = [Paragraph(f"{AUTHORS[check._method].source}.")] if check._method else []
    steps = [Equations(derivation, units.system) for derivation in check._derive()]
    return [Heading(check._label + subject, 3), *source, *steps]


def check_working(report: CheckReport, units: Units) -> list[Block]:
    subject = "".join(
        f", {varied_title(x, units)} = {varied_cell(x, units)}" for x in report.varied
    )
    return [block for check in in_working_order(report) for block in worked(check, units, subject)]


def check_rows(report: CheckReport, units: Units) -> list[Row]:
    start: Row = {"source": report.case.origin.source, "title": report.case.title}
    start |= varied_cells(report.varied, units)
    for key, value in report._sizing.items():
        start[units.header(key, "length")] = units.convert(value, "length")
    return [
        start
        | {key: getattr(check, key) for key in list(vars(check))[:6]}
        | {
            key: units.convert(getattr(check, key), check.dimension)
            for key in ("effect", "resistance")
        }
        | {"unit": units.name(check.dimension), "factors": _factor_text(check)}
        | {"governing_layer": check.governing_layer, "notes": "; ".join(check.notes)}
        | {"reserve": report.reserve, "unchecked": caveat_cell(report.notes)}
        for check in report.checks
    ]
