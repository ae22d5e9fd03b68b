"""Runs a command over its cases, and prints each in the format asked for."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, Generic, NamedTuple, TextIO, TypeVar

from soilcap.cases.fields import SCHEMA
from soilcap.cli.options import Extras, Output, Sources
from soilcap.cli.streams import (
    INVALID,
    complain,
    guard,
    quiet_when_closed,
    sheet_output,
    text_output,
)
from soilcap.core.errors import InputError
from soilcap.core.units import System
from soilcap.formats.text import STDIN, known_encoding
from soilcap.inputs.documents import Document, Reader, Unreadable, expand, read_documents
from soilcap.render import machine
from soilcap.render.blocks import Block
from soilcap.render.numbers import Units

R = TypeVar("R")


class Done(NamedTuple, Generic[R]):
    """One case's outcome."""

    report: R
    system: System = "si"
    warnings: Sequence[str] = ()
    data: dict[str, Any] | None = None  # for --save
    status: int = 0
    errors: Sequence[str] = ()  # in parts of the case that were left out
    kips: bool = False

    @property
    def units(self) -> Units:
        """For people. CSV keeps to the system's own."""
        return Units(self.system, kips=self.kips)


class View(NamedTuple, Generic[R]):
    """A command's ways of showing a report."""

    record: Callable[[R], dict[str, Any]]
    blocks: Callable[[R, Units], list[Block]]
    rows: Callable[[R, Units], list[machine.Row]]
    working: Callable[[R, Units], list[Block]] | None = None
    together: Callable[[Sequence[R], Units], list[Block]] | None = None  # in place of `blocks`
    verdict: bool = False  # the status counts, so every case is judged even if the reader leaves
    swept: bool = False


class _NothingToKeep(Exception):
    """No case succeeded, so an earlier output file stays as it was."""


def documents(
    sources: Sources, read: Reader = read_documents
) -> tuple[list[str], Iterator[Document | Unreadable]]:
    """The input files, and their documents. With no file, the flags fill an empty one."""
    found, encoding = expand(sources.files or []), known_encoding(sources.encoding)

    def each() -> Iterator[Document | Unreadable]:
        for path in found:
            yield from [path] if isinstance(path, Unreadable) else read(path, encoding)
        if not found:
            yield Document(None, {})

    return [path for path in found if isinstance(path, str)], each()


def attempt(
    found: Iterable[Document | Unreadable], work: Callable[[Document], Done[R]]
) -> Iterator[Done[R] | Unreadable]:
    for document in found:
        try:
            yield document if isinstance(document, Unreadable) else work(document)
        except InputError as error:
            yield Unreadable(document.source, error)


def run_files(
    sources: Sources,
    work: Callable[[Document], Done[R]],
    view: View[R],
    output: Output,
    extras: Extras,
) -> int:
    inputs, found = documents(sources)
    return emit(attempt(found, work), view, output, extras, inputs)


def _published(
    outcomes: Iterable[Done[R] | Unreadable], extras: Extras, swept: bool
) -> list[Done[R] | Unreadable]:
    from soilcap.cli import publishing

    publishing.check_targets(extras.plot, extras.report)
    most = publishing.MOST_SWEPT if swept else publishing.MOST_CASES
    found = list(islice(outcomes, most + 1))
    if len(found) > most:
        raise InputError(f"--plot and --report take up to {most:,} cases. Give fewer.")
    if done := [(x.report, x.units) for x in found if isinstance(x, Done)]:
        errors = [str(x.error) for x in found if isinstance(x, Unreadable)]
        publishing.publish(extras.plot, extras.report, done, errors)
    return found


def emit(
    outcomes: Iterable[Done[R] | Unreadable],
    view: View[R],
    output: Output,
    extras: Extras,
    inputs: Sequence[str] = (),
) -> int:
    printer = _Printer(view, output.style, output.system, extras.explain)
    targets = {f"--{name}": getattr(extras, name) for name in ("save", "plot", "report")}
    guard({"--output": output.output} | targets, inputs)
    if extras.plot is not None or extras.report is not None:
        outcomes = _published(outcomes, extras, view.swept)
    if extras.save:
        outcomes = list(outcomes)
        if len(outcomes) > 1:
            raise InputError(f"--save writes one case, and there are {len(outcomes)}. Give one.")
        if isinstance(only := outcomes[0], Done) and only.data is not None:
            with text_output(extras.save) as file:
                file.write(machine.to_toml(only.data))
    outcomes = printer.reported(outcomes)
    if printer.style == "xlsx":
        return printer.to_sheet(outcomes, output.output)
    with (
        quiet_when_closed(),
        suppress(_NothingToKeep),
        text_output(output.output, printer.style != "table") as stream,
    ):
        printer.print(outcomes, stream)
        earlier = output.output and (printer.for_people or os.path.isfile(output.output))
        if earlier and not printer.succeeded:
            raise _NothingToKeep
    # An unfinished check is never a pass, so the cases are judged even if the reader has left.
    deque(outcomes if view.verdict else (), maxlen=0)
    return printer.status


class _Printer(Generic[R]):
    def __init__(self, view: View[R], style: str, system: System | None, explain: bool) -> None:
        self.view, self.style, self.system, self.explain = view, style, system, explain
        self.for_people = style in ("table", "markdown")
        self.status, self.succeeded = 0, False
        if explain and style in ("csv", "xlsx"):
            raise InputError("--explain does not fit in CSV or xlsx. Use another format.")

    def reported(self, outcomes: Iterable[Done[R] | Unreadable]) -> Iterator[Done[R] | Unreadable]:
        said: set[str] = set()  # a sweep would repeat them
        for outcome in outcomes:
            if isinstance(outcome, Unreadable):
                if str(outcome.error) not in said:
                    complain("error", str(outcome.error))
                said.add(str(outcome.error))
                self.status = INVALID
            else:
                for warning in (x for x in outcome.warnings if x not in said):
                    complain("warning", warning)
                    said.add(warning)
                for error in outcome.errors:
                    complain("error", error)
                self.status = max(self.status, outcome.status, INVALID * bool(outcome.errors))
                # What shares one table shares the first case's units.
                self.system = self.system or outcome.system
                self.succeeded = True
            yield outcome

    def _record(self, outcome: Done[R] | Unreadable) -> dict[str, Any]:
        if isinstance(outcome, Unreadable):
            return {"schema": SCHEMA, "source": outcome.source, "error": str(outcome.error)}
        record = self.view.record(outcome.report)
        if self.explain and self.view.working:
            from soilcap.render.formulas import working_lines

            record["explanation"] = working_lines(self.view.working(outcome.report, Units("si")))
        return record

    def _rows(self, outcome: Done[R] | Unreadable) -> list[machine.Row]:
        if isinstance(outcome, Unreadable):
            return [{"source": outcome.source, "error": str(outcome.error)}]
        return self.view.rows(outcome.report, Units(self.system or "si"))

    def _pages(self, done: Iterable[Done[R]]) -> Iterator[list[Block]]:
        view = self.view
        if view.together:
            done = list(done)
            if done:
                yield view.together([x.report for x in done], done[0].units)
        for outcome in done:
            units = outcome.units
            yield [] if view.together else view.blocks(outcome.report, units)
            if self.explain and view.working:
                yield view.working(outcome.report, units)

    def to_sheet(self, outcomes: Iterable[Done[R] | Unreadable], path: str | None) -> int:
        if path is None or path == STDIN:
            raise InputError("xlsx needs a file. Give --output results.xlsx.")
        rows = [row for x in outcomes for row in self._rows(x)]
        if self.succeeded:
            with sheet_output(path) as append:
                append(titles := machine.titles_of(rows))
                for row in rows:
                    append(map(row.get, titles))
        return self.status

    def print(self, outcomes: Iterable[Done[R] | Unreadable], stream: TextIO) -> None:
        if self.style == "json":
            stream.writelines(machine.to_json(self._record(outcome)) for outcome in outcomes)
        elif self.style == "toml":
            records = [self._record(outcome) for outcome in outcomes]
            stream.write(machine.to_toml(records[0] if len(records) == 1 else {"report": records}))
        elif self.style == "csv":
            machine.write_csv(stream, (row for x in outcomes for row in self._rows(x)))
        else:
            write = _page_writer(self.style, stream)
            for page in self._pages(x for x in outcomes if isinstance(x, Done)):
                write(page)


def _page_writer(style: str, stream: TextIO) -> Callable[[list[Block]], object]:
    if style == "markdown":
        from soilcap.render.markdown import to_markdown

        return lambda blocks: stream.write(to_markdown(blocks))
    from soilcap.render.terminal import Terminal

    return Terminal(stream).write
