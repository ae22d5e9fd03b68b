"""A vertical force that names no axis: N, P or "Vertical reaction", often beside Mx and My."""

import re
from collections.abc import Collection, Sequence

from soilcap.core.errors import quote
from soilcap.formats.headers import Column
from soilcap.formats.spelling import is_unit_of, name_and_unit
from soilcap.formats.table import Table
from soilcap.inputs.reaction_headers import force_in, is_force_unit

_MOMENTS = {"mx", "my", "mz"}
_BY_AXIS = {"fx", "fy", "fz", *_MOMENTS}
_ON_THE_FOOTING = {"horizontal_b", "horizontal_l", "moment_b", "moment_l"}

# A symbol as a word, or joined to its case as in "N1" and "Nmax".
_SYMBOL = r"(?<![^\W\d_])(?:{})(?=(?i:max|min)|[\W\d_]|$)"
_AXIAL = re.compile(_SYMBOL.format("[NP]"))
_SHEARS = {
    "fx": re.compile(_SYMBOL.format("[VH]_?[xX]")),
    "fy": re.compile(_SYMBOL.format("[VH]_?[yY]")),
}
_LONE_MOMENT = re.compile(_SYMBOL.format("M"))


def with_column_forces(columns: Sequence[Column]) -> list[Column]:
    """The columns with N or P as the vertical force, if no other is, and with Vx, Vy or M too.

    Either letter may as well number the rows. So it needs a unit of force, or a moment of its case.
    """
    keys = {column.key for column in columns}
    cases_of_moments = {column.group for column in columns if column.key in _MOMENTS} - {""}
    if keys & {"vertical", "fz", f"f{_axis_left(keys)}"}:
        return [_in_case_of_moment(column, cases_of_moments) for column in columns]

    read = list(columns)
    for index, column in enumerate(columns):
        force = _as_force(column, _AXIAL, "vertical")
        if force and (is_force_unit(force.unit) or force.group in cases_of_moments):
            read[index] = force
    if read == list(columns):
        return read
    return _with_lone_moment(_with_shears(read, keys))


def _with_shears(columns: list[Column], keys: Collection[str | None]) -> list[Column]:
    """With Vx and Vy as the horizontal forces, where the table has none under those `keys`."""
    for key, symbol in _SHEARS.items():
        if key not in keys:
            columns = [_as_force(column, symbol, key) or column for column in columns]
    return columns


def _with_lone_moment(columns: list[Column]) -> list[Column]:
    """With M as the moment along the width, where no other force or moment has a direction."""
    if any(column.key in _BY_AXIS | _ON_THE_FOOTING for column in columns):
        return columns
    read = []
    for column in columns:
        moment = _as_force(column, _LONE_MOMENT, "moment_b")
        if moment and is_unit_of(moment.unit, "moment"):
            read.append(moment)
        else:
            read.append(column)
    return read


def _in_case_of_moment(column: Column, cases: Collection[str]) -> Column:
    """Alone, "P (Dead)" is a case's whole name. Beside "Mx (Dead)", it is a force of Dead."""
    if column.key != "vertical" or column.settled:
        return column
    case = force_in(_AXIAL.sub(" Fz ", column.group, count=1).strip()).group
    return column._replace(group=case) if case in cases else column


def _as_force(column: Column, symbol: re.Pattern[str], key: str) -> Column | None:
    """An unused column as the force of this key, if its name has the symbol."""
    name = name_and_unit(column.header).name
    if not column.is_unused or not symbol.search(name):
        return None
    # Under a symbol that is known, the rest of the header is parted into its case and its unit.
    force = force_in(symbol.sub(" Fz ", column.header, count=1).strip())
    return force._replace(header=column.header, key=key, name=name) if force.key else None


def _axis_left(keys: Collection[str | None]) -> str:
    """Columns bend about level axes. So Y is up if there is an Mz but no My, and otherwise Z."""
    return "y" if "mz" in keys and "my" not in keys else "z"


def put_vertical_on_its_axis(table: Table) -> None:
    """Beside forces by axis, a vertical one runs along the axis that they leave free."""
    keys = {column.key for column in table.columns}
    vertical = [column for column in table.columns if column.key == "vertical"]
    if not vertical or not keys & _BY_AXIS or keys & _ON_THE_FOOTING:
        return
    axis = _axis_left(keys)
    # A case without the vertical force may have it as Fy, or under another spelling of its name.
    cases = {column.group for column in vertical}
    has_rival = any(its.key in _BY_AXIS and its.group not in cases for its in table.columns)
    has_member_axes = keys & _MOMENTS == {"my", "mz"}  # X along the column, so that both bend it
    if has_rival or has_member_axes or f"f{axis}" in keys:
        return

    for index, column in enumerate(table.columns):
        if column.key == "vertical":
            table.columns[index] = column._replace(key=f"f{axis}")
    table.stated_up = axis
    if keys >= _MOMENTS:
        table.warnings.append(
            f"{table.name}: {quote(vertical[0].header)} is taken along Z, so that Mz is torsion. "
            "If Mz bends the column, give each force its key with --column."
        )


def warn_of_lone_moment(table: Table) -> None:
    """A moment that is headed M does not say which way it tilts the pad."""
    for column in table.columns:
        if column.key == "moment_b" and not column.settled and _LONE_MOMENT.search(column.name):
            table.warnings.append(
                f"{table.name}: {quote(column.header)} names no axis, and is taken to act along "
                "the width."
            )
