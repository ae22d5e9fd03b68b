"""The tables of `stress`, `wall` and `factors`."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from soilcap.cases.fields import Quantity, Reading, kind_of
from soilcap.core.sources import BUISSON_1936, HRUBAN_1943, RITTER_1936
from soilcap.render.blocks import (
    Block,
    Equations,
    Footnotes,
    Heading,
    Items,
    Paragraph,
    Table,
    bullets,
)
from soilcap.render.case import title_blocks
from soilcap.render.footing import skipped_blocks
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, significant
from soilcap.results.comparison import Skipped
from soilcap.results.flat import FlatReport

Entries = Sequence[Mapping[str, Any]]
_STRESSES = {"sigma_x": "σx", "sigma_z": "σz", "tau_xz": "τxz", "sigma_1": "σ1", "sigma_3": "σ3"}
_FACTORS = {"k": "k", "n_c": "Nc", "n_q": "Nq", "n_gamma": "Nγ"}
_STATES = {
    "plane": "Plane strain",
    "compression": "Triaxial compression",
    "extension": "Triaxial extension",
}
_DIMENSIONS = (
    dict.fromkeys([*_STRESSES, "pressure", "cohesion", "capillary_pressure"], "pressure")
    | dict.fromkeys(["x", "z", "length", "standing_height", "contact_width"], "length")
    | dict.fromkeys(["direction", "tilt", "friction_angle", *_STATES], "angle")
    | dict.fromkeys(["ritter", "cracked", "coulomb"], "force per length")
    | {"relative_settlement": "settlement"}
)
_SOURCES = {
    "stress": f"Stresses: {HRUBAN_1943}, eqs. 6, 9 to 14, 24, 25, 42 and 44.",
    "wall": f"{RITTER_1936}, eqs. 9, 25 and 26; {BUISSON_1936}, eqs. 1 to 3.",
}


def _fixed(value: float | None, decimals: int) -> str:
    return "-" if value is None else f"{round(value, decimals) + 0.0:.{decimals}f}"


def _inputs(report: FlatReport, units: Units) -> list[Block]:
    case, parts = report.case, []
    reading = Reading(per_length=getattr(case, "model", "") != "rigid-circle")
    for key, value in vars(case).items():
        if isinstance(kind := kind_of(type(case), key), Quantity) and value:
            parts.append(f"{key.replace('_', ' ')} {units.text(value, kind.dimension_in(reading))}")
    name = getattr(case, "model", "wall").replace("-", " ").capitalize()
    return [*title_blocks(case.title, report.source), Paragraph(f"{name}: {', '.join(parts)}.")]


def _profile(entries: Entries, key: str, title: str, heading: str, units: Units) -> list[Block]:
    columns = [units.header("x", "length"), units.header(title, _DIMENSIONS[key])]
    rows = [[units.cell(x["x"], "length"), units.cell(x[key], _DIMENSIONS[key])] for x in entries]
    return [Heading(heading), Table(columns, "rr", rows)] if rows else []


def stress_blocks(report: FlatReport, units: Units) -> list[Block]:
    body, rows = report.body, []
    for point in body["points"]:
        ratio = point.get("yield_ratio")
        nearness = ["tension" if point.get("yielded") and not ratio else _fixed(ratio, 2)]
        rows.append(
            [units.cell(point[key], "length") for key in "xz"]
            + [units.cell(point[key]) for key in _STRESSES]
            + [_fixed(point["direction"], 1), *nearness]
        )
    places = [units.header(key, "length") for key in "xz"]
    columns = [*places, *_STRESSES.values(), "Angle", "Yield"]
    blocks = [
        *_inputs(report, units),
        Heading(f"Stresses in {units.name('pressure')}, compression positive"),
        Table(columns, "r" * len(columns), rows).trimmed(),
        Paragraph("Angle is that of σ1, in degrees from the vertical towards positive x."),
    ]
    if report.case.model.startswith("rigid"):
        blocks += _profile(body["contact"], "pressure", "Pressure", "Contact pressure", units)
    facts = (
        [("In contact", units.text(body["contact_width"], "length"))] if body["lift_off"] else []
    )
    facts += [("Rigidity", significant(body["rigidity"], 3))] if body["rigidity"] else []
    facts += [("Tilt", units.text(body["tilt"], "angle"))] if body["tilt"] else []
    heading = "Settlement of the surface, less that of the footing's centre"
    trough = _profile(body["trough"], "relative_settlement", "Settlement", heading, units)
    return blocks + ([Items(facts)] if facts else []) + trough + bullets(report.notes, "Remarks")


def _wall_values(body: Mapping[str, Any]) -> dict[str, float | None]:
    return {
        **(body["earth_pressure"] or {}),
        "standing_height": body["standing_height"],
        **(body["observed"] or {}),
    }


def wall_blocks(report: FlatReport, units: Units) -> list[Block]:
    titles = {
        "ritter": "Earth pressure, Ritter",
        "cracked": "Earth pressure, Ritter with a tension crack",
        "coulomb": "Earth pressure, Coulomb",
        "standing_height": "Height at which a cut stands",
        "cohesion": "Cohesion, from the observed cut",
        "capillary_pressure": "Capillary pressure, from the observed cut",
    }
    notes = Footnotes()
    found = [
        (titles[key], value, _DIMENSIONS[key], "")
        for key, value in _wall_values(report.body).items()
    ]
    meanings = {
        "reach": "reach of the plastic zone",
        "yield": "first yield",
        "ultimate": "failure load",
    }
    for x in report.body["results"]:
        key = "length" if x["kind"] == "reach" else "pressure"
        found.append((f"{x['method']}: {meanings[x['kind']]}", x[key], key, notes.mark(x["notes"])))
    rows = [
        [title, units.cell(value, kind), units.name(kind), marks]
        for title, value, kind, marks in found
    ]
    table = Table(["Result", "Value", "Unit", "Notes"], "lrll", rows).trimmed()
    skipped = skipped_blocks([Skipped(**x) for x in report.body["skipped"]])
    return [
        *_inputs(report, units),
        table,
        *notes.blocks(),
        *bullets(report.notes, "Remarks"),
        *skipped,
    ]


def _factor_table(entries: Entries, first: str, key: str) -> Table:
    rows = [
        [
            x[key] if key == "method" else significant(x[key]),
            *(_fixed(x[name], 3 if name == "k" else 2) for name in _FACTORS),
        ]
        for x in entries
    ]
    return Table([first, *_FACTORS.values()], "lrrrr", rows).trimmed()


def factors_blocks(report: FlatReport, units: Units) -> list[Block]:
    blocks, entries = title_blocks(report.case.title, report.source), report.body["factors"]
    if conversions := report.body["conversions"]:
        rows = [
            [_fixed(x["k"], 3), *(_fixed(x[state], 1) for state in _STATES)] for x in conversions
        ]
        blocks += [
            Heading("Friction angles in degrees, by Hruban's eqs. 30b to 30d"),
            Table(["k", *_STATES.values()], "rrrr", rows),
        ]
    elif len({x["friction_angle"] for x in entries}) == 1:
        angle = units.text(entries[0]["friction_angle"], "angle")
        for shape in dict.fromkeys(x["shape"] for x in entries):
            table = _factor_table([x for x in entries if x["shape"] == shape], "Method", "method")
            blocks += [Heading(f"{shape.title()}, φ = {angle}"), table]
    else:
        for names, group in groupby(entries, lambda x: (x["method"], x["shape"])):
            blocks += [
                Heading(", ".join(names)),
                _factor_table(list(group), "φ [deg]", "friction_angle"),
            ]
    return blocks + bullets(report.notes, "Remarks")


def flat_working(report: FlatReport, units: Units) -> list[Block]:
    return [
        Paragraph(_SOURCES[report.command]),
        *(Equations(x, units.system) for x in report.working),
    ]


def flat_rows(report: FlatReport, units: Units) -> list[Row]:
    """A row for each point or factor; a wall is one row."""
    body = report.body
    entries = body.get("points") or body.get("factors") or body.get("conversions")
    dimensions = dict(_DIMENSIONS)
    if entries is None:
        keys = {
            x["method"]: "length" if x["kind"] == "reach" else "pressure" for x in body["results"]
        }
        loads = {x["method"]: x[keys[x["method"]]] for x in body["results"]}
        entries, dimensions = (
            [_wall_values(body) | loads | {"notes": "; ".join(report.notes)}],
            dimensions | keys,
        )

    def cell(key: str, value: Any) -> tuple[str, Any]:
        kind = dimensions.get(key)
        return (units.header(key, kind), units.convert(value, kind)) if kind else (key, value)

    return [{"source": report.source} | dict(cell(*x) for x in entry.items()) for entry in entries]
