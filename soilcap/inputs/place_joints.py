"""Which rows of a table of joints belong to each support of a table of reactions."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Indices
from soilcap.formats.cells import cell_text
from soilcap.formats.rows import Block
from soilcap.inputs.reaction_rows import Joint

_JOINT_TYPES = ("", "joint", "point")  # in ETABS's column "Object Type"


class Matches(NamedTuple):
    """Pairs of a support and a row that gives its place. A support may have several, or none."""

    support: Indices
    row: Indices

    @property
    def supports_found(self) -> int:
        """How many supports have a row."""
        return len(set(self.support.tolist()))


def match_joints(names: Sequence[str], joints: Sequence[Joint], block: Block) -> Matches:
    """Find the supports, each with its name in the schedule, among a table's rows.

    A label repeats on every storey of ETABS, so the unique name is taken where both tables have it.
    """
    has_unique_names = all(joint.unique_name for joint in joints)
    if has_unique_names and "unique_name" in block.reader:
        return _matches([joint.unique_name for joint in joints], _unique_names(block))
    ways = _by_label(names, joints, block)
    return max(ways, key=lambda matches: matches.supports_found, default=_matches([], []))


def _by_label(names: Sequence[str], joints: Sequence[Joint], block: Block) -> Iterator[Matches]:
    """The matches by each column that may hold the labels."""
    has_stories = any(joint.story for joint in joints)
    is_joint = _are_joints(block)
    for index in _label_columns(block, has_stories):
        cells = zip(block.columns[index], is_joint, strict=True)
        labels = [cell_text(cell) if counts else "" for cell, counts in cells]
        if has_stories and "story" in block.reader:
            stories = block.texts_filled_down("story")
            wanted = [(joint.story, joint.label) for joint in joints]
            yield _matches(wanted, list(zip(stories, labels, strict=True)))
        else:
            yield _matches(names, labels)
            yield _matches([joint.label for joint in joints], labels)


def _label_columns(block: Block, has_stories: bool) -> list[int]:
    columns = block.reader.columns
    # Where there are storeys, a label and a unique name are different numbers.
    keys = ("support",) if has_stories else ("support", "unique_name")
    known = [index for key in keys for index, column in enumerate(columns) if column.key == key]
    if known or columns[0].key:
        return known
    return [0]


def _are_joints(block: Block) -> list[bool]:
    """ETABS also lists the joints of a mesh, each under the name of its shell or its frame."""
    return [kind.lower() in _JOINT_TYPES for kind in block.texts("object_type")]


def _unique_names(block: Block) -> list[str]:
    rows = zip(
        _are_joints(block), block.texts("unique_name"), block.texts("element_name"), strict=True
    )
    return [name if is_joint else element for is_joint, name, element in rows]


def _matches(of_supports: Sequence[Hashable], of_rows: Sequence[Hashable]) -> Matches:
    rows_of = defaultdict(list)
    for row, name in enumerate(of_rows):
        rows_of[name].append(row)
    pairs = [(index, row) for index, name in enumerate(of_supports) for row in rows_of[name]]
    support, rows = np.array(pairs, np.intp).reshape(-1, 2).T
    return Matches(support=support, row=rows)
