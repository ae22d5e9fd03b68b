"""A case in words, so that each table says what it is about."""

from collections.abc import Iterable
from typing import Any

from soilcap.cases.case import Case, Layer, Load, Varied
from soilcap.render.blocks import Block, Heading, Items
from soilcap.render.numbers import Units, significant

_SOIL = (
    ("thickness", "{} thick", "length"),
    ("friction_angle", "φ {}", "angle"),
    ("cohesion", "c {}", "pressure"),
    ("undrained_strength", "cu {}", "pressure"),
    ("strength_gradient", "rising {}", "pressure per length"),
    ("unit_weight", "γ {}", "unit weight"),
    ("saturated_unit_weight", "saturated {}", "unit weight"),
    ("specific_gravity", "Gs {}", "number"),
    ("porosity", "n {}", "number"),
    ("youngs_modulus", "E {}", "pressure"),
    ("constrained_modulus", "M {}", "pressure"),
    ("volume_compressibility", "mv {}", "compressibility"),
    ("compression_index", "Cc {}", "number"),
    ("recompression_index", "Cr {}", "number"),
    ("void_ratio", "e0 {}", "number"),
    ("preconsolidation_pressure", "σ′p {}", "pressure"),
    ("ocr", "OCR {}", "number"),
    ("consolidation_coefficient", "cv {}", "area per time"),
    ("secondary_compression_index", "Cα {}", "number"),
    ("cone_resistance", "qc {}", "pressure"),
    ("spt_n", "N60 {}", "number"),
)
_LOAD = (
    ("vertical", "V {}", "force"),
    ("pressure", "pressure {}", "pressure"),
    ("horizontal_b", "Hb {}", "force"),
    ("horizontal_l", "Hl {}", "force"),
    ("eccentricity_b", "eb {}", "length"),
    ("eccentricity_l", "el {}", "length"),
    ("moment_b", "Mb {}", "moment"),
    ("moment_l", "Ml {}", "moment"),
)
_MOST_LAYERS = 12


def label(case: Case) -> str:
    return case.origin.source or case.title or "case"


def title_blocks(title: str | None, source: str | None) -> list[Block]:
    text = f"{title} ({source})" if title and source else title or source
    return [Heading(text, 1)] if text else []


def footing_text(case: Case, units: Units, sides: bool = True) -> str:
    footing, width = case.footing, units.text(case.footing.width, "length")
    size = {"strip": f"{width} wide", "circle": f"{width} across", "square": f"{width} square"}
    if footing.length is not None:
        size["rectangle"] = f"{width} by {units.text(footing.length, 'length')}"
    parts = [] if sides and footing.shape == "square" else [footing.shape]
    parts += [size[footing.shape]] if sides else []
    parts.append(f"{units.text(footing.depth, 'length')} deep")
    parts += ["smooth base"] if footing.base == "smooth" else []
    parts += [f"tilted {units.text(footing.tilt, 'angle')}"] if footing.tilt else []
    if footing.unit_weight is not None:
        parts.append(f"weighing {units.text(footing.unit_weight, 'unit weight')}")
    if footing.base_friction_angle is not None:
        parts.append(f"δ {units.text(footing.base_friction_angle, 'angle')}")
    return ", ".join(parts)


def layer_text(layer: Layer, units: Units) -> str:
    given = [(text, getattr(layer, key), dimension) for key, text, dimension in _SOIL]
    parts = ["new fill"] if layer.new else []
    parts += [
        text.format(units.text(value, dimension)) for text, value, dimension in given if value
    ]
    if layer.compression_index == 0:
        parts.append("Cc 0")
    if layer.poisson_ratio != 0.5 or (layer.youngs_modulus and layer.stated_poisson_ratio):
        parts.append(f"ν {units.text(layer.poisson_ratio, 'number')}")
    return ", ".join(parts + (["weightless"] if layer.unit_weight == 0 else []))


def load_text(case: Case, load: Load, units: Units) -> str:
    told = len(case.load) > 1 or load.kind != "permanent" or case.analysis.approach != "fs"
    parts = [load.kind] * told + [f"ψ0 {load.accompanying:g}"] * (load.accompanying < 1)
    for key, text, dimension in _LOAD:
        if value := getattr(load, key):
            along = case.footing.shape == "strip" and dimension in ("force", "moment")
            parts.append(text.format(units.text(value, dimension + " per length" * along)))
    return (f"{load.name}: " if load.name else "") + (", ".join(parts) or "none")


def describe(case: Case, units: Units, most_layers: int = _MOST_LAYERS) -> list[Block]:
    items = [("Footing", footing_text(case, units))]
    for index, layer in enumerate(case.layers[:most_layers]):
        name = f"{case.layer_name(index)}: " if layer.name or case.layer else ""
        items.append(("Layer" if case.layer else "Soil", name + layer_text(layer, units)))
    if len(case.layers) > most_layers:
        items.append(("Layer", f"and {len(case.layers) - most_layers} more"))
    ground, parts = case.ground, []
    if ground.water_depth is not None:
        parts.append(f"water table {units.text(ground.water_depth, 'length')} down")
    if ground.rigid_depth is not None:
        parts.append(f"rigid from {units.text(ground.rigid_depth, 'length')} down")
    if ground.surcharge:
        parts.append(f"surcharge {units.text(ground.surcharge, 'pressure')}")
    if ground.new_surcharge:
        parts.append(f"new surcharge {units.text(ground.new_surcharge, 'pressure')}")
    if ground.slope:
        parts.append(f"slope {units.text(ground.slope, 'angle')}")
    for kind, value in (
        ("gross", case.analysis.allowable_pressure),
        ("net", case.analysis.allowable_net_pressure),
    ):
        parts += [f"allowable {units.text(value, 'pressure')} {kind}"] if value else []
    items += [("Ground", ", ".join(parts))] if parts else []
    origin = f"derived from {ground.derived_from}, mostly by correlation"
    items += [("Values", origin)] * bool(ground.derived_from)
    items += [("Load", load_text(case, load, units)) for load in case.load]
    return [*title_blocks(case.title, case.origin.source), Items(items)]


def varied_cells(varied: Iterable[Varied], units: Units) -> dict[str, Any]:
    """A sweep's own columns in CSV."""
    cells: dict[str, Any] = {}
    for x in varied:
        if isinstance(x.value, str):
            cells[x.name] = x.value
        else:  # "pressure" alone is a result's column
            name = units.header("applied_pressure" if x.name == "pressure" else x.name, x.dimension)
            cells[name] = float(f"{units.convert(x.value, x.dimension):.12g}")
    return cells


def varied_title(x: Varied, units: Units) -> str:
    return units.header(x.name, x.dimension) if x.dimension else x.name


def varied_cell(x: Varied, units: Units) -> str:
    if isinstance(x.value, str):
        return x.value
    return significant(units.convert(x.value, x.dimension) or 0, 6)
