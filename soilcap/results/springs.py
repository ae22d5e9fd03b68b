"""The springs that stand for a footing in a frame program."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Springs:
    """In kN, m and radians; a strip's are for each metre. None stands for a rigid support."""

    subgrade_modulus: float | None
    vertical: float | None
    rotation_b: float | None  # it resists moment_b
    rotation_l: float | None  # also None for a strip
