"""Notes on what is left unchecked because a strength was not given, or was not asked for."""

from soilcap.analysis.layer_notes import named
from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import advice_to_go_deeper, unknown_strengths
from soilcap.core.arrays import NEVER, Array, anywhere
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import FAR


def note_strength_gaps(cases: CaseSet, working: Working, net: Array | None = None) -> None:
    """Note each state and each layer whose failure is not checked.

    Whether a deep layer matters depends on the load. `net` is the net pressure on the base, in
    kPa, for which that is judged; by default it is the cases' own load.
    """
    if not cases.case.has_strength:
        message = "the soil's failure is not checked: the allowable pressure must cover it"
        working.note("no-bearing", True, message, "omission")
        return
    _note_long_term(cases, working)
    _note_layers_without_strength(cases, working, net)
    _note_short_term(cases, working)


def _note_long_term(cases: CaseSet, working: Working) -> None:
    """Note where the drained state is not checked: by request, or for want of a friction angle."""
    problem = cases.problem
    if cases.case.analysis.drainage == "undrained":
        message = "the long term is not checked, as only the undrained state is asked for"
        working.note("no-long-term", problem.has_both_strengths, message, "omission")

    clays = [
        (layer.name, problem.under_base(layer) & layer.only_undrained)
        for described, layer in zip(cases.case.layers, cases.ground.layers, strict=True)
        if described.has_strength
    ]
    for rows, names in named(clays):
        message = f"the long term of {names} is not checked; friction_angle would add it"
        working.note("no-long-term", rows, message, "omission")


def _note_short_term(cases: CaseSet, working: Working) -> None:
    """Note where an undrained strength goes unused, because only the drained state is asked for."""
    if cases.case.analysis.drainage == "drained":
        message = "only the drained state is checked, as asked; the short term may be weaker"
        working.note("only-drained", cases.problem.allows("undrained"), message, "omission")


def _note_layers_without_strength(cases: CaseSet, working: Working, net: Array | None) -> None:
    """Refuse a verdict if the footing loads a layer with no strength, and note any deeper one."""
    unknown = list(unknown_strengths(cases))
    if not unknown:
        return
    # Below this depth the footing adds too little to the stress to be felt.
    felt_down_to = cases.base.depth + cases.stressed_depth(FAR, net)

    passed_over = []
    any_is_felt = NEVER
    for index, loaded in unknown:
        layer = cases.ground.layers[index]
        if anywhere(loaded):
            message = (
                f'"{layer.name}" lies in the ground that the footing loads, and has no strength. '
                "Give it a friction_angle, or an undrained_strength for a clay"
                f"{advice_to_go_deeper(cases, index)}"
            )
            working.note("no-strength", loaded, message, "refusal")
        below_loaded_ground = cases.problem.under_base(layer) & ~loaded
        passed_over.append((layer.name, below_loaded_ground))
        any_is_felt = any_is_felt | (below_loaded_ground & (layer.top < felt_down_to))

    # The words are the same, but a verdict's own line repeats only the first of these codes.
    for rows, names in named(passed_over):
        message = f"the strength of {names}, below the loaded ground, is not given and not checked"
        working.note("strength-below", rows & any_is_felt, message, "omission")
        working.note("strength-far-below", rows & ~any_is_felt, message, "omission")
