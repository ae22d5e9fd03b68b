"""STAAD's printed output."""

import pytest

from soilcap.core.errors import InputError
from soilcap.formats.staad import is_staad_output, staad_table
from soilcap.inputs.reaction_columns import VOCABULARY

INPUT = """\
     1. STAAD PLANE
    20. LOAD 1 LOADTYPE DEAD
    23. LOAD COMB 3 SERVICE
    24. 1 1.0
\f      STAAD PLANE                                              -- PAGE NO.    2
   JOINT DISPLACEMENT (CM   RADIANS)    STRUCTURE TYPE = PLANE
 JOINT  LOAD   X-TRANS   Y-TRANS   Z-TRANS   X-ROTAN   Y-ROTAN   Z-ROTAN
      9    1    0.0000    0.1000    0.0000    0.0000    0.0000    0.0000
"""
MEMBERS = """\
   MEMBER END FORCES    STRUCTURE TYPE = PLANE
  MEMBER  LOAD  JT     AXIAL   SHEAR-Y  SHEAR-Z   TORSION     MOM-Y      MOM-Z
      1    1     1     12.34      3.50      0.20      0.00      0.10      7.00
                 7    -12.34     -3.50     -0.20      0.00      0.30      3.50
"""


def block(units, *rows):
    heading = f"   SUPPORT REACTIONS -UNIT {units}    STRUCTURE TYPE = PLANE\n   -------\n\n"
    header = " JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z\n\n"
    return heading + header + "".join(f"  {row}\n" for row in rows)


def rows_in(text):
    assert is_staad_output(text)
    return list(staad_table("t", [text], VOCABULARY).rows)


def test_only_the_reactions_are_read_and_in_the_units_of_the_first_table():
    first = block("KN   METE", "1  1  -4.45  444.82  0.00  0.00  0.00  0.00")
    page = "12 MILL LANE      -- PAGE NO.    3\n"
    again = block(
        "KIP  INCH",
        "1  1  -1.00  100.00  0.00  0.00  0.00  0.00",
        page,
        "3  0.00  10.00  0.00  0.00  0.00-1200000.00",
    )
    first_row, second_row = rows_in(INPUT + first + MEMBERS + again + MEMBERS)
    assert first_row == ["1", "1", "Primary", -4.45, 444.82, 0, 0, 0, 0]
    assert second_row[:3] == ["1", "3", "Combination"]
    assert second_row[3:] == pytest.approx([0, 44.4822, 0, 0, 0, -1e5 * 4.44822 * 0.3048], rel=1e-5)


@pytest.mark.parametrize(
    "row", ["2  1  0.00  *********  0.00  0.00  0.00  0.00", "2  1  0.00  5.00  0.00  0.00  0.00"]
)
def test_a_row_that_overflows_or_is_cut_is_refused(row):
    with pytest.raises(InputError, match="line 7"):
        rows_in(block("KN   METE", "1  1  0.00  5.00  0.00  0.00  0.00  0.00", row))


def test_output_without_reactions_says_how_to_print_them():
    with pytest.raises(InputError, match="PRINT SUPPORT REACTION"):
        rows_in(INPUT)


def test_set_z_up_is_obeyed(cli):
    output = "   2. SET Z UP\n" + block("MTON METE", "1  1  0.00  0.00  50.00  0.00  0.00  0.00")
    ran = cli("schedule - --service 1 --json --width 2m --qa 200kPa", stdin=output)
    assert ran.record["utilisation"] == pytest.approx(50 * 9.80665 / 2**2 / 200)
