"""Every method, and the design check, on a chunk of a table's rows."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from soilcap.analysis.allowable import Allowance
from soilcap.analysis.checks import CHECKS
from soilcap.analysis.checks.arrangements import SETTLED_AT_A_TIME, Design
from soilcap.analysis.compare import result_notes
from soilcap.analysis.verdict import Verdict
from soilcap.cases.case import DRAINAGES
from soilcap.cases.consistency import NO_STRENGTH
from soilcap.cases.rows import Chunk, Group
from soilcap.core.arrays import Mask, array, where
from soilcap.core.errors import Fault, sentence
from soilcap.core.notes import Note, omissions_in, warnings_in
from soilcap.core.working import Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.capacity import meaning_of, pressures, solve
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import overturned
from soilcap.results.batch import Computed, Slot
from soilcap.results.unchecked import NEVER_CHECKED

Warnings = list[tuple[str, list[int]]]  # each with its rows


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


def _pieces(group: Group, size: int) -> Iterator[Group]:
    piece_of_row = np.arange(len(group.rows)) // size
    for piece in np.unique(piece_of_row):
        yield group.only(piece_of_row == piece)


def _keep_unchecked(group: Group, notes: Iterable[Note], kept: Mask, found: Computed) -> None:
    for note in omissions_in(notes):
        rows = group.rows[np.broadcast_to(note.where & kept, group.rows.shape)]
        found.unchecked.append((note, rows))


def _check_piece(chunk: Chunk, group: Group, found: Computed) -> Warnings:
    verdict, analysis = Verdict(group.cases), group.cases.case.analysis
    for i, name in enumerate(CHECKS):
        found.checks[i, group.rows] = verdict.used.get(name, np.nan)
    found.decisive[group.rows] = verdict.decisive
    found.basis[group.rows] = f"{analysis.design_method} {analysis.approach}"
    for refusal in verdict.refusals:
        refused = group.among(refusal.where)
        found.checks[:, refused] = found.decisive[refused] = np.nan
        for row in refused:
            chunk.errors.setdefault(row, sentence(refusal))
    judged = ~np.isnan(found.decisive[group.rows])
    _keep_unchecked(group, [*verdict.omissions(), NEVER_CHECKED], judged, found)
    return [(note.text, group.among(note.where)) for note in verdict.warnings()]


def _check(chunk: Chunk, group: Group, found: Computed) -> Warnings:
    try:
        pieces = _pieces(group, Design(group.cases).at_a_time)
        return [warning for piece in pieces for warning in _check_piece(chunk, piece, found)]
    except Fault as fault:
        chunk.errors.update(dict.fromkeys(group.rows.tolist(), sentence(fault.text)))
        return []


def _allow(group: Group, found: Computed) -> Warnings:
    """The allowable pressure of each row."""
    warnings: Warnings = []
    for piece in _pieces(group, SETTLED_AT_A_TIME):
        allowance = Allowance(piece.cases)
        known, notes = allowance.failure.known, allowance.notes()
        found.allowable[piece.rows] = allowance.gross
        found.net_allowable[piece.rows] = allowance.net
        governs = np.where(allowance.by_settlement, "settlement", "failure")
        found.governed_by[piece.rows] = np.where(known, governs, "").tolist()
        if not group.check:
            _keep_unchecked(piece, notes, known, found)
        warnings += [(note.text, piece.among(note.where & known)) for note in warnings_in(notes)]
    return warnings


def _compare(group: Group, drainage: str, slots: Sequence[Slot], found: Computed) -> list[Note]:
    run, w, rows = Run(group.cases.problem, drainage), Working(record=False), group.rows
    found.overburden[drainage][rows], safety = run.p0, group.cases.case.analysis.factor_of_safety
    repeats = group.cases.repeats(drainage)
    for i, (name, wanted, *_) in enumerate(slots):
        method = METHODS[name]
        if wanted == drainage and (solution := solve(method, run, w.fresh())).candidates:
            _, gross, allowed = pressures(method, run, solution, array(safety))
            outside = solution.skipped
            if method.kind == "ultimate":
                outside = outside | repeats
            found.gross[i, rows] = where(outside, np.nan, gross)
            if allowed is not None:
                found.admissible[i, rows] = where(outside, np.nan, allowed)
            w.adopt(warnings_in(result_notes(method, run, solution)), ~outside)
    return w.notes


def _blank(rows: int, slots: int) -> Computed:
    return Computed(
        gross=np.full((slots, rows), np.nan),
        admissible=np.full((slots, rows), np.nan),
        overburden={drainage: np.full(rows, np.nan) for drainage in DRAINAGES},
        checks=np.full((len(CHECKS), rows), np.nan),
        decisive=np.full(rows, np.nan),
        basis=np.full(rows, "", object),
        allowable=np.full(rows, np.nan),
        net_allowable=np.full(rows, np.nan),
        governed_by=np.full(rows, "", object),
        unchecked=[],
    )


def compute(chunk: Chunk, slots: Sequence[Slot], allowable: bool) -> Computed:
    """A checked row carries its check's warnings, and any other row those of its pressures."""
    found = _blank(len(chunk.numbers), len(slots))
    for group in (group for group in chunk.groups if len(group.rows)):
        of_pressures, of_check = defaultdict[str, set[int]](set), defaultdict[str, set[int]](set)
        stands = ~overturned(group.cases.base, group.cases.problem.forces)
        for drainage, allowed in group.cases.drainages.items():
            part = group.only(allowed & stands)
            for note in _compare(part, drainage, slots, found) if len(part.rows) else ():
                of_pressures[note.text].update(part.among(note.where))
        if allowable and group.cases.drainages:
            for text, rows in _allow(group.only(stands), found):
                of_pressures[text].update(rows)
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
