"""Numerical bounds on the collapse load of one case."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from importlib.util import find_spec

from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.core.errors import Fault, missing_extra, require
from soilcap.mechanics.bearing.spec import PLAIN
from soilcap.mechanics.levels import Run
from soilcap.results.comparison import Bounds, Report

MOST_SOILS = 100
CLAY_GAP, SAND_GAP = 0.01, 0.05


def with_bounds(report: Report, bounds: tuple[Bounds, ...]) -> Report:
    """A result that the lower bound proves safe needs no warning about the 2:1 spread."""
    lower = {x.drainage: x.lower for x in bounds}
    results = [
        replace(x, notes=tuple(note for note in x.notes if note.code != "overrated"))
        if x.pressure <= lower[x.drainage]
        else x
        for x in report.results
    ]
    return replace(report, results=tuple(results), bounds=bounds)


class Search:
    """Refines each case until the gap closes, the time is up, or the user interrupts."""

    def __init__(self, gap: float | None, seconds: float) -> None:
        if not find_spec("clarabel"):
            raise missing_extra("--bounds", "bounds")
        self.gap, self.seconds = gap, seconds

    def bounds(self, case: Case, progress: Callable[[Bounds], None]) -> tuple[Bounds, ...]:
        runs = CaseSet(case).runs()
        require(
            case.footing.shape == "strip",
            ("footing", "shape"),
            "is not a strip, and --bounds treats only strips. Leave it out; for a circle, "
            "--exact gives the collapse load",
        )
        for limit in PLAIN:
            text = f"--bounds is {limit.reason}. Leave it out"
            require(not limit.broken(runs[0].trials[0].soil), (), text)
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
                    progress(best := Bounds(run.drainage, *found, mechanism))
                    if reached:
                        break
        except KeyboardInterrupt:
            if best is None:
                raise
            self.seconds = 0  # any further case gets its first mesh only
        if best is None:
            raise Fault((), "--bounds found no sound mechanism. Merge very thin layers")
        return best
