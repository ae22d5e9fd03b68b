"""Settlement of elastic layers under Boussinesq's stresses.

The symbols and units are listed in this package's `__init__.py`.
"""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, array, where
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Compressible
from soilcap.mechanics.settlement.loading import Layers, Loading, Slice
from soilcap.mechanics.settlement.spec import (
    RELOADING_STIFFNESS,
    SettlementMethod,
    Shares,
    limit_depth,
)


def _lacks(layer: Compressible) -> str | None:
    missing = [key for key in ("youngs_modulus", "poisson_ratio") if getattr(layer, key) is None]
    if missing:
        return f"needs {' and '.join(missing)}"
    return None


class _AddedStresses(NamedTuple):
    vertical: Array  # Δσz
    horizontal: Array  # Δσx + Δσy


def _added_stresses(layer: Compressible, part: Slice) -> _AddedStresses:
    """The stresses at each point.

    A new load and the neighbours act only vertically, which is on the safe side.
    """
    # Until water leaves a clay, a wide load cannot strain it; nor does it relieve the footing.
    undrained = layer.has_undrained_modulus
    q = where(undrained, part.pressure.alone, part.pressure.net)
    by_others = where(undrained, 0.0, part.by_new_load) + part.by_neighbours

    vertical, solid_angle = part.influence
    horizontal = (1 + layer.poisson_ratio) / np.pi * solid_angle - vertical
    return _AddedStresses(vertical=q * vertical + by_others, horizontal=q * horizontal)


def strain(layer: Compressible, part: Slice) -> Array:
    """Hooke's law, [Δσz − ν(Δσx + Δσy)]/E, for 0 ≤ ν ≤ 0.5 and well below failure.

    E is Young's modulus in kPa, and ν is Poisson's ratio.
    """
    added = _added_stresses(layer, part)
    return array((added.vertical - layer.poisson_ratio * added.horizontal) / layer.youngs_modulus)


def reloading_strain(layer: Compressible, part: Slice) -> Array:
    """A third of the strain on first loading."""
    return strain(layer, part) / RELOADING_STIFFNESS


def _record_layer(n: int, layer: Compressible, part: Slice, share: Array, working: Working) -> None:
    """Record the share of layer number `n`, from its mean stresses."""
    added = _added_stresses(layer, part)
    working.given(f"h_{n}", part.thickness, "length", f'of "{layer.name}" that counts')
    working.given(f"sigma_z_{n}", part.mean(added.vertical), "pressure", "mean added stress")
    part.record_neighbours(n, "the neighbours' part of that", working)
    meaning = "mean of both horizontal ones, summed"
    working.given(f"sigma_h_{n}", part.mean(added.horizontal), "pressure", meaning)
    working.given(f"nu_{n}", layer.poisson_ratio, "number", "Poisson's ratio")
    working.given(f"E_{n}", layer.youngs_modulus, "pressure", "Young's modulus")
    working.step(f"s_{n}", f"(sigma_z_{n} - nu_{n}*sigma_h_{n})*h_{n}/E_{n}", share, "settlement")


def elastic(loading: Loading, layers: Layers, working: Working) -> Shares:
    """The strain summed over depth, in mm, with no factor for embedment or rigidity.

    >>> from soilcap import settle
    >>> soil = dict(unit_weight=18, youngs_modulus=9100, poisson_ratio=0.3)
    >>> case = dict(footing=dict(shape="circle", width=1), soil=soil, load=dict(pressure=100))
    >>> case |= dict(ground=dict(rigid_depth=9999), analysis=dict(point="centre"))
    >>> round(settle(case).settlement, 2)  # qB(1 − ν²)/E
    10.0
    """
    shares = {}
    for index, layer, part in loading.slices(layers):
        shares[index] = part.compression(strain, layer)
        if working.record:
            _record_layer(index + 1, layer, part, shares[index], working)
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
