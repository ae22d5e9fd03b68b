"""The stress that pads add under each other, and the settlement that comes of it."""

from math import log10, pi

import numpy as np
import pytest
from buildings import (
    DEPTH,
    GROUND,
    MODULUS,
    SOFT_GROUND,
    UNIT_WEIGHT,
    BuildingByHand,
    Column,
    buildings,
    check_of,
    grid,
    settlements_of,
    supports_of,
    under_pad,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import dblquad

import soilcap
from soilcap.mechanics.plan import Pads, Places
from soilcap.mechanics.settlement.neighbours import neighbours_of

UNEVEN = [Column(0, 0, 900), Column(3.5, 0.4, 500), Column(7, 4, 1100), Column(-1, 25, 700)]
# Each kind of stiffness, so that the laws are tried on every method.
STIFFNESSES = st.sampled_from(
    [
        {"constrained_modulus": 8000},
        {"constrained_modulus": 8000, "rigid_depth": 12},
        {"youngs_modulus": 9000, "poisson_ratio": 0.4},
        {"compression_index": 0.1, "void_ratio": 0.8},
        {"cone_resistance": 5000},
        {"spt_n": 12},
    ]
)


def beside(pad_width, pad_length, x, y, turn=0, is_round=False):
    """What a pad at the origin, under 100 kPa, adds under a place."""
    places = Places(np.array([0.0, x]), np.array([0.0, y]), np.array([turn, 0.0]))
    pads = Pads(places, np.array([pad_width, 1.0]), np.array([pad_length, 1.0]), is_round)
    return neighbours_of(pads, np.array([[100.0], [0.0]])).only(1)


@given(st.floats(2.6, 60), st.floats(0, 2 * pi), st.floats(0, 90), st.floats(0.4, 3))
def test_the_stress_is_that_of_corner_rectangles_near_and_far(distance, bearing, turn, steepness):
    x, y = distance * np.cos(bearing), distance * np.sin(bearing)
    z = np.array(steepness * distance)
    expected = 100 * under_pad(2, 4, x, y, z, turn)
    assert beside(2, 4, x, y, turn).stress(z) == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("z", [1.5, 3, 8])
def test_a_round_neighbour_is_boussinesqs_load_summed_over_its_area(z):
    def under_element(radius, angle):
        squared = (2.5 - radius * np.cos(angle)) ** 2 + (radius * np.sin(angle)) ** 2
        return 3 * 100 * z**3 / (2 * pi * (squared + z * z) ** 2.5) * radius

    expected, _ = dblquad(under_element, 0, 2 * pi, 0, 1)
    assert beside(2, 2, 1.5, 2, is_round=True).stress(np.array(z)) == pytest.approx(expected, 0.01)


@pytest.mark.parametrize("rock", [None, 15])
@pytest.mark.parametrize("columns", [UNEVEN, grid(4, 3, 3.5, 4, 800)])
def test_settlements_agree_with_a_sum_of_corner_rectangles(columns, rock):
    stiff = GROUND | {"constrained_modulus": 50_000}  # so that nothing counts below the cut
    found = settlements_of(columns, width=2.4, rigid_depth=rock and rock + DEPTH, **stiff)
    assert found == pytest.approx(BuildingByHand(columns, 2.4, rock=rock).settlements(50_000), 2e-3)


def test_a_rectangles_width_runs_along_x():
    flags = {"shape": "rectangle", "width": 1.5, "length": 3.75, "rigid_depth": 11}
    expected = BuildingByHand(UNEVEN, 1.5, ratio=2.5, rock=10).settlements()
    assert settlements_of(UNEVEN, **flags, **SOFT_GROUND) == pytest.approx(expected, 2e-3)


def test_clay_is_compressed_by_the_total_stress_and_not_by_each_in_turn():
    by_hand = BuildingByHand(UNEVEN, 2.4, rock=10)

    def strain(z):
        return 0.1 / 1.8 * log10(1 + by_hand.stress(1, z) / (UNIT_WEIGHT * (DEPTH + z)))

    clay = GROUND | {"compression_index": 0.1, "void_ratio": 0.8, "rigid_depth": 11}
    assert settlements_of(UNEVEN, width=2.4, **clay)[1] == pytest.approx(
        by_hand.summed(1, strain), 2e-3
    )


@pytest.mark.parametrize(
    ("sand", "modulus"), [({"cone_resistance": 6000}, 15_000), ({"spt_n": 14}, 14_000)]
)
def test_sand_takes_the_neighbours_through_a_modulus(sand, modulus):
    by_hand = BuildingByHand(UNEVEN, 2.4)
    added = by_hand.summed(1, lambda z: by_hand.neighbours_stress(1, z) / modulus)
    support = supports_of(UNEVEN, width=2.4, **GROUND, **sand)[1]
    assert support.settlement - support.settlement_alone == pytest.approx(added, 3e-3)


def test_the_sum_goes_on_where_the_neighbours_stress_builds_up_again():
    """The post's own stress has faded at under 1 m, but that of the ring only begins there."""
    ring = [Column(x, y, 4000) for x in (-5, 0, 5) for y in (-5, 0, 5) if x or y]
    columns = [Column(0, 0, 20), *ring]
    by_hand = BuildingByHand(columns, 1.5)
    assert by_hand.stress(0, 0.7) < 0.2 * UNIT_WEIGHT * (DEPTH + 0.7)

    found = settlements_of(columns, width=1.5, constrained_modulus=90_000, **GROUND)
    assert found[0] == pytest.approx(by_hand.settlements(90_000)[0], 3e-3)


def test_a_pad_that_is_lighter_than_its_pit_takes_nothing_off_its_neighbour():
    weightless = SOFT_GROUND | {"footing_unit_weight": None}
    heavy, _ = supports_of([Column(0, 0, 900), Column(3, 0, 10)], width=2.4, **weightless)
    assert heavy.settlement == pytest.approx(heavy.settlement_alone)


def test_a_deep_layer_that_only_the_whole_building_loads_needs_a_stiffness():
    upper = {"name": "sand", "thickness": 8, "unit_weight": 18, "constrained_modulus": MODULUS}
    site = {"layer": [upper, {"name": "marl", "unit_weight": 20}]}
    flags = {"width": 2.4, "depth": 1, "allowable_pressure": 400}
    columns = grid(5, 5, 3.5, 3.5, 900)
    assert all(support.settlement for support in supports_of(columns, site, alone=True, **flags))
    with pytest.raises(soilcap.InputError, match=r'"marl" needs a stiffness.*together load it'):
        supports_of(columns, site, **flags)


def test_ground_that_the_building_loads_below_the_end_of_the_hole_is_warned_of():
    site = {"ground": {"explored_depth": 8}}
    close, far = (
        supports_of(grid(5, 5, spacing, spacing, 900), site, width=2.4, **SOFT_GROUND)[12]
        for spacing in (3.5, 30)
    )
    assert "below the end of the hole" in " ".join(close.warnings)
    assert not far.warnings


# The laws.


@settings(max_examples=25)
@given(buildings(), STIFFNESSES)
def test_far_apart_equals_alone(columns, stiffness):
    spread = [Column(500 * column.x, 500 * column.y, column.load) for column in columns]
    together = settlements_of(spread, width=2, **GROUND, **stiffness)
    alone = settlements_of(columns, width=2, alone=True, **GROUND, **stiffness)
    assert together == pytest.approx(alone, rel=1e-5)


@settings(max_examples=25)
@given(buildings(), STIFFNESSES, st.integers(50, 3000))
def test_a_neighbour_never_lessens_a_settlement(columns, stiffness, load):
    before = settlements_of(columns, width=2, **GROUND, **stiffness)
    after = settlements_of([*columns, Column(-3, 5, load)], width=2, **GROUND, **stiffness)
    assert all(np.array(after[:-1]) >= np.array(before) * (1 - 1e-6))


@settings(max_examples=25)
@given(buildings(), STIFFNESSES, st.sampled_from([1, -1]), st.sampled_from([1, -1]))
def test_moving_or_mirroring_the_plan_changes_nothing(columns, stiffness, flip_x, flip_y):
    moved = [Column(431_000 + flip_x * x, flip_y * y - 77, load) for x, y, load in columns]
    here, there = (supports_of(plan, **GROUND, **stiffness) for plan in (columns, moved))
    assert [support.width for support in there] == [support.width for support in here]
    for key in ("settlement", "utilisation"):
        expected = [getattr(support, key) for support in here]
        assert [getattr(support, key) for support in there] == pytest.approx(expected, rel=1e-6)


@settings(max_examples=20)
@given(
    st.sampled_from([3, 5, 9]),
    st.sampled_from([1.5, 2, 3]),
    st.integers(40, 200),
    st.sampled_from([{}, {"rigid_depth": 9}]),
    st.sampled_from([{"constrained_modulus": 6000}, {"compression_index": 0.2, "void_ratio": 1}]),
)
def test_a_raft_cut_into_pads_settles_like_the_raft_at_its_centre(count, side, net, rock, soil):
    flags = GROUND | rock | soil | {"shape": "square", "point": "centre"}
    pads = supports_of(grid(count, count, side, side, net * side**2), width=side, **flags)
    raft = soilcap.settle(width=count * side, vertical=net * (count * side) ** 2, **flags)
    assert pads[count * count // 2].settlement == pytest.approx(raft.settlement, rel=3e-3)


def test_on_elastic_ground_the_pads_settle_somewhat_more_than_the_raft():
    """Their horizontal stresses, which would stiffen it, are left out."""
    flags = GROUND | {"shape": "square", "point": "centre", "rigid_depth": 16}
    flags |= {"youngs_modulus": 10_000, "poisson_ratio": 0.3}
    centre = supports_of(grid(5, 5, 2, 2, 400), width=2, **flags)[12]
    raft = soilcap.settle(width=10, vertical=25 * 400, **flags)
    assert raft.settlement < centre.settlement < 1.35 * raft.settlement


def test_on_clay_that_still_consolidates_the_neighbours_add_and_distortion_follows():
    """They lengthen the drainage path, which must not make a pad seem to settle less."""
    clay = {
        "compression_index": 0.15,
        "void_ratio": 0.8,
        "consolidation_coefficient": 1,
        "years": 2,
    }
    columns = [Column(0, 0, 1000), Column(4, 0, 550), Column(0, 4, 550), Column(-4, 0, 300)]
    heavy, *_, light = supports_of(columns, width=2.2, **GROUND, **clay)
    assert heavy.settlement > 1.005 * heavy.settlement_alone
    slope = (heavy.settlement - light.settlement) / 4000
    assert check_of(light, "distortion").utilisation == pytest.approx(500 * slope)
