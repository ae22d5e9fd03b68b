"""Settlement of elastic layers under Boussinesq's stresses. Symbols and units: see `column`."""

from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import Array, array
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible, Loading, Slice
from soilcap.mechanics.settlement.spec import SettlementMethod, Shares, limit_depth


def _lacks(layer: Compressible) -> str | None:
    keys = [key for key in ("youngs_modulus", "poisson_ratio") if getattr(layer, key) is None]
    return f"needs {' and '.join(keys)}" if keys else None


def strain(layer: Compressible, part: Slice) -> Array:
    """Hooke's law, [Δσz − ν(Δσx + Δσy)]/E, for 0 ≤ ν ≤ 0.5 and well below failure."""
    nu = layer.poisson_ratio
    return array((1 + nu) * (part.added - nu * part.angle / np.pi) / layer.youngs_modulus)


def elastic(x: Loading, layers: Sequence[int], w: Working) -> Shares:
    """The strain summed over depth, with no factor for embedment or rigidity.

    >>> from soilcap import settle
    >>> soil = dict(unit_weight=18, youngs_modulus=9100, poisson_ratio=0.3)
    >>> case = dict(footing=dict(shape="circle", width=1), soil=soil, load=dict(pressure=100))
    >>> case |= dict(ground=dict(rigid_depth=9999), analysis=dict(point="centre"))
    >>> round(settle(case).settlement, 2)  # qB(1 − ν²)/E
    10.0
    """
    found = {}
    for i, layer, part in x.slices(layers):
        found[i], n, nu = 1000 * part.integral(strain(layer, part)), i + 1, layer.poisson_ratio
        if w.record:
            sideways = part.mean((1 + nu) * part.angle / np.pi - part.added)
            w.given(f"h_{n}", part.thickness, "length", f'of "{layer.name}" that counts')
            w.given(f"sigma_z_{n}", part.mean(part.added), "pressure", "mean added stress")
            w.given(f"sigma_h_{n}", sideways, "pressure", "mean of both horizontal ones, summed")
            w.given(f"nu_{n}", nu, "number", "Poisson's ratio")
            w.given(f"E_{n}", layer.youngs_modulus, "pressure", "Young's modulus")
            w.step(
                f"s_{n}", f"(sigma_z_{n} - nu_{n}*sigma_h_{n})*h_{n}/E_{n}", found[i], "settlement"
            )
    return found


ELASTIC = SettlementMethod(
    "elastic",
    "Boussinesq's stresses and Hooke's law; second-hand",
    "∫ [Δσz − ν(Δσx + Δσy)]/E dz",
    "Each layer is elastic, with its own E and ν. It is not to be added to oedometric.",
    "youngs_modulus and poisson_ratio; well below failure",
    _lacks,
    limit_depth,
    elastic,
)
