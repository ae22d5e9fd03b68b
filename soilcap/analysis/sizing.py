"""The least width that passes. Every step is tried, since wider is not always better."""

from dataclasses import replace

import numpy as np

from soilcap.analysis.check_report import check_case
from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.verdict import Verdict
from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.cases.design_keys import Size
from soilcap.cases.fields import values_in
from soilcap.core.arrays import Array
from soilcap.core.errors import require
from soilcap.core.utilisation import UNBOUNDED, passes
from soilcap.core.working import Working
from soilcap.results.verdict import CheckReport

LEAST_REAL = 0.3  # m
MOST_WIDTHS = 50_000
STEPS = {"si": 0.05, "technical": 0.05, "us": 0.0762}


def trial_widths(case: Case) -> tuple[float, Array]:
    """The step, and its multiples."""
    given = case.size or Size.model_construct()
    step = given.step or STEPS[case.origin.system]
    text = f"must give from 1 to {MOST_WIDTHS:,} widths up to max_width. Change one of them"
    require(1 <= given.max_width / step <= MOST_WIDTHS, ("size", "step"), text)
    return step, np.array(values_in((step, given.max_width, step)))


def size_case(case: Case) -> CheckReport:
    """A rectangle keeps the `ratio` of its `size` table."""
    for index, load in enumerate(case.load):
        text = "does not fix a load to size for. Give vertical"
        require(load.pressure is None, ("load", index, "pressure"), text)
    given, (step, widths) = case.size or Size.model_construct(), trial_widths(case)
    cases, used, ratio = CaseSet(case), np.empty_like(widths), given.ratio
    each = Design(cases).at_a_time
    judged = np.empty(widths.shape, bool)
    for start in range(0, len(widths), each):
        part = slice(start, start + each)
        verdict = Verdict(cases.resized(widths[part], ratio))
        used[part] = verdict.used_when_sizing
        judged[part] = np.isfinite(verdict.used_or_refused)
    fine = passes(used)
    best = int(np.argmax(fine) if fine.any() else np.argmin(np.where(judged, used, np.inf)))
    sized = cases.resized(float(widths[best]), ratio).case
    report = check_case(
        sized.model_copy(update={"size": given.model_copy(update={"step": step})}), "size"
    )
    if not fine.any():
        return report
    again, w = widths[best:][(judged & ~fine)[best:]].tolist(), Working()
    text = f"one step narrower fails, at a utilisation of {used[best - 1]:.3f}"
    w.note("narrower", best and used[best - 1] < UNBOUNDED, text)
    report = replace(
        report, notes=(*w.notes, *report.notes), fails_again_at=min(again, default=None)
    )
    if sized.footing.width < LEAST_REAL * (1 - 1e-9):
        text = (
            "the width found is too small to build. Check the load's units; bare US forces are lbf."
        )
        report = replace(
            report, warnings=(*report.warnings, f"{report.source or 'the case'}: {text}")
        )
    return replace(report, width=sized.footing.width, length=sized.footing.length)
