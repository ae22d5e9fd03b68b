"""A stratum's kind from its description, and one cautious value from many readings."""

import math
import re
from collections.abc import Sequence

import numpy as np

from soilcap.core.arrays import Array
from soilcap.results.ground import Value

UNTRUSTED = ("made ground", "peat")
WEAKEST = 1.5  # a value is at most this many times the weakest in its layer
_MADE = re.compile(
    r"made.?ground|top.?soil|\b(back|land|in)?fill\b|refuse\b|\bwaste\b|reworked"
    r"|^\W*(concrete|tarmac|asphalt|bitmac|turf)",
    re.IGNORECASE,
)
_KINDS = {"PEAT": "peat", "CLAY": "clay", "SILT": "silt", "SAND": "sand", "GRAVEL": "gravel"}
_KINDS |= {
    x: x.lower()
    for x in ("MUDSTONE", "SILTSTONE", "CLAYSTONE", "SHALE", "MARL", "CHALK", "SANDSTONE")
}
_NOUN = re.compile(rf"\b({'|'.join(_KINDS)})S?\b")


def kind_of(description: str) -> str:
    """A log has the main soil in capitals; else it is the last one named before "with"."""
    if _MADE.search(description):
        return "made ground"
    start = re.split(r"\bWITH\b|\.\s", description.upper())[0]
    named = _NOUN.findall(description[: len(start)]) or _NOUN.findall(start)[::-1]
    named = named or _NOUN.findall(description)
    if re.search(r"\bpeat\b", description, re.IGNORECASE):
        return "peat"
    # Of "SAND and CLAY", the weaker behaviour holds.
    fine = [x for x in named if x in ("CLAY", "SILT") and named[0] in ("SAND", "GRAVEL")]
    return _KINDS[[*fine, *named][0]] if named else "unnamed"


def cautious(readings: Sequence[float] | Array, origin: str, most: float = math.inf) -> Value:
    """The lower quartile, which is the least of up to four; rounded down to three digits."""
    value = min(float(np.quantile(readings, 0.25, method="lower")), most)
    step = 10.0 ** (math.floor(math.log10(max(value, 0.01))) - 2)
    count = f"{len(readings):,} reading{'s' * (len(readings) > 1)}"
    return Value(round(math.floor(value / step + 1e-9) * step, 6), f"{origin}, from {count}")
