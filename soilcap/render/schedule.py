"""The tables of `schedule`."""

from collections import defaultdict

from soilcap.render.blocks import Block, Footnotes, Heading, Items, Paragraph, Table, bullets
from soilcap.render.case import describe, footing_text
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, percent, rough_settlement, significant
from soilcap.render.unchecked import caveat, caveat_cell, omissions
from soilcap.results.schedule import Schedule, Support


def _size(x: Support, units: Units) -> str:
    sides = dict.fromkeys(side for side in (x.width, x.length) if side)
    return " × ".join(f"{side / units.scale('length'):.2f}" for side in sides) or "none"


def by_size(found: Schedule) -> list[list[Support]]:
    groups = defaultdict[float, list[Support]](list)
    for x in found.supports:
        groups[x.width or float("inf")].append(x)
    return [groups[width] for width in sorted(groups)]


def _headline(found: Schedule) -> Heading:
    failed, count = [x.support for x in found.supports if not x.passed], len(found.supports)
    if not failed:
        return Heading(f"PASSES at {count:,} of {count:,} supports{caveat(found.notes)}.", 3)
    names = ", ".join(failed[:8]) + ", …" * (len(failed) > 8)
    return Heading(
        f"FAILS at {len(failed):,} of {count:,} supports: {names}{caveat(found.notes)}.", 3
    )


def _inputs(found: Schedule, units: Units) -> list[Block]:
    *_, given = describe(found.case, units)
    assert isinstance(given, Items)
    (label, _), *ground = given.items
    footing = footing_text(found.case, units, sides=not found.sized)
    analysis = found.case.analysis
    how = (
        f"a factor of safety of {analysis.factor_of_safety:g}"
        if analysis.approach == "fs"
        else f"EN 1997-1, {analysis.approach}"
    )
    method = [("Method", f"{analysis.design_method}, by {how}")] * found.case.has_strength
    return [Items([*found.read, (label, footing), *ground, *method])]


def _differences(found: Schedule, units: Units) -> list[Block]:
    settled = sorted(
        (x.settlement, x.support) for x in found.supports if x.settlement is not None and x.width
    )
    if len(settled) < 2:
        return []
    (least, first), (most, last) = settled[0], settled[-1]
    amount = rough_settlement(most - least, units)
    text = f"The largest difference in settlement is about {amount} {units.name('settlement')}"
    return [Paragraph(f"{text}, between {last} and {first}. Each footing is taken alone.")]


def schedule_blocks(found: Schedule, units: Units) -> list[Block]:
    notes, size = Footnotes(), units.header("Size", "length")
    rows = [
        [
            x.support,
            _size(x, units),
            percent(x.utilisation),
            "ok" if x.passed else "FAILS",
            x.governing,
            x.governing_case,
            ""
            if x.settlement is None
            else significant(x.settlement / units.scale("settlement"), 2),
            notes.mark([f"warning: {text}" for text in x.warnings]),
        ]
        for x in found.supports
    ]
    columns = [
        "Support",
        size,
        "Used",
        "",
        "Governs",
        "Case",
        units.header("s", "settlement"),
        "Notes",
    ]
    blocks: list[Block] = [Heading(found.source, 1), _headline(found), *_inputs(found, units)]
    blocks.append(Table(columns, "lrrlllrl", rows).trimmed())
    groups = [(_size(x[0], units), x) for x in by_size(found) if x[0].width]
    groups += [("all", [y for _, x in groups for y in x])] * (len(groups) > 1)
    totals = [
        [name, f"{len(x):,}", f"{sum(y._area for y in x) / units.scale('area'):.1f}"]
        for name, x in groups
    ]
    blocks += [Table([size, "Pads", units.header("Area", "area")], "rrr", totals)] * bool(totals)
    remarks = bullets((x for x in found.notes if x.severity == "remark"), "Remarks")
    return [
        *blocks,
        *_differences(found, units),
        *notes.blocks(),
        *remarks,
        *omissions(found.notes),
    ]


def support_row(x: Support, units: Units) -> Row:
    row: Row = {"support": x.support}
    for key, dimension in (("width", "length"), ("length", "length"), ("settlement", "settlement")):
        value = units.convert(getattr(x, key), dimension)
        row[units.header(key, dimension)] = value and float(f"{value:.10g}")
    row |= {
        key: getattr(x, key) for key in ("passed", "utilisation", "governing", "governing_case")
    }
    row["warnings"] = " | ".join(x.warnings)
    row["unchecked"] = caveat_cell(x.unchecked)
    return row | {f"{check.name} utilisation": check.utilisation for check in x.checks}
