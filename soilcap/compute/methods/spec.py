"""What a method declares about itself, and the limits that several share."""

from collections.abc import Callable
from typing import NamedTuple

from soilcap.compute.arrays import Array, Mask
from soilcap.compute.run import Run, Solution
from soilcap.compute.setting import Setting
from soilcap.compute.working import Working


class Limit(NamedTuple):
    reason: str
    broken: Callable[[Setting], Mask]
    every_layer: bool = False  # and not only the one under the base


Formula = Callable[[Setting, Working], Array]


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

RITTER_1936 = "Ritter (1936), doi:10.5169/seals-2759"
HRUBAN_1943 = "Hruban (1943), doi:10.5169/seals-7999"
BUISSON_1936 = "Buisson (1936), doi:10.5169/seals-2887"
HOUSEL_1936 = "Housel (1936), doi:10.5169/seals-2884"
TERZAGHI_1932 = "Terzaghi (1932), doi:10.5169/seals-668"
