"""The bounds on the collapse load, and what they say of the formulas and the load."""

from collections.abc import Iterator

from soilcap.core.sources import ASSUMES
from soilcap.render.blocks import Block, Heading, Paragraph, Table
from soilcap.render.numbers import Units, percent
from soilcap.results.authors import AUTHORS
from soilcap.results.comparison import Bounds, Report


def _beside_bound(x: Bounds, report: Report, units: Units) -> Iterator[str]:
    if x.estimate:
        yield "An estimate, and no proof: the square is bounded as the circle of equal area."
    if x.used is not None:
        applied = units.text(report._applied[x.drainage], "pressure")
        yield f"The applied {applied} is {percent(x.used)} of the lower bound, unfactored."
    results = [y for y in report.results if y.drainage == x.drainage and y.method in x.exceeded_by]
    above = [f"{y.method} ({y.pressure / x.upper:.2f} times)" for y in results]
    if above:
        yield f"Above the upper bound: {', '.join(above)}."
    else:
        yield "No formula shown exceeds the upper bound."
    if deep := [
        y.method for y in results if AUTHORS[y.method].depth_factors and report.case.footing.depth
    ]:
        yield f"Part of that may be strength above the base, which is counted by {', '.join(deep)}."
    if not x.reached:
        yield "The search stopped short of the gap asked for."


def bounds_blocks(report: Report, units: Units) -> list[Block]:
    if not report.bounds:
        return []
    rows, said = [], []
    for x in report.bounds:
        gap = "-" if x.gap is None else f"{100 * x.gap:.1f}%"
        rows.append([x.drainage, units.cell(x.lower), units.cell(x.upper), gap, f"{x.elements:,}"])
        run = f"{x.drainage.title()}: " * (len(report.bounds) > 1)
        said.append(Paragraph(run + " ".join(_beside_bound(x, report, units))))
    return [
        Heading(f"Bounds on the gross collapse pressure in {units.name('pressure')}"),
        Table(["Run", "Lower", "Upper", "Gap", "Elements"], "lrrrr", rows),
        *said,
        Paragraph(f"Limit analysis {ASSUMES}."),
    ]
