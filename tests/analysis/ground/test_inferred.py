"""Values for strata without tests, and the verdicts that rest on them."""

import pytest
from hole_builders import ags4, blows, first_hole, layers_of, log
from hypothesis import given
from hypothesis import strategies as st

import soilcap

PAD = "--shape square --depth 1 --vertical 600"
STIFF_CLAY = ("A", 0, 8, "Stiff CLAY")


@pytest.mark.parametrize(
    ("word", "strength"), [("Soft", 20), ("Firm", 40), ("Stiff", 75), ("Very stiff", 150)]
)
def test_a_clays_word_gives_its_lower_bound(cli, word, strength):
    (clay,) = layers_of(cli, GEOL=log(("A", 0, 9, f"{word} CLAY")))
    assert (clay["undrained_strength"], clay["constrained_modulus"]) == (strength, 100 * strength)
    assert clay["inferred"] == "described"


@pytest.mark.parametrize(
    ("word", "n"), [("Loose", 4), ("Medium dense", 10), ("Dense", 30), ("Very dense", 50)]
)
def test_a_sands_word_gives_its_lower_bound_on_short_rods(cli, word, n):
    (sand,) = layers_of(cli, GEOL=log(("A", 0, 9, f"{word} SAND")))
    assert sand["spt_n"] == 0.75 * n


def borrowing(cli, own, *lenders):
    """Each lender is a top, a description, a unit and N, in a hole of its own, and is 2 m thick."""
    strata = [("A", 0, 10, "Dense GRAVEL"), ("A", 10, 12, *own)]
    strata += [(f"L{n}", top, top + 2, *words) for n, (top, *words, _) in enumerate(lenders)]
    tests = [(f"L{n}", top + 0.5, count) for n, (top, *_, count) in enumerate(lenders)]
    return layers_of(cli, GEOL=log(*strata), ISPT=blows(*tests))[1]


def test_a_stratum_borrows_the_lower_quartile_of_its_unit_at_a_like_depth(cli):
    same = [(10, "CLAY", "HEAD", count) for count in (10, 15, 20, 25, 30)]
    others = [(30, "CLAY", "HEAD", 2), (10, "CLAY", "ALV", 2), (10, "SAND", "HEAD", 2)]
    clay = borrowing(cli, ("Brown CLAY", "HEAD"), *same, *others)
    assert (clay["undrained_strength"], clay["inferred"]) == (66, "borrowed")


def test_without_a_code_one_like_stratum_is_not_enough(cli):
    lender = (10, "CLAY", "", 20)
    assert "undrained_strength" not in borrowing(cli, ("CLAY", ""), lender)
    assert borrowing(cli, ("CLAY", ""), lender, lender)["undrained_strength"] == 88


@given(st.sampled_from([("Soft", 20), ("Firm", 40), ("Stiff", 75)]), st.integers(1, 50))
def test_borrowing_never_gives_more_than_the_words_do(cli, described, count):
    word, strength = described
    clay = borrowing(cli, (f"{word} CLAY", "TILL"), (10, f"{word} CLAY", "TILL", count))
    assert clay["undrained_strength"] <= min(strength, 4.4 * count + 1e-9)


def test_made_ground_and_peat_neither_borrow_nor_lend_a_strength(cli):
    for words in ("MADE GROUND: stiff CLAY", "Firm PEAT"):
        layer = borrowing(cli, (words, "X"), (10, words, "X", 20), (10, words, "X", 20))
        assert not layer.keys() & {"undrained_strength", "friction_angle"}


def test_soil_that_lies_on_made_ground_is_made_ground(cli):
    strata = log(("A", 0, 1.5, "Stiff CLAY"), ("A", 1.5, 3, "SAND with brick"), ("A", 3, 9, "CLAY"))
    names = [layer["name"] for layer in layers_of(cli, GEOL=strata)]
    assert names == ["made ground from 0 m", "made ground from 1.5 m", "clay from 3 m"]


def test_peat_below_the_loaded_ground_still_settles(cli):
    """About 6 kPa reach it, which on 2 m with an M of 300 kPa is some 40 mm."""

    def settlement_over(words):
        strata = log(("A", 0, 6, "Dense SAND"), ("A", 6, 8, words), ("A", 8, 20, "Dense SAND"))
        case = first_hole(cli, GEOL=strata)["case"]
        return soilcap.settle(case, shape="square", width=2, depth=1, vertical=600).settlement

    assert settlement_over("Fibrous PEAT") > settlement_over("Dense GRAVEL") + 30


@pytest.mark.parametrize(
    ("below", "tests", "rigid_depth"),
    [
        ([("A", 8, 14, "Strong LIMESTONE")], [], 8),
        ([("A", 8, 14, "Weak MUDSTONE")], [("A", 9, 30)], None),
        ([("A", 8, 10, "Structureless CHALK"), ("A", 10, 14, "Weak CHALK")], [], 10),
        ([("A", 8, 8.2, "Strong SANDSTONE")], [], None),
        ([("A", 8, 10, "Strong SANDSTONE"), ("A", 10, 14, "Firm CLAY")], [], None),
        ([("A", 8, 10, "Strong SANDSTONE"), ("A", 10, 11, "VOID")], [], None),
    ],
)
def test_only_sound_rock_in_which_the_hole_ends_is_a_rigid_base(cli, below, tests, rigid_depth):
    hole = first_hole(cli, GEOL=log(STIFF_CLAY, *below), ISPT=blows(*tests))
    assert hole["case"]["ground"].get("rigid_depth") == rigid_depth


def test_a_pad_can_stand_in_shallow_rock(cli):
    case = first_hole(cli, GEOL=log(("A", 0, 0.5, "TOPSOIL"), ("A", 0.5, 6, "Strong GRANITE")))[
        "case"
    ]
    assert soilcap.size(case, shape="square", depth=1, vertical=600).passed


def test_the_file_marks_such_a_layer_and_the_verdict_says_when_it_governs(cli, write, tmp_path):
    strata = log(("A", 0, 3, "Firm CLAY"), ("A", 3, 20, "Stiff CLAY"))
    site = tmp_path / "site.toml"
    cli("ground --output", site, write(ags4(GEOL=strata, ISPT=blows(("A", 11, 30))), "a.ags"))
    assert '# described: the least for "firm"' in site.read_text()

    verdict = " ".join(cli("size", site, PAD).out.split())
    assert "%, on described values;" in verdict
    assert 'bearing rests on the described values of "clay from 0 m"' in verdict
    assert "on described values" not in cli("size", site, PAD.replace("depth 1", "depth 3")).out
