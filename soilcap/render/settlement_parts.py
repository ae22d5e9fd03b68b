"""The settlement that counts, line by line."""

from collections.abc import Sequence

from soilcap.render.blocks import Block, Cell, Heading, Table
from soilcap.render.numbers import Units
from soilcap.results.settlement import SettlementPart

PART_NAMES = {
    "immediate": "immediate",
    "method": "the method's own",
    "new_load": "new load on sand",
    "below_cut": "soft ground below the cut",
    "reloading": "reloading the excavation",
    "lesser_load": "more under a lesser load",
}
_MOST_NAMES = 4


def _layers(names: Sequence[str]) -> str:
    if len(names) > _MOST_NAMES:
        return f"{len(names)} layers, from {names[0]} to {names[-1]}"
    return ", ".join(names)


def parts_table(parts: Sequence[SettlementPart], units: Units) -> list[Block]:
    """Nothing where one line would only repeat the total."""
    if all(part.part == "method" for part in parts) and len(parts) < 2:
        return []
    decimals = 1 if units.name("settlement") == "mm" else 2

    def amount(settlement: float) -> str:
        return f"{settlement / units.scale('settlement'):.{decimals}f}"

    rows: list[Sequence[Cell] | str] = [
        [PART_NAMES[part.part], part.method, _layers(part.layers), amount(part.settlement)]
        for part in parts
    ]
    rows.append(["in all", "", "", amount(sum(part.settlement for part in parts))])
    columns = ["Part", "Method", "In", units.header("Settlement", "settlement")]
    return [Heading("The settlement that counts"), Table(columns, "lllr", rows)]
