"""Laboratory tests in an AGS file."""

import pytest
from hole_builders import first_hole, layers_of, log

CLAY = log(("A", 0, 9, "Grey CLAY"))
OEDOMETER = "LOCA_ID SAMP_TOP CONS_INCN CONS_INCF CONS_INMV"


@pytest.mark.parametrize(
    ("kind", "condition", "pore_pressure", "strength", "angle"),
    [
        ("UUM", "Undisturbed", "", 22, None),
        ("", "", "", 22, None),
        ("CUM", "Undisturbed", "", 60, 29),
        ("", "", 380, 60, None),
        ("UU", "Remoulded", "", 60, None),
    ],
)
def test_only_an_unconsolidated_test_gives_cu_and_only_a_consolidated_one_an_angle(
    cli, kind, condition, pore_pressure, strength, angle
):
    general = ("HOLE_ID SAMP_TOP TRIG_TYPE TRIG_COND TRIG_PHI", ("A", 2, kind, condition, 29))
    stages = (
        "HOLE_ID SAMP_TOP TRIX_DEVF TRIX_PWPF",
        *(("A", 2, d, pore_pressure) for d in (58, 44)),
    )
    vane = ("HOLE_ID SAMP_TOP CLSS_VNPK", ("A", 6, 60))
    (clay,) = layers_of(cli, GEOL=CLAY, TRIG=general, TRIX=stages, CLSS=vane)
    assert clay["undrained_strength"] == strength
    assert clay.get("friction_angle") == angle


def test_mv_is_that_of_first_loading_over_100_kpa_from_the_overburden(cli):
    """At 4 m, from 72 to 172 kPa: 28 kPa at 0.4 and 72 kPa at 0.2 m2/MN, which is 0.256."""
    steps = [(3, 200, 0.2), (1, 50, 0.6), (2, 100, 0.4), (4, 100, 0.02), (5, 200, 0.03)]
    tests = (OEDOMETER, *(("A", 4, *step) for step in steps))
    (clay,) = layers_of(cli, GEOL=log(("A", 0, 9, "Firm CLAY")), CONS=tests)
    assert clay["constrained_modulus"] == 3900


def test_tests_that_are_not_used_are_named_for_the_hole_that_has_them(cli):
    hole = first_hole(
        cli,
        GEOL=log(("A", 0, 9, "Firm CLAY"), ("B", 0, 9, "Firm CLAY")),
        RUCS=("LOCA_ID RUCS_UCS", ("A", 12)),
        XYZT=("LOCA_ID XYZT_VAL", ("A", 1)),
        DPRB=("LOCA_ID DPRB_BLOW", ("B", 3)),
        PMTG=("LOCA_ID PMTG_CU",),
        SAMP=("LOCA_ID SAMP_TOP", ("A", 1)),
    )
    assert (
        hole["warnings"][-1] == "these tests are not used: strengths of rock (RUCS), others (XYZT)"
    )


def test_a_remark_on_weak_ground_within_a_stratum_is_passed_on(cli):
    remarks = ("LOCA_ID DETL_TOP DETL_DESC", ("A", 3, "soft band"), ("A", 4, "shells"))
    hole = first_hole(cli, GEOL=log(("A", 0, 9, "Stiff CLAY")), DETL=remarks)
    assert [warning for warning in hole["warnings"] if "remarks" in warning] == [
        'the log remarks at 3 m, which no value allows for: "soft band"'
    ]


def test_a_hand_vane_and_a_specimens_one_mv_are_read_and_a_penetrometer_is_named(cli):
    hole = first_hole(
        cli,
        GEOL=CLAY,
        CLSS=("HOLE_ID SAMP_TOP CLSS_HVP CLSS_PPEN", ("A", 4, 18, 90)),
        CONG=("HOLE_ID SAMP_TOP CONG_INCM", ("A", 4, 0.8)),
    )
    (clay,) = hole["case"]["layer"]
    assert (clay["undrained_strength"], clay["constrained_modulus"]) == (18, 1250)
    assert "pocket penetrometers (CLSS_PPEN)" in " ".join(hole["warnings"])


def test_a_specimen_never_lies_above_its_sample(cli):
    strata = log(("A", 0, 1, "TOPSOIL"), ("A", 1, 4, "Grey CLAY"))
    test = ("LOCA_ID SAMP_TOP SPEC_DPTH TRIT_CU", ("A", 2, 0.05, 22))
    assert layers_of(cli, GEOL=strata, TRIT=test)[1]["undrained_strength"] == 22
