"""A standard penetration test from its row in the AGS group ISPT.

The sampler is driven in six increments of 75 mm. The first two seat it, and N is the number of
blows for the other four, the main drive. A test that stops short of those 300 mm is a refusal.
"""

import re
from typing import NamedTuple

from soilcap.cases.site import BlowCount
from soilcap.formats.ags import Record
from soilcap.inputs.ags_values import number_in

_MAIN_INCREMENTS = (3, 4, 5, 6)
_MAIN_DRIVE = 300  # mm
_WHOLE_DRIVE = 450  # mm
_INCREMENT = 75  # mm
_INCH = 25.4  # mm
_REFUSAL_BLOWS = 50  # at which a driller may stop
_SEATING_REFUSAL = 25  # likewise, in the seating drive
_HARD_SEATING = 10  # blows, after which no sampler sinks
_LONGEST_REPORT = 200  # characters, which keeps the patterns below quick

# What drillers write in ISPT_REP.
_STOPPED = re.compile(  # 50 for 190mm; 18,16,14,2 for 10mm; N=50/125
    r"(?P<blows>\d+(?:\s*,\s*\d+){0,3})\s*(?:blows\s*)?(?:for|/)\s*(?P<penetration>\d+)"
    r'(?:\s*mm|\s*(?P<inches>"|in\b|inch)|\s*\)?\s*$)',
    re.IGNORECASE,
)
_STATED = re.compile(r"\s*(?:N\s*=\s*(\d+)|(\d+)\s*(?:\(|$))")  # N=12, or 12 (2,2/3,3,3,3)
_INCREMENTS = re.compile(r"(?:/|\d+\s*,\s*\d+\s*,)\s*(\d+(?:\s*,\s*\d+){3})")  # 2,2/3,3,3,3
_LISTED_OTHERWISE = re.compile(r"\d+(?:/\d+\b){3,}|\d+(?: \d+\b){3,}")  # 2/2/3/3/3/3
_REFUSED = re.compile(r"(?<!no )refus|bounc", re.IGNORECASE)
_SANK = re.compile(r"sank|sunk|(own|self).?weight|\bWO[HR]\b", re.IGNORECASE)


def blow_count_in(record: Record, depth: float) -> BlowCount:
    """The test in this row. Its blows come from the first column that gives them."""
    report = _with_commas(record.text("ISPT_REP")[-_LONGEST_REPORT:])
    recorded_n = number_in(record, "ISPT_NVAL")
    main_blows = number_in(record, "ISPT_MAIN")
    stop = _stop_in(report)
    refusal = stop.is_short if stop else _numbers_show_refusal(record)

    candidates = [recorded_n, main_blows, _sum_of_increments(record), _reported_blows(report)]
    if stop:
        candidates.append(stop.blows)
    usable = [blows for blows in candidates if blows is not None and blows >= 0]
    blows = usable[0] if usable else None

    if not blows and _SANK.search(record.text("ISPT_REM")):
        blows = 0
    elif not blows and refusal and any(usable):
        blows = max(usable)
    elif not blows and _stopped_while_seating(record, stop):
        # No blow was counted, which is no N of 0. After only a few, nothing is known.
        refusal = True
        blows = _REFUSAL_BLOWS if _seating_blows(record, stop) >= _SEATING_REFUSAL else None
    elif not blows and _REFUSED.search(f"{report} {record.text('ISPT_REM')}"):
        refusal = True
        blows = None

    energy = number_in(record, "ISPT_ERAT")
    corrected = number_in(record, "ISPT_N60")
    if blows is None and corrected is not None and corrected > 0:
        blows, energy = corrected, 60
    return BlowCount(depth=depth, n=recorded_n, refusal=refusal, blows=blows, energy=energy)


def _with_commas(report: str) -> str:
    """Increments that are parted by slashes or spaces, parted by commas instead."""
    return _LISTED_OTHERWISE.sub(lambda listed: re.sub("[/ ]", ",", listed[0]), report)


class _Stop(NamedTuple):
    """What a driller says of a test that was stopped."""

    blows: float  # of the last drive
    is_short: bool
    most_blows: float  # of either drive


def _stop_in(report: str) -> _Stop | None:
    """The penetration is that of the last increment, where the increments are listed."""
    stops = list(_STOPPED.finditer(report))
    if not stops:
        return None
    drives = [[int(blows) for blows in stop["blows"].split(",")] for stop in stops]
    last = int(stops[-1]["penetration"]) * (_INCH if stops[-1]["inches"] else 1)
    penetration = _INCREMENT * (len(drives[-1]) - 1) + last
    return _Stop(sum(drives[-1]), penetration < _MAIN_DRIVE, max(map(sum, drives)))


def _seating_blows(record: Record, stop: _Stop | None) -> float:
    increments = sum(number_in(record, f"ISPT_INC{step}") or 0 for step in (1, 2))
    return max(number_in(record, "ISPT_SEAT") or 0, increments, stop.most_blows if stop else 0)


def _stopped_while_seating(record: Record, stop: _Stop | None) -> bool:
    seating_blows = _seating_blows(record, stop)
    if stop:
        return stop.is_short and seating_blows > 0
    return seating_blows >= _HARD_SEATING


def _numbers_show_refusal(record: Record) -> bool:
    """Whether the main drive fell short, or took so many blows that no N was recorded."""
    penetrations = [number_in(record, f"ISPT_PEN{step}") or 0 for step in _MAIN_INCREMENTS]
    if any(penetrations) and sum(penetrations) < _MAIN_DRIVE:
        return True
    main_blows = number_in(record, "ISPT_MAIN") or 0
    recorded_n = number_in(record, "ISPT_NVAL")
    if recorded_n is None:
        return main_blows >= _REFUSAL_BLOWS
    if recorded_n < _REFUSAL_BLOWS:
        return False
    # Some files give only the main drive here, and some give metres.
    whole = number_in(record, "ISPT_NPEN") or 0
    is_short = 1 <= whole < _WHOLE_DRIVE and whole != _MAIN_DRIVE
    return is_short or ">" in record.text("ISPT_NVAL")


def _sum_of_increments(record: Record) -> float | None:
    """The blows of the main drive, if all its increments are recorded or they reach a refusal."""
    increments = [number_in(record, f"ISPT_INC{step}") for step in _MAIN_INCREMENTS]
    total = sum(blows or 0 for blows in increments)
    return total if None not in increments or total >= _REFUSAL_BLOWS else None


def _reported_blows(report: str) -> float | None:
    """N from a driller's words. A sampler that sank under its own weight has an N of 0."""
    stated = _STATED.match(report)
    if stated:
        return float(stated[1] or stated[2])
    increments = _INCREMENTS.search(report)
    if increments:
        return sum(map(float, increments[1].split(",")))
    return 0 if _SANK.search(report) else None
