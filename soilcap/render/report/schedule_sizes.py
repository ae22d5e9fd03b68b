"""The working for one size of pad, in the report of a schedule."""

from collections.abc import Sequence

from soilcap.core.errors import first_few
from soilcap.core.working import Derivation, Working
from soilcap.render.blocks import Block, Equations, Heading, Paragraph, Table, TableRow
from soilcap.render.check import check_cells, factor_lines, worked
from soilcap.render.numbers import Units, one_in, percent
from soilcap.render.report.outline import demoted
from soilcap.render.schedule import size_cell
from soilcap.results.schedule import BetweenSupports, Schedule, Support
from soilcap.results.verdict import Check

_MOST_NAMED = 40  # supports of one size
# Beside the check that governs, these are worked where they are used by over half.
_MAIN_CHECKS = ("bearing", "pressure", "settlement", "distortion")
_WORTH_WORKING = 0.5


class SizeWorking:
    """Some supports of one size. That which uses most of its pad stands for them all."""

    def __init__(self, supports: Sequence[Support], schedule: Schedule, units: Units) -> None:
        self.supports = supports
        self.units = units
        self.allowed_distortion = schedule.case.analysis.allowed_distortion
        self.most_used = max(supports, key=lambda support: support.utilisation)
        self.cases = {worst.name: worst.case for worst in self.most_used.checks}
        self.names_sites = len(schedule._sites) > 1
        # Each under the load case that is worst for it. A check that nothing loads is left out.
        self.checks = [
            self._check(worst.name)
            for worst in self.most_used.checks
            if worst.utilisation and worst.name in self.most_used._worked
        ]

    def _check(self, name: str) -> Check:
        report = self.most_used._worked[name]()
        if self.names_sites:
            self.cases[name] += f", on {report.source}"
        of_name = [check for check in report.checks if check.name == name]
        return max(of_name, key=lambda check: check.utilisation)

    @property
    def heading(self) -> str:
        """That of its section."""
        if self.most_used.width is None:
            return "Supports for which no width will do"
        return f"The size of {size_cell(self.most_used, self.units)} {self.units.name('length')}"

    @property
    def methods(self) -> list[str]:
        """Those that its working uses."""
        return [check._method for check in self.checks if check._method]

    def blocks(self) -> list[Block]:
        """A line for each check, and then the working of those that matter most."""
        support = self.most_used
        blocks: list[Block] = [Paragraph(self._introduction()), self._table()]
        blocks += factor_lines(self.checks)
        blocks.append(Heading("Working of what governs, and of what comes close", 3))

        in_order = sorted(self.checks, key=lambda check: check.name != support.governing)
        for check in in_order:
            if self._is_worth_working(check.name, check.utilisation):
                subject = f": {support.support} under {self.cases[check.name]}"
                blocks += demoted(worked(check, self.units, subject))
        return blocks + self._distortion()

    def _is_worth_working(self, name: str, utilisation: float) -> bool:
        is_close = name in _MAIN_CHECKS and utilisation > _WORTH_WORKING
        return is_close or name == self.most_used.governing

    def _introduction(self) -> str:
        support = self.most_used
        names = first_few([each.support for each in self.supports], _MOST_NAMED)
        text = f"For {names}."
        if len(self.supports) > 1:
            text += f" {support.support} uses most of its pad, and is worked here."
        if support.width is None:
            width = self.units.text(support._outline.width, "length")
            text += f" The numbers are for the widest pad tried, of {width}."
        return text

    def _table(self) -> Table:
        rows: list[TableRow] = []
        for check in self.checks:
            label, *numbers = check_cells(check, self.units)
            rows.append([label, self.cases[check.name], *numbers])
        for between in self.most_used.checks:
            if isinstance(between, BetweenSupports) and between.other:
                rows.append(self._row_between(between))
        return Table(["Check", "Load case", "Effect", "Limit", "Unit", "Used", ""], "llrrlrl", rows)

    def _row_between(self, check: BetweenSupports) -> TableRow:
        used = percent(check.utilisation)
        state = "ok" if check._passed else "FAILS"
        if check._distortion is None:
            return [f"{check.name} {check.case}", "", "", "", "", used, state]
        slopes = one_in(check._distortion.slope), one_in(self.allowed_distortion)
        return [f"{check.name} to {check.other}", check.case, *slopes, "", used, state]

    def _distortion(self) -> list[Block]:
        check = self.most_used._distortion
        if check is None or check._distortion is None:
            return []
        if not self._is_worth_working(check.name, check.utilisation):
            return []
        pair = check._distortion
        name = self.most_used.support
        working = Working()
        working.given("s_1", pair.settlement, "settlement", f"of {name}")
        working.given("s_2", pair.other_settlement, "settlement", f"of {check.other}")
        working.given("d", pair.distance, "length", "between their centres")
        working.given("beta_a", self.allowed_distortion, "number", "allowed")
        difference = "s_1 - s_2" if pair.settlement >= pair.other_settlement else "s_2 - s_1"
        working.step("beta", f"({difference})/d", pair.slope)
        working.step("U", "beta/beta_a", check.utilisation, meaning="utilisation")
        derivation = Derivation("EN 1997-1, annex H; second-hand", working.steps)
        return [
            Heading(f"distortion: {name} and {check.other} under {check.case}", 4),
            Equations(derivation, self.units.system),
        ]
