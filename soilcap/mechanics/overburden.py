"""The sum behind a vertical stress, written out slice by slice for the working."""

from soilcap.core.arrays import Array, Mask, array
from soilcap.core.working import Working
from soilcap.mechanics.ground import Profile

# Beyond this many slices the sum is given as a value: nobody would check it by hand.
MOST_SLICES = 30


def record_weight(
    w: Working,
    symbol: str,
    ground: Profile,
    top: Array | None,
    thickness: Array,
    total: Mask | bool,
    meaning: str,
) -> None:
    """Record the weight of soil below `top`; with no `top`, from the surface and its surcharge.

    Symbols that start with `_` are printed as their numbers.
    """
    if not w.record:
        return
    start = array(0.0) if top is None else top
    value, terms = ground.weight_between(start, thickness, total), []
    if top is None and ground.surcharge > 0:
        value = value + w.given(f"_{symbol}_s", ground.surcharge, "pressure", "")
        terms.append(f"_{symbol}_s")
    slices = ground.slices(float(start), float(start + thickness))
    if len(slices) > MOST_SLICES:
        w.given(symbol, value, "pressure", meaning)
        return
    for i, (layer, height, wet) in enumerate(slices):
        weight, name = f"_{symbol}_g{i}", f"_{symbol}_h{i}"
        w.given(
            weight, layer.saturated_unit_weight if wet else layer.unit_weight, "unit weight", ""
        )
        w.given(name, height, "length", "")
        if wet and not total:
            w.given("_water", ground.water_unit_weight, "unit weight", "")
            weight = f"({weight} - _water)"
        terms.append(f"{weight}*{name}")
    w.step(symbol, " + ".join(terms), value, "pressure", meaning)
