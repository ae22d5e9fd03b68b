"""The lower bound: a stress field in each triangle, which may jump between triangles.

Compression is positive. Each point's unknowns are the mean stress p, half the difference
d = (σx − σz)/2, and the shear τ. Under a strip they are linear, and the points are the corners.

Under a circle the radius times each is quadratic, and the points are its control values, each over
the radius's own. The stress anywhere is then a weighted mean of the points'. The hoop stress is
linear.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from soilcap.core.arrays import Array
from soilcap.mechanics.collapse.mesh import Index, Mesh
from soilcap.mechanics.collapse.programme import Bands, Programme, rows
from soilcap.mechanics.collapse.quadratic import BETWEEN, ENDS, controls

_X, _Z, _SHEAR = np.array([[1.0, 1, 0], [1, -1, 0], [0, 0, 1]])
_TOLERANCE = 1e-6  # of the load


class Field(NamedTuple):
    stress: Array  # triangles × points × (p, d, τ), and then a circle's hoop stress
    restraint: Array  # how much each triangle's yield holds the bound down


class _Interior(NamedTuple):
    """What differs between a strip and a circle. Any further unknowns follow the points'."""

    points: Array  # triangles × points × (x, z)
    along: Index  # the points on each side in turn, three sides to a triangle
    spread: Array  # what a unit length of base adds to the load, for the stress at each point
    strength: Array  # c cos φ at each point
    equilibrium: list[Any]
    stress: list[Any]  # the rows of each part of `Field.stress`
    yielding: list[tuple[Any, Array]]  # rows that are at least zero, and their offsets
    radius: tuple[Any, Array]  # the most that Mohr's circle may have at each point, likewise


def _unknowns(points: Index) -> Index:
    return 3 * points[..., None] + np.arange(3)


def _along(mesh: Mesh, sides: list[list[int]]) -> Index:
    firsts = (np.max(sides) + 1) * np.arange(len(mesh))
    return np.asarray(firsts[:, None, None] + sides).reshape(3 * len(mesh), -1)


def _divergence(gradients: Array) -> tuple[Array, Array]:
    dx, dz = gradients[..., :1], gradients[..., 1:]
    return dx * _X + dz * _SHEAR, dx * _SHEAR + dz * _Z


def _strip(mesh: Mesh, bands: Bands) -> _Interior:
    size = 9 * len(mesh)
    slopes = mesh.gradients / np.linalg.norm(mesh.gradients, axis=(1, 2), keepdims=True)
    own = np.arange(size).reshape(-1, 9)
    equilibrium = [rows(own, terms.reshape(-1, 9), size) for terms in _divergence(slopes)]
    sine, strength = (values.ravel() for values in bands.at_corners(mesh))
    stress = [rows(own.reshape(-1, 3), part, size) for part in np.eye(3)]
    along, spread = _along(mesh, [[1, 2], [2, 0], [0, 1]]), np.full(len(sine), 1 / 2)
    radius = sparse.diags_array(sine) @ stress[0], strength
    return _Interior(mesh.corners, along, spread, strength, equilibrium, stress, [], radius)


def _circle(mesh: Mesh, bands: Bands) -> _Interior:
    count, points = 6 * len(mesh), controls(mesh.corners)
    size, own = 27 * len(mesh), np.arange(count).reshape(-1, 6)
    hoops = 4 * count + np.arange(3 * len(mesh)).reshape(-1, 3)
    # ∂(rσr)/∂r + ∂(rτ)/∂z = σθ and ∂(rτ)/∂r + ∂(rσz)/∂z = 0 are linear: the corners suffice.
    slopes = 2 * points[:, BETWEEN, :1] * mesh.gradients[:, None]
    norm = np.linalg.norm(slopes, axis=(2, 3))[..., None] + 1
    columns = np.dstack([_unknowns(own[:, BETWEEN]).reshape(-1, 3, 9), hoops])
    equilibrium = [
        rows(columns, np.insert(terms.reshape(-1, 3, 9), 9, -hoop, axis=2) / norm, size)
        for terms, hoop in zip(_divergence(slopes), (1, 0), strict=True)
    ]
    # In the control value of r times a linear field, each end counts by the other's radius.
    shares = mesh.corners[:, ENDS[::-1].T, 0] + 1e-300
    shares /= shares.sum(axis=2, keepdims=True)
    sine, strength = bands.at_corners(mesh)
    sine, strength = controls(sine).ravel(), (strength[:, ENDS.T] * shares).sum(axis=2).ravel()
    p, d, shear = (rows(_unknowns(own), part, size) for part in np.eye(3))
    hoop, radius = rows(hoops[:, ENDS.T], shares, size), rows(3 * count + own[..., None], 1.0, size)
    less, more = (sparse.diags_array((1 + side * sine) / 2) for side in (-1, 1))
    pairs = (p + radius, p - radius), (p + radius, hoop), (hoop, p - radius)
    yielding = [(more @ small - less @ big, strength) for big, small in pairs]
    along, spread = _along(mesh, [[1, 3, 2], [2, 4, 0], [0, 5, 1]]), points[..., 0].ravel() * 2 / 3
    stress, most = [p, d, shear, hoop], (radius, 0 * strength)
    return _Interior(points, along, spread, strength, equilibrium, stress, yielding, most)


def _continuity(mesh: Mesh, inner: _Interior, size: int) -> list[Any]:
    """Equal normal and shear stress on both faces of each inner edge."""
    order = np.argsort(mesh.sides.ravel(), kind="stable")
    shared = np.flatnonzero(np.diff(mesh.sides.ravel()[order]) == 0)
    one, other = inner.along[order[shared]], inner.along[order[shared + 1], ::-1]
    dx, dz = np.diff(inner.points.reshape(-1, 2)[one[:, [0, -1]]], axis=1)[:, 0].T
    cos, sin = (dz**2 - dx**2) / (dx**2 + dz**2), -2 * dx * dz / (dx**2 + dz**2)
    columns = np.concatenate([_unknowns(one), _unknowns(other)], axis=2)
    faces = np.column_stack([1 + 0 * cos, cos, sin]), np.column_stack([0 * cos, -sin, cos])
    return [rows(columns, np.hstack([x, -x])[:, None], size) for x in faces]


def _programme(mesh: Mesh, bands: Bands, inner: _Interior) -> Programme:
    (count, size), along, strength = inner.stress[0].shape, inner.along, inner.strength
    x, z = inner.points.reshape(-1, 2)[along].transpose(2, 0, 1)
    top = (z == 0).all(axis=1)
    under = top & (x <= 1).all(axis=1)
    base, beside = along[under], along[top & (x >= 1).all(axis=1)]
    axis, far, bottom = (along[on.all(axis=1)] for on in (x == 0, x == mesh.width, z == mesh.depth))
    sine = np.repeat(bands.at_corners(mesh)[0][:, 0], count // len(mesh))

    def stress(points: Index, part: Any) -> Any:
        return rows(_unknowns(points), part, size)

    unsheared = np.unique([*beside, *axis, *far, *bottom, *([] if bands.rough else base)])
    zero = [*inner.equilibrium, *_continuity(mesh, inner, size)]
    zero += [stress(beside, _Z), stress(unsheared, _SHEAR)]
    # Beyond the mesh the field goes on as level and upright columns, which must not yield.
    # Around a circle their hoop stress is the radial one.
    level = [(stress(far, (sine[far] + s)[..., None] * _X / 2), strength[far]) for s in (1, -1)]
    column = np.full(bottom.shape, bands.column_strength(mesh.depth))
    upright = (stress(bottom, _Z), 0 * column), (stress(bottom, -_Z), column)
    signed, limits = zip(*level, *upright, *inner.yielding, strict=True)
    by_point = np.arange(3 * count).reshape(3, -1).T.ravel()
    cones = sparse.vstack([inner.radius[0], *inner.stress[1:3]], format="csr")[by_point]
    radii = inner.radius[1][:, None] * np.array([1, 0, 0])
    lengths = np.ptp(x[under], axis=1, keepdims=True)
    load = stress(base, (lengths * inner.spread[base])[..., None] * _Z).sum(axis=0)
    zeros, signs = (sum(part.shape[0] for part in parts) for parts in (zero, signed))
    offset = np.concatenate([np.zeros(zeros), *(x.ravel() for x in limits), radii.ravel()])
    factoriser = "qdldl" if bands.circle else "auto"  # whose choice is slower for a circle
    return Programme(
        -load, sparse.vstack([*zero, *signed, cones]), offset, zeros, signs, factoriser
    )


def lower_bound(mesh: Mesh, bands: Bands, stop: Callable[[], bool]) -> tuple[float | None, Field]:
    """The load, or None if the field fails its recheck."""
    inner = (_circle if bands.circle else _strip)(mesh, bands)
    task = _programme(mesh, bands, inner)
    found, doubt, prices = task.solve(stop)
    stress = np.column_stack([part @ found for part in inner.stress])
    radius = np.hypot(stress[:, 1], stress[:, 2])
    if bands.circle:  # yield is judged by Mohr's circle itself, not the solver's unknown for it
        found[inner.radius[0].indices] = radius
    load, values = float(-task.cost @ found), task.matrix @ found
    unbalanced, signed, cones = np.split(values, [task.zeros, task.zeros + task.signs])
    needed = np.concatenate([-signed, radius - cones[::3]])
    _, limits, radii = np.split(task.offset, [task.zeros, task.zeros + task.signs])
    # No stress at all is safe, so a field that oversteps yield is scaled back inside.
    slack = _TOLERANCE * abs(load) + 1e-300
    excess = max(float((needed / (np.concatenate([limits, radii[::3]]) + slack)).max()), 1)
    sound = abs(unbalanced).max() <= slack and load > doubt
    restraint = (prices * radius).reshape(len(mesh), -1).sum(axis=1)
    field = Field(stress.reshape(len(mesh), -1, len(inner.stress)), restraint)
    return (load - doubt) / excess * (1 - 10 * _TOLERANCE) if sound else None, field
