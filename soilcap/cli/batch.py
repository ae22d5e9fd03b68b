"""`batch`: a table of cases in, a table of results out."""

import gc
import os
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from soilcap.analysis.batch import compute, slots_for
from soilcap.analysis.checks import CHECKS
from soilcap.cases.method_choice import chosen_methods
from soilcap.cases.rows import Caution, Chunk
from soilcap.cli import options
from soilcap.cli.options import Text, option
from soilcap.cli.signature import Flags
from soilcap.cli.streams import (
    FAILED,
    INVALID,
    complain,
    guard,
    progress,
    quiet_when_closed,
    sheet_output,
    text_output,
)
from soilcap.core.errors import InputError
from soilcap.formats.spool import fitting_a_sheet
from soilcap.formats.table_files import read_tables
from soilcap.formats.text import STDIN, known_encoding
from soilcap.inputs.cases import Request, check_shared
from soilcap.inputs.columns import VOCABULARY, account_for, check_columns
from soilcap.inputs.documents import Document, one_document
from soilcap.inputs.records import record_table
from soilcap.inputs.rows import CaseTable
from soilcap.render.batch import CsvWriter, JsonWriter, Layout, SheetWriter
from soilcap.render.numbers import Units
from soilcap.results.batch import Computed

MAX_TABLE = 4_000_000_000
MOST_SHOWN = 20
FORMATS = ("csv", "json", "jsonl", "xlsx")
_BY_SUFFIX = {".json": "json", ".jsonl": "json", ".ndjson": "json", ".xlsx": "xlsx"}


_FILES = "CSV, TSV, xlsx, JSON Lines or -; and a file of what the rows share."


class BatchInput(NamedTuple):
    files: Annotated[list[str], typer.Argument(metavar="TABLE [CASE.toml]", help=_FILES)]
    case: Annotated[Text, option("--case FILE", "The shared file, by any name.", "Input")] = None
    sheet: Annotated[Text, option("--sheet NAME", "Default: the first table.", "Input")] = None
    encoding: options.EncodingOption = None

    def split(self) -> tuple[str, str | None]:
        shared = [x for x in self.files if x.lower().endswith(".toml")]
        tables = [x for x in self.files if x not in shared]
        shared += [self.case] if self.case else []
        if len(tables) != 1 or len(shared) > 1 or os.path.isdir(tables[0]):
            raise InputError(
                "batch takes one table, and at most one TOML file of what its rows share. "
                "For many TOML files, use `soilcap compare`."
            )
        return tables[0], shared[0] if shared else None


class BatchOutput(NamedTuple):
    json: options.JsonOption = False
    format: Annotated[Text, option("--format FORMAT", "csv (default), json or xlsx.")] = None
    admissible: Annotated[
        bool,
        option("--admissible", "Add the allowable pressure, and each method's admissible one."),
    ] = False
    units: options.UnitsOption = None
    output: options.OutputOption = None

    @property
    def style(self) -> str:
        asked = self.format and options.choose("--format", self.format, FORMATS).removesuffix("l")
        suffix = Path(self.output or "").suffix.lower()
        style = options.style_of(self.json, asked, _BY_SUFFIX.get(suffix, "csv"))
        if not asked and suffix in (".tsv", ".xls", ".ods"):
            raise InputError(f"--output {self.output} is not written. Use .csv, .jsonl or .xlsx.")
        if style == "xlsx" and self.output in (None, STDIN):
            raise InputError("xlsx needs a file. Give --output results.xlsx.")
        return style


@contextmanager
def _writer(output: BatchOutput, layout: Layout) -> Iterator[CsvWriter | JsonWriter | SheetWriter]:
    if output.style == "xlsx":
        with sheet_output(output.output or "") as append:
            yield SheetWriter(append, layout)
    else:
        with text_output(output.output) as stream:
            yield (CsvWriter if output.style == "csv" else JsonWriter)(stream, layout)


class _Tally:
    """What the rows came to. Only the first errors are shown, and each kind of warning once."""

    def __init__(self, name: str) -> None:
        self.name, self.rows, self.bad, self.failed = name, 0, 0, 0
        self.cautions: dict[object, Caution] = {}

    def add(self, chunk: Chunk, found: Computed) -> tuple[Chunk, Computed]:
        for row in sorted(chunk.errors)[: max(MOST_SHOWN - self.bad, 0)]:
            complain("error", f"{self.name}: row {chunk.numbers[row]}: {chunk.errors[row]}")
        self.rows += len(chunk.numbers)
        self.bad += len(chunk.errors)
        self.failed += found.failed
        for new in chunk.cautions:
            old = self.cautions.get(new.kind, new._replace(rows=0))
            first = old if old.row <= new.row else new
            self.cautions[new.kind] = first._replace(rows=old.rows + new.rows)
        return chunk, found

    def close(self) -> int:
        for _, row, count, text in self.cautions.values():
            more = f" and {count - 1:,} more" if count > 1 else ""
            complain("warning", f"{self.name}: row {row}{more}: {text}")
        if self.bad > MOST_SHOWN:
            complain("error", f"{self.bad:,} of {self.rows:,} rows are bad; see the error column.")
        if self.failed:
            complain("check", f"{self.failed:,} of {self.rows:,} rows fail.")
        return INVALID if self.bad else FAILED * bool(self.failed)


def _layout(schedule: CaseTable, output: BatchOutput) -> Layout:
    analysis, layers = check_shared(schedule.shared, schedule.request)
    methods = chosen_methods(analysis.methods, layers > 1, analysis.exact)
    asked = schedule.request.methods
    named = "design_method" in schedule.names or analysis.design_method in asked
    if schedule.may_check and asked and not named:
        schedule.table.warnings.append(
            f"the check uses {analysis.design_method}; --method only chooses the columns of "
            "pressure. To change it, give --design-method."
        )
    drainage = None if "drainage" in schedule.at else analysis.drainage
    return Layout(
        schedule.table.name,
        [column.header for column in schedule.table.columns],
        slots_for(methods, schedule.names, drainage),
        Units(schedule.system),
        output.admissible,
        tuple(CHECKS) if schedule.may_check else (),
    )


def _run(schedule: CaseTable, output: BatchOutput) -> int:
    table, tally = schedule.table, _Tally(schedule.table.name)
    try:
        layout = _layout(schedule, output)
        account_for(table, schedule.system, schedule.may_check)
        check_columns(table, schedule.names, schedule.request.flags, schedule.system)
    finally:
        for warning in (*schedule.shared.warnings, *table.warnings):
            complain("warning", warning)
        table.warnings.clear()
    watched = sys.stderr.isatty() and bool(output.output or not sys.stdout.isatty())
    if output.style == "xlsx":
        table.rows = fitting_a_sheet(table.rows)
    judged = (
        tally.add(chunk, compute(chunk, layout.slots, layout.admissible))
        for chunk in schedule.chunks()
    )
    with quiet_when_closed(), _writer(output, layout) as writer, progress(watched) as show:
        for chunk, found in judged:
            writer.write(chunk, found)
            show(f"{tally.rows:,} rows", table.share_read())
        if not tally.rows:
            raise InputError(f"{table.name}: has no rows under its header. Add a case.")
    # An unfinished check is never a pass, so the rows are judged even if the reader has left.
    deque(judged if schedule.may_check else (), maxlen=0)
    for warning in table.warnings:
        complain("warning", warning)
    return tally.close()


def batch(
    given: BatchInput,
    columns: options.Columns,
    flags: Annotated[Flags, options.case_flags(*options.SIZE_KEYS)],
    output: BatchOutput,
    method: options.MethodOption = None,
    check: Annotated[bool, option("--check", "Check each row; status 1 if one fails.")] = False,
) -> int:
    """A table of cases in, a table of results out. Flags give what the rows share.

    Example: soilcap example schedule | soilcap batch - --check --approach da1
    """
    (path, shared_path), encoding = given.split(), known_encoding(given.encoding)
    guard({"--output": output.output}, [path, *([shared_path] if shared_path else [])])
    chosen_methods(method or [], layered=False)
    shared = one_document(shared_path, encoding) if shared_path else Document(None, {})
    request = Request(flags, options.system_of(output.units), methods=method or [])
    # Each row is a short-lived list, and collecting among them would take a third of the time.
    gc.set_threshold(200_000)
    tables = read_tables(
        path, columns.of(VOCABULARY), MAX_TABLE, encoding, given.sheet, record_table
    )
    with closing(tables):
        status = _run(CaseTable(next(tables), shared, request, check), output)
        for other in tables:
            complain("warning", f"{other.name}: is not read. To read it, give --sheet.")
    return status
