"""The checks that concern two supports, `distortion` and `overlap`; and whether pads can serve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.analysis.schedule.building import Building, settlement_table
from soilcap.analysis.schedule.findings import Findings
from soilcap.cases.reactions import Reactions
from soilcap.core.arrays import Array, Mask, array
from soilcap.core.notes import Note
from soilcap.core.utilisation import utilisation
from soilcap.mechanics.plan import Overlaps, cover, overlaps
from soilcap.mechanics.settlement.distortion import steepest_either_way
from soilcap.results.schedule import BetweenSupports, Distortion

_SCATTER = (
    "the distortion comes from the loads and the sizes alone. The ground's own scatter adds to it, "
    "and the frame's stiffness lessens it"
)
_BOUNDED = (
    "distortion under some patterns of the variable actions, which are too many to try; service "
    "combinations would check those that matter"
)
_ENVELOPES = (
    "distortion with one support at Max and another at Min; single combinations would check it"
)


class OnPlan(NamedTuple):
    """What the plan adds to a schedule."""

    checks: list[list[BetweenSupports]]  # for each support
    cover: float | None  # the share of the plan that pads cover


def check_plan(
    building: Building, reactions: Reactions, widths: Array, findings: Findings
) -> OnPlan:
    """Judge the pads together. Their settlement and all notes go into `findings`."""
    names = reactions.supports
    checks: list[list[BetweenSupports]] = [[] for _ in names]
    supports = np.flatnonzero(building.has_pad)
    pads = building.pads(widths).only(supports)
    pad_names = [names[support] for support in supports]
    overlapping = overlaps(pads)

    if building.loadings and len(supports):
        findings.add(building.rows(widths, building.has_pad))
    is_clear = building.stands_clear(widths)
    if not all("settlement" in findings.supports[support].worst for support in supports):
        findings.omit(Note("no-distortion", "the distortion, for want of a settlement", "omission"))
    elif np.count_nonzero(is_clear) > 1:
        for support, check in _distortions(building, is_clear, names, widths).items():
            checks[support].append(check)
        _note_limits_of_distortion(building, reactions, findings)

    for support, check in zip(supports.tolist(), _overlaps(pad_names, overlapping), strict=True):
        checks[support].append(check)
        if check.other is not None:
            wording = (
                "the pad overlaps that of {other}; combined footings are not designed. To size "
                "one as a pad, give the two as one support"
            )
            warning = Note("overlap", wording, "warning", fields={"other": check.other})
            findings.warn(np.array([support]), warning)
    return OnPlan(checks, cover(pads))


def _distortions(
    building: Building, is_clear: Mask, names: Sequence[str], widths: Array
) -> dict[int, BetweenSupports]:
    """By the index of each support whose pad stands clear."""
    supports = np.flatnonzero(is_clear).tolist()
    table = settlement_table(building.rows(widths, is_clear), widths)
    steepest = steepest_either_way(building.places.only(is_clear), table)
    used = utilisation(steepest.slope, array(building.site.analysis.allowed_distortion))
    checks = {}
    for line, support in enumerate(supports):
        other = steepest.other[line]
        loading = steepest.loading[line]
        checks[support] = BetweenSupports(
            name="distortion",
            utilisation=float(used[line]),
            case=building.loadings[loading].name,
            other=names[supports[other]],
            _distortion=Distortion(
                settlement=float(table[line, loading]),
                other_settlement=float(table[other, loading]),
                distance=float(steepest.distance[line]),
                slope=float(steepest.slope[line]),
            ),
        )
    return checks


def _overlaps(names: Sequence[str], overlapping: Overlaps) -> list[BetweenSupports]:
    """For each pad. Being near is no fault, so one that is clear of the others uses nothing."""
    checks = [BetweenSupports("overlap", utilisation=0.0, case="", other=None) for _ in names]
    for pad, other, ratio in zip(*overlapping.worst(), strict=True):
        checks[pad] = BetweenSupports("overlap", float(ratio), f"with {names[other]}", names[other])
    return checks


def _note_limits_of_distortion(
    building: Building, reactions: Reactions, findings: Findings
) -> None:
    findings.notes.append(Note("scatter", _SCATTER))
    if any(loading.is_bound for loading in building.loadings):
        findings.omit(Note("some-patterns", _BOUNDED, "omission"))
    if any(reactions.roles[name].kind == "service" for name in reactions.envelopes):
        findings.omit(Note("envelope-distortion", _ENVELOPES, "omission"))
