"""The columns of a frame program's reactions, and what they tell of the program."""

import re
from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from soilcap.core.errors import InputError
from soilcap.formats.cells import cell_text
from soilcap.formats.headers import Column, Vocabulary
from soilcap.formats.spelling import name_and_unit, squeezed
from soilcap.formats.table import Table
from soilcap.formats.unused import account_for_columns
from soilcap.inputs.reaction_extremes import is_side
from soilcap.mechanics.footing import Forces

# A table gives its forces by the frame's axes, or else by the keys of a load on a footing.
BY_AXIS = ("fx", "fy", "fz", "mx", "my", "mz")
BY_KEY = Forces._fields
DIMENSIONS = {key: "moment" if key.startswith("m") else "force" for key in (*BY_AXIS, *BY_KEY)}

# Robot writes the support and the case in one cell, such as "1/ 8 (C)".
NODE_AND_CASE = re.compile(r"\s*(?P<support>\d+)\s*/\s*(?P<case>\S.*?)\s*")

_NAMES = {
    "support": "joint node label jointlabel point pointlabel mark column footing nodeno nodenumber "
    "supportname knoten auflager nudo nodo noeud nœud apoyo appui węzeł",
    "case": "outputcase loadtype loadcase lc load loadcasecombo loadcombination combination combo "
    "loadcomb lastfall kombination lk caso cas combinación combinaison combinazione przypadek",
    "support_case": "nodecase",
    "story": "storey",
    "case_type": "",
    "step_type": "",
    "step_number": "stepnum stepno step",
    **dict.fromkeys(BY_KEY, ""),
    "fx": "f1 rx forcex px",
    "mx": "m1 momentx momx",
    "fy": "f2 ry forcey py",
    "my": "m2 momenty momy",
    "fz": "f3 rz forcez pz",
    "mz": "m3 momentz momz",
}
_SUPPORT_KEYS = {"support", "support_case"}
_VERTICAL_KEYS = {"fy", "fz", "vertical"}


class Layout(NamedTuple):
    """How a program's export is known, and which of its axes is vertical."""

    program: str
    up: str
    headers: tuple[str, ...] = ()  # that it has, in lower case, either as written or `squeezed`
    keys: tuple[str, ...] = ()  # that it gives
    is_fixed: bool = False  # the program lets no other axis be the vertical one


# The first that fits is taken.
LAYOUTS = (
    Layout("STAAD", up="y", headers=("l/c",)),
    Layout("ETABS or SAP2000", up="z", headers=("outputcase",), is_fixed=True),
    Layout("ETABS", up="z", headers=("loadcasecombo",), is_fixed=True),
    Layout("midas", up="z", headers=("node", "load")),
    Layout("Tekla Structural Designer", up="z", headers=("support", "combination", "reference")),
    Layout("Robot", up="z", keys=("support_case",)),
)

# What a pattern in a sheet's title adds to its rank. The sheet of the lowest rank is read.
_TITLE_RANKS = {
    "reaction": -2,
    "(joint|foundation|support) reaction": -2,
    "summary|envelope|base": 1,
}
_CASE_BEFORE_NODE = re.compile(r"(cas[eo]?|(last)?fall|przypadek)\s*/", re.IGNORECASE)
# A summary has rows such as "Max Fx" or "+ve" near its top.
_EXTREME = re.compile(r"(max|min)\.? *[fm][xyz]|[-+]ve", re.IGNORECASE)
_EXTREMES_WITHIN = 20  # rows


class _ReactionVocabulary(Vocabulary):
    repeatable: ClassVar = ("step_number",)

    def suits(self, columns: Sequence[Column]) -> bool:
        """Whether a sheet has supports and a vertical force. A first header "a/b" is Robot's."""
        keys = {column.key for column in columns}
        has_supports = bool(keys & _SUPPORT_KEYS) or "/" in columns[0].header
        return has_supports and bool(keys & _VERTICAL_KEYS)

    def shows_decimal_mark(self, key: str) -> bool:
        """Only the forces do."""
        return key in DIMENSIONS

    def resembles(self, header: str) -> str | None:
        """Nothing is suggested, since a wrong guess at an axis would turn a moment into torsion."""
        return None

    def rank(self, title: str) -> int:
        """Sheets that are named for reactions come first, and summaries last."""
        lower_title = title.lower()
        return sum(rank for words, rank in _TITLE_RANKS.items() if re.search(words, lower_title))


VOCABULARY = _ReactionVocabulary(
    names=_NAMES,
    example="support, case, FX [kN], FY [kN], FZ [kN], MX [kNm], MY [kNm]",
    dimensions=DIMENSIONS,
)


def layout_of(table: Table) -> Layout | None:
    """The layout that a table's header shows, if it is a known one."""
    names = [name_and_unit(column.header).name for column in table.columns]
    headers = {*map(squeezed, names), *map(str.lower, names)}
    keys = {column.key for column in table.columns}
    for layout in LAYOUTS:
        if headers.issuperset(layout.headers) and keys.issuperset(layout.keys):
            return layout
    return None


def settle_columns(table: Table) -> None:
    """Find Robot's first column, and refuse a table whose columns cannot give each pad's loads."""
    _find_node_and_case(table)
    _refuse_summary(table)
    _find_max_and_min(table)

    keys = {column.key for column in table.columns}
    if not keys & _SUPPORT_KEYS:
        raise InputError(
            f'{table.name}: no column names the supports. Give --column "HEADER=support".'
        )
    if not keys & _VERTICAL_KEYS:
        raise InputError(
            f'{table.name}: no column has the vertical force. Give --column "HEADER=fz".'
        )
    if keys.intersection(BY_AXIS) and keys.intersection(BY_KEY):
        raise InputError(
            f"{table.name}: has forces by axis and by key. Use fx to mz, or else "
            f"{', '.join(BY_KEY)}, with --column."
        )
    account_for_columns(table, verdict=True)


def _find_node_and_case(table: Table) -> None:
    """Robot's first column is known by its cells, so that its header may be in any language."""
    column = table.columns[0]
    if _CASE_BEFORE_NODE.match(column.header):
        raise InputError(f"{table.name}: is sorted by case/node. Export it by node/case.")
    cells = table.sampled(0)
    if not column.key and cells and NODE_AND_CASE.fullmatch(cell_text(cells[0])):
        table.columns[0] = column._replace(key="support_case")


def _find_max_and_min(table: Table) -> None:
    """A column that only says Max or Min marks an envelope's rows, whatever its header."""
    if any(column.key == "step_type" for column in table.columns):
        return
    for index, column in enumerate(table.columns):
        cells = table.sampled(index) if column.is_unused or column.key == "step_number" else []
        if cells and all(is_side(str(cell)) for cell in cells):
            table.columns[index] = column._replace(key="step_type")
            return


def _refuse_summary(table: Table) -> None:
    for row in table.sample[:_EXTREMES_WITHIN]:
        if any(_EXTREME.fullmatch(str(cell).strip()) for cell in row):
            raise InputError(
                f"{table.name}: has only extremes, and not each support's rows. Export all "
                "the reactions, or give --sheet."
            )
