"""The units of forces whose own headers name none."""

import pytest
from reaction_builders import assert_schedule_refused, loads_of, read

KIP = 4.4482216152605
TONNE = 9.80665


@pytest.mark.parametrize(
    ("table", "vertical", "moment"),
    [
        ("Node,Forces [kN],Moments [kNcm]\nNo.,PZ',MY'\nA,900,-300", 900, 3),
        (",Loads (t),\nColumn,Dead,Live\nA,10,5", 10 * TONNE, 0),
        (",Dead (t),,Live (t),\nColumn,Fz,My,Fz,My\nA,10,0,5,0", 10 * TONNE, 0),
        ("Column,Gk,Qk\nA,600 kN,300 kN", 600, 0),
    ],
)
def test_a_unit_may_stand_above_the_header_or_in_the_cells(table, vertical, moment):
    options = {"service": "*"} if "PZ" in table else {}
    reactions = read(table, up="z", **options)
    assert loads_of(reactions, "A")[0] == pytest.approx([vertical, 0, 0, moment, 0])
    assert not reactions.warnings


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Column loads (k)\nColumn,Fz\nA,100", "--units us"),
        ("Moments (kNcm)\nColumn,Fz,My\nA,100,5", "kN*cm"),
        ("Moments [k-ft]\nColumn,Fz,My\nA,100,5", "k-ft"),
        (",Forces [kN],Moments [kNxx]\nColumn,Fz,My\nA,100,5", "kNxx"),
    ],
)
def test_another_unit_is_never_read_as_kn(cli, table, words):
    assert_schedule_refused(cli, table, "--service *", words)


def test_a_titles_unit_is_taken_if_the_system_bears_it_out(cli):
    reactions = read("Column loads (kips)\nColumn,Dead\nA,100", system="us")
    assert reactions.vertical == pytest.approx([100 * KIP])
    assert reactions.in_kips
    with_moment = "Column loads (kips)\nColumn,Fz,My\nA,100,5"
    assert_schedule_refused(cli, with_moment, "--service * --units us", "kips")


def test_a_symbol_in_a_title_is_no_unit():
    reactions = read("For the subgrade modulus (k)\nColumn,Dead\nA,100")
    assert reactions.vertical.tolist() == [100]
