"""What a plate says of earthworks. Symbols and units: see `single`."""

from soilcap.core.working import Working
from soilcap.mechanics.plate.curves import Curve

DIAMETERS = (0.28, 0.8)  # m: the plates of 300 to 762 mm, and those near them


def standard_modulus(modulus: float, radius: float, w: Working) -> float:
    """k762, from another plate's k. UK IAN 73/06, second-hand, divides by 2.22 at 300 mm.

    The share is interpolated in the diameter from there to 1 at 762 mm.

    >>> [round(standard_modulus(222, radius, Working())) for radius in (0.15, 0.381)]
    [100, 222]
    """
    w.given("D_p", 2000 * radius, "number", "diameter in mm")
    share = 1 / 2.22 + (1 - 1 / 2.22) * (2000 * radius - 300) / 462
    w.step("f_D", "1/2.22 + (1 - 1/2.22)*(D_p - 300)/462", share, meaning="for the plate's size")
    return w.step("k_762", "f_D*k", share * modulus, "subgrade modulus")


def bearing_ratio(k762: float, w: Working) -> float:
    """The equivalent CBR in percent, 6.1e-8 k762^1.733. UK IAN 73/06, second-hand.

    >>> print(f"{bearing_ratio(24_100, Working()):.1f}")
    2.4
    """
    w.given("K", k762, "number", "k762 in kN/m3")
    return w.step("CBR", "6.1*K^1.733/10^8", float(6.1e-8 * k762**1.733), meaning="in percent")


def secant_modulus(branch: Curve, radius: float, cycle: int, w: Working) -> float | None:
    """The French Ev = 1.5 q r/s in MPa, second-hand, over a branch from its start to its end.

    >>> import numpy as np
    >>> secant_modulus(Curve(np.array([0, 200]), np.array([1.5, 3.0])), 0.3, 2, Working())
    60.0
    """
    q, s = (float(x[-1] - x[0]) for x in branch)
    if min(q, s) <= 1e-9:
        return None
    w.given(f"q_{cycle}", q, "pressure", f"added in loading {cycle}")
    w.given(f"z_{cycle}", s, "settlement", "the settlement that it adds")
    return w.step(f"E_v{cycle}", f"1.5*q_{cycle}*r/z_{cycle}", 1.5 * q * radius / s, "modulus")
