"""The exact collapse load, solved for the case at hand by the method of characteristics."""

import numpy as np

from soilcap.core.arrays import INFINITY, NEVER, Array, anywhere, array, where
from soilcap.core.sources import ASSUMES, RITTER_1936
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.bearing.caquot import caquot
from soilcap.mechanics.bearing.eurocode import EC7
from soilcap.mechanics.bearing.spec import PLAIN, Method
from soilcap.mechanics.layering.calibrated import by_calibrated_rule
from soilcap.mechanics.layering.spread import by_spreading
from soilcap.mechanics.levels import Level, Run
from soilcap.mechanics.solution import Candidate, Solution, least
from soilcap.mechanics.uniform_soil import UniformSoil

_BOUNDS = "; --bounds treats layers"


def _media(run: Run, level: Level, x: UniformSoil) -> list[Array]:
    """The fields of a `Medium`. Caquot's substitution turns weight and surcharge into cohesion."""
    a, layer, ground = run.base.width / 2, level.layer, run.ground
    dry, wet = layer.unit_weight, layer.saturated_unit_weight - ground.water_unit_weight
    water = (ground.water_depth - run.base.depth) / a
    rise, wet_rise = ((level.strength.gradient + weight * x.tan) * a for weight in (dry, wet))
    matters = (water > 0) & (x.phi > 0)
    return [
        x.phi,
        x.c + x.p0 * x.tan,
        where(water > 0, rise, wet_rise),
        where(matters & np.isfinite(water), wet_rise, 0.0),
        where(matters, water, np.inf),
    ]


def _by_characteristics(run: Run, w: Working) -> Solution:
    from soilcap.mechanics.collapse.characteristics import collapse
    from soilcap.mechanics.collapse.net import Medium

    candidates, net, a, field = [], INFINITY, run.base.width / 2, None
    shallow = NEVER
    for level in (level for level in run.levels if anywhere(level.first)):
        x, steps = run.uniform(level, run.plan), w.fresh()
        first, *media = np.broadcast_arrays(level.first, *_media(run, level, x))
        found, depth = np.full(first.shape, np.inf), np.zeros(first.shape)
        for at in (at for at in np.ndindex(first.shape) if first[at]):
            phi, cohesion, rise, wet_rise, water = (float(values[at]) for values in media)
            shape = run.base.shape == "circle", run.base.rough
            if cohesion == rise == wet_rise == 0:
                found[at] = 0
            elif field := collapse(Medium(phi, cohesion, rise, wet_rise, water, *shape)):
                found[at], depth[at] = field.pressure, field.depth
        shallow = shallow | (level.first & (run.base.depth + depth * a > level.end))
        candidates.append(Candidate(level, "by slip lines", array(found), steps, x, "", True))
        net = np.minimum(net, found)
        if w.record:
            steps.given("B", run.base.width, "length", "width")
            steps.given("phi", x.phi, "angle", "friction angle")
            steps.given("c", x.c, "pressure", "cohesion at the base")
            steps.given("z", depth * a, "length", "depth of the net below the base")
            steps.given("Delta_q", field.error if field else 0, "pressure", "error estimate")
            steps.given("q", x.p0 + found, "pressure", "from the net of slip lines")
            steps.step("q_net", "q - p0", found, "pressure", "net pressure at the base")
            steps.note("ideal-soil", True, ASSUMES)
            text = "slip lines cross, so the value is not proven"
            steps.note("crossing", field and field.crossing, text)
            text = f"ignores the layers below its slip lines{_BOUNDS}"
            steps.note("one-layer", level.end < np.inf, text)
    # A weak layer below the net can still fail first, in a larger mechanism.
    if run.problem.spread:
        tried, bar = by_spreading(caquot, run, SILENT), net
    else:
        tried = by_calibrated_rule(EC7.pressure, run, SILENT)
        bar = np.maximum(
            net, least([x._replace(net=where(x.level.first, x.net, np.inf)) for x in tried])
        )
    weaker = least([x._replace(net=where(x.level.first, np.inf, x.net)) for x in tried]) < bar
    skips = [
        (np.isinf(net), "the net of slip lines does not converge here"),
        (shallow, f"another layer lies within its slip lines{_BOUNDS}"),
        (weaker, f"a deeper layer may fail first{_BOUNDS}"),
    ]
    return Solution(candidates, net, [x for x in skips if anywhere(x[0])], field=field)


EXACT = Method(
    "exact",
    "ultimate",
    f"Kötter's equation, eq. 11 of {RITTER_1936}, solved by stress characteristics",
    "numerical, with weight, cohesion and surcharge together; switched on by --exact",
    f"The collapse load itself. It {ASSUMES}.",
    caquot,  # its closed form, where the soil is weightless
    shapes=("strip", "circle"),
    limits=PLAIN,
    rough_base=False,
    numerical=True,
    layered=_by_characteristics,
)
