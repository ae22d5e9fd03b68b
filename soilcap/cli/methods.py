"""`methods`: the table of methods, for people and for scripts."""

from typing import Annotated, Any

import typer

from soilcap.cases.case import SHAPES
from soilcap.cases.fields import SCHEMA
from soilcap.cases.method_choice import chosen_methods
from soilcap.cli.options import Extras, MethodOption, Output
from soilcap.cli.printing import Done, View, emit
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.settlement.mixed import SETTLEMENT_METHODS
from soilcap.mechanics.settlement.spec import SettlementMethod
from soilcap.render.blocks import Block, Heading, Items, Paragraph
from soilcap.render.footing import GROUPS

NOTATION = (
    "B width, a = B/2, D depth, φ friction angle, s = sin φ, t = tan(45° + φ/2), c cohesion, "
    "γ unit weight, p0 overburden at the base, p1 weight of soil from the base to the critical "
    "depth, ν Poisson's ratio. The three-term equation is c Nc + p0 Nq + γB′Nγ/2, each term times "
    "its factors; B′ is the effective width, r = B′/L′, j = H/(V + A′c cot φ), α the load's "
    "inclination, β the slope and η the tilt. Each gives a gross pressure, but for those of "
    "settlement, where q is the net pressure."
)


AnyMethod = Method | SettlementMethod


def _entry(method: AnyMethod) -> dict[str, Any]:
    if isinstance(method, SettlementMethod):
        told = {key: getattr(method, key) for key in ("meaning", "source", "formula")}
        return {
            "method": method.id,
            "kind": "settlement",
            **told,
            "shapes": list(SHAPES),
            "range": method.range,
        }
    limits = [limit.reason.split("; ")[0] for limit in method.limits + method.soil_limits]
    return {
        "method": method.id,
        "kind": method.kind,
        "meaning": method.meaning,
        "source": method.source,
        "formula": method.formula,
        "shapes": list(method.shapes),
        "range": "; ".join(limit.removeprefix("only for ") for limit in limits) or "any load",
    }


def _blocks(found: list[AnyMethod]) -> list[Block]:
    blocks: list[Block] = []
    for entry in map(_entry, found):
        entry["shapes"] = ", ".join(entry["shapes"])
        items = [
            (key.title(), entry[key]) for key in ("meaning", "formula", "shapes", "range", "source")
        ]
        blocks += [
            Heading(f"{entry['method']} ({GROUPS.get(entry['kind'], entry['kind']).lower()})"),
            Items(items),
        ]
    return [*blocks, Paragraph(NOTATION)]


def methods(
    output: Output,
    ids: Annotated[list[str] | None, typer.Argument(metavar="[ID]...", help="Only these.")] = None,
    method: MethodOption = None,
) -> int:
    """Each method's source, formula and range.

    Example: soilcap methods hruban ritter
    """
    view = View[list[AnyMethod]](
        lambda found: {"schema": SCHEMA, "command": "methods", "methods": list(map(_entry, found))},
        lambda found, _: _blocks(found),
        lambda found, _: [x | {"shapes": " ".join(x["shapes"])} for x in map(_entry, found)],
    )
    asked = [*(ids or []), *(method or [])]
    bearing = [name for name in asked if name not in SETTLEMENT_METHODS]
    chosen: list[AnyMethod] = (
        [*chosen_methods(bearing, True, not asked)] if bearing or not asked else []
    )
    chosen += [x for x in SETTLEMENT_METHODS.values() if x.id in asked or not asked]
    return emit([Done(chosen)], view, output, Extras())
