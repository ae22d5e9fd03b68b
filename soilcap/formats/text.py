"""Bytes to text: the one place that reads users' files and knows their encodings."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import BinaryIO, NamedTuple

from soilcap.core.errors import InputError, quote

STDIN = "-"
_BLOCK = 1 << 20
_LONGEST_LINE = 100  # in blocks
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


@contextmanager
def opened(path: str, limit: int) -> Iterator[BinaryIO]:
    """A file or standard input. A file past the limit is refused before it is read."""
    try:
        if path == STDIN:
            file = sys.stdin.buffer if sys.stdin else io.BytesIO()
        elif os.path.getsize(path) > limit:
            raise too_large(path, limit)
        else:
            file = open(path, "rb")  # noqa: SIM115
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None
    with nullcontext(file) if path == STDIN else file:
        yield file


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


class Decoded:
    """A file's text in blocks of whole lines, from any encoding and with any line end.

    A byte-order mark outranks the stated encoding.
    """

    def __init__(self, file: BinaryIO, path: str, limit: int, stated: str | None) -> None:
        self.file, self.path, self.limit, self.stated = file, path, limit, stated
        self.name = source_name(path)
        self.warnings: list[str] = []
        self.done = 0  # bytes

    def _read(self) -> bytes:
        try:
            data = self.file.read(_BLOCK)
        except OSError as error:
            raise unreadable(self.path, error) from None
        self.done += len(data)
        if self.done > self.limit:
            raise too_large(self.path, self.limit)
        return data

    def _pieces(self) -> Iterator[str]:
        data = self._read()
        encoding = marked_encoding(data) or self.stated or "utf-8"
        decoder = codecs.getincrementaldecoder(encoding.removesuffix("-sig"))()
        while True:
            try:
                yield decoder.decode(data, not data)
            except UnicodeError:
                if not encoding.startswith("utf-8"):
                    raise not_text(self.name, encoding) from None
                decoder.errors = LEGACY
                self.warnings.append(f"{self.name}: {LEGACY_WARNING}.")
                continue
            if not data:
                return
            data = self._read()

    def _tidy(self, text: str) -> str:
        if "\0" in text:
            raise not_text(self.name)
        text = text.lstrip("\ufeff")
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")

    def __iter__(self) -> Iterator[str]:
        held: list[str] = []
        for piece in self._pieces():
            # A carriage return at the very end may yet be followed by its line feed.
            cut = piece.rfind("\n") + 1 or piece.rstrip("\r").rfind("\r") + 1
            if cut:
                yield self._tidy("".join([*held, piece[:cut]]))
                held = []
            held.append(piece[cut:])
            if len(held) > _LONGEST_LINE:
                raise InputError(f"{self.name}: has a line of over 100 MB. Is it the right file?")
        yield self._tidy("".join(held).rstrip("\x1a\0"))


def read_text(path: str, limit: int, encoding: str | None = None) -> Text:
    with opened(path, limit) as file:
        blocks = Decoded(file, path, limit, encoding)
        return Text("".join(blocks), tuple(blocks.warnings))
