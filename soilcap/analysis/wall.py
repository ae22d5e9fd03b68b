"""Earth pressure on a wall, the height of a cut, and Buisson's limits."""

from typing import Any

import numpy as np

from soilcap.analysis.symbols import complete
from soilcap.cases.flat import WallCase
from soilcap.core.arrays import Array, array
from soilcap.core.errors import require
from soilcap.core.working import Working
from soilcap.mechanics import walls
from soilcap.results.flat import FlatReport

_UNTESTED = "an approximate limit from 1936; not for design"


def _earth_pressure(
    case: WallCase, x: walls.Backfill, crack: Array, w: Working
) -> dict[str, float]:
    height, delta = array(case.height or 0), np.radians(case.wall_friction)
    found = {
        "ritter": float(walls.ritter(x, height, delta, w)),
        "cracked": float(walls.cracked(x, height, delta, crack, w)),
        "coulomb": float(walls.coulomb(x, height, delta, w)),
    }
    w.note("no-thrust", found["ritter"] == 0, "cohesion makes Ritter's earth pressure vanish")
    w.note(
        "tension",
        crack > 0,
        "the top of the wall is in tension, on which Ritter's value counts: use the cracked one. "
        "Water in the crack would add to it",
    )
    w.note("no-cohesion", x.c > 0, "Coulomb's value is without cohesion")
    return found


def _buisson(case: WallCase, x: walls.Backfill, w: Working) -> tuple[list[Any], list[Any]]:
    results, skipped = [], []

    def add(name: str, kind: str, value: Array, *notes: str) -> None:
        pressure, length = (None, float(value)) if kind == "reach" else (float(value), None)
        numbers = {"kind": kind, "pressure": pressure, "length": length}
        results.append({"method": f"buisson-{name}", **numbers, "notes": list(notes)})

    def possible(name: str, needs: dict[str, Any]) -> bool:
        if missing := [what for what, there in needs.items() if not there]:
            skipped.append(
                {"method": f"buisson-{name}", "reason": f"needs {' and '.join(missing)}"}
            )
        return not missing

    load = case.surcharge if case.pressure is None else case.pressure
    sand: dict[str, Any] = {"friction": case.friction_angle > 1e-6}
    wide = {"width": case.width}
    loaded, plain = sand | {"pressure or surcharge": load}, ["ignores cohesion"] * bool(x.c > 0)
    if possible("reach", loaded):
        reach = walls.half_plane_reach(x, w.given("q", array(load), "pressure", "load"), w)
        add("reach", "reach", reach, "from the edge of a loaded half-plane", *plain)
    if possible("reach-strip", loaded | wide):
        reach = walls.strip_reach(reach, array(case.width or 0), w)
        add("reach-strip", "reach", reach, "from the centre of a loaded strip", *plain)
    if possible("wall", sand | wide):
        add("wall", "ultimate", walls.wall_failure(x, array(case.width or 0), w), _UNTESTED, *plain)
    strength = case.undrained_strength or case.cohesion
    clay = {"undrained_strength or cohesion": strength}
    if possible("clay-yield", clay) & possible("clay", clay):
        failure, first = walls.clay_loads(
            x, w.given("tau_0", array(strength), "pressure", "shear strength"), w
        )
        taken = [] if case.undrained_strength else ["takes the cohesion as the shear strength"]
        add("clay-yield", "yield", first, *taken)
        unchecked = "eq. 3 could not be checked against anything"
        add("clay", "ultimate", failure, _UNTESTED, unchecked, *taken)
    return results, skipped


def evaluate_wall(case: WallCase, source: str | None) -> FlatReport:
    text = "is missing. Give it, or observed_height"
    require(case.height or case.observed_height, ("height",), text)
    text = "exceeds the soil's friction angle. Give at most that"
    require(case.wall_friction <= case.friction_angle, ("wall_friction",), text)
    cohesion = case.cohesion or (0 if case.friction_angle else case.undrained_strength or 0)
    x = walls.Backfill(
        *map(array, (case.unit_weight, np.radians(case.friction_angle), cohesion, case.surcharge))
    )
    w, known = Working(), Working()
    for symbol, value, dimension, meaning in (
        ("gamma", x.gamma, "unit weight", "unit weight"),
        ("phi", x.phi, "angle", "friction angle"),
        ("c", x.c, "pressure", "cohesion"),
        ("p", x.surcharge, "pressure", "surcharge"),
        ("h", case.height, "length", "height"),
        ("delta", np.radians(case.wall_friction), "angle", "wall friction"),
        ("B", case.width, "length", "width"),
        ("h_o", case.observed_height, "length", "observed height"),
    ):
        known.given(symbol, value or 0, dimension, meaning)
    known.step("s", "sin(phi)", x.s)
    known.step("t", "tan(deg(45) + phi/2)", x.t)
    standing, observed = walls.standing_height(x, w), None
    text = "the standing height has no margin of safety, and the cohesion may not last"
    w.note("no-margin", standing > 0, text)
    thrusts = _earth_pressure(case, x, standing, w) if case.height else None
    if case.observed_height:
        c, capillary = map(float, walls.from_observed(x, array(case.observed_height), w))
        observed = {
            "cohesion": c,
            "capillary_pressure": capillary if np.isfinite(capillary) else None,
        }
        text = "what the observed cut shows is the least that the soil has; it is not used above"
        w.note("observed", True, text)
    results, skipped = _buisson(case, x, w)
    body = {
        "earth_pressure": thrusts,
        "standing_height": float(standing),
        "observed": observed,
        "results": results,
        "skipped": skipped,
    }
    return FlatReport(
        "wall", source, case, body, w.notes, working=(complete("Wall", w.steps, known.steps),)
    )
