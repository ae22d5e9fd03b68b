"""Overlap of pads, and how much of a plan they cover."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from matplotlib.path import Path

from soilcap.mechanics.plan import Pads, Places, cover, overlaps

SIDES = st.floats(0.5, 4)
TURNS = st.floats(-180, 180)


def pads_at(x, y, width, length=None, turn=0, is_round=False):
    x, y, width, length, turn = np.broadcast_arrays(x, y, width, length or width, turn)
    return Pads(Places(x * 1.0, y * 1.0, turn * 1.0), width * 1.0, length * 1.0, is_round)


def outline(pads, index, scale):
    corners = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j]) * scale / 2
    corners = corners.real * pads.width[index] + 1j * corners.imag * pads.length[index]
    corners *= np.exp(1j * np.radians(pads.places.turn[index]))
    centre = pads.places.x[index], pads.places.y[index]
    return Path(np.column_stack([corners.real, corners.imag]) + centre)


@given(st.floats(-5, 5), st.floats(-5, 5), st.tuples(SIDES, SIDES, SIDES, SIDES), TURNS, TURNS)
def test_turned_rectangles_overlap_where_their_outlines_meet(x, y, sides, turn, other_turn):
    pads = pads_at([0, x], [0, y], sides[:2], sides[2:], [turn, other_turn])
    smaller, larger = (
        outline(pads, 0, scale).intersects_path(outline(pads, 1, scale)) for scale in (0.999, 1.001)
    )
    assume(smaller == larger)
    assert overlaps(pads).pad.tolist() == ([0, 1] if larger else [])


def test_squares_that_touch_do_not_overlap_even_on_a_national_grid():
    assert not len(overlaps(pads_at([5_431_000.1, 5_431_002.4], 0, 2.3)).pad)


def test_circles_clear_each_other_where_squares_would_not():
    assert not len(overlaps(pads_at([0, 1.6], [0, 1.6], 2, is_round=True)).pad)
    assert overlaps(pads_at([0, 1.6], [0, 1.6], 2)).ratio == pytest.approx([1.25, 1.25])


def test_pads_at_one_place_overlap_by_a_finite_number():
    assert overlaps(pads_at([3, 3], 0, 2)).ratio.tolist() == [1e6, 1e6]


@pytest.mark.parametrize("count", [2, 3, 20])
def test_a_grid_is_covered_by_the_same_share_however_many_bays_it_has(count):
    x, y = np.meshgrid(3.5 * np.arange(count), 4 * np.arange(count))
    assert cover(pads_at(x.ravel(), y.ravel(), 2.4)) == pytest.approx(2.4**2 / 14)


@pytest.mark.parametrize("y", [[0, 0, 0], [0, 0.2, 0]])
def test_a_row_of_pads_has_no_plan_to_cover(y):
    assert cover(pads_at([0, 3, 6], y, 2.8)) is None
