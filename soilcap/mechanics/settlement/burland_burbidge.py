"""Burland and Burbidge (1985), second-hand. Symbols and units: see `column`."""

from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import INFINITY, Array, anywhere, array, quotient, where
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Column, Compressible, Loading
from soilcap.mechanics.settlement.spec import SettlementMethod, Shares, only_sand


def _lacks(layer: Compressible) -> str | None:
    return only_sand("spt_n", layer)


def modulus_from_blows(layer: Compressible) -> Array:
    """E = 1000 N60 kPa, which is soilcap's own rule, for where the method itself does not reach.

    For a 2 m pad the method implies 700 N60 at N = 5, and 1,400 N60 at N = 30.
    """
    return array(1000 * layer.spt_n)


def _depth(x: Loading) -> Array:
    return array(np.minimum(np.maximum(2 * x.column.width, x.column.width**0.763), x.column.rigid))


def sand_under_base(column: Column) -> Array:
    """How far below the base the sand with blow counts reaches, unbroken by other soil."""
    thickness = column.rigid
    for layer in filter(_lacks, column.layers):
        top, bottom = column.span(layer, INFINITY)
        thickness = np.minimum(thickness, where(bottom > top, top, np.inf))
    return thickness


def burland_burbidge(x: Loading, layers: Sequence[int], w: Working) -> Shares:
    """s = fs fl ft (q′ − ⅔ min(q′, σ′p)) B^0.7 1.71/N^1.4, for sand and gravel.

    q′ is the gross effective pressure, so a load below the overburden settles too.
    N is the lower of the means of N60 over zI = B^0.763 and over 2B. The method itself switches to
    2B where N falls with depth; taking the lower is soilcap's own rule, which keeps it continuous.

    >>> from soilcap import settle
    >>> case = dict(footing=dict(shape="square", width=2), load=dict(pressure=150))
    >>> round(settle(case | dict(soil=dict(unit_weight=18, spt_n=20))).settlement, 2)
    6.29
    """
    column, years, thickness = x.column, x.column.years, sand_under_base(x.column)
    reach, before = column.width**0.763, column.ground.stress(column.base.depth)
    means, most = [], before
    for depth in (np.minimum(z, thickness) for z in (reach, 2 * column.width)):
        spans = [(sand, *column.span(sand, depth)) for sand in column.layers if not _lacks(sand)]
        means.append(quotient(sum(x.spt_n * (low - top) for x, top, low in spans), depth, 1.0))
    for layer, top, bottom in spans:
        most = where((top == 0) & (bottom > 0), layer.preconsolidation(before), most)
    w.given("B", column.width, "number", "width in m")
    w.given("z_I", reach, "number", "B^0.763")
    gross = np.maximum(x.net + column.new_surcharge + before, 0)
    w.given("q_e", gross, "number", "gross effective pressure in kPa")
    w.given("sigma_p", most, "number", "the greatest at the base before, in kPa")
    blows = w.given("N", np.minimum(*means), "number", "the lower mean, over zI or 2B")
    w.given("r", column.squareness, "number", "B/L")
    shape = w.step("f_s", "(1.25/(1 + 0.25*r))^2", (1.25 / (1 + 0.25 * column.squareness)) ** 2)
    time = np.asarray(0 if years is None else years)
    creep = where(time >= 3, 1.3 + 0.2 * np.log10(np.maximum(time, 3) / 3), 1.0)
    w.given("f_t", creep, "number", "1.3 + 0.2 log(t/3) from three years, else 1")
    whole = (
        shape
        * creep
        * (gross - 2 / 3 * np.minimum(gross, most))
        * column.width**0.7
        * 1.71
        / blows**1.4
    )
    w.step("S", "f_s*f_t*(q_e - 2/3*min(q_e, sigma_p))*B^0.7*1.71/N^1.4", whole, meaning="in mm")
    w.given("s_0", whole, "settlement", "the same, for deep sand")
    found: Shares = {}
    for i in layers:
        top, bottom = (
            z / reach for z in column.span(column.layers[i], np.minimum(reach, thickness))
        )
        if anywhere(bottom > top):
            meaning = f'the part of fl = x(2 − x), with x = z/zI, in "{column.layers[i].name}"'
            part = w.given(
                f"f_l_{i + 1}", bottom * (2 - bottom) - top * (2 - top), "number", meaning
            )
            found[i] = w.step(f"s_{i + 1}", f"f_l_{i + 1}*s_0", part * whole, "settlement")
    return found


BURLAND_BURBIDGE = SettlementMethod(
    id="burland-burbidge",
    title="Burland and Burbidge",
    source="Burland and Burbidge (1985); second-hand",
    formula="fs fl ft (q′ − ⅔ min(q′, σ′p)) B^0.7 × 1.71/N^1.4, in mm, kPa and m",
    meaning="From blow counts, fitted to buildings on sand and gravel under static loads.",
    range="sand or gravel with spt_n, which is N60",
    lacks=_lacks,
    depth=_depth,
    shares=burland_burbidge,
    modulus=modulus_from_blows,
)
