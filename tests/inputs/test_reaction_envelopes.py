"""An envelope's Max and Min rows are a box, and not two loads."""

import pytest
from reaction_builders import HEADER, ON_A_PAD, assert_schedule_refused, loads_of, read

STEPPED = "Joint,Output Case,Step Type,FX [kN],FZ [kN],MY [kNm]\n"
# Over an arm of 2 m, the largest force and moment give 60 + 2 × 30.
WORST = [[900, 30, 0, 120, 0], [200, 30, 0, 120, 0]]


def test_both_vertical_forces_meet_the_largest_of_the_rest():
    table = STEPPED + "1,E,Min,-30,200,-10\n2,E,Max,0,50,0\n1,E,Max,5,900,60\n2,E,Min,0,40,0"
    reactions = read(table, service="E", lever=2)
    assert loads_of(reactions, "1") == WORST
    assert loads_of(reactions, "2") == [[50, 0, 0, 0, 0], [40, 0, 0, 0, 0]]
    assert reactions.envelopes == ["E"]
    assert "smaller pads" in dict(reactions.read)["Envelopes"]


@pytest.mark.parametrize(
    ("upper", "lower", "name"),
    [
        ("Combo1 Max", "Combo1 Min", "Combo1"),
        ("ENV(max)", "ENV(min)", "ENV"),
        ("ENV_MAX", "ENV_MIN", "ENV"),
        ("EnvMax", "EnvMin", "Env"),
        ("Max SLS", "Min SLS", "SLS"),
        ("8 (C) >>", "8 (C) <<", "8 (C)"),
        ("Maximum", "Minimum", "envelope"),
    ],
)
def test_the_sides_may_be_in_the_names(upper, lower, name):
    table = f"{HEADER}1,{upper},5,0,900,0,60\n1,{lower},-30,0,200,0,-10"
    for patterns in ("*", name, [upper, lower]):
        reactions = read(table, design=patterns, lever=2)
        assert loads_of(reactions, "1") == WORST
        assert list(reactions.roles) == reactions.envelopes == [name]


@pytest.mark.parametrize("header", ["", "Extreme", "Step"])
def test_a_column_of_max_and_min_is_known_by_its_cells(header):
    table = f"Joint,{header},FX,FZ,MY\n1,max,5,900,60\n,min,-30,200,-10"
    assert loads_of(read(table, service="*", lever=2), "1") == WORST


def test_names_that_end_in_a_sign_are_two_loads():
    reactions = read(HEADER + "1,W+,-5,0,900,0,-60\n1,W-,30,0,200,0,10", service="*")
    assert loads_of(reactions, "1") == [[900, 5, 0, 60, 0], [200, -30, 0, -10, 0]]
    assert not reactions.envelopes
    assert not reactions.warnings


@pytest.mark.parametrize(
    ("table", "pattern"),
    [
        (STEPPED + "1,E,Max,0,900,0\n1,E,Min,0,800,0\n2,E,Max,0,900,0", "E"),
        (HEADER + "2,E Max,0,0,900,0,0\n2,E Min,0,0,200,0,0", "E Max"),
    ],
)
def test_a_max_without_its_min_gets_a_warning(table, pattern):
    assert 'no Min row at "2"' in " ".join(read(table, service=pattern).warnings)


@pytest.mark.parametrize("lean", [80, -80])
def test_a_variable_envelope_is_safe_whichever_way_the_permanent_load_leans(cli, lean):
    table = f"{STEPPED}1,G,,0,500,{lean}\n1,Q,Max,0,100,40\n1,Q,Min,0,-20,-30"
    moment = 80 + (40 if lean > 0 else 30)
    record = cli("schedule - --permanent G --variable Q", ON_A_PAD, stdin=table).record
    assert record["utilisation"] == pytest.approx((600 / 2**2 + 6 * moment / 2**3) / 200)


def test_a_permanent_envelope_is_refused(cli):
    table = STEPPED + "1,G,Max,0,500,0\n1,G,Min,0,400,0"
    assert_schedule_refused(cli, table, "--permanent G", '"G"', "envelope")


def test_a_max_that_equals_its_min_is_one_load():
    reactions = read(STEPPED + "1,G,Max,5,500,0\n1,G,Min,5,500,0", permanent="G")
    assert loads_of(reactions, "1") == [[500, -5, 0, 0, 0]]
    assert not reactions.envelopes


def test_three_full_envelopes_that_may_act_together_are_refused_unless_they_share_a_group(cli):
    rows = ["Joint,Output Case,Step Type,FX [kN],FY [kN],FZ [kN],MX [kNm],MY [kNm]"]
    rows.append("A,Dead,,0,0,900,0,0")
    for case in ("W1", "W2", "W3"):
        rows += [f"A,{case},Max,9,8,70,6,5", f"A,{case},Min,-5,-6,-70,-8,-9"]
    command = "schedule - --width 3 --allowable-pressure 200 --permanent Dead"
    assert cli(command, "--variable W?", stdin="\n".join(rows)).refused("too many ways", '"W3"')
    assert cli(command, "--action W?=wind", stdin="\n".join(rows)).status == 0
