"""`ground --output holes/`: a case file for each hole, and nothing lost."""

import tomllib

import pytest
from site_builders import ags4_site

SIZE = "--shape square --depth 1 --vertical 600 --json"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "holes"


@pytest.fixture
def ground(cli, write, folder):
    def run(blows_by_hole, *flags, name="site.ags"):
        path = write(ags4_site(blows_by_hole), name)
        return cli("ground", path, ["--output", f"{folder}/", *flags])

    return run


def holes_in(folder):
    """The hole of each case file, by the file's name."""
    cases = {path.name: tomllib.loads(path.read_text("utf-8")) for path in folder.glob("*.toml")}
    return {name: case["title"].removeprefix("Ground at ") for name, case in cases.items()}


def test_each_hole_with_layers_gets_a_file_and_the_others_are_named(ground, folder):
    ran = ground({"BH1": 10, "BH2": 20, "TP9": None})
    assert (ran.status, ran.err) == (0, "")
    assert holes_in(folder) == {"BH1.toml": "BH1", "BH2.toml": "BH2"}
    assert "Wrote 2 case files" in ran.out
    assert "No layers, no file TP9" in ran.out


def test_the_files_hold_the_cases_of_the_json(cli, ground, folder, tmp_path):
    ground({"BH1": 10, "BH2": 20})
    written = [tomllib.loads(path.read_text("utf-8")) for path in sorted(folder.iterdir())]
    assert written == [hole["case"] for hole in cli("ground --json", tmp_path / "site.ags").records]


def test_names_are_safe_and_distinct_on_any_system(ground, folder):
    names = ["BH/1", "BH 1", "bh-1", "../up", "NUL", "???", "Vrt č.2", "x" * 300]
    assert "BH/1 as BH-1.toml" in ground(dict.fromkeys(names, 10)).out
    assert holes_in(folder) == {
        "BH-1.toml": "BH/1",
        "BH-1_2.toml": "BH 1",
        "bh-1_3.toml": "bh-1",
        "up.toml": "../up",
        "hole-NUL.toml": "NUL",
        "hole.toml": "???",
        "Vrt-č.2.toml": "Vrt č.2",
        f"{'x' * 50}.toml": "x" * 100,
    }


@pytest.mark.parametrize("flags", [(), ("--hole", "BH 1")])
def test_a_second_run_finds_each_holes_file_and_keeps_nothing(ground, folder, flags):
    site = {"BH/1": 10, "BH 1": 20}
    ground(site)
    assert ground(site, *flags).err == ""
    assert sorted(path.name for path in folder.iterdir()) == ["BH-1.toml", "BH-1_2.toml"]
    assert holes_in(folder)["BH-1_2.toml"] == "BH 1"


def test_every_edit_is_kept_and_is_no_further_hole(cli, ground, folder):
    site = {"BH1": 10, "BH2": 20}
    ground(site)
    path = folder / "BH1.toml"
    proposed = path.read_text("utf-8")
    edits = [f"{proposed}cohesion = 5\n", "not TOML at all ["]
    for number, edited in enumerate(edits, 1):
        path.write_text(edited, "utf-8")
        assert f"is kept as BH1.toml.kept-{number}" in ground(site).err

    assert [kept.read_text("utf-8") for kept in sorted(folder.glob("*.kept-*"))] == edits
    assert path.read_text("utf-8") == proposed
    assert len(cli("size", folder, SIZE).records) == 2


def test_a_single_case_file_is_kept_too_but_not_for_its_line_ends(cli, tmp_path):
    path = tmp_path / "site.toml"
    cli("ground samples/borehole.ags --output", path)
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode())
    assert "kept" not in cli("ground samples/borehole.ags --output", path).err

    path.write_text("# mine")
    assert "site.toml.kept-1" in cli("ground samples/borehole.ags --output", path).err
    assert (tmp_path / "site.toml.kept-1").read_text() == "# mine"


def test_another_investigations_holes_stay_and_are_named(ground, folder):
    ground({"BH1": 10, "BH2": 20}, name="first.ags")
    ran = ground({"BH1": 30}, name="second.ags")
    assert holes_in(folder) == {"BH1.toml": "BH1", "BH2.toml": "BH2", "BH1_2.toml": "BH1"}
    assert "also holds BH1.toml, BH2.toml" in ran.err


def test_a_hole_that_has_left_the_file_is_named(ground):
    ground({"BH1": 10, "BH2": 20})
    assert "also holds BH2.toml" in ground({"BH1": 10}).err


def test_the_plot_may_go_into_the_new_folder(ground, folder):
    assert ground({"BH1": 10, "BH2": 20}, "--plot", folder / "logs.svg").status == 0
    assert (folder / "logs.svg").exists()


def test_what_gives_no_case_files_is_refused_and_makes_no_folder(ground, folder):
    assert ground({"BH1": 10}, "--format", "csv").refused("takes only case files")
    assert ground({"BH1": None, "BH2": None}).refused("no hole has strata")
    assert not folder.exists()


def test_a_file_in_the_folders_place_is_refused(ground, folder):
    folder.write_text("mine")
    assert ground({"BH1": 10}).refused("cannot be written")
    assert folder.read_text() == "mine"
