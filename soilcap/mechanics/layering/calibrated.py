"""Failure over a weaker layer, by this project's own fit to rigorous bounds (docs/layered.md).

Pressures are net, in kPa, by the author's own formula; lengths are in m. For a layer H below the
base, qb is its pressure as if it began at the base, and qt that at its own top. Each layer i above
it has its own such qi, and a thickness zi, a cohesion ci, and a mean effective stress σi.

    net = qb (1 − E/4) + u (qt − qb) + i min(a C + b F (1 + m h)^r,  d (1 + e m) qb (T h/qb)^n)

    ui = max(1 − qb/qi, 0)     ti = (ci + σi tan φi) zi      k = 2/B′ (strip) or 4/B′ (circle)
    u = Σ ui zi/H              m = Σ tan φi zi/H             h = H/B′
    C = k Σ ci zi              T = k Σ ti                    F = k Σ ui tan φi ti
    p = (c + p0 tan φ) Nc      ei = 1.6 (pb − pi)/qi, from 0 to 1      E = f Σ ei zi/max(H, B′/10)
    f = 1.5 − h, from 0 to 1

The first term of the min is punching, and the second bending. E is for sand near the surface, which
bears next to nothing at the footing's edge, so that the layer beneath cannot use the whole base.
Below h = 4 the net pressure gains (1 − u) qb (h − 4), so that a remote layer cannot govern unless
it is much weaker than the soil above it.
Since every layer above enters by its thickness, the result is continuous as one of them vanishes.
i = (1 − α/90°)² is Meyerhof's factor for a load inclined at α; no bound backs it.

>>> from soilcap import evaluate, load_case
>>> top, soft = ({"undrained_strength": c, "unit_weight": 18} for c in (60, 40))
>>> case = {"footing": {"shape": "strip", "width": 2}, "layer": [top | {"thickness": 1}, soft]}
>>> round(evaluate(load_case(case), methods=["caquot"]).results[0].pressure, 1)  # 40 Nc + 0.9 C
259.7
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import NEVER, ZERO, Array, Mask, anywhere, where
from soilcap.core.working import Working
from soilcap.mechanics.bearing.spec import Formula
from soilcap.mechanics.footing import Plan
from soilcap.mechanics.layering.cover import MOST_WORKED, Cover, Stack, placed
from soilcap.mechanics.levels import Run
from soilcap.mechanics.solution import Candidate, Solution
from soilcap.mechanics.uniform_soil import UniformSoil


class Constants(NamedTuple):
    outline: str
    edge: int  # perimeter over area, times the width
    a: float
    b: float
    r: float
    d: float
    e: float
    n: float


FITTED_DEPTH = 4  # widths; the deepest layer of the bounded cases
STRIP = Constants("strip", 2, 0.9, 4.8, 0, 1.7, 0.5, 0.53)
CIRCLE = Constants("circle", 4, 1.3, 8.5, 1, 3.2, 1.4, 0.62)


def _net(formula: Formula, x: UniformSoil, w: Working) -> Array:
    return w.step("q_net", "q - p0", formula(x, w) - x.p0, "pressure", "net pressure")


def _through(
    k: Constants, cover: Cover, qb: Array, qt: Array, h: Array, plan: Plan, w: Working
) -> tuple[Array, str]:
    """The net pressure at which the footing breaks through to the deeper layer, and how."""
    c, t, f = (
        w.step(name.upper(), f"{k.edge}*S_{name}/B_eff", k.edge * value / plan.short, "pressure")
        for name, value in zip("ctf", cover[2:], strict=False)
    )
    punching = k.a * c + k.b * f * (1 + cover.m * h) ** k.r
    w.step("q_p", f"{k.a}*C + {k.b}*F" + "*(1 + m*h)" * bool(k.r), punching, "pressure", "punching")
    bending = k.d * (1 + k.e * cover.m) * np.maximum(qb, 0) ** (1 - k.n) * (t * h) ** k.n
    formula = w.pick(qb > 1e-100, f"{k.d}*(1 + {k.e}*m)*q_b*(T*h/q_b)^{k.n}", "0")
    w.step("q_m", formula, bending, "pressure", "bending")
    gain, text = np.minimum(punching, bending), "min(q_p, q_m)"
    if anywhere(plan.horizontal > 0):
        alpha = w.given("alpha", np.arctan2(plan.horizontal, plan.vertical), "angle", "inclination")
        gain, text = (
            gain * w.step("i", "(1 - alpha/deg(90))^2", (1 - 2 * alpha / np.pi) ** 2),
            f"i*{text}",
        )
    for mode, governs in (("punching", punching <= bending), ("bending", punching > bending)):
        w.note(mode, governs, f"a deeper layer governs, by {mode} of the soil above it")
    net = qb * (1 - cover.edge / 4) + cover.u * (qt - qb) + gain
    text = f"q_b{w.pick(cover.edge, '*(1 - E/4)', '')} + u*(q_t - q_b) + {text}"
    # A layer far down that is hardly weaker than the soil above would only echo that soil's result.
    remoteness = np.maximum(h - FITTED_DEPTH, 0)
    net = net + (1 - cover.u) * np.maximum(qb, 0) * remoteness
    text += w.pick(remoteness * (qb > 0), f" + (1 - u)*q_b*(h - {FITTED_DEPTH})", "")
    w.step("q_net", text, net, "pressure", "net pressure at the base")
    return net, w.pick(punching <= bending, "punching", "bending")


def by_calibrated_rule(formula: Formula, run: Run, w: Working) -> list[Candidate]:
    """The soil under the base; and each deeper one as under a strip, a circle or both."""
    levels, plan = list(zip(run.levels, placed(run), strict=True)), run.plan
    nets, own, found = list[Array](), [w.fresh() for _ in levels], []
    for (level, x), steps in zip(levels, own, strict=True):
        nets.append(where(level.own, _net(formula, x.at_base, steps), nets[-1] if nets else 0.0))
        if anywhere(level.first):
            net = where(level.first, nets[-1], np.inf)
            found.append(Candidate(level, "under the base", net, steps, x.at_base))
    stack = Stack(run, nets)
    for j, (level, x) in enumerate(levels):
        if not anywhere(deeper := level.own & ~level.first):
            continue
        top, shared = w.fresh(), w.fresh()
        qb = shared.given("q_b", nets[j], "pressure", "net, as if the layer began at the base")
        qt = shared.given("q_t", _net(formula, x.at_top, top), "pressure", "net, at its own top")
        shared.given("H", level.drop, "length", "depth of its top below the base")
        h, cover = shared.step("h", "H/B_eff", level.drop / plan.short), stack.above(j, shared)
        worked = (
            [i for i in range(j + 1) if anywhere(levels[i][0].own)] if j <= MOST_WORKED else [j]
        )
        parts = [("as if under the base", own[i], levels[i][1].at_base) for i in worked]
        parts.append(("at its own top", top, x.at_top))
        for k in [STRIP] * anywhere(plan.ratio < 1) + [CIRCLE] * anywhere(plan.ratio > 0):
            steps = w.fresh()
            steps.steps += shared.steps
            net, mode = _through(k, cover, qb, qt, h, plan, steps)
            steps.adopt(own[j].notes)
            net = where(deeper, net, np.inf)
            found.append(Candidate(level, mode, net, steps, x.at_base, k.outline, parts=parts))
    return found


def note_range(run: Run, solution: Solution, w: Working) -> None:
    """Warn outside the range of the bounded cases, where a deeper layer governs or nearly does."""
    plan, steepest, strongest, near = run.plan, ZERO, ZERO, defaultdict[int, Mask](lambda: NEVER)
    for x in (x for x in solution.candidates if x.outline):
        near[x.level.number] = near[x.level.number] | (x.net < 1.25 * solution.net)
    for level in run.levels:
        c = level.strength.cohesion_at(run.base.depth + level.drop)
        for text, outside in {
            "a slope or a tilted base": (run.ground.slope > 0) | (run.base.tilt > 0),
            "a load inclined by over 1 in 5": plan.horizontal > 0.2 * plan.vertical,
            "over 45° above the weaker layer": steepest > np.radians(45.001),
            "a crust over 150 times as strong": level.strength.undrained & (strongest > 150 * c),
        }.items():
            beyond = anywhere(outside) and outside & near[level.number]
            w.warn("unbacked", beyond, f"no bound backs the rule for layers with {text}")
        steepest = np.maximum(steepest, level.strength.phi * level.under)
        strongest = np.maximum(strongest, c * level.under)
