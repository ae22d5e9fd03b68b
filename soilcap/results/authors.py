"""What a table or a figure may know of each method: its description, and not its formula."""

from typing import NamedTuple

from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.settlement.mixed import SETTLEMENT_METHODS


class Author(NamedTuple):
    source: str
    meaning: str
    admits: bool
    trusted: bool
    depth_factors: bool


AUTHORS = {
    x.id: Author(x.source, x.meaning, x.admits, x.trusted, x.depth_factors)
    for x in METHODS.values()
}


AUTHORS |= {
    x.id: Author(x.source, x.meaning, False, True, False) for x in SETTLEMENT_METHODS.values()
}
