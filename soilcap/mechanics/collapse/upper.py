"""The upper bound: a continuous velocity field that keeps to the flow rule.

Under a strip the velocities are quadratic. The strain is linear in a triangle, so what holds at its
corners holds throughout.

Under a circle the radius times each velocity is quadratic, and so is r² times each strain. The flow
rule is held at the control values of those, each over the square of the radius's own.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from soilcap.core.arrays import Array
from soilcap.mechanics.collapse.mesh import Index, Mesh
from soilcap.mechanics.collapse.programme import Bands, Programme, rows
from soilcap.mechanics.collapse.quadratic import controls, integral_over_radius, product

_TOLERANCE = 1e-2  # of the footing's own displaced volume


class Mechanism(NamedTuple):
    mesh: Mesh
    velocity: Array  # at `mesh.nodes`, with the footing's as 1
    shear: Array  # each triangle's mean rate
    power: Array  # the weights on a lower bound's stresses that give their power in this motion
    dissipation: Array  # in each triangle


def _integral(mesh: Mesh, linear: Array) -> Array:
    """The weights on corner values that integrate a linear field times this one."""
    return np.asarray(mesh.areas[:, None] * (linear + linear.sum(axis=1, keepdims=True)) / 12)


def _nodes(mesh: Mesh) -> Index:
    return np.hstack([mesh.triangles, len(mesh.points) + mesh.sides])


def _gradients(mesh: Mesh) -> Array:
    """Of the six shape functions: (x, z) × triangles × corners × nodes."""
    weights = np.zeros((3, 6, 3))
    for corner, k in np.ndindex(3, 3):
        weights[corner, k, k] = 3 if k == corner else -1
        if k != corner:
            weights[corner, 3 + k, 3 - k - corner] = 4
    return np.asarray(np.einsum("cnk,tkd->dtcn", weights, mesh.gradients))


def _rows(mesh: Mesh, across: Array, down: Array) -> Any:
    """From the weights on each velocity, as triangles × points × nodes."""
    columns = np.hstack([2 * _nodes(mesh), 2 * _nodes(mesh) + 1])[:, None]
    return rows(columns, np.dstack([across, down]), 2 * len(mesh.nodes))


def _held(mesh: Mesh, bands: Bands) -> tuple[Array, NDArray[np.bool_]]:
    """The velocities that the boundaries impose, and which are free."""
    x, z = mesh.nodes.T
    base, still = (z == 0) & (x <= 1), (x == mesh.width) | (z == mesh.depth)
    across, down = (x == 0) | (base & bands.rough), base | ((x == 0) & bands.circle)
    return np.column_stack([0 * x, base]).ravel(), ~np.column_stack(
        [still | across, still | down]
    ).ravel()


def _scale(mesh: Mesh, work: Array) -> Array:
    # Triangles differ a millionfold in size. Unless each is weighted by about its share of the
    # work, the solver stops 1% too high.
    height = 1 / np.linalg.norm(mesh.gradients, axis=2).max(axis=1, keepdims=True)
    return np.asarray(10 * height**0.3 * np.maximum(work, 1e-12 * height**2) ** 0.7)


def _least(
    held: tuple[Array, NDArray[np.bool_]],
    cost: Array,
    zero: list[Any],
    signed: list[Any],
    cone: list[Any],
    stop: Callable[[], bool],
) -> tuple[Array, Array, float]:
    """The velocities, the further unknowns, which bear the cost, and the doubt."""
    velocity, free = held
    by_point = np.arange(3 * cone[0].shape[0]).reshape(3, -1).T.ravel()
    cones = sparse.vstack(cone, format="csr")[by_point]
    matrix = sparse.vstack([*zero, *signed, cones], format="csr")
    whole, unknown = np.append(velocity, 0 * cost), np.append(free, np.ones(len(cost), bool))
    zeros, signs = (sum(part.shape[0] for part in parts) for parts in (zero, signed))
    costs = np.append(np.zeros(free.sum()), cost)
    task = Programme(costs, matrix[:, unknown], matrix @ whole, zeros, signs)
    whole[unknown], doubt, _ = task.solve(stop)
    return whole[: len(velocity)], whole[len(velocity) :], doubt


def _widened(strains: list[Any], more: int) -> list[Any]:
    """The rows with room for `more` unknowns at each point, and then those unknowns' rows."""
    count, size = strains[0].shape
    width = size + more * count
    wide = [part @ sparse.eye_array(size, width, format="csr") for part in strains]
    return wide + [
        sparse.eye_array(count, width, k=k, format="csr") for k in range(size, width, count)
    ]


def _strip(mesh: Mesh, bands: Bands, stop: Callable[[], bool]) -> tuple[Mechanism, float, float]:
    dx, dz = _gradients(mesh)
    strains = [_rows(mesh, *pair) for pair in ((dx, dz), (dx, -dz), (dz, dx))]
    sine, strength = bands.at_corners(mesh)
    work = _integral(mesh, strength)
    scale = _scale(mesh, work)
    weighted = [sparse.diags_array(scale.ravel()) @ part for part in strains]
    volume, stretch, shear, t = _widened(weighted, 1)
    flow, cost = volume - sparse.diags_array(sine.ravel()) @ t, (work / scale).ravel()
    velocity, found, doubt = _least(_held(mesh, bands), cost, [flow], [], [t, stretch, shear], stop)
    strain = [(part @ velocity).reshape(-1, 3) for part in strains]
    least = np.hypot(strain[1], strain[2])
    rate = np.where(sine > 0, np.maximum(least, found.reshape(-1, 3) / scale), least)
    leak = float(mesh.areas @ abs(strain[0] - sine * rate).mean(axis=1))
    power = -np.dstack([_integral(mesh, part) for part in strain])
    fields = velocity.reshape(-1, 2), least.mean(axis=1), power, (work * rate).sum(axis=1)
    return Mechanism(mesh, *fields), leak, doubt


def _circle_strains(mesh: Mesh) -> tuple[list[Any], Any]:
    """εr + εz, εr − εz, γ and εθ at the control points; and r times their volume at the corners."""
    r, nodes = mesh.corners[..., :1], controls(mesh.corners[..., 0])[:, None]
    values = np.eye(6)  # from those at the nodes to the control values
    values[3:] = 2 * values[3:] - controls(values[None, :3])[0, 3:]
    dr, dz = _gradients(mesh) * nodes
    squares = np.where(nodes > 0, nodes**2, np.inf).transpose(0, 2, 1)
    hoop, down = values * nodes / squares, product(r, dz) / squares
    out = product(r, dr) / squares - hoop
    pairs = (out, down), (out, -down), (down, out), (hoop, 0 * hoop)
    return [_rows(mesh, *pair) for pair in pairs], _rows(mesh, dr, dz)


def _with_axis(mesh: Mesh, velocity: Array) -> Array:
    """On the axis r times the velocity says nothing, so it is extrapolated from beside it."""
    nodes, axis = _nodes(mesh), mesh.corners[..., 0] == 0
    for k in range(3):
        beside = np.roll(nodes[axis.sum(axis=1) - axis[:, k] == 2].reshape(-1, 2, 3), -k, axis=2)
        ends = 2 * velocity[beside[:, 1, :0:-1], 1] - velocity[beside[:, 0, :1], 1]
        velocity[beside[:, 0, 1:], 1], velocity[beside[:, 1, 0], 1] = ends, ends.mean(axis=1)
    return velocity


def _circle(mesh: Mesh, bands: Bands, stop: Callable[[], bool]) -> tuple[Mechanism, float, float]:
    (strains, swelling), r = _circle_strains(mesh), controls(mesh.corners[..., 0])
    sine, strength = map(controls, bands.at_corners(mesh))
    # Each point's share of the volume and of the work, for a base of unit area.
    share, work = (2 * r**2 * integral_over_radius(mesh, x, 1) for x in (1 + 0 * r, strength))
    # Distant rings hold so much volume that, unless they weigh more, they leak 1% of the base's.
    scale, live = _scale(mesh, work) * np.sqrt(np.maximum(r.mean(axis=1, keepdims=True), 1)), r > 0
    weighted = [(sparse.diags_array(scale.ravel()) @ part)[live.ravel()] for part in strains]
    plane, stretch, shear, hoop, t, m = _widened(weighted, 2)
    # t is at least the sum of the principal rates' sizes, and m at least its part in the plane.
    s = sparse.diags_array(sine[live])
    signed = [t - m + hoop, t - m - hoop, m - (t + s @ s @ t) / 2 + s @ hoop]
    # Without friction three equations say all that the six would, and none repeats another.
    even = sparse.diags_array(np.repeat(scale.max(axis=1) / r.max(axis=1), 3)) @ swelling
    even.resize(even.shape[0], t.shape[1])
    flow = [(plane + hoop - s @ t)[sine[live] > 0], even[sine[:, :3].ravel() == 0]]
    cost = np.append((work / scale)[live], np.zeros(live.sum()))
    velocity, found, doubt = _least(
        _held(mesh, bands), cost, flow, signed, [m, stretch, shear], stop
    )
    strain = [(part @ velocity).reshape(-1, 6) for part in strains]
    least = np.maximum(abs(strain[0]), np.hypot(strain[1], strain[2])) + abs(strain[3])
    claimed = np.zeros_like(least)
    claimed[live] = found[: live.sum()] / scale[live]
    rate = np.where(sine > 0, np.maximum(least, claimed), least)
    leak = float((share * abs(strain[0] + strain[3] - sine * rate)).sum())
    power = -np.dstack([2 * r * integral_over_radius(mesh, r**2 * part, 2) for part in strain])
    mean = (share * least).sum(axis=1) / (2 * mesh.areas * r.mean(axis=1))
    fields = _with_axis(mesh, velocity.reshape(-1, 2)), mean, power, (work * rate).sum(axis=1)
    return Mechanism(mesh, *fields), leak, doubt


def upper_bound(
    mesh: Mesh, bands: Bands, stop: Callable[[], bool]
) -> tuple[float | None, Mechanism]:
    """The load, or None if the mechanism fails its recheck."""
    mechanism, leak, doubt = (_circle if bands.circle else _strip)(mesh, bands, stop)
    # Volume that the flow rule does not account for is charged at twice the load's pressure.
    load = float(mechanism.dissipation.sum()) * (1 + 2 * leak) + doubt
    return load if leak <= _TOLERANCE else None, mechanism
