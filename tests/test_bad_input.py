"""Bad input ends with status 2 and names the place and the cure; odd but good input is read."""

import pytest
from helpers import ROOT

GOOD = """title = "Mur à Brünn"
[footing]
width = 2
depth = 1
[[layer]]
name = "sand"
thickness = 3
unit_weight = 18
friction_angle = 35
[[layer]]
name = "clay"
unit_weight = 19
friction_angle = 20
[load]
vertical = 100
"""
FLAGS = "strip --width 2 --depth 1 --unit-weight 18 --friction-angle 30"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("friction_angle = 20", "frction_angle = 20", ['layer 2 ("clay")', '"friction_angle"?']),
        ("friction_angle = 20", "phi = 20", ['"friction_angle"?']),
        ("[footing]", "[foting]", ['"footing"?']),
        ("depth = 1", "water_depth = 1", ["belongs under [ground]"]),
        ("depth = 1", 'units = "us"', ["top of the file"]),
        ("width = 2", 'width = "2 kPa"', ["width", "unit of length"]),
        ("width = 2", "width = nan", ["width", "finite"]),
        ("width = 2", "width = inf", ["width", "finite"]),
        ("width = 2", "width = -2", ["width", "range"]),
        ("width = 2", "width = true", ["width", "not a number"]),
        ("width = 2", "width = 2020-01-01", ["width", "not a number"]),
        ("width = 2", "width = " + "9" * 5000, ["TOML"]),
        ("width = 2", "", ["width is missing"]),
        ("width = 2", "width = 2,5", ["line 3", "with a point"]),
        ("width = 2", "width = 6 ft", ["line 3", "in quotes"]),
        ("width = 2", "width = 2\nwidth = 3", ["once"]),
        ("width = 2", 'width = 2\nshape = "circle"', ["shape", "compare"]),
        ("width = 2", "width = 2\nlength = 5", ["length", "rectangle"]),
        ("unit_weight = 18", "unit_weight = 1800", ['"1800 kg/m3"']),
        ("unit_weight = 18", "unit_weight = 120", ['"120 pcf"']),
        ("unit_weight = 18", "unit_weight = 18\nsaturated_unit_weight = 10", ["buoyant"]),
        ("unit_weight = 18", "porosity = 0.3", ["specific_gravity"]),
        ("friction_angle = 20", "friction_angle = 90", ["friction_angle", "60"]),
        ("friction_angle = 20", "friction_angle = 0", ["no strength"]),
        ("friction_angle = 20", "cohesion = 20", ["friction_angle is missing"]),
        (
            "friction_angle = 20",
            "friction_angle = 20\nstrength_gradient = 1",
            ["undrained_strength"],
        ),
        ("thickness = 3", "", ['layer 1 ("sand")', "thickness is missing"]),
        ("vertical = 100", 'vertical = "100 kN"', ["force per length"]),
        ("vertical = 100", "horizontal_b = 10", ["vertical is missing"]),
        ("vertical = 100", "vertical = 0\nhorizontal_b = 10", ["needs a vertical load"]),
        ("vertical = 100", "vertical = 100\npressure = 50", ["Keep one"]),
        ("vertical = 100", "vertical = 100\neccentricity_b = 1", ["outside"]),
        ("vertical = 100", "vertical = 100\nmoment_l = 1", ["strip"]),
        ("[load]", "[soil]\nunit_weight = 1\n[load]", ["both [soil] and [[layer]]"]),
        ("[load]", '[analysis]\ndrainage = "undrained"\n[load]', ["undrained_strength"]),
        ("[load]", "[analysis]\nfactor_of_safety = 0.5\n[load]", ["factor_of_safety"]),
        ("[load]", '[analysis]\nmethods = ["riter"]\n[load]', ['"ritter"?']),
        ("[footing]", 'units = "metric"\n[footing]', ["si, us, technical"]),
        ("[footing]", "ground = 3\n[footing]", ["must be a table"]),
        ("[footing]", "schema = 2\n[footing]", ["Upgrade"]),
    ],
    ids=lambda x: str(x)[:24],
)
def test_bad_files(cli, write, old, new, words):
    assert cli("strip", write(GOOD.replace(old, new))).refused("case.toml", *words)


def test_layers_that_end_above_the_base(cli, write):
    text = GOOD.replace("depth = 1", "depth = 5").replace('"clay"', '"clay"\nthickness = 2')
    assert cli("strip", write(text)).refused("clay", "thickness", "base")


@pytest.mark.parametrize(
    ("content", "word"),
    [
        (b"", "empty"),
        (bytes(range(256)), "not a text file"),
        (b"#" * 2_100_000, "limit"),
        (b"a = " + b"[" * 100_000, "nested"),
        (b"a." * 200_000 + b"b = 1", "nested"),
        (b'{"a":' * 100_000, "nested"),
        (b'{"footing": {"width": NaN}}', "finite"),
        (b'{"title": "a", "title": "b"}', "twice"),
        (b"[[layer]]\n" * 1001, "1,000"),
    ],
    ids=range(9),
)
def test_unusable_files(cli, write, content, word):
    assert cli("strip", write(content)).refused("case.toml", word)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("--unit-weight 1800", ["--unit-weight 1800 is too high", '"1800 kg/m3"']),
        ("--width -2", ["--width -2"]),
        ("--depth inf", ["--depth", "finite"]),
        ("--method riter", ['"ritter"?']),
        ("--units imperial", ["si, us, technical"]),
        ("--format xml", ["table"]),
        ("--json --format csv", ["disagree"]),
        ("--water-depth -1", ["give 0"]),
        ("samples/layered.toml", ["--unit-weight", "which of the file's layers"]),
        ("missing.toml", ["missing.toml", "no such file"]),
        ("--output no/such/folder.txt", ["folder"]),
    ],
)
def test_bad_flags(cli, more, words):
    assert cli(FLAGS, more).refused(*words)


def test_missing_flags_are_named(cli):
    assert cli("strip --friction-angle 30").refused("--width is missing")
    assert cli("strip").refused("no case")
    assert cli("compare samples/strip.toml --shape square").refused("per unit length")


@pytest.mark.parametrize(
    ("more", "word"), [("--friction-angle 0.52", "radians"), ("--unit-weight 1.8", "density")]
)
def test_likely_slips_are_warned_of(cli, more, word):
    ran = cli(FLAGS, more, "--json")
    assert word in ran.err
    assert word in ran.record["warnings"][0]


def test_one_bad_file_does_not_stop_the_others(cli, write, tmp_path):
    (
        write(GOOD, "a.toml"),
        write("width =", "b.toml"),
        write(GOOD, "c.TOML"),
        write("\0", "._a.toml"),
    )
    ran = cli("strip --json", tmp_path)
    assert ran.refused("b.toml")
    assert ["results" in x for x in ran.records] == [True, False, True]
    assert ran.records[1].keys() == {"schema", "source", "error"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(cli, write, encoding, line_end):
    clean = cli("strip --json", write(GOOD)).record
    saved = cli("strip --json", write(GOOD.replace("\n", line_end).encode(encoding))).record
    assert (saved["case"], saved["results"]) == (clean["case"], clean["results"])
    assert bool(saved["warnings"]) == (encoding == "cp1252")


def test_every_sample_reads_without_a_warning(cli):
    ran = cli("compare samples --json")
    assert (ran.status, ran.err) == (0, "")
    assert len(ran.records) == len(list((ROOT / "samples").glob("*.toml")))


PLAIN = "[footing]\nwidth = 2\n[soil]\nunit_weight = 18\nfriction_angle = 30\n"


@pytest.mark.parametrize(("title", "page"), [("Стена", "cp1251"), ("基礎表", "cp932")])
def test_a_code_page_can_be_named(cli, write, title, page):
    path = write(f'title = "{title}"\n{PLAIN}'.encode(page))
    assert "--encoding" in cli("strip --json", path).err
    assert cli("strip --json --encoding", page, path).record["case"]["title"] == title
    assert cli("strip --encoding base64", path).refused("is not known")


def test_one_stray_byte_spoils_nothing_else(cli, write):
    path = write(f'title = "Fröhlich"\n{PLAIN}'.encode() + b"# 30\xb0\n")
    assert cli("strip --json", path).record["case"]["title"] == "Fröhlich"
