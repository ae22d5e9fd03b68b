"""Bytes to text: the one place that reads users' files and knows their encodings."""

import codecs
import sys
from pathlib import Path
from typing import NamedTuple

from soilcap.errors import InputError, quote

STDIN = "-"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
LEGACY_WARNING = (
    "is not UTF-8, so it is read as Windows-1252. If that is wrong, save it as UTF-8, or name "
    "its code page, as in --encoding cp1251"
)
# Only the bytes that are not UTF-8 fall back, so one stray byte does not garble the rest.
LEGACY = "soilcap-legacy"


def _as_legacy(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(LEGACY, _as_legacy)


class Text(NamedTuple):
    text: str
    warnings: tuple[str, ...]


def source_name(path: str) -> str:
    return "<stdin>" if path == STDIN else path.encode(errors="replace").decode()


def unreadable(path: str, error: OSError | ValueError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(f"{source_name(path)}: no such file. Check the name and the folder.")
    reason = getattr(error, "strerror", None) or error
    return InputError(f"{source_name(path)}: cannot be read ({reason}). Give a readable file.")


def too_large(path: str, limit: int) -> InputError:
    return InputError(
        f"{source_name(path)}: is larger than the limit of {limit / 1e6:,.0f} MB. "
        "Split it, or check that it is the right file."
    )


def read_bytes(path: str, limit: int) -> bytes:
    try:
        if path == STDIN:
            data = sys.stdin.buffer.read(limit + 1) if sys.stdin else b""
        else:
            with Path(path).open("rb") as file:
                data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None
    if len(data) > limit:
        raise too_large(path, limit)
    return data


def marked_encoding(head: bytes) -> str | None:
    """What the file shows of itself: a byte-order mark, or the zero bytes of UTF-16."""
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    even, odd = head[:2000:2].count(0), head[1:2000:2].count(0)
    if max(even, odd) > max(len(head[:2000]) / 4, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def not_text(name: str, encoding: str | None = None) -> InputError:
    kind = f"{encoding} text" if encoding else "a text file"
    return InputError(f"{name}: is not {kind}. Save it as plain text, in UTF-8.")


def known_encoding(name: str | None) -> str | None:
    try:
        if name is not None:
            b"a   ".decode(name, "ignore")
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding {quote(name)} is not known. Name a code page, such as cp1250 or gbk."
        ) from None
    return name


def decode(data: bytes, name: str, stated: str | None = None) -> Text:
    """Any encoding that people save in, with any line end. A byte-order mark outranks `stated`."""
    encoding, warnings = marked_encoding(data) or stated, []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError:
        if encoding not in (None, "utf-8-sig"):
            raise not_text(name, encoding) from None
        text = data.decode("utf-8", LEGACY)
        warnings.append(f"{name}: {LEGACY_WARNING}.")
    text = text.rstrip("\x1a\0").lstrip("\ufeff")
    if "\0" in text:
        raise not_text(name)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Text(text, tuple(warnings))


def read_text(path: str, limit: int, encoding: str | None = None) -> Text:
    return decode(read_bytes(path, limit), source_name(path), encoding)
