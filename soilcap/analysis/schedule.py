"""A footing for each support: the least width that passes all of its rows."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from soilcap.analysis.check_report import check_case
from soilcap.analysis.sizing import trial_widths
from soilcap.analysis.support_loads import Loading, loadings
from soilcap.cases.case import Case
from soilcap.cases.reactions import Indices, Reactions
from soilcap.core.arrays import Array
from soilcap.core.errors import Fault
from soilcap.core.notes import Note
from soilcap.core.utilisation import passes
from soilcap.results.schedule import Schedule, Support, Worst
from soilcap.results.unchecked import unchecked_in
from soilcap.results.verdict import CheckReport

_AHEAD = 32  # widths tried at a time
_TORSION = 0.05  # times V B: about a quarter of what friction on the base resists
Progress = Callable[[str, float | None], None]


def _least(sets: Sequence[Loading], widths: Array, start: Indices, show: Progress) -> Indices:
    """Each support's first width from `start` on that passes; one past the last if none does.

    The worst row that fails is moved up to its own next pass, so no width that passes is missed.
    """
    at, unsure = start.copy(), start < len(widths)
    while unsure.any():
        show("sizing", 1 - float(unsure.mean()))
        before = at.copy()
        for x in sets:
            rows = np.flatnonzero((unsure & (at < len(widths)))[x.support])
            used = x.used(rows, widths[at[x.support[rows]]])
            failing = rows[np.argsort(used)][~passes(np.sort(used))]
            worst = np.array(
                list(dict(zip(x.support[failing].tolist(), failing, strict=True)).values()), np.intp
            )
            ahead = np.minimum(at[x.support[worst], None] + 1 + np.arange(_AHEAD), len(widths) - 1)
            fine = passes(x.used(np.repeat(worst, _AHEAD), widths[ahead.ravel()])).reshape(
                -1, _AHEAD
            )
            at[x.support[worst]] += 1 + np.where(fine.any(axis=1), fine.argmax(axis=1), _AHEAD)
        at = np.minimum(at, len(widths))
        unsure = (at != before) & (at < len(widths))
    return at


def gathered(widths: Array, most: int) -> Array:
    """Each width raised to one of at most `most`, at the least total area.

    >>> gathered(np.array([1.0, 1.1, 2.0, 2.9, 3.0]), 2)
    array([1.1, 1.1, 3. , 3. , 3. ])
    """
    sizes = np.array(sorted(set(widths.tolist())))
    upto = np.searchsorted(np.sort(widths), sizes, "right")
    # For each size as the largest so far: the least area, and the sizes that give it.
    best = [(count * size**2, [size]) for count, size in zip(upto, sizes, strict=True)]
    for _ in range(min(most, len(sizes)) - 1):
        best = [
            min(
                [
                    best[j],
                    *(
                        (best[i][0] + (upto[j] - upto[i]) * size**2, [*best[i][1], size])
                        for i in range(j)
                    ),
                ]
            )
            for j, size in enumerate(sizes)
        ]
    chosen = np.array(best[-1][1])
    return np.array(chosen[np.searchsorted(chosen, widths)])


def _sized(
    sets: Sequence[Loading], site: Case, count: int, types: int | None, show: Progress
) -> Array:
    """Where none passes, the greatest width that was tried."""
    widths = trial_widths(site)[1]
    at = _least(sets, widths, np.zeros(count, np.intp), show)
    # A wider footing can be worse, so each that was raised is judged again.
    while types and len(set(at[found := at < len(widths)].tolist())) > types:
        at[found] = np.searchsorted(widths, gathered(widths[at[found]], types))
        at = _least(sets, widths, at, show)
    return widths[np.minimum(at, len(widths) - 1)]


def _one_check(x: Loading, row: int, width: float) -> CheckReport:
    case = x.cases(row, width).case
    loads = [
        k.model_copy(update={"name": k.name or x.case[row]})
        for k in case.load
        if k.name != "pull" or k.vertical
    ]
    return check_case(case.model_copy(update={"load": tuple(loads)}), kinds=x.checks)


class _Findings:
    """Every row at its support's width."""

    def __init__(self, sets: Sequence[Loading], widths: Array) -> None:
        self.worst = defaultdict[int, dict[str, tuple[float, Loading, int]]](dict)
        self.warnings, self.notes = defaultdict[int, dict[str, str]](dict), list[Note]()
        self.omissions = defaultdict[int, list[Note]](list)
        for x in sets:
            rows = np.arange(len(x.support))
            for part, verdict in x.verdicts(rows, widths[x.support]):
                if verdict.refusals:
                    raise Fault((), verdict.refusals[0].text)
                own = x.support[part]
                for name, used in verdict.used.items():
                    used = np.broadcast_to(used, own.shape)
                    for i, value, row in zip(
                        own.tolist(), used.tolist(), rows[part].tolist(), strict=True
                    ):
                        if value > self.worst[i].get(name, (-1,))[0]:
                            self.worst[i][name] = value, x, row
                for note in verdict.warnings():
                    self.warn(own[np.broadcast_to(note.where, own.shape)], note.text)
                for note in verdict.omissions():
                    for i in set(own[np.broadcast_to(note.where, own.shape)].tolist()):
                        self.omissions[i].append(note)
                self.notes += [note for note in verdict.said.notes if note.severity != "warning"]

    def warn(self, supports: Indices, text: str) -> None:
        for i in set(supports.tolist()):
            self.warnings[i][text] = text


def schedule(
    site: Case, found: Reactions, sizing: bool, types: int | None, show: Progress
) -> Schedule:
    """Without `sizing`, each support is checked on the site's own footing."""
    sets, count, ratio = (
        loadings(site, found),
        len(found.supports),
        site.size.ratio if site.size else None,
    )
    widths = (
        _sized(sets, site, count, types, show) if sizing else np.full(count, site.footing.width)
    )
    said, vertical = _Findings(sets, widths), found.forces[0]
    pulls = (vertical < 0) & (found.role != "variable")
    weightless = "; only the footing's unit_weight can hold it down" * (
        site.footing.unit_weight is None
    )
    said.warn(found.support[pulls], f"the support is in tension{weightless}")
    heaviest = np.zeros(count)
    np.maximum.at(heaviest, found.support, abs(vertical))
    twisted = abs(found.torsion) > (_TORSION * heaviest * widths)[found.support]
    said.warn(found.support[twisted], "the torsion is large, and is not checked")
    supports = []
    for i, (name, width) in enumerate(zip(found.supports, widths.tolist(), strict=True)):
        worst = said.worst[i]
        checks = tuple(Worst(key, used, x.case[row]) for key, (used, x, row) in worst.items())
        most = max(checks, key=lambda x: x.utilisation)
        passed, (_, x, row) = bool(passes(np.float64(most.utilisation))), worst[most.name]
        known = passed or not sizing
        failure = [f"no width up to {width:g} m passes; the numbers are for that width"] * (
            not known
        )
        settlement = (
            worst["settlement"][0] * site.analysis.allowed_settlement
            if "settlement" in worst
            else None
        )
        length = width * (ratio or 1) if known and site.footing.shape != "circle" else None
        area = width**2 * (np.pi / 4 if site.footing.shape == "circle" else ratio or 1)
        supports.append(
            Support(
                name,
                width if known else None,
                length,
                passed,
                most.utilisation,
                most.name,
                most.case,
                settlement,
                (*failure, *said.warnings[i].values()),
                checks,
                unchecked_in(said.omissions[i]),
                area,
                partial(_one_check, x, row, width),
            )
        )
    of_files = ("design-loads", "all-permanent", "no-weight")  # which say nothing of reactions
    distinct = {(note.code, note.text): note for note in said.notes if note.code not in of_files}
    notes = tuple(distinct.values())
    text = (
        "reactions leave out the footing's own weight. To add it, give "
        "--footing-unit-weight and --depth."
    )
    light = [text] * (site.footing.unit_weight is None or not site.footing.depth)
    return Schedule(
        found.source,
        site,
        sizing,
        tuple(supports),
        found.read,
        notes,
        (*site.origin.warnings, *found.warnings, *light),
    )
