"""Forces under long headers, and load cases that run across the columns."""

import pytest
from reaction_builders import ON_A_PAD, assert_schedule_refused, loads_of, read

KIP = 4.4482216152605
FOOT = 0.3048


@pytest.mark.parametrize(
    "header",
    [
        "Support,Dead Fz,Dead My,Live Fz,Live My",
        "Support,Fz-Dead,My-Dead,Fz-Live,My-Live",
        "Support,Fz (Dead),My (Dead),Fz (Live),My (Live)",
        "Support,DeadFz,DeadMy,LiveFz,LiveMy",
        "Support,Fz_Dead_kN,My_Dead_kNm,Fz_Live_kN,My_Live_kNm",
        "Support,Fz [kN] Dead,My [kNm] Dead,Fz [kN] Live,My [kNm] Live",
        "Support,Dead Force Fz,Dead Moment My,Live Force Fz,Live Moment My",
        "Support,Dead,,Live,\n,Fz,My,Fz,My",
        ",Dead,Dead,Live,Live\nSupport,Fz,My,Fz,My\n,kN,kNm,kN,kNm",
    ],
)
def test_cases_across_the_columns(header):
    reactions = read(f"{header}\nA,500,-10,200,-30")
    assert loads_of(reactions, "A") == [[500, 0, 0, 10, 0], [200, 0, 0, 30, 0]]
    assert {name: role.kind for name, role in reactions.roles.items()} == {
        "Dead": "permanent",
        "Live": "variable",
    }


def test_a_force_may_stand_above_its_cases():
    reactions = read("Support,Fz [kN],,My [kNm],\n,G,Q,G,Q\nA,500,200,-10,-30")
    assert loads_of(reactions, "A") == [[500, 0, 0, 10, 0], [200, 0, 0, 30, 0]]


@pytest.mark.parametrize(
    "names", ["Gk,Qk", "G,Q", "DL,LL", "Dead load (kN),Imposed load (kN)", "D [kN],L [kN]"]
)
def test_a_takedown_needs_no_option_even_under_asce_7(cli, names):
    ran = cli("schedule - --approach asce7-22", ON_A_PAD, stdin=f"Pad,{names}\nC1,400,300")
    assert ran.record["utilisation"] == pytest.approx((400 + 300) / 2**2 / 200)
    assert "assumed: the roles of" in ran.err


def test_wind_and_snow_are_known_and_a_total_is_not_added(cli):
    table = "Column,Gk,Qk,Wk,Snow,Total,1.35G+1.5Q\nC1,400,200,100,-,700,840\nC2,400,0,,300,700,540"
    records = cli("schedule -", ON_A_PAD, stdin=table).records
    expected = [(400 + 200 + 0.6 * 100) / 4 / 200, (400 + 300) / 4 / 200]
    assert [record["utilisation"] for record in records] == pytest.approx(expected)


def test_options_outrank_the_usual_roles():
    table = "Column,Gk,Qk,ULS\nC1,400,200,840"
    roles = read(table, action="Qk=storage").roles
    assert {name: role.category for name, role in roles.items()} == {"Qk": "storage", "Gk": None}
    assert list(read(table, design="ULS").roles) == ["ULS"]


def test_a_max_and_a_min_across_the_columns_are_an_envelope():
    reactions = read("Joint,Fz max,Fz min,My max,My min\nA,900,200,40,-70", service="*")
    assert loads_of(reactions, "A") == [[900, 0, 0, 70, 0], [200, 0, 0, 70, 0]]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        pytest.param("Column,Gk,Qk,My\nA,5,5,5", ['"My" does not'], id="a force with no case"),
        pytest.param("Column,Gk,Qk,Crane [kN]\nA,5,5,5", ["Crane"], id="an unknown column"),
        pytest.param("Column,Gk,Qk,ex\nA,5,5,0.2", ['"ex"'], id="an eccentricity"),
        pytest.param("Column,Dead Fz,Crane Fz\nA,5,5", ["Crane", "--action"], id="an unknown case"),
        pytest.param("Column,Fz Tonnen\nA,5", ["vertical force"], id="an unknown unit"),
        pytest.param("Column,Gk,Qk\nA,5,5\nB,-,-", ["row 3"], id="no forces"),
        pytest.param(
            ",Axial,,Shear\nColumn,Gk,Qk,Wk\nA,5,5,5", ["Shear Wk"], id="a horizontal load"
        ),
    ],
)
def test_what_is_in_doubt_is_refused(cli, table, words):
    assert_schedule_refused(cli, table, "", *words)


@pytest.mark.parametrize(
    "header",
    [
        "Node No.,Load Case Name,Reaction X,Reaction in Z,Moment about Y",
        "Joint ID,LC_ID,Global FX,Global FZ,Global MY",
        "Support,Case,Forces [kN],,Moments [kNm]\n,,X,Z,Y",
    ],
)
def test_headers_in_words(header):
    assert loads_of(read(f"{header}\nA,a,-5,500,-10", service="a"), "A") == [[500, 5, 0, 10, 0]]


@pytest.mark.parametrize(
    "table",
    [
        ",LC,Joint Label,X [k],Y [k],Z [k],MZ [k-ft]\n1,1,N1,-2,100,0,10\n2,1,Totals:,-2,100,0,\n"
        "3,1,COG (ft):,X: 5,Y: 9,Z: 0,",
        "LC,Node Label,X,Y,Z,MZ\n,,k,k,k,k-ft\n1,N1,-2,100,0,10",
        "Node Label,,X [k],LC,Y [k],LC,MZ [k-ft],LC\nN1,max,1,2,100,1,10,3\n,min,-2,1,50,2,-5,4",
    ],
)
def test_risa_has_forces_under_x_y_and_z(table):
    reactions = read(table, service="*")
    assert reactions.supports == ["N1"]
    assert loads_of(reactions, "N1")[0] == pytest.approx(
        [100 * KIP, 2 * KIP, 0, 10 * KIP * FOOT, 0]
    )
    assert reactions.places is None
    assert "by the layout" in dict(reactions.read)["Axes"]
