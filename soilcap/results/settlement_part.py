"""One line of the settlement that counts, as `settle` and `check` list it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SettlementPart:
    """One line of the settlement that counts."""

    part: str  # immediate, method, neighbours, new_load, below_cut, reloading or lesser_load
    method: str
    layers: tuple[str, ...]
    settlement: float
