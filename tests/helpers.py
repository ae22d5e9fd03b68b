"""Builders of cases, and a pocket calculator for the working."""

import json
import math
import re
from pathlib import Path

import pytest
from hypothesis import strategies as st

import soilcap
from soilcap.render import formulas

ROOT = Path(__file__).parent.parent


def reference(name):
    return json.loads((ROOT / "tests" / "data" / name).read_text("utf-8"))


def report(case, **options):
    return soilcap.evaluate(soilcap.load_case(case), **options)


def results(case, **options):
    return {(x.method, x.drainage): x for x in report(case, **options).results}


def only(case, method, drainage=None):
    found = report(case, methods=[method])
    (result,) = [x for x in found.results if drainage in (None, x.drainage)] or found.skipped
    return result


def close(values, rel=1e-6, abs=1e-9):
    """`pytest.approx` for a list that may hold None."""
    return [x if x is None else pytest.approx(x, rel, abs) for x in values]


def footing(shape="strip", width=2.0, depth=1.0, **more):
    return {"shape": shape, "width": width, "depth": depth} | more


def sand(angle=32.0, **more):
    return {"unit_weight": 18.0, "friction_angle": angle} | more


def clay(strength=50.0, **more):
    return {"unit_weight": 18.0, "undrained_strength": strength} | more


def calculate(text):
    """Work out a formula whose numbers are put in."""
    names = {name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "pi")}
    names |= {"deg": math.radians, "arctan": math.atan, "arccos": math.acos, "arcsin": math.asin}
    names |= {"min": min, "max": max, "abs": abs, "ln": math.log, "log": math.log10}
    text = re.sub(r"([\d.]+(?:e-?\d+)?)°", r"deg(\1)", text)
    text = text.replace("^", "**").replace("×", "*").replace("π", "pi")
    return eval(text, {"__builtins__": {}}, names)


def recomputed(derivation):
    """Each derived step's recorded value, beside what its formula gives from earlier steps."""
    known = {}
    for step in derivation.steps:
        if step.formula:
            text = re.sub(r"\brad\(", "(", step.formula)
            text = re.sub(r"[A-Za-z_]\w*", lambda m: known.get(m[0], m[0]), text)
            yield step, calculate(text)
        known[step.symbol] = f"({step.value!r})"


def number(low, high):
    return st.floats(low, high).map(lambda x: round(x, 4))


@st.composite
def soils(draw):
    weight = draw(number(14, 21))
    soil = {"unit_weight": weight, "saturated_unit_weight": weight + draw(number(0, 3))}
    kind = draw(st.sampled_from(["drained", "drained", "both", "undrained"]))
    if kind != "undrained":
        soil |= {"friction_angle": draw(number(2, 45)), "cohesion": draw(number(0, 40))}
    if kind != "drained":
        soil["undrained_strength"] = draw(number(5, 200))
        soil["strength_gradient"] = draw(st.just(0.0) | number(0, 10))
    return soil


@st.composite
def cases(draw, most_layers=3, awkward=False):
    """Any shape on any ground; `awkward` adds eccentric and inclined loads, slope and tilt."""
    shape = draw(st.sampled_from(["strip", "circle", "square", "rectangle"]))
    case = {"footing": footing(shape, draw(number(0.3, 8)), draw(number(0, 4)))}
    width = length = case["footing"]["width"]
    if shape == "rectangle":
        length = case["footing"]["length"] = draw(number(0.3, 20))
    case["layer"] = draw(st.lists(soils(), min_size=1, max_size=most_layers))
    for layer in case["layer"][:-1]:
        layer["thickness"] = draw(number(0.1, 5))
    case["ground"] = {"surcharge": draw(st.just(0.0) | number(0, 30))}
    if draw(st.booleans()):
        case["ground"]["water_depth"] = draw(number(0, 10))
    vertical = draw(number(50, 3000))
    case["load"] = {"vertical": vertical}
    if awkward:

        def maybe(low, high):
            return draw(st.just(0.0) | number(low, high))

        case["load"]["eccentricity_b"] = width * maybe(-0.3, 0.3)
        case["load"]["horizontal_b"] = vertical * maybe(-0.5, 0.5)
        case["load"]["horizontal_l"] = vertical * maybe(-0.3, 0.3)
        if shape != "strip":
            case["load"]["eccentricity_l"] = length * maybe(-0.3, 0.3)
        if draw(st.booleans()):
            case["ground"]["slope"] = maybe(0, 20)
            case["footing"]["tilt"] = maybe(0, 15)
    return case


def rounding_in(text):
    """How far half a unit in the sixth digit of each long number moves the result."""
    moves = 0
    for x in re.finditer(r"\d*\.\d+(?![\de])", text):
        if len(x[0].replace(".", "").lstrip("0")) >= 5:
            half = 5e-6 * 10 ** math.floor(math.log10(float(x[0])))
            moved = f"{text[: x.start()]}{float(x[0]) - half!r}{text[x.end() :]}"
            moves += abs(calculate(moved) - calculate(text))
    return moves


def assert_lines_add_up(derivation):
    """In each system of units, the numbers printed give the result printed."""
    for system in ("si", "us", "technical"):
        for line in formulas.lines(derivation, system):
            if line.numbers:
                text, scale = (
                    formulas.as_text(line.numbers),
                    math.degrees(1) if "°" in line.result else 1,
                )
                value = scale * calculate(text)
                shown = float(line.result.split()[0].rstrip("°"))
                near = value == pytest.approx(shown, rel=1e-4, abs=1e-8)
                assert near or abs(value - shown) <= scale * rounding_in(text), line
