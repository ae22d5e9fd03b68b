"""A folder with a case file for each hole, which `size`, `check` and `schedule` take as a site."""

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

from soilcap.cli.output_files import guard, unwritable, write_and_keep
from soilcap.cli.streams import complain
from soilcap.core.errors import InputError
from soilcap.inputs.documents import expand, one_document
from soilcap.render.ground import name_list
from soilcap.render.numbers import printable
from soilcap.render.site_file import case_file
from soilcap.results.ground import GroundReport

_LONGEST_STEM = 50  # characters, each of up to four bytes
_UNSAFE_IN_A_NAME = re.compile(r"[^\w.-]+")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def names_a_folder(path: str) -> bool:
    """Whether the path ends in a slash, or is a folder already."""
    return path.endswith(("/", os.sep)) or os.path.isdir(path)


def make_folder(folder: str) -> None:
    """Make the folder, and those above it, unless it exists."""
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise unwritable(folder, error) from None


def write_holes(reports: Sequence[GroundReport], folder: str, whole_file: bool) -> list[str]:
    """Write each hole's case file, and return the paths. Every hole must have layers.

    `whole_file` says that these are all such holes of their investigation.
    """
    # What each case file that is there already says it is derived from.
    origins = {path: _origin_in(path) for path in expand([folder]) if isinstance(path, str)}
    paths = _paths_for(reports, folder, origins)
    for path in paths:
        guard({"--output": path}, [reports[0].source])

    for report, path in zip(reports, paths, strict=True):
        write_and_keep(path, case_file(report))

    others = sorted(origins.keys() - set(paths))
    if not whole_file:
        others = [path for path in others if not origins[path].endswith(reports[0].source)]
    if others:
        names = name_list([os.path.basename(path) for path in others])
        complain(
            "warning",
            f"{folder} also holds {names}, which this run did not write. size, check and schedule "
            "take every .toml file there as a hole, so move out any that is not of this site.",
        )
    return paths


def _paths_for(reports: Sequence[GroundReport], folder: str, origins: dict[str, str]) -> list[str]:
    """A path for each hole: the file that it has already, or else one that no other hole has.

    Two investigations may each have a BH1. To replace one by the other would drop a hole from the
    design. Paths are compared without their case, as Windows and macOS compare them.
    """
    existing = {_folded(path): path for path in origins}
    taken: set[str] = set()
    paths = []
    for report in reports:
        for name in _file_names(report.hole):
            path = str(Path(folder, name))
            path = existing.get(_folded(path), path)
            if _folded(path) not in taken and not _is_of_another(origins.get(path, ""), report):
                break
        taken.add(_folded(path))
        paths.append(path)
    return paths


def _file_names(hole: str) -> Iterator[str]:
    """The names that a hole's file may take on any system: BH1.toml, BH1_2.toml and so on."""
    stem = _UNSAFE_IN_A_NAME.sub("-", hole)[:_LONGEST_STEM]
    # A leading dot would hide the file, and a leading dash would pass for an option.
    stem = stem.strip(".-") or "hole"
    if _WINDOWS_DEVICE.match(stem):
        stem = f"hole-{stem}"
    yield f"{stem}.toml"
    for number in count(2):
        yield f"{stem}_{number}.toml"


def _folded(path: str) -> str:
    return unicodedata.normalize("NFC", path).casefold()


def _origin_in(path: str) -> str:
    """A case file's `derived_from`, such as "BH1 of site.ags"; empty if it shows none."""
    if not os.path.isfile(path):
        return ""
    try:
        ground = one_document(path).data.get("ground")
    except InputError:
        return ""
    return str(ground.get("derived_from", "")) if isinstance(ground, dict) else ""


def _is_of_another(origin: str, report: GroundReport) -> bool:
    """Whether a file's origin is another hole, or a hole of this name in another investigation."""
    assert report.case is not None
    if origin in ("", printable(report.case["ground"]["derived_from"])):
        return False
    opening = f"{printable(report.hole)} of "
    if not origin.startswith(opening):
        return True

    source = origin.removeprefix(opening)
    if os.path.exists(source) and os.path.exists(report.source):
        return not os.path.samefile(source, report.source)
    # The command was run from another folder, so only the file's own name can be compared.
    return os.path.basename(source) != os.path.basename(report.source)
