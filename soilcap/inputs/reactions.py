"""A table's rows as loads on footings: which cases count as what, and along which axes."""

import re
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase

import numpy as np

from soilcap.cases.reactions import Reactions
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, quote
from soilcap.core.units import System
from soilcap.formats.table import Table
from soilcap.inputs.reaction_columns import AXES, vertical_axis
from soilcap.inputs.reaction_table import Rows, read_rows
from soilcap.mechanics.footing import Forces

# For each vertical axis: the reaction and sign that give each of `Forces`, and then the torsion.
_TURNED = {
    "z": (("fz", 1), ("fx", -1), ("fy", -1), ("my", -1), ("mx", 1), ("mz", 1)),
    "y": (("fy", 1), ("fx", -1), ("fz", -1), ("mz", 1), ("mx", -1), ("my", 1)),
}
UPS = ("z", "y", "-z", "-y")
_CHOICES = (
    "Say what they are, by name or with * and ?: --service for unfactored combinations, --design "
    "for factored ones, or --permanent and --variable for single actions."
)


def _listed(names: Sequence[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" * (len(names) > most)
    return ", ".join(map(quote, names[:most])) + more


def _matches(name: str, pattern: str) -> bool:
    name, pattern = name.casefold(), " ".join(pattern.casefold().split())
    return name == pattern or fnmatchcase(name, pattern)


def _roles(source: str, rows: Rows, patterns: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Of each load case that is used."""
    single, roles = dict(zip(rows.case, rows.single, strict=True)), dict[str, str]()
    if not any(patterns.values()):
        raise InputError(f"{source}: has the load cases {_listed(list(single), 60)}.\n{_CHOICES}")
    for role, pattern in ((role, x) for role, given in patterns.items() for x in given):
        if not (found := [name for name in single if _matches(name, pattern)]):
            raise InputError(
                f"{source}: --{role} {quote(pattern)} fits no load case. It has "
                f"{_listed(list(single), 60)}."
            )
        # A wildcard that finds both kinds is meant for its own.
        own = [name for name in found if single[name] == (role in ("permanent", "variable"))]
        for name in own or found:
            if roles.setdefault(name, role) != role:
                raise InputError(
                    f"{source}: {quote(name)} fits both --{roles[name]} and --{role}. "
                    f"Narrow one of them."
                )
    return roles


def _axis(table: Table, values: Mapping[str, Array], asked: str | None) -> tuple[str, str]:
    """The vertical axis, and how it is known."""
    if asked:
        return asked, "as asked"
    size = {x: float(abs(values.get(f"f{x}", np.zeros(1))).sum()) for x in "xyz"}
    heavy = next((x for x in "yz" if size[x] > 2 * (sum(size.values()) - size[x])), None)
    usual = vertical_axis(table)
    if (usual and heavy and usual != heavy) or not (usual or heavy):
        raise InputError(
            f"{table.name}: does not show which axis is vertical. Give --up z or --up y."
        )
    return (usual, "by the layout") if usual else (heavy or "", "as it carries most of the force")


def _on_footings(table: Table, values: Mapping[str, Array], up: str | None) -> tuple[Array, str]:
    zero = np.zeros(len(next(iter(values.values()))))
    if not values.keys() & set(AXES):
        found = np.array([*(values.get(key, zero) for key in Forces._fields), zero])
        return found * (-1 if (up or "").startswith("-") else 1), "as the columns name them"
    axis, how = _axis(table, values, up)
    turned, sign = _TURNED[axis[-1]], -1 if axis.startswith("-") else 1
    if turned[0][0] not in values:
        raise InputError(
            f'{table.name}: has no vertical force. Give --column "HEADER={turned[0][0]}".'
        )
    found = np.array([sign * own * values.get(key, zero) for key, own in turned]) + 0.0
    return found, f"{axis.upper()} is up, {how}; X runs along the width"


def read_reactions(
    table: Table,
    patterns: Mapping[str, Sequence[str]],
    up: str | None,
    lever: float,
    system: System | None,
) -> Reactions:
    """`lever` is the height above the base at which the reactions act."""
    rows, source = read_rows(table, system), table.name
    roles, supports = _roles(source, rows, patterns), list(dict.fromkeys(rows.support))
    forces, axes = _on_footings(table, rows.values, up)
    role = np.array([roles.get(name, "") for name in rows.case])
    used, number = role != "", {name: i for i, name in enumerate(supports)}
    steady = forces[0, used & (role != "variable")]
    if not up and (steady < 0).sum() > (steady > 0).sum():
        axis = re.sub(r"[^YZ].*", "", axes).lower() or "z"
        raise InputError(
            f"{source}: most vertical reactions pull. If the file has the forces on the supports, "
            f"give --up -{axis}; if they do pull, --up {axis}."
        )
    forces[3:5] += lever * forces[1:3]
    support, case = np.array([number[x] for x in rows.support]), np.array(rows.case, object)
    warnings = list(table.warnings)
    for own in ({"service"}, {"design"}, {"permanent", "variable"}):
        served = set(support[np.isin(role, list(own))].tolist())
        if served and (bare := [x for i, x in enumerate(supports) if i not in served]):
            raise InputError(
                f"{source}: {_listed(bare)} has no {min(own)} load. Choose cases that "
                f"cover every support."
            )
    if rows.envelopes:
        warnings.append(
            f"{source}: Max and Min rows are taken as they stand, though an envelope's "
            f"values need not act together."
        )
    if lone := {
        x
        for x, single in zip(rows.case, rows.single, strict=True)
        if single and roles.get(x) in ("service", "design")
    }:
        warnings.append(
            f"{source}: the single actions {_listed(sorted(lone))} are each taken as a "
            f"whole combination. To combine them, give --permanent and --variable."
        )
    for name in sorted(rows.spectra & roles.keys())[:1]:
        raise InputError(
            f"{source}: {quote(name)} is a response spectrum, whose results have no sign. "
            f"Choose combinations that hold it."
        )
    for name in (x for x in roles if roles[x] in ("permanent", "variable")):
        if lacking := sorted(set(number.values()) - set(support[case == name].tolist())):
            warnings.append(
                f"{source}: {_listed([supports[i] for i in lacking])} has no row for "
                f"{quote(name)}, which is taken as 0 there."
            )
    wanted = [x for given in patterns.values() for x in given]
    if passed := [
        x
        for x in dict.fromkeys(rows.case)
        if x not in roles and any(_matches(x, p) for p in wanted)
    ]:
        warnings.append(
            f"{source}: a pattern fits {_listed(passed)}, but of the other kind, single "
            f"or combined; so left out. To use one, name it."
        )
    rank = table.vocabulary.rank
    if rivals := [x for x in table.other_sheets if rank(x) <= rank(table.sheet or "")]:
        warnings.append(
            f"{source}: {_listed(rivals)} is not read. To read another sheet, give --sheet."
        )
    unused = [x for x in dict.fromkeys(rows.case) if x not in roles]
    left = [f"{count:,} {why}" for why, count in rows.left_out.items()]
    left += [f"{(~used).sum():,} of the cases {_listed(unused)}"] * bool(unused)
    read = [
        ("Read", f"{len(supports):,} supports, {used.sum():,} rows, in {', '.join(rows.units)}")
    ]
    read += [
        (x.title(), _listed([k for k in roles if roles[k] == x]))
        for x in dict.fromkeys(roles.values())
    ]
    read += [("Axes", axes), ("Lever arm", f"{lever:g} m from the reactions down to the base")]
    read += [("Rows left out", "; ".join(left))] * bool(left)
    found = forces[:, used]
    return Reactions(
        source, supports, support[used], case[used], role[used], found[:5], found[5], read, warnings
    )
