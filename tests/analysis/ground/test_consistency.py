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
