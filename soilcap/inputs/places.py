"""Where a building's supports stand on plan.

The places come from a file of positions, else from the reactions' own columns, else from another
sheet of their workbook. Coordinates that nobody asked for and that cannot be used get a warning.
"""

from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote
from soilcap.core.units import System
from soilcap.formats.rows import RowReader, numbered_rows, refuse_overlong
from soilcap.formats.stated_units import unit_doubts
from soilcap.formats.table import Table
from soilcap.inputs.place_columns import AXES, JOINT_VOCABULARY, may_hold_places
from soilcap.inputs.place_coordinates import OR_ALONE, SAME_PLACE, Coordinates
from soilcap.inputs.place_joints import Matches, match_joints
from soilcap.inputs.reaction_choice import ChosenCases
from soilcap.inputs.reaction_roles import listed
from soilcap.mechanics.plan import Places

# The usual distance from a support to the nearest one, in m, lies between these.
_CLOSEST = 0.3
_FARTHEST = 50.0
_SPACINGS_TRIED = 200  # supports
_ONE_LEVEL = 0.5  # m


class PlaceOptions(NamedTuple):
    """What the user says of the places."""

    positions: Table | None = None
    alone: bool = False
    system: System = "si"  # of the site's bare numbers


class Plan(NamedTuple):
    """The places, and what the user should know of them."""

    places: Places | None = None
    description: str = ""  # empty if the table has nothing like places
    warnings: tuple[str, ...] = ()
    sheet: str | None = None  # the title of the one that has the places


class _Frame(NamedTuple):
    """The keys of the coordinates that are on plan, and of the one that is upward."""

    along: str
    across: str | None  # None in a plane frame
    upward: str


class _UnusableError(Exception):
    """Says why a table's coordinates give no places."""


class _PartialError(InputError):
    """A table gives places to only some of the supports."""


def find_places(table: Table, choice: ChosenCases, up: str, options: PlaceOptions) -> Plan:
    """The places of the supports in a table of reactions, whose vertical axis is `up`."""
    if options.alone:
        return Plan(description="not used, as asked")
    # A model in kips is not drawn in metres.
    system = "us" if choice.rows.system == "us" else options.system
    own = _in_own_columns(table, choice, system)

    if options.positions:
        coordinates = _in_table_of_joints(options.positions, choice, system)
        try:
            return _plan(coordinates, own, up, system)
        except _UnusableError as reason:
            raise InputError(f"{options.positions.name}: {reason}") from None

    warnings = []
    partial_errors = []  # another sheet may yet have every support
    for coordinates in _candidates(own, choice, system):
        try:
            return _plan(coordinates, own, up, system)
        except _PartialError as error:
            partial_errors.append(error)
        except _UnusableError as reason:
            name = coordinates.table.name
            warnings.append(f"{name}: {reason} Until then, each footing is taken alone.")
    if partial_errors:
        raise partial_errors[0]
    if warnings:
        return Plan(description=f"not used. {warnings[0]}", warnings=tuple(warnings))
    return Plan()


def _candidates(own: Coordinates, choice: ChosenCases, system: System) -> Iterator[Coordinates]:
    has_axes = any(axis in own.reader for axis in AXES)  # a level alone is no place
    if (has_axes and own.faults) or any(axis in own for axis in AXES):
        yield own
    workbook = own.table.workbook
    if workbook is None:
        return
    for title in sorted(workbook.titles, key=JOINT_VOCABULARY.rank):
        if title != own.table.sheet and may_hold_places(title):
            sheet = workbook.table(title, JOINT_VOCABULARY)
            if JOINT_VOCABULARY.suits(sheet.columns):
                yield _in_table_of_joints(sheet, choice, system)


def _in_own_columns(table: Table, choice: ChosenCases, system: System) -> Coordinates:
    has_footing = choice.has_footing
    matches = Matches(support=choice.support[has_footing], row=choice.rows.block_row[has_footing])
    return Coordinates(table, choice.rows.block, matches, choice.supports, system)


def _in_table_of_joints(table: Table, choice: ChosenCases, system: System) -> Coordinates:
    rows = list(numbered_rows(table))
    for number, row in rows:
        refuse_overlong(table, number, row)
    block = RowReader(table.name, table.columns, table.decimal).block(rows)
    joints = [choice.rows.joints[name] for name in choice.supports]
    matches = match_joints(choice.supports, joints, block)
    return Coordinates(table, block, matches, choice.supports, system)


def _plan(coordinates: Coordinates, own: Coordinates, up: str, system: System) -> Plan:
    frame = _frame_of(coordinates, up)
    x = coordinates.single(frame.along)
    y = coordinates.single(frame.across) if frame.across else np.zeros_like(x)
    if frame.across == "z":
        y = 0.0 - y  # seen from above, with X to the right, Z points down the page
    _refuse_missing(coordinates, x, y)
    _refuse_one_place(coordinates, x, y)

    warnings = [
        *_doubts_about_unit(coordinates, _usual_spacing(x, y), system),
        *_doubts_about_levels(coordinates, frame),
        *coordinates.faults,
    ]
    # The turn is that of the reactions' own axes, wherever the places come from.
    turned = next((source for source in (coordinates, own) if "turn" in source), None)
    turn = np.nan_to_num(turned.single("turn")) if turned else np.zeros_like(x)
    table = coordinates.table
    named_warnings = [f"{table.name}: {warning}" for warning in warnings]
    if coordinates is not own:
        named_warnings += table.warnings
    return Plan(
        places=Places(x=x, y=y, turn=turn),
        description=_description(coordinates, frame, own.table),
        warnings=tuple(named_warnings),
        sheet=table.sheet,
    )


def _frame_of(coordinates: Coordinates, up: str) -> _Frame:
    """Two coordinates named x and y are on plan, whichever axis of the forces is up."""
    has_x, has_y, has_z = (axis in coordinates for axis in AXES)
    if has_x and has_z and up == "y":
        return _Frame(along="x", across="z", upward="y")
    if has_x and (has_y or has_z):
        return _Frame(along="x", across="y" if has_y else None, upward="z")
    if coordinates.faults:
        raise _UnusableError(coordinates.faults[0])
    raise _UnusableError(
        f"gives no x and y for any of the supports {listed(coordinates.supports, 3)}. Name them "
        f'as the reactions do, under a header such as "{JOINT_VOCABULARY.example}".'
    )


def _refuse_missing(coordinates: Coordinates, x: Array, y: Array) -> None:
    lacks_place = np.isnan(x) | np.isnan(y)
    if lacks_place.any():
        missing = listed(compress(coordinates.supports, lacks_place))
        fault = f" In {coordinates.faults[0]}" if coordinates.faults else ""
        raise _PartialError(
            f"{coordinates.table.name}: gives no place for {missing}.{fault} Give every support "
            f"its place, here or with --positions, {OR_ALONE}."
        )


def _refuse_one_place(coordinates: Coordinates, x: Array, y: Array) -> None:
    if len(x) > 1 and max(np.ptp(x), np.ptp(y)) <= SAME_PLACE:
        raise InputError(
            f"{coordinates.table.name}: every support has the same place on plan. Give each its "
            f"own, {OR_ALONE}."
        )


def _usual_spacing(x: Array, y: Array) -> float | None:
    """The median distance from a support to the nearest other place. None for one support."""
    if len(x) == 1:
        return None
    tried = slice(None, None, 1 + len(x) // _SPACINGS_TRIED)
    distances = np.hypot(x[tried, np.newaxis] - x, y[tried, np.newaxis] - y)
    distances[distances == 0] = np.inf
    return float(np.median(distances.min(axis=1)))


def _doubts_about_unit(
    coordinates: Coordinates, spacing: float | None, system: System
) -> Iterator[str]:
    """Millimetres that were read as metres would part the footings, and let them pass."""
    is_plausible = spacing is None or _CLOSEST <= spacing <= _FARTHEST
    if coordinates.is_unit_assumed:
        unit = coordinates.units[0]
        cure = 'Add the unit to their headers, as in "X [mm]".'
        if not is_plausible:
            raise _UnusableError(
                f"the coordinates name no unit, and in {unit} the supports would stand about "
                f"{spacing:,.6g} m apart. {cure}"
            )
        if any(unit_doubts(coordinates.table, system, AXES)):
            raise _UnusableError(
                f"the coordinates name no unit, and the title speaks of another than {unit}. {cure}"
            )
        if system == "us":
            yield f"the coordinates name no unit, and are read in {unit}. {cure}"
    elif not is_plausible:
        yield f"the supports stand about {spacing:,.6g} m apart. Check the coordinates' unit."


def _doubts_about_levels(coordinates: Coordinates, frame: _Frame) -> Iterator[str]:
    key = next((key for key in (frame.upward, "level") if key in coordinates), None)
    if key is None:
        return
    levels = coordinates.lowest(key)
    lowest = int(np.nanargmin(levels))
    highest = int(np.nanargmax(levels))
    rise = levels[highest] - levels[lowest]
    if rise > _ONE_LEVEL:
        yield (
            f"the support {quote(coordinates.supports[highest])} is {rise:.3g} m above "
            f"{quote(coordinates.supports[lowest])}, but all pads are taken at one depth."
        )


def _description(coordinates: Coordinates, frame: _Frame, reactions: Table) -> str:
    keys = filter(None, (frame.along, frame.across))
    columns = [coordinates.reader.column(key) for key in keys]
    text = " and ".join(quote(column.name or column.header) for column in columns)
    table = coordinates.table
    is_beside_them = table.sheet and reactions.workbook and table.workbook == reactions.workbook
    if table is not reactions:
        text += f" of the sheet {quote(table.sheet)}" if is_beside_them else f" of {table.name}"
    text += f", in {', '.join(coordinates.units)}"
    if coordinates.is_unit_assumed:
        text += ", as no unit is named"
    if frame.across == "z":
        text += "; y on plan is −Z"
    if frame.across is None:
        text += "; all in one line"
    return f"from {text}"
