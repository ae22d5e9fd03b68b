"""Numerical bounds on the collapse load of one case."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from importlib.util import find_spec

from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import array
from soilcap.core.errors import Fault, missing_extra, require
from soilcap.core.utilisation import utilisation
from soilcap.mechanics.bearing.spec import PLAIN
from soilcap.mechanics.levels import Run
from soilcap.results.comparison import Bounds, Report

MOST_SOILS = 100
CLAY_GAP, SAND_GAP = 0.01, 0.05


def with_bounds(report: Report, bounds: tuple[Bounds, ...]) -> Report:
    """A result that the lower bound proves safe needs no warning about its rule for layers."""
    results, compared = list(report.results), []
    for bound in bounds:
        for i, x in enumerate(results):
            if x.drainage == bound.drainage and x.pressure <= bound.lower and not bound.estimate:
                kept = (note for note in x.notes if note.code not in ("overrated", "unbacked"))
                results[i] = replace(x, notes=tuple(kept))
        failure = [x for x in results if (x.kind, x.drainage) == ("ultimate", bound.drainage)]
        above = tuple(x.method for x in failure if x.pressure > bound.upper)
        applied = report._applied.get(bound.drainage)
        used = None if applied is None else float(utilisation(array(applied), array(bound.lower)))
        compared.append(replace(bound, used=used, exceeded_by=above))
    return replace(report, results=tuple(results), bounds=tuple(compared))


class Search:
    """Refines each case until the gap closes, the time is up, or the user interrupts."""

    def __init__(self, gap: float | None, seconds: float) -> None:
        if not find_spec("clarabel"):
            raise missing_extra("--bounds", "bounds")
        self.gap, self.seconds = gap, seconds

    def bounds(self, case: Case, progress: Callable[[Bounds], None]) -> tuple[Bounds, ...]:
        cases = CaseSet(case)
        runs = [run for run in cases.runs() if not cases.repeats(run.drainage)]
        text = "is not treated by --bounds. Bound the strip and the square of this width"
        require(case.footing.shape != "rectangle", ("footing", "shape"), text)
        for limit in PLAIN:
            text = f"--bounds is {limit.reason}. Leave it out"
            require(not limit.broken(runs[0].soils[0]), (), text)
        for run in runs:
            text = f"--bounds treats up to {MOST_SOILS} distinct layers under the base. Merge some"
            require(sum(bool(level.own) for level in run.levels) <= MOST_SOILS, (), text)
        return tuple(self._run(run, len(runs), progress) for run in runs)

    def _run(self, run: Run, shared_by: int, progress: Callable[[Bounds], None]) -> Bounds:
        from soilcap.mechanics.collapse.bounds import bands_of, brackets

        bands, p0, best = bands_of(run), float(run.p0), None
        text = "--bounds needs soil with some strength. Give it weight, cohesion or a surcharge"
        require(bands.cohesion[0] + bands.rise[0] > 0, (), text)
        target = self.gap or (SAND_GAP if bands.phi.any() else CLAY_GAP)
        try:
            with closing(brackets(bands, self.seconds / shared_by)) as steps:
                for lower, upper, mechanism in steps:
                    gap = upper / lower - 1 if lower > 0 else None
                    reached = gap is not None and gap <= target
                    found = p0 + lower, p0 + upper, p0, gap, reached, len(mechanism.mesh)
                    progress(
                        best := Bounds(run.drainage, *found, run.base.shape == "square", mechanism)
                    )
                    if reached:
                        break
        except KeyboardInterrupt:
            if best is None:
                raise
            self.seconds = 0  # any further case gets its first mesh only
        if best is None:
            raise Fault((), "--bounds found no sound mechanism. Merge very thin layers")
        return best
