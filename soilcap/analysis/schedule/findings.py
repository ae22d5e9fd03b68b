"""What the checks find when every row is judged at its support's final width."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from soilcap.analysis.schedule.loads import RowSet
from soilcap.analysis.verdict import Verdict
from soilcap.core.arrays import Array, Indices, highest_of_each
from soilcap.core.errors import Fault
from soilcap.core.notes import Note


class WorstRow(NamedTuple):
    """The row that uses a check most, at one support."""

    utilisation: float
    row_set: RowSet
    row: int
    load_case: str  # the row's name, or the combination that single actions were in


@dataclass
class SupportFindings:
    """Those of one support."""

    worst: dict[str, WorstRow] = field(default_factory=dict)  # by the name of the check
    warnings: list[Note] = field(default_factory=list)
    omissions: list[Note] = field(default_factory=list)


class Findings:
    """Those of a whole building. `widths` has the width of each support."""

    def __init__(self, sets: Sequence[RowSet], widths: Array) -> None:
        self.widths = widths
        self.supports = [SupportFindings() for _ in widths]
        self.notes: list[Note] = []  # remarks and omissions, at any support
        for row_set in sets:
            self.add(row_set)

    def add(self, row_set: RowSet) -> None:
        """Judge these rows too."""
        all_rows = np.arange(len(row_set.support))
        for rows, verdict in row_set.verdicts(all_rows, self.widths, is_final=True):
            if verdict.refusals:
                raise Fault((), verdict.refusals[0].text)
            self._keep_worst(row_set, rows, verdict)
            self._keep_notes(row_set.support[rows], verdict)

    def warn(self, supports: Indices, warning: Note) -> None:
        """Give each of those supports the warning, unless it has it."""
        for support in set(supports.tolist()):
            if warning not in self.supports[support].warnings:
                self.supports[support].warnings.append(warning)

    def omit(self, omission: Note) -> None:
        """List something as not checked at every support."""
        self.notes.append(omission)
        for support in self.supports:
            support.omissions.append(omission)

    def _keep_worst(self, row_set: RowSet, rows: Indices, verdict: Verdict) -> None:
        supports = row_set.support[rows]
        for check, of_check in verdict.used.items():
            used = np.broadcast_to(of_check, rows.shape)
            applies = np.flatnonzero(~np.isnan(used))
            cases = applies[highest_of_each(supports[applies], used[applies])]
            if row_set.names is None:
                names = verdict.load_combinations([check], cases)
            else:
                names = row_set.names[rows[cases]]

            for case, name in zip(cases, names, strict=True):
                row = WorstRow(float(used[case]), row_set, int(rows[case]), str(name))
                worst = self.supports[supports[case]].worst
                if check not in worst or row.utilisation > worst[check].utilisation:
                    worst[check] = row

    def _keep_notes(self, supports: Indices, verdict: Verdict) -> None:
        """`supports` has the support of each of the verdict's cases."""
        for warning in verdict.warnings:
            self.warn(_supports_of(warning, supports), warning)
        for omission in verdict.omissions:
            for support in set(_supports_of(omission, supports).tolist()):
                self.supports[support].omissions.append(omission)
        self.notes += [note for note in verdict.notes if note.severity != "warning"]


def _supports_of(note: Note, supports: Indices) -> Indices:
    """The supports of the cases that a note speaks of."""
    return np.extract(np.broadcast_to(note.where, supports.shape), supports)
