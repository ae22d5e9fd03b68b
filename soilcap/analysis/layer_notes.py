"""One note that names all the layers to which it applies."""

from collections.abc import Iterator, Sequence

import numpy as np

from soilcap.core.arrays import ALWAYS, Mask, anywhere

MOST_NAMED = 12


def listed(names: Sequence[str]) -> str:
    """
    >>> print(listed(["sand", "silt", "clay"]))
    "sand", "silt" and "clay"
    """
    words = [f'"{name}"' for name in names[:MOST_NAMED]]
    if len(names) > MOST_NAMED:
        words.append(f"{len(names) - MOST_NAMED} more")
    if len(words) == 1:
        return words[0]
    return f"{', '.join(words[:-1])} and {words[-1]}"


def named(layers: Sequence[tuple[str, Mask]]) -> Iterator[tuple[Mask, str]]:
    """From each layer's name and cases: the cases that share a list of names, and that list."""
    layers = [(name, mask) for name, mask in layers if anywhere(mask)]
    names = [name for name, _ in layers]
    if all(np.all(mask) for _, mask in layers):
        if names:
            yield ALWAYS, listed(names)
        return
    table = np.array(np.broadcast_arrays(*(mask for _, mask in layers)))  # layers by cases
    waiting = table.any(axis=0)
    while waiting.any():
        pattern = table[:, np.argmax(waiting)]
        alike = (table == pattern[:, None]).all(axis=0)
        waiting &= ~alike
        yield alike, listed([name for name, meant in zip(names, pattern, strict=True) if meant])
