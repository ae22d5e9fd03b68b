"""Files, folders and standard input as documents: nested tables of raw values."""

import json
import os
import re
import tomllib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from soilcap.cases.fields import SCHEMA
from soilcap.core.errors import InputError, quote
from soilcap.formats.text import STDIN, read_text, source_name, too_large, unreadable

MAX_TOML = 2_000_000
MAX_JSON = 100_000_000
MAX_DEPTH = 8
_DOTTED = re.compile(r"""^[ \t\[]*+(?:[\w"' \t-]++\.){32}""", re.MULTILINE)
_SPACE = re.compile(r"[\s\ufeff]*")
_HINTS = (
    (r"^```", "Remove the lines with the three backticks"),
    (r"[“”‘’]", 'Use straight quotes ("), not curly ones'),
    (r"=\s*[-+]?[\d.]+,\d", "Write decimals with a point, and no thousands separator"),
    (r"=\s*[-+]?(\.\d|\d+\.(?!\d))", "Put a digit on both sides of the point, as in 0.5"),
    (r"=\s*[-+]?[\d.]+\s*[^\d\s.#]", 'Put a value with its unit in quotes, as in "6 ft"'),
    (r"=\s*[^\W\d]", "Put text in quotes"),
    (r"\\", "In text with a backslash, use single quotes"),
)


class Document(NamedTuple):
    source: str | None
    data: dict[str, Any]
    warnings: tuple[str, ...] = ()


class Unreadable(NamedTuple):
    source: str | None
    error: InputError


def expand(paths: Iterable[str]) -> list[str | Unreadable]:
    """Folders become their `*.toml` files, in order of name."""
    found: list[str | Unreadable] = []
    for path in paths:
        if path == STDIN or not os.path.isdir(path):
            found.append(path)
            continue
        try:
            names = sorted(x for x in os.listdir(path) if x.lower().endswith(".toml"))
        except OSError as error:
            found.append(Unreadable(source_name(path), unreadable(path, error)))
            continue
        # Hidden files are editors' backups and macOS's "._" twins.
        files = [str(Path(path, name)) for name in names if not name.startswith(".")]
        empty = InputError(
            f"{source_name(path)}: holds no .toml files. Name a file or another folder."
        )
        found += files or [Unreadable(source_name(path), empty)]
    return found


def read_documents(path: str, encoding: str | None = None) -> Iterator[Document | Unreadable]:
    """A TOML or JSON file's cases. Saved results give back the case that they hold."""
    name, suffix = source_name(path), Path(path).suffix.lower()
    warnings: tuple[str, ...] = ()
    try:
        is_json = suffix in (".json", ".jsonl", ".ndjson")
        limit = MAX_JSON if is_json or path == STDIN else MAX_TOML
        text, warnings = read_text(path, limit, encoding)
        if not text.strip():
            raise InputError(
                f"{name}: is empty. `soilcap example strip` prints a case to start from."
            )
        if is_json or re.match(r"\s*(\[\s*)?\{", text):
            values = _json_values(text, name)
        elif len(text) > MAX_TOML:
            raise too_large(path, MAX_TOML)
        else:
            data = _toml(text, name)
            saved = data.get("report") if set(data) == {"report"} else None
            values = saved if isinstance(saved, list) else [data]
        if not values:
            raise InputError(f"{name}: holds no case. Add one.")
    except InputError as error:
        yield Unreadable(name, InputError("\n".join([str(error), *warnings])))
        return
    for number, value in enumerate(values, 1):
        source = name if len(values) == 1 else f"{name}#{number}"
        try:
            yield Document(source, unwrap(value, source), warnings)
        except InputError as error:
            yield Unreadable(source, error)


def _too_deep(name: str) -> InputError:
    return InputError(f"{name}: is nested too deeply. A case needs only tables of plain values.")


def _toml(text: str, name: str) -> dict[str, Any]:
    if _DOTTED.search(text):  # the parser's time grows with the square of a key's depth
        raise _too_deep(name)
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            # Text pasted from a web page or PDF brings these for its spaces and minus signs.
            text = re.sub("[\u200b\ufeff]", "", re.sub("[\xa0\u202f\u2009]", " ", text))
            return tomllib.loads(text.replace("−", "-"))
    except RecursionError:
        raise _too_deep(name) from None
    except ValueError as error:
        found = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip()[:200] if found else ""
        hints = (hint for pattern, hint in _HINTS if re.search(pattern, line))
        cure = next(hints, "Each line is a [table] or key = value")
        if re.search("overwrite|twice", str(error)):
            cure = "Give each key and [table] once; repeated tables are written [[layer]]"
        shown = f" in {quote(line)}" if line else ""
        raise InputError(f"{name}: is not valid TOML: {str(error)[:150]}{shown}. {cure}.") from None


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise ValueError(f"the key {quote(key)} is given twice")
            seen.add(key)
    return data


def _json_values(text: str, name: str) -> list[Any]:
    """One object, a list of them, or one on each line."""
    decoder, values, at = json.JSONDecoder(object_pairs_hook=unique_keys), [], 0
    try:
        while (gap := _SPACE.match(text, at)) and gap.end() < len(text):
            value, at = decoder.raw_decode(text, gap.end())
            values += value if isinstance(value, list) else [value]
    except RecursionError:
        raise _too_deep(name) from None
    except ValueError as error:
        raise InputError(
            f"{name}: is not valid JSON: {str(error)[:150]}. Correct it there."
        ) from None
    return values


def unwrap(value: Any, name: str) -> dict[str, Any]:
    """A case from a parsed value, with JSON's nulls taken as absent keys."""
    if not isinstance(value, dict):
        raise InputError(f"{name}: is not a case. A case is a table of keys, such as footing.")
    if "schema" in value:
        if value["schema"] != SCHEMA:
            raise InputError(
                f"{name}: has schema {quote(value['schema'])}. Upgrade soilcap to read it."
            )
        if "error" in value:
            raise InputError(f"{name}: records a case that failed. Correct the original file.")
        value = value["case"] if "case" in value else {k: value[k] for k in value if k != "schema"}
        if not isinstance(value, dict):
            raise InputError(f'{name}: its "case" is not a table. Save the results again.')

    def clean(item: Any, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise _too_deep(name)
        if isinstance(item, dict):
            return {key: clean(x, depth + 1) for key, x in item.items() if x is not None}
        return [clean(x, depth + 1) for x in item] if isinstance(item, list | tuple) else item

    cleaned: dict[str, Any] = clean(value, 0)
    return cleaned


Reader = Callable[[str, str | None], Iterable[Document | Unreadable]]


def one_document(path: str, encoding: str | None = None, read: Reader = read_documents) -> Document:
    first, *others = read(path, encoding)
    if others:
        raise InputError(f"{source_name(path)}: holds {len(others) + 1} cases. Give one.")
    if isinstance(first, Unreadable):
        raise first.error
    return first
