"""Draws a report's figures and numbers them.

matplotlib is slow to load and may not be installed, so it is imported only to draw a figure.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from soilcap.render.numbers import Units
from soilcap.render.report.html import Picture
from soilcap.results.comparison import Report
from soilcap.results.schedule import Schedule

if TYPE_CHECKING:
    from soilcap.render.figures.canvas import Panel
    from soilcap.render.figures.choice import CaseReport


class Illustrator:
    """Gives the pictures of one report, numbered in the order in which they are asked for.

    If it cannot draw, every method returns an empty list.
    """

    def __init__(self, can_draw: bool) -> None:
        self.can_draw = can_draw
        self.figure_count = 0

    def sketch(self, report: "CaseReport", units: Units) -> list[Picture]:
        """Draw what was given: the footing in its ground, or the plates."""
        if not self.can_draw:
            return []
        from soilcap.render.figures.choice import sketch_of

        return self._numbered(sketch_of(report, units))

    def results(self, report: "CaseReport", units: Units) -> list[Picture]:
        """Draw the results of one case."""
        if not self.can_draw:
            return []
        from soilcap.render.figures.choice import of_case

        return self._numbered(of_case(report, units))

    def sweep(self, reports: Sequence[Any], units: Units) -> list[Picture]:
        """Draw the charts of one sweep."""
        if not self.can_draw:
            return []
        from soilcap.render.figures.choice import of_sweep

        return self._numbered(of_sweep(reports, units))

    def comparison(self, reports: Sequence[Report], units: Units) -> list[Picture]:
        """Draw the spread of the authors in several cases."""
        if not self.can_draw:
            return []
        from soilcap.render.figures.spread import spread_panels

        return self._numbered(spread_panels(reports, units))

    def plan(self, schedule: Schedule, units: Units) -> list[Picture]:
        """Draw a building's pads, if they have places: all of them, and then any larger parts."""
        if not self.can_draw or schedule.supports[0].x is None:
            return []
        from soilcap.render.figures.plan import plan_for_print

        return self._numbered(plan_for_print(schedule, units))

    def _numbered(self, panels: Iterable["Panel"]) -> list[Picture]:
        from soilcap.render.figures.canvas import inline_svg

        pictures = []
        for panel in panels:
            self.figure_count += 1
            svg = inline_svg(panel, self.figure_count)
            caption = f"Figure {self.figure_count}. {panel.title}."
            pictures.append(Picture(svg=svg, caption=caption))
        return pictures
