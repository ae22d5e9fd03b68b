"""Every record of water in an AGS file: strikes, instruments, and the driller's remarks."""

import re
from collections.abc import Callable
from functools import partial

from soilcap.cases.site import MAX_DEPTH, Hole
from soilcap.core.errors import quote
from soilcap.formats.ags import Record
from soilcap.inputs.ags_values import leave_out, number_in, quantity_in

_OTHER_READINGS = "readings of other types than WDEP (MOND)"
_AT_GROUND_LEVEL = re.compile(r"\s*(g\.?l\.?|ground level|surface)\s*", re.IGNORECASE)
_NONE_SEEN = re.compile(r"\b(no|not|none|dry)\b", re.IGNORECASE)
_END_OF_SENTENCE = re.compile(r"\.\s|;|\s\s")
# "Slight water seepage at 0.45 metres", "groundwater was encountered at a depth of 3m"
_REMARKED = re.compile(
    r"(?:(?:water|seepage|ingress|inflow)"
    r"(?: (?:was|encountered|struck|strike|noted|observed|level|standing))* at"
    r"|(?:rose|rising) to) (?:a depth of |depths of )?(?P<depth>\d+(?:\.\d+)?) ?m(?:etre|bgl|\b)",
    re.IGNORECASE,
)


def _add_water(heading: str, hole: Hole, record: Record, usual_unit: str = "m") -> None:
    """Water above the ground, which has a negative depth, counts as water at the surface."""
    text = record.text(heading)
    depth = quantity_in(record, heading, "length", usual_unit)
    if _AT_GROUND_LEVEL.fullmatch(text):
        depth = 0.0
    if depth is not None and abs(depth) <= MAX_DEPTH:
        hole.water.append(max(depth, 0))
    elif re.search(r"\d", text) and not _NONE_SEEN.search(text):
        leave_out(hole, record, f"the water at {quote(text)}")


def _add_strike(heading: str, hole: Hole, record: Record) -> None:
    """A row that says that no water was seen may still have a 0."""
    is_denied = any(_NONE_SEEN.search(cell) for cell in record.cells.values())
    if number_in(record, heading) != 0 or not is_denied:
        _add_water(heading, hole, record)


def _add_drilling_water(heading: str, hole: Hole, record: Record) -> None:
    """The water in the hole while it was drilled. A 0 is a blank, or the driller's own flush."""
    if number_in(record, heading) != 0:
        _add_water(heading, hole, record)


def _add_rise(hole: Hole, record: Record) -> None:
    """In AGS3. A row that says that there was no strike may still have a 0 for its rise."""
    if record.text("WSTK_DEP").strip() or number_in(record, "WSTK_POST"):
        _add_water("WSTK_POST", hole, record)


def _add_monitoring(hole: Hole, record: Record) -> None:
    """Of all that an instrument may read, only the depth to water is used."""
    if record.text("MOND_TYPE").strip().upper() == "WDEP":
        _add_water("MOND_RDNG", hole, record, record.text("MOND_UNIT").strip("- ") or "m")
    elif _OTHER_READINGS not in hole.unused_tests:
        hole.unused_tests.append(_OTHER_READINGS)


def _add_remarked_water(hole: Hole, record: Record) -> None:
    """Files differ in the heading under which they remark on water, so every cell is read."""
    for cell in record.cells.values():
        for sentence in _END_OF_SENTENCE.split(cell):
            for remark in _REMARKED.finditer(sentence):
                depth = float(remark["depth"])
                if depth <= MAX_DEPTH and not _NONE_SEEN.search(sentence[: remark.start()]):
                    hole.water.append(depth)


# Each group, with what adds the water in one of its rows to a hole.
WATER_READERS: list[tuple[str, Callable[[Hole, Record], None]]] = [
    ("WSTG", partial(_add_strike, "WSTG_DPTH")),
    ("WSTD", partial(_add_drilling_water, "WSTG_DPTH")),
    ("WSTD", partial(_add_water, "WSTD_POST")),  # the level that a strike rose to
    ("WSTK", partial(_add_strike, "WSTK_DEP")),  # AGS3
    ("WSTK", _add_rise),
    ("POBS", partial(_add_water, "POBS_DEP")),  # a piezometer, in AGS3
    ("MONR", partial(_add_water, "MONR_WDEP")),  # a standpipe, in AGS3
    ("MOND", _add_monitoring),
    ("SCPG", partial(_add_water, "SCPG_WAT")),  # at a sounding
    ("ISPT", partial(_add_drilling_water, "ISPT_WAT")),
    ("PTIM", partial(_add_drilling_water, "PTIM_WAT")),
    ("SAMP", partial(_add_drilling_water, "SAMP_WDEP")),
    *((group_name, _add_remarked_water) for group_name in ("LOCA", "HOLE", "WSTG", "WSTK")),
    *((group_name, _add_remarked_water) for group_name in ("DETL", "DREM")),  # remarks at a depth
]
