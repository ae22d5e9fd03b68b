"""What the two bounds share: the ground's strength, and a cone programme solved by Clarabel."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from soilcap.core.arrays import Array
from soilcap.mechanics.collapse.mesh import Mesh


class Bands(NamedTuple):
    """Level bands of weightless soil, from the base down, in half-widths.

    Taking the overburden off every normal stress leaves equilibrium without weight, and adds the
    effective overburden times tan φ to the cohesion. The load found is then the net one.
    """

    tops: Array
    phi: Array
    cohesion: Array  # at each top
    rise: Array
    rough: bool
    circle: bool = False  # whose radius is then the unit of length

    def scaled(self, stress: float) -> "Bands":
        return self._replace(cohesion=self.cohesion / stress, rise=self.rise / stress)

    def at(self, inside: Array, z: Array) -> tuple[Array, Array]:
        """sin φ and c cos φ at `z`, in the bands that hold the depths `inside`."""
        band = self.tops.searchsorted(inside, "right") - 1
        cohesion = self.cohesion[band] + self.rise[band] * (z - self.tops[band])
        return np.sin(self.phi[band]) + 0 * z, cohesion * np.cos(self.phi[band])

    def at_corners(self, mesh: Mesh) -> tuple[Array, Array]:
        z = mesh.corners[..., 1]
        return self.at(z.mean(axis=1, keepdims=True), z)

    def column_strength(self, below: float) -> float:
        """What any soil below this depth can carry in a column, held by passive pressure."""
        z = np.maximum(self.tops, below)
        sine, strength = self.at(z, z)
        return float((4 * strength / (1 - sine) ** 2).min())


def rows(columns: Any, values: Any, width: int) -> Any:
    """A sparse matrix, from each row's entries along the last axis."""
    columns, values = np.broadcast_arrays(columns, values)
    starts = np.arange(0, columns.size + 1, columns.shape[-1])
    found = sparse.csr_array(
        (values.flatten(), columns.flatten(), starts), shape=(len(starts) - 1, width)
    )
    found.eliminate_zeros()
    return found


class Answer(NamedTuple):
    x: Array
    doubt: float  # what the equations' residuals may be worth in the cost, by their multipliers
    cone_prices: Array


class Programme(NamedTuple):
    """The least `cost @ x` for which `offset + matrix @ x` is zero in its first rows, at least
    zero in the next, and in each three of the rest (r, u, v) with r ≥ √(u² + v²)."""

    cost: Array
    matrix: Any
    offset: Array
    zeros: int
    signs: int
    factoriser: str = "auto"

    def solve(self, stop: Callable[[], bool]) -> Answer:
        """The solver's last point, whatever it says of it, for the caller to check."""
        import clarabel

        settings = clarabel.DefaultSettings()
        settings.verbose, settings.max_threads = False, 1
        settings.static_regularization_constant = 1e-7  # the default gives numerical errors
        settings.max_iter = 60  # beyond which it only polishes
        # Twice as quick, and the recheck would catch a loss of accuracy.
        settings.iterative_refinement_enable = False
        settings.tol_gap_rel, settings.tol_gap_abs = 1e-5, 1e-6
        settings.direct_solve_method = self.factoriser
        cones = [clarabel.ZeroConeT(self.zeros), clarabel.NonnegativeConeT(self.signs)]
        cones += [clarabel.SecondOrderConeT(3)] * (
            (len(self.offset) - self.zeros - self.signs) // 3
        )
        nothing = sparse.csc_matrix((len(self.cost), len(self.cost)))
        matrix = sparse.csc_matrix(-self.matrix)
        solver = clarabel.DefaultSolver(nothing, self.cost, matrix, self.offset, cones, settings)
        solver.set_termination_callback(lambda _: stop())
        solution = solver.solve()
        found, prices = np.array(solution.x), np.array(solution.z)
        residuals = abs(self.offset + self.matrix @ found)[: self.zeros]
        doubt = float(abs(prices[: self.zeros]) @ residuals)
        return Answer(found, doubt, prices[self.zeros + self.signs :: 3])
