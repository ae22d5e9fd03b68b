"""The settlement that counts: reference values, each part by hand, and what is refused."""

import math
import tomllib

import numpy as np
import pytest
import tomli_w
from counted_by_hand import CountedByHand
from helpers import ROOT, clay, footing, reference, sand
from pytest import approx
from random_sites import changed

import soilcap

CASES = ROOT / "tests" / "data" / "cases"
INCH = 25.4
INDICES = {"compression_index": 0.3, "void_ratio": 1}


def read(name):
    return tomllib.loads((CASES / f"{name}.toml").read_text("utf-8"))


def parts(case):
    found = {}
    for x in soilcap.settle(case).parts:
        found[x.part] = found.get(x.part, 0) + x.settlement
    return found


def wide(layers, pressure, depth=0, **ground):
    """A raft so wide that Δσz is its net pressure at every depth that counts."""
    case = {"footing": footing("square", 1000, depth), "layer": layers, "ground": ground}
    return case | {"load": {"pressure": pressure}, "analysis": {"point": "centre"}}


def pad(*layers, pressure=150):
    return {"footing": footing("square"), "layer": list(layers), "load": {"pressure": pressure}}


@pytest.mark.parametrize("entry", reference("counted.json"), ids=lambda x: x["id"])
def test_reference_values(entry):
    assert soilcap.settle(entry["case"]).settlement == approx(entry["settlement"], rel=1e-3)


def test_clay_below_the_cut():
    case = read("clay-below-the-cut")
    report = soilcap.settle(case)
    assert report.settlement == approx(34.6, abs=0.05)
    assert report.results[0].settlement == approx(22, abs=0.5)
    assert not soilcap.check(case).passed


def test_immediate_settlement_adds_to_consolidation():
    case = read("immediate-plus-consolidation")
    assert parts(case) == approx({"immediate": 7.0, "method": 29.4}, abs=0.05)
    assert soilcap.settle(case).method == "oedometric"
    for method in ("elastic", "oedometric"):
        named = changed(case, "analysis", settlement_method=method)
        assert soilcap.settle(named).settlement == approx(36.4, abs=0.05)


def test_mv(cli):
    assert soilcap.settle(read("mv")).settlement == approx(864, rel=0.005)
    flags = "settle --json --shape square --width 2 --unit-weight 18 --load 400"
    expected = cli(flags, "--constrained-modulus 5000").record["settlement"]
    for given in ("--mv 0.2m2/MN", "--volume-compressibility 0.0002"):
        assert cli(flags, given).record["settlement"] == approx(expected)
    assert cli(flags, "--mv 0.2").refused('"0.2 m2/MN"')
    assert cli(flags, "--mv 0.2m2/MN --constrained-modulus 5000").refused("Keep one")
    rows = "shape,width,unit_weight,phi,vertical,mv [m2/MN]\nsquare,2,18,30,400,0.2\n"
    checks = cli("batch - --check --json", stdin=rows).record["checks"]
    assert checks[-1] == {"name": "settlement", "utilisation": approx(expected / 25)}


def test_a_flag_replaces_the_files_mv(cli, write):
    path = write('[soil]\nunit_weight = 18\nmv = "1 m2/MN"\n')
    flags = ["settle --json --shape square --width 2 --load 400", path]
    by_mv = cli(*flags, "--mv 0.2m2/MN").record["settlement"]
    assert cli(*flags, "--constrained-modulus 5000").record["settlement"] == approx(by_mv)


def test_new_fill_after_usace():
    """The source sums mid-points, and its preconsolidation rises in the steps given here."""
    case = read("new-fill")
    assert not soilcap.check(case).passed
    assert soilcap.settle(case).allowed_pressure == 0
    in_si = soilcap.load_case(case).to_dict()
    in_si["load"] = {"pressure": soilcap.settle(case).applied_pressure}
    assert soilcap.settle(case).settlement == approx(CountedByHand(in_si).counted(), rel=2e-3)

    fill, soft, stiff = case["layer"]
    steps = [
        soft | {"thickness": feet, "preconsolidation_pressure": f"{tsf} tsf"}
        for feet, tsf in ((2, 0.70), (1, 0.79), (2, 0.85), (2, 0.97), (3, 1.04))
    ]
    source = case | {"layer": [fill, *steps, stiff], "analysis": {"point": "centre"}}
    assert soilcap.settle(source).settlement / INCH == approx(1.74, rel=0.05)
    alone = changed(source, "footing", unit_weight=135) | {"load": {"vertical": 0}}
    assert soilcap.settle(alone).settlement / INCH == approx(1.10, rel=0.05)


def test_schmertmann_takes_a_modulus_only_when_asked(cli):
    path = CASES / "schmertmann-modulus.toml"
    asked = cli("settle --json --method schmertmann", path).record
    assert asked["settlement"] == asked["results"][0]["settlement"] == approx(17, abs=0.5)
    both = cli("settle --json --method schmertmann --method elastic", path).record
    assert both["settlement"] == approx(asked["settlement"])
    assert [x["method"] for x in cli("settle --json", path).record["results"]] == ["elastic"]


def test_soft_ground_below_the_cut_by_hand():
    """Under 20 kPa the cut lies at 5 m. The peat strains 20/500, less 0.001, over 2 m."""
    layers = [
        sand(thickness=6, unit_weight=20, constrained_modulus=50_000),
        clay(name="peat", thickness=2, constrained_modulus=500),
        sand(constrained_modulus=50_000),
    ]
    assert parts(wide(layers, 20)) == approx({"method": 2, "below_cut": 78}, rel=1e-4)
    assert soilcap.settle(wide(layers, 20)).parts[1].layers == ("peat",)
    # With rock the sum itself goes on, and takes the whole strain.
    assert parts(wide(layers, 20, rigid_depth=8)) == approx({"method": 2.4 + 80}, rel=1e-4)


@pytest.mark.parametrize(
    ("stiffness", "expected"),
    [
        ({"constrained_modulus": 2000}, 4000 * (50 / 6000 - 0.001)),
        ({"youngs_modulus": 2000, "poisson_ratio": 0}, 4000 * (50 / 6000 - 0.001)),
        (INDICES, 1000 * (0.06 / 2 * 50 / 20 * math.log10(9 / 5) - 0.004)),
        (INDICES | {"recompression_index": 0.1}, 1000 * (0.05 * 2.5 * math.log10(1.8) - 0.004)),
        ({"constrained_modulus": 20_000}, 0),
    ],
)
def test_reloading_by_hand(stiffness, expected):
    """5 m of soil is dug out, and 90 of its 100 kPa put back: r = 50 kPa, down to 4 m."""
    case = wide([clay(unit_weight=20, **stiffness)], 90, depth=5, rigid_depth=9)
    assert parts(case).get("reloading", 0) == approx(expected, rel=1e-4)
    assert soilcap.settle(case).settlement == approx(expected, rel=1e-4)


def test_an_allowed_pressure_may_lie_below_the_overburden():
    """25 mm = 4 m × ((p − 40)/6000 − 0.001) at p = 83.5 kPa."""
    case = wide([clay(unit_weight=20, constrained_modulus=2000)], 90, depth=5, rigid_depth=9)
    assert soilcap.settle(case).allowed_pressure == approx(83.5, rel=1e-4)
    allowable = soilcap.evaluate(soilcap.load_case(case)).allowable
    assert (allowable.pressure, allowable.net_pressure) == approx((83.5, -16.5), rel=1e-4)


def test_blow_counts_settle_below_the_overburden():
    case = pad(sand(spt_n=10), pressure=15)
    assert soilcap.settle(case).settlement == approx(15 / 3 * 2**0.7 * 1.71 / 10**1.4)


def test_buried_blow_counts_are_a_modulus():
    crust = clay(thickness=2, constrained_modulus=20_000)
    report = soilcap.settle(pad(crust, sand(spt_n=8)))
    expected = soilcap.settle(pad(crust, sand(youngs_modulus=8000, poisson_ratio=0.3)))
    assert report.settlement == approx(expected.settlement)
    assert "1000 N60" in str(report.notes)


def test_schmertmanns_c1_stops_at_a_half():
    """q = 20 kPa under σ′D = 60 kPa would give C1 = −0.5. Ip is 0.55, as σ′0 = 80 kPa there."""
    case = pad(sand(unit_weight=20, cone_resistance=4000), pressure=80)
    area = (0.1 + 0.55) / 2 * 1 + 0.55 / 2 * 3
    found = soilcap.settle(changed(case, "footing", depth=3)).settlement
    assert found == approx(1000 * 0.5 * 20 * area / 10_000)


def test_both_a_modulus_and_indices_are_used():
    """Cc gives 0.15 × 2 × log 2 at most, and M gives 100 × 2/500."""
    cover = sand(thickness=5, unit_weight=20, constrained_modulus=1e9)
    case = wide([cover, clay(constrained_modulus=500, **INDICES)], 100, rigid_depth=7)
    report = soilcap.settle(case)
    assert report.settlement == approx(400, rel=1e-4)
    assert report.results[0].settlement < 300 * math.log10(2)


@pytest.mark.parametrize(
    ("soil", "expected"),
    [
        (clay(constrained_modulus=3000), 50),
        (sand(youngs_modulus=15_000, poisson_ratio=0.3), 10),
        (sand(cone_resistance=6000), 10),
        (clay(youngs_modulus=3000, poisson_ratio=0.5, constrained_modulus=3000), 50),
    ],
)
def test_a_new_load_by_hand(soil, expected):
    """30 kPa on 5 m of ground, under a footing that adds nothing to it."""
    fill = sand(thickness=2, unit_weight=15, constrained_modulus=1e9, new=True)
    case = changed(pad(fill, soil, pressure=15), "ground", rigid_depth=7)
    assert soilcap.settle(case).settlement == approx(expected, rel=1e-4)
    if "poisson_ratio" not in soil or soil["poisson_ratio"] < 0.5:
        case = changed(pad(soil, pressure=48), "ground", rigid_depth=6, new_surcharge=30)
        assert soilcap.settle(case).settlement == approx(expected, rel=1e-4)


def test_new_fill_on_blow_counts_and_under_water():
    """Half of the fill is submerged, so it adds 2 × 20 − 10 kPa."""
    fill = sand(thickness=2, unit_weight=20, spt_n=30, new=True)
    case = pad(fill, sand(spt_n=10), pressure=0)
    case["ground"] = {"rigid_depth": 7, "water_depth": 1, "water_unit_weight": 10}
    assert parts(case) == approx({"new_load": 1000 * 30 * 5 / 10_000})


def test_a_new_surcharge_does_not_help_bearing():
    case = changed(pad(sand(constrained_modulus=40_000)), "ground", rigid_depth=9)
    plain, new, old = (
        soilcap.check(changed(case, "ground", **more))
        for more in ({}, {"new_surcharge": 20}, {"surcharge": 20})
    )
    assert old.checks[0].utilisation < new.checks[0].utilisation == plain.checks[0].utilisation
    assert "long in place" in str(old.checks[-1].notes)
    assert "long in place" not in str(new.checks[-1].notes)


def test_times_by_hand(cli):
    """4 m of clay between sands: Hd = 2 m, or 4 m if it drains one way."""
    stiff = sand(constrained_modulus=1e9)
    soft = clay(thickness=4, constrained_modulus=4000, consolidation_coefficient=2)
    case = wide([stiff | {"thickness": 2}, soft, stiff], 100)
    report = soilcap.settle(case)
    assert (report.time_to_50, report.time_to_90) == approx((0.197 * 2, 0.848 * 2), rel=2e-3)
    slower = soilcap.settle(changed(case, "analysis", one_way_drainage=True))
    assert slower.time_to_90 == approx(0.848 * 8, rel=2e-3)
    assert soilcap.settle(pad(stiff)).time_to_50 is None
    text = cli("settle samples/settle.toml --explain").out
    assert "drainage path" in " ".join(text.split()) and "T_v" in text and "U_2" in text


def test_clay_below_the_cut_consolidates_over_its_own_thickness():
    soft = clay(thickness=2, constrained_modulus=500, consolidation_coefficient=1)
    stiff = sand(unit_weight=20, constrained_modulus=1e9)
    case = wide([stiff | {"thickness": 6}, soft, stiff], 20)
    assert soilcap.settle(case).time_to_50 == approx(0.197, rel=2e-3)
    assert soilcap.settle(changed(case, "analysis", years=0.197)).settlement == approx(39, rel=2e-3)


def test_more_load_settles_more_while_the_cut_sweeps_through_a_slow_clay():
    case = changed(read("clay-below-the-cut"), "analysis", years=0.5)
    case["layer"][1]["consolidation_coefficient"] = 0.2
    found = [
        soilcap.settle(case | {"load": {"pressure": p}}).settlement for p in range(60, 500, 40)
    ]
    assert found == sorted(found)
    assert "after the years given" in str(soilcap.check(case).unchecked)


def test_a_slow_clay_that_the_sum_just_reaches_does_not_hold_back_the_clay_above():
    """At 16 kPa the cut lies at the soft clay's bottom: Hd = 2 m, Tv = 0.848, and U = 90%."""
    soft = clay(thickness=4, unit_weight=20, constrained_modulus=2000, consolidation_coefficient=4)
    slow = clay(unit_weight=20, constrained_modulus=1e9, consolidation_coefficient=0.01)
    own = soilcap.settle(changed(wide([soft, slow], 20), "analysis", years=0.848))
    assert own.results[0].settlement < 10
    assert own.settlement == approx(0.9 * 32, rel=1e-3)
    assert own.parts[-1].part == "lesser_load"


@pytest.mark.parametrize(
    ("keys", "missing"),
    [
        (INDICES | {"ocr": 2}, "recompression_index"),
        (INDICES | {"preconsolidation_pressure": 90}, "recompression_index"),
        ({"compression_index": 0.3}, "void_ratio"),
        ({"recompression_index": 0.03}, "compression_index"),
        ({"ocr": 2}, "compression_index"),
        ({"consolidation_coefficient": 2}, "constrained_modulus"),
        ({"youngs_modulus": 9000}, "poisson_ratio"),
    ],
)
@pytest.mark.parametrize("other", [{}, {"youngs_modulus": 9000, "poisson_ratio": 0.3}])
def test_half_a_set_is_refused(keys, missing, other):
    if missing == "poisson_ratio" and other:
        other = {"constrained_modulus": 9000}
    case = pad(clay(name="grey clay", **keys, **other)) | {"load": {"vertical": 300}}
    for command in (soilcap.settle, soilcap.check, soilcap.size):
        with pytest.raises(soilcap.InputError, match=f"grey clay.*without.*{missing}"):
            command(case)
    # The authors' pressures need no stiffness, so the file still opens.
    allowable = soilcap.evaluate(soilcap.load_case(case)).allowable
    assert missing in str(allowable.notes)
    assert "settlement is not checked" in str(allowable.unchecked)


def test_what_is_no_half_set():
    rigid = clay(compression_index=0, void_ratio=0.5)
    assert soilcap.settle(pad(rigid)).settlement == 0
    assert soilcap.settle(pad(clay(ocr=1, **INDICES))).settlement > 0
    assert soilcap.settle(pad(sand(spt_n=10, ocr=3))).settlement > 0


def test_a_value_that_no_method_can_use_is_named():
    report = soilcap.check(pad(clay(constrained_modulus=9000, spt_n=12, void_ratio=0.7)))
    assert [key in str(report.warnings) for key in ("spt_n", "void_ratio")] == [True, True]


@pytest.mark.parametrize(
    ("thickness", "outcome"), [(3, "refused"), (6, "unchecked"), (30, "silent")]
)
@pytest.mark.parametrize("upper", [{"constrained_modulus": 30_000}, {"spt_n": 20}])
def test_a_layer_without_stiffness(thickness, outcome, upper):
    """The cut lies 3 m under the base, and the stress fades to 2% at 8 m."""
    case = pad(sand(thickness=thickness, **upper), sand(name="silt"))
    if outcome == "refused":
        with pytest.raises(soilcap.InputError, match=r"silt.*constrained_modulus"):
            soilcap.check(case)
        assert soilcap.settle(case).settlement is None
    else:
        report = soilcap.check(case)
        assert report.passed
        assert ("silt" in str(report.unchecked)) == (outcome == "unchecked")


def test_a_method_that_is_asked_for_leads_and_drops_no_layer():
    layers = sand(thickness=2, cone_resistance=9000), clay(constrained_modulus=2000)
    case = changed(pad(*layers), "analysis", settlement_method="schmertmann")
    assert soilcap.settle(case).settlement == approx(soilcap.settle(pad(*layers)).settlement)
    with pytest.raises(soilcap.InputError, match="burland-burbidge is asked for"):
        soilcap.check(changed(case, "analysis", settlement_method="burland-burbidge"))


def test_a_wide_load_is_refused_without_rock_or_under_old_ground():
    soil = sand(constrained_modulus=9000)
    with pytest.raises(soilcap.InputError, match="rigid_depth"):
        soilcap.check(changed(pad(soil), "ground", new_surcharge=10))
    with pytest.raises(soilcap.InputError, match="rigid_depth"):
        soilcap.check(pad(soil | {"thickness": 2, "new": True}, soil))
    with pytest.raises(soilcap.InputError, match=r"layer 2.*on top"):
        soilcap.check(pad(soil | {"thickness": 2}, soil | {"new": True}))


def test_each_part_has_its_line(cli):
    raft = "--shape square --width 20 --depth 5 --gamma 19 --cu 60 --mv 0.5m2/MN --pressure 130"
    for command in ("settle", "check"):
        text = cli(command, raft).out
        assert "soft ground below the cut" in text and "reloading the excavation" in text


SOIL_COLUMNS = {
    "constrained_modulus": ("", 2000, 20_000),
    "mv": ("", 1e-4, 1e-3),
    "youngs_modulus": ("--poisson-ratio 0.3", 2000, 20_000),
    "poisson_ratio": ("--youngs-modulus 5000 --constrained-modulus 9000", 0.2, 0.5),
    "compression_index": ("--void-ratio 1", 0.05, 0.5),
    "ocr": ("--cc 0.3 --cr 0.03 --void-ratio 1", 1, 6),
    "consolidation_coefficient": ("--mv 0.0005 --years 1", 0.2, 5),
    "years": ("--mv 0.0005 --cv 1", 0.1, 5),
    "new_surcharge": ("--mv 0.0005 --rigid-depth 9", 0, 30),
    "allowed_settlement": ("--mv 0.0005", 10, 60),
}


@pytest.mark.parametrize("key", SOIL_COLUMNS)
def test_rows_that_differ_in_one_key_alone(cli, key):
    """48 is also the number of depths in a sum, so a mix-up of the two would raise no error."""
    more, low, high = SOIL_COLUMNS[key]
    shared = "--shape square --B 2 --Df 3 --gamma 18 --cu 90 --load 500 --json", more
    values = np.linspace(low, high, 48).tolist()
    table = "\n".join(map(str, [key, *values]))
    rows = cli("batch - --check --admissible", *shared, stdin=table).records
    for at in (0, -1):
        flags = *shared, f"--{key.replace('_', '-')}", values[at]
        checked = cli("check", *flags).record
        assert rows[at]["checks"][-1]["utilisation"] == approx(checked["checks"][-1]["utilisation"])
        assert rows[at]["unchecked"] == checked["unchecked"]
        allowable = cli("compare --method ec7-2004", *flags).record["allowable"]
        assert rows[at]["allowable"]["pressure"] == approx(allowable["pressure"])


def test_a_footing_is_not_widened_until_missing_data_drop_below_the_cut(cli, write):
    case = pad(sand(thickness=2.5, spt_n=30), clay(100, name="boulder clay"))
    case["load"] = {"vertical": 500}
    assert soilcap.check(changed(case, "footing", width=5)).passed
    with pytest.raises(soilcap.InputError, match="boulder clay"):
        soilcap.size(case)
    ran = cli("schedule samples/reactions.csv --service SLS*", write(tomli_w.dumps(case)))
    assert ran.refused("boulder clay", "constrained_modulus")


def test_a_layers_mv_can_be_swept(cli):
    found = cli("settle --json --vary layer2.mv=2m2/MN,4m2/MN", CASES / "mv.toml").records
    lower = [x["results"][0]["layers"][1]["settlement"] for x in found]
    assert lower[1] == approx(2 * lower[0])


def test_what_a_choice_leaves_unused_is_said():
    soil = clay(constrained_modulus=3000, youngs_modulus=30_000, poisson_ratio=0.3)
    report = soilcap.check(changed(pad(soil), "analysis", settlement_method="elastic"))
    assert "another stiffness" in str(report.checks[-1].notes)
    creeping = clay(consolidation_coefficient=2, secondary_compression_index=0.01, **INDICES)
    assert "secondary compression" in str(soilcap.check(pad(creeping)).unchecked)


def test_variable_loads_settle_in_full():
    case = wide([clay(constrained_modulus=5000)], 30, rigid_depth=2)
    case["load"] = [case["load"], {"kind": "variable", "pressure": 20, "psi0": 0.3}]
    case["analysis"]["approach"] = "da1"
    assert soilcap.check(case).checks[-1].effect == approx(1000 * 50 * 2 / 5000, rel=1e-4)


@pytest.mark.parametrize(("ratio", "immediate"), [(0.48, False), (0.49, True), (0.5, True)])
def test_which_modulus_is_undrained(ratio, immediate):
    keys = {"youngs_modulus": 9000, "poisson_ratio": ratio, "constrained_modulus": 5000}
    assert ("immediate" in parts(pad(clay(**keys)))) == immediate
    assert "immediate" not in parts(pad(sand(**keys)))


@pytest.mark.parametrize(("preloaded", "relief"), [(0, 60), (1, 12)])
def test_burland_and_burbidge_take_the_preconsolidation_at_the_base(preloaded, relief):
    layers = [sand(thickness=2, spt_n=10), sand(spt_n=10)]
    layers[preloaded]["preconsolidation_pressure"] = 90
    expected = (150 - relief) * 2**0.7 * 1.71 / 10**1.4
    assert soilcap.settle(pad(*layers)).settlement == approx(expected)


def test_reloading_takes_its_time():
    soil = clay(unit_weight=20, constrained_modulus=2000, consolidation_coefficient=4)
    case = changed(wide([soil], 90, depth=5, rigid_depth=9), "analysis", years=0.848)
    assert soilcap.settle(case).settlement == approx(0.9 * 4000 * (50 / 6000 - 0.001), rel=1e-3)


@pytest.mark.parametrize(("modulus", "governs"), [(14_000, "failure"), (10_000, "settlement")])
def test_a_new_surcharge_does_not_raise_the_allowable_pressure(modulus, governs):
    """Failure allows 1.2 × 5.14 × 30/3 kPa, and 25 mm over 5 m allows M/200."""
    case = wide([clay(30, constrained_modulus=modulus)], 10, rigid_depth=5, new_surcharge=20)
    allowable = soilcap.evaluate(soilcap.load_case(case)).allowable
    expected = min(12 * (math.pi + 2), modulus / 200)
    assert (allowable.pressure, allowable.governed_by) == (approx(expected, rel=1e-4), governs)


def test_one_rows_missing_key_leaves_the_others_their_oedometer(cli):
    shared = "--shape square --B 2 --Df 1 --gamma 18 --cu 150 --load 400 --cc 0.3 --void-ratio 1"
    shared += " --youngs-modulus 40MPa --poisson-ratio 0.3 --json"
    normal, preloaded = cli("batch - --check", shared, stdin="ocr\n1\n2\n").records
    assert normal["utilisation"] == approx(cli("check", shared).record["utilisation"])
    assert (normal["passed"], "recompression_index" in preloaded["error"]) == (False, True)
