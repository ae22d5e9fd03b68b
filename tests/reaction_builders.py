"""Tables of a frame's reactions, and flags for the footings that carry them."""

import csv
import io
from typing import NamedTuple

from soilcap.formats.table import Table
from soilcap.inputs.place_columns import JOINT_VOCABULARY
from soilcap.inputs.places import PlaceOptions
from soilcap.inputs.reaction_columns import VOCABULARY
from soilcap.inputs.reactions import LeverArm, read_reactions

HEADER = "Joint,Output Case,FX [kN],FY [kN],FZ [kN],MX [kNm],MY [kNm]\n"
SAMPLE = "samples/reactions.csv"
ON_SAND = "--depth 1 --friction-angle 32 --unit-weight 18 --footing-unit-weight 22"
ON_A_PAD = "--json --width 2 --allowable-pressure 200"


class Reaction(NamedTuple):
    """What a support does to the frame, in kN and kNm, with Z up."""

    fx: float = 0
    fy: float = 0
    fz: float = 0
    mx: float = 0
    my: float = 0


def reactions_csv(*supports):
    """Each support is a list of its reactions. Their load cases are named C0, C1 and so on."""
    lines = []
    for joint, reactions in enumerate(supports):
        for case, reaction in enumerate(reactions):
            cells = [joint, f"C{case}", *reaction]
            lines.append(",".join(map(str, cells)))
    return HEADER + "\n".join(lines)


def assert_schedule_refused(cli, table, options, *words):
    """The command stops with these words in its error, and prints no footing."""
    ran = cli("schedule -", ON_SAND, options, stdin=table)
    assert ran.refused(*words)
    assert not ran.out


def read(table, up=None, lever=0.0, system=None, positions=None, **patterns):
    """The reactions in the text of a CSV file. Each further keyword is an option with a pattern."""
    rows = csv.reader(io.StringIO(table))
    joints = positions and Table("p", csv.reader(io.StringIO(positions)), JOINT_VOCABULARY)
    places = PlaceOptions(positions=joints)
    typed = {
        option: [given] if isinstance(given, str) else given for option, given in patterns.items()
    }
    return read_reactions(
        Table("t", rows, VOCABULARY), typed, up, LeverArm(lever, ""), system, places
    )


def loads_of(reactions, support):
    """A support's rows, each as V, Hb, Hl, Mb and Ml."""
    rows = reactions.support == reactions.supports.index(support)
    return reactions.forces[:, rows].T.round(6).tolist()
