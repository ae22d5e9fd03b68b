"""Each plate on its own."""

from typing import NamedTuple

import numpy as np

from soilcap.analysis.plate.acceptance import judged
from soilcap.analysis.symbols import complete
from soilcap.cases.plate import Plate, PlateAnalysis
from soilcap.cases.plate_readings import outline_of, stages_of
from soilcap.core.arrays import Array
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.plate import curves, earthworks, single
from soilcap.mechanics.plate.curves import Curve, Line
from soilcap.mechanics.plate.geometry import Loaded
from soilcap.results.plate import PlateResult, Point


class Tested(NamedTuple):
    plate: Plate
    outline: Loaded
    recorded: Curve  # first loading
    corrected: Curve
    line: Line | None  # that corrected it
    durations: Array | None  # of the first loading's stages
    result: PlateResult
    derivation: Derivation


def _points(curve: Curve) -> tuple[Point, ...]:
    return tuple(Point(float(p), float(s)) for p, s in zip(*curve, strict=True))


def _corrected(
    plate: Plate, area: float, curve: Curve, line: Line, w: Working
) -> tuple[Curve, float]:
    w.given("W_d", plate.dead_load, "force", "dead load")
    w.given("s_0", line.seating, "settlement", "seating: where the first stages' line starts")
    dead = w.step("p_d", "W_d/A", plate.dead_load / area, "pressure", "added to each pressure")
    shift = curves.correction(line, dead)
    w.step("s_c", "p_d*C - s_0", shift, "settlement", "added to each settlement")
    text = "the first stages are not on a line, so the correction is doubtful"
    w.note("doubtful-line", line.misfit > 0.05, text)
    return Curve(curve.pressure + dead, curve.settlement + shift), shift


def _cycles(stages: Curve, radius: float, w: Working) -> tuple[float | None, ...]:
    """The rebound, Ev1, Ev2 and their ratio."""
    first, back, again = curves.branches(stages)
    peak = w.given("sigma_max", float(first.pressure.max()), "pressure", "of the first loading")
    loaded = single.past_seating(first)
    if len(loaded.pressure) < 3 and len(again.pressure) > 1:
        w.note(
            "secant", True, "with so few readings, Ev1 and Ev2 are secants, as in the French test"
        )
        start = Curve(np.append(0, loaded.pressure), np.append(0, loaded.settlement))
        ev1, ev2 = (
            earthworks.secant_modulus(x, radius, n, w) for n, x in enumerate((start, again), 1)
        )
    else:
        ev1 = single.strain_modulus(loaded, radius, peak, 1, w)
        ev2 = single.strain_modulus(again, radius, peak, 2, w)
        text = "no Ev2: the second loading needs three pressures, under which it settles"
        w.note("no-ev2", ev2 is None and len(again.pressure) > 1, text)
    ratio = w.step("R_v", "E_v2/E_v1", ev2 / ev1) if ev1 and ev2 else None
    rebound = float(back.settlement[0] - back.settlement[-1]) if len(back.pressure) > 1 else None
    text = "was only partly unloaded"
    w.note("partly-unloaded", rebound is not None and back.pressure[-1] > 0.1 * peak, text)
    return rebound, ev1, ev2, ratio


def evaluate_plate(plate: Plate, analysis: PlateAnalysis) -> Tested:
    w, outline, (stages, durations, zero) = Working(), outline_of(plate), stages_of(plate)
    area, steps, fresh = float(outline.area), int(analysis.linear_steps), curves.virgin(stages)
    outline.record(w)
    radius = w.step("r", "sqrt(A/pi)", float(np.sqrt(area / np.pi)), "length", "radius")
    w.note("zeroed", zero, "the gauges did not start from zero; their first reading is subtracted")
    recorded = corrected = stages.take(fresh)
    text = "the settlement runs slightly backwards under a rising load"
    w.note("backwards", (np.diff(recorded.settlement) < 0).any(), text)
    line, shift, modulus = curves.first_line(recorded, steps), None, None
    if line:
        w.given("C", line.compliance, "compliance", f"slope of the line through {steps} stages")
        modulus = single.elastic_modulus(radius, line.compliance, analysis.poisson_ratio, w)
        if analysis.correct:
            corrected, shift = _corrected(plate, area, recorded, line, w)
    text = f"not corrected: that needs {steps} stages that settle further"
    w.note("uncorrected", analysis.correct and not line, text)
    if not (corrected.settlement > 0).any():
        corrected, shift = recorded, None
    corrected = corrected.take(corrected.settlement > 0)
    subgrade = single.subgrade_modulus(recorded, w)
    w.note("no-modulus", subgrade is None, "did not settle 1.25 mm, so it has no subgrade modulus")
    rebound, ev1, ev2, ratio = _cycles(stages, radius, w)
    w.note("equal-area", ev1 and plate.shape != "circle", "Ev takes the circle of equal area")
    criteria = single.failure_pressures(recorded, line, float(outline.breadth))
    criterion = next((name for name, value in criteria.items() if value is not None), None)
    narrow = plate.pit_width and plate.pit_width < 3 * outline.width * (1 - 1e-9)
    text = "the pit is narrower than three plate widths, so the test was confined"
    w.warn("narrow-pit", narrow and not plate.overburden, text)
    result = PlateResult(
        plate.name or "",
        float(outline.width),
        area,
        float(outline.perimeter_ratio),
        shift,
        line.seating if line and shift is not None else None,
        _points(stages),
        _points(corrected),
        subgrade,
        modulus,
        rebound,
        ev1,
        ev2,
        ratio,
        criteria[criterion] if criterion else None,
        criterion,
        criteria,
        single.hyperbolic_limit(recorded),
        tuple(w.notes),
    )
    return Tested(
        plate,
        outline,
        recorded,
        corrected,
        None if shift is None else line,
        None if durations is None else durations[fresh],
        judged(result, analysis, w),
        complete(f'Plate "{plate.name}"', w.steps, []),
    )
