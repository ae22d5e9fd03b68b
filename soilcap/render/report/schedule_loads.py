"""Every support's loads in the report of a schedule, and how they were read."""

import numpy as np

from soilcap.cases.reactions import Role
from soilcap.core.arrays import Indices
from soilcap.render.blocks import Block, Items, Paragraph, Table, TableRow
from soilcap.render.numbers import Units, significant
from soilcap.results.schedule import Schedule

_MOST_ROWS = 2500  # which fill about forty pages
_FORCES = {"V": "force", "Hb": "force", "Hl": "force", "Mb": "moment", "Ml": "moment"}
_SENSE = (
    "These are the loads on each base, without the footing's weight. V presses down. Hb and Mb "
    "push and shift the load along the width, and Hl and Ml along the length."
)


def loads_section(schedule: Schedule, units: Units) -> list[Block]:
    """What was read, and then a line for each load case at each support."""
    rows = np.arange(len(schedule._reactions.support))
    introduction = _SENSE
    if len(rows) > _MOST_ROWS:
        introduction += (
            f" The {len(rows):,} rows are too many to print, so of the combinations only those are "
            "listed that govern some check."
        )
        rows = _governing_rows(schedule)
    return [Items(schedule._read), Paragraph(introduction), _table(schedule, rows, units)]


def _governing_rows(schedule: Schedule) -> Indices:
    """Single actions all take part in what governs."""
    reactions = schedule._reactions
    governing = [{check.case for check in support.checks} for support in schedule.supports]
    governs = [
        name in governing[support]
        for name, support in zip(reactions.case, reactions.support, strict=True)
    ]
    return np.flatnonzero(governs | np.isin(reactions.kind, ["permanent", "variable"]))


def _table(schedule: Schedule, rows: Indices, units: Units) -> Table:
    reactions = schedule._reactions
    scales = np.array([units.scale(dimension) for dimension in _FORCES.values()])
    forces = reactions.forces.T / scales
    is_loaded = forces[rows].any(axis=0)
    is_loaded[0] = True

    lines: list[TableRow] = []
    previous = None
    for row in rows[np.argsort(reactions.support[rows], kind="stable")]:
        support = reactions.supports[reactions.support[row]]
        numbers = [significant(round(force, 3), 5) for force in forces[row, is_loaded].tolist()]
        name = support if support != previous else ""
        case = reactions.case[row]
        lines.append([name, case, _kind(reactions.roles[case]), *numbers])
        previous = support

    headers = np.array([units.header(symbol, dimension) for symbol, dimension in _FORCES.items()])
    titles = ["Support", "Load case", "Kind", *headers[is_loaded].tolist()]
    return Table(titles, "lll" + "r" * int(is_loaded.sum()), lines)


def _kind(role: Role) -> str:
    """A single action goes by its category, if it has one."""
    if role.kind == "service":
        return "transient service" if role.category else "service"
    return role.category or role.kind
