"""Constructed boreholes and soundings, in the forms of real files."""

from typing import NamedTuple

# Untidy AGS3: headings and a description that run on, strata out of order, a row that is cut
# short on line 13, a refusal in words, and an absurd energy ratio.
AGS3 = """"**HOLE"
"*HOLE_ID"
"A"

"**GEOL"
"*HOLE_ID","*GEOL_TOP",
"*GEOL_BASE","*GEOL_DESC"
"<UNITS>","ft",
"ft",""
"A","10","20","Very soft grey"
"<CONT>","",""," CLAY"
"A","0","10","Dense SAND"
"A","20"

"**ISPT"
"*HOLE_ID","*ISPT_TOP","*ISPT_NVAL","*ISPT_REP","*ISPT_ERAT"
"A","1","","N=50 (9,12/50 for 220mm)","6"
"A","4","0","",""

"**WSTK"
"*HOLE_ID","*WSTK_DEP","*WSTK_POST"
"A","2.1","2.0"
"""

_GEF_HEADER = """#GEFID= 1, 1, 0
#TESTID= C1
#COLUMNINFO= 1, m, lengte, 1
#COLUMNINFO= 2, MPa, gecorrigeerd, 13
#COLUMNINFO= 3, MPa, conus, 2
#COLUMNINFO= 4, kPa, kleef, 3
#COLUMNVOID= 3, 99.000
#COLUMNSEPARATOR= ;
#RECORDSEPARATOR= !
#MEASUREMENTVAR= 14, 1.5, m, water
#EOH=
"""
GROUNDWATER_LINE = "Assumed GWL:,0.9,m"


def gef_sounding():
    """10 m of sand at 8 MPa, whose cone resistance is void in the first metre."""
    records = []
    for index in range(200):
        depth = index / 20
        cone_resistance = "9.9e+001" if depth < 1 else "8"
        records.append(f"{depth};9;{cone_resistance};40;!\n")
    return _GEF_HEADER + "".join(records)


def sounding_table(cone_resistance_at, groundwater_line=GROUNDWATER_LINE):
    """A CSV file down to 12 m. Under 1 MPa the sleeve friction is a clay's, and else a sand's."""
    lines = [groundwater_line, "Depth (m),qc (MPa),fs (MPa)"]
    for index in range(1, 600):
        depth = index / 50
        qc = cone_resistance_at(depth)
        friction_ratio = 0.04 if qc < 1 else 0.006
        lines.append(f"{depth},{qc},{qc * friction_ratio}")
    return "\n".join(lines)


class Logged(NamedTuple):
    top: float
    base: float
    description: str


class Spt(NamedTuple):
    depth: float
    blows: int
    energy: float | str = 60  # percent, or "" for a blank


def ags4_borehole(strata, tests, water_strikes=()):
    """An AGS4 file of one hole, from its `Logged` strata, its `Spt`s and its depths of water."""
    rows = [
        ("GROUP", "LOCA"),
        ("HEADING", "LOCA_ID"),
        ("DATA", "A"),
        ("GROUP", "GEOL"),
        ("HEADING", "LOCA_ID", "GEOL_TOP", "GEOL_BASE", "GEOL_DESC"),
        *[("DATA", "A", *stratum) for stratum in strata],
        ("GROUP", "ISPT"),
        ("HEADING", "LOCA_ID", "ISPT_TOP", "ISPT_NVAL", "ISPT_ERAT"),
        *[("DATA", "A", *test) for test in tests],
        ("GROUP", "WSTG"),
        ("HEADING", "LOCA_ID", "WSTG_DPTH"),
        *[("DATA", "A", depth) for depth in water_strikes],
    ]
    lines = [",".join(f'"{cell}"' for cell in row) for row in rows]
    return "\n".join(lines) + "\n"


def ground_record(cli, text):
    """What `ground --json` makes of a file with this text."""
    return cli("ground - --json", stdin=text).record


def proposed_layers(cli, text):
    return ground_record(cli, text)["case"]["layer"]


def ags4(**groups):
    """An AGS4 file. Each group is its headings, parted by spaces, and then its rows."""
    rows = []
    for name, (headings, *data) in groups.items():
        rows += [("GROUP", name), ("HEADING", *headings.split())]
        rows += [("DATA", *row) for row in data]
    return "".join(",".join(f'"{cell}"' for cell in row) + "\n" for row in rows)


def log(*strata):
    """The group GEOL, from rows of a hole, a top, a base, a description and any geological unit."""
    return ("LOCA_ID GEOL_TOP GEOL_BASE GEOL_DESC GEOL_GEOL", *((*row, "")[:5] for row in strata))


def blows(*tests):
    """The group ISPT, from rows of a hole, a depth and N."""
    return ("LOCA_ID ISPT_TOP ISPT_NVAL", *tests)


def first_hole(cli, **groups):
    """What `ground --json` makes of the first hole."""
    return cli("ground - --json", stdin=ags4(**groups)).records[0]


def layers_of(cli, **groups):
    return first_hole(cli, **groups)["case"]["layer"]
