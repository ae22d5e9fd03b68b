"""The combinations under which all the supports of a building settle together."""

from itertools import product

import numpy as np
import pytest
from buildings import SOFT_GROUND, BuildingByHand, Column, check_of, table_of

import soilcap

PAIR = [Column(0, 0, 0), Column(3, 0, 0)]
ON_ROCK = SOFT_GROUND | {"rigid_depth": 11, "width": 2.5, "allowed_settlement": 100}


def by_hand(loads):
    columns = [column._replace(load=load) for column, load in zip(PAIR, loads, strict=True)]
    return BuildingByHand(columns, 2.5, rock=10)


def most_of(loadings):
    return np.max([by_hand(loads).settlements() for loads in loadings], axis=0)


def schedule_of(cases, **flags):
    return soilcap.schedule(table_of(PAIR, **cases), **flags, **ON_ROCK)


def settlements_in(schedule):
    return [support.settlement for support in schedule.supports]


def test_each_service_combination_acts_at_all_supports_at_once():
    cases = {"left": [900, 300], "right": [300, 900]}
    found = settlements_in(schedule_of(cases, service="*"))
    assert found == pytest.approx(most_of(cases.values()), rel=2e-3)


def test_a_support_that_lacks_a_combination_stands_under_its_heaviest():
    table = table_of(PAIR, a=[500, 400], b=[600, 700], c=[900, 0])
    without_last = {header: cells[:-1] for header, cells in table.items()}
    first, _ = soilcap.schedule(without_last, service="*", **ON_ROCK).supports
    assert first.settlement == pytest.approx(by_hand([900, 700]).settlements()[0], rel=2e-3)


def test_wind_that_presses_one_support_lifts_its_neighbour():
    cases = {"Dead": [500, 500], "Live": [200, 0], "Wind+": [150, -150], "Wind-": [-150, 150]}
    schedule = schedule_of(cases, action=["Dead=permanent", "Live=live", "Wind*=wind"])
    first, second = schedule.supports
    assert settlements_in(schedule) == pytest.approx(most_of([[850, 350], [550, 650]]), rel=2e-3)
    assert check_of(first, "settlement").case == "G + Q + Wind+"
    assert check_of(second, "settlement").case == "G + Q + Wind-"


def test_distortion_is_also_taken_with_a_variable_action_absent():
    schedule = schedule_of({"G": [700, 300], "Q": [0, 400]}, permanent="G", variable="Q")
    distortion = check_of(schedule.supports[0], "distortion")
    assert distortion.case == "G"
    assert distortion.utilisation == pytest.approx(500 * by_hand([700, 300]).distortions()[0], 3e-3)


def test_asce_7_settles_under_its_own_combinations_and_not_under_wind():
    cases = {"D": [500, 400], "L": [200, 100], "Lr": [40, 300], "W": [900, 900]}
    actions = ["D=permanent", "L=live", "Lr=roof", "W=wind"]
    found = settlements_in(schedule_of(cases, action=actions, approach="asce7-22"))
    # D + L, D + Lr, and D + 0.75 L + 0.75 Lr.
    assert found == pytest.approx(most_of([[700, 500], [540, 700], [680, 700]]), rel=2e-3)


def test_of_many_actions_no_arrangement_settles_more_than_is_found():
    variable = np.array([[90, -20], [-30, 80], [40, 40], [5, -60], [-8, 25], [60, 0]])
    variable = np.vstack([variable, [[3, -2], [-1, 4], [7, 7], [20, 1]]])
    cases = {"G": [400, 500]} | {f"Q{n}": list(loads) for n, loads in enumerate(variable)}
    schedule = schedule_of(cases, permanent="G", variable="Q*")

    # On rock a settlement is linear in the loads, so two sums by hand serve every arrangement.
    own, by_other = by_hand([1000, 0]).settlements()
    loadings = [cases["G"] + np.dot(acts, variable) for acts in product([0, 1], repeat=10)]
    worst = np.max(np.dot(loadings, [[own, by_other], [by_other, own]]), axis=0) / 1000
    assert all(0.998 * worst <= settlements_in(schedule))
    assert all(settlements_in(schedule) <= 1.01 * worst)
    assert "distortion under some patterns" in " ".join(schedule.supports[0].unchecked)


def test_distortion_is_under_the_worst_pattern_of_several_bays():
    bays = np.array([[50, 0], [0, 60], [70, 0], [0, 80], [90, 0], [0, 20]])
    cases = {"G": [400, 500]} | {f"Q{n}": list(loads) for n, loads in enumerate(bays)}
    distortion = check_of(
        schedule_of(cases, permanent="G", variable="Q*").supports[0], "distortion"
    )
    assert distortion.utilisation == pytest.approx(500 * by_hand([400, 660]).distortions()[0], 3e-3)


def test_an_envelope_settles_with_every_support_at_its_greatest():
    table = table_of(PAIR, a=[300, 800], b=[900, 200])
    table |= {"case": ["SLS"] * 4, "Step Type": ["Min", "Max", "Max", "Min"]}
    first, _ = soilcap.schedule(table, service="*", **ON_ROCK).supports
    assert first.settlement == pytest.approx(by_hand([900, 800]).settlements()[0], rel=2e-3)
    assert "one support at Max and another at Min" in " ".join(first.unchecked)
