"""The one table of methods. Every command learns of an author from here."""

from soilcap.mechanics.bearing.buisson import BUISSON, EDGE, RAPID
from soilcap.mechanics.bearing.caquot import CAQUOT
from soilcap.mechanics.bearing.eurocode import DIN, EC7
from soilcap.mechanics.bearing.exact import EXACT
from soilcap.mechanics.bearing.froehlich import FROEHLICH, QUARTER
from soilcap.mechanics.bearing.hansen import HANSEN
from soilcap.mechanics.bearing.hruban import HRUBAN, HRUBAN_AXIS, HRUBAN_YIELD
from soilcap.mechanics.bearing.meyerhof import MEYERHOF
from soilcap.mechanics.bearing.ritter import RANKINE, RITTER
from soilcap.mechanics.bearing.terzaghi import TERZAGHI
from soilcap.mechanics.bearing.vesic import VESIC

_YIELD_AND_CREEP = FROEHLICH, HRUBAN_YIELD, QUARTER, HRUBAN, HRUBAN_AXIS
_FAILURE_TO_1936 = RANKINE, RITTER, CAQUOT, BUISSON, EDGE, RAPID
_FAILURE_SINCE = TERZAGHI, MEYERHOF, HANSEN, VESIC, EC7, DIN, EXACT
METHODS = {x.id: x for x in (*_YIELD_AND_CREEP, *_FAILURE_TO_1936, *_FAILURE_SINCE)}
