"""Warns where a check rests on a layer whose values were borrowed, or read from a description."""

from collections.abc import Iterable

from soilcap.cases.case import Case
from soilcap.core.arrays import Mask
from soilcap.core.working import Working
from soilcap.results.unchecked import INFERRED

_WORDING = '{check} rests on the {how} values of "{layer}", which has no test of its own'


def warn_of_inferred(
    case: Case, check: str, relied_on: Iterable[tuple[str, Mask]], working: Working
) -> None:
    """`relied_on` has the name of each layer that decides the check, and in which of the cases."""
    how_inferred = {
        case.layer_name(index): layer.inferred
        for index, layer in enumerate(case.layers)
        if layer.inferred
    }
    if not how_inferred:
        return
    for name, rows in relied_on:
        if name in how_inferred:
            fields = {"check": check, "how": how_inferred[name], "layer": name}
            working.warn(INFERRED, rows, _WORDING, fields)
