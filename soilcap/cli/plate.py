"""`plate-test`."""

from typing import Annotated

from soilcap.analysis.plate.evaluate import evaluate_tests
from soilcap.cli.options import (
    Columns,
    Extras,
    Output,
    Sources,
    Texts,
    key_flags,
    need_input,
    option,
)
from soilcap.cli.printing import Done, View, attempt, documents, emit
from soilcap.cli.signature import Flags
from soilcap.cli.streams import FAILED
from soilcap.inputs.documents import Document
from soilcap.inputs.plate_files import PlateReader
from soilcap.inputs.plates import KEYS, PlateRequest, load_tests
from soilcap.inputs.reading_columns import VOCABULARY
from soilcap.render.plate import plate_blocks, plate_rows, plate_working
from soilcap.results.plate import PlateReport

_PLATE = option("--plate WIDTH,LOAD,SETTLEMENT", "A plate with one reading; repeatable.", "Plate")
PlateOption = Annotated[Texts, _PLATE]
OnlyOption = Annotated[Texts, option("--only NAME", "Only this plate; repeatable.", "Plate")]


def plate_test(
    sources: Sources,
    flags: Annotated[Flags, key_flags(KEYS, plate_width="--diameter", plate_area="--area")],
    columns: Columns,
    output: Output,
    extras: Extras,
    plate: PlateOption = None,
    only: OnlyOption = None,
) -> int:
    """What load tests say about the real footings. Reads TOML, CSV, xlsx and AGS4.

    Example: soilcap plate-test --plate 0.3,30,25 --plate 0.6,70,25 --shape square --load 900
    --allowed-settlement 25
    """
    need_input("plate-test", sources.files or plate, flags, "plate-test")
    request = PlateRequest(flags, output.system, plate or (), only or ())

    def work(document: Document) -> Done[PlateReport]:
        case, skipped, system, data, said = load_tests(document, request)
        report = evaluate_tests(case, document.source, skipped, said)
        status = FAILED * any(x.passed is False for x in report.plates)
        return Done(report, system, report.warnings, data, status, [x.reason for x in skipped])

    reader = PlateReader(output.system, columns.of(VOCABULARY), flags)
    inputs, found = documents(sources, reader)
    # Everything is read first: a file of readings is an input too, and may not be overwritten.
    outcomes = attempt(list(found), work)
    view = View(PlateReport.to_dict, plate_blocks, plate_rows, plate_working, verdict=True)
    return emit(outcomes, view, output, extras, inputs + reader.opened)
