"""The service loadings of a whole building. In each, all supports are under one combination."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from soilcap.analysis.checks.design import Design
from soilcap.analysis.checks.parts import FOOTING
from soilcap.analysis.checks.writing import Factored, write
from soilcap.analysis.schedule.loads import RowSet
from soilcap.cases.heaviest import settlement_factors
from soilcap.core.arrays import Array, array
from soilcap.core.errors import InputError

# How many arrangements of the variable actions are tried in one of the code's combinations: this
# over the number of supports, within these limits.
_EFFORT = 12_000
_FEWEST_ARRANGEMENTS = 24
_MOST_ARRANGEMENTS = 256
_MOST_ROWS = 400_000  # supports times loadings


class Loading(NamedTuple):
    """One combination, on all the supports."""

    name: str
    vertical: Array  # kN on each support
    is_bound: bool = False  # in it, each support has its own heaviest of some alternatives


def service_loadings(sets: Sequence[RowSet], count: int) -> list[Loading]:
    """Those under which `count` supports settle, each once. Design rows give none."""
    distinct: dict[bytes, Loading] = {}
    for row_set in sets:
        if "settlement" not in row_set.checks or row_set.template.is_factored:
            continue
        is_combined = row_set.names is not None
        for loading in _of_rows(row_set, count) if is_combined else _of_actions(row_set):
            distinct.setdefault(loading.vertical.tobytes(), loading)
            if len(distinct) * count > _MOST_ROWS:
                raise InputError(
                    f"{count:,} supports have over {len(distinct) - 1:,} service combinations, "
                    "which is too many to take together. Choose fewer, or give --alone."
                )
    return list(distinct.values())


def _of_rows(row_set: RowSet, count: int) -> Iterator[Loading]:
    """A load case's first row at each support acts together, then its second, and so on.

    A support that lacks such a row stands under its heaviest.
    """
    assert row_set.names is not None
    vertical = row_set.values["load", 0, "vertical"]
    heaviest = np.zeros(count)
    np.maximum.at(heaviest, row_set.support, vertical)

    seen = Counter[tuple[str, int]]()
    rows_of_step = defaultdict[tuple[str, int], list[int]](list)
    for row, (name, support) in enumerate(zip(row_set.names, row_set.support, strict=True)):
        rows_of_step[name, seen[name, support]].append(row)
        seen[name, support] += 1

    for (name, _), rows in rows_of_step.items():
        on_each = heaviest.copy()
        on_each[row_set.support[rows]] = vertical[rows]
        yield Loading(name, on_each)


class _Option(NamedTuple):
    """One way for an action, or a group of them, to act."""

    factors: dict[int, float]  # by the action's number; empty where it is absent
    vertical: Array
    is_bound: bool = False


def _of_actions(row_set: RowSet) -> Iterator[Loading]:
    """The permanent actions alone; then each of the code's combinations, in each arrangement."""
    design = Design(row_set.cases(slice(None), 1.0))
    cases = design.cases
    most = int(np.clip(_EFFORT // cases.count, _FEWEST_ARRANGEMENTS, _MOST_ARRANGEMENTS))
    for factors in settlement_factors(cases.case, cases.code):
        permanent = []
        of_group = defaultdict[str | int, list[_Option]](list)
        for number, (action, factor) in enumerate(zip(cases.actions, factors, strict=True), 1):
            option = _Option({number: float(factor)}, factor * action.forces.vertical)
            if action.load.kind == "permanent":
                permanent.append(option)
            elif option.vertical.any():
                of_group[action.load.group or number].append(option)

        yield _combined(permanent, design)
        absent = _Option({}, np.zeros(cases.count))
        choices = [[*options, absent] for options in of_group.values()]
        for arrangement in product(*_few_enough(choices, most)):
            yield _combined([*permanent, *arrangement], design)


def _few_enough(choices: list[list[_Option]], most: int) -> list[list[_Option]]:
    """Where the arrangements are too many, give up the choices that matter least.

    Each support then takes its own heaviest option, so no arrangement settles more.
    """
    choices = sorted(choices, key=_what_is_at_stake)
    for index, options in enumerate(choices):
        if math.prod(map(len, choices)) <= most:
            break
        choices[index] = [_Option(options[0].factors, _heaviest(options), is_bound=True)]
    return choices


def _heaviest(options: Sequence[_Option]) -> Array:
    return array(np.max([option.vertical for option in options], axis=0))


def _what_is_at_stake(options: Sequence[_Option]) -> tuple[float, float]:
    """The load that a bound adds to the heaviest real option; and then the bound's whole load."""
    bound = float(_heaviest(options).sum())
    return bound - max(float(option.vertical.sum()) for option in options), bound


def _combined(options: Sequence[_Option], design: Design) -> Loading:
    factors = {FOOTING: 1.0}
    bounding: set[int] = set()
    for option in options:
        factors |= option.factors
        if option.is_bound:
            bounding |= option.factors.keys()

    factored = []
    for part in design.parts:
        if part.number in bounding and part.load.group:
            part = part._replace(name=f"heaviest {part.load.group}")
        factored.append(Factored(part, array(factors.get(part.number, 0.0)), "vertical"))
    vertical = array(np.sum([option.vertical for option in options], axis=0))
    return Loading(write(factored, design.code), vertical, is_bound=bool(bounding))
