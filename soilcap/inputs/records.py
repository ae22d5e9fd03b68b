"""JSON Lines as a table: each object is a row, and every key that occurs is a column."""

import io
import json
import pickle
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from tempfile import TemporaryFile
from typing import IO, Any

from soilcap.errors import InputError
from soilcap.inputs.documents import unique_keys
from soilcap.inputs.flags import KEYS
from soilcap.inputs.headers import Vocabulary
from soilcap.inputs.tables import MAX_COLUMNS, BadRow, Row, Table

_FLAT = {(key.section, key.name): name for name, key in KEYS.items()}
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


def _rows(spool: IO[bytes], keys: list[str]) -> Iterator[Row]:
    with spool:
        spool.seek(0)
        while records := pickle.load(spool):
            for record in records:
                yield BadRow(record) if isinstance(record, str) else list(map(record.get, keys))


def record_table(name: str, blocks: Iterable[str], vocabulary: Vocabulary) -> Table:
    """A key may first occur on the last line, so the records wait in a scratch file."""
    lines, keys = chain.from_iterable(map(io.StringIO, blocks)), {}
    spool = TemporaryFile()  # noqa: SIM115
    while True:
        records = [_cells(line) for line in islice(lines, 10_000)]
        pickle.dump(records, spool)
        if not records:
            break
        for record in records:
            keys.update(record if isinstance(record, dict) else {})
        if len(keys) > MAX_COLUMNS:
            spool.close()
            raise InputError(f"{name}: has over {MAX_COLUMNS:,} keys. Remove some.")
    return Table(name, _rows(spool, list(keys)), vocabulary, header=list(keys))
