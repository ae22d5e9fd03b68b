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
        qb, depth = self.q[j], np.maximum(self.run.levels[j].drop, SNAP)
        z, c, tan, shear, q = (x[:j] for x in (self.z, self.c, self.tan, self.shear, self.q))
        u = np.maximum(1 - quotient(np.maximum(qb, 0), q, qb > 0), 0)
        weaker = np.maximum(self.edge[j] - self.edge[:j], 0)
        e = np.minimum(quotient(1.6 * weaker, q, weaker > 0), 1)
        terms = u * z, tan * z, c * z, shear, u * tan * shear, e * z
        over = depth, depth, 1, 1, 1, np.maximum(depth, self.width / 10)
        cover = Cover(*(x.sum(axis=0) / length for x, length in zip(terms, over, strict=True)))
        if w.record:
            self._record(j, u, e, cover, w)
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
        terms |= {"S_f": "u_#*tan(phi_#)*t_#", "E": "e_#*z_#/max(H, B_eff/10)"}
        for (symbol, term), value in zip(
            terms.items(), cover[: 5 + bool(cover.edge)], strict=False
        ):
            formula = " + ".join(term.replace("#", str(n)) for n in numbers)
            w.step(symbol, formula, value, "number" if len(symbol) == 1 else "force per length")
