"""The options of `layered --bounds`, and its progress."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from soilcap.cli.options import option, read_flag
from soilcap.cli.streams import complain
from soilcap.errors import Fault, InputError
from soilcap.inputs.messages import Speaker
from soilcap.model.fields import Quantity
from soilcap.model.results import Bounds, Report
from soilcap.render.numbers import Units

Bounder = Callable[[Report, Speaker], Report]
SECONDS = "60"


class BoundsOptions(NamedTuple):
    bounds: Annotated[
        bool,
        option("--bounds", None, "Bounds", "Bound a strip's collapse load by finite elements."),
    ] = False
    gap: Annotated[
        str | None,
        option("--gap", "PERCENT", "Bounds", "Stop at this gap; default 1 on clay, else 5."),
    ] = None
    time_limit: Annotated[
        str | None,
        option("--time-limit", "SECONDS", "Bounds", f"For each case; default {SECONDS}."),
    ] = None

    def bounder(self) -> Bounder | None:
        if not self.bounds:
            if self.gap or self.time_limit:
                raise InputError("--gap and --time-limit are only for --bounds. Add it.")
            return None
        from soilcap.analysis.bounds import Search, with_bounds

        percent = Quantity("number", 0.05, 100, cure="It is a percentage")
        gap = self.gap and read_flag("--gap", self.gap.rstrip("% "), percent) / 100
        seconds = (self.time_limit or SECONDS).rstrip("s ")
        search = Search(gap or None, read_flag("--time-limit", seconds, Quantity("number", 0, 1e5)))

        def bound(report: Report, speaker: Speaker) -> Report:
            units = Units(report.case.origin.system)

            def progress(x: Bounds) -> None:
                span = f"{units.cell(x.lower)} to {units.cell(x.upper)} {units.name('pressure')}"
                complain("bounds", f"{x.drainage}, {x.elements:,} elements: {span}")

            try:
                return with_bounds(report, search.bounds(report.case, progress))
            except Fault as fault:
                raise speaker.error(fault) from None

        return bound
