"""Pads that are sized together."""

import numpy as np
from buildings import (
    SOFT_GROUND,
    BuildingByHand,
    Column,
    as_csv,
    buildings,
    check_of,
    grid,
    supports_of,
    table_of,
)
from hypothesis import assume, given, settings

import soilcap

ON_ROCK = SOFT_GROUND | {"rigid_depth": 11}


def passes_by_hand(columns, widths, margin=1.0):
    by_hand = BuildingByHand(columns, widths, rock=10)
    return max(by_hand.settlements()) <= 25 * margin and max(by_hand.distortions()) <= margin / 500


def test_the_widths_pass_by_hand_and_none_could_be_a_step_narrower():
    loads = [500, 700, 450, 650, 900, 600]
    columns = [
        Column(x, y, load) for (x, y, _), load in zip(grid(2, 3, 6, 5, 0), loads, strict=True)
    ]
    together = np.array([support.width for support in supports_of(columns, **ON_ROCK)])
    alone = np.array([support.width for support in supports_of(columns, alone=True, **ON_ROCK)])

    assert not passes_by_hand(columns, alone)
    assert passes_by_hand(columns, together, margin=1.002)
    for narrower in together - 0.05 * np.eye(len(columns)):
        assert not passes_by_hand(columns, narrower, margin=0.998)


@settings(max_examples=12)
@given(buildings(most=5))
def test_the_verdict_is_that_by_hand_whether_or_not_widths_are_found(columns):
    supports = supports_of(columns, **ON_ROCK)
    assume(not any(check_of(support, "overlap").other for support in supports))
    widths = [support._outline.width for support in supports]
    if all(support.passed for support in supports):
        assert passes_by_hand(columns, widths, margin=1.003)
    else:
        assert not passes_by_hand(columns, widths, margin=0.997)


def test_distortion_widens_the_pad_that_settles_more():
    columns = [Column(0, 0, 600), Column(5, 0, 60)]
    flags = ON_ROCK | {"allowable_pressure": 150, "allowed_settlement": 100}
    heavy, light = supports_of(columns, **flags)
    heavy_alone, light_alone = supports_of(columns, alone=True, **flags)
    assert heavy.passed and light.passed
    assert heavy.width > heavy_alone.width
    assert light.width == light_alone.width
    assert check_of(heavy, "distortion").utilisation > 0.97


def test_a_combination_that_only_matters_at_the_final_widths_is_not_lost():
    columns = [Column(0, 0, 0), Column(6, 0, 0), Column(12, 0, 0)]
    cases = {"left": [900, 500, 400], "even": [600, 600, 600], "right": [420, 500, 620]}
    supports = soilcap.schedule(table_of(columns, **cases), service="*", **ON_ROCK).supports
    widths = [support.width for support in supports]
    for loads in cases.values():
        loaded = [column._replace(load=load) for column, load in zip(columns, loads, strict=True)]
        assert passes_by_hand(loaded, widths, margin=1.002)


def test_where_no_widths_will_do_a_raft_is_indicated_and_no_pad_outgrows_its_room(cli):
    """Spread over its whole bay, the load still gives 56 kPa on 10 m of soil: nearly 40 mm."""
    columns = grid(5, 5, 4, 4, 900)
    centre = supports_of(columns, **ON_ROCK)[12]
    assert (centre.passed, centre.width, centre.springs) == (False, None, None)
    assert check_of(centre, "overlap").utilisation == 0
    assert "a raft or piles are indicated" in " ".join(centre.warnings)

    flags = [f"--{key.replace('_', '-')}={value}" for key, value in ON_ROCK.items()]
    ran = cli("schedule - --service *", flags, stdin=as_csv(table_of(columns)))
    assert ran.status == 1
    assert "Pads cannot serve" in ran.out[:400]


def test_a_few_sizes_still_pass_together():
    columns = [Column(x, y, 300 + 25 * x + 10 * y) for x, y, _ in grid(4, 3, 6, 6, 0)]
    supports = supports_of(columns, types=3, **ON_ROCK)
    widths = [support.width for support in supports]
    assert len(set(widths)) <= 3
    assert passes_by_hand(columns, widths, margin=1.002)


def test_a_few_sizes_are_chosen_so_that_close_pads_still_fit():
    """At the least area, the pair that needs 2 m would be raised to 3 m, and overlap."""
    needs = {0: 1, 10: 1, 20: 1, 30: 1, 40: 1, 50: 1, 60: 2, 62.2: 2, 80: 3}
    columns = [Column(x, 0, 100 * width**2) for x, width in needs.items()]
    alone = supports_of(columns, types=2, alone=True, allowable_pressure=100)
    together = supports_of(columns, types=2, allowable_pressure=100)
    assert [support.width for support in alone] == [1] * 6 + [3] * 3
    assert [support.width for support in together] == [2] * 8 + [3]
    assert all(support.passed for support in together)


def test_twin_columns_fail_on_overlap_and_spoil_no_other_pad():
    columns = [*grid(3, 3, 6, 6, 450), Column(6.5, 6, 450)]
    supports = supports_of(columns, **ON_ROCK | {"allowed_settlement": 40})
    failing = [support for support in supports if not support.passed]
    assert [support.support for support in failing] == ["P4", "P9"]
    assert all(
        check_of(support, "overlap").utilisation > 1 and support.width for support in failing
    )
    assert not any("raft" in warning for support in supports for warning in support.warnings)


def test_other_sizes_are_tried_where_the_least_area_would_distort_a_light_post():
    loads = [400, 700, 400, 700, 1200, 700, 400, 700, 400]
    columns = [
        each._replace(load=load) for each, load in zip(grid(3, 3, 6, 6, 0), loads, strict=True)
    ]
    columns.append(Column(-2, 0, 30))
    flags = {"friction_angle": 33, "allowable_pressure": None, "constrained_modulus": 15_000}
    supports = supports_of(columns, types=2, **SOFT_GROUND | flags)
    assert all(support.passed for support in supports)
    assert len({support.width for support in supports}) == 2


def test_where_only_the_number_of_sizes_is_at_fault_that_is_said(cli):
    table = as_csv(table_of([Column(0, 0, 900), Column(2.5, 0, 100), Column(0, 8, 100)]))
    ran = cli("schedule - --service * --allowable-pressure 100 --types 1", stdin=table)
    assert ran.status == 1
    assert "allow more sizes with --types" in ran.out[:300]


def test_a_low_limit_on_the_width_is_no_reason_for_a_raft():
    supports = supports_of(grid(2, 2, 8, 8, 900), max_width=1.5, **ON_ROCK)
    assert not any(support.passed or "raft" in " ".join(support.warnings) for support in supports)
