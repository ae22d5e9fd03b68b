"""Compression in one dimension, with its course in time. Symbols and units: see `column`."""

from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import Array, array
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible, Loading, Slice
from soilcap.mechanics.settlement.consolidation import END_OF_PRIMARY, degree, time_scales
from soilcap.mechanics.settlement.spec import SettlementMethod, Shares, limit_depth


def _lacks(layer: Compressible) -> str | None:
    if layer.compression_index is None:
        given = layer.constrained_modulus is not None
        return None if given else "needs constrained_modulus or compression_index"
    if layer.void_ratio is None:
        return "needs void_ratio"
    preloaded = layer.preconsolidation_pressure is not None or np.any(
        (layer.ocr is not None) and layer.ocr > 1
    )
    return "needs recompression_index" if preloaded and layer.recompression_index is None else None


def _decades(layer: Compressible, part: Slice) -> tuple[Array, Array]:
    """log of the rise in stress along the reloading line, and along the virgin one."""
    after, most = part.before + part.added, layer.preconsolidation(part.before)
    return np.log10(np.minimum(after, most) / part.before), np.log10(np.maximum(after / most, 1))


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


def _record(n: int, layer: Compressible, part: Slice, w: Working) -> str:
    """The formula of its primary settlement."""
    w.given(f"h_{n}", part.thickness, "length", f'of "{layer.name}" that counts')
    w.given(f"sigma_z_{n}", part.mean(part.added), "pressure", "mean added stress")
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
    found, years = {}, x.column.years
    scales = {} if years is None else time_scales(x)
    for i, layer, part in x.slices(layers):
        share, n = 1000 * part.integral(strain(layer, part)), i + 1
        formula = _record(n, layer, part, w) if w.record else ""
        if i in scales:
            factor = w.given(f"T_v_{n}", years / scales[i], "number", "time factor, cv t/Hd²")
            share = share * w.given(f"U_{n}", degree(factor), "number", "degree of consolidation")
            formula = f"U_{n}*{formula}"
            if (index := layer.secondary_compression_index) is not None:
                w.given(f"C_alpha_{n}", index, "number", "secondary compression index")
                decades = np.log10(np.maximum(factor / END_OF_PRIMARY, 1))
                share = share + 1000 * index * part.thickness / (1 + layer.void_ratio) * decades
                formula += w.pick(
                    decades, f" + C_alpha_{n}*h_{n}/(1 + e_{n})*log(T_v_{n}/{END_OF_PRIMARY})", ""
                )
            w.note(
                "unfinished", factor < END_OF_PRIMARY, f'"{layer.name}" is still consolidating then'
            )
        text = "secondary compression is left out; years would add it"
        w.note("no-years", years is None and layer.secondary_compression_index is not None, text)
        found[i] = w.step(f"s_{n}", formula, share, "settlement")
    return found


OEDOMETRIC = SettlementMethod(
    "oedometric",
    "Terzaghi's theory of consolidation, as in USACE EM 1110-1-1905; second-hand",
    "∫ Δσz/M dz, or ∫ [Cr log(σ′p/σ′0) + Cc log(σ′1/σ′p)]/(1 + e0) dz; times U; "
    "plus Cα h log(t/tp)/(1 + e0)",
    "Each layer is compressed as in the oedometer, with no Skempton-Bjerrum factor.",
    "constrained_modulus, or compression_index with void_ratio",
    _lacks,
    limit_depth,
    oedometric,
)
