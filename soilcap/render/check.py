"""The tables of `check` and `size`."""

from soilcap.render.blocks import (
    Block,
    Equations,
    Footnotes,
    Heading,
    Paragraph,
    Table,
    bullets,
)
from soilcap.render.case import describe
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, percent
from soilcap.results.authors import AUTHORS
from soilcap.results.verdict import Check, CheckReport

_FACTORS = {
    "permanent": "G × {}",
    "permanent_favourable": "favourable G × {}",
    "variable": "Q × {}",
    "variable_favourable": "favourable Q × {}",
    "friction": "tan φ/{}",
    "cohesion": "c/{}",
    "undrained": "cu/{}",
    "resistance": "resistance/{}",
    "factor_of_safety": "FS {}",
}


def verdict(report: CheckReport, units: Units) -> str:
    worst, case = report.governing, report.case
    reason = f"{worst._label} governs, at {percent(worst.utilisation)}"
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
        _FACTORS[key].format(f"{value:g}") for key, value in check.factors.items() if value != 1
    ]
    return ", ".join(shown) or "none"


def check_blocks(report: CheckReport, units: Units) -> list[Block]:
    notes, rows, analysis = Footnotes(), [], report.case.analysis
    factors: dict[str, list[str]] = {}
    for check in report.checks:
        state = "ok" if check.passed else "exceeded" if check.advisory else "FAILS"
        layer = [f'"{check.governing_layer}" governs'] * bool(
            check.governing_layer and len(report.case.layers) > 1
        )
        numbers = [units.cell(value, check.dimension) for value in (check.effect, check.resistance)]
        numbers += [
            units.name(check.dimension) * (check.effect is not None),
            percent(check.utilisation),
        ]
        rows.append([check._label, *numbers, state, notes.mark([*layer, *check.notes])])
        if check.utilisation:
            factors.setdefault(_factor_text(check), []).append(check._label)
    how = (
        "a global factor of safety"
        if analysis.approach == "fs"
        else f"EN 1997-1, design approach {analysis.approach[2:]}"
    )
    columns = ["Check", "Effect", "Limit", "Unit", "Used", "", "Notes"]
    return [
        *describe(report.case, units),
        Heading(f"By {how}, with {analysis.design_method}"),
        Table(columns, "lrrlrll", rows).trimmed(),
        Heading(verdict(report, units)),
        *bullets(
            (f"{'; '.join(x)}: {k}" for k, x in factors.items()), "Factors inside the numbers"
        ),
        *notes.blocks(),
        *bullets(report.notes, "Remarks"),
    ]


def check_working(report: CheckReport, units: Units) -> list[Block]:
    blocks: list[Block] = []
    for check in (x for x in report.checks if x.utilisation):
        blocks.append(Heading(check._label, 3))
        blocks += [Paragraph(f"{AUTHORS[check._method].source}.")] if check._method else []
        blocks += [Equations(derivation, units.system) for derivation in check._derive()]
    return blocks


def check_rows(report: CheckReport, units: Units) -> list[Row]:
    start: Row = {"source": report.case.origin.source, "title": report.case.title}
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
        for check in report.checks
    ]
