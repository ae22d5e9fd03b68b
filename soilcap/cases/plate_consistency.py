"""Rules that span several keys of a plate test file."""

import numpy as np

from soilcap.cases.plate import Plate, PlateCase, PlateFooting
from soilcap.cases.plate_readings import outline_of, stages_of
from soilcap.core.errors import Fault, Place, require
from soilcap.mechanics.plate.curves import virgin


def _check_size(plate: Plate, at: Place) -> None:
    missing = "is missing. Give the plate's width or area, in the file or as --plate-width"
    require(plate.width or plate.area, (*at, "width"), missing)
    if plate.shape == "rectangle":
        sides = sum(x is not None for x in (plate.width, plate.length, plate.area))
        require(sides > 1, (*at, "length"), "is missing. A rectangle needs width and length")
    else:
        cure = "Remove it, or make the shape a rectangle"
        require(plate.length is None, (*at, "length"), f"does not apply to a {plate.shape}. {cure}")
    agree = plate.area is None or abs(outline_of(plate).area / plate.area - 1) < 0.01
    require(agree, (*at, "area"), f"is not that of a {plate.shape} of this width. Keep one")


def check_plate(plate: Plate, at: Place) -> None:
    _check_size(plate, at)
    text = "is given as well as pressure. Keep one"
    require(not (plate.pressure and plate.load), (*at, "load"), text)
    count = len(plate.pressure or plate.load)
    require(count, (*at, "pressure"), "is missing. Give pressure or load, or a file of readings")
    for key in ("settlement", "time", "stage"):
        have, of = len(getattr(plate, key)), "pressure" if plate.pressure else "load"
        text = f"has {have} values, and {of} has {count}. Give lists of the same length"
        require(have == count or (key != "settlement" and not have), (*at, key), text)
    stages = stages_of(plate).curve
    require(stages.pressure.max() > 1e-6, at, "is never loaded. Give a reading above 0")
    settlement = stages.settlement[virgin(stages)]
    text = "never rises above 0 under load. Give downward movement as positive, from zeroed gauges"
    require(settlement.max() > 1e-6, (*at, "settlement"), text)
    reached = np.maximum.accumulate(settlement)
    back = np.flatnonzero(reached - settlement > np.maximum(0.1 * reached, 0.05))
    if len(back):
        raise Fault(
            (*at, "settlement"),
            f"runs backwards under a rising load, from {reached[back[0]]:.4g} to "
            f"{settlement[back[0]]:.4g} mm at load stage {back[0] + 1}. Check that reading, and "
            "give total settlements, not increments",
        )


def checked_footing(footing: PlateFooting, at: Place) -> PlateFooting:
    """With its name, and the shape that its keys imply."""
    implied = "ring" if footing.outer_diameter else "rectangle" if footing.length else None
    shape = footing.shape or implied
    solved = footing.load and footing.allowed_settlement
    text = "is missing. Give it, or load and allowed_settlement to solve for it"
    require(footing.width or solved or footing.wavelength, (*at, "width"), text)
    cure = "Give strip, circle, square, rectangle or ring"
    require(shape or not (footing.width or footing.load), (*at, "shape"), f"is missing. {cure}")
    text = "is given as well as pressure. Keep one"
    require(not (footing.load and footing.pressure), (*at, "load"), text)
    text = "needs a width. Give one, or the pressure"
    require(footing.width or solved or not footing.load, (*at, "load"), text)
    for key, owner in (("length", "rectangle"), ("outer_diameter", "ring")):
        given = getattr(footing, key) is not None
        require(not given or shape == owner, (*at, key), f"is only for a {owner}. Remove it")
        needed = shape == owner and (owner == "rectangle" or footing.load)
        require(given or not needed, (*at, key), f"is missing. This {owner} needs it")
    if footing.width and footing.outer_diameter:
        text = "is over half the outer_diameter. Give the width of the ring's band"
        require(footing.width <= footing.outer_diameter / 2, (*at, "width"), text)
    return footing.model_copy(
        update={"shape": shape, "name": footing.name or f"footing {int(at[1]) + 1}"}
    )


def check_tests(case: PlateCase) -> None:
    cure = "Add [[plate]] tables; `soilcap example plate-test` shows how"
    require(case.plate or case.reaction, (), f"has no readings. {cure}")
    require(not (case.plate and case.reaction), (), "has both [[plate]] and [[reaction]]. Keep one")
    whole = float(case.analysis.linear_steps).is_integer()
    require(whole, ("analysis", "linear_steps"), "is not a whole number. Count the stages")
    seen: set[float] = set()
    for index, row in enumerate(case.reaction):
        place = ("reaction", index, "settlement")
        require(round(row.settlement, 6) not in seen, place, "is given twice. Keep one row for it")
        seen.add(round(row.settlement, 6))
