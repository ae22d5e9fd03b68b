"""`check` and `size`."""

from collections.abc import Callable
from typing import Annotated

from soilcap.analysis.sizing import size_case
from soilcap.analysis.verdict import check_case
from soilcap.cases.case import Case
from soilcap.cli.options import (
    SIZE_KEYS,
    Extras,
    MethodOption,
    Output,
    Sources,
    case_flags,
    need_input,
)
from soilcap.cli.printing import Done, View, run_files
from soilcap.cli.signature import Flags
from soilcap.cli.streams import FAILED
from soilcap.core.errors import InputError
from soilcap.inputs.cases import Loaded, Request, load, load_unsized
from soilcap.inputs.documents import Document
from soilcap.render.check import check_blocks, check_rows, check_working
from soilcap.results.verdict import CheckReport


def _run(
    command: str,
    read: Callable[[Document, Request], Loaded],
    judge: Callable[[Case], CheckReport],
    given: tuple[Sources, list[str] | None, Flags, Output, Extras],
) -> int:
    sources, method, flags, output, extras = given
    need_input(command, sources.files, flags, "check")
    methods = {*(method or ()), flags.get("design_method")} - {None}
    if len(methods) > 1:
        raise InputError(
            f"{command} uses one design method, and {len(methods)} are named. Give one."
        )
    request = Request(flags | ({"design_method": methods.pop()} if methods else {}), output.system)

    def work(document: Document) -> Done[CheckReport]:
        case, data, speaker = read(document, request)
        with speaker:
            report = judge(case)
        return Done(
            report, case.origin.system, case.origin.warnings, data, FAILED * (not report.passed)
        )

    view = View(CheckReport.to_dict, check_blocks, check_rows, check_working, verdict=True)
    return run_files(sources, work, view, output, extras)


def check(
    sources: Sources,
    flags: Annotated[Flags, case_flags("exact", *SIZE_KEYS)],
    output: Output,
    extras: Extras,
    method: MethodOption = None,
) -> int:
    """Does the footing pass? Bearing, sliding, eccentricity and creep. Status 1 if not.

    Example: soilcap example check | soilcap check - --approach da2
    """
    return _run("check", load, check_case, (sources, method, flags, output, extras))


def size(
    sources: Sources,
    flags: Annotated[Flags, case_flags("exact", width="")],
    output: Output,
    extras: Extras,
    method: MethodOption = None,
) -> int:
    """The least width that passes the check. Status 1 if none does.

    Example: soilcap size --shape square --depth 1 --friction-angle 32 --unit-weight 18 --load 900
    """
    return _run("size", load_unsized, size_case, (sources, method, flags, output, extras))
