"""The keys of `stress`, `wall` and `factors`, held in SI. Their files are flat: no tables."""

from typing import Annotated

from soilcap.cases.case import SHAPES
from soilcap.cases.fields import Choice, Label, Many, Pair, Quantity, Section, Span

MODELS = ("flexible-strip", "rigid-strip", "rigid-circle", "line")
MAX_POINTS = 250_000
_STRESS = 1e7
_PLACE = Quantity("length", -1e6, 1e6)
_ANGLE = Quantity("angle", 0, 60, "In degrees")


def _stress(help: str) -> Quantity:
    return Quantity("pressure", 0, _STRESS, help)


def _size(help: str) -> Quantity:
    return Quantity("length", 1e-3, 1e3, help)


class Flat(Section):
    title: Annotated[str | None, Label()] = None
    units: Annotated[str, Choice("si")] = "si"


class StressCase(Flat):
    model: Annotated[str, Choice(*MODELS, help=", ".join(MODELS))]
    width: Annotated[float | None, _size("Full width, or diameter")] = None
    pressure: Annotated[float | None, _stress("Mean pressure under the footing")] = None
    load: Annotated[
        float | None,
        Quantity(
            "force", 0, 1e10, "In place of it; per unit length but for a circle", along_strip=True
        ),
    ] = None
    eccentricity: Annotated[float, Quantity("length", -1e3, 1e3, "On a rigid strip")] = 0.0
    surcharge: Annotated[float, _stress("Beside the footing, at the level of its base")] = 0.0
    at: Annotated[tuple[tuple[float, float], ...], Many(Pair(_PLACE), MAX_POINTS)] = ()
    grid_x: Annotated[
        tuple[float, ...], Span(_PLACE, MAX_POINTS, "From the centre; default 0")
    ] = ()
    grid_z: Annotated[tuple[float, ...], Span(_PLACE, MAX_POINTS, "Down from the base")] = ()
    friction_angle: Annotated[float | None, _ANGLE] = None
    cohesion: Annotated[float | None, _stress("Or the undrained strength")] = None
    unit_weight: Annotated[
        float, Quantity("unit weight", 0, 100, "Below the base; buoyant under water")
    ] = 0.0
    poisson_ratio: Annotated[float, Quantity("number", 0, 0.5, "Default 0.5")] = 0.5
    at_rest_ratio: Annotated[
        float | None, Quantity("number", 0, 5, "Of horizontal to vertical overburden")
    ] = None
    modulus: Annotated[
        float | None,
        Quantity(
            "modulus",
            1e-2,
            2e5,
            "Of the soil; MPa in SI",
            cure='If it is in kPa, write "20000 kPa"',
        ),
    ] = None
    footing_modulus: Annotated[
        float | None, Quantity("modulus", 1e-2, 1e6, "With thickness, gives the rigidity")
    ] = None
    thickness: Annotated[float | None, _size("Of the footing")] = None


class WallCase(Flat):
    height: Annotated[float | None, _size("Of the wall")] = None
    unit_weight: Annotated[float, Quantity("unit weight", 0.1, 100, "Of the soil")]
    friction_angle: Annotated[float, _ANGLE]
    cohesion: Annotated[float, _stress("Default 0")] = 0.0
    surcharge: Annotated[float, _stress("On the ground behind the wall")] = 0.0
    wall_friction: Annotated[float, Quantity("angle", 0, 60, "In degrees; default 0")] = 0.0
    width: Annotated[float | None, _size("Of the wall's base, or of a loaded strip")] = None
    pressure: Annotated[float | None, _stress("For the plastic zone; default the surcharge")] = None
    undrained_strength: Annotated[float | None, _stress("For Buisson's loads on clay")] = None
    observed_height: Annotated[float | None, _size("Of a cut that stands unsupported")] = None


class FactorsCase(Flat):
    friction_angle: Annotated[
        tuple[float, ...], Span(_ANGLE, 1000, "One angle, or a range; default 0:50:5")
    ] = ()
    shape: Annotated[
        str | None, Choice(*SHAPES[:3], help="strip, circle or square; default the first two")
    ] = None
    methods: Annotated[tuple[str, ...], Many(Label(), 100)] = ()
    convert: Annotated[
        str | None,
        Choice(
            "plane",
            "compression",
            "extension",
            help="Convert the angle from plane strain, or from triaxial compression or extension",
        ),
    ] = None
    k: Annotated[
        float | None, Quantity("number", 0, 3, "Give the three angles for Hruban's yield constant")
    ] = None
