"""`--plot` and `--report`: checked before any work, and written whole or not at all."""

from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from soilcap.cli.output_files import atomic
from soilcap.cli.streams import complain
from soilcap.core.errors import InputError, missing_extra
from soilcap.render.numbers import Units

if TYPE_CHECKING:
    from soilcap.render.figures.canvas import Panel
    from soilcap.results.schedule import Schedule

# How many cases a plot or a report takes: from files, and from a sweep.
MOST_CASES = 50
MOST_SWEPT = 5_000

_PLOT_ENDINGS = ("png", "svg", "pdf")
_REPORT_ENDINGS = ("html", "htm")
_MAX_PLOT_HEIGHT = 400  # inches; a taller image would not open
_ROOM_FOR_TITLE = 0.7  # inches, over each panel


def check_targets(plot: str | None, report: str | None) -> None:
    """Refuse a file whose ending names no known format, and a plot that cannot be drawn."""
    if plot is not None and _ending(plot) not in _PLOT_ENDINGS:
        raise InputError(f"--plot {plot} has no known ending. Use .png, .svg or .pdf.")
    if report is not None and _ending(report) not in _REPORT_ENDINGS:
        raise InputError(
            f"--report {report} must end in .html. For a PDF, print that page from a browser."
        )
    if plot and not _can_draw():
        raise missing_extra("--plot", "plot")


def publish(
    plot: str | None,
    report: str | None,
    results: Sequence[tuple[Any, Units]],
    errors: Sequence[str],
) -> None:
    """Write the plot and the calculation report to those paths, where a path is given.

    `results` pairs each case's results with the units to show them in. `errors` are those of the
    cases that could not be calculated, which the report owns up to.
    """
    reports = [case_report for case_report, _ in results]
    units = [case_units for _, case_units in results]

    # Both are made before either is written, so that a refusal leaves no file behind.
    contents_by_path = {}
    if plot:
        contents_by_path[plot] = _plot_file(plot, reports, units)
    if report:
        contents_by_path[report] = _report_file(reports, units, errors)
    _write(contents_by_path)


def publish_schedule(
    plot: str | None, report: str | None, schedule: "Schedule", units: Units
) -> None:
    """The same for a building's schedule, whose plot is its plan."""
    contents_by_path = {}
    if plot:
        contents_by_path[plot] = _plan_file(plot, schedule, units)
    if report:
        from soilcap.render.report.schedule import schedule_page

        lacks = _lack_of_figures() if schedule.supports[0].x is not None else []
        page = schedule_page(schedule, units, lacks, _can_draw())
        contents_by_path[report] = page.encode(errors="replace")
    _write(contents_by_path)


def _write(contents_by_path: Mapping[str, bytes]) -> None:
    for path, contents in contents_by_path.items():
        with atomic(path) as scratch:
            scratch.write_bytes(contents)


def _plot_file(path: str, reports: Sequence[Any], units: Sequence[Units]) -> bytes:
    from soilcap.render.figures.choice import for_plot

    panels = for_plot(reports, units)
    if not panels:
        raise InputError("--plot has nothing to draw, as every method is skipped. Leave it out.")
    if sum(panel.height + _ROOM_FOR_TITLE for panel in panels) > _MAX_PLOT_HEIGHT:
        raise InputError(f"--plot would stack {len(panels)} figures. Give fewer cases.")
    return _image_file(path, panels)


def _plan_file(path: str, schedule: "Schedule", units: Units) -> bytes:
    from soilcap.render.figures.plan import plan_panel

    if schedule.supports[0].x is None:
        raise InputError(
            "--plot draws a plan, and needs each support's place. Give columns x and y, or "
            "--positions FILE, and no --alone."
        )
    return _image_file(path, [plan_panel(schedule, units)])


def _image_file(path: str, panels: Sequence["Panel"]) -> bytes:
    from soilcap.render.figures.canvas import image

    picture = image(panels, _ending(path))
    if picture.lacks_letters:
        complain("warning", f"{path}: its font lacks some letters of your text. An svg keeps them.")
    return picture.data


def _report_file(reports: Sequence[Any], units: Sequence[Units], errors: Sequence[str]) -> bytes:
    from soilcap.render.report.chapters import report_page

    lacks = [f"a case is left out: {error}" for error in dict.fromkeys(errors)]
    lacks += _lack_of_figures()
    return report_page(reports, units, lacks, _can_draw()).encode(errors="replace")


def _lack_of_figures() -> list[str]:
    """If a report's figures cannot be drawn: warn of that, and return the warning for its page."""
    if _can_draw():
        return []
    no_figures = f"the report has no figures: {missing_extra('drawing them', 'plot')}"
    complain("warning", no_figures)
    return [no_figures]


def _ending(path: str) -> str:
    return Path(path).suffix.lower().removeprefix(".")


def _can_draw() -> bool:
    """Say whether matplotlib is installed, without taking the time to import it."""
    return find_spec("matplotlib") is not None
