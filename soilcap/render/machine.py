"""JSON, TOML and CSV."""

import csv
import json
import re
from collections.abc import Iterable, Mapping
from typing import Any, TextIO

Row = dict[str, Any]
_STEERING = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def to_json(record: Mapping[str, Any]) -> str:
    return json.dumps(record, allow_nan=False) + "\n"


def _without_nulls(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return [_without_nulls(item) for item in value] if isinstance(value, list | tuple) else value


def to_toml(record: Mapping[str, Any]) -> str:
    """TOML has no null, so such keys are left out."""
    import tomli_w

    return tomli_w.dumps(_without_nulls(dict(record)))


def as_text(cell: Any) -> Any:
    """Keep a spreadsheet from running text as a formula, and a terminal from obeying it."""
    if not isinstance(cell, str):
        return cell
    # A lone carriage return ends a row for some readers, and sends a terminal's cursor back.
    cell = _STEERING.sub(" ", cell.replace("\r", "\n"))
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def titles_of(rows: Iterable[Row]) -> list[str]:
    return [*dict.fromkeys(key for row in rows for key in row if key != "error"), "error"]


def write_csv(stream: TextIO, rows: Iterable[Row]) -> None:
    found = list(rows)
    writer = csv.DictWriter(stream, titles_of(found), lineterminator="\n")
    writer.writeheader()
    writer.writerows({key: as_text(cell) for key, cell in row.items()} for row in found)
