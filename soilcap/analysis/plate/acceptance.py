"""A test against what the earthworks require, and its moduli against what soil can have."""

from dataclasses import replace

import numpy as np

from soilcap.cases.plate import PlateAnalysis
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.plate import earthworks
from soilcap.mechanics.plate.single import STANDARD_SETTLEMENT
from soilcap.results.plate import PlateResult

_SOIL = (0.5, 1000)  # MPa


def _bearing_ratio(x: PlateResult, w: Working) -> tuple[float | None, float | None, float | None]:
    """k762 and the CBR; and the least that the CBR can be."""
    radius, (low, high) = float(np.sqrt(x.area / np.pi)), earthworks.DIAMETERS
    if not low <= 2 * radius <= high:
        w.note("no-cbr", True, "no CBR: that is for plates of 300 to 762 mm")
        return None, None, None
    if x.subgrade_modulus is None:
        modulus = 1000 * max(point.pressure for point in x.stages) / STANDARD_SETTLEMENT
        least = earthworks.bearing_ratio(
            earthworks.standard_modulus(modulus, radius, SILENT), SILENT
        )
        w.note(
            "cbr-bound",
            True,
            f"the CBR is above {np.floor(10 * least) / 10:g}%, which the highest pressure "
            f"would give at 1.25 mm",
        )
        return None, None, least
    k762 = earthworks.standard_modulus(x.subgrade_modulus, radius, w)
    between = min(abs(2 * radius - 0.3), abs(2 * radius - 0.762)) > 0.015
    w.note(
        "interpolated", between, "k762 takes a factor that is interpolated for this plate's size"
    )
    return k762, (cbr := earthworks.bearing_ratio(k762, w)), cbr


def judged(x: PlateResult, analysis: PlateAnalysis, w: Working) -> PlateResult:
    """What a test cannot show, it does not pass."""
    k762, cbr, least = _bearing_ratio(x, w)
    text = "Ev2 is below Ev1, though reloaded soil is stiffer. Check the readings"
    w.warn("ev2-low", x.ev_ratio and x.ev_ratio < 0.999, text)
    odd = any(not _SOIL[0] <= e <= _SOIL[1] for e in (x.ev1, x.ev2, x.elastic_modulus) if e)
    w.warn(
        "no-soil",
        odd,
        "no soil has such a modulus. Check the units, and that the pressure is not a jack's",
    )
    met, cycles = [], "it needs an unloading and a second loading"
    for name, value, limit, sign, why in (
        ("Ev2", x.ev2, analysis.required_ev2, 1, cycles),
        ("Ev2/Ev1", x.ev_ratio, analysis.max_ev_ratio, -1, cycles),
        ("the CBR", least, analysis.required_cbr, 1, "the plate's size gives none"),
    ):
        if limit is not None:
            met.append(value is not None and sign * (value - limit) >= -1e-9 * limit)
            how = (
                f"cannot be had: {why}"
                if value is None
                else "is too low"
                if sign > 0
                else "is too high"
            )
            how = (
                "is not shown to be enough" if value and name == "the CBR" and cbr is None else how
            )
            w.note("not-met", not met[-1], f"fails: {name} {how}")
    return replace(x, k762=k762, cbr=cbr, passed=all(met) if met else None, notes=tuple(w.notes))
