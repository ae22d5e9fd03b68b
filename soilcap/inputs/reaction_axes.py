"""From reactions along a frame's axes to loads on a footing, whose width runs along X.

A reaction is what the support does to the frame, so the load on the footing is its opposite. The
axes are right-handed. A footing's moments act in the sense of its horizontal loads.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.errors import InputError
from soilcap.formats.table import Table
from soilcap.inputs.reaction_columns import BY_AXIS, BY_KEY, layout_of


class _Reaction(NamedTuple):
    key: str  # of its column
    sign: int  # that turns it into the load


# For each vertical axis: the reaction that gives each load on the footing.
_REACTIONS = {
    "z": {
        "vertical": _Reaction("fz", +1),
        "horizontal_b": _Reaction("fx", -1),
        "horizontal_l": _Reaction("fy", -1),
        "moment_b": _Reaction("my", -1),
        "moment_l": _Reaction("mx", +1),
        "torsion": _Reaction("mz", +1),
    },
    "y": {
        "vertical": _Reaction("fy", +1),
        "horizontal_b": _Reaction("fx", -1),
        "horizontal_l": _Reaction("fz", -1),
        "moment_b": _Reaction("mz", +1),
        "moment_l": _Reaction("mx", -1),
        "torsion": _Reaction("my", +1),
    },
}


class FootingLoads(NamedTuple):
    """Each row's loads on its footing, in kN and m."""

    loads: dict[str, Array]  # by the fields of `Forces`, and "torsion"
    axis: str  # "y" or "z": the one that --up would name
    description: str  # of the axes, for the user
    doubt: str = ""  # a warning, if the vertical axis is not sure


class _Up(NamedTuple):
    direction: str  # one of the choices of --up
    how_known: str
    doubt: str = ""


def on_footings(table: Table, forces: Mapping[str, Array], up: str | None) -> FootingLoads:
    """Turn a table's forces, by their columns' keys, into loads. A missing column is 0.

    `up` is the option --up. A minus in it says that the file has the forces on the supports.
    """
    zeros = np.zeros_like(next(iter(forces.values())))
    sense = -1 if up and up.startswith("-") else 1
    if forces.keys().isdisjoint(BY_AXIS):
        loads = {key: sense * forces.get(key, zeros) for key in (*BY_KEY, "torsion")}
        return FootingLoads(loads=loads, axis="z", description=_how_keys_are_known(table))

    direction, how_known, doubt = _Up(up, "as asked") if up else _vertical_axis(table, forces)
    axis = direction.removeprefix("-")
    reactions = _REACTIONS[axis]
    vertical_key = reactions["vertical"].key
    if vertical_key not in forces:
        raise InputError(
            f'{table.name}: has no vertical force. Give --column "HEADER={vertical_key}".'
        )
    loads = {
        name: sense * reaction.sign * forces.get(reaction.key, zeros) + 0.0  # turns −0 into 0
        for name, reaction in reactions.items()
    }
    description = f"{direction.upper()} is up, {how_known}; X runs along the width"
    return FootingLoads(loads=loads, axis=axis, description=description, doubt=doubt)


def _how_keys_are_known(table: Table) -> str:
    if any(column.group and column.group == column.name for column in table.columns):
        return "a column that only names its load case is taken as vertical, and downward"
    return "as the columns name them"


def _vertical_axis(table: Table, forces: Mapping[str, Array]) -> _Up:
    """The vertical axis. Where a program lets its user choose it, the forces must bear it out."""
    if table.stated_up:
        return _Up(table.stated_up, "as the file sets it")
    layout = layout_of(table)
    loaded_axis = _axis_with_most_force(forces)
    if layout and loaded_axis in (None, layout.up):
        return _Up(layout.up, "by the layout")
    if loaded_axis and layout and layout.is_fixed:
        doubt = (
            f"{layout.up.upper()} is taken as up, as in {layout.program}, though "
            f"{loaded_axis.upper()} carries most of the force. To settle it, give --up."
        )
        return _Up(layout.up, "by the layout", doubt)
    if loaded_axis and not layout:
        doubt = (
            f"the layout is not a known one, so it is a guess that {loaded_axis.upper()} is up. "
            f"If it is, give --up {loaded_axis}."
        )
        return _Up(loaded_axis, "as it carries most of the force", doubt)
    raise InputError(f"{table.name}: does not show which axis is vertical. Give --up z or --up y.")


def _axis_with_most_force(forces: Mapping[str, Array]) -> str | None:
    """Y or Z, if it carries over twice as much force as the other two axes together."""
    total_along = {axis: np.abs(forces.get(f"f{axis}", 0.0)).sum() for axis in "xyz"}
    for axis in "yz":
        along_others = sum(total_along.values()) - total_along[axis]
        if total_along[axis] > 2 * along_others:
            return axis
    return None
