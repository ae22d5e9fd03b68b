"""The exact collapse load: the net of slip lines that closes on the axis, refined to its limit."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.mechanics.collapse.net import Medium, Net, march

# With no cohesion or surcharge the edge is singular, so this share of the rise stands in.
LEAST_COHESION = 1e-9
WORST_ERROR = 2e-3
MOST_LINES = 1000
_NUDGE = 1e-6


class NotConverged(Exception):
    pass


class _Layout(NamedTuple):
    """The divisions of the fan, of the lines that reach the base, and of those that do not."""

    rays: int
    reaching: int
    wedge: int

    def doubled(self) -> "_Layout":
        return _Layout(*(2 * count for count in self))


class Collapse(NamedTuple):
    pressure: float  # net
    error: float
    depth: float  # of the field, in half-widths
    crossing: bool
    medium: Medium
    coarse: tuple[_Layout, Array]  # a net open enough to draw

    def slip_lines(self) -> list[Array]:
        """Each line of both families, as x from the axis and z, in half-widths."""
        layout, unknowns = self.coarse
        with np.errstate(all="ignore"):
            net = _net(self.medium, layout, unknowns[:, None], keep=True)
        lines: dict[tuple[str, int], list[Array]] = {}
        for diagonal, (first, nodes) in enumerate(net.diagonals):
            for i, point in enumerate(nodes[:2, :, 0].T + np.array([1.0, 0.0]), first):
                # Line i starts i places back along the surface, and β lines are counted so too.
                lines.setdefault(("alpha", i), []).append(point)
                lines.setdefault(("beta", diagonal - i), []).append(point)
        return [np.array(points) for points in lines.values() if len(points) > 1]


def _inner_scale(medium: Medium) -> float:
    """The distance from the edge within which the surface's strength outweighs its rise."""
    return min(medium.cohesion / max(medium.rise, 1e-300), 10.0)


def _spaced(start: Array, end: Array, count: int, scale: float, to_axis: bool) -> Array:
    """Even steps where the stress is even; else geometric, and finer where they carry more."""
    t = np.linspace(0, 1, count + 1)[:, None]
    t = t * (2 - t) if to_axis else t
    folds = np.log1p((end - start) / (start + scale))
    from_end = 3 * np.expm1((1 - t) * np.log1p(folds / 3))
    return np.asarray(start + (start + scale) * np.expm1(folds - from_end))


def _net(medium: Medium, layout: _Layout, unknowns: Array, keep: bool = False) -> Net:
    """`unknowns[0]` is the log of the surface length that closes the net.

    Under a rough base, `unknowns[1]` below 0 is the part of the fan left unopened; above 0 the
    fan is full, and it measures the surface whose lines reach the base.
    """
    scale, length = _inner_scale(medium), np.exp(unknowns[0])
    last, reaching = medium.base_angle + 0 * length, layout.reaching
    if medium.rough:
        last = last - np.minimum(unknowns[1], 0)
        reach = scale * np.expm1(np.maximum(unknowns[1], 0))
        reaching = reaching if reach.any() else 0
        surface = _spaced(reach, reach + length, layout.wedge, scale, medium.circle)
        if reaching:
            surface = np.vstack([_spaced(0 * reach, reach, reaching, scale, False)[:-1], surface])
    else:
        surface = _spaced(0 * length, length, reaching, scale, medium.circle)
    fan = np.linspace(np.pi / 2 + 0 * last, last, layout.rays + 1)
    return march(medium, surface, fan, reaching, keep)


def _close(
    medium: Medium, layout: _Layout, guess: Array, tolerance: float
) -> tuple[Array, float, Net]:
    """Newton's method for a tip on the axis with a vertical major stress."""
    # The equations are singular on a circle's axis, so the tip stops about one step short of it.
    core = medium.circle * 0.5 / layout.rays
    count, best, step, unknowns = len(guess), np.inf, 0 * guess, guess
    retreat = np.eye(count)[0] * core
    for _ in range(20):
        # Nudged towards a smaller net, which stays clear of that axis.
        with np.errstate(all="ignore"):
            net = _net(medium, layout, unknowns[:, None] - _NUDGE * np.eye(count, count + 1, 1))
            misses = np.array([np.log(-net.tip[0] / (1 - core)), net.tip[3]])[:count]
        size = float(np.linalg.norm(misses[:, 0]))
        if not (size < best and np.isfinite(misses).all()):
            if np.isfinite(best):
                step = step / 3
                unknowns = unknowns - 2 * step
            elif 0 < retreat[0] < 1:
                unknowns, retreat = unknowns - retreat, 3 * retreat
            else:
                break
            continue
        try:
            step = np.linalg.solve(misses[:, 1:] - misses[:, :1], misses[:, 0]) * _NUDGE
        except np.linalg.LinAlgError:
            break
        if size < tolerance:
            slopes = (net.pressure[0] - net.pressure[1:]) / _NUDGE
            return unknowns + step, float(net.pressure[0] + slopes @ step), net
        best, step = size, step * min(1, 1 / abs(step).max())
        unknowns = unknowns + step
    raise NotConverged


def _layout(medium: Medium) -> _Layout:
    folds = float(np.log1p(1 / _inner_scale(medium)))
    # With little friction and a steep rise, the stress turns within a thin skin under the base.
    skin = _inner_scale(medium) + np.tan(medium.phi) + 5e-3
    more = max(np.sqrt(1 / 8 / skin), 1) if medium.rough or not medium.circle else 1
    return _Layout(4, round(more * (4 + folds / 2)), round(more * (4 + min(folds, 6) / 3)))


def _first_guess(medium: Medium, layout: _Layout) -> Array:
    """By continuation from Prandtl's weightless strip, with ever less strength at the surface."""
    reach = np.tan(np.pi / 4 + medium.phi / 2) * np.exp(np.pi / 2 * np.tan(medium.phi))
    reach *= (2 if medium.rough else 1) * (0.35 if medium.circle else 0.8)
    unknowns = np.array([np.log(reach), medium.base_angle])[: 1 + medium.rough]
    goal = float(np.log1p(medium.rise * reach / medium.cohesion))
    done, stride, trend, failures = None, min(goal, 0.7), 0 * unknowns, 0
    while done != goal:
        at = min((done or 0) + stride, goal)
        cohesion = medium.cohesion if at == goal else medium.rise * reach / np.expm1(at)
        guess = unknowns + trend * (at - (done or 0))
        try:
            found = _close(medium._replace(cohesion=cohesion), layout, guess, 1e-2)[0]
        except NotConverged:
            if (failures := failures + 1) > 8:
                raise
            stride /= 3
            continue
        trend = trend if done is None else (found - unknowns) / (at - done)
        done, unknowns, stride = at, found, min(2 * stride, 5)
    return unknowns


def _extrapolate(raw: list[float], medium: Medium) -> tuple[float, float]:
    """Richardson's limit of three or more results, and its error."""
    steps = np.diff(raw)
    improved = raw[1:] + steps / 3
    changes = abs(np.diff(improved))
    # A change can be small by chance, so the one before it counts too.
    errors = [changes[-1], changes[-2] / 16 if len(changes) > 1 else abs(steps[-1]) / 8]
    errors.append(raw[-1] * (3e-6 if medium.circle else 2e-7))
    if medium.water < np.inf:
        # The water table cuts the net anywhere, so the errors fall less regularly.
        errors += [4 * changes[-1], abs(steps[-1]), abs(steps[-2]) / 4, 4e-4 * raw[-1]]
    return float(improved[-1] + (improved[-1] - improved[-2]) / 15), float(max(errors))


def refinements(medium: Medium) -> Iterator[Collapse]:
    """Ever finer answers, each with half the spacing of the last."""
    medium = medium._replace(cohesion=max(medium.cohesion, LEAST_COHESION * medium.rise))
    if not medium.cohesion > 0:
        raise NotConverged
    layout, raw, nets = _layout(medium), [], []
    found = [_first_guess(medium, layout)]
    while layout.reaching + layout.wedge <= MOST_LINES:
        guess = found[-1] + (found[-1] - found[-2]) / 4 if len(found) > 2 else found[-1]
        unknowns, pressure, net = _close(medium, layout, guess, 1e-4 / len(found) ** 2)
        found.append(unknowns)
        raw.append(pressure)
        nets.append((layout, unknowns))
        if len(raw) > 2:
            depth, crossing = float(net.depth[0]), bool(net.crossing[0] > 1e-6)
            yield Collapse(*_extrapolate(raw, medium), depth, crossing, medium, nets[2])
        layout = layout.doubled()


def _refined(medium: Medium, target: float) -> Collapse | None:
    best = None
    with suppress(NotConverged):
        for best in refinements(medium):
            if best.error <= target * best.pressure:
                break
    return best if best and best.error <= WORST_ERROR * best.pressure else None


@lru_cache(maxsize=256)
def collapse(medium: Medium) -> Collapse | None:
    """None if the net does not close, or leaves too large an error."""
    dry = _refined(medium._replace(water=np.inf), 1e-4 if medium.circle else 1e-5)
    if medium.water == np.inf or (dry and dry.depth <= medium.water):
        return dry
    return _refined(medium, 6e-4)
