"""The two ways from load tests to a footing: Housel's series, or one plate scaled up."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from soilcap.analysis.plate.plates import Tested
from soilcap.analysis.plate.series import Series
from soilcap.core.arrays import Array
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.plate import single
from soilcap.mechanics.plate.geometry import Loaded


class Basis(Protocol):
    name: str
    safety: float | None  # on the limit
    limit_name: str
    tests: Sequence[Tested]

    def curve(self, outline: Loaded, w: Working) -> tuple[Array, Array]:
        """A footing's settlements and the pressures that cause them."""

    def record(self, outline: Loaded, row: int, tag: int, w: Working) -> None:
        """One point of that curve, as the symbols Delta_tag and p_tag."""

    def limit(self, outline: Loaded, w: Working) -> float | None:
        """Recorded as p_t."""

    def caution(self, settlement: float, w: Working) -> None: ...


class Housel:
    name, limit_name = "housel", "limit"

    def __init__(self, series: Series, tests: Sequence[Tested], safety: float | None) -> None:
        self.series, self.tests, self.safety = series, tests, safety
        self.table = series.table.extended(to_origin=bool(tests))

    def curve(self, outline: Loaded, w: Working) -> tuple[Array, Array]:
        return self.table.settlement, self.table.pressure(outline.perimeter_ratio)

    def record(self, outline: Loaded, row: int, tag: int, w: Working) -> None:
        settlement, m, n = (values[row] for values in self.table)
        w.given(f"Delta_{tag}", settlement, "settlement", "a row of the reactions")
        w.given(f"m_{tag}", m, "force per length", "")
        w.given(f"n_{tag}", n, "pressure", "")
        pressure = self.table.pressure(outline.perimeter_ratio)[row]
        w.step(f"p_{tag}", f"m_{tag}*x + n_{tag}", pressure, "pressure")

    def limit(self, outline: Loaded, w: Working) -> float | None:
        if not self.series.limits:
            return None
        at = self.series.limits[0].reaction
        text = "Housel's limit is not failure, so it takes no factor of safety unless one is given"
        w.note("no-safety", self.safety is None, text)
        w.given("m", at.shear, "force per length", "perimeter shear at the limit")
        w.given("n", at.developed, "pressure", "developed pressure at the limit")
        return w.step("p_t", "m*x + n", float(at.pressure(outline.perimeter_ratio)), "pressure")

    def caution(self, settlement: float, w: Working) -> None:
        known = self.series.table.settlement
        below = settlement < known[0] * (1 - 1e-9)
        text = "interpolated between the origin and the first reaction"
        w.note("from-origin", below and self.table.settlement[0] == 0, text)
        beyond = settlement > known[-1] * (1 + 1e-9) or (below and self.table.settlement[0] > 0)
        text = "extrapolated beyond the table of reactions, along its end segment"
        w.note("extrapolated", beyond, text)


class Scaled:
    """The curve as recorded, stretched in settlement."""

    def __init__(self, test: Tested, soil: str, safety: float | None) -> None:
        self.test, self.soil, self.safety, self.limit_name = test, soil, safety, "failure"
        self.tests: Sequence[Tested] = [test]
        self.name = f'"{test.plate.name}" scaled for {soil}'
        self.settlement = np.maximum.accumulate(np.append(0, test.recorded.settlement))
        self.pressure = np.append(0, test.recorded.pressure)

    def _ratio(self, outline: Loaded, w: Working) -> Array:
        plate = w.given("b", float(self.test.outline.breadth), "length", "the plate's width")
        w.given("B_f", outline.breadth, "length", "the footing's least width")
        return single.settlement_ratio(self.soil, plate, outline.breadth, w)

    def curve(self, outline: Loaded, w: Working) -> tuple[Array, Array]:
        text = "the scaling is for squares; a long footing settles more"
        w.warn("long-footing", outline.squareness < 0.5, text)
        return self.settlement * self._ratio(outline, w), self.pressure

    def record(self, outline: Loaded, row: int, tag: int, w: Working) -> None:
        w.given(f"p_{tag}", self.pressure[row], "pressure", "a stage of the test")
        own = w.given(f"s_{tag}", self.settlement[row], "settlement", "")
        w.step(f"Delta_{tag}", f"R*s_{tag}", own * self._ratio(outline, SILENT), "settlement")

    def limit(self, outline: Loaded, w: Working) -> float | None:
        if (ultimate := self.test.result.ultimate) is None:
            return None
        w.given("p_f", ultimate, "pressure", "the plate's failure pressure")
        share = single.failure_ratio(self.soil, self.test.outline, outline)
        w.given("f", share, "number", "for the footing's width on sand, or its shape on clay")
        text = (
            f"the limit is a failure pressure; the allowed one has a factor of safety "
            f"of {self.safety:g}"
        )
        w.note("limit-is-failure", True, text)
        text = "the limit counts on no gain from the footing's width"
        w.note("no-width-gain", self.soil == "sand" and share == 1, text)
        return w.step("p_t", "f*p_f", share * ultimate, "pressure")

    def caution(self, settlement: float, w: Working) -> None:
        text = "a plate test on clay does not show consolidation"
        w.note("no-consolidation", self.soil == "clay", text)
