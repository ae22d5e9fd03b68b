"""The cells of a site investigation's AGS rows as numbers. What cannot be read is None."""

import re

from soilcap.cases.site import MAX_DEPTH, Hole
from soilcap.core.units import scale_of, split_value
from soilcap.formats.ags import Record

_ABSURD = 1e9  # no record is this large, in any unit
_BELOW_GROUND = re.compile(r"\s*b\.?g\.?[ls]\.?\s*$", re.IGNORECASE)  # as in "mbgl"


def number_in(record: Record, heading: str) -> float | None:
    """The cell as a bare number, with either decimal mark. A bound, as in ">50", is its number."""
    try:
        number = float(_plain(record.text(heading)))
    except ValueError:
        return None
    return number if abs(number) < _ABSURD else None


def _plain(cell: str) -> str:
    return cell.replace(",", ".").lstrip(" <>")


def quantity_in(record: Record, heading: str, dimension: str, usual_unit: str) -> float | None:
    """The cell in SI, by its own unit or else its column's. With neither, `usual_unit` holds."""
    number = number_in(record, heading)
    unit = record.units.get(heading, "")
    try:
        if number is None:
            number, unit = split_value(_plain(record.text(heading)), decimal=".")
            if not unit[:1].isalpha() or abs(number) >= _ABSURD:
                return None
        return number * scale_of(_BELOW_GROUND.sub("", unit).strip("- ") or usual_unit, dimension)
    except ValueError:
        return None


def depth_in(record: Record, *headings: str) -> float | None:
    """The depth in m, under the first of these headings that holds a possible one."""
    for heading in headings:
        depth = quantity_in(record, heading, "length", "m")
        if depth is not None and 0 <= depth <= MAX_DEPTH:
            return depth
    return None


def hole_in(record: Record) -> str:
    """The name of the hole that a row belongs to; empty if it names none."""
    return (record.text("LOCA_ID") or record.text("HOLE_ID")).strip()


def leave_out(hole: Hole, record: Record, what: str) -> None:
    """Warn that something in a row is not used."""
    hole.warnings.append(f"line {record.line}: {what} cannot be read, and is left out")
