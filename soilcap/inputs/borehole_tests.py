"""The results of laboratory tests and vanes in an AGS file, and the tests that are not used."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from soilcap.cases.site import Hole, Increment, Measurement, Oedometer
from soilcap.core.errors import quote
from soilcap.formats.ags import Record
from soilcap.inputs.ags_values import depth_in, hole_in, leave_out, number_in, quantity_in


class _Property(NamedTuple):
    """A property of soil that a test measures. Values outside its bounds, in SI, are mistakes."""

    key: str  # of a layer
    dimension: str
    usual_unit: str
    low: float
    high: float


_UNIT_WEIGHT = _Property("unit_weight", "unit weight", usual_unit="Mg/m3", low=9, high=28)
_STRENGTH = _Property("undrained_strength", "pressure", usual_unit="kPa", low=0, high=5000)
_FRICTION = _Property("friction_angle", "angle", usual_unit="deg", low=10, high=55)

_UNCONSOLIDATED = "unconsolidated"
_CONSOLIDATED = "consolidated"


class _Result(NamedTuple):
    """What one heading gives."""

    of: _Property
    test: str = ""  # as a value's origin names it
    share: float = 1  # of the number in the file
    only_if: str = ""  # the kind of triaxial test that it must come from


_TRIAXIAL_STRENGTH = _Result(_STRENGTH, "triaxial test", only_if=_UNCONSOLIDATED)

# A heading starts with the name of its group.
_RESULTS = {
    **{
        f"{group}_BDEN": _Result(_UNIT_WEIGHT)
        for group in ("LDEN", "TRIT", "TRIX", "TRET", "CLSS", "CONG")
    },
    "TRIT_CU": _TRIAXIAL_STRENGTH,
    "TRIX_CU": _TRIAXIAL_STRENGTH,
    "TRIG_CU": _TRIAXIAL_STRENGTH,
    # cu is half of the deviator stress at failure.
    "TRIT_DEVF": _TRIAXIAL_STRENGTH._replace(share=0.5),
    "TRIX_DEVF": _TRIAXIAL_STRENGTH._replace(share=0.5),
    "IVAN_IVAN": _Result(_STRENGTH, "field vane"),
    "LVAN_VNPK": _Result(_STRENGTH, "laboratory vane"),
    "CLSS_VNPK": _Result(_STRENGTH, "laboratory vane"),
    "CLSS_HVP": _Result(_STRENGTH, "laboratory vane"),
    "TRIG_PHI": _Result(_FRICTION, "triaxial test", only_if=_CONSOLIDATED),
    "TREG_PHI": _Result(_FRICTION, "triaxial test"),
    "SHBG_PHI": _Result(_FRICTION, "shear box"),
}
TEST_GROUPS = sorted({"CONS", *(heading.partition("_")[0] for heading in _RESULTS)})

_IS_UNCONSOLIDATED = re.compile(r"\s*(U|Q)", re.IGNORECASE)  # UU, UUM, UNC, QU
_IS_CONSOLIDATED = re.compile(r"\s*([IS]?C|D)", re.IGNORECASE)  # CU, CUM, CD, CIU, ICU, Drained
_REMOULDED = re.compile(r"remould|recompact|compacted", re.IGNORECASE)
_MOST_COMPRESSIBILITY = 0.02  # m²/kN

# Groups that hold no results of tests, or only the details of one that is used.
_NO_TESTS = re.compile(
    r"PROJ|ABBR|UNIT|TYPE|TRAN|DICT|CODE|FILE|STND|PREM|BKFL|HDIA|CDIA|HDPH|HORN|CHIS"
    r"|FLSH|PIPE|MONP|MONG|PREF|WADD|WINS|DLOG|DOBS|TREM|CHOC|LBSG|LBST|CORE|FRAC|DISC|WETH|SHBT"
)
_NAMES_OF_TESTS = {
    "particle sizes": "GRAD GRAG GRAT",
    "water contents and limits": "LNMC LLPL RWCO",
    "densities": "LPDN RDEN IDEN",
    "dynamic probes": "DPRB DPRG DCPG DCPT",
    "pocket penetrometers": "IPEN LPEN",
    "strengths of rock": "ROCK RUCS RPLT RTEN",
    "CBR": "CBRG CBRT ICBR",
    "compaction": "CMPG CMPT MCVG MCVT",
    "permeability": "IPRM IPRG IPRT ISAG ISAT PTST",
    "chemistry": "CNMT ERES GCHM ICCT IPID RCCV",
    "pressuremeters": "PMTG PMTD PMTL PRTG PRTD PRTL",
    "plate tests": "PLTG PLTT",
}
# Results that are not used, in groups that are.
_UNUSED_HEADINGS = {
    "IVAN_IPEN": "pocket penetrometers",
    "CLSS_PPEN": "pocket penetrometers",
    "TREG_CU": "strengths after consolidation",
    "TRET_CU": "strengths after consolidation",
}

Specimen = tuple[str, float | None, str]  # its hole, the depth of its sample, and its reference


def add_tests(holes: Mapping[str, Hole], records: Mapping[str, Sequence[Record]]) -> None:
    """Give each hole its results. `records` has the rows of each group."""
    general = {_specimen(record): record for record in records["TRIG"]}
    for hole_name, results in _results(holes, records, general).items():
        holes[hole_name].measured += results
    _add_oedometers(holes, records["CONS"])
    _add_summaries_of_oedometers(holes, records["CONG"])
    for heading, name in _UNUSED_HEADINGS.items():
        rows = records[heading.partition("_")[0]]
        for hole_name in {hole_in(row) for row in rows if number_in(row, heading)} & set(holes):
            holes[hole_name].unused_tests.append(f"{name} ({heading})")


def _depth_of_test(record: Record) -> float | None:
    """A specimen never lies above its sample: such a depth is a blank, or within the tube."""
    depths = [depth_in(record, heading) for heading in ("SPEC_DPTH", "SAMP_TOP", "IVAN_DPTH")]
    return max((depth for depth in depths if depth is not None), default=None)


def _specimen(record: Record) -> Specimen:
    depth = depth_in(record, "SAMP_TOP", "SPEC_DPTH", "IVAN_DPTH")
    return hole_in(record), depth, record.text("SPEC_REF") + record.text("IVAN_TESN")


def _results(
    holes: Mapping[str, Hole],
    records: Mapping[str, Sequence[Record]],
    general: Mapping[Specimen, Record],
) -> dict[str, list[Measurement]]:
    """By the hole. A specimen counts once, by its least result, however many stages it had."""
    least: dict[tuple[Specimen, str, str], Measurement] = {}
    for heading, result in _RESULTS.items():
        for record in records[heading.partition("_")[0]]:
            specimen = _specimen(record)
            if specimen[0] not in holes or not record.text(heading).strip():
                continue
            if result.only_if and _kind_of_triaxial(record, general) != result.only_if:
                continue
            measurement = _measurement(heading, record, holes[specimen[0]])
            if measurement:
                key = specimen, measurement.key, measurement.test
                least[key] = min(measurement, least.get(key, measurement), key=lambda m: m.value)

    of_hole = defaultdict[str, list[Measurement]](list)
    for ((hole_name, _, _), _, _), measurement in least.items():
        of_hole[hole_name].append(measurement)
    return of_hole


def _kind_of_triaxial(record: Record, general: Mapping[Specimen, Record]) -> str:
    """Empty for a remoulded specimen. A consolidated one is stronger than it was in the ground."""
    hole, depth, _ = specimen = _specimen(record)
    of_its_sample = (row for (name, top, _), row in general.items() if (name, top) == (hole, depth))
    described = general.get(specimen) or next(of_its_sample, record)
    if _REMOULDED.search(described.text("TRIG_COND")):
        return ""
    if _IS_UNCONSOLIDATED.match(described.text("TRIG_TYPE")):
        return _UNCONSOLIDATED
    has_pore_pressure = bool(record.text("TRIX_PWPF").strip())
    if has_pore_pressure or _IS_CONSOLIDATED.match(described.text("TRIG_TYPE")):
        return _CONSOLIDATED
    return _UNCONSOLIDATED


def _measurement(heading: str, record: Record, hole: Hole) -> Measurement | None:
    result = _RESULTS[heading]
    measured = result.of
    value = quantity_in(record, heading, measured.dimension, measured.usual_unit)
    depth = _depth_of_test(record)
    if value is None or depth is None or not measured.low < value < measured.high:
        leave_out(hole, record, f"{heading} {quote(record.text(heading))}")
        return None
    return Measurement(measured.key, depth, value * result.share, result.test)


def _add_oedometers(holes: Mapping[str, Hole], records: Iterable[Record]) -> None:
    of_specimen = defaultdict[Specimen, list[Record]](list)
    for record in records:
        of_specimen[_specimen(record)].append(record)
    for (hole_name, _, _), rows in of_specimen.items():
        if hole_name not in holes:
            continue
        depth = _depth_of_test(rows[0])
        increments = _first_loading(rows)
        if depth is None or not increments:
            leave_out(holes[hole_name], rows[0], "an oedometer test")
        else:
            holes[hole_name].oedometer.append(Oedometer(depth, increments))


def _add_summaries_of_oedometers(holes: Mapping[str, Hole], records: Iterable[Record]) -> None:
    """The one mv that AGS3 may give for a specimen, where its increments are not listed."""
    for record in records:
        hole = holes.get(hole_in(record))
        depth = _depth_of_test(record)
        mv = quantity_in(record, "CONG_INCM", "compressibility", "m2/MN")
        if hole is None or depth is None or mv is None or not 0 < mv < _MOST_COMPRESSIBILITY:
            continue
        if all(test.depth != depth for test in hole.oedometer):
            hole.oedometer.append(Oedometer(depth, [Increment(0, math.inf, mv)]))


def _first_loading(rows: Sequence[Record]) -> list[Increment]:
    """The increments that go beyond every earlier stress. Unloading and reloading are stiffer."""
    increments = []
    highest = 0.0
    for row in sorted(rows, key=lambda row: number_in(row, "CONS_INCN") or 0):
        stress = quantity_in(row, "CONS_INCF", "pressure", "kPa")
        if stress is None or stress <= highest:
            continue
        mv = quantity_in(row, "CONS_INMV", "compressibility", "m2/MN")
        if mv is not None and 0 < mv < _MOST_COMPRESSIBILITY:
            increments.append(Increment(from_stress=highest, to_stress=stress, compressibility=mv))
        highest = stress
    return increments


def name_unused_tests(holes: Mapping[str, Hole], unread: Mapping[str, set[str]]) -> None:
    """`unread` has, for each group that is not read, the first cell of each of its rows."""
    for hole in holes.values():
        groups_of = defaultdict[str, list[str]](list)
        for group, first_cells in unread.items():
            # Where the first cell names no hole, the rows may be any hole's.
            is_its_own = hole.name in first_cells or first_cells.isdisjoint(holes)
            if first_cells and is_its_own and not _NO_TESTS.fullmatch(group):
                names = (
                    name for name, groups in _NAMES_OF_TESTS.items() if group in groups.split()
                )
                groups_of[next(names, "others")].append(group)
        hole.unused_tests += [f"{name} ({', '.join(groups)})" for name, groups in groups_of.items()]
