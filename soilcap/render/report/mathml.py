"""The working's formulas as MathML.

Browsers do not break a line of MathML, so a formula is set as a run of short pieces.
"""

import ast
import re

from soilcap.render.formulas import Line, split_symbol

_ROOM = 60  # characters of source that fit one piece on a printed page
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_RANKS = {ast.Add: _SUM, ast.Sub: _SUM, ast.Mult: _PRODUCT, ast.Div: _PRODUCT, ast.Pow: _POWER}
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "×", ast.Div: "/"}
_BREAK = "\0"


def _infix(sign: str) -> str:
    return f'<mo form="infix">{sign}</mo>'


def symbol(name: str) -> str:
    letter, below = split_symbol(name)
    main = f"<mi>{letter}</mi>"
    return f"<msub>{main}<mtext>{below}</mtext></msub>" if below else main


def _number(value: float) -> str:
    digits, _, power = repr(value).partition("e")
    if not power:
        return f"<mn>{digits}</mn>"
    exponent = str(int(power)).replace("-", "−")
    return _fenced(f"<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{exponent}</mn></msup>")


def _fenced(inner: str) -> str:
    if _BREAK in inner:
        left, right = (f'<mo stretchy="false" lspace="0" rspace="0">{end}</mo>' for end in "()")
        return left + inner + right
    rigid = "" if "<mfrac>" in inner else ' stretchy="false"'
    left, right = (f'<mo{rigid} lspace="0" rspace="0">{end}</mo>' for end in "()")
    return f"<mrow>{left}{inner}{right}</mrow>"


def _is_short(node: ast.expr) -> bool:
    return len(ast.unparse(node).replace(" ", "")) <= _ROOM


def _is_fraction(node: ast.expr) -> bool:
    return (
        isinstance(node, ast.BinOp)
        and isinstance(node.op, ast.Div)
        and _is_short(node.left)
        and _is_short(node.right)
    )


def _operand(node: ast.expr, least: int) -> str:
    """In brackets, unless it binds at least as tightly as `least`."""
    if _is_fraction(node):
        rank = _POWER
    elif isinstance(node, ast.BinOp):
        rank = _RANKS[type(node.op)]
    elif isinstance(node, ast.Call) and ast.unparse(node.func) not in ("rad", "deg"):
        rank = _POWER  # tan(φ)² would read as tan(φ²)
    else:
        rank = _SUM if isinstance(node, ast.UnaryOp) else _ATOM
    return _set(node) if rank >= least else _fenced(_set(node))


def _whole(text: str) -> str:
    return f"<mrow>{text.replace(_BREAK, '')}</mrow>"


def _call(name: str, arguments: list[ast.expr]) -> str:
    inner = f"<mo>,</mo>{_BREAK * (len(arguments) > 2)}".join(map(_set, arguments))
    if name in ("rad", "deg"):
        return inner if name == "rad" else f"<mrow>{inner}<mtext>°</mtext></mrow>"
    if name == "sqrt" and _BREAK not in inner:
        return f"<msqrt>{inner}</msqrt>"
    return f"<mtext>{name}</mtext>{_fenced(inner)}"


def _set(node: ast.expr) -> str:
    if isinstance(node, ast.Constant):
        assert isinstance(node.value, int | float)
        return _number(node.value)
    if isinstance(node, ast.Name):
        return symbol(node.id)
    if isinstance(node, ast.UnaryOp):
        return f'<mo form="prefix" lspace="0" rspace="0">−</mo>{_operand(node.operand, _PRODUCT)}'
    if isinstance(node, ast.Call):
        return _call(ast.unparse(node.func), node.args)
    assert isinstance(node, ast.BinOp)
    if _is_fraction(node):
        return f"<mfrac>{_whole(_set(node.left))}{_whole(_set(node.right))}</mfrac>"
    if isinstance(node.op, ast.Pow):
        base, power = _operand(node.left, _ATOM), _whole(_set(node.right))
        if _BREAK in base:  # the power stands on the closing bracket
            start, tag, end = base.rpartition("<mo ")
            return f"{start}<msup>{tag}{end}{power}</msup>"
        return f"<msup>{_whole(base)}{power}</msup>"
    rank = _RANKS[type(node.op)]
    sign = _BREAK * (not _is_short(node)) + _infix(_SIGNS[type(node.op)])
    tighter = isinstance(node.op, ast.Sub | ast.Div) or isinstance(node.right, ast.UnaryOp)
    return _operand(node.left, rank) + sign + _operand(node.right, rank + tighter)


def _pieces(text: str) -> str:
    return " ".join(f'<math displaystyle="true">{piece}</math>' for piece in text.split(_BREAK))


def typeset(formula: str) -> str:
    """After an equals sign."""
    return _pieces(_infix("=") + _set(ast.parse(formula.replace("^", "**"), mode="eval").body))


def unit_text(text: str) -> str:
    """
    >>> unit_text("-18 kN/m3 = 1.5e-06 m2")
    '−18 kN/m³ = 1.5e−06 m²'
    """
    raised = re.sub(r"(?<=[mt])[23]\b", lambda x: "²³"[int(x[0]) - 2], text)
    return raised.replace("-", "−")


def sides(line: Line) -> dict[str, str]:
    """What stands after the symbol and before the result: the formula, then its numbers."""
    same = line.result.partition(" ")[0] == line.numbers.strip("()")
    found = {"formula": line.formula, "numbers": "" if same else line.numbers}
    return {name: typeset(text) for name, text in found.items() if text}
