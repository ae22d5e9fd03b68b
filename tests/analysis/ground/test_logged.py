"""The layers that are proposed from a borehole's strata and tests."""

from hole_builders import AGS3, Logged, Spt, ags4_borehole, ground_record, proposed_layers

SAMPLE = "samples/borehole.ags"


def test_the_sample_boreholes_layers_by_hand(cli):
    made_ground, sand, clay = cli("ground --json", SAMPLE).record["case"]["layer"]

    assert made_ground.keys() == {"name", "thickness", "unit_weight"}
    assert sand["spt_n"] == 18  # 20 × 72/60 × 0.75
    assert clay["undrained_strength"] == 105  # measured
    assert clay["constrained_modulus"] == 11_400  # 450 × 25 × 72/60 × 0.85, rounded down


def test_the_overburden_grows_down_a_borehole(cli):
    """At 12 m, σ′ = 18 × 12 − 9.81 × 10 = 117.9 kPa, so N1 = 18.42 and φ = 32.44°."""
    strata = [
        Logged(top=0, base=4, description="Stiff CLAY"),
        Logged(top=4, base=11, description="Stiff CLAY"),
        Logged(top=11, base=15, description="Dense SAND"),
    ]
    tests = [Spt(depth=depth, blows=20) for depth in (2, 8, 12)]

    sand = proposed_layers(cli, ags4_borehole(strata, tests, water_strikes=[9, 2]))[-1]

    assert sand["friction_angle"] == 32.4


def test_a_layers_blow_count_is_at_most_half_as_much_again_as_its_weakest(cli):
    # The lower quartile of these tests is 20.
    weak_test = Spt(depth=11, blows=4)
    sound_tests = [Spt(depth=depth, blows=20) for depth in range(12, 19)]
    strata = [Logged(top=0, base=20, description="SAND")]

    sand = proposed_layers(cli, ags4_borehole(strata, [weak_test, *sound_tests]))[0]

    assert sand["spt_n"] == 1.5 * 4


def test_a_clay_that_is_logged_as_soft_counts_at_most_9_blows(cli):
    strata = [Logged(top=10, base=14, description="Soft CLAY")]
    clay = proposed_layers(cli, ags4_borehole(strata, [Spt(depth=12, blows=20)]))[-1]
    assert clay["undrained_strength"] == 39.6  # 4.4 × 9


def test_a_blow_count_of_0_gives_no_strength(cli):
    record = ground_record(cli, AGS3)
    _sand, clay = record["case"]["layer"]
    assert "undrained_strength" not in clay
    assert "N of 0" in " ".join(record["warnings"])
