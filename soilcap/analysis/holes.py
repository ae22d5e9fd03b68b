"""The verdict on one footing over several holes: the worst of them governs."""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from soilcap.analysis.sizing import check_at, passing_widths
from soilcap.core.errors import Fault, sentence
from soilcap.results.holes import JudgedHole, SiteVerdict, UnusedHole


def site_verdict(judged: Sequence[JudgedHole], unused: Sequence[UnusedHole]) -> SiteVerdict:
    """Rank the holes, of which at least one is judged. For `size`, find the width for them all."""
    deep_enough = [hole for hole in judged if not hole.report.case.ends_above_base] or judged
    names = {hole.name for hole in deep_enough}
    site = SiteVerdict(
        judged=sorted(deep_enough, key=_severity, reverse=True),
        unused=list(unused),
        shallow=tuple(hole.name for hole in judged if hole.name not in names),
    )
    widest = site.judged[0].report.width
    if widest is None:
        return site

    # A wider footing reaches deeper, so a hole may fail at a width greater than its own least.
    at_widest = _at_width(site, widest)
    if all(hole.shared.passed for hole in at_widest.judged if hole.shared):
        return at_widest
    common = reduce(np.intersect1d, [passing_widths(hole.report.case) for hole in site.judged])
    return _at_width(site, float(common[0])) if len(common) else site


def _severity(hole: JudgedHole) -> tuple[float, float]:
    """By the width that it needs, where no width is worst, and then by its utilisation."""
    width = math.inf if hole.report.width is None else hole.report.width
    return width, hole.report.utilisation


def _at_width(site: SiteVerdict, width: float) -> SiteVerdict:
    """Check the footing of that width in every hole."""
    judged = []
    unsure = []
    for hole in site.judged:
        try:
            judged.append(hole._replace(shared=check_at(hole.report.case, width)))
        except Fault as fault:
            judged.append(hole)
            unsure.append(UnusedHole(hole.name, sentence(fault.text)))
    return site._replace(judged=judged, width=width, unsure=tuple(unsure))
