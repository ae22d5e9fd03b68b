"""Does one footing pass?"""

import numpy as np

from soilcap.analysis.design import working
from soilcap.analysis.design.verify import Outcome, Verification, Verifier, passes
from soilcap.analysis.evaluate import governing, solution_notes
from soilcap.compute.arrays import Array
from soilcap.compute.design import HOLDING_DOWN, UNBOUNDED, overturned
from soilcap.compute.working import SILENT, Working
from soilcap.errors import Fault, require
from soilcap.model.case import Case
from soilcap.model.check_results import Check, CheckReport


def check_keys(case: Case) -> None:
    require(case.load, (), "has no load to check. Add a [load] table, or give --vertical")


def _factors(verifier: Verifier, check: Verification, harmful: Array) -> dict[str, float]:
    """Those inside this check's numbers."""
    k, found = check.combination, {}
    if k is None:
        return {"permanent": HOLDING_DOWN} if check.name == "uplift" else {}
    if k.is_global:
        safety = {"bearing": k.bearing, "sliding": k.sliding}.get(check.name)
        return {} if safety is None else {"factor_of_safety": float(safety)}
    if not (k.on_effects and check.name == "eccentricity"):
        for part in verifier.parts:
            kind = "variable" if part.variable else "permanent"
            found[kind if harmful[part.switch] else f"{kind}_favourable"] = float(
                part.factor(k, harmful)
            )
    if check.name != "eccentricity":
        found |= {"friction": k.friction, "cohesion": k.cohesion}
        found |= {"undrained": k.undrained} if check.drainage == "undrained" else {}
        found["resistance"] = float(k.bearing if check.name == "bearing" else k.sliding)
    return found


def _notes(verifier: Verifier, check: Verification, harmful: Array, found: Outcome) -> list[str]:
    w, k = Working(), check.combination
    if found.forces and overturned(verifier.base, found.forces):
        return ["the resultant lies outside the base, so there is no resistance"]
    w.note(found.utilisation >= UNBOUNDED, "there is no resistance")
    if k and found.utilisation > 0:
        helping = [
            x.name
            for x in verifier.parts
            if not harmful[x.switch] and (x.variable or k.favourable != k.permanent)
        ]
        w.note(helping, f"taken as favourable: {'; '.join(helping)}")
    if found.run and found.solution:
        w.notes += solution_notes(verifier.method_of(check), found.run, found.solution)
    if check.name == "bearing" and verifier.method.kind != "ultimate":
        w.note(True, f"warning: {verifier.method.id} is not a failure pressure; check failure too")
    if check.name == "sliding" and found.run and not found.run.problem.buoyant:
        w.note(
            found.effect is not None and found.effect > 0.4 * verifier.permanent.vertical,
            "warning: H exceeds 0.4 V, the most that EN 1997-1 (6.5.3) allows on clay if water "
            "or air can reach the base",
        )
    if check.name == "creep":
        forces = verifier.permanent
        w.note(
            forces.moment_b or forces.moment_l,
            "extends the paper: an eccentric load is taken on the effective width",
        )
        w.note(forces.horizontal, "ignores the horizontal load")
        w.note(
            verifier.is_advisory("creep"),
            "advisory, as no code asks for it; require_creep makes it count",
        )
    return w.notes


def _worst_arrangement(verifier: Verifier, check: Verification) -> Array:
    used = np.ravel(check.compute(verifier.arrangements, SILENT).utilisation)
    return verifier.arrangements[:, int(np.argmax(used >= used.max() * (1 - 1e-12))), 0]


def _check(verifier: Verifier, check: Verification, harmful: Array) -> Check:
    found = check.compute(harmful, Working())
    known = found.utilisation < UNBOUNDED or check.name != "bearing"
    effect, resistance = (float(x) if x is not None and known else None for x in found[1:3])
    force = "force per length" if verifier.base.shape == "strip" else "force"
    return Check(
        check.name,
        check.combination.name if check.combination else "permanent",
        check.drainage,
        float(found.utilisation),
        bool(passes(found.utilisation)),
        verifier.is_advisory(check.name),
        effect,
        resistance,
        "pressure" if found.solution else "number" if effect is None else force,
        _factors(verifier, check, harmful),
        governing(found.solution).level.layer.name if found.solution else None,
        _notes(verifier, check, harmful, found),
    )


def check_case(case: Case, command: str = "check") -> CheckReport:
    check_keys(case)
    verifier, w = Verifier(case), Working()
    found, refusals = verifier.worst()
    if refusals:
        raise Fault((), refusals[0][1])
    worst = [(x, _worst_arrangement(verifier, x)) for x in verifier.verifications()]
    checks = [_check(verifier, *entry) for entry in worst]
    w.note(
        "creep" not in found,
        "no creep check: it needs drained strengths, level ground and a level base",
    )
    drainages = {check.drainage for check in checks if check.name == "bearing"}
    w.note(
        "drained" not in drainages,
        "only the undrained state is checked; the long term needs a drained one",
    )
    w.note(
        "undrained" not in drainages and verifier.allows("undrained"),
        "only the drained state is checked, as asked; the short term may be weaker",
    )
    w.note(case.footing.tilt, "the loads are taken as normal and parallel to the tilted base")
    w.note(
        case.footing.unit_weight is None and case.footing.depth,
        "the load is taken to include the footing's weight; its unit_weight would add it",
    )
    w.note(
        sum(load.kind == "variable" for load in case.load) > 1,
        "variable actions are combined in full, with no ψ0",
    )
    w.note(
        case.partial_factors and case.analysis.approach == "fs",
        "the partial factors are not used under approach fs",
    )
    w.note(True, "settlement is not checked")
    return CheckReport(
        command,
        case,
        checks,
        w.notes,
        lambda: [
            (x, working.derive(verifier, *entry)) for x, entry in zip(checks, worst, strict=True)
        ],
    )
