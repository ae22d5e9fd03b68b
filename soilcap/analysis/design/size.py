"""The least width that passes. Every step is tried, since wider is not always better."""

import numpy as np

from soilcap.analysis.design.check import check_case, check_keys
from soilcap.analysis.design.verify import Verifier, passes
from soilcap.analysis.many import with_arrays
from soilcap.compute.arrays import Array
from soilcap.compute.design import UNBOUNDED
from soilcap.errors import Fault, require
from soilcap.model.case import Case
from soilcap.model.check_results import CheckReport
from soilcap.model.design import Size
from soilcap.model.fields import values_in

MOST_WIDTHS = 50_000
_AT_A_TIME = 200_000  # widths × arrangements
STEPS = {"si": 0.05, "technical": 0.05, "us": 0.0762}


def _resized(case: Case, width: Array | float, ratio: float | None) -> Case:
    length = None if ratio is None else width * ratio
    return with_arrays(case, {("footing", "width"): width, ("footing", "length"): length})


def size_case(case: Case, ratio: float | None) -> CheckReport:
    """`ratio` is a rectangle's length over its width."""
    check_keys(case)
    for index, load in enumerate(case.load):
        require(
            load.pressure is None,
            ("load", index, "pressure"),
            "does not fix a load to size for. Give vertical",
        )
    given = case.size or Size.model_construct()
    step = given.step or STEPS[case.origin.system]
    require(
        1 <= given.max_width / step <= MOST_WIDTHS,
        ("size", "step"),
        f"must give from 1 to {MOST_WIDTHS:,} widths up to max_width. Change one of them",
    )
    widths = np.array(values_in((step, given.max_width, step)))
    each = _AT_A_TIME // Verifier(_resized(case, step, ratio)).arrangements.shape[1]
    used = np.empty_like(widths)
    for start in range(0, len(widths), each):
        verifier = Verifier(_resized(case, widths[start : start + each], ratio))
        found, refusals = verifier.worst()
        used[start : start + each] = verifier.decisive(found)
        for mask, _ in refusals:
            used[start : start + each] = np.where(mask, np.inf, used[start : start + each])
    if np.isinf(used).all():
        raise Fault((), refusals[0][1])
    fine = passes(used)
    best = int(np.argmax(fine) if fine.any() else np.argmin(used))
    width = float(widths[best])
    sized = _resized(case, width, ratio).model_copy(
        update={"size": given.model_copy(update={"step": step, "ratio": ratio})}
    )
    report = check_case(sized, "size")
    again = widths[best:][~fine[best:]] if fine.any() else widths[:0]
    sizing = {
        "width": width if fine.any() else None,
        "length": sized.footing.length if fine.any() else None,
        "fails_again_at": float(again[0]) if len(again) else None,
    }
    if best and fine.any() and used[best - 1] < UNBOUNDED:
        report.notes.insert(0, f"one step narrower fails, at a utilisation of {used[best - 1]:.3f}")
    return report._replace(sizing=sizing)
