"""What the strengths that were given leave unchecked."""

from soilcap.analysis.layer_notes import named
from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import unknown_strengths
from soilcap.core.arrays import NEVER, Array, anywhere
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import FAR


def note_strength_gaps(cases: CaseSet, w: Working, net: Array | None = None) -> None:
    """Under the net pressure `net`, or else under the cases' own load."""
    if not cases.case.has_strength:
        text = "the soil's failure is not checked: the allowable pressure must cover it"
        w.note("no-bearing", True, text, "omission")
        return
    _note_long_term(cases, w)
    _note_unknown_layers(cases, w, net)
    if cases.case.analysis.drainage == "drained":
        text = "only the drained state is checked, as asked; the short term may be weaker"
        w.note("only-drained", cases.problem.allows("undrained"), text, "omission")


def _note_long_term(cases: CaseSet, w: Working) -> None:
    problem = cases.problem
    if cases.case.analysis.drainage == "undrained":
        text = "the long term is not checked, as only the undrained state is asked for"
        w.note("no-long-term", problem.has_both_strengths, text, "omission")
    clays = [
        (layer.name, problem.under_base(layer) & layer.only_undrained)
        for given, layer in zip(cases.case.layers, cases.ground.layers, strict=True)
        if given.has_strength
    ]
    for rows, names in named(clays):
        text = f"the long term of {names} is not checked; friction_angle would add it"
        w.note("no-long-term", rows, text, "omission")


def _note_unknown_layers(cases: CaseSet, w: Working, net: Array | None) -> None:
    unknown = [(cases.ground.layers[index], matters) for index, matters in unknown_strengths(cases)]
    if not unknown:
        return
    felt_to = cases.base.depth + cases.stressed_depth(FAR, net)
    felt, passed_over = NEVER, []
    for layer, matters in unknown:
        if anywhere(matters):
            text = (
                f'"{layer.name}" lies in the ground that the footing loads, and has no strength. '
                "Give it a friction_angle, or an undrained_strength for a clay"
            )
            w.note("no-strength", matters, text, "refusal")
        deeper = cases.problem.under_base(layer) & ~matters
        passed_over.append((layer.name, deeper))
        felt = felt | (deeper & (layer.top < felt_to))
    for rows, names in named(passed_over):
        text = f"the strength of {names}, below the loaded ground, is not given and not checked"
        w.note("strength-below", rows & felt, text, "omission")
        w.note("strength-far-below", rows & ~felt, text, "omission")
