"""The one table of settlement methods, in the order in which a layer falls back on them.

The symbols of every method, all in kN and m, but for settlements in mm and times in years:

    B, L, z     the shorter and longer side (a circle's diameter), and the depth below the base
    q           the net pressure: gross, less the total overburden of the finished ground
    σ′0, σ′D    the effective vertical stress before loading, and its value at the base
    Δσz         what is added to it: by the footing, under the chosen point; by any new load; and
                in a schedule, by the neighbours
"""

from soilcap.mechanics.settlement.burland_burbidge import BURLAND_BURBIDGE
from soilcap.mechanics.settlement.elastic import ELASTIC
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC
from soilcap.mechanics.settlement.schmertmann import SCHMERTMANN

SINGLE = {method.id: method for method in (OEDOMETRIC, ELASTIC, SCHMERTMANN, BURLAND_BURBIDGE)}
