"""The curves that could lie behind a series of scattered readings.

ln(p/Δ) against ln Δ is a Gaussian process: a spline that all plates share, another that grows
with P/A, an optional corner in both, and for each plate its own level and seating error.
Stiffness, corner and scatter are weighted by how well they explain the readings.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from soilcap.core.arrays import Array
from soilcap.mechanics.plate.curves import Curve, Indices

DRAWS = 600
MOST_READINGS = 180
_BENDS = (0.01, 0.03, 0.1, 0.3, 1.0, 3.0)
_SCATTERS = np.geomspace(0.002, 0.2, 15)
_WAVES, _CORNERS = 24, 80


class _Points:
    """Places on the plates' curves, and the shapes whose weights are standard normal."""

    def __init__(self, log: Array, plate: Indices, lever: Array, ends: Array, corners: Array):
        u, span = (log - ends[0])[:, None], ends[1] - ends[0]
        both = np.stack([np.ones_like(log), 0.5 * lever[plate]], axis=1)

        def paired(shapes: Array) -> Array:
            return (shapes[:, :, None] * both[:, None, :]).reshape(len(log), -1)

        waves = np.arange(1, _WAVES + 1) * np.pi / span
        # Curvature is white noise, written as its cosine series and integrated twice.
        bends = [u**2 / 2, np.sqrt(2) * (1 - np.cos(waves * u)) / waves**2]
        self.own = np.eye(len(lever))[plate]
        self.spline = paired(np.hstack(bends) / np.sqrt(span))
        self.plain = np.hstack([paired(np.hstack([u**0, u])), 0.05 * self.own])
        self.hinges = np.maximum(log - corners[:, None], 0)[:, :, None] * both

    def columns(self, bend: float) -> Array:
        return np.hstack([self.plain, bend * self.spline])


class _Model:
    """One stiffness and one pattern of scatter, for every corner and size of scatter at once."""

    def __init__(self, points: _Points, y: Array, bend: float, noise: Array, shifts: Array):
        self.bend = bend
        self.columns = np.hstack([points.columns(bend), shifts]) / noise[:, None]
        values, self.axes = np.linalg.eigh(self.columns @ self.columns.T)
        self.y = self.axes.T @ (y / noise)
        self.hinges = self.axes.T @ (points.hinges / noise[:, None])
        self.inverse = 1 / (np.maximum(values, 0) + _SCATTERS[:, None] ** 2)
        # The corner's two weights enter by Woodbury's identity.
        weighted = self.hinges.transpose(0, 2, 1) * self.inverse[:, None, None, :]
        self.precision = weighted @ self.hinges + np.eye(2)
        pull = weighted @ self.y
        self.mean = np.linalg.solve(self.precision, pull[..., None])[..., 0]
        plain = (np.log(self.inverse) - self.inverse * self.y**2).sum(axis=1)[:, None]
        gain = (pull * self.mean).sum(axis=-1) - np.log(np.linalg.det(self.precision))
        self.evidence = (plain + gain) / 2 - np.log(noise).sum()

    def draw(self, at: _Points, size: Indices, corner: Indices, rng: np.random.Generator) -> Array:
        count = len(size)
        root = np.linalg.cholesky(np.linalg.inv(self.precision[size, corner]))
        turn = self.mean[size, corner, :, None] + root @ rng.standard_normal((count, 2, 1))
        prior = rng.standard_normal((count, self.columns.shape[1]))
        noise = _SCATTERS[size, None] * rng.standard_normal((count, len(self.y)))
        columns = self.axes.T @ self.columns
        missed = self.y - (self.hinges[corner] @ turn)[..., 0] - prior @ columns.T - noise
        weights = prior + (missed * self.inverse[size]) @ columns
        # The seating errors come last, and are no part of the true curves.
        shapes = at.columns(self.bend)
        return np.asarray(
            weights[:, : shapes.shape[1]] @ shapes.T + (at.hinges[corner] @ turn)[..., 0]
        )


def _readings(curve: Curve, most: int) -> Array:
    """ln Δ, ln(p/Δ) and the slope of ln p, with a logger's many readings averaged in groups."""
    logs = np.log([curve.settlement, curve.pressure])
    groups = np.array_split(logs, min(most, logs.shape[1]), axis=1)
    u, log_p = np.array([group.mean(axis=1) for group in groups]).T
    slope = np.polyval(np.polyder(np.polyfit(u, log_p, 3)), u)
    return np.array([u, log_p - u, np.clip(slope, 0.25, 1.5)])


def plausible_pressures(curves: Sequence[Curve], ratios: Array, seating: Array, at: Array) -> Array:
    """Draws × settlements × plates. `seating` is the doubt, in mm, about each curve's origin."""
    parts = [_readings(curve, max(MOST_READINGS // len(curves), 6)) for curve in curves]
    (u, y, slope), plates = np.hstack(parts), np.arange(len(curves))
    corners = np.append(np.linspace(np.log(at[0]), np.log(at[-1]), _CORNERS), np.inf)
    frame = ratios / ratios.mean() - 1, np.array([u.min(), u.max()]), corners
    points = _Points(u, np.repeat(plates, [part.shape[1] for part in parts]), *frame)
    wanted = _Points(np.repeat(np.log(at), len(plates)), np.tile(plates, len(at)), *frame)
    shifts = points.own * seating * (slope * np.exp(-u))[:, None]
    # Scatter in the loads shows evenly; that in the gauges fades as the curve flattens.
    choices = product(_BENDS, (np.ones_like(u), slope))
    models = [_Model(points, y - y.mean(), bend, noise, shifts) for bend, noise in choices]
    evidence = np.array([model.evidence for model in models])
    evidence[..., -1] += np.log(_CORNERS)  # no corner is as likely as all the corners together
    odds = np.cumsum(np.exp(evidence - evidence.max()))
    # Evenly spaced picks and a fixed seed: the same readings always give the same answer.
    picks = np.searchsorted(odds, odds[-1] * (np.arange(DRAWS) + 0.5) / DRAWS)
    which, size, corner = np.unravel_index(picks, evidence.shape)
    rng = np.random.default_rng(0)
    logs = [
        models[i].draw(wanted, size[which == i], corner[which == i], rng) for i in np.unique(which)
    ]
    return np.asarray(np.exp(np.vstack(logs) + y.mean()).reshape(DRAWS, len(at), -1) * at[:, None])
