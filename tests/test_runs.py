"""The drained and the undrained run layer by layer, and what a verdict leaves unchecked."""

import math

import pytest
import tomli_w
from helpers import clay, footing, sand
from pytest import approx
from random_sites import changed

import soilcap

NC = math.pi + 2


def strip(*layers, vertical=200):
    return {"footing": footing(), "layer": list(layers), "load": {"vertical": vertical}}


def used(case):
    return {(x.name, x.drainage): x.utilisation for x in soilcap.check(case).checks}


def first_line(cli, *parts, **options):
    return " ".join(cli(*parts, **options).out.split("Footing")[0].split())


def test_a_clay_with_only_an_undrained_strength_leaves_the_drained_check_of_the_rest():
    """Nq = 6.399 and Nγ = 3.930 at 20°."""
    stiff = clay(150, friction_angle=20, thickness=6)
    found = used(strip(stiff, clay(150)))
    net = 18 * (6.3994 - 1) + 18 * 3.9304
    assert found["bearing", "drained"] == approx(100 / (18 + net / 3), rel=1e-4)
    assert found["bearing", "undrained"] == approx(100 / (18 + 150 * NC / 3))


@pytest.mark.parametrize("approach", ["fs", "da1"])
def test_a_base_on_such_a_clay_keeps_total_stresses_in_the_drained_run(approach):
    case = strip(clay(40, thickness=30), clay(90, friction_angle=25))
    case |= {"ground": {"water_depth": 0}, "analysis": {"approach": approach}}
    case["load"]["horizontal_b"] = 20
    found = used(case)
    for name in ("bearing", "sliding"):
        assert found[name, "drained"] == approx(found[name, "undrained"])
    assert soilcap.evaluate(soilcap.load_case(case)).allowable.drainage == "undrained"


def test_sand_on_a_loaded_clay_has_one_run_and_no_creep_limit():
    case = strip(sand(thickness=3), clay())
    assert {drainage for _, drainage in used(case)} == {"undrained", None}
    asked = changed(case, "analysis", drainage="drained")
    assert used(asked)["bearing", "drained"] == approx(used(case)["bearing", "undrained"])
    report = soilcap.evaluate(soilcap.load_case(asked), methods=["hruban"])
    assert (report.results, "friction angle" in report.skipped[0].reason) == ((), True)


@pytest.mark.parametrize("more", [{}, {"design_method": "hruban"}, {"require_creep": True}])
def test_a_deep_clay_takes_no_check_away(more):
    alone = strip(sand(30, cohesion=5)) | {"analysis": more, "ground": {"water_depth": 0.3}}
    deep = alone | {"layer": [sand(30, cohesion=5, thickness=40), clay(150)]}
    assert used(deep).items() >= used(alone).items()
    pressures = [soilcap.evaluate(soilcap.load_case(x)).allowable.pressure for x in (alone, deep)]
    assert pressures[0] == approx(pressures[1])


def test_a_comparison_keeps_hrubans_limit_and_lists_each_failure_once():
    case = soilcap.load_case(strip(sand(thickness=40), clay(150)))
    found = soilcap.evaluate(case, methods=["hruban", "vesic"]).results
    assert [(x.method, x.drainage, x.admissible is not None) for x in found] == [
        ("hruban", "drained", True),
        ("hruban", "undrained", False),
        ("vesic", "undrained", True),
    ]


@pytest.mark.parametrize("strength", [60, 120, 150, 200, 400])
def test_nor_does_its_edge_term_raise_the_utilisation(strength):
    alone = {"footing": footing("square", depth=0.5), "soil": sand(34), "load": {"vertical": 900}}
    deep = {key: x for key, x in alone.items() if key != "soil"}
    deep["layer"] = [sand(34, thickness=20), clay(strength)]
    assert soilcap.check(deep).utilisation == approx(soilcap.check(alone).utilisation)


def test_a_deep_layer_does_not_bar_a_slope():
    case = strip(sand(35)) | {"ground": {"slope": 20}, "analysis": {"design_method": "din4017"}}
    deep = case | {"layer": [sand(35, thickness=40), sand(15, cohesion=50)]}
    assert used(deep) == approx(used(case))


@pytest.mark.parametrize(
    ("top", "vertical", "outcome"),
    [(4.9, 100, "refused"), (5.1, 100, "listed"), (5.1, 2000, "refused"), (40, 2000, "listed")],
)
def test_a_layer_without_strength_blocks_only_where_it_is_loaded(top, vertical, outcome):
    """Within 2 B of the base, or where the footing adds a fifth to the stress."""
    case = strip(sand(38, thickness=top), {"name": "peat", "unit_weight": 18}, vertical=vertical)
    case["footing"]["shape"] = "square"
    if outcome == "refused":
        with pytest.raises(soilcap.InputError, match=r"peat.*friction_angle"):
            soilcap.check(case)
    else:
        assert used(case) == approx(used(case | {"layer": [sand(38)]}))
        assert "peat" in str(soilcap.check(case).unchecked)


def test_size_passes_over_deep_unknown_ground_and_stops_at_shallow():
    case = strip(sand(thickness=15), {"name": "peat", "unit_weight": 18})
    assert soilcap.size(case).width == soilcap.size(strip(sand())).width
    case["layer"][0]["thickness"] = 2.5
    with pytest.raises(soilcap.InputError, match=r"peat.*no strength"):
        soilcap.size(case)


PAD = "--shape square --width 2 --depth 1 --gamma 18 --load 300"


@pytest.mark.parametrize(
    ("soil", "caveat"),
    [
        ("--phi 32", "; settlement is not checked."),
        ("--cu 90 --mv 0.1m2/MN", "; the long term is not checked."),
        ("--cu 90", "; settlement and the long term are not checked."),
        (
            "--cu 90 --phi 28 --youngs-modulus 30MPa --poisson-ratio 0.5",
            "; consolidation is not checked.",
        ),
        ("--cu 90 --phi 28 --mv 0.1m2/MN --drainage undrained", "; the long term is not checked."),
        ("--phi 32 --spt-n 20", ""),
    ],
)
def test_the_verdicts_own_line_says_what_is_unchecked(cli, soil, caveat):
    reactions = "support,case,vertical\nA,SLS,300\n"
    shared = PAD.replace("--load 300", "")
    lines = [first_line(cli, command, PAD, soil) for command in ("check", "size", "compare")]
    lines.append(first_line(cli, "schedule - --service SLS", shared, soil, stdin=reactions))
    for line in lines:
        assert caveat in line
        assert ("not checked" in line) == bool(caveat)

    record = cli("check --json", PAD, soil).record
    table = " ".join(cli("check", PAD, soil).out.split("Not checked")[1].split())
    assert table == " ".join(f"- {text}" for text in record["unchecked"])
    assert cli("size --json", PAD, soil).record["unchecked"] == record["unchecked"]
    support = cli("schedule - --json --service SLS", shared, soil, stdin=reactions).record
    assert support["unchecked"] == [x for x in record["unchecked"] if "creep" not in x]


def test_design_loads_leave_settlement_unchecked(cli):
    flags = PAD.replace("--load", "--design-vertical"), "--phi 32 --spt-n 20 --approach da2"
    assert "settlement is not checked" in first_line(cli, "check", *flags)
    assert "unfactored" in cli("check --json", *flags).record["unchecked"][1]


def test_the_layers_whose_long_term_is_unchecked_are_named():
    layers = clay(name="above", thickness=1), clay(name="upper", thickness=2), clay(name="lower")
    (text,) = [x for x in soilcap.check(strip(*layers)).unchecked if "long term" in x]
    assert '"upper" and "lower"' in text and "above" not in text


@pytest.mark.parametrize("more", ["--phi 32 --spt-n 20", "--cu 80 --approach da1", "--qa 200"])
@pytest.mark.parametrize("load", ["--moment-b 400", "--eccentricity-l 1", "--load 0 --Hb 10"])
def test_a_resultant_outside_the_base_fails(cli, tmp_path, more, load):
    flags = PAD, more, load, "--base-friction-angle 30"
    ran = cli("check --explain", *flags, "--report", tmp_path / "r.html")
    assert (ran.status, ran.out[:5]) == (1, "FAILS")


def test_so_does_its_row_and_its_loaded_case(cli):
    rows = "moment_b\n10\n400\n"
    ran = cli("batch - --check --admissible --json --phi 32", PAD, stdin=rows)
    assert (ran.status, [x["passed"] for x in ran.records]) == (1, [True, False])
    assert cli("batch - --phi 32", PAD, stdin=rows).refused("outside the edge")
    case = changed(strip(sand()), "load", eccentricity_b=1.2)
    assert not soilcap.check(soilcap.load_case(case)).passed


def test_a_strip_loads_the_ground_to_four_widths():
    def over_peat(top):
        return strip(sand(thickness=top), {"name": "peat", "unit_weight": 18}, vertical=40)

    assert soilcap.check(over_peat(9.1)).passed
    with pytest.raises(soilcap.InputError, match="peat"):
        soilcap.check(over_peat(8.9))


def test_each_support_has_its_own_list(cli, write):
    """Only the heavy one is felt 5 m down."""
    site = {"footing": footing("square"), "layer": [sand(thickness=6, spt_n=20), sand(name="silt")]}
    reactions = "support,case,vertical\nlight,SLS,80\nheavy,SLS,600\n"
    options = "--json --service SLS --width 2", write(tomli_w.dumps(site))
    found = cli("schedule -", *options, stdin=reactions).records
    assert ["silt" in str(x["unchecked"]) for x in found] == [False, True]


def test_each_row_lists_the_unknown_ground_whether_it_feels_it_or_not(cli, write):
    site = {"footing": footing("square"), "layer": [sand(thickness=7), {"unit_weight": 18}]}
    rows = cli("batch - --check --json", write(tomli_w.dumps(site)), stdin="vertical\n80\n900\n")
    assert ["layer 2" in str(x["unchecked"]) for x in rows.records] == [True, True]
