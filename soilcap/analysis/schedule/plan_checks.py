"""The checks that concern two supports, `distortion` and `overlap`; and whether pads can serve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.analysis.schedule.building import Building, settlement_table
from soilcap.analysis.schedule.findings import Findings
from soilcap.cases.reactions import Reactions
from soilcap.core.arrays import Array, array
from soilcap.core.notes import Note
from soilcap.core.utilisation import utilisation
from soilcap.mechanics.plan import Overlaps, Pads, cover, overlaps
from soilcap.mechanics.settlement.distortion import steepest_either_way
from soilcap.results.schedule import BetweenSupports, Distortion

_SCATTER = (
    "the distortion comes from the loads and the sizes alone. The ground's own scatter adds to it, "
    "and the frame's stiffness lessens it"
)
_BOUNDED = (
    "so many variable actions may act that each support takes its heaviest of the lesser ones. "
    "That bounds the settlement; distortion with only some of those acting is not checked"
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
        row_set = building.rows(widths)
        findings.add(row_set)
        settles = all("settlement" in findings.supports[support].worst for support in supports)
        if settles:
            table = settlement_table(row_set, widths)
            for pad, check in _distortions(building, pads, pad_names, table, overlapping).items():
                checks[supports[pad]].append(check)
            _note_limits_of_distortion(building, reactions, findings)

    for support, check in zip(supports, _overlaps(pad_names, overlapping), strict=True):
        checks[support].append(check)
        if check.other is not None:
            wording = "the pad overlaps that of {other}; combined footings are not designed"
            warning = Note("overlap", wording, "warning", fields={"other": check.other})
            findings.warn(np.array([support]), warning)
    return OnPlan(checks, cover(pads))


def _distortions(
    building: Building, pads: Pads, names: Sequence[str], table: Array, overlapping: Overlaps
) -> dict[int, BetweenSupports]:
    """By the pad's index. One that has no other to be compared with has none."""
    steepest = steepest_either_way(pads.places, table, overlapping)
    used = utilisation(steepest.slope, array(building.site.analysis.allowed_distortion))
    checks = {}
    for pad in np.flatnonzero(np.isfinite(steepest.slope)).tolist():
        other = steepest.other[pad]
        loading = steepest.loading[pad]
        checks[pad] = BetweenSupports(
            name="distortion",
            utilisation=float(used[pad]),
            case=building.loadings[loading].name,
            other=names[other],
            _distortion=Distortion(
                settlement=float(table[pad, loading]),
                other_settlement=float(table[other, loading]),
                distance=float(steepest.distance[pad]),
                slope=float(steepest.slope[pad]),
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
        findings.notes.append(Note("bounded-loadings", _BOUNDED))
    if any(reactions.roles[name].kind == "service" for name in reactions.envelopes):
        findings.omit(Note("envelope-distortion", _ENVELOPES, "omission"))
