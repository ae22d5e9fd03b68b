"""`strip`, `circle`, `layered` and `compare`: one case reader, four views."""

from typing import Annotated

from soilcap.analysis.evaluate import chosen_methods, evaluate
from soilcap.cli.bounds import Bounder, BoundsOptions
from soilcap.cli.options import (
    CaseOptions,
    Output,
    Sources,
    case_flags,
    need_input,
)
from soilcap.cli.printing import Done, Extras, View, run_files
from soilcap.cli.signature import Flags
from soilcap.inputs.cases import Request, load
from soilcap.inputs.documents import Document
from soilcap.model.results import Report
from soilcap.render.compare import comparison
from soilcap.render.footing import explanation, footing_blocks, footing_rows

AnyShape = Annotated[Flags, case_flags(width=("--diameter",))]


def _run(
    command: str,
    sources: Sources,
    options: CaseOptions,
    flags: Flags,
    output: Output,
    bound: Bounder | None = None,
) -> int:
    need_input(command, sources.files, flags, "layered" if command == "compare" else command)
    methods = options.method or []
    chosen_methods(methods, layered=False)
    shape = command if command in ("strip", "circle") else None
    request = Request(flags, output.system, shape, methods)

    def work(document: Document) -> Done[Report]:
        case, data, speaker = load(document, request)
        report = evaluate(case, command)
        report = bound(report, speaker) if bound else report
        return Done(report, case.origin.system, case.origin.warnings, data)

    view = View(
        Report.to_dict,
        footing_blocks,
        footing_rows,
        lambda report, units: explanation(report.results, units),
        comparison if command == "compare" else None,
    )
    return run_files(sources, work, view, output, Extras(options.explain, options.save))


def strip(
    sources: Sources,
    options: CaseOptions,
    flags: Annotated[Flags, case_flags("shape", "length", "eccentricity_l", "moment_l")],
    output: Output,
) -> int:
    """What each author allows under a strip footing.

    Example: soilcap strip --width 2 --depth 1 --friction-angle 30 --unit-weight 18
    """
    return _run("strip", sources, options, flags, output)


def circle(
    sources: Sources,
    options: CaseOptions,
    flags: Annotated[Flags, case_flags("shape", "length", width=("--diameter",))],
    output: Output,
) -> int:
    """What each author allows under a circular footing.

    Example: soilcap circle --diameter 3 --depth 1 --undrained-strength 60 --unit-weight 19
    """
    return _run("circle", sources, options, flags, output)


def layered(
    sources: Sources, options: CaseOptions, flags: AnyShape, bounds: BoundsOptions, output: Output
) -> int:
    """Which layer governs, at what depth and what pressure. Any shape.

    Example: soilcap example layered | soilcap layered - --width 3
    """
    return _run("layered", sources, options, flags, output, bounds.bounder())


def compare(sources: Sources, options: CaseOptions, flags: AnyShape, output: Output) -> int:
    """How far apart the authors are, for one case or many. Any shape.

    Example: soilcap example hruban-4 | soilcap compare -
    """
    return _run("compare", sources, options, flags, output)
