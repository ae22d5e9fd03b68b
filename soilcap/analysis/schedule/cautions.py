"""What a schedule says beside its checks: doubts about its loads, and where pads cannot serve."""

import numpy as np

from soilcap.analysis.schedule.findings import Findings
from soilcap.analysis.schedule.widths import Widths
from soilcap.analysis.sizing import TOO_SMALL, is_too_small, trial_widths
from soilcap.analysis.verdict_notes import EARTHQUAKE
from soilcap.cases.case import Case
from soilcap.cases.reactions import Reactions
from soilcap.core.arrays import Array
from soilcap.core.notes import Amount, Note
from soilcap.core.utilisation import passes
from soilcap.results.schedule import ADVICE

_LARGE_TORSION = 0.05  # times V B: about a quarter of what friction on the base resists
_MOST_COVER = 0.5  # of the plan; beyond it, practice turns to a raft
_WIDE_PAD = 6.0  # m
_CHECKS_OF_THE_GROUND = ("bearing", "pressure", "settlement")  # not of a pad's own weight
# The codes of remarks on how a case file gives its loads, which say nothing of reactions.
_ON_CASE_FILES = ("design-loads", "all-permanent", "no-weight")
_NO_OWN_WEIGHT = (
    "reactions leave out the footing's own weight. To add it, give "
    "--footing-unit-weight and --depth."
)
_TOO_FEW_SIZES = Note(
    ADVICE, "every pad passes in a size of its own, so allow more sizes with --types", "warning"
)
_ALONE = "what the pads do to each other: overlap, distortion and their neighbours' stress"


def on_the_input(site: Case, reactions: Reactions, sized: Widths | None) -> list[str]:
    """The warnings that concern no one support. `sized` is None where the width was given."""
    warnings = [*site.origin.warnings, *reactions.warnings]
    if site.footing.unit_weight is None or not site.footing.depth:
        warnings.append(_NO_OWN_WEIGHT)
    if sized and is_too_small(float(sized.width.max())):
        warnings.append(f"{reactions.source}: every width found {TOO_SMALL}")
    return warnings


def add_notes(
    site: Case, reactions: Reactions, widths: Widths, cover: float | None, findings: Findings
) -> None:
    """`cover` is the share of the plan that pads cover, if that is known."""
    _warn_of_no_width(widths, findings)
    _warn_of_tension(site, reactions, findings)
    _warn_of_torsion(reactions, widths.width, findings)
    if widths.has_too_few_sizes:
        failing = np.flatnonzero(widths.has_none)
        findings.warn(failing, _TOO_FEW_SIZES)
        findings.notes.append(_TOO_FEW_SIZES)
    else:
        _advise_a_raft(site, widths, cover, findings)
    if any(role.kind == "service" and role.category for role in reactions.roles.values()):
        # Nothing tells whether a transient row holds wind or an earthquake.
        findings.omit(Note("maybe-earthquake", EARTHQUAKE, "omission"))
    if reactions.places is None and len(reactions.supports) > 1:
        findings.omit(Note("alone", _ALONE, "omission"))


def _warn_of_no_width(widths: Widths, findings: Findings) -> None:
    for index in np.flatnonzero(widths.has_none):
        if widths.fails_alone[index]:
            wording = "no width up to {widest} passes; the numbers are for that width"
        else:
            wording = "no width that it has room for passes; the numbers are for {widest}"
        fields = {"widest": Amount(float(widths.width[index]), "length")}
        warning = Note("no-width", wording, "warning", fields=fields)
        findings.supports[index].warnings.insert(0, warning)


def _warn_of_tension(site: Case, reactions: Reactions, findings: Findings) -> None:
    """A variable action may pull without putting its support in tension."""
    pulls = (reactions.vertical < 0) & (reactions.kind != "variable")
    wording = "the support is in tension"
    if site.footing.unit_weight is None:
        wording += "; only the footing's unit_weight can hold it down"
    findings.warn(reactions.support[pulls], Note("tension", wording, "warning"))


def _warn_of_torsion(reactions: Reactions, widths: Array, findings: Findings) -> None:
    heaviest = np.zeros(len(widths))
    np.maximum.at(heaviest, reactions.support, abs(reactions.vertical))
    limit = _LARGE_TORSION * heaviest * widths
    twisted = abs(reactions.torsion) > limit[reactions.support]
    warning = Note("torsion", "the torsion is large, and is not checked", "warning")
    findings.warn(reactions.support[twisted], warning)


def _advise_a_raft(site: Case, widths: Widths, cover: float | None, findings: Findings) -> None:
    """Where the ground is at fault. A pad that slides or lifts off needs weight instead."""
    concerned = widths.fails_together.copy()
    for index in np.flatnonzero(widths.fails_alone):
        failed = {
            check
            for check, row in findings.supports[index].worst.items()
            if not passes(row.utilisation)
        }
        concerned[index] = bool(failed) and failed.issubset(_CHECKS_OF_THE_GROUND)

    widest = trial_widths(site)[-1]
    if widest < _WIDE_PAD:
        concerned &= widths.width < widest  # the user's own limit is at fault

    if concerned.any():
        reason = "pads cannot serve everywhere on this ground"
    elif cover is not None and cover > _MOST_COVER:
        reason = f"the pads cover {cover:.0%} of the plan, which is over half"
        concerned[:] = True
    else:
        return
    advice = Note(ADVICE, f"{reason}, so a raft or piles are indicated", "warning")
    findings.warn(np.flatnonzero(concerned), advice)
    findings.notes.append(advice)


def distinct_notes(findings: Findings) -> tuple[Note, ...]:
    """The notes on the whole building, each once."""
    left_out = list(_ON_CASE_FILES)
    if any(note.code == "increase" for note in findings.notes):
        left_out.append("unused-increase")  # said of the other rows
    distinct = {}
    for note in findings.notes:
        if note.code not in left_out:
            distinct[note.code, note.text] = note
    return tuple(distinct.values())
