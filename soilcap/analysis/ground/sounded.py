"""Layers from a cone sounding: thin slices, merged into a few without losing a weak one."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from soilcap.analysis.ground.values import UNTRUSTED, WEAKEST, cautious, kind_of
from soilcap.cases.site import Hole
from soilcap.core.arrays import Array
from soilcap.mechanics import correlations
from soilcap.results.ground import Proposal, Value

SLICE, MOST_LAYERS = 0.25, 10
_CLAY, _PEAT = 2.6, 3.6  # Robertson's bounds of Ic
_ALIKE = 0.15  # a cost of merging below which two layers are one
_SAND = ("friction_angle", "cone_resistance")
_ORIGINS = {
    "unit_weight": "by qt and fs (Robertson and Cabal)",
    "friction_angle": "by qt (Kulhawy and Mayne)",
    "cone_resistance": "measured",
    "undrained_strength": "qn/16",
    "constrained_modulus": "by qn and Ic (Robertson)",
}


class _Sounding:
    def __init__(self, hole: Hole, said: list[str]) -> None:
        depth, qc, fs, u2 = (
            np.array([x for x in hole.cone if x.friction == x.friction]).reshape(-1, 4).T
        )
        ratio = hole.area_ratio if 0.3 <= (hole.area_ratio or 0) <= 1 else None
        said += ["the cone's area ratio is not given, so qt is taken as qc"] * (
            not ratio and bool(np.nan_to_num(u2).any())
        )
        qt, fs = np.maximum(qc + (1 - (ratio or 1)) * np.nan_to_num(u2), 1), np.maximum(fs, 0.1)
        weight = np.clip(correlations.unit_weight_from_cone(qt, fs), 11, 22)
        total = np.cumsum(weight * np.diff(depth, prepend=0))
        effective = np.maximum(
            total - 9.81 * np.maximum(depth - min(hole.water, default=np.inf), 0), 1
        )
        net = np.maximum(qt - total, 1)
        self.index, self.level = correlations.behaviour_index(net, fs, effective), np.log(net)
        self.values: dict[str, Array] = {
            "unit_weight": weight,
            "friction_angle": np.clip(correlations.friction_from_cone(qt, effective), 1, 40),
            "cone_resistance": np.maximum(qc, 1),
            "undrained_strength": correlations.strength_from_cone(net),
            "constrained_modulus": correlations.modulus_from_cone(net, effective, self.index),
        }
        # Readings far apart need thicker slices.
        self.step = max(SLICE, 1.5 * float(np.median(np.diff(depth)))) if len(depth) > 1 else SLICE
        self.end = max(hole.cone[-1].depth, self.step)
        count = max(round(self.end / self.step), 1)
        self.slices: list[NDArray[np.intp]] = np.split(
            np.arange(len(depth)), np.searchsorted(depth, self.step * np.arange(1, count))
        )
        self.kinds = [self._kind(hole, i) for i in range(count)]

    def _kind(self, hole: Hole, i: int) -> str:
        logged = (
            kind_of(x.description) for x in hole.strata if x.top <= (i + 0.5) * self.step < x.base
        )
        if kind := next((x for x in logged if x in UNTRUSTED), None):
            return kind
        if not len(self.slices[i]):
            return "without readings"
        index = np.median(self.index[self.slices[i]])
        return "peat" if index > _PEAT else "clay" if index > _CLAY else "sand"

    def runs(self) -> list[range]:
        """The most alike neighbours merge first; unknown ground only with its own kind."""
        level = np.array([np.median(self.level[x]) if len(x) else 0 for x in self.slices])
        traits = np.array([level, 1.5 * (np.array(self.kinds) == "clay")]).T
        runs = [range(i, i + 1) for i in range(len(self.slices))]

        def cost(upper: range, lower: range) -> float:
            kinds = {self.kinds[upper[0]], self.kinds[lower[0]]}
            if not kinds <= {"clay", "sand"}:
                return 0 if len(kinds) == 1 else np.inf
            gap = traits[upper.start : upper.stop].mean(axis=0) - traits[
                lower.start : lower.stop
            ].mean(axis=0)
            return float(gap @ gap) * len(upper) * len(lower) / (len(upper) + len(lower))

        costs = [cost(*pair) for pair in pairwise(runs)]
        while costs and min(costs) < (np.inf if len(runs) > MOST_LAYERS else _ALIKE):
            i = costs.index(min(costs))
            runs[i : i + 2] = [range(runs[i].start, runs[i + 1].stop)]
            costs[max(i - 1, 0) : i + 2] = [
                cost(*pair) for pair in pairwise(runs[max(i - 1, 0) : i + 2])
            ]
        return runs

    def layer(self, run: range) -> Proposal:
        """One slice of clay makes it clay, with that slice's strength."""
        kinds, base = (
            {self.kinds[i] for i in run},
            self.end if run.stop == len(self.slices) else run.stop * self.step,
        )
        kind = "clay" if "clay" in kinds else min(kinds)
        found = Proposal(run.start * self.step, base, "clay and sand" if len(kinds) > 1 else kind)
        if kind not in ("clay", "sand"):
            found.unknown, found.values = (
                kind,
                {"unit_weight": Value(11.0 if kind == "peat" else 17.0, "assumed")},
            )
            return found
        for key in (
            "unit_weight",
            *(_SAND if kind == "sand" else ["undrained_strength"]),
            "constrained_modulus",
        ):
            own = [
                self.values[key][self.slices[i]]
                for i in run
                if key != "undrained_strength" or self.kinds[i] == kind
            ]
            least = float(min(map(np.median, own)))
            # The angle grows with 11 log qt.
            most = least + 11 * np.log10(WEAKEST) if key == "friction_angle" else WEAKEST * least
            found.values[key] = cautious(np.concatenate(own), _ORIGINS[key], most)
        return found


def sounded_layers(hole: Hole, said: list[str]) -> list[Proposal]:
    sounding = _Sounding(hole, said)
    said += ["the sounding has no sleeve friction, without which no soil can be told"] * (
        not len(sounding.index)
    )
    return [sounding.layer(run) for run in sounding.runs()]
