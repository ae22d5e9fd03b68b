"""The schedule on one site: each support's footing, with its verdict."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from soilcap.analysis.check_report import check_case
from soilcap.analysis.schedule import cautions
from soilcap.analysis.schedule.building import Building
from soilcap.analysis.schedule.findings import Findings, SupportFindings, WorstRow
from soilcap.analysis.schedule.loadings import service_loadings
from soilcap.analysis.schedule.loads import RowSet
from soilcap.analysis.schedule.plan_checks import OnPlan, check_plan
from soilcap.analysis.schedule.widths import Widths
from soilcap.analysis.settlement import Settlement
from soilcap.analysis.springs import springs_of
from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.cases.reactions import Reactions
from soilcap.core.arrays import anywhere
from soilcap.core.utilisation import first_highest, passes
from soilcap.results.schedule import Outline, Schedule, Support, Worst
from soilcap.results.springs import Springs
from soilcap.results.unchecked import unchecked_in
from soilcap.results.verdict import CheckReport


def schedule_on(
    site: Case,
    reactions: Reactions,
    sets: Sequence[RowSet],
    building: Building | None,
    widths: Widths,
    sizing: bool,
) -> Schedule:
    """Judge every support at those widths, on one site. With `sizing`, they were searched for."""
    count = len(reactions.supports)
    findings = Findings(sets, widths.width)
    alone = [_settlement(site, of_support) for of_support in findings.supports]
    on_plan = OnPlan(checks=[[] for _ in range(count)], cover=None)
    if building:
        building = building._replace(has_pad=~widths.fails_alone)
        on_plan = check_plan(building, reactions, widths.width, findings)
    cautions.add_notes(site, reactions, widths, on_plan.cover, findings)

    judged = _Judged(site, reactions, widths, findings, on_plan, alone, _springs(findings))
    return Schedule(
        source=reactions.source,
        case=site,
        sized=sizing,
        supports=tuple(judged.support(index) for index in range(count)),
        notes=cautions.distinct_notes(findings),
        warnings=tuple(cautions.on_the_input(site, reactions, widths if sizing else None)),
        _read=reactions.read,
        _reactions=reactions,
        _cover=on_plan.cover,
        _sites=(site,),
    )


def building_on(site: Case, reactions: Reactions, sets: Sequence[RowSet]) -> Building | None:
    """None where the supports have no places. Ground without a stiffness needs no loadings."""
    if reactions.places is None:
        return None
    count = len(reactions.supports)
    can_settle = anywhere(CaseSet(site).stiff)
    loadings = service_loadings(sets, count) if can_settle else []
    return Building(site, reactions.places, loadings, has_pad=np.ones(count, bool))


def _settlement(site: Case, findings: SupportFindings) -> float | None:
    """The largest so far, in mm."""
    if "settlement" not in findings.worst:
        return None
    return findings.worst["settlement"].utilisation * site.analysis.allowed_settlement


def _springs(findings: Findings) -> dict[int, Springs]:
    """By the index of each support that settles: its springs under the row that settles most."""
    of_set = defaultdict[int, dict[int, WorstRow]](dict)
    for index, support in enumerate(findings.supports):
        if "settlement" in support.worst:
            worst = support.worst["settlement"]
            of_set[id(worst.row_set)][index] = worst

    springs: dict[int, Springs] = {}
    for worst_rows in of_set.values():
        row_set = next(iter(worst_rows.values())).row_set
        rows = np.array([worst.row for worst in worst_rows.values()])
        cases = row_set.cases(rows, findings.widths[row_set.support[rows]])
        of_rows = springs_of(Settlement(cases, cases.net_pressure))
        springs.update(zip(worst_rows, of_rows, strict=True))
    return springs


class _Judged(NamedTuple):
    """All that was found, from which each support's report is made."""

    site: Case
    reactions: Reactions
    widths: Widths
    findings: Findings
    on_plan: OnPlan
    settlement_alone: Sequence[float | None]
    springs: dict[int, Springs]

    def support(self, index: int) -> Support:
        findings = self.findings.supports[index]
        checks = [
            Worst(name=check, utilisation=row.utilisation, case=row.load_case)
            for check, row in findings.worst.items()
        ]
        checks += self.on_plan.checks[index]
        governing = checks[first_highest(np.array([check.utilisation for check in checks]))]

        outline = self._outline(index)
        has_width = not self.widths.has_none[index]
        has_length = has_width and self.site.footing.shape != "circle"
        places = self.reactions.places
        return Support(
            support=self.reactions.supports[index],
            width=outline.width if has_width else None,
            length=outline.length if has_length else None,
            passed=bool(passes(governing.utilisation)),
            utilisation=governing.utilisation,
            governing=governing.name,
            governing_case=governing.case,
            settlement=_settlement(self.site, findings),
            warnings=tuple(warning.text for warning in findings.warnings),
            checks=tuple(checks),
            unchecked=unchecked_in(findings.omissions),
            x=float(places.x[index]) if places else None,
            y=float(places.y[index]) if places else None,
            settlement_alone=self.settlement_alone[index],
            springs=self.springs.get(index) if has_width else None,
            governing_site=self.site.origin.source,
            _source=self.reactions.source,
            _warnings=tuple(findings.warnings),
            _outline=outline,
            _worked={
                check: partial(_check_of_row, row, outline.width)
                for check, row in findings.worst.items()
            },
        )

    def _outline(self, index: int) -> Outline:
        width = float(self.widths.width[index])
        length = width * self.site.length_ratio
        area = width * length * (np.pi / 4 if self.site.footing.shape == "circle" else 1)
        places = self.reactions.places
        turn = float(places.turn[index]) if places else 0.0
        return Outline(width, length, area, turn, is_on_plan=not self.widths.fails_alone[index])


def _check_of_row(worst: WorstRow, width: float) -> CheckReport:
    """The row as a case of its own, for the report's working."""
    cases = worst.row_set.cases(worst.row, width)
    loads = [
        load.model_copy(update={"name": load.name or worst.load_case}) for load in cases.case.load
    ]
    case = cases.case.model_copy(update={"load": tuple(loads)})
    return check_case(case, kinds=worst.row_set.checks, neighbours=cases.neighbours)
