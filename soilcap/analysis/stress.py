"""The stresses under one footing, and what follows from them."""

import math
from typing import Any

import numpy as np

from soilcap.analysis.symbols import complete
from soilcap.cases.fields import values_in
from soilcap.cases.flat import MAX_POINTS, StressCase
from soilcap.core.arrays import Array, Mask, array
from soilcap.core.errors import require
from soilcap.core.working import Working
from soilcap.mechanics import elasticity
from soilcap.mechanics.elasticity import Stresses
from soilcap.results.flat import FlatReport

# Default places, in half-widths.
_DEPTHS = np.array([0.5, 1, 1.5, 2, 3, 4, 6])
_ACROSS = np.array([-0.95, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 0.95])
_BESIDE = np.array([-6, -4, -3, -2, -1.5, -1, 0, 1, 1.5, 2, 3, 4, 6])


def _check(case: StressCase) -> None:
    line, both = case.model == "line", case.load is not None and case.pressure is not None
    require(not both, ("load",), "is given as well as pressure. Keep one of them")
    text = "is missing. Give it, or load"
    require(case.load is not None or case.pressure is not None, ("pressure",), text)
    cure = "Give it, or the line's load" if line else "Give it"
    require(case.width or (line and case.load is not None), ("width",), f"is missing. {cure}")
    rigid = case.model == "rigid-strip"
    text = "is only for a rigid strip. Use that model, or remove it"
    require(rigid or not case.eccentricity, ("eccentricity",), text)
    inside = abs(case.eccentricity) < (case.width or 1) / 2 * (1 - 1e-6)
    text = "is at or beyond the edge of the base. Keep it under half the width"
    require(inside, ("eccentricity",), text)
    if case.thickness or case.footing_modulus:
        for key in ("thickness", "footing_modulus", "modulus", "width"):
            require(getattr(case, key), (key,), "is missing. The rigidity number needs it")
    if case.friction_angle is not None or case.cohesion is not None:
        text = "the soil has no strength. Give a friction angle or a cohesion above 0"
        require(case.friction_angle or case.cohesion, (), text)
    require(case.grid_z or not case.grid_x, ("grid_z",), "is missing. A grid needs its depths")


class Field:
    """The footing's load with the surcharge beside it. The soil's own weight is not in it."""

    def __init__(self, case: StressCase) -> None:
        _check(case)
        self.case, self.a = case, (case.width or 2) / 2
        circle = case.model == "rigid-circle"
        area = math.pi * self.a**2 if circle else 2 * self.a
        self.pressure = (case.load or 0) / area if case.pressure is None else case.pressure
        self.net = self.pressure - (0 if case.model == "line" else case.surcharge)
        nu = case.poisson_ratio
        self.ratio = nu / (1 - nu) if case.at_rest_ratio is None else case.at_rest_ratio
        moment = self.pressure * area * case.eccentricity
        if case.model.startswith("rigid") and case.surcharge:
            require(
                self.net >= 0,
                ("surcharge",),
                "exceeds the pressure, so the footing's edges would lift. Lower it, or use a "
                "flexible strip",
            )
            most = self.a / 2 * self.net / self.pressure
            require(
                abs(case.eccentricity) <= most * (1 + 1e-9),
                ("eccentricity",),
                "lifts the base, and lift-off with a surcharge is not solved. Keep it within "
                f"{most / (2 * self.a):.3f} of the width, or remove the surcharge",
            )
            moment = math.copysign(min(abs(moment), self.net * area * self.a / 2), moment)
        self.base = (
            elasticity.contact(self.net * area, moment, self.a)
            if moment
            else elasticity.Contact(0, self.a, self.net * area, 0)
        )

    def singular(self, x: Array, z: Array) -> Mask:
        edge = 0 if self.case.model == "line" else self.base.a
        return array(np.hypot(abs(x - self.base.centre) - edge, z)) <= 1e-9 * self.a

    def at(self, x: Array, z: Array) -> Stresses:
        case = self.case
        if case.model == "line":
            found = elasticity.line(self.base.load, x, z)
        elif case.model == "flexible-strip":
            found = elasticity.flexible_strip(self.net, self.a, x, z)
        elif case.model == "rigid-strip":
            found = elasticity.rigid_strip(self.base, x, z)
        else:
            found = elasticity.rigid_circle(self.net, self.a, case.poisson_ratio, z)
        return found.under(case.surcharge, self.ratio)

    def yield_ratio(self, x: Array, z: Array) -> Array | None:
        case = self.case
        if not (case.friction_angle or case.cohesion):
            return None
        total = self.at(x, z).under(case.unit_weight * z, self.ratio)
        return total.yield_ratio(math.radians(case.friction_angle or 0), case.cohesion or 0)


def _places(field: Field, w: Working) -> tuple[Array, Array]:
    case = field.case
    across, down = values_in(case.grid_x) or [0.0], values_in(case.grid_z)
    text = f"the grid has over {MAX_POINTS:,} points. Take larger steps"
    require(len(across) * len(down) <= MAX_POINTS, (), text)
    grid = np.array(np.meshgrid(across, down)).reshape(2, -1)
    if not case.at and not down:
        return 0 * _DEPTHS, field.a * _DEPTHS
    asked = np.array(case.at).reshape(-1, 2).T
    for keys, (x, z) in ((("at", "at"), asked), (("grid_x", "grid_z"), grid)):
        text = "has a point above the surface. z runs down from the base: give 0 or more"
        require((z >= 0).all(), keys[1:], text)
        on_axis = case.model != "rigid-circle" or not x.any()
        text = "has a point off the circle's axis, where there is no formula. Give x = 0"
        require(on_axis, keys[:1], text)
    text = "has a point on the load's edge, where the stress is singular. Move it down or aside"
    require(not field.singular(*asked).any(), ("at",), text)
    edges = field.singular(*grid)
    text = "grid points on the load's edge are left out: the stress is singular there"
    w.note("singular", edges.any(), text)
    x, z = np.hstack([asked, grid[:, ~edges]])
    text = "has only points on the load's edge, where the stress is singular. Move it down"
    require(len(x), ("grid_z",), text)
    return x, z


def _records(**columns: Any) -> list[dict[str, Any]]:
    lists = [np.asarray(column).tolist() for column in columns.values()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*lists, strict=True)]


def _points(field: Field, w: Working) -> list[dict[str, Any]]:
    x, z = _places(field, w)
    found, case, nearness = field.at(x, z), field.case, {}
    if (ratio := field.yield_ratio(x, z)) is not None:
        known = [value if value < math.inf else None for value in ratio.tolist()]
        nearness = {"yield_ratio": known, "yielded": ratio >= 1}
        weight = (
            "adds the soil's weight to these stresses"
            if case.unit_weight
            else "is for weightless soil"
        )
        w.note("yield-ratio", True, f"the yield ratio is shear over strength, and {weight}")
        text = "where the soil yields, elastic stresses no longer hold"
        w.note("yielded", (ratio >= 1).any(), text)
    w.note(
        "at-rest",
        case.surcharge or (nearness and case.unit_weight),
        f"the overburden acts sideways with {field.ratio:.3g} of its value; at_rest_ratio changes "
        "that",
    )
    return _records(
        x=x,
        z=z,
        sigma_x=found.x + 0.0,
        sigma_z=found.z + 0.0,
        tau_xz=found.xz + 0.0,
        sigma_1=found.centre + found.radius,
        sigma_3=found.centre - found.radius,
        direction=np.degrees(found.direction),
        **nearness,
    )


def _contact(field: Field) -> list[dict[str, Any]]:
    if field.case.model == "rigid-circle":
        r = field.a * _ACROSS[_ACROSS >= 0]
        return _records(
            x=r, pressure=field.case.surcharge + elasticity.circle_contact(field.net, field.a, r)
        )
    x = field.base.centre + field.base.a * _ACROSS
    return [] if field.case.model == "line" else _records(x=x, pressure=field.at(x, 0 * x).z)


def _deformation(field: Field, w: Working) -> dict[str, Any]:
    case, base = field.case, field.base
    found: dict[str, Any] = {"rigidity": None, "tilt": None, "trough": []}
    if not case.modulus:
        return found
    w.given("E", case.modulus, "modulus", "of the soil")
    text = "this modulus is that of rock. If it is in kPa, write the unit"
    w.warn("rock", case.modulus > 2000, text)
    if case.thickness and case.footing_modulus:
        w.given("E_p", case.footing_modulus, "modulus", "of the footing")
        w.given("h", case.thickness, "length", "thickness")
        w.given("a", field.a, "length", "half-width")
        number = elasticity.rigidity(case.footing_modulus, case.modulus, case.thickness, field.a)
        found["rigidity"] = w.step("K", "E_p/E*(h/a)^3/6", number, meaning="rigidity")
        text = "with a rigidity below 1, the footing does not act as rigid"
        w.warn("not-rigid", number < 1 and case.model.startswith("rigid"), text)
        text = "with a rigidity of 1 or more, the footing acts as rigid"
        w.warn("not-flexible", number >= 1 and case.model == "flexible-strip", text)
    softness, x = elasticity.compliance(1000 * case.modulus, case.poisson_ratio), field.a * _BESIDE
    if case.model == "rigid-strip":
        w.given("nu", case.poisson_ratio, "number", "Poisson's ratio")
        w.given("a_c", base.a, "length", "half-width in contact")
        w.given("M", base.moment, "moment per length", "about the centre of contact")
        tilt = elasticity.tilt(base, softness)
        found["tilt"] = math.degrees(
            w.step("theta", "4*(1 - nu^2)*M/(pi*E*a_c^2)", tilt, meaning="tilt")
        )
        trough = elasticity.rigid_trough(base, softness, x)
    elif case.model == "flexible-strip":
        trough = elasticity.flexible_trough(field.net, field.a, softness, x)
    else:
        w.note("strip-only", not case.thickness, "tilt and trough are only given for a strip")
        return found
    return found | {"trough": _records(x=x, relative_settlement=1000 * trough + 0.0)}


def evaluate_stress(case: StressCase, source: str | None) -> FlatReport:
    field, w = Field(case), Working()
    lifted = field.base.a < field.a
    w.note("lift-off", lifted, "the base lifts off; the stresses are those of the part in contact")
    text = "the line load is the pressure times the width"
    w.note("line-load", case.model == "line" and case.load is None, text)
    body = {
        "points": _points(field, w),
        "contact": _contact(field),
        "lift_off": lifted,
        "contact_width": None if case.model == "line" else 2 * field.base.a,
    } | _deformation(field, w)
    working = (complete("Rigidity and tilt", w.steps, []),) if len(w.steps) > 1 else ()
    return FlatReport("stress", source, case, body, w.notes, working=working, field=field)
