"""A file of load tests to its report."""

from collections.abc import Sequence

import numpy as np

from soilcap.analysis.plate.bases import Basis, Housel, Scaled
from soilcap.analysis.plate.footings import evaluate_footing
from soilcap.analysis.plate.plates import evaluate_plate
from soilcap.analysis.plate.series import Series, given_series, measured_series, worked_row
from soilcap.compute.working import Derivation, Working
from soilcap.model.plate import PlateCase, PlateFooting, Unusable
from soilcap.model.plate_results import FootingResult, LimitResult, PlateReport, ReactionResult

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
        return (
            x.width or unknown,
            x.settlement or unknown,
            -(x.allowed_pressure or 0),
            -(x.limit_pressure or unknown),
        )

    each = [evaluate_footing(footing, basis) for basis in bases] or [
        evaluate_footing(footing, None)
    ]
    result, working = max(each, key=badness)
    if len(each) > 1:
        result.notes.append(f"from {result.basis}, the least favourable plate")
        failed = [x for x, _ in each if x.limit_pressure is not None]
        weakest = min(failed, key=lambda x: x.limit_pressure or 0, default=result)
        if weakest.limit_pressure != result.limit_pressure:
            result.notes.append(f"the limit is from {weakest.basis}")
            notes = [note for note in result.notes if not note.startswith("no limit")]
            result = result._replace(limit_pressure=weakest.limit_pressure, notes=notes)
    return result, working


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
    soil = case.analysis.soil
    bases: list[Basis] = [Housel(series, tests)] if series else []
    if soil and not series:
        bases = [Scaled(test, soil) for test in tests]
    w.note(soil and series, "soil is not used: it scales a single plate, and this is a series")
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
        [test.result for test in tests],
        _reactions(series) if series else [],
        limits,
        [result for result, _ in footings],
        list(skipped),
        w.notes,
        list(warnings),
        [test.derivation for test in tests] + row + [x for _, working in footings for x in working],
    )
