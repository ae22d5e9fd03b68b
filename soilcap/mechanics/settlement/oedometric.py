"""Compression in one dimension, with its course in time. Symbols and units: see `column`."""

from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import Array, array
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible, Loading, Slice
from soilcap.mechanics.settlement.consolidation import END_OF_PRIMARY, record_degree, time_scales
from soilcap.mechanics.settlement.quadrature import positive_part
from soilcap.mechanics.settlement.spec import (
    RELOADING_STIFFNESS,
    SettlementMethod,
    Shares,
    limit_depth,
)


def _lacks(layer: Compressible) -> str | None:
    if layer.compression_index is None:
        given = layer.constrained_modulus is not None
        return None if given else "needs constrained_modulus or compression_index"
    # A missing Cr may concern only some cases of a set, so `cases.stiffness_sets` finds that.
    return "needs void_ratio" if layer.void_ratio is None else None


def _decades(layer: Compressible, part: Slice) -> tuple[Array, Array]:
    """log of the rise in stress along the reloading line, and along the virgin one."""
    rise = np.log10(1 + part.added / part.before)
    if layer.preconsolidation_pressure is None:
        virgin = positive_part(rise - np.log10(1 if layer.ocr is None else layer.ocr))
    else:
        # Where σ′0 is already above the σ′p that is given, only the further rise counts.
        start = np.log10(part.before / layer.preconsolidation_pressure)
        virgin = positive_part(start + rise) - positive_part(start)
    return rise - virgin, virgin


def strain(layer: Compressible, part: Slice) -> Array:
    """Δσz/M; or [Cr log(min(σ′1, σ′p)/σ′0) + Cc log(max(σ′1, σ′p)/σ′p)]/(1 + e0).

    Here σ′1 = σ′0 + Δσz.
    """
    if layer.compression_index is None:
        return array(part.added / layer.constrained_modulus)
    (again, virgin), cr = _decades(layer, part), layer.recompression_index
    return array(
        ((0 if cr is None else cr) * again + layer.compression_index * virgin)
        / (1 + layer.void_ratio)
    )


def reloading_strain(layer: Compressible, part: Slice) -> Array:
    """A third of Δσz/M; or Cr/(1 + e0) × Δσz/(σ′0 ln 10), with Cr = Cc/5 if none is given."""
    if layer.compression_index is None:
        return strain(layer, part) / RELOADING_STIFFNESS
    index = layer.recompression_index
    if index is None:
        index = layer.compression_index / 5
    return array(index / (1 + layer.void_ratio) * part.added / (part.before * np.log(10)))


def _record(n: int, layer: Compressible, part: Slice, w: Working) -> str:
    """The formula of its primary settlement."""
    w.given(f"h_{n}", part.thickness, "length", f'of "{layer.name}" that counts')
    w.given(f"sigma_z_{n}", part.mean(part.added), "pressure", "mean added stress")
    if new_load := part.mean(part.by_new_load):
        w.given(f"p_{n}", new_load, "pressure", "the new load's part of that")
    if layer.void_ratio is not None:
        w.given(f"e_{n}", layer.void_ratio, "number", "void ratio")
    if layer.compression_index is None:
        w.given(f"M_{n}", layer.constrained_modulus, "pressure", "constrained modulus")
        return f"sigma_z_{n}*h_{n}/M_{n}"
    again, virgin = _decades(layer, part)
    w.given(f"C_r_{n}", layer.recompression_index or 0, "number", "recompression index")
    w.given(f"a_{n}", part.mean(again), "number", "mean of log(min(σ′1, σ′p)/σ′0)")
    w.given(f"C_c_{n}", layer.compression_index, "number", "compression index")
    w.given(f"b_{n}", part.mean(virgin), "number", "mean of log(max(σ′1, σ′p)/σ′p)")
    return f"(C_r_{n}*a_{n} + C_c_{n}*b_{n})*h_{n}/(1 + e_{n})"


def _secondary(
    n: int, layer: Compressible, part: Slice, time_factor: Array, w: Working
) -> tuple[Array, str]:
    """Secondary compression in mm, and its term in the layer's formula."""
    index = layer.secondary_compression_index
    w.given(f"C_alpha_{n}", index, "number", "secondary compression index")
    decades = np.log10(np.maximum(time_factor / END_OF_PRIMARY, 1))
    term = f" + C_alpha_{n}*h_{n}/(1 + e_{n})*log(T_v_{n}/{END_OF_PRIMARY})"
    creep = 1000 * index * part.thickness / (1 + layer.void_ratio) * decades
    return creep, w.pick(decades, term, "")


def oedometric(x: Loading, layers: Sequence[int], w: Working) -> Shares:
    """The strain summed over depth, times the degree of consolidation U.

    Secondary compression adds Cα h log(t/tp)/(1 + e0), from tp at U = 95%. USACE EM 1110-1-1905.

    >>> from soilcap import settle
    >>> soil = dict(unit_weight=18, constrained_modulus=5000, consolidation_coefficient=1)
    >>> case = dict(footing=dict(shape="square", width=199), soil=soil, load=dict(pressure=100))
    >>> case |= dict(ground=dict(rigid_depth=2), analysis=dict(years=0.197))
    >>> round(settle(case).settlement, 1)  # half of qh/M
    20.0
    """
    years = x.column.years
    scales = {} if years is None else time_scales(x.column, x.limit_depth)
    shares = {}
    for index, layer, part in x.slices(layers):
        n = index + 1
        share = 1000 * part.integral(strain(layer, part))
        formula = _record(n, layer, part, w) if w.record else ""
        creeps = layer.secondary_compression_index is not None
        if index in scales:
            w.given("t", years, "years", "since loading")
            share = share * record_degree(str(n), layer, scales[index], "t", years, w)
            formula = f"U_{n}*{formula}"
            time_factor = years / scales[index]
            if creeps:
                creep, term = _secondary(n, layer, part, time_factor, w)
                share = share + creep
                formula += term
            unfinished = time_factor < END_OF_PRIMARY
            w.note("unfinished", unfinished, f'"{layer.name}" is still consolidating then')
        elif creeps:
            w.note("no-years", True, "secondary compression is left out; years would add it")
        shares[index] = w.step(f"s_{n}", formula, share, "settlement")
    return shares


OEDOMETRIC = SettlementMethod(
    id="oedometric",
    title="the oedometer",
    source="Terzaghi's theory of consolidation, as in USACE EM 1110-1-1905; second-hand",
    formula="∫ Δσz/M dz, or ∫ [Cr log(σ′p/σ′0) + Cc log(σ′1/σ′p)]/(1 + e0) dz; times U; "
    "plus Cα h log(t/tp)/(1 + e0)",
    meaning="Each layer is compressed as in the oedometer, with no Skempton-Bjerrum factor.",
    range="constrained_modulus or volume_compressibility, or compression_index with void_ratio",
    lacks=_lacks,
    depth=limit_depth,
    shares=oedometric,
    strain=strain,
    reloading_strain=reloading_strain,
)
