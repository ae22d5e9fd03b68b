"""The Python interface."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from soilcap.analysis import compare
from soilcap.analysis.check_report import check_case
from soilcap.analysis.plate.evaluate import evaluate_tests
from soilcap.analysis.settle import settle_case
from soilcap.analysis.sizing import size_case
from soilcap.cases.case import DRAINAGES, Case
from soilcap.cases.method_choice import chosen_methods
from soilcap.cases.plate import PlateCase
from soilcap.core.arrays import NEVER, anywhere
from soilcap.core.errors import InputError, quote
from soilcap.inputs.cases import Loader, Request, load, load_for_settlement, load_unsized
from soilcap.inputs.documents import Document, one_document, unwrap
from soilcap.inputs.keywords import Entries
from soilcap.inputs.messages import Speaker
from soilcap.inputs.plate_files import PlateReader
from soilcap.inputs.plates import PlateRequest, load_tests
from soilcap.mechanics.capacity import gross_pressure, solve
from soilcap.mechanics.levels import Run
from soilcap.results.comparison import Report
from soilcap.results.comparison import Result as Result
from soilcap.results.plate import PlateReport
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import Check as Check
from soilcap.results.verdict import CheckReport

R = TypeVar("R")
Source = str | os.PathLike[str] | Mapping[str, Any]


def _document(source: Source | Case) -> tuple[Document, Request]:
    if isinstance(source, Case):
        origin = source.origin
        return Document(origin.source, source.to_dict()), Request(system=origin.system)
    if isinstance(source, Mapping):
        return Document(None, unwrap(dict(source), "case")), Request(names={})
    return one_document(os.fspath(source)), Request()


def load_case(source: Source) -> Case:
    """Read a TOML or JSON case file, or a mapping with the same keys, into SI.

    Raises `InputError` for anything that the command line would refuse.
    """
    return load_for_settlement(*_document(source)).case


def _report(source: Source | Case, read: Loader, work: Callable[[Case], R]) -> R:
    case, _, speaker = read(*_document(source))
    if isinstance(source, Case):  # which was read once already, and keeps its own words
        case = source.model_copy(update={"footing": case.footing, "size": case.size})
    with speaker:
        return work(case)


def check(case: Source | Case) -> CheckReport:
    """Whether the footing passes: what `soilcap check` prints."""
    return _report(case, load, check_case)


def size(case: Source | Case) -> CheckReport:
    """The least width that passes: what `soilcap size` prints. A file or mapping needs no width."""
    return _report(case, load_unsized, size_case)


def settle(case: Source | Case) -> SettlementReport:
    """The settlement by each method: what `soilcap settle` prints."""
    return _report(case, load_for_settlement, settle_case)


def plate_test(source: Source | PlateCase, **flags: float | str | bool) -> PlateReport:
    """What `soilcap plate-test` prints. The keywords are its flags, such as `plate_width`."""
    source = source.to_dict() if isinstance(source, PlateCase) else source
    if isinstance(source, Mapping):
        document = PlateReader(None, flags=flags).filled(_document(source)[0], Path(), None)
    else:
        document = one_document(os.fspath(source), read=PlateReader(None, flags=flags))
    case, skipped, *_, said = load_tests(document, PlateRequest(flags))
    return evaluate_tests(case, document.source, skipped, said)


def evaluate(case: Case, *, methods: Iterable[str] = (), command: str = "compare") -> Report:
    """Every method, or those named, on a case from `load_case`.

    `command` is "compare", which fills the report's `summary`, or "layered", its `layers`.
    """
    if command not in ("compare", "layered"):
        raise InputError(f"command {quote(command)} is not known. Use compare or layered.")
    if not isinstance(case, Case):
        raise TypeError("evaluate takes a case. Make one with soilcap.load_case.")
    with Speaker(Document(case.origin.source, {})):
        return compare.evaluate(case, command, [methods] if isinstance(methods, str) else methods)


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
    (chosen,) = chosen_methods([method], layered=False)
    entries = Entries({"shape": shape} | {k: x for k, x in values.items() if x is not None})
    found = np.empty(entries.shape).reshape(-1)
    for block, cases in entries.blocks():
        drained, undrained = (cases.drainages.get(name, NEVER) for name in DRAINAGES)
        drained = drained & ~(undrained & chosen.undrained_only)
        cure = 'Pass drainage="drained" or "undrained"'
        entries.refuse(block, drained & undrained, f"the soil has both strengths. {cure}")
        for drainage, rows in zip(DRAINAGES, (drained, undrained), strict=True):
            if anywhere(rows):
                solution = solve(chosen, run := Run(cases.problem, drainage))
                for outside, reason in solution.skips:
                    entries.refuse(block, outside & rows, f"{chosen.id} does not apply: {reason}")
                np.copyto(found[block], gross_pressure(run, solution), where=rows)
    for message in entries.warnings.values():
        warnings.warn(message, stacklevel=2)
    return found.reshape(entries.shape)[()]
