"""A building's reactions as sets of cases, which `Verdict` judges at any widths."""

from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.analysis.checks import CHECKS
from soilcap.analysis.checks.design import Design
from soilcap.analysis.verdict import Verdict
from soilcap.cases.case import Case, Load
from soilcap.cases.case_set import BLOCK, CaseSet
from soilcap.cases.design_code import design_code
from soilcap.cases.reactions import Reactions, Role
from soilcap.codes import approaches_for
from soilcap.codes.spec import DesignCode
from soilcap.core.arrays import Array, Indices, Mask
from soilcap.core.errors import InputError, Place, quote
from soilcap.mechanics.footing import Forces
from soilcap.mechanics.settlement.neighbours import Neighbours

_SERVICE_CHECKS = ("pressure", "settlement", "creep")  # which need unfactored loads
_MOST_ACTIONS_APART = 6  # with more and no category, the permanent ones act as one


class _Action(NamedTuple):
    """One load of the cases that are made from rows."""

    name: str | None  # None where each row's own name stands for it
    role: Role
    forces: Array  # a line for each field of `Forces`, and a column for each row


class Judged(NamedTuple):
    """Some rows of a `RowSet`, and their verdict."""

    rows: Indices
    verdict: Verdict


class RowSet(NamedTuple):
    """Rows of reactions that take the same checks. Each row is one case of one support."""

    template: Case  # the site, with the rows' loads but none of their numbers
    values: dict[Place, Array]  # those numbers
    support: Indices  # of each row
    names: NDArray[np.object_] | None  # of each row's load case; None for single actions
    checks: Collection[str]
    neighbours: Neighbours | None = None  # what the other pads add under each row

    @property
    def ratio(self) -> float | None:
        """A rectangle's length over its width."""
        return self.template.size.ratio if self.template.size else None

    def only(self, rows: Any) -> "RowSet":
        """The rows that a mask, indices or a slice select."""
        return self._replace(
            values={place: numbers[rows] for place, numbers in self.values.items()},
            support=self.support[rows],
            names=None if self.names is None else self.names[rows],
            neighbours=self.neighbours.only(rows) if self.neighbours else None,
        )

    def cases(self, rows: Any, width: Any) -> CaseSet:
        """Those rows, on footings of that width."""
        kept = self.only(rows)
        cases = CaseSet(self.template, kept.values, neighbours=kept.neighbours)
        return cases.resized(width, self.ratio)

    def verdicts(self, rows: Indices, widths: Array, is_final: bool) -> Iterator[Judged]:
        """Those rows in blocks that fit in memory. `widths` has the width of every support.

        Until they are final, it only matters whether each row passes.
        """
        at_a_time = min(Design(self.cases(slice(None), 1.0)).at_a_time, BLOCK)
        for start in range(0, len(rows), at_a_time):
            block = rows[start : start + at_a_time]
            cases = self.cases(block, widths[self.support[block]])
            verdict = Verdict(Design(cases), self.checks, warn=is_final, only_verdict=not is_final)
            yield Judged(block, verdict)


def row_sets(site: Case, reactions: Reactions) -> list[RowSet]:
    """The sets that the reactions make: design rows, service rows, and single actions."""
    code = design_code(site)
    kinds = {role.kind for role in reactions.roles.values()}
    _refuse_unusable_kinds(code, kinds)
    _refuse_unusable_categories(code, reactions)
    checks = list(CHECKS)
    if not site.analysis.require_creep:
        checks.remove("creep")

    sets = []
    if "design" in kinds:
        has_unfactored_rows = "service" in kinds or "permanent" in kinds
        sets.append(_design_rows(site, reactions, checks, has_unfactored_rows))
    if "service" in kinds:
        sets += _service_rows(site, reactions, checks)
    if "permanent" in kinds:
        sets.append(_single_actions(site, reactions, checks))
    return sets


def service_rows_of(site: Case, names: Sequence[str], vertical: Array) -> RowSet:
    """Rows that only settle. `vertical` has a line for each support, and a column for each name."""
    forces = np.zeros((len(Forces._fields), vertical.size))
    forces[0] = vertical.ravel()
    support = np.repeat(np.arange(len(vertical)), len(names))
    row_names = np.tile(np.array(names, object), len(vertical))
    actions = [_Action(None, Role("service"), forces)]
    return _row_set(site, actions, support, row_names, ["settlement"])


def _refuse_unusable_kinds(code: DesignCode, kinds: set[str]) -> None:
    if "variable" in kinds and "permanent" not in kinds:
        raise InputError(
            "variable actions need the permanent ones too. Give --permanent, or --action with "
            "=permanent."
        )
    if "design" in kinds and not code.judges("design"):
        raise InputError(
            f"--design rows are factored already. Give --approach {approaches_for('design')}."
        )
    if kinds == {"service"} and not code.judges("service"):
        raise InputError(
            f"the approach {code.approach} cannot factor --service rows, which are combined "
            f"already. Add --design rows, or give --approach {approaches_for('service')}."
        )


def _refuse_unusable_categories(code: DesignCode, reactions: Reactions) -> None:
    for name, role in reactions.roles.items():
        advice = code.refuses.get(role.category or "")
        if role.kind != "variable" or advice is None:
            continue
        if role.category is None:
            example = quote(f"{name}=live")
            raise InputError(f"{quote(name)} has no category. {advice}, as in --action {example}.")
        raise InputError(
            f"{quote(name)} is {role.category}, which is not taken under {code.approach}. {advice}."
        )


def _design_rows(
    site: Case, reactions: Reactions, checks: list[str], has_unfactored_rows: bool
) -> RowSet:
    """Factored combinations. Alone, they take every check, so that each can say what it lacks."""
    if has_unfactored_rows:
        checks = [name for name in checks if name not in _SERVICE_CHECKS]
    return _combined_rows(site, reactions, Role("design"), checks)


def _service_rows(site: Case, reactions: Reactions, checks: list[str]) -> Iterator[RowSet]:
    """Unfactored combinations. A code that needs design loads has only service checks for them."""
    code = design_code(site)
    if not code.judges("service"):
        checks = [name for name in checks if name in _SERVICE_CHECKS]
    lasting = Role("service")
    with_lasting_row = np.unique(reactions.support[_rows_of(reactions, lasting)])
    all_have_one = len(with_lasting_row) == len(reactions.supports)

    for role in dict.fromkeys(reactions.roles.values()):
        if role.kind != "service":
            continue
        passed_over = []
        if role != lasting and all_have_one:
            passed_over.append("creep")
            if not any(row.takes(role.kind, role.category) for row in code.settlement):
                passed_over.append("settlement")
        its_checks = [name for name in checks if name not in passed_over]
        yield _combined_rows(site, reactions, role, its_checks)


def _rows_of(reactions: Reactions, role: Role) -> Mask:
    return np.array([reactions.roles[name] == role for name in reactions.case])


def _combined_rows(site: Case, reactions: Reactions, role: Role, checks: list[str]) -> RowSet:
    rows = _rows_of(reactions, role)
    actions = [_Action(None, role, reactions.forces[:, rows])]
    return _row_set(site, actions, reactions.support[rows], reactions.case[rows], checks)


def _single_actions(site: Case, reactions: Reactions, checks: list[str]) -> RowSet:
    """One row for each support, which holds all of its actions. The checks combine them."""
    permanent = _actions_of_kind(reactions, "permanent")
    variable = _actions_of_kind(reactions, "variable")
    has_categories = any(action.role.category for action in permanent + variable)
    is_many = len(permanent) + len(variable) > _MOST_ACTIONS_APART
    if is_many and not has_categories and design_code(site).splits_actions:
        # They count as loads of a single source (EN 1990, table A1.2(B)).
        total = np.sum([action.forces for action in permanent], axis=0)
        permanent = [_Action("all permanent", Role("permanent"), total)]
    supports = np.arange(len(reactions.supports))
    return _row_set(site, permanent + variable, supports, None, checks)


def _actions_of_kind(reactions: Reactions, kind: str) -> list[_Action]:
    """Each such load case, with its forces on every support; 0 where a support has no row."""
    actions = []
    for name in dict.fromkeys(reactions.case[reactions.kind == kind]):
        role = reactions.roles[name]
        steps = _steps_of(reactions, name)
        if len(steps) > 1 and role.group is None:
            raise InputError(
                f"{reactions.source}: {quote(name)} has several rows for one support, so it is no "
                "single action. If they are alternatives, give it a group, as in --action "
                f"{quote(f'{name}=live:steps')}. Otherwise leave it out, or give combinations with "
                "--service or --design."
            )
        for number, forces in enumerate(steps, 1):
            step_name = f"{name}, step {number}" if len(steps) > 1 else name
            ways = _with_every_sign(forces) if name in reactions.spectra else [forces]
            actions += [_Action(step_name, role, way) for way in ways]
    return actions


def _steps_of(reactions: Reactions, name: str) -> list[Array]:
    """A load case's forces: from each support's first row, then from its second, and so on."""
    steps: list[Array] = []
    rows = np.flatnonzero(reactions.case == name)
    while len(rows):
        supports, first = np.unique(reactions.support[rows], return_index=True)
        forces = np.zeros((len(Forces._fields), len(reactions.supports)))
        forces[:, supports] = reactions.forces[:, rows[first]]
        steps.append(forces)
        rows = np.delete(rows, first)
    return steps


def _with_every_sign(forces: Array) -> list[Array]:
    """A response spectrum gives each force only a size, so each may have either sign.

    The checks reverse an earthquake as a whole, so the vertical force keeps its sign here.
    """
    _, *others = forces
    signs = [(1, -1) if force.any() else (1,) for force in others]
    return [forces * np.reshape([1, *way], (-1, 1)) for way in product(*signs)]


def _row_set(
    site: Case,
    actions: Sequence[_Action],
    support: Indices,
    names: NDArray[np.object_] | None,
    checks: Collection[str],
) -> RowSet:
    loads = []
    values: dict[Place, Array] = {}
    for index, action in enumerate(actions):
        loads.append(Load.model_construct(name=action.name, **action.role._asdict()))
        for key, numbers in zip(Forces._fields, action.forces, strict=True):
            if key == "vertical" or numbers.any():
                values["load", index, key] = numbers
    template = site.model_copy(update={"load": tuple(loads)})
    return RowSet(template=template, values=values, support=support, names=names, checks=checks)
