"""Layers from a borehole's strata, with its blow counts and laboratory tests."""

import re
from collections.abc import Iterator

import numpy as np

from soilcap.analysis.ground.values import UNTRUSTED, WEAKEST, cautious, kind_of
from soilcap.cases.site import Hole
from soilcap.core.arrays import Array
from soilcap.mechanics import correlations
from soilcap.results.ground import Proposal, Value

_ASSUMED = {"peat": 11.0, "made ground": 17.0}  # kN/m3; else 18
_COARSE, _FINE = ("sand", "gravel", "sandstone"), ("clay", "silt")
_MOST_BLOWS, _MOST_FRICTION = 50, 40


def _strata(hole: Hole, said: list[str]) -> Iterator[Proposal]:
    """From the surface down, without gaps or overlaps."""
    reached = 0.0
    for top, base, description in hole.strata:
        if top > reached + 0.02:
            yield Proposal(reached, top, "not logged")
            reached = top
        if top < reached - 0.02:
            said.append(f"the stratum from {top:g} m overlaps the one above, which holds there")
        if base > reached:
            yield Proposal(reached, base, kind_of(description))
            reached = base


def _blow_counts(hole: Hole, said: list[str]) -> tuple[Array, Array, Array]:
    """Each test's depth and N60, and whether that is a lower bound."""
    tests = [x for x in hole.spt if x.blows is not None]
    stated = [x.energy for x in tests if x.energy is not None]
    sound = [x for x in stated if 30 <= x <= 100]
    usual = min(sound, default=60)
    if absurd := sorted(set(stated) - set(sound)):
        said.append(f"an energy ratio of {absurd[0]:g}% is absurd, so {usual:g}% is taken")
    elif len(sound) < len(tests):
        said.append(
            f"the energy ratio is missing on {len(tests) - len(sound)} of {len(tests)} "
            f"SPTs, so {usual:g}% is taken"
        )
    if len(tests) < len(hole.spt):
        said.append(
            f"{len(hole.spt) - len(tests)} of the SPTs give no blow count, and are left out"
        )
    depth, energy = (
        np.array([x.depth for x in tests]),
        np.array([x.energy if x.energy in sound else usual for x in tests]),
    )
    blows = np.array([min(x.blows or 0, _MOST_BLOWS) for x in tests])
    return depth, correlations.n60(blows, energy, depth), np.array([x.refusal for x in tests], bool)


def _from_blows(
    kind: str, blows: Array, effective: Array, buried: bool, bound: str
) -> dict[str, Value]:
    if kind not in _COARSE:
        strength, modulus = correlations.clay_from_blows(blows)
        return {
            "undrained_strength": cautious(strength, f"4.4 N60 (Stroud){bound}"),
            "constrained_modulus": cautious(modulus, f"450 N60 (Stroud){bound}"),
        }
    friction = correlations.friction_from_blows(blows, effective)
    found = {"friction_angle": cautious(friction, f"by N60 (Wolff){bound}", _MOST_FRICTION)}
    found["spt_n"] = cautious(blows, f"N60{bound}")
    if buried:  # blow counts give a settlement only in sand directly under the base
        modulus = correlations.sand_modulus_from_blows(blows)
        found["youngs_modulus"] = cautious(modulus, f"500 N60 (Kulhawy and Mayne){bound}")
        found["poisson_ratio"] = Value(0.3, "assumed")
    return found


def _described(hole: Hole, layer: Proposal) -> float:
    """The most N60 that the log's own word allows."""
    text = next(x.description for x in hole.strata if x.base == layer.base)
    word = re.match(r"(?i)\W*(very )?(soft|loose)\b(?! (to|becoming))", text)
    return np.inf if not word else 4 if word[1] else 9


def _measured(hole: Hole, layer: Proposal, key: str) -> dict[str, Value]:
    found = [x for name, z, x in hole.measured if name == key and layer.top <= z < layer.base]
    return {key: cautious(found, "measured", WEAKEST * min(found))} if found else {}


def logged_layers(hole: Hole, said: list[str]) -> list[Proposal]:
    layers, (depth, blows, refused) = list(_strata(hole, said)), _blow_counts(hole, said)
    above, water, buried = 0.0, min(hole.water, default=np.inf), False
    for x in layers:
        kind, own = x.name, (depth >= x.top) & ((depth < x.base) | (x is layers[-1]))
        x.values = {"unit_weight": Value(_ASSUMED.get(kind, 18.0), "assumed")} | _measured(
            hole, x, "unit_weight"
        )
        total = above + x.values["unit_weight"].number * (depth[own] - x.top)
        effective = np.maximum(total - 9.81 * np.maximum(depth[own] - water, 0), 1)
        above += x.values["unit_weight"].number * (x.base - x.top)
        if kind in (*UNTRUSTED, "not logged", "unnamed"):
            x.unknown = "hard rock, or of no known kind" if kind == "unnamed" else kind
        elif own.any() and not blows[own].min():
            x.unknown = "too weak for a correlation, with an N of 0"
        else:
            if own.any():
                most = min(WEAKEST * blows[own].min(), _described(hole, x))
                text = (
                    f"the {kind} from {x.top:g} m is logged as soft or loose, so N60 "
                    f"is cut to {most:g}"
                )
                said += [text] * bool(most < blows[own].min())
                text = f"the {kind} from {x.top:g} m has only refusals, which a cobble may cause"
                said += [text] * bool(refused[own].all())
                bound = ", refusals as lower bounds" * bool(refused[own].any())
                x.values |= _from_blows(
                    kind,
                    np.minimum(blows[own], most),
                    effective,
                    buried,
                    bound,
                )
                text = (
                    f"the {kind} from {x.top:g} m is rock, and is taken as soil by its blow counts"
                )
                said += [text] * (kind not in (*_FINE, *_COARSE[:2]))
            x.values |= {} if kind in _COARSE else _measured(hole, x, "undrained_strength")
            x.unknown = "without tests" * (len(x.values) == 1)
        buried = buried or not (kind in _COARSE or x.unknown)
    return layers
