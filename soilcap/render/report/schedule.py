"""The report of `schedule`: the building on one page, its schedule, its loads, and each size."""

from collections.abc import Sequence

from soilcap.render.blocks import NO_VALUE, Block, Heading, Items, Paragraph, Table
from soilcap.render.formulas import DIGITS
from soilcap.render.numbers import Units, one_in, percent, significant
from soilcap.render.report.assumptions import schedule_assumptions
from soilcap.render.report.case_chapters import HOW_TO_READ
from soilcap.render.report.html import to_html
from soilcap.render.report.illustrator import Illustrator
from soilcap.render.report.inputs import changed_rules
from soilcap.render.report.outline import Chapter, Content, demoted, title, warning_list
from soilcap.render.report.schedule_loads import loads_section
from soilcap.render.report.schedule_sizes import SizeWorking
from soilcap.render.schedule import (
    by_size,
    ground_items,
    headline,
    on_the_building,
    remarks,
    schedule_title,
    site_items,
    tables,
)
from soilcap.render.springs import ADVICE, rough_spring
from soilcap.render.unchecked import omissions
from soilcap.results.schedule import Schedule, Support
from soilcap.results.springs import Springs

_RIGID = Springs(None, None, None, None)


def schedule_page(schedule: Schedule, units: Units, lacks: Sequence[str], can_draw: bool) -> str:
    """Write a schedule as HTML. `lacks` says what the page lacks, such as its figures."""
    case = schedule.case
    name = schedule_title(schedule)
    plans = Illustrator(can_draw).plan(schedule, units)
    first_page: Content = [
        title(name),
        *headline(schedule),
        *on_the_building(schedule, units),
        _inputs(schedule, units),
        *plans[:1],
        *warning_list([*lacks, *schedule._unusable, *schedule.warnings]),
        *omissions(schedule.notes),
    ]
    sizes = [SizeWorking(supports, schedule, units) for supports in by_size(schedule)]
    methods = [method for size in sizes for method in size.methods]
    sections: dict[str, Content] = {
        "Schedule": [
            *demoted(tables(schedule, units)),
            *_every_check(schedule.supports),
            *_places_and_springs(schedule.supports, units),
        ],
        "Plan": plans[1:],
        "Ground": _grounds(schedule, units),
        "Loads": loads_section(schedule, units),
        "Assumptions": [*schedule_assumptions(schedule, methods), *remarks(schedule), HOW_TO_READ],
        **{size.heading: size.blocks() for size in sizes},
    }
    chapter = Chapter(opening=first_page, sections=sections, opening_stands_alone=True)
    return to_html(name, chapter.pieces(), case.job, dense=True)


def _inputs(schedule: Schedule, units: Units) -> Items:
    case = schedule.case
    precise_units = Units(units.system, DIGITS, units.kips)
    files = f"the reactions in {schedule.source}"
    if len(schedule._sites) == 1 and case.origin.source:
        files += f", and the site in {case.origin.source}"
    items = [("Files", files), *site_items(schedule, precise_units, len(case.layers))]
    items += changed_rules(case)

    limits = []
    if any(support.settlement is not None for support in schedule.supports):
        limits.append(f"settlement {units.text(case.analysis.allowed_settlement, 'settlement')}")
    if schedule._most_distorted:
        limits.append(f"distortion {one_in(case.analysis.allowed_distortion)}")
    if limits:
        items.append(("Limits", ", ".join(limits)))
    return Items(items)


def _grounds(schedule: Schedule, units: Units) -> list[Block]:
    """Each of several sites. A lone one stands on the first page."""
    if len(schedule._sites) == 1:
        return []
    precise_units = Units(units.system, DIGITS, units.kips)
    return [
        Items(ground_items(site, precise_units, len(site.layers)), title=site.origin.source or "")
        for site in schedule._sites
    ]


def _every_check(supports: Sequence[Support]) -> list[Block]:
    """A column for each check that some support uses at all."""
    names = list(
        dict.fromkeys(
            check.name for support in supports for check in support.checks if check.utilisation
        )
    )
    rows = []
    for support in supports:
        used = {check.name: check.utilisation for check in support.checks}
        rows.append([support.support, *(percent(used.get(name)) for name in names)])
    titles = ["Support", *(name.capitalize() for name in names)]
    return [
        Heading("How much of each check is used", 3),
        Table(titles, "l" + "r" * len(names), rows),
    ]


def _places_and_springs(supports: Sequence[Support], units: Units) -> list[Block]:
    rows = []
    for support in supports:
        place = [_coordinate(value, units) for value in (support.x, support.y)]
        springs = support.springs or _RIGID
        stiffnesses = [
            rough_spring(springs.vertical, "spring", units),
            rough_spring(springs.rotation_b, "rotational spring", units),
            rough_spring(springs.rotation_l, "rotational spring", units),
        ]
        rows.append([support.support, *place, *stiffnesses])
    titles = [
        "Support",
        units.header("x", "length"),
        units.header("y", "length"),
        units.header("Vertical", "spring"),
        units.header("Against Mb", "rotational spring"),
        units.header("Against Ml", "rotational spring"),
    ]
    table = Table(titles, "lrrrrr", rows).trimmed()
    has_places = supports[0].x is not None
    if any(support.springs for support in supports):
        heading = "Places, and springs for the frame" if has_places else "Springs for the frame"
        return [Heading(heading, 3), Paragraph(ADVICE), table]
    return [Heading("Places", 3), table] if has_places else []


def _coordinate(value: float | None, units: Units) -> str:
    return NO_VALUE if value is None else significant(round(value / units.scale("length"), 3), 12)
