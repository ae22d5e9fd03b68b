"""Every method, and the design check, on a chunk of a table's rows."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.analysis.design.verify import Verifier, passes
from soilcap.analysis.many import with_arrays
from soilcap.analysis.problem import problem_of
from soilcap.compute.arrays import Array, anywhere, array, where
from soilcap.compute.methods.spec import Method
from soilcap.compute.punching import OVERRATED, overrated
from soilcap.compute.run import Run
from soilcap.compute.solve import pressures, skipped, solve
from soilcap.errors import Fault
from soilcap.model.case import DRAINAGES, Case, Load

Rows = NDArray[np.intp]
CHECKS = ("bearing", "sliding", "eccentricity", "uplift", "creep")
_SEAM = "a thin, weak layer puts hruban's admissible pressure below its gross one."


class Group(NamedTuple):
    """Rows that differ only in their numbers."""

    rows: Rows  # within the chunk
    template: Case
    values: Mapping[tuple[str, str], Array]  # by section and key
    check: bool

    def only(self, kept: Any) -> "Group":
        if np.all(kept):
            return self
        kept = np.broadcast_to(kept, self.rows.shape)
        return self._replace(
            rows=self.rows[kept], values={k: x[kept] for k, x in self.values.items()}
        )

    def without(self, rows: Collection[int]) -> "Group":
        return self.only(~np.isin(self.rows, list(rows))) if rows else self

    def case(self) -> Case:
        own = {key: x for key, x in self.values.items() if key[0] != "variable"}
        more: Any = {key: x for (section, key), x in self.values.items() if section == "variable"}
        case = with_arrays(self.template, own)
        if not more:
            return case
        variable = Load.model_construct(kind="variable", **more)
        return case.model_copy(update={"load": (*case.load, variable)})


class Caution(NamedTuple):
    kind: object
    row: int  # the first, as the user counts
    rows: int
    text: str


class Chunk(NamedTuple):
    numbers: Rows  # as the user counts
    columns: list[Sequence[Any]]  # the cells as they were read
    errors: dict[int, str]
    groups: list[Group]
    cautions: list[Caution]
    bare: dict[int, Array]  # by column: the cells that hold a number and no unit

    def warn(self, rows: Sequence[int], kind: object, text: str) -> None:
        if rows:
            self.cautions.append(Caution(kind, int(self.numbers[rows[0]]), len(rows), text))


class Computed(NamedTuple):
    """NaN where there is no value. The first axis runs over the slots, or over `CHECKS`."""

    gross: Array
    admissible: Array
    overburden: dict[str, Array]
    checks: Array
    decisive: Array  # the highest utilisation that counts
    basis: NDArray[np.object_]  # the check's method and approach, or an empty text

    @property
    def failed(self) -> int:
        return int((~passes(self.decisive) & ~np.isnan(self.decisive)).sum())


class Slot(NamedTuple):
    method: Method
    drainage: str


def slots_for(
    methods: Sequence[Method], names: Collection[str], drainage: str | None
) -> list[Slot]:
    """The results that a table with these keys could have, whatever its rows hold."""
    possible = {
        "drained": "friction_angle" in names,
        "undrained": any(
            x in names for x in ("undrained_strength", "cohesion", "strength_gradient")
        ),
    }
    return [
        Slot(method, run)
        for run in DRAINAGES
        if possible[run] and drainage in (None, run)
        for method in methods
        if run == "undrained" or not method.undrained_only
    ]


def _check(chunk: Chunk, group: Group, found: Computed) -> None:
    rows = group.rows
    try:
        verifier = Verifier(group.case())
        used, refusals = verifier.worst()
    except Fault as fault:
        chunk.errors.update(dict.fromkeys(rows.tolist(), f"{fault.text}."))
        return
    for name, values in used.items():
        found.checks[CHECKS.index(name), rows] = values
    found.decisive[rows] = verifier.decisive(used)
    found.basis[rows] = f"{verifier.method.id} {group.template.analysis.approach}"
    for mask, text in refusals:
        refused = rows[np.broadcast_to(mask, rows.shape)]
        found.checks[:, refused] = found.decisive[refused] = np.nan
        for row in refused.tolist():
            chunk.errors.setdefault(row, f"{text}.")


def _compare(
    chunk: Chunk, group: Group, drainage: str, slots: Sequence[Slot], found: Computed
) -> None:
    case, rows = group.case(), group.rows
    run, safety = Run(problem_of(case), drainage), array(case.analysis.factor_of_safety)
    found.overburden[drainage][rows] = run.p0
    odd: dict[str, Any] = {_SEAM: False, f"{OVERRATED}.": False}
    for i, (method, wanted) in enumerate(slots):
        if wanted == drainage and (solution := solve(method, run)).candidates:
            _, gross, allowed = pressures(method, run, solution, safety)
            outside = skipped(solution)
            found.gross[i, rows] = where(outside, np.nan, gross)
            if allowed is not None:
                found.admissible[i, rows] = where(outside, np.nan, allowed)
                if method.id == "hruban":
                    odd[_SEAM] = ~outside & (solution.ceiling < solution.net)
                odd[f"{OVERRATED}."] |= ~outside & overrated(method, run, solution)
    for text, mask in odd.items():
        chunk.warn(rows[np.broadcast_to(mask, rows.shape)].tolist(), text, text)


def compute(chunk: Chunk, slots: Sequence[Slot]) -> Computed:
    def empty(*more: int) -> Array:
        return np.full((*more, len(chunk.numbers)), np.nan)

    overburden = {drainage: empty() for drainage in DRAINAGES}
    checks = empty(len(CHECKS)), empty(), np.full(len(chunk.numbers), "", object)
    found = Computed(empty(len(slots)), empty(len(slots)), overburden, *checks)
    for group in (group for group in chunk.groups if len(group.rows)):
        problem, wanted = problem_of(group.case()), group.template.analysis.drainage
        for drainage in DRAINAGES:
            if wanted in (None, drainage) and anywhere(rows := problem.allows(drainage)):
                _compare(chunk, group.only(rows), drainage, slots, found)
        if group.check:
            _check(chunk, group, found)
    return found
