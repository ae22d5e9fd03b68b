"""`strip`, `circle`, `layered` and `compare`: one case reader, four views."""

from typing import Annotated, NamedTuple

from soilcap.analysis.compare import evaluate
from soilcap.cases.method_choice import chosen_methods
from soilcap.cli import options as shared
from soilcap.cli.bounds import BoundsOptions
from soilcap.cli.options import (
    Extras,
    Output,
    Sources,
    case_flags,
    need_input,
)
from soilcap.cli.printing import View
from soilcap.cli.running import Task, VaryOption, run_cases
from soilcap.cli.signature import Flags
from soilcap.inputs.cases import Loaded, Request, load
from soilcap.render.compare import comparison
from soilcap.render.footing import explanation, footing_blocks, footing_rows
from soilcap.render.sweep import named_working, sweep_blocks
from soilcap.results.comparison import Report

_OTHERS = (*shared.DESIGN_KEYS, *shared.SIZE_KEYS, "variable_moment_l")
_STRIP = case_flags(*_OTHERS, "shape", "length", "eccentricity_l", "moment_l", width="")
AnyShape = Annotated[Flags, case_flags(*shared.DESIGN_KEYS, *shared.SIZE_KEYS)]
Circle = Annotated[Flags, case_flags(*shared.DESIGN_KEYS, *shared.SIZE_KEYS, "shape", "length")]
Strip = Annotated[Flags, _STRIP]


class FootingOptions(NamedTuple):
    method: shared.MethodOption = None
    vary: VaryOption = None
    bounds: BoundsOptions = BoundsOptions()
    extras: Extras = Extras()


def _run(
    command: str, sources: Sources, options: FootingOptions, flags: Flags, output: Output
) -> int:
    need_input(command, sources.files, flags, "layered" if command == "compare" else command)
    methods, bound = options.method or [], options.bounds.bounder()
    chosen_methods(methods, layered=False)
    shape = command if command in ("strip", "circle") else None
    request = Request(flags, output.system, shape, methods)
    view = View(
        Report.to_dict,
        footing_blocks,
        footing_rows,
        named_working
        if command == "compare" or options.vary
        else lambda report, units: explanation(report.results, units),
        sweep_blocks if options.vary else comparison if command == "compare" else None,
    )

    def work(loaded: Loaded) -> Report:
        report = evaluate(loaded.case, command)
        return bound(report) if bound else report

    task = Task(request, load, work, (*shared.DESIGN_KEYS, *shared.SIZE_KEYS))
    return run_cases(task, sources, options.vary, view, output, options.extras)


def strip(sources: Sources, options: FootingOptions, flags: Strip, output: Output) -> int:
    """What each author allows under a strip footing.

    Example: soilcap strip --width 2 --depth 1 --friction-angle 30 --unit-weight 18
    """
    return _run("strip", sources, options, flags, output)


def circle(sources: Sources, options: FootingOptions, flags: Circle, output: Output) -> int:
    """What each author allows under a circular footing.

    Example: soilcap circle --diameter 3 --depth 1 --undrained-strength 60 --unit-weight 19
    """
    return _run("circle", sources, options, flags, output)


def layered(sources: Sources, options: FootingOptions, flags: AnyShape, output: Output) -> int:
    """Which layer governs, at what depth and what pressure. Any shape.

    Example: soilcap example layered | soilcap layered - --width 3
    """
    return _run("layered", sources, options, flags, output)


def compare(sources: Sources, options: FootingOptions, flags: AnyShape, output: Output) -> int:
    """How far apart the authors are, for one case or many. Any shape.

    Example: soilcap example hruban-4 | soilcap compare -
    """
    return _run("compare", sources, options, flags, output)
