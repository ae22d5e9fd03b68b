"""The typed form of what `schedule` prints. All in SI, with settlements in mm."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from soilcap.cases.case import Case
from soilcap.cases.fields import to_plain
from soilcap.cases.reactions import Reactions
from soilcap.core.notes import Note
from soilcap.core.utilisation import passes
from soilcap.results.envelope import envelope, unlisted
from soilcap.results.springs import Springs
from soilcap.results.verdict import CheckReport

ADVICE = "advice"  # the code of a note that stands under the verdict, such as to use a raft


@dataclass(frozen=True)
class Worst:
    """A check's highest utilisation at one support, and the load case that gives it."""

    name: str
    utilisation: float
    case: str


class Distortion(NamedTuple):
    """Two supports under one load case."""

    settlement: float
    other_settlement: float
    distance: float
    slope: float  # their difference of settlement, over that distance


@dataclass(frozen=True)
class BetweenSupports(Worst):
    """A check that concerns another support too."""

    other: str | None  # its name; None where a pad overlaps none
    _distortion: Distortion | None = unlisted(default=None)

    @property
    def _passed(self) -> bool:
        return bool(passes(self.utilisation))


class Outline(NamedTuple):
    """The pad that a support's numbers are for, even where it does not pass."""

    width: float
    length: float  # a circle's is its diameter
    area: float
    turn: float  # degrees, from x towards y
    is_on_plan: bool  # False where no width passes even alone, so that there is no pad to draw


@dataclass(frozen=True)
class Support:
    """One support's footing, and its verdict."""

    support: str  # its name
    width: float | None  # None if none will do
    length: float | None
    passed: bool
    utilisation: float
    governing: str
    governing_case: str
    settlement: float | None
    warnings: tuple[str, ...]
    checks: tuple[Worst, ...]
    unchecked: tuple[Note, ...]
    x: float | None  # None where it is taken alone
    y: float | None
    settlement_alone: float | None
    springs: Springs | None
    governing_site: str | None  # the file of the ground that uses it most
    _source: str | None = unlisted()
    _warnings: tuple[Note, ...] = unlisted()  # the same, with their amounts
    _outline: Outline = unlisted()
    # By the name of a check: the row that uses it most, as a case of its own.
    _worked: Mapping[str, Callable[[], CheckReport]] = unlisted()

    @property
    def _distortion(self) -> BetweenSupports | None:
        """Its check of that name, if it has one."""
        between = (check for check in self.checks if isinstance(check, BetweenSupports))
        return next((check for check in between if check._distortion), None)

    def to_dict(self) -> dict[str, Any]:
        """Its line of `--json`."""
        return envelope("schedule", self._source, settlement="mm") | dict(to_plain(self))


@dataclass(frozen=True)
class Schedule:
    """A footing for each support of a building."""

    source: str
    case: Case  # what the supports share
    sized: bool  # False where a given width was checked
    supports: tuple[Support, ...]
    notes: tuple[Note, ...]
    warnings: tuple[str, ...]  # about the input
    _read: list[tuple[str, str]] = unlisted()  # what was read, and how: a label and its text
    _reactions: Reactions = unlisted()
    _cover: float | None = unlisted()  # the share of the plan that pads cover
    _sites: tuple[Case, ...] = unlisted()  # that which governs most supports comes first
    _unusable: tuple[str, ...] = ()  # why each further site gave no verdict
    _in_kips: bool = False  # forces are shown so, as the reactions were given

    @property
    def passed(self) -> bool:
        """Whether every support passes, and on every site that was given."""
        return all(support.passed for support in self.supports) and not self._unusable

    @property
    def _most_distorted(self) -> Support | None:
        """Of the two supports with the greatest distortion, the one that settles more."""

        def severity(support: Support) -> tuple[float, float]:
            check = support._distortion
            assert check and check._distortion
            return check.utilisation, check._distortion.settlement

        compared = [support for support in self.supports if support._distortion]
        return max(compared, key=severity, default=None)
