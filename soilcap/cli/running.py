"""Runs a command over case files, or over a sweep of each."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import Annotated, Generic, TypeVar

from soilcap.cases.case import Varied
from soilcap.cli.options import Extras, Output, Sources, Texts, option
from soilcap.cli.printing import Done, View, attempt, documents, emit, run_files
from soilcap.cli.streams import FAILED
from soilcap.core.errors import InputError
from soilcap.inputs.cases import Loaded, Loader, Request
from soilcap.inputs.documents import Document, Unreadable
from soilcap.results.comparison import Report
from soilcap.results.settlement import SettlementReport
from soilcap.results.verdict import CheckReport

_VARY = "Run a key through a range, or a list such as width=1,2,4; repeatable."
VaryOption = Annotated[Texts, option("--vary KEY=FROM:TO:STEP", _VARY, "Analysis")]
R = TypeVar("R", Report, CheckReport, SettlementReport)


@dataclass
class Task(Generic[R]):
    """What a command does with one case."""

    request: Request
    read: Loader
    work: Callable[[Loaded], R]
    fixed: Collection[str]  # keys that cannot vary

    def done(self, loaded: Loaded, varied: tuple[Varied, ...] = ()) -> Done[R]:
        with loaded.speaker:
            report = self.work(loaded)
        origin, failed = loaded.case.origin, isinstance(report, CheckReport) and not report.passed
        report = replace(report, varied=varied) if varied else report
        return Done(
            report, origin.system, report.warnings, loaded.data, FAILED * failed, kips=origin.kips
        )


def run_cases(
    task: Task[R], sources: Sources, vary: Texts, view: View[R], output: Output, extras: Extras
) -> int:
    if not vary:
        return run_files(
            sources, lambda x: task.done(task.read(x, task.request)), view, output, extras
        )
    from soilcap.inputs.sweep import Sweep

    if extras.save:
        raise InputError("--save writes one case, and --vary makes many. Give one of them.")
    sweep, (inputs, found) = Sweep(vary, task.request, task.read, task.fixed), documents(sources)

    def at_point(point: tuple[str, ...], document: Document) -> Done[R]:
        try:
            return task.done(*sweep.load(document, point))
        except InputError as error:
            raise sweep.placed(error, document, point) from None

    def swept(document: Document | Unreadable) -> Iterator[Done[R] | Unreadable]:
        for point in [()] if isinstance(document, Unreadable) else sweep.points():
            yield from attempt([document], partial(at_point, point))

    return emit(
        chain.from_iterable(map(swept, found)), view._replace(swept=True), output, extras, inputs
    )
