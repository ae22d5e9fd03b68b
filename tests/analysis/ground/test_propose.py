"""The warnings of a hole's report."""

from soilcap.analysis.ground.propose import Investigation
from soilcap.cases.site import Hole, LoggedStratum


def test_the_depths_in_a_warning_can_be_shown_in_feet():
    strata = [
        LoggedStratum(top=0, base=0.6096, description="MADE GROUND"),
        LoggedStratum(top=0.6096, base=3.048, description="Brown PEAT"),
    ]
    hole = Hole("BH1", strata=strata, water=[6.096])
    _made_ground, peat, water = Investigation([hole], "site.ags").report(hole).warnings
    assert peat.startswith("0.6096 to 3.048 m is peat")
    assert peat.text_in("us").startswith("2 to 10 ft is peat")
    assert water.text_in("us").startswith("the water at 20 ft lies below")
