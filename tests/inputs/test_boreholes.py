"""The holes of an AGS file."""

import pytest
from hole_builders import AGS3, ags4, ground_record, log

from soilcap.inputs.boreholes import read_boreholes


def test_each_group_has_its_own_units():
    text = """
        "GROUP","TRIT"
        "HEADING","LOCA_ID","SPEC_DPTH","TRIT_CU"
        "UNIT","","ft","kPa"
        "DATA","BH1","10","80"

        "GROUP","LDEN"
        "HEADING","LOCA_ID","SPEC_DPTH","LDEN_BDEN"
        "UNIT","","m","Mg/m3"
        "DATA","BH1","10","2.0"
    """
    (hole,) = read_boreholes(text)
    depths = {measurement.key: measurement.depth for measurement in hole.measured}
    assert depths == pytest.approx({"undrained_strength": 3.048, "unit_weight": 10})


def test_a_blank_last_unit_without_quotes_does_not_swallow_the_next_row():
    text = """
        GROUP,GEOL
        HEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_DESC
        UNIT,,m,m,
        DATA,BH1,0,2,Soft CLAY
        DATA,BH1,2,5,Dense SAND
    """
    (hole,) = read_boreholes(text)
    assert [stratum.description for stratum in hole.strata] == ["Soft CLAY", "Dense SAND"]


def test_untidy_ags3_is_put_in_order_and_its_short_row_is_named(cli):
    record = ground_record(cli, AGS3)

    sand, clay = record["strata"]
    assert sand["description"] == "Dense SAND"
    assert sand["base"] == pytest.approx(3.048)
    assert clay["description"] == "Very soft grey CLAY"
    assert clay["base"] == pytest.approx(6.096)
    assert record["water_depth"] == 2
    assert "line 13" in " ".join(record["warnings"])


@pytest.mark.parametrize("description", ["Stiff CLAY.\nSandy.", "Stiff CLAY.\n\nSandy.\n"])
def test_a_line_break_in_a_description_loses_neither_it_nor_the_next_row(description):
    text = ags4(
        GEOL=log(("A", 0, 3, description), ("A", 3, 5, 'SAND with 6" cobbles'), ("A", 5, 9, "SILT"))
    )
    (hole,) = read_boreholes(text)
    assert [stratum.base for stratum in hole.strata] == [3, 5, 9]
    assert hole.strata[0].description == "Stiff CLAY. Sandy."
