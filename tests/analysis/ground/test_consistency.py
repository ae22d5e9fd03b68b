"""How weak a log says that a stratum is."""

import pytest

from soilcap.analysis.ground.consistency import consistency_of, is_like_soil


@pytest.mark.parametrize(
    ("description", "weakest", "is_range"),
    [
        ("Stiff grey CLAY", "stiff", False),
        ("Grey soft CLAY", "soft", False),
        ("Very soft to soft CLAY", "very soft", True),
        ("V. SOFT GREY CLAY", "very soft", False),
        ("Firm becoming very soft grey CLAY", "very soft", True),
        ("Firm CLAY. Below 4.00m: soft.", "soft", True),
        ("Firm CLAY, becoming soft with depth", "soft", True),
        ("Brown CLAY, locally soft", "soft", False),
        ("Stiff CLAY with pockets of very soft silt", "stiff", False),
        ("Medium-dense SAND with bands of soft clay", "medium dense", False),
        ("Grey CLAY with some cobbles, very soft", "very soft", False),
        ("Grey CLAY. Very soft.", "very soft", False),
        ("Grey CLAY (very soft to soft) (ALLUVIUM)", "very soft", True),
        ("Sandy lean CLAY with gravel (CL), soft, wet, trace sand", "soft", False),
        ("Stiff CLAY. Very soft below 2m.", "very soft", True),
        ("Firm CLAY with gravel over very soft grey CLAY", "very soft", True),
        ("Grey CLAY of very low strength", "very soft", False),
        ("Dense GRAVEL with 10% (soft) green clay", "dense", False),
        ("Stiff CLAY with pockets of soft, grey silt", "stiff", False),
        ("Stiff gravelly CLAY. Gravel is of low strength.", "stiff", False),
        ("Medium stiff CLAY", "medium stiff", False),
        ("M. dense SAND", "medium dense", False),
        ("Medium to dense SAND", "medium dense", False),
        ("Low strength grey CLAY", "soft", False),
    ],
)
def test_the_weakest_word_for_the_principal_soil_counts(description, weakest, is_range):
    consistency = consistency_of(description)
    assert (consistency.weakest.word, consistency.is_range) == (weakest, is_range)


@pytest.mark.parametrize("description", ["Grey CLAY", "Grey CLAY. Below 4 m: very stiff."])
def test_a_stronger_part_further_down_says_nothing_of_the_rest(description):
    assert consistency_of(description) is None


def test_rock_that_has_weathered_to_a_soil_is_known():
    assert is_like_soil("Structureless CHALK")
    assert is_like_soil("Weak MUDSTONE recovered as firm gravelly clay")
    assert not is_like_soil("Strong slightly weathered LIMESTONE with soft clay infill")


def test_how_hard_it_was_to_dig_is_no_strength():
    assert consistency_of("Hard to dig brown CLAY") is None


@pytest.mark.parametrize(
    "description",
    [
        "Weathered MUDSTONE",
        "Chalk",
        "Weak CHALK (Dm)",
        "Keuper Marl Zone IVA",
        "LIMESTONE boulder",
        "Possible SANDSTONE",
        "LIMESTONE with clay filled cavities",
        "MUDSTONE with bands of very soft clay",
        "MUDSTONE recovered as soft, wet clay",
    ],
)
def test_rock_that_may_be_soil_or_hollow_or_loose_is_not_counted_on(description):
    assert is_like_soil(description)
