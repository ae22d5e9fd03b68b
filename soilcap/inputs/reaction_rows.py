"""Which rows of a frame program's export are loads on pads.

Between those rows, programs print headings, sums, modes, the header again, and blocks of supports
that are not pads. A row is left out only if it is known for one of these; any other is refused.
"""

import re
from collections import Counter
from typing import Any, NamedTuple

from soilcap.core.errors import InputError, quote
from soilcap.formats.cells import cell_text, is_blank, looks_like_number
from soilcap.formats.headers import Column
from soilcap.formats.rows import RowReader, is_footer
from soilcap.formats.spelling import bare_unit
from soilcap.formats.table import Row, Table
from soilcap.inputs.place_columns import PLACE_NAMES
from soilcap.inputs.reaction_columns import DIMENSIONS, NODE_AND_CASE, force_indices

# The heading of a block whose rows are no pads.
_OTHER_BLOCK = re.compile(
    r"((core|shear) )?(wall|core|mat)s?( (supports?|reactions?)\b.*)?"
    r"|(summation|sums?|totals?)\b.*",
    re.IGNORECASE,
)
# A row of sums, by what stands for its support. "Total station" may be a support's name.
_SUM = re.compile(
    r"[Σ∑](?![\w-]*\d).*|summation|suma|somme|gesamt|totale|(sums?|totals?) (of|for)\b.*"
    r"|(sub-?|grand )?(sums?|totals?)( (all|vertical|column|support|building))*"
    r"( (loads?|reactions?|forces?|weight|columns|supports))?( ?[(\[].*)?:?",
    re.IGNORECASE,
)
_NOTE = re.compile(r"(notes?|remarks?|n\.?b)[:. ]+\S+ .+|\*+ ?\w+ .+", re.IGNORECASE)
_MODE = re.compile("mod(al|e)|eigen|ritz|buckl", re.IGNORECASE)  # as a type of case or step
_CENTRE_OF_GRAVITY = re.compile(r"COG \(\w+\):?")  # RISA gives it under each case's totals
_ONLY_SUPPORT = "support"  # its name, where a table has no column of supports
_NO_FORCES = "has no forces. Give them, or remove the row."


class Joint(NamedTuple):
    """How a frame program knows a support. The last two are empty where it has no such thing."""

    label: str
    story: str
    unique_name: str


class RowLabel(NamedTuple):
    """What a row of reactions belongs to, in the file's own words."""

    support: str
    # These are empty where the table has no such column.
    case: str
    story: str
    case_type: str  # such as "Combination" or "LinStatic"
    step_type: str  # such as "Max"
    step_number: str


class RowSorter:
    """Goes down a table's rows in order, since a heading or a name holds for the rows below it."""

    def __init__(self, table: Table, reader: RowReader) -> None:
        self.table = table
        self.reader = reader
        self.left_out = Counter[str]()  # how many rows, by reason
        self.headings: list[str] = []  # between the rows of pads
        self._force_indices = force_indices(table)
        self._has_cases_across = any(column.group for column in table.columns)
        self._names_supports = "support" in reader or "unique_name" in reader
        self._has_joined_names = "support_case" in reader
        self._other_block = ""  # its heading, while the rows are within one
        self._story = ""
        self._support = ""
        self._is_within_sums = False  # the last support that was named is a sum

    def without_marks(self, row: Row) -> Row:
        """Robot writes >> or << after a force that is an extreme. The row is still one load."""
        if not self._has_joined_names:
            return row
        cells = list(row)
        for index in self._force_indices:
            if isinstance(cells[index], str):
                cells[index] = cells[index].strip().removesuffix(">>").removesuffix("<<")
        return cells

    def label(self, number: int, row: Row) -> RowLabel | None:
        """The label of the next row if it is a load on a pad; None if it is left out."""
        if not any(looks_like_number(row[index]) for index in self._force_indices):
            self._pass_row_without_forces(number, row)
            return None
        if "/" in self.reader.text(row, "support_case") and not self._joined_names(row):
            raise self._error(number, "does not start with node/case. Export it so.")
        self._follow_sums(row)
        reason = self._reason_to_leave_out(row)
        if reason:
            self.left_out[reason] += 1
            return None
        return self._label_of_load(number, row)

    def _error(self, number: int, complaint: str) -> InputError:
        return InputError(f"{self.table.name}: row {number} {complaint}")

    def _joined_names(self, row: Row) -> re.Match[str] | None:
        return NODE_AND_CASE.fullmatch(self.reader.text(row, "support_case"))

    def _follow_sums(self, row: Row) -> None:
        """Like a support, a sum may be named only on the first of its rows."""
        name = self.reader.text(row, "support") or self.reader.text(row, "unique_name")
        first_cell = "" if self.table.columns[0].key == "case" else cell_text(row[0])
        starts_as_sum = is_footer([first_cell]) or first_cell.lower() == "summation"
        if starts_as_sum or is_footer([name]) or _SUM.fullmatch(name):
            self._is_within_sums = True
        elif name or not self._names_supports:
            self._is_within_sums = False

    def _reason_to_leave_out(self, row: Row) -> str | None:
        """Why a row with forces is no load on a pad, in words that follow a count of rows."""
        if self._other_block:
            return f"under {quote(self._other_block)}"
        lacks_names = self._has_joined_names and not self._joined_names(row)
        if lacks_names or self._is_within_sums or is_footer(row):
            return "of sums"
        if _MODE.search(self.reader.text(row, "case_type") + self.reader.text(row, "step_type")):
            return "of modes"
        return None

    def _label_of_load(self, number: int, row: Row) -> RowLabel:
        joined = self._joined_names(row)
        if joined:
            support = joined["support"]
            case = joined["case"]
        else:
            support = self._support_of(row)
            case = self.reader.text(row, "case")
        if not support or ("case" in self.reader and not case):
            lacking = "load case" if support else "support"
            raise self._error(number, f"names no {lacking}. Add it, or remove the row.")

        self._support = support
        self._story = self.reader.text(row, "story") or self._story
        return RowLabel(
            support=support,
            case=case,
            story=self._story,
            case_type=self.reader.text(row, "case_type"),
            step_type=self.reader.text(row, "step_type"),
            step_number=self.reader.text(row, "step_number"),
        )

    def _support_of(self, row: Row) -> str:
        if not self._names_supports:
            return _ONLY_SUPPORT
        support = self.reader.text(row, "support")
        if not support:
            unique_name = self.reader.text(row, "unique_name")
            # In ETABS, a joint of a mesh has no label, but a unique name such as "~12".
            if unique_name.startswith("~") or "support" not in self.reader:
                support = unique_name
        if "case" in self.reader or "step_type" in self.reader:
            return support or self._support  # it may be named only on the first of its rows
        return support

    def _pass_row_without_forces(self, number: int, row: Row) -> None:
        """Such a row may be a header, a heading or a row of units; a load without forces is not."""
        is_centre = _CENTRE_OF_GRAVITY.fullmatch(self.reader.text(row, "support"))
        is_fence = cell_text(row[0]).startswith("```")  # of a table that was pasted from a chat
        if is_centre or is_fence or self.reader.is_header(row):
            return
        as_header = list(map(self._as_header, row))
        forces_named = sum(column.key in DIMENSIONS for column in as_header)
        texts = [cell_text(cell) for cell in row if not is_blank(cell)]

        if forces_named >= min(2, len(self._force_indices)):
            self._check_repeated_header(number, as_header)
        elif len(texts) == 1 and _NOTE.fullmatch(texts[0]):
            self.table.titles.insert(0, texts[0])  # like a title, it may speak of units or factors
        elif len(texts) == 1 and self._may_be_heading(texts[0], row):
            self._take_heading(number, row, texts[0])
        elif self._joined_names(row):
            raise self._error(
                number, "has no forces that can be read. Give them, or remove the row."
            )
        elif not self._other_block and not any(column.key for column in as_header):
            self._check_row_of_units(number, row)

    def _as_header(self, cell: Any) -> Column:
        """A cell such as "Dead" or "X" is more likely the name of a case than a header again."""
        column = self.table.vocabulary.column(cell)
        return Column(column.header) if column.group or column.key in PLACE_NAMES else column

    def _check_repeated_header(self, number: int, header: list[Column]) -> None:
        if self._other_block:
            return
        for index in self._force_indices:
            first = self.table.columns[index]
            if header[index].key != first.key or header[index].unit not in ("", first.unit):
                raise self._error(
                    number, "starts a table with other columns. Give it a file of its own."
                )

    def _may_be_heading(self, lone_cell: str, row: Row) -> bool:
        """A lone cell is a heading, unless it names a load case among the pads."""
        if self._other_block or _OTHER_BLOCK.fullmatch(lone_cell):
            return True
        return not self.reader.text(row, "case")

    def _take_heading(self, number: int, row: Row, heading: str) -> None:
        if _OTHER_BLOCK.fullmatch(heading):
            self._other_block = heading
            return
        # Where each support has just one row, its name alone is a load whose forces are missing.
        names_a_load = "case" not in self.reader and self.reader.text(row, "support")
        if names_a_load or self._joined_names(row):
            raise self._error(number, _NO_FORCES)
        if not (self._other_block or self._has_joined_names):
            self.table.warnings.append(
                f"{self.table.name}: row {number} has only {quote(heading)}, and is taken as a "
                "heading."
            )
        self.headings.append(heading)
        self._other_block = ""

    def _check_row_of_units(self, number: int, row: Row) -> None:
        """Under the forces, a row may only repeat their units. Robot has words of its own there."""
        texts = {index: cell_text(row[index]) for index in self._force_indices}
        repeats_units = all(
            bare_unit(text) in ("", self.table.columns[index].unit) for index, text in texts.items()
        )
        if not repeats_units and not self._has_joined_names:
            first_text = next(filter(None, texts.values()))
            raise self._error(
                number,
                f"has {quote(first_text)}, which is neither a force nor its unit. "
                'Name units in the header, as in "FZ [t]".',
            )
        if self.reader.text(row, "case") and not any(texts.values()):
            raise self._error(number, _NO_FORCES)
        has_only_dashes = not any(map(bare_unit, texts.values()))
        if self._has_cases_across and has_only_dashes and self.reader.text(row, "support"):
            raise self._error(number, _NO_FORCES)
