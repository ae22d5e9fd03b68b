"""JSON Lines as a table: each object is a row, and every key that occurs is a column."""

import io
import json
from collections.abc import Iterable
from itertools import chain
from typing import Any

from soilcap.core.errors import InputError
from soilcap.formats.headers import Vocabulary
from soilcap.formats.spool import spooled
from soilcap.formats.table import MAX_COLUMNS, BadRow, Table
from soilcap.inputs.documents import unique_keys
from soilcap.inputs.flags import KEYS

_FLAT = {(key.section, key.name): name for name, key in reversed(KEYS.items())}
_SECTIONS = {section for section, _ in _FLAT}
_DECODER = json.JSONDecoder(object_pairs_hook=unique_keys, parse_constant=str)


def _cells(line: str) -> dict[str, Any] | str:
    """A line's keys, with those of a case's sections flattened; or what is wrong with it."""
    try:
        record = _DECODER.decode(line) if line.strip() else {}
        if not isinstance(record, dict):
            return "is not a JSON object. Put one object on each line."
        pairs = []
        for key, value in record.items():
            if key in _SECTIONS and isinstance(value, dict):
                pairs += [(_FLAT.get((key, k), f"{key}.{k}"), v) for k, v in value.items()]
            elif key in ("layer", "load", "soil", "partial_factors") and isinstance(
                value, list | dict
            ):
                return f"holds {key} tables. Put them in a TOML file that the rows share."
            else:
                pairs.append((key, value))
        return {
            key: json.dumps(value) if isinstance(value, list | dict) else value
            for key, value in unique_keys(pairs).items()
        }
    except (ValueError, RecursionError) as error:
        return f"is not valid JSON: {str(error)[:100]}. Correct it there."


def record_table(name: str, blocks: Iterable[str], vocabulary: Vocabulary) -> Table:
    """A key may first occur on the last line."""
    keys: dict[str, Any] = {}

    def gather(records: list[dict[str, Any] | str]) -> None:
        for record in records:
            keys.update(record if isinstance(record, dict) else {})
        if len(keys) > MAX_COLUMNS:
            raise InputError(f"{name}: has over {MAX_COLUMNS:,} keys. Remove some.")

    records = spooled(map(_cells, chain.from_iterable(map(io.StringIO, blocks))), gather)
    rows = (BadRow(x) if isinstance(x, str) else list(map(x.get, keys)) for x in records)
    return Table(name, rows, vocabulary, header=list(keys))
