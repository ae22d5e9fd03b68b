"""The options of `--bounds`, and its progress."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from soilcap.cases.fields import Quantity
from soilcap.cli.options import Text, option, read_flag
from soilcap.cli.streams import complain
from soilcap.core.errors import InputError
from soilcap.render.numbers import Units
from soilcap.results.comparison import Bounds, Report

Bounder = Callable[[Report], Report]
SECONDS = "60"
_TIME = f"For each case; default {SECONDS}."


class BoundsOptions(NamedTuple):
    bounds: Annotated[bool, option("--bounds", "Bound the collapse load.", "Bounds")] = False
    gap: Annotated[Text, option("--gap PERCENT", "Default 1 on clay, else 5.", "Bounds")] = None
    time_limit: Annotated[Text, option("--time-limit SECONDS", _TIME, "Bounds")] = None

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

        def bound(report: Report) -> Report:
            units = Units(report.case.origin.system)

            def progress(x: Bounds) -> None:
                span = f"{units.cell(x.lower)} to {units.cell(x.upper)} {units.name('pressure')}"
                complain("bounds", f"{x.drainage}, {x.elements:,} elements: {span}")

            return with_bounds(report, search.bounds(report.case, progress))

        return bound
