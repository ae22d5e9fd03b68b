"""The layers between the base and a deeper one, summed as `calibrated` needs them."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ZERO, Array, array, quotient, where
from soilcap.core.working import Working
from soilcap.mechanics.ground import SNAP, Profile
from soilcap.mechanics.levels import Run
from soilcap.mechanics.uniform_soil import UniformSoil

MOST_WORKED = 12  # layers above, beyond which their sums are given as values


class Placed(NamedTuple):
    """A level as if it began at the base, and at its own top."""

    at_base: UniformSoil
    at_top: UniformSoil
    z: Array  # its thickness; 0 above the base, and for the last layer
    c: Array  # mean over z
    sigma: Array  # likewise
    edge: Array  # the net pressure that it bears at the footing's edge: Prandtl's, with no weight


def _mean_stress(ground: Profile, top: Array, thickness: Array) -> Array:
    """The effective stress is linear on either side of the water table."""
    dry = np.clip(ground.water_depth - top, 0, thickness)
    upper, lower = ground.stress(top + dry / 2), ground.stress(top + (dry + thickness) / 2)
    return array(lower + (upper - lower) * quotient(dry, thickness, 0.0))


@lru_cache(maxsize=2)
def placed(run: Run) -> list[Placed]:
    found: list[Placed] = []
    for level in run.levels:
        # A horizontal force spreads like any other, so a deep layer feels less of its shear.
        share, plan = 1 / run.plan.spread(level.drop), run.plan
        along = {
            key: getattr(plan, key) * share for key in ("vertical", "along_short", "along_long")
        }
        soils = [run.uniform(level, plan._replace(**along), drop) for drop in (ZERO, level.drop)]
        for x in soils:
            # With depth factors at the layer's own depth, the shear above would count twice.
            x.water, x.embedment = x.water * share, run.base.depth
        z, c = run.crossing(level) if np.isfinite(level.layer.bottom) else (ZERO, ZERO)
        sigma = _mean_stress(run.ground, run.base.depth + level.drop, z)
        edge: Array = (soils[0].c + soils[0].p0 * soils[0].tan) * soils[0].nc
        edge = where(level.own, edge, found[-1].edge if found else 0.0)  # equal neighbours are one
        found.append(Placed(soils[0], soils[1], z, c, sigma, edge))
    return found


class Cover(NamedTuple):
    u: Array
    m: Array
    cohesion: Array
    shear: Array
    friction: Array
    edge: Array


@lru_cache(maxsize=2)
def _stacked(run: Run, shape: tuple[int, ...]) -> list[Array]:
    """What every author shares."""
    tans = [x.at_base.tan for x in placed(run)]
    rows = [
        (x.z, x.c, tan, x.edge, (x.c + x.sigma * tan) * x.z)
        for x, tan in zip(placed(run), tans, strict=True)
    ]
    flat = np.broadcast_arrays(*chain.from_iterable(rows), run.plan.short, np.empty(shape))[:-2]
    return [np.array(flat[i::5]) for i in range(5)]


class Stack:
    """The levels along a first axis, with each one's net pressure as if it began at the base."""

    def __init__(self, run: Run, nets: Sequence[Array]) -> None:
        self.run, self.width = run, run.plan.short
        self.z, self.c, self.tan, self.edge, self.shear = _stacked(
            run, np.broadcast_shapes(*map(np.shape, nets))
        )
        self.q = np.array([np.broadcast_to(q, self.z.shape[1:]) for q in nets])

    def above(self, j: int, w: Working) -> Cover:
        """The means and sums over the layers above level `j`. Symbols: see `calibrated`."""
        q_deep, q_above = self.q[j], self.q[:j]
        thickness, tan_phi, shear = self.z[:j], self.tan[:j], self.shear[:j]
        depth = np.maximum(self.run.levels[j].drop, SNAP)

        # ui = max(1 − qb/qi, 0): how much stronger each layer above is.
        contrast = np.maximum(1 - quotient(np.maximum(q_deep, 0), q_above, q_deep > 0), 0)
        # ei = 1.6 (pb − pi)/qi, from 0 to 1: how much weaker it is at the footing's edge.
        edge_deficit = np.maximum(self.edge[j] - self.edge[:j], 0)
        edge_loss = np.minimum(quotient(1.6 * edge_deficit, q_above, edge_deficit > 0), 1)
        # The edge matters only to a layer that the mechanism under it can reach.
        nearness = np.clip(1.5 - depth / self.width, 0, 1)
        edge = (edge_loss * thickness).sum(axis=0) / np.maximum(depth, self.width / 10)

        cover = Cover(
            u=(contrast * thickness).sum(axis=0) / depth,
            m=(tan_phi * thickness).sum(axis=0) / depth,
            cohesion=(self.c[:j] * thickness).sum(axis=0),
            shear=shear.sum(axis=0),
            friction=(contrast * tan_phi * shear).sum(axis=0),
            edge=nearness * edge,
        )
        if w.record:
            if cover.edge:
                w.step("f", "min(1.5 - H/B_eff, 1)", nearness, meaning="nearness to the edge")
            self._record(j, contrast, edge_loss, cover, w)
        return cover

    def _record(self, j: int, u: Array, e: Array, cover: Cover, w: Working) -> None:
        numbers, prandtl = range(1, j + 1) if j <= MOST_WORKED else (), "(c + p0 tan φ) Nc"
        for n, x in zip(numbers, placed(self.run), strict=False):
            q, usable = self.q[n - 1], bool(self.q[j] >= 0 and self.q[n - 1] > 1e-100)
            w.given(f"z_{n}", x.z, "length", f'of "{x.at_base.layer.name}" below the base')
            w.given(f"q_{n}", q, "pressure", "its net pressure")
            w.given(f"c_{n}", x.c, "pressure", "its mean cohesion")
            w.given(f"phi_{n}", x.at_base.phi, "angle", "")
            w.given(f"sigma_{n}", x.sigma, "pressure", "its mean effective stress")
            w.step(f"u_{n}", f"max(1 - q_b/q_{n}, 0)" * usable, u[n - 1], meaning="contrast")
            shear = f"(c_{n} + sigma_{n}*tan(phi_{n}))*z_{n}"
            w.step(f"t_{n}", shear, self.shear[n - 1], "force per length")
            if cover.edge:
                w.given("p_b", self.edge[j], "pressure", f"{prandtl} of the deeper layer")
                w.given(f"p_{n}", x.edge, "pressure", prandtl)
                w.step(f"e_{n}", f"min(1.6*max(p_b - p_{n}, 0)/q_{n}, 1)" * usable, e[n - 1])
        terms = {"u": "u_#*z_#/H", "m": "tan(phi_#)*z_#/H", "S_c": "c_#*z_#", "S_t": "t_#"}
        terms |= {"S_f": "u_#*tan(phi_#)*t_#", "E": "f*e_#*z_#/max(H, B_eff/10)"}
        for (symbol, term), value in zip(
            terms.items(), cover[: 5 + bool(cover.edge)], strict=False
        ):
            formula = " + ".join(term.replace("#", str(n)) for n in numbers)
            w.step(symbol, formula, value, "number" if len(symbol) == 1 else "force per length")
