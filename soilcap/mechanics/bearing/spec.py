"""What a method declares about itself, and the limits that several share."""

from collections.abc import Callable
from typing import NamedTuple

from soilcap.core.arrays import Array, Mask
from soilcap.core.working import Working
from soilcap.mechanics.levels import Run
from soilcap.mechanics.solution import Solution
from soilcap.mechanics.uniform_soil import UniformSoil


class Limit(NamedTuple):
    reason: str
    broken: Callable[[UniformSoil], Mask]
    every_layer: bool = False  # that the footing loads, and not only the one under the base


Formula = Callable[[UniformSoil, Working], Array]


class Method(NamedTuple):
    id: str
    kind: str  # yield, admissible or ultimate
    source: str
    formula: str  # for people; the exact steps are recorded as the method runs
    meaning: str
    pressure: Formula  # gross, on uniform soil
    shapes: tuple[str, ...] = ("strip", "circle", "square", "rectangle")
    limits: tuple[Limit, ...] = ()  # on the footing and its load
    soil_limits: tuple[Limit, ...] = ()  # on each layer
    admits: bool = True  # gives an admissible pressure
    trusted: bool = True  # counts in the summary of a comparison
    depth_factors: bool = False  # counts on the soil's strength above the base
    rough_base: bool = True  # a failure pressure's width term counts on one
    undrained_only: bool = False
    numerical: bool = False  # slow, so run only on request
    layered_only: bool = False  # on uniform ground, shown only on request
    layered: Callable[[Run, Working], Solution] | None = None  # its own rule for layers


CENTRAL = Limit("only for a central load; this one is eccentric", lambda x: x.plan.eccentric)
VERTICAL = Limit("only for a vertical load; this one is inclined", lambda x: x.plan.horizontal > 0)
LEVEL = Limit("only for level ground; this has a slope", lambda x: x.ground.slope > 0)
FLAT = Limit("only for a level base; this one has a tilt", lambda x: x.tilt > 0)
PLAIN = (CENTRAL, VERTICAL, LEVEL, FLAT)
FRICTION = Limit("needs a friction angle above 0", lambda x: x.phi <= 0)
