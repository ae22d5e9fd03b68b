"""The holes of an AGS3 or AGS4 file."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress

from soilcap.cases.site import MAX_DEPTH, BlowCount, ConeReading, Hole, Stratum
from soilcap.core.errors import quote
from soilcap.core.units import scale_of
from soilcap.formats.ags import Groups, Record, read_groups

_WATER = {"WSTG": "WSTG_DPTH", "WSTD": "WSTD_POST", "WSTK": "WSTK_DEP WSTK_POST"}
_WATER |= {"POBS": "POBS_DEP", "SCPG": "SCPG_WAT", "MOND": "MOND_RDNG"}
_WEIGHT, _STRENGTH = (
    ("unit_weight", "unit weight", "Mg/m3"),
    ("undrained_strength", "pressure", "kPa"),
)
# Each group's heading, with its key, dimension and usual unit.
_MEASURED = (
    *((x[:4], x, *_WEIGHT) for x in ("LDEN_BDEN", "TRIT_BDEN", "TRIX_BDEN", "CLSS_BDEN")),
    *((x[:4], x, *_STRENGTH) for x in ("TRIT_CU", "TRIX_CU", "TRIG_CU", "IVAN_IVAN")),
)
_CONES = ("SCPT", "STCN")
_GROUPS = {"LOCA", "HOLE", "GEOL", "ISPT", *_CONES, *_WATER, *(x[0] for x in _MEASURED)}
_PLAUSIBLE = {"unit_weight": (9, 28), "undrained_strength": (0, 5000)}
_STOPPED = re.compile(r"(\d+)\s*(?:blows\s*)?(?:for|/)\s*(\d+)\s*mm\W*$", re.IGNORECASE)


def _reported(text: str) -> float | None:
    """N from a driller's words: "N=12", "12 (2,2/3,3,3,3)", "2,2/3,3,3,3" or "sank"."""
    if found := re.match(r"\s*(?:N\s*=\s*(\d+)|(\d+)\s*(?:\(|$))", text):
        return float(found[1] or found[2])
    if found := re.search(r"/\s*(\d+(?:\s*,\s*\d+){3})", text):
        return sum(map(float, found[1].split(",")))
    return 0 if re.search(r"(?i)sank|sunk|(own|self).?weight|\bWO[HR]\b", text) else None


class _Reader:
    def __init__(self, groups: Groups) -> None:
        self.groups, self.holes = groups, dict[str, Hole]()

    def rows(self, group: str) -> Iterator[tuple[Hole, Record]]:
        for row in self.groups.rows.get(group, ()):
            if name := (row.get("LOCA_ID") or row.get("HOLE_ID") or "").strip():
                yield self.holes.get(name) or self.holes.setdefault(name, Hole(name)), row

    def number(
        self, row: Record, heading: str, dimension: str = "", unit: str = ""
    ) -> float | None:
        with suppress(ValueError):
            value = float(row.get(heading, "").replace(",", ".").lstrip(" <>"))
            scale = scale_of(self.groups.units.get(heading) or unit, dimension) if dimension else 1
            return value * scale if abs(value) < 1e9 else None
        return None

    def depth(self, row: Record, *headings: str) -> float | None:
        found = (self.number(row, heading, "length", "m") for heading in headings)
        return next((x for x in found if x is not None and 0 <= x <= MAX_DEPTH), None)

    def blow_count(self, row: Record, depth: float) -> BlowCount:
        n, main, energy = (self.number(row, f"ISPT_{x}") for x in ("NVAL", "MAIN", "ERAT"))
        stopped = _STOPPED.search(text := row.get("ISPT_REP", "")[-200:])
        parts = [self.number(row, f"ISPT_PEN{i}") for i in range(3, 7)]
        short = any(parts) and sum(x or 0 for x in parts) < 300
        refusal = int(stopped[2]) < 300 if stopped else short or (n is None and (main or 0) >= 50)
        steps = [self.number(row, f"ISPT_INC{i}") for i in range(3, 7)]
        summed = None if None in steps else sum(x or 0 for x in steps)
        counts = (
            n,
            float(stopped[1]) if stopped else None,
            main,
            summed,
            _reported(text),
        )
        return BlowCount(
            depth,
            n,
            bool(refusal),
            next((x for x in counts if x is not None and x >= 0), None),
            energy,
        )

    def read(self) -> None:
        def left_out(hole: Hole, row: Record, what: str) -> None:
            hole.warnings.append(f"line {row['line']}: {what} cannot be read, and is left out")

        for group in ("LOCA", "HOLE"):
            list(self.rows(group))
        for hole, row in self.rows("GEOL"):
            top, base = self.depth(row, "GEOL_TOP"), self.depth(row, "GEOL_BASE")
            if top is None or base is None or base <= top:
                left_out(hole, row, "a stratum's depth")
            else:
                hole.strata.append(Stratum(top, base, " ".join(row.get("GEOL_DESC", "").split())))
        for hole, row in self.rows("ISPT"):
            if (depth := self.depth(row, "ISPT_TOP")) is None:
                left_out(hole, row, "an SPT's depth")
            else:
                hole.spt.append(self.blow_count(row, depth))
        for group, headings in _WATER.items():
            for hole, row in self.rows(group):
                if group != "MOND" or row.get("MOND_TYPE") == "WDEP":
                    levels = (self.number(row, x, "length", "m") for x in headings.split())
                    hole.water += [
                        max(x, 0) for x in levels if x is not None and abs(x) <= MAX_DEPTH
                    ]
        for hole, row in self.rows("SCPG"):
            hole.area_ratio = self.number(row, "SCPG_CAR")
        for group in _CONES:
            for hole, row in self.rows(group):
                found = [
                    self.number(row, f"{group}_{x}", "pressure", "MPa")
                    for x in ("RES", "FRES", "PWP2")
                ]
                if (depth := self.depth(row, f"{group}_DPTH")) is not None and found[0] is not None:
                    hole.cone.append(
                        ConeReading(depth, *(math.nan if x is None else x for x in found))
                    )
        for group, heading, key, dimension, unit in _MEASURED:
            for hole, row in ((hole, row) for hole, row in self.rows(group) if row.get(heading)):
                value, (low, high) = self.number(row, heading, dimension, unit), _PLAUSIBLE[key]
                depth = self.depth(row, "SPEC_DPTH", "SAMP_TOP", "IVAN_DPTH")
                if value is None or depth is None or not low < value < high:
                    left_out(hole, row, f"{heading} {quote(row[heading])}")
                else:
                    hole.measured.append((key, depth, value))


def read_boreholes(text: str) -> list[Hole]:
    reader = _Reader(read_groups(text, _GROUPS))
    reader.read()
    if lines := reader.groups.faulty:
        listed = ", ".join(map(str, lines[:9])) + " and more" * (len(lines) > 9)
        for hole in reader.holes.values():
            hole.warnings.append(
                f"line {listed} of the file does not fit its headings, and is left out"
            )
    return list(reader.holes.values())
