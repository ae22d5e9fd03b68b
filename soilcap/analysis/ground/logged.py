"""Layers from a borehole's strata: by their own tests, or else by what can be inferred."""

from collections.abc import Sequence

from soilcap.analysis.ground import laboratory, spt, values
from soilcap.analysis.ground.descriptions import MADE_GROUND, PEAT, UNNAMED
from soilcap.analysis.ground.inferred import Inferred, Site, described, key_of
from soilcap.analysis.ground.tested import Tested, Values
from soilcap.analysis.ground.values import least, rounded_down
from soilcap.core.arrays import array
from soilcap.mechanics import correlations
from soilcap.results.ground import BORROWED, DESCRIBED, Proposal, Value

_MODULUS_OVER_STRENGTH = 100  # M/cu, where only the strength is known; Stroud's two give 102
_MOST_MODULUS_OVER_STRENGTH = 200  # where blow counts give M, but a sample is much weaker
_ROCK_MODULUS = Value(50_000, "described: a cautious value for rock")
_MOST_MEASURED_FRICTION = 35  # degrees, for a clay
_SAND_POISSON_RATIO = 0.3
_NO_BLOWS = "too weak for a correlation, with an N of 0"

# A base within rock has none under it, so shallow rock has a stiffness instead.
_LEAST_COVER_OF_RIGID_BASE = 2.5  # m under the surface, or under any made ground
_LEAST_PROVED_ROCK = 0.5  # m; less may be a boulder


def logged_layers(strata: Sequence[Tested], site: Site) -> list[Proposal]:
    """A layer for each of a hole's strata, named by its kind."""
    layers = []
    under_clay = False
    for stratum in strata:
        layer = _layer(stratum, site, under_clay)
        layers.append(layer)
        under_clay = under_clay or "undrained_strength" in layer.values
    return layers


def rigid_depth(strata: Sequence[Tested], layers: Sequence[Proposal]) -> float | None:
    """The top of the sound rock in which a hole ends. Rock with blow counts is a soil."""
    intervals = [stratum.interval for stratum in strata]
    top = None
    for interval, layer in zip(reversed(intervals), reversed(layers), strict=True):
        if not interval.is_sound_rock or layer.inferred == BORROWED:
            break
        if layer.inferred == DESCRIBED:
            top = interval.top

    made = [interval.base for interval in intervals if interval.kind == MADE_GROUND]
    if top is None or top < max(made, default=0) + _LEAST_COVER_OF_RIGID_BASE:
        return None
    return top if intervals[-1].base - top >= _LEAST_PROVED_ROCK else None


def _layer(stratum: Tested, site: Site, under_clay: bool) -> Proposal:
    interval = stratum.interval
    layer = Proposal(top=interval.top, base=interval.base, name=interval.kind)
    layer.values["unit_weight"] = stratum.unit_weight
    layer.unknown = _why_no_strength(stratum)
    if layer.unknown in (PEAT, _NO_BLOWS):
        layer.values["constrained_modulus"] = values.VERY_SOFT_MODULUS
    if layer.unknown:
        return layer

    found = dict(stratum.values)
    inferred = _inferred(stratum, site)
    if inferred:
        found = _with_inferred(found, key_of(interval), inferred.value)
        layer.inferred = inferred.how
    if key_of(interval) not in found:
        layer.unknown = "without tests"
        return layer

    _lower_by_partial_tests(found, stratum)
    if interval.is_coarse:
        layer.values |= _of_sand(found, stratum, under_clay)
    else:
        layer.values |= _of_clay(found, stratum)
    if layer.inferred == DESCRIBED and interval.is_sound_rock:
        _stiffen_as_rock(layer.values)
    return layer


def _why_no_strength(stratum: Tested) -> str:
    """Why a layer gets none, whatever might be inferred; empty if it may have one."""
    kind = stratum.interval.kind
    if kind == UNNAMED:
        return "of no known kind"
    if kind in values.WITHOUT_VALUES:
        return kind
    if stratum.has_no_blows and "undrained_strength" not in stratum.values:
        return _NO_BLOWS
    return ""


def _inferred(stratum: Tested, site: Site) -> Inferred | None:
    """Where it has no test; or only tests in one part, and a log that allows less."""
    interval = stratum.interval
    own = stratum.values.get(key_of(interval))
    if own is None:
        return site.inferred(stratum)
    by_words = described(interval) if stratum.is_thinly_tested else None
    if by_words and by_words.value.number < own.number:
        return by_words
    return None


def _with_inferred(own: Values, key: str, value: Value) -> Values:
    """The inferred value replaces what its tests gave, but for a measured or a lower stiffness."""
    found = {key: value}
    modulus = own.get("constrained_modulus")
    if modulus is None:
        return found
    is_lower = modulus.number < _MODULUS_OVER_STRENGTH * value.number
    if is_lower or _is_measured(modulus):
        found["constrained_modulus"] = modulus
    return found


def _is_measured(value: Value) -> bool:
    """Whether it comes from a sample or a vane, and not from a correlation."""
    return value.origin.startswith("measured")


def _lower_by_partial_tests(found: Values, stratum: Tested) -> None:
    """A test that was driven partly in another stratum may show weakness, but never strength."""
    tests = stratum.interval.partial_blows
    tests = tests.only(~tests.refusal & (tests.n60 > 0))
    if not len(tests.depth):
        return
    if stratum.interval.is_coarse:
        by_them = spt.sand_values(tests, stratum.effective_stress(tests.depth))
    else:
        by_them = spt.clay_values(tests)
    for key, own in found.items():
        if not _is_measured(own):
            found[key] = least([own, by_them[key]])


def _of_clay(found: Values, stratum: Tested) -> Values:
    strength = found["undrained_strength"]
    modulus = found.get("constrained_modulus")
    if modulus is None:
        modulus = _times_strength(_MODULUS_OVER_STRENGTH, strength)
    elif not _is_measured(modulus):
        modulus = least([modulus, _times_strength(_MOST_MODULUS_OVER_STRENGTH, strength)])

    clay = {"undrained_strength": strength, "constrained_modulus": modulus}
    friction = laboratory.measured(stratum.hole, stratum.interval, "friction_angle")
    if friction:
        number = min(friction.value.number, _MOST_MEASURED_FRICTION)
        clay["friction_angle"] = Value(number, f"{friction.value.origin}; no cohesion is counted")
    return clay


def _times_strength(factor: float, strength: Value) -> Value:
    return Value(rounded_down(factor * strength.number), f"{factor} cu")


def _of_sand(found: Values, stratum: Tested, under_clay: bool) -> Values:
    blows = found["spt_n"]
    stress = stratum.effective_stress(stratum.interval.middle)
    by_blows = float(correlations.friction_from_blows(array(blows.number), stress))
    by_blows = rounded_down(min(by_blows, values.MOST_FRICTION))
    angles = [found.get("friction_angle") or Value(by_blows, "by that N60 (Wolff)")]
    # A sample of sand is packed anew for its test, so it may be denser than the ground.
    measured = laboratory.measured(stratum.hole, stratum.interval, "friction_angle")
    if measured:
        angles.append(measured.value)

    sand = {"friction_angle": least(angles), "spt_n": blows}
    # Burland and Burbidge's method knows only sand directly under the base.
    if under_clay:
        modulus = float(correlations.sand_modulus_from_blows(array(blows.number)))
        sand["youngs_modulus"] = Value(rounded_down(modulus), "500 N60 (Kulhawy and Mayne)")
        sand["poisson_ratio"] = Value(_SAND_POISSON_RATIO, "assumed")
    return sand


def _stiffen_as_rock(layer: Values) -> None:
    for key in ("spt_n", "youngs_modulus", "poisson_ratio"):
        layer.pop(key, None)
    layer["constrained_modulus"] = _ROCK_MODULUS
