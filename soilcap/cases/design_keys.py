"""The keys that only `check` and `size` read."""

from typing import Annotated

from soilcap.cases.fields import Label, Quantity, Section

APPROACHES = ("fs", "da1", "da2", "da2*", "da3")
# EN 1990, table A1.1, second-hand.
PSI0 = {"imposed": 0.7, "storage": 1.0, "roof": 0.0, "snow": 0.5, "wind": 0.6}
_Factor = Annotated[float, Quantity("number", 0.5, 10)]


class PartialFactors(Section):
    """EN 1997-1, tables A.1 to A.5: the recommended values, which a national annex may change."""

    a1_permanent: _Factor = 1.35
    a1_favourable: _Factor = 1.0
    a1_variable: _Factor = 1.5
    a2_permanent: _Factor = 1.0
    a2_favourable: _Factor = 1.0
    a2_variable: _Factor = 1.3
    m1_friction: _Factor = 1.0
    m1_cohesion: _Factor = 1.0
    m1_undrained: _Factor = 1.0
    m2_friction: _Factor = 1.25
    m2_cohesion: _Factor = 1.25
    m2_undrained: _Factor = 1.4
    r1_bearing: _Factor = 1.0
    r1_sliding: _Factor = 1.0
    r2_bearing: _Factor = 1.4
    r2_sliding: _Factor = 1.1
    r3_bearing: _Factor = 1.0
    r3_sliding: _Factor = 1.0
    equ_permanent: _Factor = 1.1
    equ_favourable: _Factor = 0.9
    equ_variable: _Factor = 1.5


class Size(Section):
    step: Annotated[
        float | None, Quantity("length", 1e-3, 10, "Of the widths tried; default 0.05 m or 3 in")
    ] = None
    ratio: Annotated[
        float | None, Quantity("number", 0.01, 100, "A rectangle's length over its width")
    ] = None
    max_width: Annotated[float, Quantity("length", 0.01, 200, "The widest tried; default 30 m")] = (
        30.0
    )


class Job(Section):
    """For the head of a report."""

    name: Annotated[str | None, Label()] = None
    number: Annotated[str | None, Label()] = None
    by: Annotated[str | None, Label()] = None
    checked: Annotated[str | None, Label()] = None
