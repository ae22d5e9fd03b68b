"""The one table of methods. Every command learns of an author from here."""

from soilcap.compute.methods import (
    buisson,
    caquot,
    eurocode,
    exact,
    froehlich,
    hansen,
    hruban,
    meyerhof,
    ritter,
    terzaghi,
    vesic,
)
from soilcap.compute.methods.spec import Method

METHODS: dict[str, Method] = {
    method.id: method
    for method in (
        froehlich.FROEHLICH,
        hruban.HRUBAN_YIELD,
        froehlich.QUARTER,
        hruban.HRUBAN,
        hruban.HRUBAN_AXIS,
        ritter.RANKINE,
        ritter.RITTER,
        caquot.CAQUOT,
        buisson.BUISSON,
        buisson.EDGE,
        buisson.RAPID,
        terzaghi.TERZAGHI,
        meyerhof.MEYERHOF,
        hansen.HANSEN,
        vesic.VESIC,
        eurocode.EC7,
        eurocode.DIN,
        exact.EXACT,
    )
}
