"""Settlement of elastic layers under Boussinesq's stresses. Symbols and units: see `column`."""

from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import Array, array, where
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible, Loading, Slice
from soilcap.mechanics.settlement.spec import (
    RELOADING_STIFFNESS,
    SettlementMethod,
    Shares,
    limit_depth,
)


def _lacks(layer: Compressible) -> str | None:
    keys = [key for key in ("youngs_modulus", "poisson_ratio") if getattr(layer, key) is None]
    return f"needs {' and '.join(keys)}" if keys else None


def _stresses(layer: Compressible, part: Slice) -> tuple[Array, Array]:
    """Δσz, and Δσx + Δσy. Those of a new load act only vertically, which is on the safe side."""
    # Until water leaves a clay, a wide load cannot strain it; nor does it relieve the footing.
    undrained = layer.has_undrained_modulus
    q = where(undrained, part.pressure.alone, part.pressure.net)
    vertical = q * part.influence + where(undrained, 0.0, part.by_new_load)
    sideways = q * ((1 + layer.poisson_ratio) * part.solid_angle / np.pi - part.influence)
    return vertical, sideways


def strain(layer: Compressible, part: Slice) -> Array:
    """Hooke's law, [Δσz − ν(Δσx + Δσy)]/E, for 0 ≤ ν ≤ 0.5 and well below failure."""
    vertical, sideways = _stresses(layer, part)
    return array((vertical - layer.poisson_ratio * sideways) / layer.youngs_modulus)


def reloading_strain(layer: Compressible, part: Slice) -> Array:
    return strain(layer, part) / RELOADING_STIFFNESS


def elastic(x: Loading, layers: Sequence[int], w: Working) -> Shares:
    """The strain summed over depth, with no factor for embedment or rigidity.

    >>> from soilcap import settle
    >>> soil = dict(unit_weight=18, youngs_modulus=9100, poisson_ratio=0.3)
    >>> case = dict(footing=dict(shape="circle", width=1), soil=soil, load=dict(pressure=100))
    >>> case |= dict(ground=dict(rigid_depth=9999), analysis=dict(point="centre"))
    >>> round(settle(case).settlement, 2)  # qB(1 − ν²)/E
    10.0
    """
    shares = {}
    for index, layer, part in x.slices(layers):
        shares[index] = 1000 * part.integral(strain(layer, part))
        if w.record:
            n = index + 1
            vertical, sideways = map(part.mean, _stresses(layer, part))
            w.given(f"h_{n}", part.thickness, "length", f'of "{layer.name}" that counts')
            w.given(f"sigma_z_{n}", vertical, "pressure", "mean added stress")
            w.given(f"sigma_h_{n}", sideways, "pressure", "mean of both horizontal ones, summed")
            w.given(f"nu_{n}", layer.poisson_ratio, "number", "Poisson's ratio")
            w.given(f"E_{n}", layer.youngs_modulus, "pressure", "Young's modulus")
            formula = f"(sigma_z_{n} - nu_{n}*sigma_h_{n})*h_{n}/E_{n}"
            w.step(f"s_{n}", formula, shares[index], "settlement")
    return shares


ELASTIC = SettlementMethod(
    id="elastic",
    title="elasticity",
    source="Boussinesq's stresses and Hooke's law; second-hand",
    formula="∫ [Δσz − ν(Δσx + Δσy)]/E dz",
    meaning="Each layer is elastic, with its own E and ν. On a clay, ν = 0.5 gives the immediate "
    "settlement, which adds to the oedometer's.",
    range="youngs_modulus and poisson_ratio; well below failure",
    lacks=_lacks,
    depth=limit_depth,
    shares=elastic,
    strain=strain,
    reloading_strain=reloading_strain,
)
