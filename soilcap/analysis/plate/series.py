"""Housel's evaluation of several plates together, or of reactions that are given."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.analysis.plate.plates import Tested
from soilcap.cases.plate import Reaction
from soilcap.core.arrays import Array
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.plate import housel, limits
from soilcap.mechanics.plate.housel import Reactions
from soilcap.mechanics.plate.limits import Limit


class Series(NamedTuple):
    table: Reactions
    misfit: Array | None  # None where the reactions were given
    limits: list[Limit]


def given_series(rows: Sequence[Reaction], w: Working) -> Series:
    ordered = sorted(rows, key=lambda row: row.settlement)
    numbers = [(row.settlement, row.perimeter_shear, row.developed_pressure) for row in ordered]
    table = Reactions(*np.array(numbers).T)
    marked = [Limit("given", table.at(row.settlement)) for row in ordered if row.limit]
    return _with_cautions(Series(table, None, marked or limits.limits_in_table(table)), w)


def _with_cautions(series: Series, w: Working) -> Series:
    table = series.table
    for values, name in (
        (table.shear, "perimeter shear m"),
        (table.developed, "developed pressure n"),
    ):
        negative = (values < -1e-9 * abs(table.developed).max()).any()
        text = f"the {name} is negative in places, so Housel's method suits this soil poorly"
        w.warn("negative", negative, text)
    if series.misfit is not None and series.misfit.max() > 0.1:
        text = f"the plates miss Housel's line by up to {series.misfit.max():.0%}; he allows 10%"
        w.warn("misfit", True, text)
    text = "the bearing limit is not reached: neither K1 nor K2 has a clear turning point"
    w.note("no-limit", not series.limits, text)
    text = "there are two limits, as for a crust over soft clay; the first governs"
    w.note("two-limits", len(series.limits) > 1, text)
    for limit in series.limits[:1]:
        low, high = limit.between or (1, 1)
        w.warn(
            "flat-limit",
            high > 1.3 * low,
            "the turning point is flat for this scatter, so the limit is uncertain; see its range",
        )
    return series


def _compare_plates(tests: Sequence[Tested], ratios: Array, w: Working) -> None:
    def differ(key: str) -> bool:
        return len({getattr(test.plate, key) for test in tests}) > 1

    w.warn("mixed-shapes", differ("shape"), "the plates have mixed shapes; Housel asks for one")
    text = "the plates differ in depth or overburden, yet are taken as one series"
    w.warn("mixed-depths", differ("depth") or differ("overburden"), text)
    text = "the plates are too alike in size to separate m from n well"
    w.warn("alike-sizes", ratios.max() < 1.4 * ratios.min(), text)
    text = "two plates always fit Housel's line, so nothing checks it"
    w.note("two-plates", len(tests) == 2, text)
    held = np.concatenate([[], *(test.durations for test in tests if test.durations is not None)])
    text = "the load steps have unequal durations; Housel asks for one"
    w.warn("unequal-steps", len(held) and held.max() > 1.25 * held.min(), text)


def worked_row(tests: Sequence[Tested], series: Series) -> Derivation:
    """The least squares of one row: the one nearest the limit, or else the last."""
    table, w, numbers = series.table, Working(), range(1, len(tests) + 1)
    wanted = series.limits[0].reaction.settlement if series.limits else table.settlement[-1]
    settlement, m, n = (x[abs(table.settlement - wanted).argmin()] for x in table)
    w.given("Delta", settlement, "settlement", "settlement")
    ratios = np.array([test.outline.perimeter_ratio for test in tests])
    pressures = np.array([test.corrected.pressure_at(settlement) for test in tests])
    for i, test, x, p in zip(numbers, tests, ratios, pressures, strict=True):
        w.given(f"x_{i}", x, "inverse length", f'P/A of "{test.plate.name}"')
        w.given(f"p_{i}", p, "pressure", "its corrected curve, interpolated at Δ")

    def total(term: str) -> str:
        return " + ".join(term.format(i) for i in numbers)

    w.step("x_m", f"({total('x_{}')})/{len(tests)}", ratios.mean(), "inverse length")
    w.step("p_m", f"({total('p_{}')})/{len(tests)}", pressures.mean(), "pressure")
    slope = f"({total('(x_{0} - x_m)*(p_{0} - p_m)')})/({total('(x_{} - x_m)^2')})"
    w.step("m", slope, m, "force per length", "perimeter shear")
    w.step("n", "p_m - m*x_m", n, "pressure", "developed pressure")
    if n > 1e-9:
        w.step("K_1", "Delta/n", settlement / n, "compliance")
        w.step("K_2", "m/n", m / n, "length")
    return Derivation("One row of Housel's reactions", w.steps)


def measured_series(tests: Sequence[Tested], steps: int, w: Working) -> Series | None:
    ratios = np.array([test.outline.perimeter_ratio for test in tests])
    curves = [test.corrected for test in tests]
    if ratios.max() < 1.01 * ratios.min():
        text = "the plates are all of one size; Housel's method needs at least two sizes"
        w.note("one-size", len(tests) > 1, text)
        return None
    common = housel.common_settlements(curves)
    if not len(common):
        w.warn(
            "no-common-range",
            True,
            "the curves have no common range of settlement, which Housel's method needs. "
            "Load each plate to the same settlement",
        )
        return None
    _compare_plates(tests, ratios, w)
    found: list[Limit] = []
    enough = min(len(np.unique(curve.settlement)) for curve in curves) >= limits.FEWEST_STAGES
    if enough and common[-1] > 1.2 * common[0]:
        found = limits.limits_in_series(curves, ratios, [test.line for test in tests], steps)
    text = f"finding a limit needs {limits.FEWEST_STAGES} load stages on each plate"
    w.note("few-stages", not enough, text)
    return _with_cautions(Series(*housel.evaluate_series(curves, ratios), found), w)
