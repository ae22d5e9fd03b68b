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
        ("SANDSTONE. Void from 4.5 to 6.0m", "void"),
        ("COAL (old workings)", "void"),
        ("Shell MARL", "unnamed"),
        ("Made-up ground: stiff CLAY", "made ground"),
        ("MG: stiff CLAY", "made ground"),
        ("LIMESTONE fill", "made ground"),
        ("SANDSTONE and brick rubble", "made ground"),
        ("Stiff CLAY with fragments of plastic and timber", "made ground"),
        ("Soft grey, highly plastic CLAY with decayed timber", "clay"),
        ("WEAK MUDSTONE. JOINTS ARE TIGHT WITH CLAY INFILL.", "mudstone"),
        ("Firm CLAY and peat", "peat"),
        ("Firm CLAY with much peat", "peat"),
        ("Firm CLAY with some thick bands of peat", "peat"),
        ("STIFF CLAY WITH RARE POCKETS OF SAND AND PEAT", "clay"),
        ("Grey CLAY with vegetation and lenses of peat", "clay"),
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
        ("Firm CLAY", "201", "MG1", "made ground"),
        ("Firm CLAY", "201", "WMGR", "made ground"),
        ("Firm CLAY", "201", "MMG", "clay"),
        ("Firm CLAY", "601", "", "peat"),
        ("Firm CLAY", "401", "TILL", "clay"),
        ("Driller's description", "403", "", "sand"),
        ("No recovery", "100 Topsoil, Void or Blank", "", "unnamed"),
    ],
)
def test_a_code_shows_made_ground_and_names_what_the_words_do_not(description, legend, unit, kind):
    assert kind_of(LoggedStratum(0, 1, description, legend, unit)) == kind
