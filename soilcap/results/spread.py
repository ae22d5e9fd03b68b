"""How far apart the authors are."""

from collections.abc import Sequence
from typing import Any

from soilcap.cases.case import DRAINAGES
from soilcap.results.authors import AUTHORS
from soilcap.results.comparison import KINDS, Result


def counted(results: Sequence[Result], kind: str, drainage: str | None = None) -> list[Result]:
    """The results of one kind that a summary counts, lowest first."""
    found = [x for x in results if x.kind == kind and AUTHORS[x.method].trusted]
    return sorted((x for x in found if drainage in (None, x.drainage)), key=lambda x: x.pressure)


def spread(ranked: Sequence[Result]) -> dict[str, Any]:
    low, high = ranked[0], ranked[-1]
    middle = ranked[(len(ranked) - 1) // 2 : len(ranked) // 2 + 1]
    return {
        "lowest": low.pressure,
        "lowest_method": low.method,
        "highest": high.pressure,
        "highest_method": high.method,
        "median": sum(x.pressure for x in middle) / len(middle),
        "median_methods": [x.method for x in middle],
        "ratio": high.pressure / low.pressure if low.pressure > 1e-100 else None,
    }


def summarise(results: Sequence[Result]) -> dict[str, dict[str, Any]]:
    """For each kind: the spread of all its results, and of the drained and undrained ones."""
    summary = {}
    for kind in KINDS:
        if ranked := counted(results, kind):
            runs = {drainage: counted(results, kind, drainage) for drainage in DRAINAGES}
            summary[kind] = spread(ranked) | {k: spread(v) if v else None for k, v in runs.items()}
    return summary
