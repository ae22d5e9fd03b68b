"""The tables of `plate-test`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from soilcap.core.sources import HOUSEL_1936, TERZAGHI_1932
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
from soilcap.render.machine import Row
from soilcap.render.numbers import Units, percent
from soilcap.results.plate import PlateReport

MOST_REACTIONS = 12
# Each key's heading and dimension.
KEYS = {
    "width": ("Width", "length"),
    "area": ("Area", "area"),
    "perimeter_area_ratio": ("P/A", "inverse length"),
    "correction": ("Correction", "settlement"),
    "seating": ("Seating", "settlement"),
    "subgrade_modulus": ("k", "subgrade modulus"),
    "inner_subgrade_modulus": ("k, inner waves", "subgrade modulus"),
    "elastic_modulus": ("E", "modulus"),
    "ev1": ("Ev1", "modulus"),
    "ev2": ("Ev2", "modulus"),
    "ev_ratio": ("Ev2/Ev1", "number"),
    "k762": ("k762", "subgrade modulus"),
    "cbr": ("CBR [%]", "number"),
    "rebound": ("Rebound", "settlement"),
    "ultimate": ("Failure", "pressure"),
    "extrapolated_ultimate": ("Extrapolated", "pressure"),
    "settlement": ("Settlement", "settlement"),
    "perimeter_shear": ("m", "force per length"),
    "developed_pressure": ("n", "pressure"),
    "k1": ("K1", "compliance"),
    "k2": ("K2", "length"),
    "pressure": ("Pressure", "pressure"),
    "limit_pressure": ("Limit", "pressure"),
    "allowed_pressure": ("Allowed", "pressure"),
}
CRITERIA = {
    "settlement": "at 10% of the width",
    "tangents": "by intersecting tangents",
    "peak": "at the peak",
    "k1-min": "least K1",
    "k2-max": "greatest K2",
    "given": "as given",
}


def _table(
    entries: Sequence[Any], first: str, keys: str, units: Units, **texts: Sequence[str]
) -> Table:
    """Named entries, with the numbers under `keys` and then columns of text."""
    chosen = [(key, *KEYS[key]) for key in keys.split()]
    columns = [first, *(units.header(title, kind) for _, title, kind in chosen), *texts]
    rows = [
        [
            getattr(entry, "name", ""),
            *(units.cell(getattr(entry, key), kind) for key, _, kind in chosen),
            *(cells[i] for cells in texts.values()),
        ]
        for i, entry in enumerate(entries)
    ]
    return Table(columns, "l" + "r" * len(chosen) + "l" * len(texts), rows).trimmed()


def _failure(report: PlateReport, units: Units) -> Items:
    items = []
    for plate in report.plates:
        parts = [
            f"{units.text(x, 'pressure')} {CRITERIA[name]}"
            for name, x in plate.criteria.items()
            if x is not None
        ]
        if not parts:
            p, s = (max(values) for values in zip(*plate.stages, strict=True))
            parts = [
                f"not reached by {units.text(p, 'pressure')} and {units.text(s, 'settlement')}"
            ]
        if (guess := plate.extrapolated_ultimate) is not None:
            parts.append(f"extrapolated, not measured: {units.text(guess, 'pressure')}")
        items.append((plate.name, "; ".join(parts)))
    return Items(items, "Failure of the plates")


def _plates(report: PlateReport, units: Units, notes: Footnotes) -> list[Block]:
    if not (plates := report.plates):
        return []
    marks = [notes.mark(plate.notes) for plate in plates]
    blocks: list[Block] = [
        Heading("Plates"),
        _table(
            plates, "Plate", "width perimeter_area_ratio correction rebound", units, Notes=marks
        ),
    ]
    moduli = _table(plates, "Plate", "subgrade_modulus elastic_modulus ev1 ev2 ev_ratio", units)
    if len(moduli.columns) > 1:
        blocks += [Heading("Moduli: subgrade at 1.25 mm, elastic, and of each loading"), moduli]
    verdicts = [{True: "ok", False: "FAILS", None: ""}[x.passed] for x in plates]
    if any(verdicts) or any(x.cbr for x in plates):
        keys = "k762 cbr" + " ev2 ev_ratio" * any(verdicts)
        blocks += [Heading("Earthworks"), _table(plates, "Plate", keys, units, Verdict=verdicts)]
    return [*blocks, _failure(report, units)]


def _verdict(report: PlateReport, units: Units) -> list[Block]:
    analysis, failed = report.case.analysis, sum(x.passed is False for x in report.plates)
    wanted = [f"Ev2 ≥ {units.text(x, 'modulus')}" for x in [analysis.required_ev2] if x]
    wanted += [f"Ev2/Ev1 ≤ {x:g}" for x in [analysis.max_ev_ratio] if x]
    wanted += [f"CBR ≥ {x:g}%" for x in [analysis.required_cbr] if x]
    word = "FAILS" if failed else "INCOMPLETE" if report.skipped else "PASSES"
    count = f"{len(report.plates) - failed} of {len(report.plates) + len(report.skipped)} tests"
    return [Heading(f"{word}: {count} meet {' and '.join(wanted)}.", 3)] * bool(
        wanted and report.plates
    )


def _series(report: PlateReport, units: Units, every_row: bool) -> list[Block]:
    if not (rows := report.reactions):
        return []
    title = "Housel's reactions: p = m P/A + n"
    if len(rows) > MOST_REACTIONS and not every_row:
        title += f" ({MOST_REACTIONS} of {len(rows)} rows)"
        rows = tuple(rows[round(i)] for i in np.linspace(0, len(rows) - 1, MOST_REACTIONS))
    keys, misfit = (
        "settlement perimeter_shear developed_pressure",
        [percent(x.misfit) for x in rows],
    )
    blocks: list[Block] = [Heading(title), _table(rows, "", f"{keys} k1 k2", units, Misfit=misfit)]
    if limits := report.limits:
        criteria = [CRITERIA[limit.criterion] for limit in limits]
        ranges = [
            " to ".join(units.cell(x, "settlement") for x in limit.settlement_range or ())
            for limit in limits
        ]
        blocks += [
            Heading("Bearing limit"),
            _table(limits, "", keys, units, Criterion=criteria, Range=ranges),
        ]
    return blocks


def _footings(report: PlateReport, units: Units, notes: Footnotes) -> list[Block]:
    if not (footings := report.footings):
        return []
    keys = "width pressure limit_pressure settlement allowed_pressure"
    marks = [notes.mark(footing.notes) for footing in footings]
    blocks: list[Block] = [
        Heading("Footings"),
        _table(
            footings,
            "Footing",
            keys,
            units,
            By=[x.governed_by or "" for x in footings],
            Notes=marks,
        ),
    ]
    if slabs := [footing for footing in footings if footing.subgrade_modulus]:
        keys, bases = "subgrade_modulus inner_subgrade_modulus", [x.basis or "" for x in slabs]
        blocks += [
            Heading("Terzaghi's subgrade moduli for a slab"),
            _table(slabs, "Footing", keys, units, From=bases),
        ]
    return blocks


def plate_blocks(report: PlateReport, units: Units, every_row: bool = False) -> list[Block]:
    notes = Footnotes()
    blocks = title_blocks(report.case.title, report.source) + _verdict(report, units)
    blocks += _plates(report, units, notes) + _series(report, units, every_row)
    blocks += _footings(report, units, notes) + notes.blocks()
    remarks = [*report.notes, *(f'"{x.name}" is left out; see the error' for x in report.skipped)]
    return blocks + bullets(remarks, "On the tests as a whole")


def plate_working(report: PlateReport, units: Units) -> list[Block]:
    sources = (
        f"Corrections and eq. 2, p = m P/A + n: {HOUSEL_1936}. Slabs: {TERZAGHI_1932}. "
        "Ev: DIN 18134. Scaling on sand: Terzaghi and Peck. Lines and parabolas are least squares."
    )
    return [Paragraph(sources), *(Equations(x, units.system) for x in report._working)]


def plate_rows(report: PlateReport, units: Units) -> list[Row]:
    """One row for each plate, reaction, limit and footing."""
    rows = []
    for kind in ("plates", "reactions", "limits", "footings"):
        for entry in getattr(report, kind):
            row: Row = {"source": report.source, "kind": kind[:-1]}
            for key, value in vars(entry).items():
                if key in KEYS:
                    row[units.header(key, KEYS[key][1])] = units.convert(value, KEYS[key][1])
                elif not isinstance(value, list | tuple | dict):
                    row[key] = value
            rows.append(row | {"notes": "; ".join(getattr(entry, "notes", ()))})
    start = {"source": report.source}
    rows += [start | {"kind": "note", "notes": note} for note in report.notes]
    return rows + [
        start | {"kind": "plate", "name": x.name, "error": x.reason} for x in report.skipped
    ]
