"""The kind of soil that the words of a log name."""

import pytest

from soilcap.analysis.ground.descriptions import kind_of
from soilcap.cases.site import LoggedStratum


@pytest.mark.parametrize(
    ("description", "kind"),
    [
        ("Firm sandy gravelly CLAY. Sand is fine.", "clay"),
        ("Made ground: clayey SAND", "made ground"),
        ("Weak MUDSTONE. Recovered as CLAY.", "mudstone"),
        ("Loose SAND and soft CLAY", "clay"),
        ("Soft CLAY with bands of PEAT", "peat"),
        ("brown silty sand with clay lenses", "sand"),
        ("LANDFILL: refuse in SAND matrix", "made ground"),
        ("Fibrous Peat with SAND lenses", "peat"),
        ("Soft clay with SAND lenses", "clay"),
        ("Strong GRANITE", "granite"),
        ("Stiff CLAY with rare pockets of PEAT", "clay"),
        ("Dense SAND with occasional thin bands of peat", "sand"),
        ("Soft CLAY and amorphous PEAT", "peat"),
        ("Weak MUDSTONE. Joints have a clay infill, or a soft fill.", "mudstone"),
        ("Dense COBBLES with much sandy gravel", "cobbles"),
        ("Stiff BOULDER CLAY", "clay"),
        ("STIFF BROWN SAND AND GRAVEL (LONDON CLAY)", "sand"),
        ("Firm brown with grey mottling CLAY", "clay"),
        ("Stiff brown TILL with cobbles", "unnamed"),
        ("Dense SAND interbedded with laminated CLAY", "clay"),
        ("Mudstone BEDROCK", "mudstone"),
        ("Weathered ROCK", "bedrock"),
        ("Grey SANDSTONE: bedrock or boulder", "unnamed"),
        ("Firm gravelly CLAY. Gravel is of brick and flint.", "made ground"),
        ("Black SAND with slag and clinker", "made ground"),
        ("Firm brick red CLAY (Brickearth)", "clay"),
        ("VOID", "void"),
    ],
)
def test_a_description_gives_the_kind_that_governs(description, kind):
    assert kind_of(LoggedStratum(0, 1, description)) == kind


@pytest.mark.parametrize(
    ("description", "legend", "unit", "kind"),
    [
        ("Firm CLAY", "102", "", "made ground"),
        ("Firm CLAY", "X7 Fill", "", "made ground"),
        ("Firm CLAY", "201", "[MADE GROUND]", "made ground"),
        ("Firm CLAY", "201", "MG - COH", "made ground"),
        ("Firm CLAY", "401", "TILL", "clay"),
        ("Driller's description", "403", "", "sand"),
        ("No recovery", "100 Topsoil, Void or Blank", "", "unnamed"),
    ],
)
def test_a_code_shows_made_ground_and_names_what_the_words_do_not(description, legend, unit, kind):
    assert kind_of(LoggedStratum(0, 1, description, legend, unit)) == kind
