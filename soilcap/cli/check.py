"""`check` and `size`."""

from collections.abc import Callable
from typing import Annotated

from soilcap.analysis.design.check import check_case
from soilcap.analysis.design.size import size_case
from soilcap.cli.main import FAILED
from soilcap.cli.options import Extras, MethodOption, Output, Sources, case_flags, need_input
from soilcap.cli.printing import Done, View, run_files
from soilcap.cli.signature import Flags
from soilcap.errors import Fault, InputError
from soilcap.inputs.cases import Loaded, Request, load, load_unsized
from soilcap.inputs.documents import Document
from soilcap.model.check_results import CheckReport
from soilcap.render.check import check_blocks, check_rows, check_working


def _run(
    command: str,
    prepare: Callable[[Document, Request], tuple[Loaded, Callable[[], CheckReport]]],
    given: tuple[Sources, list[str] | None, Flags, Output, Extras],
) -> int:
    sources, method, flags, output, extras = given
    need_input(command, sources.files, flags, "check")
    methods = {
        *(method or ()),
        *([flags["design_method"]] if "design_method" in flags else []),
    }
    if len(methods) > 1:
        raise InputError(
            f"{command} uses one design method, and {len(methods)} are named. Give one."
        )
    request = Request(flags | ({"design_method": methods.pop()} if methods else {}), output.system)

    def work(document: Document) -> Done[CheckReport]:
        (case, data, speaker), compute = prepare(document, request)
        try:
            report = compute()
        except Fault as fault:
            raise speaker.error(fault) from None
        return Done(
            report, case.origin.system, case.origin.warnings, data, FAILED * (not report.passed)
        )

    view = View(CheckReport.to_dict, check_blocks, check_rows, check_working, verdict=True)
    return run_files(sources, work, view, output, extras)


def check(
    sources: Sources,
    flags: Annotated[Flags, case_flags(design=True, width=("--diameter",))],
    output: Output,
    extras: Extras,
    method: MethodOption = None,
) -> int:
    """Does the footing pass? Bearing, sliding, eccentricity and creep. Status 1 if not.

    Example: soilcap example check | soilcap check - --approach da2
    """

    def prepare(document: Document, request: Request) -> tuple[Loaded, Callable[[], CheckReport]]:
        loaded = load(document, request)
        return loaded, lambda: check_case(loaded.case)

    return _run("check", prepare, (sources, method, flags, output, extras))


def size(
    sources: Sources,
    flags: Annotated[Flags, case_flags(design=True, size=True)],
    output: Output,
    extras: Extras,
    method: MethodOption = None,
) -> int:
    """The least width that passes the check. Status 1 if none does.

    Example: soilcap size --shape square --depth 1 --friction-angle 32 --unit-weight 18 --load 900
    """

    def prepare(document: Document, request: Request) -> tuple[Loaded, Callable[[], CheckReport]]:
        loaded, ratio = load_unsized(document, request)
        return loaded, lambda: size_case(loaded.case, ratio)

    return _run("size", prepare, (sources, method, flags, output, extras))
