"""The upper bound: quadratic velocities, with the flow rule held at each triangle's corners.

The strain is linear in a triangle, so what holds at its corners holds throughout.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from soilcap.core.arrays import Array
from soilcap.mechanics.collapse.mesh import Mesh
from soilcap.mechanics.collapse.programme import Bands, Programme, rows

_TOLERANCE = 1e-2  # of the footing's own displaced volume


class Mechanism(NamedTuple):
    mesh: Mesh
    velocity: Array  # at `mesh.nodes`, with the footing's as 1
    strain: Array  # triangles × corners × (εx + εz, εx − εz, γ), extension positive
    dissipation: Array  # in each triangle


def integral(mesh: Mesh, linear: Array) -> Array:
    """The weights on corner values that integrate a linear field times this one."""
    return np.asarray(mesh.areas[:, None] * (linear + linear.sum(axis=1, keepdims=True)) / 12)


def _strain_rows(mesh: Mesh, size: int) -> list[Any]:
    # The six shape functions' gradients at each corner, from those of the linear ones.
    weights = np.zeros((3, 6, 3))
    for corner, k in np.ndindex(3, 3):
        weights[corner, k, k] = 3 if k == corner else -1
        if k != corner:
            weights[corner, 3 + k, 3 - k - corner] = 4
    dx, dz = np.einsum("cnk,tkd->dtcn", weights, mesh.gradients)
    nodes = np.hstack([mesh.triangles, len(mesh.points) + mesh.sides])
    columns = np.hstack([2 * nodes, 2 * nodes + 1])[:, None]
    return [rows(columns, np.dstack(pair), size) for pair in ((dx, dz), (dx, -dz), (dz, dx))]


def upper_bound(
    mesh: Mesh, bands: Bands, stop: Callable[[], bool]
) -> tuple[float | None, Mechanism]:
    """The load, or None if the mechanism fails its recheck."""
    x, z = mesh.nodes.T
    base, still = (z == 0) & (x <= 1), (x == mesh.width) | (z == mesh.depth)
    free = ~np.column_stack([still | (x == 0) | (base & bands.rough), still | base]).ravel()
    velocity = np.column_stack([0 * x, base]).ravel()
    strains, count = _strain_rows(mesh, len(velocity)), 3 * len(mesh)
    sine, strength = bands.at_corners(mesh)
    # Triangles differ a millionfold in size. Unless each is weighted by about its share of the
    # work, the solver stops 1% too high.
    work = integral(mesh, strength)
    height = np.repeat(1 / np.linalg.norm(mesh.gradients, axis=2).max(axis=1), 3)
    scale = 10 * height**0.3 * np.maximum(work.ravel(), 1e-12 * height**2) ** 0.7
    volume, stretch, shear = (sparse.diags_array(scale) @ part for part in strains)
    blocks: Any = [
        [volume[:, free], sparse.diags_array(-sine.ravel())],
        [None, sparse.eye_array(count)],
        [stretch[:, free], None],
        [shear[:, free], None],
    ]
    offset = np.concatenate([volume @ velocity, 0 * scale, stretch @ velocity, shear @ velocity])
    order = np.concatenate([np.arange(count), np.arange(count, 4 * count).reshape(3, -1).T.ravel()])
    cost = np.concatenate([np.zeros(free.sum()), work.ravel() / scale])
    matrix = sparse.block_array(blocks, format="csr")[order]
    found, doubt, _ = Programme(cost, matrix, offset[order], count, 0).solve(stop)
    velocity[free] = found[:-count]
    strain = np.stack([part @ velocity for part in strains], axis=1).reshape(-1, 3, 3)
    rate = np.hypot(strain[..., 1], strain[..., 2])
    rate = np.where(sine > 0, np.maximum(rate, (found[-count:] / scale).reshape(-1, 3)), rate)
    dissipation = (work * rate).sum(axis=1)
    # Volume that the flow rule does not account for is charged at twice the load's pressure.
    leak = float(mesh.areas @ abs(strain[..., 0] - sine * rate).mean(axis=1))
    load = float(dissipation.sum()) * (1 + 2 * leak) + doubt if leak <= _TOLERANCE else None
    return load, Mechanism(mesh, velocity.reshape(-1, 2), strain, dissipation)
