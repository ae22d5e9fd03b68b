"""Numerical bounds on the collapse load of one case."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from importlib.util import find_spec

from soilcap.analysis.evaluate import runs_of
from soilcap.analysis.problem import problem_of
from soilcap.compute.methods.spec import PLAIN
from soilcap.compute.punching import OVERRATED
from soilcap.compute.run import Run
from soilcap.errors import Fault, missing_extra, require
from soilcap.model.case import Case
from soilcap.model.results import Bounds, Report

MOST_SOILS = 100
CLAY_GAP, SAND_GAP = 0.01, 0.05


def with_bounds(report: Report, bounds: tuple[Bounds, ...]) -> Report:
    """A result that the lower bound proves safe needs no warning about the 2:1 spread."""
    lower = {x.drainage: x.lower for x in bounds}
    results = [
        replace(x, notes=tuple(note for note in x.notes if OVERRATED not in note))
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
        runs = runs_of(case, problem_of(case))
        require(
            case.footing.shape == "strip",
            ("footing", "shape"),
            "is not a strip, and --bounds treats only strips. Leave it out; for a circle, "
            "--exact gives the collapse load",
        )
        for limit in PLAIN:
            text = f"--bounds is {limit.reason}. Leave it out"
            require(not limit.broken(runs[0].trials[0].setting), (), text)
        for run in runs:
            require(
                sum(bool(level.own) for level in run.levels) <= MOST_SOILS,
                (),
                f"--bounds treats up to {MOST_SOILS} distinct layers under the base. Merge some",
            )
        return tuple(self._run(run, len(runs), progress) for run in runs)

    def _run(self, run: Run, shared_by: int, progress: Callable[[Bounds], None]) -> Bounds:
        from soilcap.compute.collapse.bounds import bands_of, brackets

        bands, p0, best = bands_of(run), float(run.p0), None
        require(
            bands.cohesion[0] + bands.rise[0] > 0,
            (),
            "--bounds needs soil with some strength. Give it weight, cohesion or a surcharge",
        )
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
