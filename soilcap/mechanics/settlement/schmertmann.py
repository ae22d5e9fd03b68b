"""Schmertmann (1978), second-hand, as FHWA NHI-06-089 interpolates it. Symbols: see `column`."""

from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, quotient
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Column, Compressible, Loading
from soilcap.mechanics.settlement.spec import SettlementMethod, Shares, only_sand


def _lacks(layer: Compressible) -> str | None:
    return None if layer.sand_modulus is not None else only_sand("cone_resistance", layer)


def _modulus(layer: Compressible) -> Array:
    """That under a square, which is the lower."""
    return array(2.5 * layer.cone_resistance if layer.sand_modulus is None else layer.sand_modulus)


def _length(column: Column) -> Array:
    """w, from 0 for a square or circle to 1 from L = 10 B."""
    return np.minimum((quotient(1, column.squareness, np.inf) - 1) / 9, 1)


def _depth(x: Loading) -> Array:
    return np.minimum((2 + 2 * _length(x.column)) * x.column.width, x.column.rigid)


def schmertmann(x: Loading, layers: Sequence[int], w: Working) -> Shares:
    """s = C1 C2 q ∫ Iz/E dz with E = (2.5 + w) qc, for normally loaded sand; or E as given.

    Iz is 0.1 + 0.1w at the base, 0.5 + 0.1√(q/σ′0) at (0.5 + 0.5w)B, and 0 at (2 + 2w)B.

    >>> from soilcap import settle
    >>> case = dict(footing=dict(shape="square", width=2), load=dict(pressure=80))
    >>> round(settle(case | dict(soil=dict(unit_weight=20, cone_resistance=4000))).settlement, 2)
    11.6
    """
    column, q, years = x.column, x.q, x.column.years
    long = w.given("w", _length(column), "number", "min(1, (L/B − 1)/9)")
    start, peak, end = (
        0.1 + 0.1 * long,
        (0.5 + 0.5 * long) * column.width,
        (2 + 2 * long) * column.width,
    )
    stress = w.given("sigma_0", column.finished(peak), "pressure", "effective, at the peak of Iz")
    top = w.step(
        "I_p", "0.5 + 0.1*sqrt(q/sigma_0)", 0.5 + 0.1 * np.sqrt(q / stress), meaning="peak of Iz"
    )
    above = w.given(
        "sigma_D", column.ground.stress(column.base.depth), "pressure", "effective, at the base"
    )
    c1 = np.maximum(0.5, 1 - quotient(above, 2 * q, 1.0))
    w.step("C_1", w.pick(q > 0, "max(0.5, 1 - 0.5*sigma_D/q)", ""), c1)
    time = w.given(
        "t", np.maximum(0 if years is None else years, 0.1), "number", "years, at least 0.1"
    )
    c2 = w.step("C_2", "1 + 0.2*log(t/0.1)", 1 + 0.2 * np.log10(time / 0.1))

    def area(z: Array) -> Array:
        """∫ Iz dz from the base."""
        rising, falling = np.minimum(z, peak), np.maximum(z - peak, 0)
        upper = rising * (start + (top - start) * rising / (2 * peak))
        return array(upper + top * falling * (1 - falling / (2 * (end - peak))))

    shares = {}
    for index in layers:
        layer, n = column.layers[index], index + 1
        upper, lower = column.span(layer, _depth(x))
        if not anywhere(lower > upper):
            continue
        part = area(lower) - area(upper)
        w.given(f"A_{n}", part, "length", f'area of Iz in "{layer.name}"')
        if layer.sand_modulus is None:
            cone = w.given(f"q_c_{n}", layer.cone_resistance, "pressure", "cone resistance")
            modulus = w.step(f"E_{n}", f"(2.5 + w)*q_c_{n}", (2.5 + long) * cone, "pressure")
        else:
            modulus = w.given(f"E_{n}", layer.sand_modulus, "pressure", "Young's modulus")
            w.note("from-modulus", True, f'"{layer.name}" has no cone resistance, so its E is used')
        share = 1000 * c1 * c2 * q * part / modulus
        shares[index] = w.step(f"s_{n}", f"C_1*C_2*q*A_{n}/E_{n}", share, "settlement")
    return shares


SCHMERTMANN = SettlementMethod(
    id="schmertmann",
    title="Schmertmann",
    source="Schmertmann (1978), as in FHWA NHI-06-089; second-hand",
    formula="C1 C2 q ∫ Iz/E dz; E = 2.5 qc for a square, up to 3.5 qc for a strip",
    meaning="From the cone, for normally loaded sand; preloaded sand settles about half as much.",
    range="sand with cone_resistance; or with youngs_modulus, if this method is asked for by name",
    lacks=_lacks,
    depth=_depth,
    shares=schmertmann,
    modulus=_modulus,
)
