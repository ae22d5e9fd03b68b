"""Keys of stiffness that are of no use alone. Half a set stops a settlement, and nothing else."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from soilcap.cases.case import Layer
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import ALWAYS, NEVER, Mask, anywhere
from soilcap.mechanics.settlement.column import Compressible


def _halves(given: Layer, layer: Compressible) -> Iterator[tuple[Mask, str, str]]:
    """Where a key lacks its partner, that key, and the partner."""
    has_index = given.compression_index is not None
    if has_index and given.void_ratio is None:
        yield ALWAYS, "compression_index", "void_ratio"
    if given.recompression_index is not None and not has_index:
        yield ALWAYS, "recompression_index", "compression_index"

    preloading: dict[str, Any] = {
        "ocr": NEVER if given.ocr is None else np.greater(given.ocr, 1),
        "preconsolidation_pressure": np.bool_(given.preconsolidation_pressure is not None),
    }
    for key, preloaded in preloading.items():
        if has_index and given.recompression_index is None:
            yield preloaded, key, "recompression_index"
        # Burland and Burbidge use it on sand.
        elif not has_index and not (layer.sandy and given.spt_n is not None):
            yield preloaded, key, "compression_index and recompression_index"

    has_oedometer = has_index or layer.constrained_modulus is not None
    if given.consolidation_coefficient is not None and not has_oedometer:
        yield ALWAYS, "consolidation_coefficient", "constrained_modulus or compression_index"
    idle_modulus = layer.poisson_ratio is None and layer.sand_modulus is None
    if given.youngs_modulus is not None and idle_modulus:
        yield ALWAYS, "youngs_modulus", "poisson_ratio"


def half_sets(cases: CaseSet, asked_for: Sequence[str] = ()) -> Iterator[tuple[Mask, str]]:
    """In the layers under the base: the cases that have one, and what is wrong."""
    unmerged = cases.column(asked_for, merged=False).layers
    for given, layer, stratum in zip(
        cases.case.layers, unmerged, cases.ground.layers, strict=False
    ):
        for incomplete, key, partner in _halves(given, layer):
            matters = incomplete & cases.problem.under_base(stratum)
            if anywhere(matters):
                text = f'"{layer.name}" has {key} without {partner}. Add that, or remove {key}'
                yield matters, text
