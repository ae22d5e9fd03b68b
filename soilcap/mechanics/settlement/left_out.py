"""What a method's own result leaves out. The rule is soilcap's own.

Soil that is strained by less than 0.1% is much stiffer than its modulus says, which is why a sum
may stop at all. EN 1997-1, 6.6.2 cautions that the cut is not valid in very soft soil. So what the
sum leaves out counts where its strain ε exceeds that, as ∫ max(ε − 0.001, 0) dz.

The symbols and units are listed in this package's `__init__.py`.
"""

import numpy as np

from soilcap.core.arrays import ZERO, Array, anywhere, where
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible
from soilcap.mechanics.settlement.loading import MM_PER_M, Loading, Pressure, Slice, Strain, Zone
from soilcap.mechanics.settlement.quadrature import positive_part
from soilcap.mechanics.settlement.treatments import Treatment

SMALL_STRAIN = 0.001
ORDINARY_PIT = 40.0  # kPa; practice leaves out the reloading of a pad's pit

# The parts that are added, and their symbols in the working.
BELOW_CUT = "below_cut"
RELOADING = "reloading"
NEW_LOAD = "new_load"
NEIGHBOURS = "neighbours"
SYMBOLS = {BELOW_CUT: "s_b", RELOADING: "s_r", NEW_LOAD: "s_w", NEIGHBOURS: "s_n"}


def _beyond_small_strain(
    strain: Strain, layer: Compressible, part: Slice, mark: str, working: Working
) -> Array:
    """∫ max(ε − 0.001, 0) dz in mm. `mark` ends each symbol."""
    excess = positive_part(strain(layer, part) - SMALL_STRAIN)
    settlement = MM_PER_M * part.integral(excess)
    if working.record and settlement > 0:
        working.given(f"h_{mark}", part.thickness, "length", f'of "{layer.name}" in that zone')
        working.given(f"epsilon_{mark}", part.mean(excess), "number", "mean of max(ε − 0.001, 0)")
        working.step(f"s_{mark}", f"epsilon_{mark}*h_{mark}", settlement, "settlement")
    return settlement


def _under_new_load(
    modulus: Array, layer: Compressible, part: Slice, n: int, working: Working
) -> Array:
    """p h/E in mm under a new load p, for layer number `n`, whose method knows only footings."""
    working.given(f"p_{n}", part.mean(part.by_new_load), "pressure", "the new load")
    working.given(f"h_w_{n}", part.thickness, "length", f'of "{layer.name}" above the rigid ground')
    working.given(f"E_w_{n}", modulus, "pressure", "2.5 qc, or 1000 N60 kPa")
    settlement = MM_PER_M * part.integral(part.by_new_load) / modulus
    return working.step(f"s_w_{n}", f"p_{n}*h_w_{n}/E_w_{n}", settlement, "settlement")


def _under_neighbours(
    modulus: Array, layer: Compressible, part: Slice, n: int, working: Working
) -> Array:
    """∫ Δσz/E dz in mm under the neighbours' stress, for the same kind of layer."""
    part.record_neighbours(n, "mean stress from the neighbours", working)
    working.given(f"h_n_{n}", part.thickness, "length", f'of "{layer.name}" that they load')
    working.given(f"E_n_{n}", modulus, "pressure", "2.5 qc, or 1000 N60 kPa")
    settlement = MM_PER_M * part.integral(part.by_neighbours) / modulus
    return working.step(f"s_n_{n}", f"sigma_n_{n}*h_n_{n}/E_n_{n}", settlement, "settlement")


def _reloaded_zone(loading: Loading) -> Zone:
    """The ground under r = σ′D + min(q, 0) − 40 kPa, which the footing puts back into its pit."""
    column = loading.column
    put_back = column.excavated + np.minimum(loading.net + column.new_surcharge, 0)
    reloading = np.maximum(put_back - ORDINARY_PIT, 0)
    depth = ZERO
    if anywhere(reloading > 0):
        depth = where(reloading > 0, Loading(column, reloading).limit_depth, 0.0)
    pressure = Pressure(net=reloading, alone=reloading, with_new_load=False)
    return Zone(column, pressure, ZERO, depth)


class LeftOut:
    """The zones in which something is left out, for any treatment of the layers."""

    def __init__(self, loading: Loading) -> None:
        self.loading = loading
        self.below_cut = Zone(
            loading.column, loading.pressure, top=loading.limit_depth, bottom=loading.far_depth
        )
        self.reloading = _reloaded_zone(loading)

    @property
    def depth(self) -> Array:
        """The depth below the base down to which anything may count."""
        return np.maximum(self.below_cut.bottom, self.reloading.bottom)

    def of(self, treatment: Treatment, index: int, working: Working) -> dict[str, Array]:
        """One layer's parts by name, in mm at the end of primary consolidation."""
        method = treatment.method
        layer = treatment.layers[index]
        n = index + 1
        parts = {}

        strains = [
            (BELOW_CUT, self.below_cut, method.strain, f"b_{n}"),
            (RELOADING, self.reloading, method.reloading_strain, f"r_{n}"),
        ]
        for name, zone, strain, mark in strains:
            if strain is None:
                continue
            part = zone.slice(index)
            if part is not None:
                parts[name] = _beyond_small_strain(strain, layer, part, mark, working)

        other_loads = [
            (NEW_LOAD, anywhere(self.loading.column.has_new_load), _under_new_load),
            (NEIGHBOURS, self.loading.neighbours is not None, _under_neighbours),
        ]
        for name, is_there, settles in other_loads:
            if not (method.modulus and is_there):
                continue
            part = self.loading.summed.slice(index)
            if part is not None:
                parts[name] = settles(method.modulus(layer), layer, part, n, working)
        return parts
