"""The commands `check` and `size`. Their docstrings are their help."""

from typing import Annotated

from soilcap.analysis.check_report import check_case
from soilcap.analysis.sizing import size_case
from soilcap.cli.holes import run_holes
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
from soilcap.inputs.cases import Request, load, load_unsized
from soilcap.render.check import check_blocks, check_rows, check_working
from soilcap.render.sweep_verdicts import verdict_sweep_blocks
from soilcap.results.verdict import CheckReport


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
    need_input("check", sources.files, flags, example="check")
    flags = _with_design_method("check", flags, method)
    task = Task(
        request=Request(flags=flags, system=output.system),
        read=load,
        work=lambda loaded: check_case(loaded.case),
        fixed=SIZE_KEYS,
    )
    return _run(task, sources, vary, output, extras)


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
    need_input("size", sources.files, flags, example="check")
    flags = _with_design_method("size", flags, method)
    task = Task(
        request=Request(flags=flags, system=output.system),
        read=load_unsized,
        work=lambda loaded: size_case(loaded.case),
        fixed=("width", "length"),
    )
    return _run(task, sources, vary, output, extras)


def _with_design_method(command: str, flags: Flags, methods: Texts) -> Flags:
    """Take `--method` as short for `--design-method`. Together they may name only one."""
    named = set(methods or ())
    if "design_method" in flags:
        named.add(flags["design_method"])
    if len(named) > 1:
        raise InputError(f"{command} uses one design method, and {len(named)} are named. Give one.")
    if not named:
        return flags
    return flags | {"design_method": named.pop()}


def _run(
    task: Task[CheckReport], sources: Sources, vary: Texts, output: Output, extras: Extras
) -> int:
    view = View(
        record=CheckReport.to_dict,
        blocks=check_blocks,
        rows=check_rows,
        working=check_working,
        together=verdict_sweep_blocks if vary else None,
        verdict=True,
    )
    if vary:
        return run_cases(task, sources, vary, view, output, extras)
    return run_holes(task, sources, view, output, extras)
