"""A derivation's steps as lines: the formula, the numbers put in, and the result.

Formulas arrive in the notation of `soilcap.core.working`: `^` is a power, `deg(45)` is a constant
angle, and `rad(phi)` is an angle used as a plain number. A symbol that starts with an underscore
is hidden: it has no line of its own, and only its number is shown where it is used.
"""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from soilcap.core.units import System, scale_of, unit_name
from soilcap.core.working import Derivation, Step
from soilcap.render.blocks import Block, Equations, Heading, Paragraph
from soilcap.render.numbers import significant

DIGITS = 6  # of each number in a line, so that a reader can repeat the calculation
_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η",
    "theta": "θ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "mu": "μ", "psi": "ψ", "omega": "ω", "Delta": "Δ",
}  # fmt: skip
# A calculation needs units that fit together; kg/cm2 and millimetres do not fit metres.
_COHERENT_UNITS = {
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
    ("spring", "us"): "lbf/ft",
    ("spring per length", "us"): "lbf/ft/ft",
    ("compliance", "si"): "m/kPa",
    ("compliance", "us"): "ft/psf",
    ("compliance", "technical"): "m3/t",
}
_ANGLE_OR_SYMBOL = re.compile(
    r"(?P<angle_unit>rad|deg)\((?P<angle>\w+)\)"
    r"|(?<![\w.])[A-Za-z_]\w*+(?!\()"  # a name, unless it is a function's or the e of 1e-3
)
_HIDDEN_SYMBOL = re.compile(r"\b_")


class Line(NamedTuple):
    """One step of a derivation, ready to be set as text or as mathematics."""

    symbol: str
    formula: str  # in the working's notation; empty where it holds no symbols
    numbers: str  # the same with numbers, angles as deg(...); empty for a given value
    result: str
    meaning: str


def _number_in(step: Step, unit: str, digits: int = DIGITS) -> str:
    return significant(step.value / scale_of(unit, step.dimension), digits)


def _degrees(step: Step) -> str:
    return significant(math.degrees(step.value), DIGITS)


def _coherent_unit(step: Step, system: System) -> str:
    return _COHERENT_UNITS.get((step.dimension, system), unit_name(step.dimension, system))


def _operand(step: Step, system: System) -> str:
    """Write a step's value as it is put into later formulas."""
    if step.dimension == "angle":
        return f"deg({_degrees(step)})"
    number = _number_in(step, _coherent_unit(step, system))
    return f"({number})" if step.value < 0 else number


def _result(step: Step, system: System) -> str:
    """Write a step's value in the unit of the calculation, and in the usual one if that differs."""
    if step.dimension == "angle":
        return f"{_degrees(step)}°"
    coherent = _coherent_unit(step, system)
    usual = unit_name(step.dimension, system)
    result = f"{_number_in(step, coherent)} {coherent}".strip()
    if coherent != usual:
        result += f" = {_number_in(step, usual, digits=4)} {usual}"
    return result


def _with_numbers(formula: str, steps: Mapping[str, Step], system: System) -> str:
    """Replace each symbol of a formula by the value of its step."""

    def number_for(match: re.Match[str]) -> str:
        if match["angle_unit"] == "rad":
            return significant(steps[match["angle"]].value, DIGITS)
        if match[0] in steps:
            return _operand(steps[match[0]], system)
        return match[0]  # a constant, such as pi or deg(45)

    return _ANGLE_OR_SYMBOL.sub(number_for, formula)


def lines(derivation: Derivation, system: System) -> list[Line]:
    """Make a line of each step that is not hidden, with its numbers in that system of units."""
    steps_by_symbol = {step.symbol: step for step in derivation.steps}
    shown = []
    for step in derivation.steps:
        if step.symbol.startswith("_"):
            continue
        numbers = _with_numbers(step.formula, steps_by_symbol, system)
        has_symbols = numbers != step.formula
        shows_formula = has_symbols and not _HIDDEN_SYMBOL.search(step.formula)
        line = Line(
            symbol=step.symbol,
            formula=step.formula if shows_formula else "",
            numbers=numbers,
            result=_result(step, system),
            meaning=step.meaning,
        )
        shown.append(line)
    return shown


def split_symbol(symbol: str) -> tuple[str, str]:
    """Part a symbol into its letter and its subscript. The suffix `_eff` becomes a prime.

    >>> [split_symbol(symbol) for symbol in ("Ngamma", "B_eff_0", "p0", "phi_d", "FS")]
    [('N', 'γ'), ('B′', '0'), ('p', '0'), ('φ', 'd'), ('FS', '')]
    """
    head, *suffixes = symbol.split("_")
    # A Greek letter's name or a run of capitals stays whole. Otherwise one character is the letter.
    stays_whole = head in _GREEK or (head.isupper() and not head[-1].isdigit())
    if not stays_whole:
        suffixes.insert(0, head[1:])
        head = head[0]

    letter = _GREEK.get(head, head) + "′" * suffixes.count("eff")
    subscripts = [_GREEK.get(suffix, suffix) for suffix in suffixes if suffix not in ("", "eff")]
    return letter, ",".join(subscripts)


def _symbol_text(symbol: str) -> str:
    """Write a symbol as plain text: Ngamma as Nγ, B_eff as B′, and phi_d as φ_d."""
    letter, subscript = split_symbol(symbol)
    has_underscore = "_" in symbol.replace("_eff", "")
    if subscript and has_underscore:
        return f"{letter}_{subscript}"
    return letter + subscript


def as_text(formula: str) -> str:
    """Write a formula as people do, with Greek letters and the signs for degrees and times.

    >>> as_text("t^2*exp(pi*tan(deg(22))) + rad(phi)*B_eff")
    't^2 × exp(π × tan(22°)) + φ × B′'
    """
    formula = re.sub(r"deg\(([^()]+)\)", r"\1°", formula)
    formula = re.sub(r"rad\((\w+)\)", r"\1", formula)
    formula = _ANGLE_OR_SYMBOL.sub(lambda match: _symbol_text(match[0]), formula)
    return formula.replace("*", " × ")


def _line_text(line: Line) -> str:
    """Write "symbol = formula = numbers = result", without the parts that add nothing."""
    numbers = as_text(line.numbers)
    only_repeats_result = line.result == numbers or line.result.startswith(f"{numbers} ")
    if only_repeats_result:
        numbers = ""
    parts = [_symbol_text(line.symbol), as_text(line.formula), numbers, line.result]
    return " = ".join(part for part in parts if part)


def given_text(all_lines: list[Line]) -> str:
    """List the values that a derivation starts from, in one sentence."""
    values = []
    for line in all_lines:
        if not line.numbers:
            meaning = f" ({line.meaning})" if line.meaning else ""
            values.append(_line_text(line) + meaning)
    return "; ".join(values)


def step_texts(all_lines: list[Line]) -> list[str]:
    """Write a line of text for each value that a derivation calculates."""
    return [_line_text(line) for line in all_lines if line.numbers]


def working_lines(blocks: list[Block]) -> list[str]:
    """Write an explanation as plain lines of text, for JSON and TOML."""
    texts = []
    for block in blocks:
        if isinstance(block, Heading | Paragraph):
            texts.append(block.text)
        elif isinstance(block, Equations):
            texts.append(block.derivation.title)
            texts += [_line_text(line) for line in lines(block.derivation, block.system)]
    return texts
