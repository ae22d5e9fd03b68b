"""One footing on the ground of several holes, as `check` and `size` sum it up. All in SI."""

from typing import NamedTuple

from soilcap.results.verdict import CheckReport


class JudgedHole(NamedTuple):
    """A hole in which the footing has a verdict."""

    name: str
    report: CheckReport  # of this hole alone
    # The check at the width that the holes share; None if there is none, or it has no verdict here.
    shared: CheckReport | None = None


class UnusedHole(NamedTuple):
    """A hole in which the footing has no verdict."""

    name: str
    reason: str


class SiteVerdict(NamedTuple):
    """What all the holes say together."""

    judged: list[JudgedHole]  # the worst first
    unused: list[UnusedHole]
    # The rest is from `size`. The least width that passes in all the holes, if there is one.
    width: float | None = None
    # The holes that have a width of their own, but no verdict at that one.
    unsure: tuple[UnusedHole, ...] = ()
    # The holes that end above the base. Where others go deeper, these have no say.
    shallow: tuple[str, ...] = ()
