"""A file of load tests to its report."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soilcap.analysis.plate.bases import Basis, Housel, Scaled
from soilcap.analysis.plate.footings import evaluate_footing
from soilcap.analysis.plate.plates import Tested, evaluate_plate
from soilcap.analysis.plate.series import Series, given_series, measured_series, worked_row
from soilcap.cases.plate import PlateCase, PlateFooting, Unusable
from soilcap.cases.plate_readings import elapsed
from soilcap.core.notes import Note
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.plate import curves, single
from soilcap.mechanics.plate.curves import Curve
from soilcap.results.plate import Drawing, FootingResult, LimitResult, PlateReport, ReactionResult

SAFETY = 3.0  # on a measured failure pressure
_MOST_WORKED = 30  # plates in one written sum


def _reactions(series: Series) -> list[ReactionResult]:
    found = []
    for i, (settlement, m, n) in enumerate(np.array(series.table).T.tolist()):
        k1, k2 = (settlement / n, m / n) if n > 1e-9 else (None, None)
        misfit = None if series.misfit is None else float(series.misfit[i])
        found.append(ReactionResult(settlement, m, n, k1, k2, misfit))
    return found


def _worst(footing: PlateFooting, bases: Sequence[Basis]) -> tuple[FootingResult, list[Derivation]]:
    """Of several single plates, the one that serves this footing worst."""

    def badness(found: tuple[FootingResult, list[Derivation]]) -> tuple[float, ...]:
        x = found[0]
        unknown = float("inf")
        limits = -(x.allowed_pressure or 0), -(x.limit_pressure or unknown)
        return x.width or unknown, x.settlement or unknown, *limits

    each = [evaluate_footing(footing, x) for x in list[Basis | None](bases) or [None]]
    result, working = max(each, key=badness)
    if len(each) > 1:
        notes = [*result.notes, Note("worst", f"from {result.basis}, the least favourable plate")]
        failed = [x for x, _ in each if x.limit_pressure is not None]
        weakest = min(failed, key=lambda x: x.limit_pressure or 0, default=result)
        if weakest.limit_pressure != result.limit_pressure:
            notes = [note for note in notes if note.code != "no-limit"]
            notes.append(Note("other-limit", f"the limit is from {weakest.basis}"))
        result = replace(result, limit_pressure=weakest.limit_pressure, notes=tuple(notes))
    return result, working


def _drawing(test: Tested, series: Series | None) -> Drawing:
    parabolas, fitted = [], None
    secants = any(x.code == "secant" for x in test.result.notes)
    first, _, again = curves.branches(Curve(*np.array(test.result.stages).T))
    for branch in (single.past_seating(first), again) if test.result.ev2 and not secants else ():
        p = np.linspace(branch.pressure.min(), branch.pressure.max())
        parabolas.append(Curve(p, np.polyval(single.parabola(branch, 1), p)))
    if series:
        fitted = Curve(series.table.pressure(test.outline.perimeter_ratio), series.table.settlement)
    elif test.line:
        p = np.array([0, test.corrected.pressure.max()])
        fitted = Curve(p, p * test.line.compliance)
    sides = float(test.outline.width), float(test.outline.length)
    return Drawing(sides, parabolas, fitted, elapsed(test.plate) if test.plate.time else None)


def evaluate_tests(
    case: PlateCase,
    source: str | None = None,
    skipped: Sequence[Unusable] = (),
    warnings: Sequence[str] = (),
) -> PlateReport:
    w, tests = Working(), [evaluate_plate(plate, case.analysis) for plate in case.plate]
    if tests:
        series = measured_series(tests, int(case.analysis.linear_steps), w)
    else:
        series = given_series(case.reaction, w)
    soil, safety = case.analysis.soil, case.analysis.factor_of_safety
    bases: list[Basis] = [Housel(series, tests, safety)] if series else []
    if soil and not series:
        bases = [Scaled(test, soil, safety or SAFETY) for test in tests]
    text = "soil is not used: it scales a single plate, and this is a series"
    w.note("soil-unused", soil and series, text)
    footings = [_worst(footing, bases) for footing in case.footing]
    row = [worked_row(tests, series)] if series and 0 < len(tests) <= _MOST_WORKED else []
    limits = [
        LimitResult(
            x.criterion, float(x.reaction[0]), float(x.reaction[1]), float(x.reaction[2]), x.between
        )
        for x in (series.limits if series else ())
    ]
    return PlateReport(
        source,
        case,
        tuple(test.result for test in tests),
        tuple(_reactions(series) if series else ()),
        tuple(limits),
        tuple(result for result, _ in footings),
        tuple(skipped),
        (*w.notes, *(x for x in warnings if isinstance(x, Note))),
        tuple(x for x in warnings if not isinstance(x, Note)),
        [test.derivation for test in tests] + row + [x for _, working in footings for x in working],
        lambda: [_drawing(test, series) for test in tests],
    )
