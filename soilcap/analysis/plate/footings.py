"""What the load tests say of one footing: its limit, its settlement, its width."""

import numpy as np

from soilcap.analysis.plate.bases import Basis
from soilcap.analysis.symbols import complete
from soilcap.cases.plate import PlateFooting
from soilcap.core.arrays import INFINITY, array
from soilcap.core.units import per_strip
from soilcap.core.working import SILENT, Derivation, Working
from soilcap.mechanics.plate import single
from soilcap.mechanics.plate.geometry import Loaded
from soilcap.results.plate import FootingResult

MUCH_LARGER = 4  # times the widest plate
_NARROWEST, _WIDEST = 0.01, 1000.0


def _outline(footing: PlateFooting, width: float) -> Loaded:
    length = footing.length or footing.outer_diameter
    return Loaded(footing.shape or "", array(width), array(length) if length else INFINITY)


def _read_off(basis: Basis, outline: Loaded, value: float, given: str, w: Working) -> float | None:
    """The settlement at the pressure "p", or the pressure at the settlement "Delta_a"."""
    settlements, pressures = basis.curve(outline, w)
    known, wanted = (pressures, settlements) if given == "p" else (settlements, pressures)
    reached = np.flatnonzero(known[1:] >= value * (1 - 1e-12))
    if not len(reached) or value < known[0] * (1 - 1e-12):
        return None
    row, (a, b) = int(reached[0]), (1, 2) if given == "p" else (3, 4)
    if known[row + 1] <= known[row]:
        return None
    found = float(np.interp(value, known[row : row + 2], wanted[row : row + 2]))
    if w.record:
        basis.record(outline, row, a, w)
        basis.record(outline, row + 1, b, w)
        x, y = ("p", "Delta") if given == "p" else ("Delta", "p")
        formula = f"{y}_{a} + ({y}_{b} - {y}_{a})*({given} - {x}_{a})/({x}_{b} - {x}_{a})"
        symbol, dimension = ("Delta", "settlement") if given == "p" else ("p_a", "pressure")
        w.step(symbol, formula, found, dimension)
        basis.caution(found if given == "p" else value, w)
    return found if found > 0 else None


def _allowed(
    basis: Basis, footing: PlateFooting, outline: Loaded, limit: float | None, w: Working
) -> tuple[float | None, str | None]:
    """The lesser of what the allowed settlement and the safety on the limit permit; and which."""
    most = footing.allowed_settlement
    found = _read_off(basis, outline, most, "Delta_a", w) if most else None
    if not (limit and basis.safety) or (found and found <= limit / basis.safety):
        return found, "settlement" if found else None
    safe = limit / basis.safety
    # An allowed settlement beyond the tested range is met if the safe pressure settles less.
    if most and not found and (_read_off(basis, outline, safe, "p", SILENT) or np.inf) > most:
        return None, None
    w.given("p_l", limit, "pressure", "limit")
    return w.step("p_s", f"p_l/{basis.safety:g}", safe, "pressure", "allowed"), basis.limit_name


def _width(basis: Basis, footing: PlateFooting, w: Working) -> float | None:
    """The least that carries the load at the allowed pressure."""

    def carries(width: float) -> bool:
        outline = _outline(footing, width)
        allowed, _ = _allowed(
            basis, footing, outline, _limit(basis, footing, outline, SILENT), SILENT
        )
        return bool((allowed or 0) * outline.area >= (footing.load or 0))

    widest = footing.outer_diameter / 2 if footing.outer_diameter else _WIDEST
    sizes = np.geomspace(min(_NARROWEST, widest), widest, 240)
    first = next((i for i, size in enumerate(sizes) if carries(size)), None)
    if first is None:
        w.note(
            "no-width",
            True,
            "no width is found: the allowed settlement is outside the tested range, or no size "
            "carries the load",
        )
        return None
    low, high = sizes[max(first - 1, 0)], sizes[first]
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if carries(middle) else (middle, high)
    text = "the width is solved for, from the load and the allowed pressure"
    w.note("solved-width", True, text)
    if basis.tests and high < min(test.outline.breadth for test in basis.tests):
        text = "that width is below every plate's, so the tests do not support it"
        w.warn("below-plates", True, text)
    return float(high)


def _limit(basis: Basis, footing: PlateFooting, outline: Loaded, w: Working) -> float | None:
    limit = basis.limit(outline, w)
    w.note("no-limit", limit is None, "no limit pressure: it was not reached in the tests")
    tested = max((test.plate.overburden for test in basis.tests), default=0.0)
    if limit is None or footing.overburden is None:
        text = "the limit holds only with as much overburden as the tests had"
        w.warn("needs-overburden", limit and tested, text)
        return limit and max(limit, 0)
    text = "the tests had more overburden than this footing, so the limit is too high"
    w.warn("less-overburden", tested > footing.overburden, text)
    text = "the overburden is added, as if the tests had none"
    w.note("overburden-added", not basis.tests and footing.overburden, text)
    w.given("q", footing.overburden, "pressure", "overburden beside the footing")
    w.given("q_t", tested, "pressure", "beside the plates")
    limit += max(footing.overburden - tested, 0)
    return max(w.step("p_lim", "p_t + max(q - q_t, 0)", limit, "pressure", "limit pressure"), 0)


def _slab(
    basis: Basis, wavelength: float, pressure: float | None, w: Working
) -> tuple[float, float] | None:
    plate = Loaded("circle", array(wavelength), array(wavelength))
    plate.record(w)
    if pressure is None:
        settlements, pressures = basis.curve(plate, SILENT)
        pressure = float(next(iter(pressures[(settlements > 0) & (pressures > 0)]), 1.0))
        text = "with no pressure given, the subgrade modulus is for the start of the curve"
        w.note("initial-modulus", True, text)
    settlement = _read_off(basis, plate, w.given("p", pressure, "pressure", ""), "p", w)
    text = "no subgrade modulus: the pressure is outside the tested range"
    w.note("no-modulus", settlement is None, text)
    return single.slab_moduli(pressure, settlement, w) if settlement else None


def evaluate_footing(
    footing: PlateFooting, basis: Basis | None
) -> tuple[FootingResult, list[Derivation]]:
    w, slab = Working(), Working()
    width, pressure = footing.width, footing.pressure
    ratio = limit = settlement = allowed = governs = moduli = None
    if basis and not width and footing.load:
        width = _width(basis, footing, w)
    if width:
        outline = _outline(footing, width)
        outline.record(w)
        ratio = float(outline.perimeter_ratio)
        if footing.load:
            w.given("W", footing.load, per_strip(outline.shape, "force"), "load")
            pressure = float(footing.load / outline.area)
        if pressure:
            w.step("p", "W/A" if footing.load else "", pressure, "pressure", "pressure")
    if width and basis:
        limit = _limit(basis, footing, outline, w)
        if pressure:
            settlement = _read_off(basis, outline, pressure, "p", w)
            text = "no settlement: the pressure is outside the tested range"
            w.note("no-settlement", settlement is None, text)
            text = "the pressure is above the limit, so the footing would go on sinking"
            w.warn("above-limit", limit is not None and pressure > limit, text)
        if most := footing.allowed_settlement:
            w.given("Delta_a", most, "settlement", "allowed")
            text = "settles more than is allowed"
            w.warn("settles-more", settlement and settlement > most * (1 + 1e-6), text)
        allowed, governs = _allowed(basis, footing, outline, limit, w if footing.width else SILENT)
        text = "a narrower footing might do, but the tests stopped short of its allowed settlement"
        w.note("short-tests", not footing.width and (pressure or 0) < 0.99 * (allowed or 0), text)
        text = "the allowed settlement lies beyond the limit"
        w.warn("beyond-limit", allowed and limit is not None and allowed > limit, text)
        if basis.safety and (used := pressure or allowed):
            tested = float(basis.curve(outline, SILENT)[1].max())
            if (margin := (limit or tested) / used) < basis.safety * (1 - 1e-6):
                text = f"a factor of safety of {np.floor(10 * margin) / 10:g}"
                text = (
                    f"this pressure has only {text}"
                    if limit
                    else f"the tests did not fail, and prove only {text}"
                )
                w.warn("low-safety", True, text)
        widest = max((float(test.outline.breadth) for test in basis.tests), default=np.inf)
        text = "much larger than the plates, so it reaches deeper ground than they tested"
        w.warn("much-larger", outline.breadth > MUCH_LARGER * widest, text)
    if basis and footing.wavelength:
        moduli = _slab(basis, footing.wavelength, pressure, slab)
    w.note(
        "no-basis",
        not basis,
        'needs plates of two sizes with a common range, or soil = "sand" or "clay" to scale a '
        "single one",
    )
    name, notes = footing.name or "", tuple(dict.fromkeys(w.notes + slab.notes))
    numbers = width, ratio, pressure, limit, settlement, allowed
    outer, inner = moduli or (None, None)
    result = FootingResult(
        name, footing.shape, *numbers, outer, inner, basis.name if basis else None, notes, governs
    )
    titles = f'Footing "{name}"', f'Slab "{name}": a round plate as wide as the wavelength'
    return result, [
        complete(t, x.steps, []) for t, x in zip(titles, (w, slab), strict=True) if x.steps
    ]
