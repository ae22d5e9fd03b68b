"""A derivation's steps as lines: the formula, the numbers put in, and the result."""

import math
import re
from typing import NamedTuple

from soilcap.core.units import System, scale_of, unit_name
from soilcap.core.working import Derivation, Step
from soilcap.render.blocks import Block, Equations, Heading, Paragraph
from soilcap.render.numbers import significant

DIGITS = 6
_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η",
    "theta": "θ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "mu": "μ", "psi": "ψ", "omega": "ω", "Delta": "Δ",
}  # fmt: skip
# A calculation needs units that fit together; kg/cm2 and millimetres do not fit metres.
_COHERENT = {
    ("pressure", "technical"): "t/m2",
    ("pressure per length", "technical"): "t/m3",
    ("settlement", "si"): "m",
    ("settlement", "us"): "ft",
    ("settlement", "technical"): "m",
    ("modulus", "si"): "kPa",
    ("modulus", "us"): "psf",
    ("modulus", "technical"): "t/m2",
    ("subgrade modulus", "us"): "pcf",
    ("subgrade modulus", "technical"): "t/m3",
    ("compliance", "si"): "m/kPa",
    ("compliance", "us"): "ft/psf",
    ("compliance", "technical"): "m3/t",
}
_TOKEN = re.compile(r"(rad|deg)\((\w+)\)|(?<![\w.])[A-Za-z_]\w*+(?!\()")


class Line(NamedTuple):
    symbol: str
    formula: str  # in the working's notation; empty where it holds no symbols
    numbers: str  # the same with numbers, angles as deg(...); empty for a given value
    result: str
    meaning: str


def split_symbol(symbol: str) -> tuple[str, str]:
    """The letter and its subscript.

    >>> [split_symbol(x) for x in ("Ngamma", "B_eff_0", "p0", "phi_d", "FS")]
    [('N', 'γ'), ('B′', '0'), ('p', '0'), ('φ', 'd'), ('FS', '')]
    """
    head, *rest = symbol.split("_")
    if head not in _GREEK and not head.isupper() or head[-1].isdigit():  # noqa: RUF021
        head, rest = head[0], [head[1:], *rest]
    primes = "′" * rest.count("eff")
    below = [_GREEK.get(part, part) for part in rest if part not in ("", "eff")]
    return _GREEK.get(head, head) + primes, ",".join(below)


def symbol_text(symbol: str) -> str:
    letter, below = split_symbol(symbol)
    return f"{letter}_{below}" if below and re.search("_(?!eff)", symbol) else letter + below


def _shown(step: Step, system: System) -> tuple[str, str]:
    """The number for calculating with, and the result with its unit."""
    if step.dimension == "angle":
        degrees = significant(math.degrees(step.value), DIGITS)
        return f"deg({degrees})", f"{degrees}°"
    usual = unit_name(step.dimension, system)
    unit = _COHERENT.get((step.dimension, system), usual)
    number = significant(step.value / scale_of(unit, step.dimension), DIGITS)
    result = f"{number} {unit}".strip()
    if unit != usual:
        result += f" = {significant(step.value / scale_of(usual, step.dimension))} {usual}"
    return f"({number})" if step.value < 0 else number, result


def lines(derivation: Derivation, system: System) -> list[Line]:
    known = {step.symbol: step for step in derivation.steps}

    def number(found: re.Match[str]) -> str:
        if found[1] == "rad":
            return significant(known[found[2]].value, DIGITS)
        return _shown(known[found[0]], system)[0] if found[0] in known else found[0]

    found = []
    for step in derivation.steps:
        if not step.symbol.startswith("_"):
            numbers = _TOKEN.sub(number, step.formula)
            wordy = numbers != step.formula and not re.search(r"\b_", step.formula)
            formula = step.formula if wordy else ""
            found.append(Line(step.symbol, formula, numbers, _shown(step, system)[1], step.meaning))
    return found


def as_text(formula: str) -> str:
    """
    >>> as_text("t^2*exp(pi*tan(deg(22))) + rad(phi)*B_eff")
    't^2 × exp(π × tan(22°)) + φ × B′'
    """
    text = re.sub(r"rad\((\w+)\)", r"\1", re.sub(r"deg\(([^()]+)\)", r"\1°", formula))
    text = _TOKEN.sub(lambda found: symbol_text(found[0]), text)
    return text.replace("*", " × ")


def line_text(line: Line) -> str:
    parts = [symbol_text(line.symbol), as_text(line.formula), as_text(line.numbers), line.result]
    if line.result.startswith(parts[2] + " ") or parts[2] == line.result:
        parts[2] = ""
    return " = ".join(part for part in parts if part)


def given_text(found: list[Line]) -> str:
    """The values that a derivation starts from, in one sentence."""
    given = [line for line in found if not line.numbers]
    return "; ".join(line_text(x) + (f" ({x.meaning})" if x.meaning else "") for x in given)


def working_lines(blocks: list[Block]) -> list[str]:
    """An explanation as plain lines, for the machine formats."""
    found = []
    for block in blocks:
        if isinstance(block, Heading | Paragraph):
            found.append(block.text)
        elif isinstance(block, Equations):
            found.append(block.derivation.title)
            found += [line_text(line) for line in lines(block.derivation, block.system)]
    return found
