"""Settlement under all the actions, unfactored, as a mean pressure on the whole base."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

from soilcap.analysis import settlement_parts, settlement_working
from soilcap.analysis.checks.arrangements import CHARACTERISTIC, Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.analysis.settlement import NO_SETTLEMENT, Settlement, warn_if_overloaded
from soilcap.cases.stiffness_sets import half_sets
from soilcap.core.arrays import Array, anywhere, array
from soilcap.core.notes import Note
from soilcap.core.utilisation import utilisation
from soilcap.core.working import SILENT, Derivation, Working
from soilcap.results.settlement import SettlementPart

_REFUSED = "the settlement cannot be found"


@dataclass
class SettlementCheck(Verification):
    """EN 1997-1, 6.6.2."""

    name, dimension, summed, arranged = "settlement", "settlement", False, False
    settlement: Settlement = field(kw_only=True)

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        cases = design.cases
        if cases.case.is_factored:
            text = "settlement is not checked: it needs unfactored loads"
            w.note("no-settlement", cases.stiff, text, "omission")
            w.note("no-settlement", ~cases.stiff, NO_SETTLEMENT, "omission")
            w.warn("settlement-factored", cases.stiff, "design loads give no settlement")
            return
        for incomplete, text in half_sets(cases):
            w.note("no-stiffness", incomplete, f"{_REFUSED}: {text}", "refusal")
        if not anywhere(cases.stiff):
            w.note("no-settlement", True, NO_SETTLEMENT, "omission")
            return
        settlement = Settlement(cases, cases.net_pressure)
        w.note("no-settlement", ~settlement.has_data, NO_SETTLEMENT, "omission")
        w.adopt(settlement.omissions(), settlement.has_data)
        yield cls(design, CHARACTERISTIC, rows=settlement.has_data, settlement=settlement)

    def compute(self, shares: Array, w: Working) -> Outcome:
        analysis = self.design.analysis
        if w.record:
            methods = settlement_parts.methods_in_words(self.settlement.counted)
            w.note("method", True, f"by {methods}")
            if analysis.years is not None:
                unit = "year" if analysis.years == 1 else "years"
                w.note("when", True, f"{analysis.years:g} {unit} after loading")
            w.adopt(self.settlement.remarks())
            w.note("point", analysis.point != "characteristic", f"under the {analysis.point}")
        if w is not SILENT:
            warn_if_overloaded(self.design.cases, w)
        amount = w.given("s", self.settlement.amount, "settlement", "settlement")
        allowed = w.given("s_a", array(analysis.allowed_settlement), "settlement", "allowed")
        used = w.step("U", "s/s_a", utilisation(amount, allowed), meaning="utilisation")
        return Outcome(used, amount, allowed)

    def refusals(self, found: Outcome) -> list[Note]:
        return [
            Note("no-stiffness", f"{_REFUSED}: {text}", "refusal", mask)
            for mask, text in self.settlement.obstacles
        ]

    def parts(self) -> tuple[SettlementPart, ...]:
        return settlement_parts.parts_of(self.settlement.counted)

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        return settlement_working.counted_working(self.settlement)
