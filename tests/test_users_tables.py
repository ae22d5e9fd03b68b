"""Tables as people keep them: each is read rightly, or refused by the column's name."""

import re
import shlex
import zipfile

import openpyxl
import pytest
from helpers import ROOT, reference
from hypothesis import given
from hypothesis import strategies as st

FOLDER = ROOT / "tests" / "data" / "tables"
PAD = "--shape square --width 2 --depth 1 --friction-angle 30 --unit-weight 18 --check --json"


def bearing(record):
    return max(x["utilisation"] for x in record["checks"] if x["name"] == "bearing")


@pytest.mark.parametrize("entry", reference("tables/expected.json"), ids=lambda x: x["file"])
def test_expected(cli, entry):
    ran = cli(entry["args"], FOLDER / entry["file"], "--json")
    if "or_refusal_naming" in entry:
        assert ran.refused(entry["or_refusal_naming"])
        assert '"passed"' not in ran.out
    elif entry["args"][0] == "schedule":
        found = {x["support"]: bearing(x) for x in ran.records}
        assert found == pytest.approx(entry["bearing"], rel=1e-3)
    else:
        assert list(map(bearing, ran.records)) == pytest.approx(entry["bearing"], rel=1e-3)


@pytest.mark.parametrize("name", ["moment", "live", "slope", "factored"])
def test_the_option_that_an_error_gives_reads_the_table_rightly(cli, name):
    (entry,) = [x for x in reference("tables/expected.json") if x["file"] == f"{name}.csv"]
    line = entry["args"], FOLDER / entry["file"], "--json"
    error = cli(*line).err
    option = shlex.split(error[error.index("--column") :].replace('",', '" '))[:2]
    found = list(map(bearing, cli(*line, option).records))
    assert found == pytest.approx(entry["bearing"], rel=1e-3)


NAMES = {
    "820": [
        "vertical",
        "Vertical [kN]",
        "Gk",
        "N",
        "Last",
        "Charge verticale",
        "Column load",
        "Fz",
    ],
    "210": ["moment_b", "Mb (kNm)", "Mz kNm", "M", "Momento", "My_k", "Base moment", "M x", ""],
    "150": ["Qk", "LL_kN", "Nutzlast", "Q", "Imposed", "Floor load", "Roof [kN]", "Floor Q"],
    "0.5": ["water_depth", "GWL", "GW", "Water level", "Grundwasser", "WT [m]", "Piezo"],
}
HARMLESS = {"Easting [m]": "4021.5", "X": "3", "Mark": "F1", "id": "7", "Remarks": "see ULS note"}
HARMLESS |= {"Cost [EUR]": "900", "Lat [deg]": "51.2", "Point": "P4", "Concrete [m3]": "2.4"}
HARMLESS |= {"Drawing": "1234-STR-001", "Bar dia [mm]": "16", "fck [MPa]": "30"}


@given(
    st.tuples(*map(st.sampled_from, NAMES.values())),
    st.lists(st.sampled_from(list(HARMLESS)), unique=True),
    st.randoms(),
)
def test_renamed_reordered_and_added_columns(cli, headers, more, random):
    clean = cli("batch -", PAD, stdin=f"vertical,moment_b,Qk,GWL\n{','.join(NAMES)}\n").record
    columns = [*zip(headers, NAMES, strict=True), *((x, HARMLESS[x]) for x in more)]
    random.shuffle(columns)
    ran = cli("batch -", PAD, stdin="\n".join(map(",".join, zip(*columns, strict=True))))
    if ran.status == 2:
        named = [f'"{x}"' for x in headers if x] + ['"column ', "no header"]
        assert any(x in ran.err for x in named)
        assert not ran.out
        assert not any(f'"{x}"' in ran.err for x in more)
    else:
        assert ran.record["utilisation"] == clean["utilisation"]


def test_harmless_columns_never_stop_a_run(cli):
    text = f"vertical,{','.join(HARMLESS)}\n500,{','.join(HARMLESS.values())}\n"
    ran = cli("batch -", PAD, stdin=text)
    assert ran.record["passed"]
    assert ran.err.count("Easting") == 1


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Joint,Vertical\nText,Tonnen\nJ1,125\n", "Tonnen"),
        ("Joint,Vertical [kN]\n,t\nJ1,125\n", "Keep one unit"),
        ("All loads in tonnes\nJoint,Vertical\nJ1,125\n", "tonnes"),
        ("Lasten in t\nJoint,Vertical\nJ1,125\n", '"t"'),
        (",t\nJoint,Vertical\nJ1,125\n", '"t"'),
        ("Dimensions in feet\nB,Vertical\n6,125\n", "feet"),
        ("Load unit,Vertical\nkips,125\n", "kips"),
        ("Wind [kN],Vertical\n+/-400,125\n", "Wind"),
        ("Moment,Vertical\n±400,125\n", "Moment"),
        ("Factored reactions\nJoint,Vertical\nJ1,125\n", "design_vertical"),
        ("Case,Vertical\n1.2D+1.6L,125\n", "design_vertical"),
        ("kind,Vertical\nvariable,125\n", "kind"),
        ("Vertical tons,Df\n125,1\n", "ton"),
    ],
)
def test_a_header_in_doubt_gives_no_verdict(cli, text, word):
    ran = cli("batch -", PAD, stdin=text)
    assert ran.refused(word)
    assert '"passed"' not in ran.out


def test_options_that_fit_nothing_are_refused(cli):
    for option, word in (("--ignore-column Mz", "Mz"), ("--column V=vertcal", "vertical")):
        assert cli("batch -", PAD, option, stdin="V,depth\n5,1\n").refused(word)


def test_dry_overrides_a_shared_water_table(cli):
    ran = cli("batch - --water-depth 0", PAD, stdin="vertical,water_depth\n800,dry\n800,N/A\n")
    assert list(map(bearing, ran.records)) == pytest.approx([0.7634] * 2, rel=1e-3)
    assert "taken as dry" in ran.err


@pytest.mark.parametrize(
    ("value", "style"), [(125, '0.0" t"'), (125, r"0\ \t"), (1_225_831, '#,##0," kN"')]
)
def test_a_unit_in_a_cells_format(cli, tmp_path, value, style):
    book = openpyxl.Workbook()
    book.active.append(["vertical"])
    book.active.append([value])
    book.active["A2"].number_format = style
    book.save(path := tmp_path / "t.xlsx")
    assert bearing(cli("batch", path, PAD).record) == pytest.approx(1.1697, rel=1e-3)


def respelt(book, path, prefix="x"):
    """The workbook as other programs write it: each tag with a prefix, and single quotes."""
    book.save(plain := path.with_name("plain.xlsx"))
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            if "worksheets/" in name:
                text = re.sub(r"<(/?)(\w)", rf"<\1{prefix}:\2", text)
                text = text.replace("xmlns=", f"xmlns:{prefix}=").replace('"', "'")
            target.writestr(name, text.replace('fullCalcOnLoad="1"', ""))
    return path


def test_a_prefix_hides_neither_a_formula_nor_a_merged_cell(cli, tmp_path):
    book = openpyxl.Workbook()
    for row in (["vertical", "variable_vertical"], [700, 300], [700, None]):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    first, second = cli("batch", PAD, respelt(book, tmp_path / "a.xlsx")).records
    assert first["utilisation"] == second["utilisation"]
    book.active["B2"] = "=0.8*A2"
    assert cli("batch", PAD, respelt(book, tmp_path / "b.xlsx")).refused("formula")


@pytest.mark.parametrize("first", [0, 2500])
def test_numbers_without_a_header_stop_a_long_table_too(cli, first):
    rows = ["vertical,,id"] + [f"500,{'80' if i >= first else ''},P" for i in range(2600)]
    text = "\n".join(rows)
    assert cli("batch - --method vesic", PAD, stdin=text).refused('"column 2"')
    ignored = cli("batch - --method vesic", PAD, ["--ignore-column", "column 2"], stdin=text)
    assert ignored.status == 0


def test_a_founding_level_is_a_rival_of_d_and_a_floors_level_is_not(cli):
    line = "batch - --shape square --phi 30 --gamma 18"
    assert cli(line, stdin="d [mm];Founding level [m];B [m]\n840;0,5;2,4").refused("d [mm]")
    assert cli(line, stdin="d [mm];Level [m];B [m]\n840;0,5;2,4").status == 0


def test_water_that_was_not_encountered(cli):
    rows = "vertical,water_depth\n750,dry\n750,Not encountered\n750,not measured\n"
    dry, unseen, unknown = cli("batch -", PAD, stdin=rows).records
    assert (dry["utilisation"], "error" in unknown) == (unseen["utilisation"], True)
