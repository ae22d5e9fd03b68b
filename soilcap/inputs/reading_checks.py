"""One test's readings against themselves, which also catches a form that nobody foresaw.

Each column is an array in SI, with NaN for a blank. `say` takes what the user should know.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

import numpy as np

from soilcap.core.arrays import Array
from soilcap.inputs.reading_columns import BRANCH, GAUGES

Say = Callable[[str], object]


def _agree(one: Array, other: Array) -> bool:
    gap = abs(one - other)[~np.isnan(one - other)]
    return bool(len(gap) and gap.max() <= 0.03 * np.nanmax(abs(other)) + 0.02)


def _downward(name: str, values: Array, force: Array, say: Say) -> Array:
    """A dial may count down from its reading at no load."""
    at_peak = values[np.nanargmax(np.where(np.isnan(values), -1, force))]
    if force[0] == 0 and at_peak < values[0] and not (values > values[0]).any():
        say(f"{name} counts down, so its fall is the settlement")
        return np.asarray(values[0] - values)
    return values


def _mean(gauges: dict[str, Array], force: Array, say: Say) -> Array:
    moving = {
        key: x
        for key, x in gauges.items()
        if (x == np.nanmax(x)).sum() < max(np.isfinite(x).sum(), 2)
    } or gauges
    for key in (key for key in gauges if key not in moving):
        say(f"{key} never moves, so it is left out")
    each = np.array([_downward(key, x, force, say) for key, x in moving.items()])
    zero = np.nan_to_num(each[:, :1]) * (force[0] == 0)
    each, known = each - zero, (~np.isnan(each)).sum(axis=0)
    most = np.nanmax(each, axis=1)
    if np.ptp(most) > max(0.5 * most.mean(), 0.3):
        say(
            f"the gauges disagree, from {most.min():.3g} to {most.max():.3g} mm. Did the "
            f"plate tilt, or one stick?"
        )
    if np.ptp(most) > max(most.mean(), 0.3) and not np.isnan(worst := each[np.argmax(most)]).any():
        say("the gauge that moved most is taken")
        return np.asarray(worst)
    return np.asarray(np.nansum(each, axis=0) / np.where(known, known, np.nan) + zero.mean())


def settlement_of(
    columns: Mapping[str, Array], others: Mapping[str, Array], force: Array, say: Say
) -> Array:
    """The first there is of the total, the mean, the gauges and the steps, checked by the rest.

    `others` are the unused columns, of which one may be the total under another name.
    """
    found = {
        key: _downward(key, columns[key], force, say)
        for key in ("total", "settlement")
        if key in columns
    }
    if gauges := {key: columns[key] for key in GAUGES if key in columns}:
        found["gauges"] = _mean(gauges, force, say)
    if "increment" in columns:
        found["sum of the steps"] = np.nancumsum(columns["increment"])
    (name, best), *rest = found.items()
    for other, values in [*others.items(), *rest] if name != "total" else ():
        if not _agree(best, values) and _agree(
            np.nancumsum(best), values - np.nan_to_num(values[0]) * (force[0] == 0)
        ):
            say(f"the {name} is that of each step, so {other} is taken as the total")
            return values
    start = np.nan_to_num(best[0]) * (force[0] == 0)
    for other, values in rest:
        zeroed = values - np.nan_to_num(values[0]) * (force[0] == 0)
        if not (_agree(zeroed, best - start) or _agree(np.nancumsum(values), best - start)):
            say(f"the {name} is used, and disagrees with the {other}. Check the sheet")
    return best


def stage_numbers(labels: Sequence[str | None], force: Array) -> list[int] | None:
    """None where the labels name whole branches, within which the load goes on changing."""
    runs = [len(list(run)) for _, run in groupby(labels)]
    parts = np.split(force, np.cumsum(runs)[:-1])
    rises = any(len(set(x.tolist())) > 2 and x[-1] - x[0] > 0.15 * force.max() for x in parts)
    if rises or any(x and BRANCH.search(x) for x in labels):
        return None
    return [n for n, count in enumerate(runs) for _ in range(count)]


def restart(force: Array, settlement: Array, marks: Sequence[Sequence[object]]) -> int | None:
    """The reading at which another test seems to begin.

    Unloading leaves more settlement than the first loading had at that load. `marks` are the unused
    columns, one of which may name the tests.
    """
    for i in (np.flatnonzero(force[1:-1] < 0.9 * force[:-2]) + 1).tolist():
        rising = force[:i] >= np.maximum.accumulate(force[:i])
        if (force[i:] > force[i]).any() and force[i:][force[i:] != force[i]][0] > force[i]:
            before = np.interp(force[i], force[:i][rising], settlement[:i][rising])
            named = any(
                len(set(x[:i])) == 1 and x[i] not in (x[0], None) and not BRANCH.search(str(x[i]))
                for x in marks
            )
            if named or settlement[i] <= before:
                return i
    return None
