"""The units of forces whose own headers name none."""

import re
from collections.abc import Mapping, Sequence

from soilcap.core.errors import InputError, quote
from soilcap.core.units import System, is_in_kips
from soilcap.formats.cells import BARE_NUMBER, read_numbers
from soilcap.formats.headers import Column
from soilcap.formats.rows import Block
from soilcap.formats.spelling import is_unit, is_unit_of, name_and_unit, unit_spelt_by
from soilcap.formats.stated_units import only_stated_unit, unit_doubts
from soilcap.formats.table import Table
from soilcap.inputs.reaction_names import is_usual_case

_BY_WEIGHT = re.compile(r"t|kg|mton", re.IGNORECASE)  # the start of a unit


def system_of(units: Sequence[str]) -> System:
    """The system to which some units of forces and moments belong."""
    if any(is_in_kips(f"1 {unit}") or "lb" in unit.lower() for unit in units):
        return "us"
    return "technical" if any(map(_BY_WEIGHT.match, units)) else "si"


def with_units_above(
    columns: Sequence[Column], headings: Sequence[str], dimensions: Mapping[str, str]
) -> list[Column]:
    """The forces with the units of their headings, such as "Moments [kNcm]", if all then have one.

    A heading that starts above some other column is a title, and is not surely about them.
    """
    with_units = list(columns)
    for index, (column, heading) in enumerate(zip(columns, headings, strict=True)):
        if column.key and column.key in dimensions and not column.unit:
            starts_above_a_force = columns[headings.index(heading)].key in dimensions
            unit = _unit_in(heading, dimensions[column.key])
            if not (unit and starts_above_a_force):
                return list(columns)
            with_units[index] = column._replace(unit=unit)
    return with_units


def _unit_in(heading: str, dimension: str) -> str:
    name, written = name_and_unit(heading)
    if not written or is_usual_case(written):
        return ""
    unit = unit_spelt_by(written)
    # An unknown unit is kept, so that it is refused when the cells are read.
    is_unknown = not is_unit(unit) and dimension in name.lower() and "[" in heading
    return unit if is_unit_of(unit, dimension) or is_unknown else ""


def settle_bare_forces(
    table: Table, block: Block, indices: Sequence[int], system: System | None
) -> None:
    """Bare numbers in these columns are read in kN and m, unless something speaks against that."""
    bare = [index for index in indices if _needs_a_unit(table, block, index)]
    if not bare:
        return
    if not system and any(table.columns[index].unit for index in indices):
        raise InputError(
            f"{table.name}: {quote(table.columns[bare[0]].header)} names no unit, though others "
            "do. Add it, or give --units."
        )

    keys = [table.columns[index].key or "" for index in bare]
    doubt = next(unit_doubts(table, system or "si", keys), None)
    if doubt:
        stated = [only_stated_unit(table, table.vocabulary.dimensions[key]) for key in keys]
        _take_stated_units(table, dict(zip(bare, stated, strict=True)), system, doubt)
    elif not system:
        table.warnings.append(
            f"{table.name}: names no units, so reading kN and kNm. If not, give --units."
        )


def _needs_a_unit(table: Table, block: Block, index: int) -> bool:
    """A 0 is the same in every unit, and a cell such as "600 kN" has its own."""
    if table.columns[index].unit:
        return False
    numbers = read_numbers(block.columns[index], table.decimal)
    return bool(numbers.written[numbers.codes == BARE_NUMBER].any())


def _take_stated_units(
    table: Table, unit_of: Mapping[int, str], system: System | None, doubt: str
) -> None:
    """A title's units are taken only if it has one for every column, and --units bears them out."""
    units = list(dict.fromkeys(unit_of.values()))
    if not all(units) or system_of(units) == "si":
        raise InputError(f"{table.name}: {doubt}")
    named = " and ".join(map(quote, units))
    if system != system_of(units):
        raise InputError(
            f"{table.name}: {doubt} To read all in {named}, give --units {system_of(units)}."
        )
    for index, unit in unit_of.items():
        table.columns[index] = table.columns[index]._replace(unit=unit)
    table.warnings.append(f"{table.name}: speaks of {named}, so bare forces are read in that.")
