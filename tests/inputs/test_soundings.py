"""Which files of a site investigation are read, and how large they may be."""

import pytest
from hole_builders import gef_sounding
from openpyxl import Workbook

from soilcap.inputs import cone_readings
from soilcap.inputs.soundings import VOCABULARY, read_site

HEADER = "hole,depth [m],qc [MPa]\n"


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ('<?xml version="1.0"?>\n<a xmlns="http://www.broservices.nl/xsd/dscpt/1.1"/>', "BRO XML"),
        ('<Diggs xmlns="http://diggsml.org/schemas/2.6">\n</Diggs>', "DIGGS XML"),
        ("<log>\n<depth>1</depth></log>", "is XML"),
        ('{"agsSchema": {"name": "AGSi"}}', "AGSi JSON"),
        ("#GEFID= 1,1,0\n#REPORTCODE= GEF-BORE-Report,1,0,0\n#EOH=\n0;1;'Zs1'\n", "a bore log"),
        ("#GEFID= 1,1,0\n#PROCEDURECODE= GEF-DISS-Report\n#EOH=\n0 1\n", "a dissipation test"),
    ],
)
def test_another_format_is_named_with_what_to_give_instead(cli, text, what):
    assert cli("ground -", stdin=text).refused(what, "which is not read", "AGS")


def test_a_name_holds_over_the_blocks_in_which_a_table_is_read(write):
    rows = [f",{number / 1000},{1 + number % 7}\n" for number in range(1, 25_000)]
    path = write(f"{HEADER}A,0,1\n{''.join(rows)}B,1,9\n,2,8,0\nTotal,1,1\n", "long.csv")
    first, second = read_site(str(path), None, VOCABULARY)
    assert [reading.cone_resistance for reading in first.cone] == [
        1000 * (1 + number % 7) for number in range(25_000)
    ]
    assert (second.name, len(second.cone)) == ("B", 1)


@pytest.mark.parametrize("text", [HEADER + "A,1,5\n" * 200, gef_sounding()], ids=["csv", "gef"])
def test_the_limit_on_readings_holds(cli, monkeypatch, text):
    monkeypatch.setattr(cone_readings, "MAX_READINGS", 200)
    assert cli("ground -", stdin=text).status == 0
    monkeypatch.setattr(cone_readings, "MAX_READINGS", 199)
    assert cli("ground -", stdin=text).refused("over 199 cone readings", "Split it")


def test_a_workbooks_sheets_share_the_limit(cli, monkeypatch, tmp_path):
    book = Workbook()
    for sheet in (book.active, book.create_sheet("second")):
        for row in (["depth [m]", "qc [MPa]"], [1, 5], [2, 6]):
            sheet.append(row)
    book.save(tmp_path / "cones.xlsx")
    monkeypatch.setattr(cone_readings, "MAX_READINGS", 3)
    assert cli("ground", tmp_path / "cones.xlsx").refused("over 3 cone readings")


def test_a_large_workbook_is_refused_by_its_size(cli, write):
    assert cli("ground", write(bytes(20_000_001), "cones.xlsx")).refused("limit of 20 MB")


def test_a_table_on_one_endless_line_is_refused(cli):
    assert cli("ground -", stdin=HEADER + "1.5," * 6000).refused("a row for each depth")


def test_an_ags_file_of_too_many_lines_is_refused(cli):
    text = '"GROUP","LOCA"\n' + '"DATA","A"\n' * 1_000_000
    assert cli("ground -", stdin=text).refused("over 1,000,000 lines")


def test_a_large_ags_file_is_refused(cli):
    text = '"GROUP","LOCA"\n' + f'"DATA","{"A" * 1000}"\n' * 50_000
    assert cli("ground -", stdin=text).refused("limit of 50 MB")
