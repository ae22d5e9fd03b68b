"""The columns of a frame program's reactions, and what they tell of the program."""

import re
from collections.abc import Sequence
from typing import Any

from soilcap.core.errors import InputError
from soilcap.formats.headers import Column, Vocabulary, squeezed
from soilcap.formats.table import Table, is_blank
from soilcap.formats.unused import account_for_columns
from soilcap.mechanics.footing import Forces

AXES = ("fx", "fy", "fz", "mx", "my", "mz")
_NAMES = {
    "support": "joint node label jointlabel point pointlabel mark column footing nodeno nodenumber "
    "supportname knoten auflager nudo nodo noeud nœud apoyo appui węzeł",
    "case": "outputcase loadtype loadcase lc load loadcasecombo loadcombination "
    "combination combo loadcomb "
    "lastfall kombination lk caso cas combinación combinaison combinazione "
    "przypadek",
    "support_case": "nodecase",
    "story": "storey",
    "case_type": "",
    "step_type": "",
} | dict.fromkeys(Forces._fields, "")
for _n, _axis in enumerate("xyz", 1):
    _NAMES[f"f{_axis}"] = f"f{_n} r{_axis} force{_axis} p{_axis}"
    _NAMES[f"m{_axis}"] = f"m{_n} moment{_axis} mom{_axis}"
NODE_CASE = re.compile(r"\s*(\d+)\s*/\s*(\S.*?)\s*")
_EXTREME = re.compile(r"(max|min)\.? *[fm][xyz]|[-+]ve", re.IGNORECASE)


class _ReactionVocabulary(Vocabulary):
    def suits(self, columns: Sequence[Column]) -> bool:
        keys = {x.key for x in columns}
        named = keys & {"support", "support_case"} or "/" in "".join(x.header for x in columns[:1])
        return bool(named and keys & {"fy", "fz", "vertical"})

    def resembles(self, header: str) -> str | None:
        """None, since a wrong guess at an axis would turn a moment into torsion."""
        return None

    def rank(self, title: str) -> int:
        weights = {
            "reaction": -2,
            "(joint|foundation|support) reaction": -2,
            "summary|envelope|base": 1,
        }
        return sum(n for x, n in weights.items() if re.search(x, title.lower()))


VOCABULARY = _ReactionVocabulary(
    _NAMES, "support, case, FX [kN], FY [kN], FZ [kN], MX [kNm], MY [kNm]"
)


def vertical_axis(table: Table) -> str | None:
    """Where the header's words tell which program wrote it."""
    names = {squeezed(x.header) for x in table.columns}
    if "lc" in names and "l/c" in {x.header.strip().lower() for x in table.columns}:
        return "y"
    pairs = (
        {"outputcase"},
        {"loadcasecombo"},
        {"node", "load"},
        {"support", "combination", "reference"},
    )
    robot = any(x.key == "support_case" for x in table.columns)
    return "z" if robot or any(pair <= names for pair in pairs) else None


def cell_text(cell: Any) -> str:
    whole = isinstance(cell, float) and cell.is_integer()
    return "" if cell is None else " ".join(str(int(cell) if whole else cell).split())


def settle_columns(table: Table) -> dict[str, int]:
    first = next((row[0] for row in table.sample if row and not is_blank(row[0])), "")
    if not table.columns[0].key and NODE_CASE.fullmatch(cell_text(first)):
        table.columns[0] = table.columns[0]._replace(key="support_case")  # in any language
    if re.match(r"(?i)(cas[eo]?|(last)?fall|przypadek)\s*/", table.columns[0].header):
        raise InputError(f"{table.name}: is sorted by case/node. Export it by node/case.")
    if any(
        isinstance(x, str) and _EXTREME.fullmatch(x.strip())
        for row in table.sample[:20]
        for x in row
    ):
        raise InputError(
            f"{table.name}: has only extremes, and not each support's rows. Export all "
            f"the reactions, or give --sheet."
        )
    at = {x.key: i for i, x in enumerate(table.columns) if x.key}
    if not at.keys() & {"support", "support_case"}:
        raise InputError(
            f'{table.name}: no column names the supports. Give --column "HEADER=support".'
        )
    if not at.keys() & {"fy", "fz", "vertical"}:
        raise InputError(
            f'{table.name}: no column has the vertical force. Give --column "HEADER=fz".'
        )
    if at.keys() & set(AXES) and at.keys() & set(Forces._fields):
        raise InputError(
            f"{table.name}: has forces by axis and by key. Use fx to mz, or else "
            f"{', '.join(Forces._fields)}, with --column."
        )
    account_for_columns(table, verdict=True)
    return at
