"""The lower bound: linear stresses in each triangle, which may jump between triangles.

Compression is positive. Each corner's unknowns are the mean stress p, half the difference
d = (σx − σz)/2, and the shear τ.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from soilcap.core.arrays import Array
from soilcap.mechanics.collapse.mesh import Index, Mesh
from soilcap.mechanics.collapse.programme import Bands, Programme, rows

_X, _Z, _SHEAR = np.array([[1.0, 1, 0], [1, -1, 0], [0, 0, 1]])
_TOLERANCE = 1e-6  # of the load


class Field(NamedTuple):
    stress: Array  # triangles × corners × (p, d, τ)
    restraint: Array  # how much each triangle's yield holds the bound down


def _unknowns(corners: Index) -> Index:
    return 3 * corners[..., None] + np.arange(3)


def _ends(sides: Index) -> Index:
    """The two corners of each side; both are numbered three to a triangle."""
    return np.asarray(sides[:, None] // 3 * 3 + (sides[:, None] + np.array([1, 2])) % 3)


def _equilibrium(mesh: Mesh) -> list[Any]:
    size, along = 9 * len(mesh), mesh.gradients
    along = along / np.linalg.norm(along, axis=(1, 2), keepdims=True)
    dx, dz, own = along[..., :1], along[..., 1:], np.arange(size).reshape(-1, 9)
    sums = dx * _X + dz * _SHEAR, dx * _SHEAR + dz * _Z
    return [rows(own, terms.reshape(-1, 9), size) for terms in sums]


def _continuity(mesh: Mesh) -> list[Any]:
    """Equal normal and shear stress on both faces of each inner edge."""
    order = np.argsort(mesh.sides.ravel(), kind="stable")
    shared = np.flatnonzero(np.diff(mesh.sides.ravel()[order]) == 0)
    one, other = _ends(order[shared]), _ends(order[shared + 1])[:, ::-1]
    dx, dz = np.diff(mesh.corners.reshape(-1, 2)[one], axis=1)[:, 0].T
    cos, sin = (dz**2 - dx**2) / (dx**2 + dz**2), -2 * dx * dz / (dx**2 + dz**2)
    columns = np.concatenate([_unknowns(one), _unknowns(other)], axis=2)
    faces = np.column_stack([1 + 0 * cos, cos, sin]), np.column_stack([0 * cos, -sin, cos])
    return [rows(columns, np.hstack([x, -x])[:, None], 9 * len(mesh)) for x in faces]


def _programme(mesh: Mesh, bands: Bands) -> Programme:
    size, ends = 9 * len(mesh), _ends(np.arange(3 * len(mesh)))
    x, z = mesh.corners.reshape(-1, 2)[ends].transpose(2, 0, 1)
    top = (z == 0).all(axis=1)
    base, beside = ends[top & (x <= 1).all(axis=1)], ends[top & (x >= 1).all(axis=1)]
    axis, far, bottom = (ends[on.all(axis=1)] for on in (x == 0, x == mesh.width, z == mesh.depth))
    sine, strength = (values.ravel() for values in bands.at_corners(mesh))

    def stress(corners: Index, part: Any) -> Any:
        return rows(_unknowns(corners), part, size)

    unsheared = np.unique([*beside, *axis, *far, *bottom, *([] if bands.rough else base)])
    zero = [*_equilibrium(mesh), *_continuity(mesh), stress(beside, _Z), stress(unsheared, _SHEAR)]
    # Beyond the mesh the field goes on as level and upright columns, which must not yield.
    signed = [stress(far, (sine[far] + side)[..., None] * _X / 2) for side in (1, -1)]
    signed += [stress(bottom, _Z), stress(bottom, -_Z)]
    limits = [strength[far], strength[far], 0 * bottom]
    limits.append(np.full(bottom.shape, bands.column_strength(mesh.depth)))
    cones = sparse.diags_array(np.column_stack([sine, np.ones((len(sine), 2))]).ravel())
    radii = strength[:, None] * np.array([1, 0, 0])
    lengths = abs(np.diff(mesh.corners.reshape(-1, 2)[base, 0], axis=1))
    load = stress(base, lengths[..., None] * _Z / 2).sum(axis=0)
    zeros, signs = (sum(part.shape[0] for part in parts) for parts in (zero, signed))
    offset = np.concatenate([np.zeros(zeros), *(x.ravel() for x in limits), radii.ravel()])
    return Programme(-load, sparse.vstack([*zero, *signed, cones]), offset, zeros, signs)


def lower_bound(mesh: Mesh, bands: Bands, stop: Callable[[], bool]) -> tuple[float | None, Field]:
    """The load, or None if the field fails its recheck."""
    task = _programme(mesh, bands)
    found, doubt, prices = task.solve(stop)
    load, values = float(-task.cost @ found), task.matrix @ found
    unbalanced, signed, cones = np.split(values, [task.zeros, task.zeros + task.signs])
    friction, d, shear = cones.reshape(-1, 3).T
    needed = np.concatenate([-signed, np.hypot(d, shear) - friction])
    _, limits, radii = np.split(task.offset, [task.zeros, task.zeros + task.signs])
    # No stress at all is safe, so a field that oversteps yield is scaled back inside.
    slack = _TOLERANCE * abs(load) + 1e-300
    excess = max(float((needed / (np.concatenate([limits, radii[::3]]) + slack)).max()), 1)
    sound = abs(unbalanced).max() <= slack and load > doubt
    field = Field(found.reshape(-1, 3, 3), (prices * np.hypot(d, shear)).reshape(-1, 3).sum(axis=1))
    return (load - doubt) / excess * (1 - 10 * _TOLERANCE) if sound else None, field
