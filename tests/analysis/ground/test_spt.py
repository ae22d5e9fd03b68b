"""Blow counts as N60, and the caps on what follows from them."""

from hole_builders import Logged, Spt, ags4_borehole, ground_record, proposed_layers


def sand_tested_by(cli, tests):
    borehole = ags4_borehole([Logged(top=0, base=20, description="SAND")], tests)
    return proposed_layers(cli, borehole)[0]


def test_a_blow_count_counts_up_to_50(cli):
    assert sand_tested_by(cli, [Spt(depth=12, blows=80)])["spt_n"] == 50


def test_the_friction_angle_is_at_most_40_degrees(cli):
    """N1 = 60 would give 43.2°."""
    assert sand_tested_by(cli, [Spt(depth=1, blows=50)])["friction_angle"] == 40


def test_a_missing_energy_ratio_is_the_holes_lowest(cli):
    tests = [
        Spt(depth=11, blows=10, energy=""),
        Spt(depth=12, blows=30, energy=45),
        Spt(depth=13, blows=30, energy=75),
    ]
    assert sand_tested_by(cli, tests)["spt_n"] == 10 * 45 / 60


def test_an_absurd_energy_ratio_gives_way_to_the_standard_one(cli):
    strata = [Logged(top=0, base=3, description="Dense SAND")]
    record = ground_record(cli, ags4_borehole(strata, [Spt(depth=1, blows=40, energy=6)]))
    (sand,) = record["case"]["layer"]
    rod_factor = 0.75

    assert sand["spt_n"] == 40 * rod_factor
    assert "absurd" in " ".join(record["warnings"])
