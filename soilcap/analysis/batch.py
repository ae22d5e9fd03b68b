"""Every method, and the design check, on a chunk of a table's rows."""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from soilcap.analysis.checks import CHECKS
from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.compare import result_notes
from soilcap.analysis.verdict import Verdict
from soilcap.cases.case import DRAINAGES
from soilcap.cases.consistency import NO_STRENGTH
from soilcap.cases.rows import Chunk, Group
from soilcap.core.arrays import Array, array, where
from soilcap.core.errors import Fault, sentence
from soilcap.core.notes import Note, warnings_in
from soilcap.core.working import Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.capacity import meaning_of, pressures, solve
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import overturned
from soilcap.results.batch import Computed, Slot


def slots_for(
    methods: Sequence[Method], names: Collection[str], drainage: str | None
) -> list[Slot]:
    """The results that a table with these keys could have, whatever its rows hold."""
    clay = {"undrained_strength", "cohesion", "strength_gradient"}
    possible = {"drained": "friction_angle" in names, "undrained": not clay.isdisjoint(names)}
    return [
        Slot(method.id, run, *meaning_of(method, run == "undrained"))
        for run in DRAINAGES
        if possible[run] and drainage in (None, run)
        for method in methods
        if run == "undrained" or not method.undrained_only
    ]


def _check(chunk: Chunk, group: Group, found: Computed) -> list[tuple[str, list[int]]]:
    """Each warning, and its rows."""
    try:
        size = Design(group.cases).at_a_time
        if len(group.rows) > size:
            pieces = np.arange(len(group.rows)) // size
            return [
                x for i in np.unique(pieces) for x in _check(chunk, group.only(pieces == i), found)
            ]
        verdict = Verdict(group.cases)
    except Fault as fault:
        chunk.errors.update(dict.fromkeys(group.rows.tolist(), sentence(fault.text)))
        return []
    for i, name in enumerate(CHECKS):
        found.checks[i, group.rows] = verdict.used.get(name, np.nan)
    found.decisive[group.rows], analysis = verdict.decisive, group.cases.case.analysis
    found.basis[group.rows] = f"{analysis.design_method} {analysis.approach}"
    for refusal in verdict.refusals:
        refused = group.among(refusal.where)
        found.checks[:, refused] = found.decisive[refused] = np.nan
        for row in refused:
            chunk.errors.setdefault(row, sentence(refusal))
    return [(x.text, group.among(x.where)) for x in verdict.warnings()]


def _compare(group: Group, drainage: str, slots: Sequence[Slot], found: Computed) -> list[Note]:
    run, w, rows = Run(group.cases.problem, drainage), Working(record=False), group.rows
    found.overburden[drainage][rows], safety = run.p0, group.cases.case.analysis.factor_of_safety
    for i, (name, wanted, *_) in enumerate(slots):
        method = METHODS[name]
        if wanted == drainage and (solution := solve(method, run, w.fresh())).candidates:
            _, gross, allowed = pressures(method, run, solution, array(safety))
            outside = solution.skipped
            found.gross[i, rows] = where(outside, np.nan, gross)
            if allowed is not None:
                found.admissible[i, rows] = where(outside, np.nan, allowed)
            w.adopt(warnings_in(result_notes(method, run, solution)), ~outside)
    return w.notes


def compute(chunk: Chunk, slots: Sequence[Slot]) -> Computed:
    """A checked row carries its check's warnings, and any other row those of its pressures."""

    def empty(*more: int) -> Array:
        return np.full((*more, len(chunk.numbers)), np.nan)

    overburden = {drainage: empty() for drainage in DRAINAGES}
    checks = empty(len(CHECKS)), empty(), np.full(len(chunk.numbers), "", object)
    found = Computed(empty(len(slots)), empty(len(slots)), overburden, *checks)
    for group in (group for group in chunk.groups if len(group.rows)):
        of_pressures, of_check = defaultdict[str, set[int]](set), defaultdict[str, set[int]](set)
        for drainage, allowed in group.cases.drainages.items():
            part = group.only(allowed & ~overturned(group.cases.base, group.cases.problem.forces))
            for note in _compare(part, drainage, slots, found) if len(part.rows) else ():
                of_pressures[note.text].update(part.among(note.where))
        for text, rows in _check(chunk, group, found) if group.check else ():
            of_check[text].update(rows)
        if not (group.check or group.cases.drainages):
            chunk.errors.update(dict.fromkeys(group.rows.tolist(), sentence(NO_STRENGTH)))
        for text in of_check | of_pressures:
            own = (of_check if group.check else of_pressures)[text]
            chunk.warn(sorted(own - chunk.errors.keys()), text)
            chunk.tally(
                sorted((own | of_pressures[text]) - chunk.errors.keys()), text, sentence(text)
            )
    return found
