"""The tables of `ground`, and the case file that it writes."""

from collections.abc import Sequence

from soilcap.render.blocks import Block, Heading, Items, Paragraph, Table, bullets
from soilcap.render.machine import Row, to_toml
from soilcap.render.numbers import Units, printable, significant
from soilcap.results.ground import GroundReport

_KEYS = {
    "unit_weight": ("γ", "unit weight"),
    "friction_angle": ("φ", "angle"),
    "undrained_strength": ("cu", "pressure"),
    "constrained_modulus": ("M", "pressure"),
    "spt_n": ("N60", "number"),
}
_PROPOSAL = "The values are proposals, and few are measurements: an engineer must check them."


def _cell(value: float | None, dimension: str, units: Units) -> str:
    return "-" if value is None else significant(value / units.scale(dimension))


def hole_row(x: GroundReport, units: Units) -> Row:
    depths = {"depth": x.hole.end, "water": x.water_depth}
    row: Row = {"hole": x.hole.name}
    row |= {
        units.header(key, "length"): units.convert(value, "length") for key, value in depths.items()
    }
    row |= {
        "strata": len(x.hole.strata),
        "SPTs": len(x.hole.spt),
        "cone readings": len(x.hole.cone),
    }
    return row | {"layers to fill in": sum(bool(layer.unknown) for layer in x.layers)}


def _one(x: GroundReport, units: Units) -> list[Block]:
    columns = [
        "Layer",
        units.header("To", "length"),
        *(units.header(*own) for own in _KEYS.values()),
    ]
    rows = [
        [
            layer.name.rpartition(" from ")[0] + " (fill in)" * bool(layer.unknown),
            _cell(layer.base, "length", units),
        ]
        + [
            _cell(layer.values[key].number if key in layer.values else None, kind, units)
            for key, (_, kind) in _KEYS.items()
        ]
        for layer in x.layers
    ]
    water = "none recorded" if x.water_depth is None else units.text(x.water_depth, "length")
    counts = ", ".join(
        f"{'?' if y.blows is None else format(y.blows, 'g')}{'+' * y.refusal}" for y in x.hole.spt
    )
    items = [("Water", water), *[("SPT N", counts)] * bool(counts)]
    strata = [(f"to {units.text(y.base, 'length')}", y.description) for y in x.hole.strata]
    blocks: list[Block] = [Heading(f"{x.hole.name} ({x.source})", 1), Items(items)]
    blocks += [Items(strata, "As logged")] * bool(strata)
    if rows:
        blocks += [Heading("Layers for a case"), Table(columns, "lrrrrrr", rows).trimmed()]
        blocks += [Paragraph(f"{_PROPOSAL} --output site.toml writes them, each with its origin.")]
    return blocks + bullets(x.warnings, "Warnings")


def ground_blocks(reports: Sequence[GroundReport], units: Units) -> list[Block]:
    if len(reports) == 1:
        return _one(reports[0], units)
    rows = [hole_row(x, units) for x in reports]
    cells = [
        [x if isinstance(x, str) else _cell(x, "number", units) for x in row.values()]
        for row in rows
    ]
    table = Table([key[0].upper() + key[1:] for key in rows[0]], "lrrrrrr", cells)
    return [
        Heading(reports[0].source, 1),
        table,
        Paragraph("--hole ID shows one, with its warnings."),
    ]


def case_file(x: GroundReport) -> str:
    """Each value has its origin beside it."""

    def line(key: str, value: object, comment: str = "") -> str:
        text = to_toml({key: printable(value) if isinstance(value, str) else value}).strip()
        return f"{text:30} # {printable(comment)}" if comment else text

    case = x.case or {}
    lines = [
        f"# {_PROPOSAL}",
        "# Each is a cautious one of its readings, in kN, m and degrees.",
    ]
    lines += [f"# warning: {printable(text)}" for text in x.warnings]
    lines += [line(key, case[key]) for key in ("title", "units")]
    origins = {
        "water_depth": "measured: the highest level recorded",
        "explored_depth": "the end of the hole",
    }
    lines += [
        "",
        "[ground]",
        *(line(key, value, origins.get(key, "")) for key, value in case["ground"].items()),
    ]
    for layer, keys in zip(x.layers, case["layer"], strict=True):
        origins = {key: value.origin for key, value in layer.values.items()}
        origins["thickness"] = f"{layer.top:.4g} to {layer.base:.4g} m"
        lines += [
            "",
            "[[layer]]",
            *(line(key, value, origins.get(key, "")) for key, value in keys.items()),
        ]
        if layer.unknown:
            lines += [
                f"# FILL IN: it is {layer.unknown}. A footing that loads it is refused without",
                "# friction_angle or undrained_strength; and constrained_modulus, for settlement.",
            ]
    return "\n".join(lines) + "\n"
