"""An envelope's Max and Min rows as loads that are safe to design for.

Each force has its own extreme, from whichever combination gave it. So the rows are not two loads.
They are the opposite corners of a box, anywhere in which the true loads may lie.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.cases.reactions import Role
from soilcap.core.arrays import Array, Indices
from soilcap.core.errors import InputError, quote
from soilcap.inputs.reaction_choice import ChosenCases
from soilcap.inputs.reaction_extremes import MAX, MIN
from soilcap.inputs.reaction_roles import listed
from soilcap.mechanics.footing import Forces

Loads = dict[str, Array]  # by the fields of `Forces`, and "torsion"

_MOST_CORNERS_TOGETHER = 5000  # of variable envelopes; more would take many minutes to check


class LoadRows(NamedTuple):
    """Loads on footings. Each array has an entry for each row."""

    origin: Indices  # the row of the table that it comes from; for an envelope, the first
    case: NDArray[np.object_]
    loads: Loads


class _Box(NamedTuple):
    """The least and the greatest of each load. Each array has an entry for each support."""

    origin: Indices
    least: Loads
    greatest: Loads

    def largest(self, key: str) -> Array:
        return np.maximum(abs(self.least[key]), abs(self.greatest[key]))

    def spans(self, key: str) -> bool:
        return bool((self.least[key] != self.greatest[key]).any())


class Enveloped:
    """The chosen rows of a table, in which those of each envelope are replaced."""

    def __init__(self, choice: ChosenCases, loads: Loads) -> None:
        self.choice = choice
        self.roles = dict(choice.roles)  # in which an envelope has one name
        self.names: list[str] = []  # of the envelopes
        self.warnings: list[str] = []
        self._corners_of_group = Counter[str]()

        parts = []
        is_plain = choice.is_used.copy()
        for name, members in _envelopes_in(choice).items():
            rows = np.sort(np.concatenate([choice.rows_of[member] for member in members]))
            is_plain[rows] = False
            parts += self._replace(name, members, rows, loads)

        self._refuse_too_many_corners()

        plain = np.flatnonzero(is_plain)
        plain_loads = {key: load[plain] for key, load in loads.items()}
        parts.append(LoadRows(origin=plain, case=choice.case[plain], loads=plain_loads))
        self.rows = _in_the_tables_order(parts)

    def _replace(
        self, name: str, members: Sequence[str], rows: Indices, loads: Loads
    ) -> list[LoadRows]:
        """The rows that stand for one envelope, whose cases in the table are `members`."""
        role = self.roles[members[0]]
        box = _box_around(loads, rows, self.choice.support[rows])
        lacks = list(self._lacking_sides(name, rows))
        has_extent = any(map(box.spans, Forces._fields))
        self.warnings += lacks

        if role.kind in ("service", "design") and (has_extent or lacks):
            corners = _worst_corners(box)
        elif not has_extent:
            corners = [box.greatest]  # as a nonlinear case gives its one state
        elif role.kind == "variable":
            corners = _every_corner(box)
            group = role.group or name
            role = role._replace(group=group)
            if role.category != "seismic":  # which acts with few others
                self._corners_of_group[group] += len(corners)
        else:
            raise InputError(
                f"{self.choice.source}: {quote(name)} is an envelope of Max and Min rows, and a "
                "permanent action has one value. Choose the single load case, or give "
                "combinations with --service or --design."
            )

        self._rename(members, name, role)
        if len(corners) > 1:
            self.names.append(name)
        case = np.full(len(box.origin), name, object)
        return [LoadRows(origin=box.origin, case=case, loads=corner) for corner in corners]

    def _refuse_too_many_corners(self) -> None:
        if math.prod(self._corners_of_group.values()) > _MOST_CORNERS_TOGETHER:
            raise InputError(
                f"{self.choice.source}: the Max and Min rows of {listed(self._corners_of_group)} "
                "can act together in too many ways. Give those that exclude each other one group, "
                'as --action "Wind*=wind" does, or export their steps or the combinations.'
            )

    def _rename(self, members: Sequence[str], name: str, role: Role) -> None:
        for member in members:
            if member != name:
                del self.roles[member]
        self.roles[name] = role

    def _lacking_sides(self, name: str, rows: Indices) -> Iterator[str]:
        supports = self.choice.support[rows]
        sides = self.choice.rows.side[rows]
        for side, word, other_word in ((MIN, "Min", "Max"), (MAX, "Max", "Min")):
            lacking = np.setdiff1d(supports[sides == -side], supports[sides == side])
            if len(lacking):
                names = listed(self.choice.supports[index] for index in lacking)
                yield (
                    f"{quote(name)} is taken with a {other_word} row but no {word} row at {names}, "
                    "so half of the envelope is not checked. Export and choose both."
                )


def _envelopes_in(choice: ChosenCases) -> dict[str, list[str]]:
    """The chosen cases that make up each envelope, by the name that it is to have."""
    members_of: dict[tuple[str, Role], list[str]] = {}
    for name, role in choice.roles.items():
        envelope = choice.rows.cases[name].envelope
        if envelope:
            members_of.setdefault((envelope, role), []).append(name)

    envelopes = {}
    for (envelope, _), members in members_of.items():
        keeps_its_names = len(members) == 1 or envelope in choice.roles or envelope in envelopes
        envelopes[" / ".join(members) if keeps_its_names else envelope] = members
    return envelopes


def _box_around(loads: Loads, rows: Indices, supports: Indices) -> _Box:
    order = np.argsort(supports, kind="stable")
    by_support = rows[order]
    _, starts = np.unique(supports[order], return_index=True)
    return _Box(
        origin=by_support[starts],
        least={key: np.minimum.reduceat(load[by_support], starts) for key, load in loads.items()},
        greatest={
            key: np.maximum.reduceat(load[by_support], starts) for key, load in loads.items()
        },
    )


def _worst_corners(box: _Box) -> list[Loads]:
    """The greatest vertical force and then the least, each with the largest of all else.

    Those are all positive, so that a horizontal force adds to its moment over a lever arm.
    """
    largest = {key: box.largest(key) for key in box.least}
    return [
        largest | {"vertical": box.greatest["vertical"]},
        largest | {"vertical": box.least["vertical"]},
    ]


def _every_corner(box: _Box) -> list[Loads]:
    """Which corner of a single action is worst depends on how the other actions lean."""
    ends = [
        (box.greatest[key], box.least[key]) if box.spans(key) else (box.least[key],)
        for key in Forces._fields
    ]
    torsion = {"torsion": box.largest("torsion")}
    return [dict(zip(Forces._fields, corner, strict=True)) | torsion for corner in product(*ends)]


def _in_the_tables_order(parts: Sequence[LoadRows]) -> LoadRows:
    origin = np.concatenate([part.origin for part in parts])
    order = np.argsort(origin, kind="stable")
    case = np.concatenate([part.case for part in parts])
    loads = {key: np.concatenate([part.loads[key] for part in parts]) for key in parts[0].loads}
    return LoadRows(
        origin=origin[order],
        case=case[order],
        loads={key: load[order] for key, load in loads.items()},
    )
