"""Hruban's (1943) creep limit in layered ground, for any shape."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import INFINITY, ZERO, Array, anywhere, array, where
from soilcap.core.working import SILENT, Working
from soilcap.mechanics import axis
from soilcap.mechanics.footing import Plan
from soilcap.mechanics.levels import Level, Run
from soilcap.mechanics.overburden import record_weight
from soilcap.mechanics.solution import Candidate, Solution, blended, least, winners
from soilcap.mechanics.uniform_soil import UniformSoil


class Outline(NamedTuple):
    """A strip or circle that stands in for the footing, or for a share of it."""

    strip: bool
    a: Array
    formula: str
    share: Array
    prefix: str = ""

    @property
    def name(self) -> str:
        return "strip" if self.strip else "circle"


def outlines(plan: Plan, w: Working = SILENT) -> list[Outline]:
    """A square is the circle of equal area; a rectangle lies between strip and square."""
    whole = array(1.0)
    if plan.shape in ("strip", "circle"):
        return [Outline(plan.shape == "strip", plan.width / 2, "B/2", whole)]
    square = Outline(False, plan.width / np.sqrt(np.pi), "B/sqrt(pi)", whole)
    if plan.shape == "square":
        text = "extends the paper: a square is taken as the circle of equal area"
        w.note("as-circle", True, text)
        return [square]
    w.note("interpolated", True, "extends the paper: interpolated in B/L between strip and square")
    r = plan.width / plan.length
    strip = Outline(True, plan.width / 2, "B/2", 1 - r, "(1 - r)*")
    return [strip, square._replace(share=r, prefix="r*")]


def uniform_limit(x: UniformSoil, outline: Outline, w: Working) -> Array:
    """Eqs. 52 and 54, as a net pressure."""
    a = w.step("a", outline.formula, outline.a, "length")
    if outline.strip:
        k = w.step("k", "3*pi*sqrt(3)/(4*(1 - s)^1.5)", axis.strip_coefficient(x.s))
        reach = w.step("z", "a*sqrt(2)", a * np.sqrt(2), "length")
    else:
        k = w.step("k", "16*(3 - s)/(9*(1 - s)^2)", axis.circle_coefficient(x.s))
        reach = w.step("z", "a", a, "length")
    p1 = x.ground.weight_between(x.depth, reach)
    record_weight(w, "p1", x.ground, x.depth, reach, False, "the soil's weight over the depth z")
    net = k * axis.resistance(x.c, x.s, x.p0 + p1)
    return w.step("q_net", "k*(c*cos(phi) + s*(1 - s)*(p0 + p1)/2)", net, "pressure")


def axis_net(run: Run, level: Level, outline: Outline, z: Array) -> Array:
    """Eqs. 53 and 55 at `z` below the base; infinite where that depth never yields."""
    s, start = np.sin(level.strength.phi), _resistance(run, level, z)
    depth = z / outline.a
    return axis.weakest_point(outline.strip, s, depth, depth, start, ZERO)[0]


def _resistance(run: Run, level: Level, z: Array) -> Array:
    depth, strength = run.base.depth + z, level.strength
    stress = run.ground.stress(depth)
    return axis.resistance(strength.cohesion_at(depth), np.sin(strength.phi), stress)


def layer_limit(run: Run, level: Level, outline: Outline) -> tuple[Array, Array]:
    """The least net pressure of eq. 53 or 55 within a layer, and its depth below the base."""
    a, s, top = outline.a, np.sin(level.strength.phi), level.drop
    deepest = np.maximum(top, a * axis.critical_depth(outline.strip, s))
    bottom = np.clip(level.layer.bottom - run.base.depth, top, deepest)
    # The resistance is linear in depth on either side of the water table.
    water = np.clip(run.ground.water_depth - run.base.depth, top, bottom)
    ends = [top, water, bottom] if anywhere(water < bottom) else [top, bottom]
    net, depth = INFINITY, top
    for upper, lower in pairwise(ends):
        start = _resistance(run, level, upper)
        rise = (_resistance(run, level, lower) - start) * a / np.maximum(lower - upper, 1e-12)
        found, at = axis.weakest_point(outline.strip, s, upper / a, lower / a, start, rise)
        net, depth = np.minimum(net, found), where(found < net, at * a, depth)
    return where(level.under, net, np.inf), depth


@lru_cache(maxsize=1)
def _searched(run: Run) -> dict[tuple[int, bool], tuple[Array, Array]]:
    """Both of Hruban's methods need each layer's search, which is the slowest step of a batch."""
    return {}


def _on_axis(run: Run, level: Level, outline: Outline, w: Working) -> Array:
    known, key = _searched(run), (level.number, outline.strip)
    net, z = known[key] = known.get(key) or layer_limit(run, level, outline)
    if w.record and np.isfinite(net):
        depth, strength = run.base.depth + z, level.strength
        w.step("a", outline.formula, outline.a, "length")
        w.given("z", z, "length", "depth of the layer's weakest point below the base")
        w.given("c", strength.cohesion_at(depth), "pressure", "cohesion at that depth")
        record_weight(w, "sigma", run.ground, None, depth, False, "effective vertical stress at z")
        w.step("R", "c*cos(phi) + s*(1 - s)*sigma/2", _resistance(run, level, z), "pressure")
        w.step("rho", "sqrt(a^2 + z^2)", np.hypot(outline.a, z), "length")
        strip, circle = (
            "pi*R/(2*(a/rho)*(z^2/rho^2 - s))",
            "4*R/((a^2/rho^2)*((z^2/rho^2)*(3 - s) - 2*s))",
        )
        w.step("q_net", strip if outline.strip else circle, net, "pressure")
    return net


def creep_limit(run: Run, w: Working, *, whole_axis: bool) -> Solution:
    """The paper's procedure: eq. 52 or 54 for the first layer, the axis for those below.

    The axis cannot see a weak seam close under the base. So a layer that ends above its own
    critical depth is also tried in eq. 52 or 54, which gives the solution's ceiling.
    """
    papers, thins = list[Candidate](), list[Candidate]()
    net, ceiling, said = ZERO, ZERO, w.fresh()
    for outline in outlines(run.plan, said):
        paper, seams = list[Candidate](), list[Candidate]()
        for level, x in zip(run.levels, run.soils, strict=True):
            on_axis = level.under if whole_axis else level.deeper
            reach = outline.a * axis.critical_depth(outline.strip, x.s)
            thin = level.own & on_axis & (level.end - run.base.depth < reach)
            for group, title, applies, searched in (
                (paper, "under the base", level.first & ~on_axis, False),
                (paper, "on the axis", on_axis, True),
                (seams, "as a thin seam", thin, False),
            ):
                if anywhere(applies):
                    own = w.fresh()
                    value = (
                        _on_axis(run, level, outline, own)
                        if searched
                        else uniform_limit(x, outline, own)
                    )
                    value = where(applies, value, np.inf)
                    group.append(Candidate(level, title, value, own, x, outline.name, searched))
        net = net + outline.share * least(paper)
        ceiling = ceiling + outline.share * least(paper + seams)
        papers, thins = papers + paper, thins + seams
        for seam, wins in winners(seams):
            effect = "its strength gives a lower limit" if run.undrained else "it sets admissible"
            text = (
                f'"{seam.level.layer.name}" is too thin and shallow for the axis to see; {effect}'
            )
            said.warn("seam", wins & (seam.net < least(paper)) & (outline.share > 0), text)
    return Solution(papers, net, [], said.notes, thins, ceiling)


def flowing(solution: Solution) -> list[Candidate]:
    """Of the layers that can flow, which are those with some cohesion."""
    found = []
    for x in (*solution.candidates, *solution.seams):
        flows = (x.level.layer.cohesion > 0) | x.level.layer.has_undrained
        found.append(x._replace(net=where(flows, x.net, np.inf)))
    return found


def flowing_limit(run: Run, solution: Solution) -> Array:
    """The least net pressure under which one of them creeps; infinite if there is none."""
    with np.errstate(invalid="ignore"):
        found = blended(kept := flowing(solution), run.plan.width / run.plan.length)
    return where(np.isfinite(found), found, least(kept))
