"""The columns of a record sheet of load tests."""

import re

from soilcap.formats.headers import Vocabulary, squeezed

GAUGES = [f"gauge {n}" for n in range(1, 5)]
SETTLEMENTS = ["total", "settlement", "increment", *GAUGES]
DIMENSIONS = (
    dict.fromkeys(["width", "length", "depth", "pit_width"], "length")
    | {"area": "area", "dead_load": "force", "overburden": "pressure"}
    | {"time": "time", "load": "force", "pressure": "pressure"}
    | dict.fromkeys(SETTLEMENTS, "settlement")
)
_DIAL = "gauge|gage|dial|lvdt|messuhr|comparateur|transducer|sensor|dg"
_SINKING = "settlement|set|displacement|deflection|deformation|penetration"
_SINKING += "|(?:ein)?setzung|einsenkung|tassement|enfoncement"
_ANY = f"(?:{_DIAL}|{_SINKING}|readings?|plate|of|no)"
_TOTAL = "(?:total|cumulative|cumulated|accumulated|cum|gesamt|cumulée?)"
_STEP = "(?:increment(?:al)?|step|stage|delta|δ|perstep|perstage|change(?:in)?|zuwachs)"
_MEAN = "(?:mean|average|avg|mittlere|moyen)"
# Laboratories string these words together in every order.
_PATTERNS = {
    "total": f"{_MEAN}?{_TOTAL}{_MEAN}?{_ANY}+|{_ANY}+{_TOTAL}",
    "increment": f"{_STEP}(?:{_SINKING}|s)|(?:{_SINKING})s?{_STEP}",
    "settlement": f"{_MEAN}?{_ANY}*(?:{_DIAL}|{_SINKING}){_ANY}*{_MEAN}?|{_MEAN}{_ANY}*|mittelwert",
    "jack": "(?:jack|gauge|gage|pump|oil|hydraulic|manometer|öl)+(?:pressure|druck)(?:reading)?"
    "|manometer",
    "pressure": "(?:applied|bearing|contact|plate|normal|soil|vertical|unit|load)+"
    "(?:pressure|stress|intensity)",
    "load": "(?:applied|total|plate|jack|vertical|test)+(?:load|force)",
} | {key: f"{_ANY}+[{n}{' abcd'[n]}]{_ANY}*|[sgd]{n}" for n, key in enumerate(GAUGES, 1)}
BRANCH = re.compile(
    r"\b(un|re)?-?load(ing)?\b(?! "
    r"?(stage|step|\d))|rebound|cycle|(be|ent)lastung|(dé|re)?chargement",
    re.IGNORECASE,
)


class _ReadingVocabulary(Vocabulary):
    def _key(self, text: str) -> str | None:
        if key := super()._key(text):
            return key
        name = squeezed(text)
        short = len(name) < 40
        return next((key for key, x in _PATTERNS.items() if short and re.fullmatch(x, name)), None)


VOCABULARY = _ReadingVocabulary(
    {
        "name": "plate test id platename plateid testid location station chainage point testpoint "
        "testno testnumber testref testlocation position messpunkt prüfpunkt versuch essai",
        "shape": "plateshape",
        "width": "diameter dia platediameter platewidth b plattendurchmesser",
        "length": "platelength",
        "area": "platearea",
        "dead_load": "seatingload",
        "depth": "",
        "pit_width": "",
        "overburden": "",
        "stage": "step loadstage loadstep laststufe stufe palier",
        "time": "t elapsed elapsedtime zeit temps",
        "load": "force f last kraft charge",
        "pressure": "stress p q sigma σ σ0 sigma0 normalspannung normalspannungσ0 spannung druck "
        "bodenpressung pression contrainte",
        "jack": "",
        "settlement": "s g d reading",
    }
    | dict.fromkeys(("total", "increment", *GAUGES), ""),
    "load [kN], settlement [mm]",
)
