"""Soil values from blow counts and cone readings, in kPa, m and degrees. All are second-hand.

N is a blow count, qt the corrected cone resistance, fs the sleeve's friction, σ and σ′ the
total and effective vertical stresses, qn = qt − σ, and pa = 100 kPa.
"""

import numpy as np

from soilcap.core.arrays import Array, array, where

PA, NKT = 100.0, 16.0


def n60(blows: Array, energy: Array, depth: Array) -> Array:
    """N (ER/60) CR, with Skempton's (1986) CR of 0.75 to 1 for rods as long as the depth."""
    return array(
        blows * energy / 60 * np.array([0.75, 0.85, 0.95, 1])[np.digitize(depth, [4, 6, 10])]
    )


def friction_from_blows(blows: Array, effective: Array) -> Array:
    """Wolff (1989): 27.1 + 0.3 N1 − 0.00054 N1², with N1 = N60 min(2, √(pa/σ′)), up to 60."""
    n1 = np.minimum(blows * np.minimum(np.sqrt(PA / effective), 2), 60)
    return array(27.1 + 0.3 * n1 - 0.00054 * n1**2)


def clay_from_blows(blows: Array) -> tuple[Array, Array]:
    """Stroud (1974): su = 4.4 N60 and M = 450 N60. UFC 3-220-10, eqs. 8-26 and 8-33."""
    return 4.4 * blows, 450 * blows


def sand_modulus_from_blows(blows: Array) -> Array:
    """Kulhawy and Mayne (1990), for sand with fines, which is their lowest: E = 5 pa N60."""
    return 5 * PA * blows


def unit_weight_from_cone(qt: Array, fs: Array) -> Array:
    """Robertson and Cabal (2010): γ/γw = 0.27 log(100 fs/qt) + 0.36 log(qt/pa) + 1.236."""
    return array(9.81 * (0.27 * np.log10(100 * fs / qt) + 0.36 * np.log10(qt / PA) + 1.236))


def behaviour_index(net: Array, fs: Array, effective: Array) -> Array:
    """Robertson (2009): Ic = √[(3.47 − log Qtn)² + (1.22 + log Fr)²], with Fr = 100 fs/qn.

    Qtn = (qn/pa) min(1.7, (pa/σ′)^n), and n = min(1, 0.381 Ic + 0.05 σ′/pa − 0.15).
    """
    index = array(4.0)
    for _ in range(20):
        power = np.minimum(0.381 * index + 0.05 * effective / PA - 0.15, 1)
        resistance = net / PA * np.minimum((PA / effective) ** power, 1.7)
        index = np.hypot(3.47 - np.log10(resistance), 1.22 + np.log10(100 * fs / net))
    return index


def friction_from_cone(qt: Array, effective: Array) -> Array:
    """Kulhawy and Mayne (1990): 17.6 + 11 log(qt/√(pa σ′))."""
    return array(17.6 + 11 * np.log10(qt / np.sqrt(PA * effective)))


def strength_from_cone(net: Array) -> Array:
    """su = qn/Nkt, with the upper end of the 14 to 16 in UFC 3-220-10."""
    return net / NKT


def modulus_from_cone(net: Array, effective: Array, index: Array) -> Array:
    """Robertson (2009): M = α qn.

    α = min(qn/σ′, 14) above Ic = 2.2, and else 0.0188 × 10^(0.55 Ic + 1.68).
    """
    return net * where(
        index > 2.2, np.minimum(net / effective, 14), 0.0188 * 10 ** (0.55 * index + 1.68)
    )
