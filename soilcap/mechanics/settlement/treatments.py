"""The ways in which the layers' stiffnesses can be read, and which of them each layer takes."""

from collections.abc import Sequence
from dataclasses import dataclass

from soilcap.core.arrays import ALWAYS, INFINITY, NEVER, Mask, anywhere
from soilcap.mechanics.settlement import SINGLE
from soilcap.mechanics.settlement.burland_burbidge import (
    BURLAND_BURBIDGE,
    modulus_from_blows,
    sand_under_base,
)
from soilcap.mechanics.settlement.column import Compressible, Loading
from soilcap.mechanics.settlement.elastic import ELASTIC
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC
from soilcap.mechanics.settlement.spec import SettlementMethod

Layers = dict[int, Mask]  # by a layer's index, the cases in which it is meant


@dataclass(eq=False)
class Treatment:
    """A method, with the layers as it reads them."""

    method: SettlementMethod
    loading: Loading
    serves: Layers


def _with_data(method: SettlementMethod, loading: Loading) -> Layers:
    layers = enumerate(loading.column.layers)
    return {index: ALWAYS for index, layer in layers if not method.lacks(layer)}


def _has_both(layer: Compressible) -> bool:
    return layer.constrained_modulus is not None and layer.compression_index is not None


def _by_modulus(layer: Compressible) -> Compressible:
    return layer._replace(compression_index=None) if _has_both(layer) else layer


def _by_blows(layer: Compressible) -> Compressible:
    if BURLAND_BURBIDGE.lacks(layer):
        return layer
    return layer._replace(youngs_modulus=modulus_from_blows(layer), poisson_ratio=0.3)


class Treatments:
    """All that the ground has data for."""

    def __init__(self, loading: Loading) -> None:
        column = loading.column
        layers = column.layers
        self.plain = {
            name: Treatment(method, loading, _with_data(method, loading))
            for name, method in SINGLE.items()
        }

        # An undrained modulus is no rival of the oedometer: its settlement comes on top.
        elastic = self.plain[ELASTIC.id]
        undrained = {index: layers[index].has_undrained_modulus for index in elastic.serves}
        self.immediate = Treatment(ELASTIC, loading, undrained)
        elastic.serves = {index: ~mask for index, mask in undrained.items()}

        # Burland and Burbidge know only sand directly under the base.
        blows = self.plain[BURLAND_BURBIDGE.id]
        sand_depth = sand_under_base(column) if blows.serves else INFINITY
        buried = {i: column.span(layers[i], INFINITY)[0] >= sand_depth for i in blows.serves}
        as_elastic = loading.with_layers([_by_blows(layer) for layer in layers])
        self.buried_blows = Treatment(ELASTIC, as_elastic, buried)
        blows.serves = {index: ~mask for index, mask in buried.items()}

        # The method prefers Cc to M. Where a layer has both, M has a turn of its own.
        self.oedometers = [self.plain[OEDOMETRIC.id]]
        if any(map(_has_both, layers)):
            by_modulus = loading.with_layers([_by_modulus(layer) for layer in layers])
            serves = _with_data(OEDOMETRIC, by_modulus)
            self.oedometers.append(Treatment(OEDOMETRIC, by_modulus, serves))

    def order(self, leader: str, oedometer: Treatment) -> list[Treatment]:
        """The leader first, and then what a layer without data for it falls back on."""
        by_name = self.plain | {OEDOMETRIC.id: oedometer}
        names = sorted(by_name, key=lambda name: name != leader)
        return [*(by_name[name] for name in names), self.buried_blows]


def assign(order: Sequence[Treatment]) -> dict[Treatment, Layers]:
    """Each layer goes to the first treatment that serves it."""
    taken: Layers = {}
    assigned: dict[Treatment, Layers] = {}
    for treatment in order:
        for index, serves in treatment.serves.items():
            already = taken.get(index, NEVER)
            if anywhere(serves & ~already):
                assigned.setdefault(treatment, {})[index] = serves & ~already
                taken[index] = already | serves
    return assigned
