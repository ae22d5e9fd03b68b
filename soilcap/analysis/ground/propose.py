"""A hole's report: its layers, and all that is in doubt about them."""

from soilcap.analysis.ground.logged import logged_layers
from soilcap.analysis.ground.sounded import sounded_layers
from soilcap.cases.site import Hole
from soilcap.results.ground import GroundReport


def propose(hole: Hole, source: str) -> GroundReport:
    said = hole.warnings[:20]
    sounded = len(hole.cone) > 1 and not (hole.strata and hole.spt)
    layers = (sounded_layers if sounded else logged_layers)(hole, said)
    said += ["its cone readings are not used, as it has strata with blow counts"] * bool(
        hole.cone and not sounded
    )
    for x in layers:
        x.name = f"{x.name} from {x.top:.4g} m"
        if x.unknown:
            said.append(
                f"{x.top:.4g} to {x.base:.4g} m is {x.unknown}: give it a strength and "
                f"stiffness, or go below it"
            )
    if not layers:
        said.append("it has no strata or cone readings, so it gives no case")
    elif min(hole.water, default=0) > hole.end:
        said.append(f"the water at {min(hole.water):g} m lies below the end of the hole; check it")
    elif not hole.water:
        said.append(
            "no water is recorded, so the ground is taken as dry; set water_depth if it is not"
        )
    return GroundReport(source, hole, layers, tuple(said))
