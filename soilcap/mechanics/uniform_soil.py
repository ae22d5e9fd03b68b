"""What a formula sees: one footing on one uniform soil.

The symbols of every bearing formula:

    B, a, D     full width (or diameter), B/2, and depth of the base, m
    B′, L′, r   effective sides, m, with B′ ≤ L′; r = B′/L′, which is 0 for a strip
    A′          effective area, m² (m for a strip)
    V, H        vertical and horizontal load, kN (kN/m for a strip)
    φ, β, η     friction angle, slope of the ground and tilt of the base, radians
    s, t        sin φ and tan(π/4 + φ/2)
    c, γ        cohesion or undrained strength, kPa; unit weight below the base, kN/m³
    p0, q       overburden at the base with any surcharge, and the gross pressure, kPa

Their examples call `soilcap.pressure`, which takes degrees and assumes a strip.
"""

from functools import cached_property

import numpy as np

from soilcap.core.arrays import ZERO, Array, Mask, quotient, where
from soilcap.mechanics.footing import Plan
from soilcap.mechanics.ground import Profile, Stratum, Strength


class UniformSoil:
    """Stresses are total where the layer is undrained, and effective elsewhere.

    Values that several authors share are computed once, on first use.
    """

    def __init__(
        self,
        plan: Plan,
        depth: Array,
        tilt: Array,
        ground: Profile,
        layer: Stratum,
        strength: Strength,
        water: Array = ZERO,  # the force with which it lifts the base
        at_base: Mask | bool = True,
    ) -> None:
        self.water, self.at_base = water, at_base
        self.plan, self.depth, self.tilt = plan, depth, tilt
        self.embedment = depth  # the D of the depth factors
        self.ground, self.layer = ground, layer
        self.undrained = strength.undrained
        self.phi = strength.phi
        self.c = strength.cohesion_at(depth)
        self.p0 = ground.stress(depth, self.undrained)

    @cached_property
    def gamma(self) -> Array:
        """γ = (σ(D + B′) − σ(D))/B′, where σ(z) is the vertical stress in kPa at a depth z.

        This mean is soilcap's own rule; it keeps results continuous in the water depth.
        """
        reach = self.plan.short
        return self.ground.weight_between(self.depth, reach, self.undrained) / reach

    @cached_property
    def horizontal(self) -> Array:
        return self.plan.horizontal

    @cached_property
    def vertical(self) -> Array:
        """Effective where the layer is drained."""
        return np.maximum(self.plan.vertical - where(self.undrained, 0.0, self.water), 0)

    @cached_property
    def tan(self) -> Array:
        return np.tan(self.phi)

    @cached_property
    def cos(self) -> Array:
        return 1 / np.sqrt(1 + self.tan**2)

    @cached_property
    def s(self) -> Array:
        return self.tan * self.cos

    @cached_property
    def t(self) -> Array:
        """tan(45° + φ/2)."""
        return (1 + self.s) / self.cos

    @cached_property
    def nq(self) -> Array:
        """Nq = t² exp(π tan φ), for 0 ≤ φ < π/2.

        Prandtl, Reissner and Caquot; second-hand, from Ritter (1936), eq. 23.
        """
        return 1 + self.nc * self.tan

    @cached_property
    def nc(self) -> Array:
        """Nc = (Nq − 1) cot φ, and π + 2 at φ = 0; second-hand, from Ritter (1936), eq. 24.

        Written without cancellation, by t² − 1 = 2t tan φ.
        """
        return self.t**2 * quotient(np.expm1(np.pi * self.tan), self.tan, np.pi) + 2 * self.t
