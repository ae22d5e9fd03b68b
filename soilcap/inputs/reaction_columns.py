"""The columns of a frame program's reactions, and what they tell of the program."""

import re
from collections.abc import Collection, Sequence
from typing import ClassVar, NamedTuple

from soilcap.core.errors import InputError, quote
from soilcap.formats.cells import cell_text, looks_like_number
from soilcap.formats.headers import Column, Vocabulary, column_option
from soilcap.formats.spelling import LONGEST_HEADER, name_and_unit, squeezed
from soilcap.formats.table import Row, Table
from soilcap.formats.unused import account_for_columns, holds_numbers
from soilcap.inputs.place_columns import (
    AXES,
    PLACE_DIMENSIONS,
    PLACE_NAMES,
    SUPPORT_HEADER,
    headings_over,
    with_unit_of_heading,
)
from soilcap.inputs.reaction_extremes import are_sides
from soilcap.inputs.reaction_headers import force_in, is_force_unit, under_headings
from soilcap.inputs.reaction_names import is_usual_case
from soilcap.inputs.reaction_supports import find_supports
from soilcap.inputs.reaction_units import with_units_above
from soilcap.inputs.reaction_unknown import (
    cure_in_takedown,
    refuse_unused_forces,
    take_named_columns,
    warn_of_uplift,
)
from soilcap.inputs.reaction_vertical import (
    put_vertical_on_its_axis,
    warn_of_lone_moment,
    with_column_forces,
)
from soilcap.mechanics.footing import Forces

# A table gives its forces by the frame's axes, or else by the keys of a load on a footing.
BY_AXIS = ("fx", "fy", "fz", "mx", "my", "mz")
BY_KEY = Forces._fields
DIMENSIONS = {key: "moment" if key.startswith("m") else "force" for key in (*BY_AXIS, *BY_KEY)}

DASHES = ("-", "–", "—")  # for a case that a support lacks, where cases run across the columns

# Robot writes the support and the case in one cell, such as "1/ 8 (C)".
NODE_AND_CASE = re.compile(r"\s*(?P<support>\d+)\s*/\s*(?P<case>\S.*?)\s*")

_NAMES = {
    "support": "joint node label jointlabel point pointlabel mark column footing nodeno nodenumber "
    "supportname knoten auflager nudo nodo noeud nœud apoyo appui węzeł",
    "case": "outputcase loadtype loadcase lc load loadcasecombo loadcombination combination combo "
    "loadcomb lcco lastfall kombination lk caso cas combinación combinaison combinazione przypadek",
    "support_case": "nodecase",
    "unique_name": "",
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
    **PLACE_NAMES,
}
# Further headers, once `squeezed`. They count only where no column has one of the names above.
_SECOND_CHOICES = {
    "support": SUPPORT_HEADER,
    "case": "(lc|(load|output)?case|load(ing)?|(load)?comb(o|ination)?)"
    "(id|name|no|nr|number|label)?",
}
_SUPPORT_KEYS = {"support", "support_case", "unique_name"}
_VERTICAL_KEYS = {"fy", "fz", "vertical"}


class Layout(NamedTuple):
    """How a program's export is known, and which of its axes is vertical."""

    program: str
    up: str
    headers: tuple[str, ...] = ()  # that it has, in lower case, either as written or `squeezed`
    keys: tuple[str, ...] = ()  # that it gives
    forces: tuple[str, ...] = ()  # the `squeezed` names of forces that it has
    is_fixed: bool = False  # the program lets no other axis be the vertical one


# The first that fits is taken.
LAYOUTS = (
    Layout("STAAD", up="y", headers=("l/c",)),
    Layout("ETABS or SAP2000", up="z", headers=("outputcase",), is_fixed=True),
    Layout("ETABS", up="z", headers=("loadcasecombo",), is_fixed=True),
    Layout("midas", up="z", headers=("node", "load")),
    Layout("Tekla Structural Designer", up="z", headers=("support", "combination", "reference")),
    Layout("RISA", up="y", headers=("jointlabel",), forces=("y",)),
    Layout("RISA", up="y", headers=("nodelabel",), forces=("y",)),
    Layout("SCIA", up="z", headers=("name", "case"), forces=("rz",)),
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
    repeatable: ClassVar = ("step_number", "unique_name", *PLACE_NAMES)

    def suits(self, columns: Sequence[Column]) -> bool:
        """Whether a sheet has supports and a vertical force. A first header "a/b" is Robot's."""
        keys = {column.key for column in columns}
        has_supports = bool(keys & _SUPPORT_KEYS) or "/" in columns[0].header
        plain_keys = {column.key for column in columns if not column.group}
        return has_supports and bool(plain_keys & _VERTICAL_KEYS)

    def may_suit(self, columns: Sequence[Column]) -> bool:
        """Whether a sheet has the vertical forces of one support, or of several cases in a row."""
        vertical = [column for column in columns if column.key in _VERTICAL_KEYS]
        has_names = any(column.key in ("case", *_SUPPORT_KEYS) for column in columns)
        return len(vertical) >= (1 if has_names else 2)

    def is_lower_header(self, row: Row) -> bool:
        """Whether a row names several forces, or several cases under a force."""
        if any(map(looks_like_number, row)):
            return False
        return sum(self.column(cell).key in (*DIMENSIONS, *AXES) for cell in row) >= 2

    def in_context(self, columns: Sequence[Column], row_above: Row) -> list[Column]:
        """Each column with what its heading, its unit and the other columns tell of it."""
        columns = with_column_forces(list(map(_by_unit, columns)))
        headings = headings_over(columns, row_above)
        columns = list(map(with_unit_of_heading, columns, headings))
        columns = under_headings(columns, headings)
        columns = with_units_above(columns, headings, DIMENSIONS)
        columns = _with_second_choices(_without_governing_cases(columns))
        return _with_numbered_supports(columns, row_above)

    def _recognised(self, header: str) -> Column:
        column = super()._recognised(header)
        has_case_for_unit = column.key in DIMENSIONS and is_usual_case(column.unit)  # "Fz (G)"
        if (column.key and not has_case_for_unit) or len(header) > LONGEST_HEADER:
            return _by_unit(column)
        return force_in(header)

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


def _by_unit(column: Column) -> Column:
    """RISA heads a force "X [k]". Only the unit tells that from a coordinate."""
    if column.settled or not is_force_unit(column.unit):
        return column
    if column.key in AXES:
        return column._replace(key=f"f{column.key}")
    return column._replace(key="vertical") if squeezed(column.name) == "load" else column


def _without_governing_cases(columns: Sequence[Column]) -> list[Column]:
    """In RISA's envelope, each force is followed by the case that gave it. Those are not used."""
    cases = [index for index, column in enumerate(columns) if column.key == "case"]
    follow_forces = all(index and columns[index - 1].key in DIMENSIONS for index in cases)
    if len(cases) < 2 or not follow_forces:
        return list(columns)
    return [
        Column(column.header, settled=column.header) if index in cases else column
        for index, column in enumerate(columns)
    ]


def _with_second_choices(columns: list[Column]) -> list[Column]:
    for key, pattern in _SECOND_CHOICES.items():
        is_given = any(column.key in (key, "support_case") for column in columns)
        if is_given or (key == "case" and any(column.group for column in columns)):
            continue
        for index, column in enumerate(columns):
            name = squeezed(column.header.removesuffix(" [Text]"))
            if column.is_unused and re.fullmatch(pattern, name):
                columns[index] = column._replace(key=key)
                break
    return columns


def _with_numbered_supports(columns: list[Column], row_above: Row) -> list[Column]:
    """RFEM heads its supports "No.", under "Node"."""
    if any(column.key in _SUPPORT_KEYS for column in columns):
        return columns
    for index, (column, above) in enumerate(zip(columns, row_above, strict=False)):
        name = squeezed(cell_text(above) + column.header)
        if column.is_unused and re.fullmatch(SUPPORT_HEADER, name):
            columns[index] = column._replace(key="support")
            break
    return columns


VOCABULARY = _ReactionVocabulary(
    names=_NAMES,
    example="support, case, FX [kN], FY [kN], FZ [kN], MX [kNm], MY [kNm]",
    dimensions=DIMENSIONS | PLACE_DIMENSIONS,
)


def layout_of(table: Table) -> Layout | None:
    """The layout that a table's header shows, if it is a known one."""
    names = [name_and_unit(column.header).name for column in table.columns]
    headers = {*map(squeezed, names), *map(str.lower, names)}
    keys = {column.key for column in table.columns}
    forces = {squeezed(column.name) for column in table.columns if column.key in DIMENSIONS}
    for layout in LAYOUTS:
        has_columns = headers.issuperset(layout.headers) and keys.issuperset(layout.keys)
        if has_columns and forces.issuperset(layout.forces):
            return layout
    return None


def settle_columns(table: Table, named_cases: Collection[str]) -> None:
    """Find Robot's first column, and refuse a table whose columns cannot give each pad's loads.

    `named_cases` are the patterns of the user's options, which may name columns.
    """
    _find_node_and_case(table)
    _refuse_summary(table)
    _find_max_and_min(table)
    _pass_over_restraints(table)
    _settle_cases_across(table)
    has_cases_across = all(table.columns[index].group for index in force_indices(table))
    if has_cases_across:
        take_named_columns(table, named_cases)
    warn_of_uplift(table)
    warn_of_lone_moment(table)
    put_vertical_on_its_axis(table)
    _settle_scia(table)

    keys = {column.key for column in table.columns}
    if not keys & _VERTICAL_KEYS:
        raise InputError(
            f'{table.name}: no column has the vertical force. Give --column "HEADER=fz"; or, '
            'if each load case has a column, --column "HEADER=CASE vertical" for each.'
        )
    if keys.intersection(BY_AXIS) and keys.intersection(BY_KEY):
        by_axis = next(column.header for column in table.columns if column.key in BY_AXIS)
        by_key = next(column.header for column in table.columns if column.key in BY_KEY)
        raise InputError(
            f"{table.name}: has forces by axis, as {quote(by_axis)}, and by key, as "
            f"{quote(by_key)}. Use fx to mz, or else {', '.join(BY_KEY)}, with --column."
        )
    if not keys & _SUPPORT_KEYS:
        find_supports(table, force_indices(table))
    account_for_columns(table, verdict=True, cure=cure_in_takedown if has_cases_across else None)
    if has_cases_across:
        refuse_unused_forces(table)


def force_indices(table: Table) -> list[int]:
    """The columns that hold a force or a moment."""
    return [index for index, column in enumerate(table.columns) if column.key in DIMENSIONS]


def _pass_over_restraints(table: Table) -> None:
    """Beside forces by axis, a column "Vertical support" that holds only words is no force."""
    if not any(column.key in BY_AXIS for column in table.columns):
        return
    for index, column in enumerate(table.columns):
        cells = table.sampled(index) if column.key == "vertical" and not column.settled else []
        if cells and not any(cell in DASHES or looks_like_number(cell) for cell in cells):
            table.columns[index] = Column(column.header)


def _settle_cases_across(table: Table) -> None:
    """Keep the columns that name a load case only if they are forces, and all the forces do so."""
    forces = {index: table.columns[index] for index in force_indices(table)}
    plain = [column for column in forces.values() if not column.group]
    keys = [column.key for column in forces.values()]
    # Where no force repeats, the words beside it may be a unit that is not known.
    some_force_repeats = len(set(keys)) < len(keys)
    for index, column in forces.items():
        if not column.group or column.settled:
            continue
        cells = [cell for cell in table.sampled(index) if cell not in DASHES]
        is_text = bool(cells) and not any(map(looks_like_number, cells))
        is_idle = bool(plain) and not holds_numbers(table, index)
        if is_text or is_idle or not (some_force_repeats or is_usual_case(column.group)):
            table.columns[index] = Column(column.header)

    with_case = [column for column in table.columns if column.group]
    if with_case and plain:
        header = plain[0].header
        meaning = f"{with_case[0].group} {plain[0].key}"
        raise InputError(
            f"{table.name}: column {quote(with_case[0].header)} names a load case, but "
            f"{quote(header)} does not. Give it one, as in {column_option(header, meaning)}. Only "
            "if one of them is no load, leave it out with --ignore-column."
        )


def _settle_scia(table: Table) -> None:
    """Its supports are under "Name", and its ex and ey are only the moments divided by Rz."""
    layout = layout_of(table)
    if not layout or layout.program != "SCIA":
        return
    keys = {column.key for column in table.columns}
    for index, column in enumerate(table.columns):
        name = squeezed(name_and_unit(column.header).name) if column.is_unused else ""
        if name == "name" and not keys & _SUPPORT_KEYS:
            table.columns[index] = column._replace(key="support")
        elif name in ("ex", "ey") and keys >= {"mx", "my"}:
            table.columns[index] = column._replace(settled=column.header)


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
        if cells and are_sides(list(map(str, cells))):
            table.columns[index] = column._replace(key="step_type")
            return


def _refuse_summary(table: Table) -> None:
    for row in table.sample[:_EXTREMES_WITHIN]:
        if any(_EXTREME.fullmatch(str(cell).strip()) for cell in row):
            raise InputError(
                f"{table.name}: has only extremes, and not each support's rows. Export all "
                "the reactions, or give --sheet."
            )
