"""The heaviest loading of a case: the one under which it settles, and that a comparison shows."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from soilcap.cases.case import Case, Load
from soilcap.cases.design_code import is_called_for
from soilcap.codes.spec import Combination, DesignCode
from soilcap.core.arrays import Array, where

Factors = list[Array | float]  # one for each load of a case


def heaviest_factors(case: Case, code: DesignCode, verticals: Sequence[Array]) -> Factors:
    """The factor on each load, in that combination for settlement which presses most.

    `verticals` has each load's vertical force, or 0 where it lifts.
    """
    alternatives = [
        _heaviest_of_each_group(case.load, factors, verticals)
        for factors in settlement_factors(case, code)
    ]
    return _heaviest(alternatives, verticals)


def settlement_factors(case: Case, code: DesignCode) -> Iterator[Factors]:
    """The factors in each combination for settlement, before a choice is made in any group."""
    rows = [row for row in code.settlement if is_called_for(row, case)]
    if case.is_combined:
        for chosen in _combined_loads(case, rows):
            yield [float(index == chosen) for index in range(len(case.load))]
        return
    for row in rows:
        for category in row.one_of or [None]:
            yield [_factor(row, load, category) for load in case.load]


def _combined_loads(case: Case, rows: Sequence[Combination]) -> list[int]:
    """The indices of those that count. If none is meant for settlement, the nearest must serve."""
    indices = range(len(case.load))
    service = [index for index in indices if case.load[index].kind == "service"]
    meant = [
        index
        for index in service
        if any(row.takes("service", case.load[index].category) for row in rows)
    ]
    return meant or service or list(indices)


def _factor(row: Combination, load: Load, in_turn: str | None) -> float:
    """`in_turn` is the category whose turn it is, of those that the row takes one at a time."""
    if load.category in row.one_of and load.category != in_turn:
        return 0.0
    return row.actions.on(load.kind, load.category).unfavourable


def _heaviest_of_each_group(
    loads: Sequence[Load], factors: Factors, verticals: Sequence[Array]
) -> Factors:
    members = defaultdict[str, list[int]](list)
    for index, load in enumerate(loads):
        if load.group is not None:
            members[load.group].append(index)

    for group in members.values():
        each_alone: list[Factors] = []
        for member in group:
            alone = list(factors)
            for other in group:
                if other != member:
                    alone[other] = 0.0
            each_alone.append(alone)
        factors = _heaviest(each_alone, verticals)
    return factors


def _heaviest(alternatives: Sequence[Factors], verticals: Sequence[Array]) -> Factors:
    """Case by case, the alternative with the greatest vertical load. The first wins a tie."""
    heaviest, *others = alternatives
    if not others:
        return heaviest
    greatest = _total(heaviest, verticals)
    for factors in others:
        total = _total(factors, verticals)
        is_heavier = total > greatest
        heaviest = [where(is_heavier, new, old) for new, old in zip(factors, heaviest, strict=True)]
        greatest = np.maximum(greatest, total)
    return heaviest


def _total(factors: Factors, verticals: Sequence[Array]) -> Array | float:
    return sum(factor * vertical for factor, vertical in zip(factors, verticals, strict=True))
