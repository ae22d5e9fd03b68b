"""The one sentence that a comparison leads with."""

from soilcap.render.blocks import Block, Heading, Paragraph
from soilcap.render.case import describe
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, rounded_down, significant
from soilcap.render.unchecked import caveat, caveat_cell
from soilcap.results.comparison import Report


def lead(report: Report, units: Units) -> list[Block]:
    found, case = report.allowable, report.case
    if found is None:
        return [Heading(f"No allowable pressure: {report._no_allowable}.", 3)]
    gross, net = (rounded_down(x, units) for x in (found.pressure, found.net_pressure))
    wet = found.drainage == "drained" and (case.ground.water_depth or 0) < case.footing.depth
    wet = wet and case.ground.water_depth is not None
    layer = f' in "{found.governing_layer}"' * (len(case.layers) > 1)
    safety = significant(case.analysis.factor_of_safety)
    how = f"{found.drainage} failure{layer} governs, by {found.method}"
    how += f" with a factor of safety of {safety}"
    if found.governed_by == "settlement":
        allowed = units.text(case.analysis.allowed_settlement, "settlement")
        wet, how = False, f"a settlement of {allowed} governs, by {found._methods}"
    text = f"Allowable pressure {gross} gross{' (effective)' * wet}, {net} net: {how}"
    if found.governed_by == "settlement" and found.pressure == 0:
        text = f"No pressure is allowable: the ground settles more than {allowed} even with none"
    text += f"{caveat(found.unchecked)}."
    blocks: list[Block] = [Heading(text, 3)]
    if found.creep_pressure is not None:
        limit, layer = (
            rounded_down(found.creep_pressure, units),
            f' in "{found._creep_layer}"' * bool(layer),
        )
        blocks.append(
            Paragraph(f"Above {limit}, Hruban's creep limit{layer}, it may go on sinking.")
        )
    return blocks + [Paragraph(note) for note in found.notes]


def allowable_cells(report: Report, units: Units) -> Row:
    """The columns that each row of a case's CSV repeats."""
    found = report.allowable
    gross = units.convert(found.pressure, "pressure") if found else None
    return {
        units.header("allowable", "pressure"): gross,
        "governed_by": found.governed_by if found else "",
        "unchecked": caveat_cell(found.unchecked) if found else "",
    }


def led(report: Report, units: Units) -> list[Block]:
    """The title, the sentence, and then the case."""
    *title, case = describe(report.case, units)
    return [*title, *lead(report, units), case]
