"""What a method's own result leaves out. The rule is soilcap's own. Symbols: see `column`.

Soil that is strained by less than 0.1% is much stiffer than its modulus says, which is why a sum
may stop at all. EN 1997-1, 6.6.2 cautions that the cut is not valid in very soft soil. So what the
sum leaves out counts where its strain ε exceeds that, as ∫ max(ε − 0.001, 0) dz.
"""

import numpy as np

from soilcap.core.arrays import ZERO, Array, anywhere
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible, Loading, Pressure, Slice, Zone
from soilcap.mechanics.settlement.quadrature import positive_part
from soilcap.mechanics.settlement.spec import Strain
from soilcap.mechanics.settlement.treatments import Treatment

SMALL_STRAIN = 0.001
ORDINARY_PIT = 40.0  # kPa; practice leaves out the reloading of a pad's pit
BELOW_CUT, RELOADING, NEW_LOAD = "below_cut", "reloading", "new_load"
SYMBOLS = {BELOW_CUT: "s_b", RELOADING: "s_r", NEW_LOAD: "s_w"}


def _beyond_small(strain: Strain, layer: Compressible, part: Slice, mark: str, w: Working) -> Array:
    excess = positive_part(strain(layer, part) - SMALL_STRAIN)
    settlement = 1000 * part.integral(excess)
    if w.record and settlement > 0:
        w.given(f"h_{mark}", part.thickness, "length", f'of "{layer.name}" in that zone')
        w.given(f"epsilon_{mark}", part.mean(excess), "number", "mean of max(ε − 0.001, 0)")
        w.step(f"s_{mark}", f"epsilon_{mark}*h_{mark}", settlement, "settlement")
    return settlement


class LeftOut:
    """The zones in which something is left out, for any treatment of the layers."""

    def __init__(self, loading: Loading) -> None:
        column = loading.column
        self.below_cut = Zone(column, loading.pressure, loading.limit_depth, loading.far_depth)

        # r = σ′D + min(q, 0) − 40 kPa: what the footing puts back of what was dug out.
        put_back = column.excavated + np.minimum(loading.net + column.new_surcharge, 0)
        reloaded = np.maximum(put_back - ORDINARY_PIT, 0)
        depth = ZERO
        if anywhere(reloaded > 0):
            depth = Loading(column, reloaded).limit_depth * (reloaded > 0)
        pressure = Pressure(reloaded, reloaded, with_new_load=False)
        self.reloading = Zone(column, pressure, ZERO, depth)

    @property
    def depth(self) -> Array:
        """Below the base, down to which anything may count."""
        return np.maximum(self.below_cut.bottom, self.reloading.bottom)

    def of(self, treatment: Treatment, index: int, w: Working) -> dict[str, Array]:
        """For one layer, in mm at the end of primary consolidation, by the name of each part."""
        method, loading = treatment.method, treatment.loading
        layer, n = loading.column.layers[index], index + 1
        parts = {}
        if method.strain and (part := self.below_cut.slice(index)):
            parts[BELOW_CUT] = _beyond_small(method.strain, layer, part, f"b_{n}", w)
        if method.reloading_strain and (part := self.reloading.slice(index)):
            parts[RELOADING] = _beyond_small(method.reloading_strain, layer, part, f"r_{n}", w)
        if method.modulus and anywhere(loading.column.has_new_load):
            for _, _, part in loading.slices([index]):
                parts[NEW_LOAD] = _under_new_load(method.modulus(layer), layer, part, n, w)
        return parts


def _under_new_load(modulus: Array, layer: Compressible, part: Slice, n: int, w: Working) -> Array:
    """p h/E, for a sand whose method knows only footings."""
    w.given(f"p_{n}", part.mean(part.by_new_load), "pressure", "the new load")
    w.given(f"h_w_{n}", part.thickness, "length", f'of "{layer.name}" above the rigid ground')
    w.given(f"E_w_{n}", modulus, "pressure", "2.5 qc, or 1000 N60 kPa")
    settlement = 1000 * part.integral(part.by_new_load) / modulus
    return w.step(f"s_w_{n}", f"p_{n}*h_w_{n}/E_w_{n}", settlement, "settlement")
