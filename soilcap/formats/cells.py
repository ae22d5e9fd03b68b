"""A column's cells as arrays. Cells alike in kind share a code, so rows can be grouped by them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.core.arrays import Array
from soilcap.core.units import split_value
from soilcap.formats.table import is_blank

Codes = NDArray[np.intp]
_DIGITS = b"0123456789eE+- \n"
_THREE_DECIMALS = re.compile(r"[.,]\d{3}(?!\d)")


class Parsed(NamedTuple):
    codes: Codes  # into `kinds`
    kinds: list[str | None]  # None for an empty cell; else the word, or a number's own unit
    numbers: Array | None = None
    faults: dict[int, str] = {}  # noqa: RUF012


def any_blank(cells: Sequence[Any]) -> bool:
    try:
        return not all(map(str.strip, cells))
    except TypeError:
        return any(map(is_blank, cells))


def words(cells: Sequence[Any]) -> Parsed:
    seen = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
    kinds = [None if is_blank(cell) else str(cell).strip().lower() for cell in seen]
    return Parsed(np.fromiter(map(seen.__getitem__, cells), np.intp, len(cells)), kinds)


def _bare_numbers(cells: Sequence[Any], decimal: str | None) -> Array | None:
    """The quick way, for a column that leaves no doubt. Empty cells become NaN."""
    with suppress(TypeError, ValueError):
        text = "\n".join(cells)
        marks = set(text.encode().translate(None, _DIGITS))
        sure = {None: ".", ".": ".", ",": ",", ";": ","}.get(decimal, "")
        if len(marks) > 1 or not marks <= set(b".,"):
            return None
        if marks - set(sure.encode()) and _THREE_DECIMALS.search(text):
            return None
        if b","[0] in marks:
            cells = [cell.replace(",", ".") for cell in cells]
        with suppress(ValueError):
            return np.fromiter(map(float, cells), float, len(cells))
        return np.array([float(cell) if cell else np.nan for cell in cells])
    return None


def _number(cell: Any, decimal: str | None) -> tuple[float, str]:
    if isinstance(cell, str) and cell.startswith("="):
        raise ValueError(
            "is a formula that was never calculated. Recalculate the file, and save it"
        )
    if isinstance(cell, str):
        return split_value(cell, decimal)
    if isinstance(cell, bool) or not isinstance(cell, int | float) or not abs(cell) < 1e300:
        raise ValueError("is not a number. Give a number, with or without its unit")
    return cell, ""


def numbers(cells: Sequence[Any], decimal: str | None) -> Parsed:
    if (found := _bare_numbers(cells, decimal)) is not None:
        return Parsed((~np.isnan(found)).astype(np.intp), [None, ""], found)
    units: dict[str | None, int] = {None: 0, "": 1}
    codes, found, faults = np.zeros(len(cells), np.intp), np.full(len(cells), np.nan), {}
    for row, cell in enumerate(cells):
        if not is_blank(cell):
            try:
                found[row], unit = _number(cell, decimal)
                codes[row] = units.setdefault(unit, len(units))
            except ValueError as error:
                faults[row] = str(error)
    return Parsed(codes, list(units), found, faults)


def alike(codes: Sequence[Codes], rows: Codes) -> list[Codes]:
    """The rows, in groups that agree in every code."""
    varied = [column[rows] for column in codes if column.min() != column.max()]
    if not varied or not len(rows):
        return [rows] if len(rows) else []
    order = np.lexsort(varied)
    changes = np.diff(np.array(varied)[:, order], axis=1).any(axis=0)
    return np.split(rows[order], np.flatnonzero(changes) + 1)
