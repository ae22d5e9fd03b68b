"""What the load tests say of one footing: its limit, its settlement, its width."""

import numpy as np

from soilcap.analysis.plate.bases import Basis
from soilcap.analysis.symbols import complete
from soilcap.compute.arrays import INFINITY, array
from soilcap.compute.plate import single
from soilcap.compute.plate.geometry import Loaded
from soilcap.compute.working import SILENT, Derivation, Working
from soilcap.model.plate import PlateFooting
from soilcap.model.plate_results import FootingResult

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
        w.step(
            *(
                ("Delta", formula, found, "settlement")
                if given == "p"
                else ("p_a", formula, found, "pressure")
            )
        )
        basis.caution(found if given == "p" else value, w)
    return found if found > 0 else None


def _width(basis: Basis, footing: PlateFooting, w: Working) -> float | None:
    """The least that carries the load within the allowed settlement."""
    load, allowed = footing.load or 0, footing.allowed_settlement or 0

    def carries(width: float) -> bool:
        outline = _outline(footing, width)
        return bool(
            (_read_off(basis, outline, allowed, "Delta_a", SILENT) or 0) * outline.area >= load
        )

    widest = footing.outer_diameter / 2 if footing.outer_diameter else _WIDEST
    sizes = np.geomspace(min(_NARROWEST, widest), widest, 240)
    first = next((i for i, size in enumerate(sizes) if carries(size)), None)
    if first is None:
        w.note(
            True,
            "no width is found: the allowed settlement is outside the tested range, or no size "
            "carries the load",
        )
        return None
    low, high = sizes[max(first - 1, 0)], sizes[first]
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (low, middle) if carries(middle) else (middle, high)
    w.note(True, "the width is solved for, from the load and the allowed settlement")
    if basis.tests and high < min(test.outline.breadth for test in basis.tests):
        w.note(True, "warning: that width is below every plate's, so the tests do not support it")
    return float(high)


def _limit(basis: Basis, footing: PlateFooting, outline: Loaded, w: Working) -> float | None:
    limit = basis.limit(outline, w)
    w.note(limit is None, "no limit pressure: it was not reached in the tests")
    tested = max((test.plate.overburden for test in basis.tests), default=0.0)
    if limit is None or footing.overburden is None:
        w.note(
            limit and tested,
            "warning: the limit holds only with as much overburden as the tests had",
        )
        return limit and max(limit, 0)
    w.note(
        tested > footing.overburden,
        "warning: the tests had more overburden than this footing, so the limit is too high",
    )
    w.note(
        not basis.tests and footing.overburden, "the overburden is added, as if the tests had none"
    )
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
        w.note(True, "with no pressure given, the subgrade modulus is for the start of the curve")
    settlement = _read_off(basis, plate, w.given("p", pressure, "pressure", ""), "p", w)
    w.note(settlement is None, "no subgrade modulus: the pressure is outside the tested range")
    return single.slab_moduli(pressure, settlement, w) if settlement else None


def evaluate_footing(
    footing: PlateFooting, basis: Basis | None
) -> tuple[FootingResult, list[Derivation]]:
    w, slab = Working(), Working()
    width, pressure = footing.width, footing.pressure
    ratio = limit = settlement = allowed = moduli = None
    if basis and not width and footing.load:
        width = _width(basis, footing, w)
    if width:
        outline = _outline(footing, width)
        outline.record(w)
        ratio = float(outline.perimeter_ratio)
        if footing.load:
            w.given(
                "W",
                footing.load,
                "force per length" if footing.shape == "strip" else "force",
                "load",
            )
            pressure = float(footing.load / outline.area)
        if pressure:
            w.step("p", "W/A" if footing.load else "", pressure, "pressure", "pressure")
    if width and basis:
        limit = _limit(basis, footing, outline, w)
        if pressure:
            settlement = _read_off(basis, outline, pressure, "p", w)
            w.note(settlement is None, "no settlement: the pressure is outside the tested range")
            w.note(
                limit is not None and pressure > limit,
                "warning: the pressure is above the limit, so the footing would go on sinking",
            )
        if most := footing.allowed_settlement:
            w.given("Delta_a", most, "settlement", "allowed")
            allowed = _read_off(basis, outline, most, "Delta_a", w if footing.width else SILENT)
            w.note(
                settlement and settlement > most * (1 + 1e-6),
                "warning: settles more than is allowed",
            )
            w.note(
                allowed and limit is not None and allowed > limit,
                "warning: the allowed settlement lies beyond the limit",
            )
        widest = max((float(test.outline.breadth) for test in basis.tests), default=np.inf)
        w.note(
            outline.breadth > MUCH_LARGER * widest,
            "warning: much larger than the plates, so it reaches deeper ground than they tested",
        )
    if basis and footing.wavelength:
        moduli = _slab(basis, footing.wavelength, pressure, slab)
    w.note(
        not basis,
        'needs plates of two sizes with a common range, or soil = "sand" or "clay" to scale a '
        "single one",
    )
    name, notes = footing.name or "", list(dict.fromkeys(w.notes + slab.notes))
    numbers, (outer, inner) = (
        (width, ratio, pressure, limit, settlement, allowed),
        moduli or (None, None),
    )
    result = FootingResult(
        name, footing.shape, *numbers, outer, inner, basis.name if basis else None, notes
    )
    titles = f'Footing "{name}"', f'Slab "{name}": a round plate as wide as the wavelength'
    return result, [
        complete(t, x.steps, []) for t, x in zip(titles, (w, slab), strict=True) if x.steps
    ]
