"""One pass over a problem, drained or undrained: the layers under the base, level by level."""

from functools import cached_property
from typing import NamedTuple

from soilcap.core.arrays import NEVER, ZERO, Array, Mask, any_of, anywhere, where
from soilcap.mechanics.footing import Base, Forces, Plan, effective_plan
from soilcap.mechanics.ground import SNAP, Profile, Stratum, Strength, strength_of
from soilcap.mechanics.uniform_soil import UniformSoil


class Problem(NamedTuple):
    base: Base
    ground: Profile
    forces: Forces
    buoyant: Mask | bool = False  # the water pressure on the base is already off the forces
    spread: bool = False  # failure over a weaker layer is by the 2:1 spread

    def under_base(self, layer: Stratum) -> Mask:
        return layer.bottom > self.base.depth + SNAP

    def loads(self, layer: Stratum) -> Mask:
        """Whether the layer lies within the depth that the footing loads."""
        return self.under_base(layer) & (layer.top < self.base.depth + self.base.loaded_depth)

    def allows(self, drainage: str) -> Mask:
        """Whether some layer under the base has that run's strength."""
        layers = self.ground.layers
        if drainage == "drained":
            return any_of(self.under_base(layer) & (layer.phi > 0) for layer in layers)
        return any_of(self.under_base(layer) & layer.has_undrained for layer in layers)

    @property
    def has_both_strengths(self) -> Mask:
        """Whether some layer under the base has both. Otherwise the two runs are alike."""
        return any_of(
            self.under_base(layer) & layer.has_undrained & (layer.phi > 0)
            for layer in self.ground.layers
        )

    @property
    def loads_clay(self) -> Mask:
        """Whether the footing loads a layer with an undrained strength."""
        return any_of(self.loads(layer) & layer.has_undrained for layer in self.ground.layers)

    @property
    def long_term_unknown(self) -> Mask:
        """Whether the footing loads a layer that has only an undrained strength."""
        return any_of(self.loads(layer) & layer.only_undrained for layer in self.ground.layers)

    def stands_drained(self, drainage: str) -> Mask:
        """Whether the layer under the base is drained, as sand is even in an undrained run."""
        found = NEVER
        for layer in self.ground.layers:
            first = self.under_base(layer) & (layer.top <= self.base.depth + SNAP)
            undrained = strength_of(layer, drainage == "undrained").undrained
            found = found | (first & ~undrained)
        return found


class Level(NamedTuple):
    """A layer's part under the base. Which layer the base is in may differ from case to case."""

    number: int
    layer: Stratum
    strength: Strength
    under: Mask
    drop: Array  # of its top below the base
    first: Mask  # the base stands on it
    own: Mask  # first, or unlike the layer above; equal neighbours count as one layer
    deeper: Mask  # below the first change of soil
    end: float  # the depth at which this soil ends


class Run:
    def __init__(self, problem: Problem, drainage: str, total: Mask | None = None) -> None:
        """`total` says where the pressures on the base are total ones; by default, undrained."""
        self.problem, self.drainage = problem, drainage
        self.base, self.ground = problem.base, problem.ground
        self.undrained = drainage == "undrained"
        self.plan = effective_plan(problem.base, problem.forces)
        self.total: Mask | bool = self.undrained if total is None else total
        self.p0 = self.ground.stress(self.base.depth, self.total)
        self.water = where(problem.buoyant, 0.0, self.ground.pore_pressure(self.base.depth))

    @cached_property
    def applied(self) -> Array:
        """The pressure on the effective area, less the water pressure unless it is total."""
        return self.plan.vertical / self.plan.area - where(self.total, 0.0, self.water)

    def uniform(self, level: Level, plan: Plan, drop: Array = ZERO) -> UniformSoil:
        soil, water = (self.ground, level.layer, level.strength), self.water * self.plan.area
        return UniformSoil(plan, self.base.depth + drop, self.base.tilt, *soil, water, level.first)

    @cached_property
    def levels(self) -> list[Level]:
        layers, depth = self.ground.layers, self.base.depth
        strengths = [strength_of(layer, self.undrained) for layer in layers]
        same = [False] + [
            _same_soil(layers[i - 1], strengths[i - 1], layers[i], strengths[i])
            for i in range(1, len(layers))
        ]
        ends = [layer.bottom for layer in layers]
        for i in reversed(range(len(layers) - 1)):
            ends[i] = ends[i + 1] if same[i + 1] else ends[i]
        found = []
        deeper = NEVER
        for i, layer in enumerate(layers):
            under = self.problem.under_base(layer)
            first = under & (layer.top <= depth + SNAP)
            own = first if same[i] else under
            deeper = deeper | (own & ~first)
            if anywhere(under):
                drop = where(under & ~first, layer.top - depth, 0.0) if i else ZERO
                found.append(
                    Level(i, layer, strengths[i], under, drop, first, own, deeper, ends[i])
                )
        return found

    @cached_property
    def soils(self) -> list[UniformSoil]:
        """Each level as if it began at the base, with the strength at its own top."""
        return [self.uniform(level, self.plan) for level in self.levels]

    def crossing(self, level: Level) -> tuple[Array, Array]:
        """A finite layer's thickness under the base, and its mean cohesion there."""
        top = self.base.depth + level.drop
        thickness = where(level.under, level.layer.bottom - top, 0.0)
        return thickness, level.strength.cohesion_at(top + thickness / 2)


def _same_soil(upper: Stratum, above: Strength, lower: Stratum, below: Strength) -> bool:
    def properties(layer: Stratum, strength: Strength) -> tuple[Array, ...]:
        weights = layer.unit_weight, layer.saturated_unit_weight
        cohesion = strength.cohesion_at(lower.top)
        return *weights, layer.poisson_ratio, strength.phi, strength.gradient, cohesion

    pairs = zip(properties(upper, above), properties(lower, below), strict=True)
    return all(abs(a - b) <= 1e-9 * abs(a) for a, b in pairs)
