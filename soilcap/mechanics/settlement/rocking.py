"""How stiffly the ground resists the tilting of a rigid base.

The base is taken on the surface of one elastic soil, and in full contact with it.

    b, l    half of the shorter and of the longer side; a circle's radius is b
    E, ν    Young's modulus in kPa and Poisson's ratio, as means over one width below the base
    G       the shear modulus, E/(2(1 + ν))
"""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ZERO, Array, array, quotient, where
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.footing import Base
from soilcap.mechanics.settlement.burland_burbidge import BURLAND_BURBIDGE
from soilcap.mechanics.settlement.column import Compressible
from soilcap.mechanics.settlement.loading import Loading, Slice, Zone
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC, strain
from soilcap.mechanics.settlement.schmertmann import SCHMERTMANN

_USUAL_POISSON = 0.3
_E_OVER_M = (1 + _USUAL_POISSON) * (1 - 2 * _USUAL_POISSON) / (1 - _USUAL_POISSON)
_LEAST_PRESSURE = 1.0  # kPa; a secant needs some load


class Elasticity(NamedTuple):
    """One elastic soil, which stands for the ground under the base."""

    youngs_modulus: Array  # NaN where no layer there has a stiffness
    poisson_ratio: Array


def _elasticity_of(layer: Compressible, part: Slice) -> Elasticity | None:
    """From the first that the layer has of E, M, Cc, qc and N60."""
    if layer.youngs_modulus is not None and layer.poisson_ratio is not None:
        return Elasticity(array(layer.youngs_modulus), array(layer.poisson_ratio))
    usual = array(_USUAL_POISSON)
    if layer.constrained_modulus is not None:
        return Elasticity(array(_E_OVER_M * layer.constrained_modulus), usual)
    if not OEDOMETRIC.lacks(layer):
        secant_compressibility = part.mean(strain(layer, part) / part.added_stress)
        return Elasticity(quotient(_E_OVER_M, secant_compressibility, np.inf), usual)
    for method in (SCHMERTMANN, BURLAND_BURBIDGE):
        if method.modulus and not method.lacks(layer):
            return Elasticity(method.modulus(layer), usual)
    return None


def mean_elasticity(loading: Loading) -> Elasticity:
    """The harmonic mean of E, and the plain mean of ν, over the soil within one width."""
    column = loading.column
    pressure = loading.pressure._replace(net=np.maximum(loading.q, _LEAST_PRESSURE))
    zone = Zone(column, pressure, ZERO, np.minimum(column.width, column.rigid))

    thickness = compliance = poisson = ZERO  # the last two times the thickness
    for index, layer in enumerate(column.layers):
        part = zone.slice(index)
        if part is None:
            continue
        own = _elasticity_of(layer, part)
        if own is not None:
            thickness = thickness + part.thickness
            compliance = compliance + part.thickness / own.youngs_modulus
            poisson = poisson + part.thickness * own.poisson_ratio
    return Elasticity(quotient(thickness, compliance, np.nan), quotient(poisson, thickness, ZERO))


def rocking_stiffness(
    base: Base, soil: Elasticity, working: Working = SILENT
) -> tuple[Array, Array]:
    """In kNm/rad, against a moment that shifts the load along the width, and along the length.

        rectangle, across the shorter side    G b³ (3.2 l/b + 0.8)/(1 − ν)
        rectangle, along the longer side      G b³ (3.73 (l/b)^2.4 + 0.27)/(1 − ν)
        circle                                8 G b³/(3(1 − ν))
        strip, for each metre                 π G b²/(2(1 − ν)); along its length NaN

    The rectangle's are those of Pais and Kausel (1988), and the others are classical. All are
    second-hand.

    >>> base = Base("rectangle", width=3, length=5, depth=0, tilt=0, rough=True)
    >>> soil = Elasticity(youngs_modulus=161_838, poisson_ratio=0.35)
    >>> [round(stiffness / 1000) for stiffness in rocking_stiffness(base, soil)]
    [1909, 4040]
    """
    e = working.given("E", soil.youngs_modulus, "pressure", "harmonic mean, over one width")
    nu = working.given("nu", soil.poisson_ratio, "number", "Poisson's ratio")
    g = working.step("G", "E/(2*(1 + nu))", e / (2 * (1 + nu)), "pressure", "shear modulus")
    shorter = np.minimum(base.width, base.length)
    b = working.given("b", shorter / 2, "length", "half of the shorter side")

    if base.shape == "strip":
        across = np.pi * g * b**2 / (2 * (1 - nu))
        working.step("k_b", "pi*G*b^2/(2*(1 - nu))", across, "rotational spring per length")
        return across, array(np.nan)
    if base.shape == "circle":
        any_way = 8 * g * b**3 / (3 * (1 - nu))
        working.step("k_b", "8*G*b^3/(3*(1 - nu))", any_way, "rotational spring")
        return any_way, any_way

    longer = np.maximum(base.width, base.length)
    r = working.given("r", longer / shorter, "number", "the longer side over the shorter")
    across = g * b**3 * (3.2 * r + 0.8) / (1 - nu)
    formula = "G*b^3*(3.2*r + 0.8)/(1 - nu)"
    working.step("k_1", formula, across, "rotational spring", "across the shorter side")
    along = g * b**3 * (3.73 * r**2.4 + 0.27) / (1 - nu)
    formula = "G*b^3*(3.73*r^2.4 + 0.27)/(1 - nu)"
    working.step("k_2", formula, along, "rotational spring", "along the longer side")

    width_is_shorter = base.width <= base.length
    return where(width_is_shorter, across, along), where(width_is_shorter, along, across)
