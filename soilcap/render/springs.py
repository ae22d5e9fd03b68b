"""A footing's springs, as a list to read and as columns of CSV."""

from dataclasses import asdict

from soilcap.core.units import per_strip
from soilcap.render.blocks import NO_VALUE, Block, Heading, Items, Paragraph
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, significant
from soilcap.results.springs import Springs

ADVICE = "The ground is not known closely, so run the frame with half and twice these springs too."

_LABELS = {
    "vertical": "Vertical",
    "rotation_b": "Against Mb",
    "rotation_l": "Against Ml",
    "subgrade_modulus": "Subgrade modulus",
}


def _dimension(key: str, shape: str) -> str:
    if key == "subgrade_modulus":
        return "subgrade modulus"
    return per_strip(shape, "spring" if key == "vertical" else "rotational spring")


def rough_spring(stiffness: float | None, dimension: str, units: Units) -> str:
    """Write a stiffness to three digits, without its unit."""
    if stiffness is None:
        return NO_VALUE
    return significant(float(f"{stiffness / units.scale(dimension):.3g}"), 3)


def spring_blocks(springs: Springs | None, shape: str, units: Units) -> list[Block]:
    """List the springs that the footing has, with the advice on their use."""
    stiffnesses = asdict(springs) if springs else {}
    items = []
    for key, label in _LABELS.items():
        if stiffnesses.get(key) is not None:
            dimension = _dimension(key, shape)
            number = rough_spring(stiffnesses[key], dimension, units)
            items.append((label, f"{number} {units.name(dimension)}"))
    if not items:
        return []
    return [Heading("Springs for a frame program"), Items(items), Paragraph(ADVICE)]


def spring_cells(springs: Springs | None, shape: str, units: Units) -> Row:
    """Give a column for each spring. It is empty where there is none."""
    stiffnesses = asdict(springs) if springs else {}
    row: Row = {}
    for key in _LABELS:
        title = key if key == "subgrade_modulus" else f"spring_{key}"
        row |= units.titled(title, stiffnesses.get(key), _dimension(key, shape))
    return row
