"""The one table of settlement methods, in the order in which a layer falls back on them."""

from soilcap.mechanics.settlement.burland_burbidge import BURLAND_BURBIDGE
from soilcap.mechanics.settlement.elastic import ELASTIC
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC
from soilcap.mechanics.settlement.schmertmann import SCHMERTMANN

SINGLE = {x.id: x for x in (OEDOMETRIC, ELASTIC, SCHMERTMANN, BURLAND_BURBIDGE)}
