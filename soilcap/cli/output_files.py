"""Files of output. Each appears whole or not at all, and never in place of an input."""

import io
import math
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TextIO

from soilcap.cli.streams import complain
from soilcap.core.errors import InputError, missing_extra
from soilcap.formats.text import STDIN

_PERMISSION_BITS = 0o777
_ILLEGAL_IN_XLSX = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def guard(targets: dict[str, str | None], inputs: Iterable[str]) -> None:
    """Refuse, before any work, to write over an input, to write one file twice, or to no folder.

    `targets` holds the path given to each flag, such as "--output", or None.
    """
    input_paths = list(inputs)
    earlier_targets: dict[str, str] = {}
    for flag, path in targets.items():
        if path is None or path == STDIN:
            continue
        if os.path.exists(path) and any(_same_file(path, source) for source in input_paths):
            raise InputError(f"{flag} {path} would overwrite an input. Choose another name.")
        _refuse_second_use(flag, path, earlier_targets)
        folder = os.path.dirname(os.path.abspath(path))
        if os.path.isdir(path) or not os.path.isdir(folder):
            raise InputError(
                f"{flag} {path} cannot be written. Name a file in a folder that exists."
            )
        earlier_targets[flag] = path


def _refuse_second_use(flag: str, path: str, earlier_targets: dict[str, str]) -> None:
    for earlier_flag, earlier_path in earlier_targets.items():
        if earlier_path and _same_file(path, earlier_path):
            raise InputError(f"{earlier_flag} and {flag} both name {path}. Give each its own file.")


def _same_file(path: str, other: str) -> bool:
    """Say whether both are one regular file. `other` may be "-", for a file piped in with <."""
    try:
        other_status = os.fstat(sys.stdin.fileno()) if other == STDIN else os.stat(other)
        return os.path.isfile(path) and os.path.samestat(os.stat(path), other_status)
    except (OSError, ValueError, AttributeError):
        # `other` does not exist yet, or there is no real standard input.
        return os.path.realpath(path) == os.path.realpath(other)


@contextmanager
def atomic(path: str) -> Iterator[Path]:
    """Yield a scratch file, which takes the place of `path` if the block succeeds.

    A device or a pipe cannot be replaced, so it is written directly.
    """
    is_device = os.path.exists(path) and not os.path.isfile(path)
    try:
        if is_device:
            yield Path(path)
        else:
            with _replacement_for(Path(os.path.realpath(path))) as scratch:
                yield scratch
    except BrokenPipeError:
        raise  # for `quiet_when_closed`
    except OSError as error:
        raise unwritable(path, error) from None


def unwritable(path: str, error: OSError) -> InputError:
    """The error for a file or folder that the system could not write."""
    reason = error.strerror or error
    return InputError(f"{path} cannot be written ({reason}). Choose another place.")


@contextmanager
def _replacement_for(target: Path) -> Iterator[Path]:
    # In the target's own folder, where a rename is a single step.
    scratch = target.with_name(f".soilcap-{os.urandom(6).hex()}.part")
    try:
        yield scratch
        with suppress(FileNotFoundError):
            scratch.chmod(target.stat().st_mode & _PERMISSION_BITS)
        scratch.replace(target)
    finally:
        with suppress(OSError):
            scratch.unlink()


@contextmanager
def text_output(path: str | None, utf8: bool = True) -> Iterator[TextIO]:
    """Yield the stream to write to: that file, or standard output for None or "-".

    A file is always UTF-8. Without `utf8`, standard output keeps the console's own encoding, as
    suits a table but not a format for machines.
    """
    if path is None or path == STDIN:
        if utf8 and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        yield sys.stdout
        return
    with atomic(path) as scratch, scratch.open("w", encoding="utf-8", errors="replace") as file:
        yield file


def write_and_keep(path: str | None, text: str) -> None:
    """Write a file that its user may have edited since the last run, so that no edit is lost."""
    if path is not None and path != STDIN and os.path.isfile(path):
        try:
            if _holds(path, text):
                return
            kept = _kept_copy(path)
        except OSError as error:
            raise unwritable(path, error) from None
        complain("warning", f"{path} was different, and is kept as {os.path.basename(kept)}.")
    with text_output(path) as stream:
        stream.write(text)


def _holds(path: str, text: str) -> bool:
    """Say whether the file has just this text, whatever its line ends."""
    with open(path, encoding="utf-8", errors="surrogateescape") as file:
        return file.read(len(text) + 1) == text


def _kept_copy(path: str) -> str:
    """Copy a file to the next free name, whose ending keeps it out of a folder's case files."""
    number = 1
    while os.path.lexists(f"{path}.kept-{number}"):
        number += 1
    kept = f"{path}.kept-{number}"
    with atomic(kept) as scratch:
        shutil.copy2(path, scratch)
    return kept


@contextmanager
def sheet_output(path: str) -> Iterator[Callable[[Iterable[Any]], None]]:
    """Yield the function that appends a row to an xlsx file. The first row is its header."""
    try:
        from openpyxl import Workbook
        from openpyxl.cell import WriteOnlyCell
    except ImportError:
        raise missing_extra("writing xlsx", "xlsx") from None
    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")
    sheet.freeze_panes = "A2"

    def as_cell(value: Any) -> Any:
        if isinstance(value, float):
            return value if math.isfinite(value) else None
        if not isinstance(value, str):
            return value
        if not value:
            return None
        cell = WriteOnlyCell(sheet, _ILLEGAL_IN_XLSX.sub(" ", value))
        cell.data_type = "s"  # a user's text is never a formula
        return cell

    def append_row(values: Iterable[Any]) -> None:
        sheet.append([as_cell(value) for value in values])

    with atomic(path) as scratch:
        try:
            yield append_row
        except BaseException:
            sheet.close()
            raise
        book.save(scratch)
