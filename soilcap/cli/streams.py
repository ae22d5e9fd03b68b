"""Where output goes: the standard streams, or a file that appears whole or not at all."""

import io
import math
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TextIO

from soilcap.core.errors import InputError, missing_extra
from soilcap.formats.text import STDIN
from soilcap.render.numbers import printable

_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # in xlsx
FAILED, INVALID = 1, 2  # exit statuses


def _silence(stream: TextIO) -> None:
    """Python flushes once more on its way out, which must not fail again."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def complain(label: str, message: str) -> None:
    try:
        for line in message.split("\n"):
            print(f"{label}: {printable(line)}", file=sys.stderr)
    except OSError:
        _silence(sys.stderr)


@contextmanager
def quiet_when_closed() -> Iterator[None]:
    """A reader such as `head` may leave early. That ends this block, and sets no status."""
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        _silence(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"the output cannot be written ({error.strerror}).") from None


def _same_file(one: str, other: str) -> bool:
    try:
        found = os.fstat(sys.stdin.fileno()) if other == STDIN else os.stat(other)
        return os.path.isfile(one) and os.path.samestat(os.stat(one), found)
    except (OSError, ValueError, AttributeError):
        return os.path.realpath(one) == os.path.realpath(other)


def guard(targets: dict[str, str | None], inputs: Iterable[str]) -> None:
    """Refuse, before any work, to write over an input or to write one file twice."""
    named = [(flag, path) for flag, path in targets.items() if path not in (None, STDIN)]
    sources = list(inputs)
    for index, (flag, path) in enumerate(named):
        assert path is not None
        if os.path.exists(path) and any(_same_file(path, source) for source in sources):
            raise InputError(f"{flag} {path} would overwrite an input. Choose another name.")
        for other, earlier in named[:index]:
            if earlier and _same_file(path, earlier):
                raise InputError(f"{other} and {flag} both name {path}. Give each its own file.")
        if os.path.isdir(path) or not os.path.isdir(os.path.dirname(os.path.abspath(path))):
            raise InputError(
                f"{flag} {path} cannot be written. Name a file in a folder that exists."
            )


@contextmanager
def atomic(path: str) -> Iterator[Path]:
    """A scratch file that takes the place of `path` once it is complete."""
    target = Path(os.path.realpath(path))
    device = os.path.exists(path) and not os.path.isfile(path)
    scratch = Path(path) if device else target.with_name(f".soilcap-{os.urandom(6).hex()}.part")
    try:
        yield scratch
        if not device:
            with suppress(FileNotFoundError):
                scratch.chmod(target.stat().st_mode & 0o777)
            scratch.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        reason = error.strerror or error
        raise InputError(f"{path} cannot be written ({reason}). Choose another place.") from None
    finally:
        if not device:
            with suppress(OSError):
                scratch.unlink()


@contextmanager
def text_output(path: str | None, utf8: bool = True) -> Iterator[TextIO]:
    """Files and machine formats are UTF-8; a table keeps the console's own encoding."""
    if path is None or path == STDIN:
        if utf8 and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
        yield sys.stdout
        return
    with atomic(path) as scratch, scratch.open("w", encoding="utf-8", errors="replace") as file:
        yield file


@contextmanager
def sheet_output(path: str) -> Iterator[Callable[[Iterable[Any]], None]]:
    """Gives the function that appends a row to an xlsx file."""
    try:
        from openpyxl import Workbook
        from openpyxl.cell import WriteOnlyCell
    except ImportError:
        raise missing_extra("writing xlsx", "xlsx") from None
    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return None if isinstance(value, float) and not math.isfinite(value) else value
        found = WriteOnlyCell(sheet, _ILLEGAL.sub(" ", value))
        found.data_type = "s"  # never a formula
        return found if value else None

    with atomic(path) as scratch:
        try:
            yield lambda row: sheet.append(list(map(cell, row)))
        except BaseException:
            sheet.close()
            raise
        book.save(scratch)


@contextmanager
def progress(shown: bool) -> Iterator[Callable[[str, float | None], None]]:
    """Gives the function that shows a text, and the share done if that is known."""
    if not shown:
        yield lambda text, share: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=None)
        yield lambda text, share: bar.update(
            task, description=text, completed=share, total=share and 1
        )
