"""Ritter's and Buisson's results for a vertical wall and level ground."""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, array, quotient
from soilcap.core.working import Working


class Backfill(NamedTuple):
    gamma: Array
    phi: Array
    c: Array
    surcharge: Array

    @property
    def t(self) -> Array:
        return array(np.tan(np.pi / 4 + self.phi / 2))

    @property
    def s(self) -> Array:
        return np.sin(self.phi)


def standing_height(x: Backfill, w: Working) -> Array:
    """Ritter (1936), eq. 9, where pk (t² − 1) = 2ct. It is also the depth of tension at a wall."""
    height = np.maximum((2 * x.c * x.t - x.surcharge) / x.gamma, 0)
    return w.step("h_0", "max((2*c*t - p)/gamma, 0)", height, "length", "standing height")


def from_observed(x: Backfill, height: Array, w: Working) -> tuple[Array, Array]:
    """Eq. 9 as printed: the least cohesion, and the capillary pressure (infinite at φ = 0)."""
    c = w.step("c_o", "gamma*h_o/(2*t)", x.gamma * height / (2 * x.t), "pressure", "cohesion")
    capillary = quotient(c, np.tan(x.phi), np.inf)
    if np.isfinite(capillary).all():
        w.step("p_k", "c_o/tan(phi)", capillary, "pressure", "capillary pressure")
    return c, capillary


def ritter(x: Backfill, height: Array, delta: Array, w: Working) -> Array:
    """Ritter (1936), eqs. 25 and 26, where pk (1 − 1/t²) = 2c/t. It counts on tension."""
    thrust = (x.gamma * height**2 / 2 + x.surcharge * height) / x.t**2 - 2 * x.c * height / x.t
    formula = "max((gamma*h^2/2 + p*h)/t^2 - 2*c*h/t, 0)/cos(delta)"
    return w.step("E_R", formula, np.maximum(thrust, 0) / np.cos(delta), "force per length")


def cracked(x: Backfill, height: Array, delta: Array, crack: Array, w: Working) -> Array:
    """The same pressures below a dry crack, with no tension above it."""
    loaded = w.step("d", "max(h - h_0, 0)", np.maximum(height - crack, 0), "length")
    mean = (x.gamma * (height - loaded / 2) + x.surcharge) / x.t**2 - 2 * x.c / x.t
    formula = "d*((gamma*(h - d/2) + p)/t^2 - 2*c/t)/cos(delta)"
    return w.step("E_c", formula, np.maximum(loaded * mean, 0) / np.cos(delta), "force per length")


def coulomb(x: Backfill, height: Array, delta: Array, w: Working) -> Array:
    """Coulomb's plane wedge, without cohesion."""
    root = np.sqrt(np.sin(x.phi + delta) * x.s / np.cos(delta))
    k = np.cos(x.phi) ** 2 / (np.cos(delta) * (1 + root) ** 2)
    w.step("K", "cos(phi)^2/(cos(delta)*(1 + sqrt(sin(phi + delta)*s/cos(delta)))^2)", k)
    thrust: Array = k * (x.gamma * height**2 / 2 + x.surcharge * height)
    return w.step("E_C", "K*(gamma*h^2/2 + p*h)", thrust, "force per length")


def half_plane_reach(x: Backfill, load: Array, w: Working) -> Array:
    """Buisson (1936), eq. 1: from the load's edge to where the plastic zone meets the surface."""
    reach = load / (np.pi * x.gamma) * (1 - x.s) / x.s
    return w.step("x_h", "q/(pi*gamma)*(1 - s)/s", reach, "length", "beside a half-plane")


def strip_reach(half_plane: Array, width: Array, w: Working) -> Array:
    """Buisson's unnumbered equation before eq. 4: the same, from a strip's centre."""
    reach = np.sqrt(width**2 / 4 + width * half_plane)
    return w.step("x_s", "sqrt((B/2)^2 + B*x_h)", reach, "length", "beside a strip")


def wall_failure(x: Backfill, width: Array, w: Working) -> Array:
    """Buisson (1936), eq. 2."""
    load = np.pi * x.gamma * width / 2 * (1 + x.s) * x.s / (1 - x.s) ** 2
    return w.step("q_w", "pi*gamma*(B/2)*(1 + s)*s/(1 - s)^2", array(load), "pressure")


def clay_loads(x: Backfill, strength: Array, w: Working) -> tuple[Array, Array]:
    """Buisson (1936), eq. 3 and the line after it: failure and first yield under a half-plane."""
    failure = 16 * strength / 3 * x.t * (1 + np.tan(x.phi) ** 3 / np.sqrt(2))
    w.step("q_c", "16*tau_0/3*(1 + s)/cos(phi)*(1 + tan(phi)^3/sqrt(2))", failure, "pressure")
    return failure, w.step("q_y", "pi*tau_0/cos(phi)", np.pi * strength / np.cos(x.phi), "pressure")
