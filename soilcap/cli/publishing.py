"""`--plot` and `--report`: checked before any work, and written whole or not at all."""

from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from soilcap.cli.streams import atomic, complain
from soilcap.core.errors import InputError, missing_extra
from soilcap.render.numbers import Units

MOST_CASES = 50
MOST_SWEPT = 5_000
_TALLEST = 400  # inches; an image of more would not open


def _ending(path: str) -> str:
    return Path(path).suffix.lower()[1:]


def check_targets(plot: str | None, report: str | None) -> None:
    if plot is not None and _ending(plot) not in ("png", "svg", "pdf"):
        raise InputError(f"--plot {plot} has no known ending. Use .png, .svg or .pdf.")
    if report is not None and _ending(report) not in ("html", "htm"):
        raise InputError(
            f"--report {report} must end in .html. For a PDF, print that page from a browser."
        )
    if plot and not find_spec("matplotlib"):
        raise missing_extra("--plot", "plot")


def _plot(path: str, reports: Sequence[Any], units: Sequence[Units]) -> bytes:
    from soilcap.render.figures.canvas import image
    from soilcap.render.figures.choice import for_plot

    if not (panels := for_plot(reports, units)):
        raise InputError("--plot has nothing to draw, as every method is skipped. Leave it out.")
    if sum(panel.height + 0.7 for panel in panels) > _TALLEST:
        raise InputError(f"--plot would stack {len(panels)} figures. Give fewer cases.")
    data, lacking = image(panels, _ending(path))
    if lacking:
        complain("warning", f"{path}: its font lacks some letters of your text. An svg keeps them.")
    return data


def _report(reports: Sequence[Any], units: Sequence[Units], errors: Sequence[str]) -> bytes:
    from soilcap.render.report.chapters import report_page

    remarks = [f"a case is left out: {error}" for error in dict.fromkeys(errors)]
    if not (drawn := bool(find_spec("matplotlib"))):
        remarks.append(f"the report has no figures: {missing_extra('drawing them', 'plot')}")
        complain("warning", remarks[-1])
    return report_page(reports, units, remarks, drawn).encode(errors="replace")


def publish(
    plot: str | None,
    report: str | None,
    done: Sequence[tuple[Any, Units]],
    errors: Sequence[str],
) -> None:
    reports, units = [x for x, _ in done], [own for _, own in done]
    files = {plot: _plot(plot, reports, units)} if plot else {}
    files |= {report: _report(reports, units, errors)} if report else {}
    for path, data in files.items():
        with atomic(path) as scratch:
            scratch.write_bytes(data)
