"""What a report says before its results: every input in full, and what is assumed."""

from collections.abc import Iterable

from soilcap.cases.case import Case
from soilcap.cases.design_keys import PartialFactors
from soilcap.cases.fields import Quantity, Reading, Section, kind_of
from soilcap.cases.plate import Plate, PlateCase
from soilcap.render.blocks import Block, Heading, Items, Paragraph, Table, bullets
from soilcap.render.case import describe
from soilcap.render.formulas import DIGITS
from soilcap.render.numbers import Units, significant
from soilcap.results.authors import AUTHORS
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import CheckReport

MOST_READINGS = 500  # of one plate
_FOOTING = (
    "The footing is shallow and its load static. The layers are level, and the last goes on "
    "downward. The water is at rest.",
    "A pressure is gross unless it is called net, which is gross less the overburden at the base.",
    "A drained run uses c, φ and effective stresses, and an undrained run the undrained strength "
    "and total stresses. A layer with only one of these strengths takes it in both runs.",
)
_LAYERED = {
    "calibrated": "Failure over a weaker layer is by punching or bending of the soil above it, in "
    "soilcap's own fit to rigorous bounds. Limits of yield take a 2:1 spread.",
    "spread": "Each deeper layer is checked under a 2:1 spread, and for punching through clay.",
}
_WEAKEST = " Hruban's method uses his equations for the axis. The least net pressure governs."
_CHECK = (
    "Each action is tried as favourable and as unfavourable, and the worst arrangement is shown. "
    "Each variable action leads in turn, and the others take their ψ0. Water is not factored.",
    "Sliding counts no passive resistance.",
)
_SETTLEMENT = (
    "A settlement is under all the loads, unfactored, as a mean pressure on the whole base. "
    "Stresses are Boussinesq's. They are summed down to rock, or else to the cut, where they are a "
    "fifth of the effective overburden. Schmertmann and Burland and Burbidge have depths of their "
    "own.",
    "Each method leads in turn, and the largest total counts. Ground below the cut, and the "
    "reloading of a deep excavation, add what they strain beyond 0.1%. That rule is soilcap's own.",
)
_PLATE = (
    "The ground under the footings is the ground that the plates tested, to the depth that the "
    "footings load.",
    "The last reading of each stage counts. A line through the first stages corrects for seating "
    "and for the dead load. Moduli and failure pressures use the readings as recorded.",
    "Housel's limit is read from smoothed curves, so its m and n can differ a little from the "
    "table's. No limit has a factor of safety in it; an allowed pressure may.",
)


def _keys(section: Section, units: Units) -> str:
    """Each single value of a table in the file."""
    parts, reading = [], Reading(per_length=getattr(section, "shape", "") == "strip")
    for key, value in vars(section).items():
        name, kind = key.replace("_", " "), kind_of(type(section), key)
        if isinstance(kind, Quantity) and value is not None:
            parts.append(f"{name} {units.text(value, kind.dimension_in(reading))}")
        elif isinstance(value, str | bool) and key != "name":
            parts.append(f"{name} {value if isinstance(value, str) else ('no', 'yes')[value]}")
    return ", ".join(parts)


def case_inputs(case: Case, system: Units) -> list[Items]:
    units = Units(system.system, DIGITS, system.kips)
    found = describe(case, units, len(case.layers))[-1]
    assert isinstance(found, Items)
    items = list(found.items)
    if case.ground.water_depth is not None or any(x.porosity for x in case.layers):
        items.append(("Water", f"γ {units.text(case.ground.water_unit_weight, 'unit weight')}"))
    return [Items(items)]


def check_inputs(report: CheckReport, units: Units) -> list[Block]:
    case, usual = report.case, vars(PartialFactors.model_construct())
    items = [
        (
            "Design",
            f"approach {case.analysis.approach}"
            + f", by {case.analysis.design_method}" * case.has_strength,
        )
    ]
    items += [("Design", "suction holds the base to the clay")] * case.analysis.suction
    items += [
        ("Factor", f"{key} {value:g}, in place of the recommended {usual[key]:g}")
        for key, value in (vars(case.partial_factors) if case.partial_factors else {}).items()
        if value != usual[key]
    ]
    items += [("Size", "the width below is the one that the search found")] * bool(report._sizing)
    (given,) = case_inputs(case, units)
    return [Items([*items, *given.items])]


def _readings(plate: Plate, units: Units) -> list[Block]:
    dimensions = {"stage": "number", "time": "time", "load": "force"}
    dimensions |= {"pressure": "pressure", "settlement": "settlement"}
    columns = {
        units.header(key.capitalize(), dimension): [
            significant(x / units.scale(dimension), DIGITS) for x in getattr(plate, key)
        ]
        for key, dimension in dimensions.items()
        if getattr(plate, key)
    }
    rows = list(zip(*columns.values(), strict=True))
    if len(rows) > MOST_READINGS:
        return [
            Paragraph(f"Its {len(rows):,} readings are too many to print; see the source file.")
        ]
    # Set abreast, so that a long series does not fill pages with one narrow column.
    abreast = min(-(-len(rows) // 8), 8 // len(columns), 3)
    height = -(-len(rows) // abreast)
    rows += [("",) * len(columns)] * (height * abreast - len(rows))
    wide = [[cell for row in rows[i::height] for cell in row] for i in range(height)]
    return [Table(list(columns) * abreast, "r" * len(columns) * abreast, wide)]


def plate_inputs(case: PlateCase, system: Units) -> list[Block]:
    units, blocks = Units(system.system, DIGITS), list[Block]()
    items = [("Reaction", _keys(x, units)) for x in case.reaction]
    items += [("Footing", f"{x.name}: {_keys(x, units)}") for x in case.footing]
    for plate in case.plate:
        blocks += [Heading(f'Plate "{plate.name}"', 4), Paragraph(f"{_keys(plate, units)}.")]
        blocks += _readings(plate, units)
    return [Items([*items, ("Analysis", _keys(case.analysis, units))]), *blocks]


def case_assumptions(case: Case, methods: Iterable[str], checked: bool = False) -> list[Block]:
    texts = [
        *_FOOTING,
        *[_LAYERED[case.analysis.layer_rule] + _WEAKEST] * (len(case.layers) > 1),
        *_CHECK * checked,
    ]
    texts += _SETTLEMENT * any(x.has_stiffness for x in case.layers)
    meanings = [(name, AUTHORS[name].meaning) for name in dict.fromkeys(methods)]
    return [*bullets(texts), *([Items(meanings, "The methods")] if meanings else [])]


def check_assumptions(report: CheckReport) -> list[Block]:
    return case_assumptions(report.case, (x._method for x in report.checks if x._method), True)


def plate_assumptions() -> list[Block]:
    return bullets(_PLATE)


def settlement_assumptions(report: SettlementReport) -> list[Block]:
    meanings = [(x.method, AUTHORS[x.method].meaning) for x in report.results]
    return [
        *bullets([*_FOOTING[:2], *_SETTLEMENT]),
        *[Items(meanings, "The methods")] * bool(meanings),
    ]
