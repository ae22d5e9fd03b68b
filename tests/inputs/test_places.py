"""Where the supports stand on plan."""

import openpyxl
import pytest
from helpers import ROOT
from reaction_builders import ON_SAND, read

import soilcap
from soilcap.core.errors import InputError
from soilcap.inputs.places import PlaceOptions
from soilcap.inputs.reaction_columns import VOCABULARY
from soilcap.inputs.reaction_files import opened_reactions
from soilcap.inputs.reactions import LeverArm, read_reactions

DATA = ROOT / "tests" / "data"
TWO = "Joint,Output Case,FZ [kN]\nA,a,500\nB,a,600\n"
ETABS = [
    ["Story", "Label", "Unique Name", "Output Case", "FZ [kN]"],
    ["Base", 1, 2, "a", 500],
    ["Base", 2, 1, "a", 500],
]


def with_columns(headers, of_a, of_b):
    return f"Joint,Output Case,FZ [kN],{headers}\nA,a,500,{of_a}\nB,a,600,{of_b}\n"


def plan_of(reactions):
    return [
        [round(float(x), 6), round(float(y), 6)] for x, y in zip(*reactions.places[:2], strict=True)
    ]


def read_file(path):
    with opened_reactions(path, VOCABULARY, None, None) as table:
        return read_reactions(
            table, {"service": ["*"]}, None, LeverArm(0, ""), None, PlaceOptions()
        )


def read_sheets(tmp_path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "model.xlsx")
    return read_file(tmp_path / "model.xlsx")


@pytest.mark.parametrize(
    ("headers", "cells", "place"),
    [
        ("x,y", "6,4.5", [6, 4.5]),
        ("Global X [mm],Global Y [mm]", "6000,4500", [6, 4.5]),
        ("X coord (ft),Y coord (ft)", "10,20", [3.048, 6.096]),
        ("x_mm,y", "6000,4500", [6, 4.5]),
        ("Easting,Northing", "6,4.5", [6, 4.5]),
        ("X [m],Z [m]", "6,0", [6, 0]),
    ],
)
def test_places_in_the_reactions_own_columns(headers, cells, place):
    reactions = read(with_columns(headers, "0,0", cells), service="a")
    assert plan_of(reactions) == [[0, 0], place]
    assert not reactions.warnings


def test_where_y_is_up_the_plan_is_not_mirrored():
    table = "Node,L/C,Fy kN,X m,Y m,Z m\n1,1,500,0,0,0\n2,1,500,6,0,4"
    assert plan_of(read(table, service="1")) == [[0, 0], [6, -4]]


def test_tekla_gives_the_place_and_the_turn_on_a_supports_first_row():
    table = (DATA / "tables" / "tekla.csv").read_text("utf-8").replace("UC 254,0", "UC 254,30")
    reactions = read(table.replace("[m]", "[ft]"), service="*")
    assert plan_of(reactions) == [[0, 0], [1.8288, 0]]
    assert reactions.places.turn.tolist() == [0, 30]
    assert dict(reactions.read)["Places"] == 'from "X" and "Y", in ft'


def test_the_sheet_of_joints_of_etabs_is_in_its_own_unit():
    reactions = read_file(DATA / "reactions" / "positions.xlsx")
    assert plan_of(reactions) == [[0, 0], [6, 0], [6, 4.5]]
    assert not reactions.warnings


@pytest.mark.parametrize(
    "joints",
    [
        pytest.param(
            [
                ["UniqueName", "Story", "PointBay", "X", "Y"],
                [1, "Base", 2, 6, 0],
                [2, "Base", 1, 0, 0],
            ],
            id="by unique name",
        ),
        pytest.param(
            [["Story", "Label", "X", "Y"], ["Top", 1, 9, 9], ["Base", 1, 0, 0], ["Base", 2, 6, 0]],
            id="by storey and label",
        ),
        pytest.param(
            [
                ["Element Name", "Object Type", "Object Name", "Global X", "Global Y"],
                ["~1", "Shell", 1, 3, 3],
                [1, "Joint", 1, 6, 0],
                [2, "Joint", 2, 0, 0],
            ],
            id="a shell has a joint's name",
        ),
    ],
)
def test_a_label_is_not_mistaken_for_a_unique_name(tmp_path, joints):
    reactions = read_sheets(tmp_path, {"Joint Reactions": ETABS, "Points": joints})
    assert plan_of(reactions) == [[0, 0], [6, 0]]


def test_the_global_coordinates_of_sap2000_are_taken_and_displacements_never(tmp_path):
    sheets = {
        "Sheet2": [["Node", "L/C", "X mm", "Y mm", "Z mm"], [1, 1, 1, 2, 3], [2, 1, 3, 2, 1]],
        "Joint Reactions": [["Joint", "OutputCase", "F3 [kN]"], [1, "a", 500], [2, "a", 500]],
        "Sheet3": [
            ["Joint", "CoordSys", "XorR", "Y", "Z", "GlobalX", "GlobalY", "GlobalZ"],
            ["Text", "Text", "cm", "cm", "cm", "cm", "cm", "cm"],
            [1, "CYL", 500, None, 0, 300, 400, 0],
            [2, "GLOBAL", 0, 0, 0, 0, 0, 0],
        ],
    }
    assert plan_of(read_sheets(tmp_path, sheets)) == [[3, 4], [0, 0]]


def test_a_file_of_positions_wins():
    positions = "Stütze,x [mm],y [mm]\nB,7000,0\nA,0,0\nC,1,1"
    reactions = read(with_columns("x,y", "0,0", "0,0"), service="a", positions=positions)
    assert plan_of(reactions) == [[0, 0], [7, 0]]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        pytest.param(with_columns("x,y", "0,0", ","), ['no place for "B"'], id="some have none"),
        pytest.param(with_columns("x,y", "0,0", "6,tbc"), ["row 3", '"B"'], id="a bad cell"),
        pytest.param(with_columns("x,y", "0,0", "6,1e400"), ["too large"], id="an endless one"),
        pytest.param(with_columns("x,y", "0,0", "0,0"), ["same place"], id="all in one"),
        pytest.param(
            with_columns("x,y", "0,0", "6,0") + "A,b,5,1,0", ['"A" has two'], id="two places"
        ),
    ],
)
def test_bad_places_stop_a_run_unless_it_is_alone(cli, table, words):
    assert cli("schedule - --service a", ON_SAND, stdin=table).refused(*words, "--alone")
    assert (
        cli("schedule - --service a --alone --positions none.csv", ON_SAND, stdin=table).status == 0
    )


@pytest.mark.parametrize(
    ("headers", "of_a", "of_b", "words"),
    [
        ("x,y", "0,0", "6000,0", "6,000 m apart"),
        ("X,Y", "A,1", "B,1", '"A" is not'),
        ("X,Drawing", "0,a", "6,b", "no x and y"),
    ],
)
def test_coordinates_that_cannot_be_used_get_a_warning(headers, of_a, of_b, words):
    reactions = read(with_columns(headers, of_a, of_b), service="a")
    assert reactions.places is None
    assert words in reactions.warnings[0]
    assert words in dict(reactions.read)["Places"]


def test_positions_that_seem_to_be_in_millimetres_are_refused():
    with pytest.raises(InputError, match="name no unit"):
        read(TWO, service="a", positions="support,x,y\nA,0,0\nB,6000,0")


def test_positions_without_rows_are_refused():
    with pytest.raises(InputError, match="no x and y"):
        read(TWO, service="a", positions="support,x,y")


def test_a_sheet_that_has_every_support_is_preferred(tmp_path):
    some = [["UniqueName", "X", "Y"], [1, 6, 0]]
    sheets = {"Joint Reactions": ETABS, "Points": some, "Nodes": [*some, [2, 0, 0]]}
    assert plan_of(read_sheets(tmp_path, sheets)) == [[0, 0], [6, 0]]


def test_bare_coordinates_beside_kips_are_in_feet():
    reactions = read(with_columns("x,y", "0,0", "20,0").replace("kN", "kip"), service="a")
    assert plan_of(reactions) == [[0, 0], [6.096, 0]]
    assert "read in ft" in reactions.warnings[0]


def test_different_levels_get_a_warning():
    reactions = read(with_columns("x,y,z", "0,0,0", "6,0,-3"), service="a")
    assert '"A" is 3 m above "B", but all pads are taken at one depth' in reactions.warnings[0]


def test_no_output_overwrites_the_positions(cli, write):
    path = write("support,x,y\nA,0,0\nB,6,0", "plan.csv")
    ran = cli("schedule - --service a", ON_SAND, "--positions", path, "--output", path, stdin=TWO)
    assert ran.refused("overwrite")


def test_python_takes_positions_as_columns():
    reactions = {"support": ["A", "B"], "vertical": 500}
    keywords = {
        "service": "*",
        "allowable_pressure": 200,
        "positions": {"support": "A", "x": 0, "y": 0},
    }
    with pytest.raises(InputError, match='no place for "B"'):
        soilcap.schedule(reactions, **keywords)
    assert len(soilcap.schedule(reactions, alone=True, **keywords).supports) == 2
