"""`check` and `size`."""

from collections.abc import Callable
from typing import Annotated

from soilcap.analysis.check_report import check_case
from soilcap.analysis.sizing import size_case
from soilcap.cases.case import Case
from soilcap.cli.options import (
    SIZE_KEYS,
    Extras,
    MethodOption,
    Output,
    Sources,
    Texts,
    case_flags,
    need_input,
)
from soilcap.cli.printing import View
from soilcap.cli.running import Task, VaryOption, run_cases
from soilcap.cli.signature import Flags
from soilcap.core.errors import InputError
from soilcap.inputs.cases import Loader, Request, load, load_unsized
from soilcap.render.check import check_blocks, check_rows, check_working
from soilcap.render.sweep import verdict_sweep_blocks
from soilcap.results.verdict import CheckReport


def _run(
    command: str,
    read: Loader,
    judge: Callable[[Case], CheckReport],
    given: tuple[Sources, Texts, Texts, Flags, Output, Extras],
) -> int:
    sources, method, vary, flags, output, extras = given
    need_input(command, sources.files, flags, "check")
    methods = {*(method or ()), flags.get("design_method")} - {None}
    if len(methods) > 1:
        raise InputError(
            f"{command} uses one design method, and {len(methods)} are named. Give one."
        )
    request = Request(flags | ({"design_method": methods.pop()} if methods else {}), output.system)
    task = Task(
        request,
        read,
        lambda x: judge(x.case),
        SIZE_KEYS if command == "check" else ["width", "length"],
    )
    together = verdict_sweep_blocks if vary else None
    view = View(
        CheckReport.to_dict, check_blocks, check_rows, check_working, together, verdict=True
    )
    return run_cases(task, sources, vary, view, output, extras)


def check(
    sources: Sources,
    flags: Annotated[Flags, case_flags("exact", *SIZE_KEYS)],
    output: Output,
    extras: Extras,
    method: MethodOption = None,
    vary: VaryOption = None,
) -> int:
    """Does the footing pass? On the soil's strength, or an allowable pressure. Status 1 if not.

    Example: soilcap example check | soilcap check - --approach da2
    """
    return _run("check", load, check_case, (sources, method, vary, flags, output, extras))


def size(
    sources: Sources,
    flags: Annotated[Flags, case_flags("exact", width="")],
    output: Output,
    extras: Extras,
    method: MethodOption = None,
    vary: VaryOption = None,
) -> int:
    """The least width that passes the check. Status 1 if none does.

    Example: soilcap size --shape square --depth 1 --friction-angle 32 --unit-weight 18 --load 900
    """
    return _run("size", load_unsized, size_case, (sources, method, vary, flags, output, extras))
