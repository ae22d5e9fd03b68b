"""Many cases at once: one case whose numbers are arrays."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from soilcap.model.case import Case

# Rows at a time: the formulas' temporary arrays then stay in the processor's cache.
BLOCK = 16_384


def with_arrays(case: Case, columns: Mapping[tuple[str, str], Any]) -> Case:
    """The case with these (section, key) values replaced. Nothing is validated."""
    changes: dict[str, dict[str, Any]] = {}
    for (section, key), values in columns.items():
        section = "layer" if section == "soil" and case.soil is None else section
        changes.setdefault(section, {})[key] = values
    update = {}
    for section, values_by_key in changes.items():
        old = getattr(case, section)
        listed = isinstance(old, tuple)
        new = (old[0] if listed else old).model_copy(update=values_by_key)
        update[section] = (new,) if listed else new
    return case.model_copy(update=update)


def spread_out(value: Any, size: int) -> Any:
    return np.broadcast_to(value, (size,))
