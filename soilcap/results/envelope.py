"""What the JSON of every command starts with."""

from dataclasses import field
from typing import Any

from soilcap.cases.fields import SCHEMA

JSON_UNITS = {
    "pressure": "kPa",
    "length": "m",
    "force": "kN",
    "unit_weight": "kN/m3",
    "angle": "deg",
}


def envelope(command: str, source: str | None, **units: str) -> dict[str, Any]:
    """The keys that every command's JSON starts with."""
    return {"schema": SCHEMA, "command": command, "source": source, "units": JSON_UNITS | units}


def unlisted(**options: Any) -> Any:
    """A report's field that is there for tables and figures, and is not public."""
    return field(repr=False, compare=False, **options)
