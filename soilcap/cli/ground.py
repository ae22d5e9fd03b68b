"""`ground`: from a site investigation to a case file."""

from typing import Annotated

import typer

from soilcap.analysis.ground.propose import propose
from soilcap.cli.options import Columns, EncodingOption, Extras, Output, PlotOption, Text, option
from soilcap.cli.printing import Done, View, emit
from soilcap.cli.streams import complain, guard, text_output
from soilcap.core.errors import InputError, quote
from soilcap.formats.text import known_encoding, source_name
from soilcap.inputs.soundings import VOCABULARY, read_site
from soilcap.render.ground import case_file, ground_blocks, hole_row
from soilcap.render.numbers import Units
from soilcap.results.ground import GroundReport


def ground(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="AGS4, AGS3, GEF, or a sounding as a table.")
    ],
    output: Output,
    columns: Columns,
    hole: Annotated[Text, option("--hole ID", "Only this hole.", "Input")] = None,
    encoding: EncodingOption = None,
    plot: PlotOption = None,
) -> int:
    """The holes of a site investigation. --output site.toml writes one as a case file.

    Example: soilcap example borehole | soilcap ground - --hole BH1
    """
    guard({"--output": output.output, "--plot": plot}, [file])
    source, holes = (
        source_name(file),
        read_site(file, known_encoding(encoding), columns.of(VOCABULARY)),
    )
    chosen, written = [x for x in holes if hole in (None, x.name)], output.style == "toml"
    if not chosen or (written and len(chosen) > 1):
        names = ", ".join(quote(x.name) for x in holes[:40])
        raise InputError(f"{source}: has the holes {names}. Give one of them with --hole.")
    reports = [propose(x, source) for x in chosen]
    if written and not reports[0].layers:
        raise InputError(
            f"{source}: {quote(chosen[0].name)} has no strata or cone readings. Choose "
            f"another hole."
        )
    if not written:
        view = View(
            GroundReport.to_dict,
            lambda x, _: [],
            lambda x, own: [hole_row(x, own)],
            together=ground_blocks,
        )
        return emit(
            [Done(x, output.system or "si") for x in reports], view, output, Extras(plot=plot)
        )
    if plot is not None:
        from soilcap.cli.publishing import check_targets, publish

        check_targets(plot, None)
        publish(plot, None, [(reports[0], Units(output.system or "si"))], [])
    for text in reports[0].warnings:
        complain("warning", f"{chosen[0].name}: {text}.")
    with text_output(output.output) as stream:
        stream.write(case_file(reports[0]))
    return 0
