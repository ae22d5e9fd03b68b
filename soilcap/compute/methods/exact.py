"""The exact collapse load, solved for the case at hand by the method of characteristics."""

import numpy as np

from soilcap.compute.arrays import INFINITY, Array, Mask, anywhere, array, where
from soilcap.compute.methods.caquot import caquot
from soilcap.compute.methods.spec import PLAIN, RITTER_1936, Method
from soilcap.compute.run import Candidate, Level, Run, Solution
from soilcap.compute.setting import Setting
from soilcap.compute.working import SILENT, Working

ASSUMES = (
    "assumes rigid-plastic soil, associated flow and no strength above the base, so a formula "
    "with depth factors may rightly exceed it"
)
_BOUNDS = "; `layered --bounds` treats a strip on layers"


def _media(run: Run, level: Level, x: Setting) -> list[Array]:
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
    from soilcap.compute.collapse.characteristics import collapse
    from soilcap.compute.collapse.net import Medium

    candidates, net, a, field = [], INFINITY, run.base.width / 2, None
    shallow: Mask = np.asarray(False)[()]
    for level in (level for level in run.levels if anywhere(level.first)):
        x, steps = run.setting(level, run.plan), w.fresh()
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
        candidates.append(Candidate(level, "field", array(found), steps, x))
        net = np.minimum(net, found)
        if w.record:
            steps.given("B", run.base.width, "length", "width")
            steps.given("phi", x.phi, "angle", "friction angle")
            steps.given("c", x.c, "pressure", "cohesion at the base")
            steps.given("z", depth * a, "length", "depth of the net below the base")
            steps.given("Delta_q", field.error if field else 0, "pressure", "error estimate")
            steps.given("q", x.p0 + found, "pressure", "from the net of slip lines")
            steps.note(True, ASSUMES)
            steps.note(field and field.crossing, "slip lines cross, so the value is not proven")
            steps.note(level.end < np.inf, f"ignores the layers below its slip lines{_BOUNDS}")
    # A weak layer below the net can still fail first, in a larger mechanism.
    weaker: Mask = np.asarray(False)[()]
    for t in run.trials:
        deeper = t.net(caquot(t.setting, SILENT))
        weaker = weaker | (t.applies & ~t.level.first & (deeper < net))
    skips = [
        (np.isinf(net), "the net of slip lines does not converge here"),
        (shallow, f"another layer lies within its slip lines{_BOUNDS}"),
        (weaker, f"a deeper layer may fail first{_BOUNDS}"),
    ]
    return Solution(candidates, net, [x for x in skips if anywhere(x[0])], [], field=field)


EXACT = Method(
    "exact",
    "ultimate",
    f"Kötter's equation, eq. 11 of {RITTER_1936}, solved by stress characteristics",
    "numerical, with weight, cohesion and surcharge together; switched on by --exact",
    f"The collapse load itself. It {ASSUMES}.",
    caquot,  # its closed form, where the soil is weightless
    shapes=("strip", "circle"),
    limits=PLAIN,
    numerical=True,
    layered=_by_characteristics,
)
