"""Blow counts that a driller reports in words."""

import pytest
from hole_builders import AGS3, ags4, ground_record, proposed_layers

import soilcap


def test_a_refusal_is_told_from_a_count_of_zero(cli):
    in_words, zero = ground_record(cli, AGS3)["spt"]
    assert in_words["n"] is None
    assert in_words["refusal"] is True
    assert zero["n"] == 0
    assert zero["refusal"] is False


@pytest.mark.parametrize(
    ("words", "strength"),
    [("2 (1,0/1,0,1,0)", 5.61), ("1,1/1,1,1,1", 11.2), ("Rods sank", None), ("50/10mm", 10)],
)
def test_a_drillers_words_never_flatter_very_soft_clay(cli, words, strength):
    """4.4 × N × 0.85 × 45/60, and a lone refusal gives way to the least for "very soft"."""
    borehole = AGS3.replace('"4","0","",""', f'"4","","{words}","45"')
    _sand, clay = proposed_layers(cli, borehole)
    assert clay.get("undrained_strength") == strength


@pytest.mark.parametrize(
    ("seating", "main", "report", "blows", "refusal"),
    [
        ("", "", "50 (9,11/18,16,14,2 for 10mm)", 50, True),
        ("", "", "(6,9/12,16,22 for 40mm)", 50, True),
        (50, 0, "50/40mm - test stopped", 50, True),
        (25, 0, "0 (25 for 0mm/0 for 0mm)", 50, True),
        (10, "", "0 (10 for 100mm/0 for 0mm)", None, True),
        (18, 0, "18/75*", None, True),
        ("", "", "N=50/125", 50, True),
        ("", "", '50/2""', 50, True),
        ("", "", "(9,11/18/16/14/2 for 10mm)", 50, True),
        ("", "", "1/1/1/0/1/1", 3, False),
        ("", 0, "Refusal", None, True),
        ("", "", "1/450mm", 1, False),
        (1, 0, "N=0 (1,0/0,0,0,0)", 0, False),
        ("", "", "N=12 (2,2/3,3,3,3)", 12, False),
    ],
)
def test_a_refusal_is_neither_its_last_increment_nor_0(
    write, seating, main, report, blows, refusal
):
    headings = "LOCA_ID ISPT_TOP ISPT_SEAT ISPT_MAIN ISPT_REP"
    text = ags4(ISPT=(headings, ("A", 3, seating, main, report)))
    (test,) = soilcap.ground(write(text, "a.ags"))[0].spt
    assert (test.blows, test.refusal) == (blows, refusal)


@pytest.mark.parametrize(
    ("n", "penetration", "refusal"),
    [(50, 100, True), (">50", "", True), (50, 450, False), (50, 300, False), (3, 0.45, False)],
)
def test_a_short_penetration_shows_a_refusal(write, n, penetration, refusal):
    text = ags4(ISPT=("LOCA_ID ISPT_TOP ISPT_NVAL ISPT_NPEN", ("A", 3, n, penetration)))
    assert soilcap.ground(write(text, "a.ags"))[0].spt[0].refusal is refusal
