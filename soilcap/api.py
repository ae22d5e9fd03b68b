"""The Python interface."""

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from soilcap.analysis import evaluate as _evaluate
from soilcap.analysis import rules
from soilcap.analysis.many import BLOCK, spread_out, with_arrays
from soilcap.analysis.problem import problem_of
from soilcap.compute.arrays import Array, anywhere
from soilcap.compute.methods.spec import Method
from soilcap.compute.run import Run
from soilcap.compute.solve import gross_pressure, solve
from soilcap.errors import Fault, InputError, quote, suggest
from soilcap.inputs import cases
from soilcap.inputs.documents import Document, one_document, unwrap
from soilcap.inputs.flags import KEYS
from soilcap.model.case import DRAINAGES, Case
from soilcap.model.fields import Quantity
from soilcap.model.results import Report


def load_case(source: str | os.PathLike[str] | Mapping[str, Any]) -> Case:
    """Read a TOML or JSON case file, or a mapping with the same keys, into SI.

    Raises `InputError` for anything that the command line would refuse.
    """
    if isinstance(source, Mapping):
        return cases.load(
            Document(None, unwrap(dict(source), "case")), cases.Request(names={})
        ).case
    return cases.load(one_document(os.fspath(source)), cases.Request()).case


def evaluate(case: Case, *, methods: Iterable[str] = (), command: str = "compare") -> Report:
    """Every method, or those named, on a case from `load_case`.

    `command` is "compare", which fills the report's `summary`, or "layered", its `layers`.
    """
    if command not in ("compare", "layered"):
        raise InputError(f"command {quote(command)} is not known. Use compare or layered.")
    if not isinstance(case, Case):
        raise TypeError("evaluate takes a case. Make one with soilcap.load_case.")
    return _evaluate.evaluate(case, command, [methods] if isinstance(methods, str) else methods)


def pressure(
    method: str, *, shape: str = "strip", **values: ArrayLike | None
) -> NDArray[np.float64]:
    """One method's gross pressure in kPa on uniform soil; arrays broadcast.

    The keywords are the command line's flags, in kN, m and degrees. A soil with both a friction
    angle and an undrained strength needs `drainage`. If any entry is invalid or outside the
    method's range, `InputError` names the first; the result never holds NaN.

    >>> pressure("caquot", width=2, depth=2, unit_weight=20, undrained_strength=[50, 100]).round()
    array([297., 554.])
    """
    (chosen,) = _evaluate.chosen_methods([method], layered=False)
    given: dict[str, Any] = {"shape": shape} | {k: v for k, v in values.items() if v is not None}
    arrays = _arrays_in(given)
    try:
        outline = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{key} {array.shape}" for key, array in arrays.items())
        raise InputError(f"the arrays do not broadcast together: {shapes}.") from None
    flat = {key: np.broadcast_to(array, outline).reshape(-1) for key, array in arrays.items()}
    found = np.empty(outline).reshape(-1)
    if found.size:
        batch = _Batch(chosen, given, flat, outline)
        for start in range(0, found.size, BLOCK):
            found[start : start + BLOCK] = batch.block(start, min(BLOCK, found.size - start))
        for message in batch.cautions.values():
            warnings.warn(message, stacklevel=2)
    return found.reshape(outline)[()]


def _arrays_in(given: Mapping[str, Any]) -> dict[str, Array]:
    arrays = {}
    for key, value in given.items():
        if key not in KEYS:
            raise InputError(f"unknown keyword {quote(key)}. {suggest(key, KEYS)}")
        if isinstance(KEYS[key].kind, Quantity) and not isinstance(value, str | int | float):
            try:
                arrays[key] = np.asarray(value).astype(float, casting="same_kind", copy=False)
            except (TypeError, ValueError):
                raise InputError(f"{key} is not an array of real numbers.") from None
    return arrays


class _Batch:
    """The arrays of one `pressure` call, checked and computed a block at a time."""

    def __init__(
        self,
        method: Method,
        given: dict[str, Any],
        flat: dict[str, Array],
        outline: tuple[int, ...],
    ) -> None:
        self.method, self.given, self.flat, self.outline = method, given, flat, outline
        self.cautions: dict[object, str] = {}
        self.case = self._entry(0).case

    def _at(self, index: int) -> str | None:
        position = [int(i) for i in np.unravel_index(index, self.outline)]
        return f"entry {position}" if position else None

    def _entry(self, index: int) -> cases.Loaded:
        """One entry through the reader of single cases, which words any complaint."""
        flags = self.given | {key: float(array[index]) for key, array in self.flat.items()}
        return cases.load(Document(self._at(index), {}), cases.Request(flags, names={}))

    def _refuse(self, index: int, text: str) -> InputError:
        return self._entry(index).speaker.error(Fault((), text))

    def block(self, start: int, size: int) -> Array:
        def first(mask: Any) -> int:
            return start + int(np.argmax(spread_out(mask, size)))

        columns = {}
        for key, array in self.flat.items():
            section, name, kind = KEYS[key]
            columns[section, name] = part = array[start : start + size]
            if isinstance(kind, Quantity) and not kind.allows(part).all():
                raise self._refuse(first(~kind.allows(part)), f"{key} is out of range")
        case = with_arrays(self.case, columns)
        problem = problem_of(case)
        for broken, _, text in rules.number_rules(case, problem):
            if anywhere(broken):
                raise self._refuse(first(broken), text)
        for odd, place, text in rules.cautions(case, problem):
            if anywhere(odd) and (place, text) not in self.cautions:
                self.cautions[place, text] = self._entry(first(odd)).speaker.say(place, text)
        allowed = {name: problem.allows(name) for name in DRAINAGES}
        if case.analysis.drainage:
            allowed = {case.analysis.drainage: allowed[case.analysis.drainage]}
        elif self.method.undrained_only:
            allowed["drained"] = allowed["drained"] & ~allowed["undrained"]
        elif anywhere(both := allowed["drained"] & allowed["undrained"]):
            cure = 'Pass drainage="drained" or "undrained"'
            raise self._refuse(first(both), f"the soil has both strengths. {cure}")
        found = np.empty(size)
        for drainage, rows in allowed.items():
            if anywhere(rows):
                run = Run(problem, drainage)
                solution = solve(self.method, run)
                for outside, reason in solution.skips:
                    if anywhere(outside & rows):
                        raise self._refuse(
                            first(outside & rows), f"{self.method.id} does not apply: {reason}"
                        )
                np.copyto(found, gross_pressure(run, solution), where=rows)
        return found
