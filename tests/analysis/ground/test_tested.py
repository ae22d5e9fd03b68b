"""The values that a stratum's own tests give. From 10 m down, N60 is N."""

import pytest
from hole_builders import blows, first_hole, layers_of, log

CLAY = log(("A", 0, 20, "Grey CLAY"))
REPORTED = "LOCA_ID ISPT_TOP ISPT_REP"


def triaxial(*results):
    return ("LOCA_ID SPEC_DPTH TRIT_CU", *(("A", *result) for result in results))


@pytest.mark.parametrize(("depth", "strength"), [(11.5, 176), (11.65, None), (11.9, None)])
def test_a_blow_count_is_the_stratums_only_if_its_drive_lies_in_it(cli, depth, strength):
    """It is counted from 0.15 to 0.45 m below its depth."""
    strata = log(("A", 0, 12, "Grey CLAY"), ("A", 12, 20, "Dense GRAVEL"))
    clay = layers_of(cli, GEOL=strata, ISPT=blows(("A", depth, 40)))[0]
    assert clay.get("undrained_strength") == strength


def test_a_test_across_a_boundary_can_lower_a_value(cli):
    strata = log(("A", 0, 12, "Grey CLAY"), ("A", 12, 20, "Dense GRAVEL"))
    clay = layers_of(cli, GEOL=strata, ISPT=blows(("A", 10, 30), ("A", 11.65, 10)))[0]
    assert clay["undrained_strength"] == 44


def test_a_sample_outranks_the_blow_count_beside_it_but_not_a_weaker_one_far_off(cli):
    tests = blows(("A", 11, 10))
    (beside,) = layers_of(cli, GEOL=CLAY, ISPT=tests, TRIT=triaxial((11.5, 80)))
    (far_off,) = layers_of(cli, GEOL=CLAY, ISPT=tests, TRIT=triaxial((15, 80)))
    assert (beside["undrained_strength"], far_off["undrained_strength"]) == (80, 44)


def test_a_weak_sample_also_caps_the_stiffness_from_blow_counts(cli):
    (clay,) = layers_of(cli, GEOL=CLAY, ISPT=blows(("A", 11, 30)), TRIT=triaxial((11, 20)))
    assert clay["constrained_modulus"] == 200 * 20


def test_a_strength_alone_gives_a_stiffness(cli):
    (clay,) = layers_of(cli, GEOL=CLAY, TRIT=triaxial((3, 70)))
    assert clay["constrained_modulus"] == 7000


def test_one_shallow_sample_does_not_stand_for_metres_that_are_logged_weaker(cli):
    strata = log(("A", 0, 9, "Firm becoming soft CLAY"))
    (clay,) = layers_of(cli, GEOL=strata, TRIT=triaxial((0.5, 95)))
    assert (clay["undrained_strength"], clay["inferred"]) == (20, "described")


def test_the_weak_end_of_a_stratum_that_changes_is_not_judged_by_its_strong_end(cli):
    strata = log(("A", 0, 10, "Dense SAND"), ("A", 10, 14, "Firm becoming stiff CLAY"))
    deep = layers_of(cli, GEOL=strata, ISPT=blows(("A", 13, 30)))[1]
    throughout = layers_of(cli, GEOL=strata, ISPT=blows(("A", 10.5, 25), ("A", 13, 30)))[1]
    assert (deep["undrained_strength"], throughout["undrained_strength"]) == (74.8, 110)


@pytest.mark.parametrize(
    ("description", "strength"), [("Firm CLAY", 40), ("Stiff CLAY", 149), ("Very stiff CLAY", 220)]
)
def test_refusals_alone_are_believed_only_as_far_as_the_log_bears_them_out(
    cli, description, strength
):
    tests = (REPORTED, ("A", 10, "50 for 40mm"), ("A", 19, "50 for 90mm"))
    (clay,) = layers_of(cli, GEOL=log(("A", 0, 20, description)), ISPT=tests)
    assert clay["undrained_strength"] == strength


def test_a_lone_refusal_gives_way_to_the_description(cli):
    tests = (REPORTED, ("A", 2, "50 for 40mm"))
    (clay,) = layers_of(cli, GEOL=log(("A", 0, 3, "Stiff CLAY")), ISPT=tests)
    assert (clay["undrained_strength"], clay["inferred"]) == (75, "described")


def test_a_firm_clay_is_at_most_half_as_strong_again_as_firm_can_be(cli):
    """4.4 × 17 × 1.5."""
    strata = log(("A", 0, 10, "Dense SAND"), ("A", 10, 12, "Firm CLAY"))
    clay = layers_of(cli, GEOL=strata, ISPT=blows(("A", 11, 45)))[1]
    assert clay["undrained_strength"] == 112


def test_one_deep_blow_count_does_not_stand_for_the_metres_above_it(cli):
    deep = blows(("A", 19, 25))
    (clay,) = layers_of(cli, GEOL=log(("A", 0, 20, "Firm CLAY")), ISPT=deep)
    assert (clay["undrained_strength"], clay["constrained_modulus"]) == (40, 4000)
    assert "less than half" in " ".join(first_hole(cli, GEOL=CLAY, ISPT=deep)["warnings"])


@pytest.mark.parametrize(
    ("tests", "strength"),
    [
        ([("A", 11, 10)], 95),
        ([("A", 11, 5)], 66),  # three times 4.4 × 5
        ([("A", 11, 0)], 20),
        ([("A", 11, 0), ("A", 15, 2)], None),
        ([("A", 15, 0)], None),
    ],
)
def test_a_sample_from_a_crust_does_not_hide_very_low_blow_counts(cli, tests, strength):
    (clay,) = layers_of(cli, GEOL=CLAY, ISPT=blows(*tests), TRIT=triaxial((11, 95)))
    assert clay.get("undrained_strength") == strength


def test_a_described_strength_never_raises_the_stiffness_from_blow_counts(cli):
    strata = log(("A", 0, 20, "Stiff CLAY"))
    (clay,) = layers_of(cli, GEOL=strata, ISPT=blows(("A", 11, 10)), TRIT=triaxial((11, 95)))
    assert (clay["undrained_strength"], clay["constrained_modulus"]) == (75, 450 * 10)


def test_a_vane_lowers_the_strength_from_a_sounding(cli):
    readings = [("A", step / 5, 1.2, 0.06) for step in range(1, 41)]
    cone = ("LOCA_ID SCPT_DPTH SCPT_RES SCPT_FRES", *readings)
    layers = layers_of(cli, SCPT=cone, IVAN=("LOCA_ID IVAN_DPTH IVAN_IVAN", ("A", 5, 18)))
    assert layers[-1]["undrained_strength"] == 18


def test_a_soft_band_is_passed_on_as_a_warning(cli):
    hole = first_hole(cli, GEOL=log(("A", 0, 9, "Stiff CLAY with bands of very soft clay")))
    assert '"bands of very soft clay"' in " ".join(hole["warnings"])


def test_a_lone_refusal_in_undescribed_soil_gives_nothing(cli):
    hole = first_hole(cli, GEOL=CLAY, ISPT=(REPORTED, ("A", 11, "50 for 40mm")))
    assert "undrained_strength" not in hole["case"]["layer"][0]
    assert "a cobble may cause" in " ".join(hole["warnings"])


def test_a_shear_box_lowers_a_sands_angle_and_never_raises_it(cli):
    sand = {"GEOL": log(("A", 0, 20, "SAND")), "ISPT": blows(("A", 11, 20))}
    (plain,) = layers_of(cli, **sand)
    for measured, expected in ((28, 28), (41, plain["friction_angle"])):
        (layer,) = layers_of(cli, **sand, SHBG=("LOCA_ID SPEC_DPTH SHBG_PHI", ("A", 5, measured)))
        assert layer["friction_angle"] == expected


def test_a_clays_measured_angle_adds_the_long_term_but_never_replaces_the_short(cli):
    angle = ("LOCA_ID SPEC_DPTH TREG_PHI TREG_COH", ("A", 5, 27, 8))
    (both,) = layers_of(cli, GEOL=CLAY, TREG=angle, TRIT=triaxial((3, 70)))
    (only_drained,) = layers_of(cli, GEOL=CLAY, TREG=angle)
    assert (both["friction_angle"], both["undrained_strength"]) == (27, 70)
    assert "cohesion" not in both
    assert "friction_angle" not in only_drained
