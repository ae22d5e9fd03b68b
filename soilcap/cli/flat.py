"""`stress`, `wall` and `factors`."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any

from soilcap.analysis.factors import evaluate_factors
from soilcap.analysis.stress import evaluate_stress
from soilcap.analysis.wall import evaluate_wall
from soilcap.cases.cautions import soil_cautions
from soilcap.cases.fields import values_in
from soilcap.cases.flat import FactorsCase, StressCase, WallCase
from soilcap.cli import options as shared
from soilcap.cli.options import (
    Extras,
    Output,
    Sources,
    key_flags,
    need_input,
)
from soilcap.cli.printing import Done, View, run_files
from soilcap.cli.signature import Flags
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import flat_keys
from soilcap.inputs.flat import F, load_flat
from soilcap.render import flat
from soilcap.render.blocks import Block
from soilcap.render.numbers import Units
from soilcap.results.flat import FlatReport

_AT = "A point: from the centre, and down from the base; repeatable."
AtOption = Annotated[shared.Texts, shared.option("--at X,Z", _AT, "Case")]


def _run(
    model: type[F],
    evaluate: Callable[[F, str | None], FlatReport],
    blocks: Callable[[FlatReport, Units], list[Block]],
    given: tuple[Sources, Mapping[str, Any], Output, Extras],
) -> int:
    sources, flags, output, extras = given
    flags = {key: value for key, value in flags.items() if value is not None}

    def work(document: Document) -> Done[FlatReport]:
        case, system, data, speaker = load_flat(model, document, flags, output.system)
        with speaker:
            report = evaluate(case, document.source)
        angle = getattr(case, "friction_angle", None) or 0
        cautions = soil_cautions(
            max(values_in(angle)) if isinstance(angle, tuple) else angle,
            getattr(case, "unit_weight", 0),
            (),
        )
        said = (
            *document.warnings,
            *speaker.doubts(),
            *(speaker.say(at, text) for odd, at, text in cautions if odd),
        )
        return Done(report._replace(warnings=said), system, said, data)

    view = View(FlatReport.to_dict, blocks, flat.flat_rows, flat.flat_working)
    return run_files(sources, work, view, output, extras)


def stress(
    sources: Sources,
    flags: Annotated[Flags, key_flags(flat_keys({"case": StressCase}), width="--diameter")],
    output: Output,
    at: AtOption = None,
    plot: shared.PlotOption = None,
    explain: shared.ExplainOption = False,
    save: shared.SaveOption = None,
) -> int:
    """Elastic stresses under a footing, and how near they are to yield.

    Example: soilcap stress --model rigid-strip --width 2 --pressure 200 --at 0,1 --at 1,1
    """
    need_input("stress", sources.files, flags, "stress")
    given = sources, {**flags, "at": at or None}, output, Extras(explain, save, plot)
    return _run(StressCase, evaluate_stress, flat.stress_blocks, given)


def wall(
    sources: Sources,
    flags: Annotated[Flags, key_flags(flat_keys({"case": WallCase}))],
    output: Output,
    explain: shared.ExplainOption = False,
    save: shared.SaveOption = None,
) -> int:
    """Earth pressure on a wall, the height of a cut, and Buisson's limits.

    Example: soilcap wall --height 5 --unit-weight 18 --friction-angle 30 --wall-friction 20
    """
    need_input("wall", sources.files, flags, "wall")
    return _run(
        WallCase, evaluate_wall, flat.wall_blocks, (sources, flags, output, Extras(explain, save))
    )


def factors(
    sources: Sources,
    flags: Annotated[Flags, key_flags(flat_keys({"case": FactorsCase}))],
    output: Output,
    method: shared.MethodOption = None,
    save: shared.SaveOption = None,
) -> int:
    """Each method's factors, for one angle or a range; or Hruban's conversion of angles.

    Example: soilcap factors --method hruban --friction-angle 0:50:10
    """
    given = sources, {**flags, "methods": method or None}, output, Extras(save=save)
    return _run(FactorsCase, evaluate_factors, flat.factors_blocks, given)
