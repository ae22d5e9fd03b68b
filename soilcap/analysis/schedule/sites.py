"""One schedule for several grounds, such as the holes of a site: each pad must pass on them all."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from soilcap.analysis.schedule.few_sizes import in_few_sizes
from soilcap.analysis.schedule.loads import row_sets
from soilcap.analysis.schedule.supports import building_on, schedule_on
from soilcap.analysis.schedule.widths import Progress, Widths, passing_widths
from soilcap.analysis.sizing import trial_widths
from soilcap.cases.case import Case
from soilcap.cases.reactions import Reactions
from soilcap.core.errors import Fault
from soilcap.core.notes import Note
from soilcap.core.utilisation import first_highest
from soilcap.results.schedule import ADVICE, Schedule, Support, Worst
from soilcap.results.unchecked import NEVER_CHECKED, unchecked_in


class Refused(Exception):
    """Some sites give no verdict under the pads that the building needs."""

    def __init__(self, faults: dict[int, Fault]) -> None:
        self.faults = faults  # by the site's index


def schedule(
    sites: Sequence[Case],
    reactions: Reactions,
    sizing: bool,
    most_sizes: int | None,
    show: Progress,
) -> Schedule:
    """Size a footing for each support; or without `sizing`, check each on the sites' footing.

    The sites differ only in their ground.
    """
    count = len(reactions.supports)
    sets_on = [row_sets(site, reactions) for site in sites]
    buildings = [
        building_on(site, reactions, sets) for site, sets in zip(sites, sets_on, strict=True)
    ]
    if sizing:
        all_sets = [row_set for sets in sets_on for row_set in sets]
        on_plan = [building for building in buildings if building]
        judge = partial(passing_widths, all_sets, on_plan, trial_widths(sites[0]), show)
        widths = judge(np.zeros(count))
        if most_sizes:
            widths = in_few_sizes(widths, most_sizes, judge, buildings[0])
    else:
        none = np.zeros(count, bool)
        width = np.full(count, sites[0].footing.width)
        widths = Widths(width, fails_alone=none, fails_together=none)

    schedules = []
    faults = {}
    for index, site in enumerate(sites):
        show("checking", index / len(sites))
        try:
            schedules.append(
                schedule_on(site, reactions, sets_on[index], buildings[index], widths, sizing)
            )
        except Fault as fault:
            faults[index] = fault
    if faults:
        raise Refused(faults)
    return schedules[0] if len(schedules) == 1 else _worst_of(schedules)


def _worst_of(schedules: Sequence[Schedule]) -> Schedule:
    names = [schedule.case.origin.source or "" for schedule in schedules]
    on_each_site = zip(*(schedule.supports for schedule in schedules), strict=True)
    supports = tuple(_worst_support(on_each, names) for on_each in on_each_site)

    governed = Counter(support.governing_site for support in supports)
    order = sorted(range(len(names)), key=lambda index: -governed[names[index]])
    notes = _merged([(names[index], schedules[index].notes) for index in order])
    warnings = dict.fromkeys(warning for schedule in schedules for warning in schedule.warnings)
    return replace(
        schedules[order[0]],
        supports=supports,
        notes=tuple(notes),
        warnings=tuple(warnings),
        _sites=tuple(schedules[index].case for index in order),
    )


def _worst_support(on_each: Sequence[Support], names: Sequence[str]) -> Support:
    """Each check from the site that uses it most, and the springs from where it settles most."""
    first = int(first_highest(np.array([support.utilisation for support in on_each])))
    order = [first, *(index for index in range(len(names)) if index != first)]

    checks: dict[str, Worst] = {}
    worked = {}
    for support in (on_each[index] for index in order):
        for check in support.checks:
            if check.name not in checks or check.utilisation > checks[check.name].utilisation:
                checks[check.name] = check
                if check.name in support._worked:
                    worked[check.name] = support._worked[check.name]

    softest = max(on_each, key=lambda support: support.settlement or 0)
    warnings = _merged([(names[index], on_each[index]._warnings) for index in order])
    omissions = _merged([(names[index], on_each[index].unchecked) for index in order])
    return replace(
        on_each[first],
        checks=tuple(checks.values()),
        settlement=softest.settlement,
        settlement_alone=softest.settlement_alone,
        springs=softest.springs,
        warnings=tuple(warning.text for warning in warnings),
        unchecked=unchecked_in(note for note in omissions if note is not NEVER_CHECKED),
        _warnings=tuple(warnings),
        _worked=worked,
    )


def _merged(notes_by_site: Sequence[tuple[str, Iterable[Note]]]) -> list[Note]:
    """Of each kind of note, those of the first site that has any, and how many others have one.

    A note that every site has in the same words stays as it is.
    """
    sites_with: dict[str, dict[str, list[Note]]] = {}
    for site, notes in notes_by_site:
        for note in notes:
            sites_with.setdefault(note.code, {}).setdefault(site, []).append(note)

    merged = []
    for code, notes_of in sites_with.items():
        (site, notes), *others = notes_of.items()
        is_shared = len(notes_of) == len(notes_by_site) and all(its == notes for _, its in others)
        if is_shared or code == ADVICE:
            merged += notes
            continue
        where = f"{site}, and the like on {len(others):,} more" if others else site
        merged += [note.with_ending(" (on {site})", {"site": where}) for note in notes]
    return merged
