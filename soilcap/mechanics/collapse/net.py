"""One net of slip lines, marched from the free surface through the fan to the base.

It integrates Kötter's equation (Ritter 1936, eq. 11) along both families, in the arrangement of
C. M. Martin's program ABC. Lengths are in half-widths, with x from the footing's edge outward and
z down. θ is the major stress's angle from the vertical. σ is the mean stress less the overburden;
so measured, the soil is weightless and its weight shows as a cohesion that grows with depth.
"""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array

_SIDES = np.array([1.0, -1.0])[:, None, None]  # the α and the β line that meet at a node


class Medium(NamedTuple):
    phi: float
    cohesion: float  # at the surface, with the surcharge's friction
    rise: float  # of that with depth, above the water table
    wet_rise: float
    water: float  # its depth; infinite if it does not matter
    circle: bool
    rough: bool

    def cohesion_at(self, z: Array) -> Array:
        dry = self.cohesion + self.rise * z
        if self.water == np.inf:
            return dry
        return np.asarray(dry + (self.wet_rise - self.rise) * np.maximum(z - self.water, 0))

    def mean_rise(self, start: Array, end: Array) -> Array | float:
        if self.water == np.inf:
            return self.rise
        wet = np.clip((np.maximum(start, end) - self.water) / (abs(end - start) + 1e-300), 0, 1)
        return self.rise + (self.wet_rise - self.rise) * wet

    @property
    def base_angle(self) -> float:
        """θ where the soil slides along the base."""
        return -np.pi / 4 - self.phi / 2 if self.rough else 0.0


class Net(NamedTuple):
    """Nodes are x, z, σ and θ along the first axis; the last runs over nets marched together."""

    tip: Array  # the innermost node
    pressure: Array  # mean, net of the surcharge
    depth: Array
    crossing: Array  # the furthest that a slip line runs backwards in one step
    diagonals: list[tuple[int, Array]]  # each with the number of its first α line


class _Marcher:
    def __init__(self, medium: Medium) -> None:
        self.medium, self.tan = medium, max(float(np.tan(medium.phi)), 1e-30)
        self.spread = np.pi / 4 - medium.phi / 2

    def stress(
        self, side: Array | float, start: Array, step: tuple[Array, ...], turn: Array
    ) -> Array:
        """σ after one step along a slip line: its length, and its parts in x and z."""
        (x, z, sigma, theta), (length, dx, dz), medium = start, step, self.medium
        swing = side * turn
        if medium.circle:
            # The hoop stress is the minor one. The mid-step radius stays finite on the axis.
            diameter = abs(2 + 2 * x + dx)
            swing = swing + 2 * np.sin(self.spread) * length * np.sin(theta + turn / 2) / diameter
        swing = np.tanh(swing * self.tan)  # exact in a weightless fan
        rise = medium.mean_rise(z, z + dz)
        strength = 2 * (medium.cohesion_at(z) + sigma * self.tan) + rise * dz
        return np.asarray(sigma - (side * rise * dx + swing / self.tan * strength) / (1 + swing))

    def inner(self, starts: Array, theta: Array) -> tuple[Array, Array]:
        """The nodes where two lines meet, by the secant method in θ, and the α steps' lengths."""
        x, z, sigma, angle = starts
        gap_x, gap_z, heading = x[1] - x[0], z[1] - z[0], angle / 2 + _SIDES * self.spread
        before, change = None, 0 * theta
        for _ in range(25):
            sin, cos = np.sin(direction := heading + theta / 2), np.cos(direction)
            length = (gap_x * cos - gap_z * sin)[::-1] / np.sin(direction[0] - direction[1])
            dx, dz = length * sin, length * cos
            both = self.stress(_SIDES, starts, (length, dx, dz), theta - angle)
            misfit = both[0] - both[1]
            if before is None:
                mean = (both[0] + both[1] + sigma[0] + sigma[1]) / 4
                slope = 4 * (self.medium.cohesion_at(z[0] + dz[0] / 2) + mean * self.tan)
            else:
                moved = abs(change) > 1e-11
                slope = np.where(moved, (before - misfit) / np.where(moved, change, 1), slope)
            before, change = misfit, np.clip(misfit / slope, -0.5, 0.5)
            theta = theta + change
            if not np.fmax.reduce(abs(change), axis=None) > 1e-7:
                break
        else:
            theta = np.where(abs(change) > 1e-7, np.nan, theta)
        return np.array([x[0] + dx[0], z[0] + dz[0], (both[0] + both[1]) / 2, theta]), length[0]

    def on_base(self, start: Array, theta: Array) -> Array:
        x, z, _, angle = start
        direction = (angle + theta) / 2 + self.spread
        length = -z / np.cos(direction)
        dx = length * np.sin(direction)
        return np.array(
            [x + dx, 0 * z, self.stress(1.0, start, (length, dx, -z), theta - angle), theta]
        )


def _mean_pressure(medium: Medium, boundary: Array) -> Array:
    """The vertical force across the base and the wedge's flank, from the edge inward."""
    x, z, sigma, theta = boundary
    radius = medium.cohesion_at(z) * np.cos(medium.phi) + sigma * np.sin(medium.phi)
    weight = 2 * (1 + x) if medium.circle else 1
    normal, shear = (
        weight * (sigma + radius * np.cos(2 * theta)),
        weight * radius * np.sin(2 * theta),
    )
    core = normal[-1] * (1 + x[-1]) / 2 if medium.circle else 0
    return np.asarray(np.trapezoid(shear, z, axis=0) - np.trapezoid(normal, x, axis=0) + core)


def march(medium: Medium, surface: Array, fan: Array, reaching: int, keep: bool = False) -> Net:
    """`surface` is where each α line starts, and `fan` θ at the edge, both from their first.

    The first `reaching` α lines end on the base; the others on the flank of a rigid wedge.
    """
    marcher, lines, rays = _Marcher(medium), len(surface) - 1, len(fan) - 1
    passive = medium.cohesion * np.tan(np.pi / 4 + medium.phi / 2)
    zero = np.zeros_like(surface)
    now = np.array([surface, zero, zero + passive, zero + np.pi / 2])
    edge = np.array([0 * fan, 0 * fan, 0 * fan + passive, fan])
    edge[2] = _fan_stress(marcher, passive, fan)
    earlier, depth, crossing = now[3].copy(), zero[0], zero[0]
    boundary, diagonals = [edge[:, -1]], [(0, now.copy())]
    # Node (i, j) follows (i, j − 1) and (i − 1, j), so all with one i + j are found together.
    for diagonal in range(1, lines + rays + reaching + 1):
        past = diagonal - rays
        first = max(past // 2 + 1 if past <= 2 * reaching else past - reaching, 1)
        landing = past // 2 if 0 < past <= 2 * reaching and past % 2 == 0 else None
        angles = now[3].copy()
        if first <= lines:
            starts = np.stack([now[:, first:], now[:, first - 1 : -1]], axis=1)
            guess = starts[3, 0] + starts[3, 1] - earlier[first - 1 : -1]
            nodes, length = marcher.inner(starts, guess)
            now[:, first:] = nodes
            depth, crossing = (
                np.maximum(depth, nodes[1].max(axis=0)),
                np.maximum(crossing, length.max(axis=0)),
            )
        if past <= 0:
            now[:, 0] = edge[:, diagonal]
        elif landing:
            now[:, landing] = marcher.on_base(now[:, landing], fan[-1])
        if landing or past > 2 * reaching:
            boundary.append(now[:, landing or first].copy())
        if keep:
            start = 0 if past <= 0 else landing or first
            diagonals.append((start, now[:, start:].copy()))
        earlier = angles
    nodes = np.stack(boundary, axis=1)
    tip = np.where(medium.circle & (nodes[0].min(axis=0) <= -1), np.nan, boundary[-1])
    return Net(tip, _mean_pressure(medium, nodes), depth, crossing, diagonals)


def _fan_stress(marcher: _Marcher, passive: float, fan: Array) -> Array:
    """Prandtl's, at the edge itself."""
    growth = np.expm1((np.pi - 2 * fan) * marcher.tan) / marcher.tan
    return np.asarray(passive + (marcher.medium.cohesion + passive * marcher.tan) * growth)
