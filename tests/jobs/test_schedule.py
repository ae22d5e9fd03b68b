"""A schedule's doubts about its units and its code, and a US building from end to end."""

import re

BUILDING = (
    "schedule samples/us-building.csv --action *Dead=permanent --action Live=live "
    "--action Snow=snow --action Wind*=wind --action Seismic*=seismic"
)
SI_UNIT = re.compile(r"\d (mm|m|m2|kN|kPa|kNm)\b|\[(mm|m|m2|kN|kPa)\]")


def test_a_us_building_is_all_in_us_units(cli, tmp_path):
    report = tmp_path / "footings.html"
    options = "--units us --approach asce7-22 --qa 3000 --depth 3 --footing-unit-weight 130"
    ran = cli(BUILDING, options, "--base-friction-angle 22 --report", report)
    page = report.read_text("utf-8")
    assert (ran.status, ran.err) == (0, "")
    assert not SI_UNIT.search(ran.out + page)
    assert "V [kip]" in page
    assert "2.4.1" in page
    assert "ψ0" not in page


def test_psf_taken_for_kpa_is_refused(cli):
    assert cli(BUILDING, "--approach asce7-22 --qa 3000").refused("3000 kPa", "--units us")


def test_reactions_in_kips_beside_si_get_a_warning(cli):
    assert "--units us" in cli(BUILDING, "--approach asce7-22 --qa 3000psf").err
    assert "--units us" not in cli(BUILDING, "--approach asce7-22 --qa 150 --units si").err


def test_actions_without_a_design_code_get_a_warning(cli):
    assert "no design code is chosen" in cli(BUILDING, "--units us --qa 3000").err
    assert "no design code" not in cli(BUILDING, "--units us --qa 3000 --approach fs").err


def test_kips_read_as_pounds_get_a_warning(cli):
    table = "support,case,vertical\nA,D+L,120\n"
    assert "too small" in cli("schedule - --service * --units us --qa 3000", stdin=table).err


def test_bare_flags_against_a_file_in_kips_are_named_beside_the_verdict(cli):
    table = "Joint,Output Case,FZ [kip]\n1,D+L,100\n"
    ran = cli("schedule - --service * --allowable-pressure 3000 --depth 4", stdin=table)
    under_the_verdict = " ".join(ran.out.partition("PASSES")[2].partition("Read")[0].split())
    assert "3000 kPa" in under_the_verdict
    assert "4 m" in under_the_verdict
    assert "--units us" in under_the_verdict
