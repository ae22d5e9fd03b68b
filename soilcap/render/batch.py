"""A batch's rows as CSV, JSON Lines or xlsx, written a chunk at a time."""

import json
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple, TextIO

import numpy as np
import orjson
from pydantic_core import to_json

from soilcap.cases.rows import Chunk
from soilcap.core.arrays import Array
from soilcap.render.machine import as_text
from soilcap.render.numbers import Units
from soilcap.results.batch import Computed, Slot
from soilcap.results.envelope import envelope
from soilcap.results.unchecked import CAVEATS

_RISKY = re.compile(r"\n\s*[=+\-@]")
_NUMBER = re.compile(r"\s*[-+][\d.,]+(?:[eE][-+]?\d+)?\s*")


class Layout(NamedTuple):
    source: str
    headers: Sequence[str]  # of the input
    slots: Sequence[Slot]
    units: Units
    admissible: bool
    checks: Sequence[str]  # their names; empty where no row can be checked

    def _admitting(self) -> list[int]:
        return [i for i, slot in enumerate(self.slots) if self.admissible and slot.admits]

    def _word_titles(self) -> list[str]:
        titles = ["passed", "checked by"] if self.checks else []
        if self.admissible:
            titles.append("governed_by")
        if self.checks or self.admissible:
            titles.append("unchecked")
        return [*titles, "error", "warnings"]

    def titles(self) -> list[str]:
        names = [x.method + " undrained" * (x.drainage == "undrained") for x in self.slots]
        names += [f"{names[i]} admissible" for i in self._admitting()]
        if self.admissible:
            names.append("allowable")
        added = [self.units.header(name, "pressure") for name in names]
        if self.checks:
            added += [*(f"{name} utilisation" for name in self.checks), "utilisation"]
        added += self._word_titles()
        # When results are run again, the old ones must not pass for new.
        return [f"{x} (input)" if x in added else x for x in self.headers] + added

    def numbers(self, found: Computed) -> Array:
        scale = self.units.scale("pressure")
        parts = [found.gross / scale, found.admissible[self._admitting()] / scale]
        if self.admissible:
            parts.append(found.allowable / scale)
        if self.checks:
            parts += [found.checks, found.decisive]
        return np.vstack(parts)

    def words(self, chunk: Chunk, found: Computed) -> list[Sequence[str]]:
        errors, warnings = [""] * len(chunk.numbers), [""] * len(chunk.numbers)
        for row, text in chunk.errors.items():
            errors[row] = f"row {chunk.numbers[row]}: {text}"
        for row, texts in chunk.warnings.items():
            warnings[row] = " | ".join(texts)
        columns: list[Sequence[str]] = []
        if self.checks:
            verdicts = np.where(found.passed, "true", "false")
            columns.append(np.where(np.isnan(found.decisive), "", verdicts).tolist())
            columns.append(found.basis.tolist())
        if self.admissible:
            columns.append(found.governed_by.tolist())
        if self.checks or self.admissible:
            columns.append(_caveats(found))
        return [*columns, errors, warnings]


def _caveats(found: Computed) -> list[str]:
    """For each row, what a verdict's own line would name as not checked."""
    cells = np.full(len(found.decisive), "", object)
    for code, subject in CAVEATS.items():
        meant = np.zeros(len(cells), bool)
        for note, rows in found.unchecked:
            if note.code == code:
                meant[rows] = True
        cells[meant & (cells != "")] += "; "
        cells[meant] += subject
    return list(cells)


def _csv_cell(cell: str) -> str:
    cell = cell if _NUMBER.fullmatch(cell) and cell.isprintable() else as_text(cell)
    return '"' + cell.replace('"', '""') + '"' if re.search('[",\n\r]', cell) else cell


def _csv_cells(cells: Sequence[Any]) -> Sequence[str]:
    try:
        text = "\n".join(["", *cells])
    except TypeError:
        return _csv_cells(["" if cell is None else str(cell) for cell in cells])
    plain = "".join(cells).isprintable() and not any(mark in text for mark in '",')
    if plain and not (any(mark in text for mark in "=+-@") and _RISKY.search(text)):
        return cells
    return list(map({cell: _csv_cell(cell) for cell in set(cells)}.__getitem__, cells))


def _csv_numbers(numbers: Array) -> Iterator[Any]:
    """Runs of columns as text. This JSON writer prints floats many times faster than `repr`."""
    empty = np.asarray(np.isnan(numbers).all(axis=1))
    for run in np.split(np.arange(len(empty)), np.flatnonzero(np.diff(empty)) + 1):
        if len(run) and empty[run[0]]:
            yield repeat("," * (len(run) - 1))
        elif len(run):
            rows = np.ascontiguousarray(numbers[run].T)
            text = orjson.dumps(rows, option=orjson.OPT_SERIALIZE_NUMPY)
            yield text.translate(None, b"[null").decode()[:-2].split("],")


class CsvWriter:
    def __init__(self, stream: TextIO, layout: Layout) -> None:
        self.stream, self.layout = stream, layout
        stream.write(",".join(_csv_cells(layout.titles())) + "\n")

    def write(self, chunk: Chunk, found: Computed) -> None:
        columns = [*map(_csv_cells, chunk.columns), *_csv_numbers(self.layout.numbers(found))]
        columns += map(_csv_cells, self.layout.words(chunk, found))
        self.stream.write("\n".join(map(",".join, zip(*columns, strict=False))) + "\n")


def _known(number: float) -> float | None:
    return None if math.isnan(number) else number


class JsonWriter:
    def __init__(self, stream: TextIO, layout: Layout) -> None:
        self.stream, self.layout = stream, layout
        self.keys: list[str] = []
        for i, header in enumerate(layout.headers, 1):
            self.keys.append(f"{header} ({i})" if header in self.keys else header)

    def write(self, chunk: Chunk, found: Computed) -> None:
        start = envelope("batch", self.layout.source)
        slots, passed = self.layout.slots, found.passed.tolist()
        overburden = {run: values.tolist() for run, values in found.overburden.items()}
        rows = zip(*chunk.columns, strict=True), found.gross.T.tolist(), found.admissible.T.tolist()
        unchecked = defaultdict[int, list[str]](list)
        for note, meant in found.unchecked:
            for row in meant.tolist():
                unchecked[row].append(note.text)
        for i, (cells, gross, admissible) in enumerate(zip(*rows, strict=True)):
            given = dict(zip(self.keys, cells, strict=True))
            record = start | {"row": int(chunk.numbers[i]), "input": given}
            record["results"] = [
                {"method": x.method, "kind": x.kind, "drainage": x.drainage, "pressure": q}
                | {"net_pressure": q - (p0 := overburden[x.drainage][i]), "overburden": p0}
                | {"admissible": _known(allowed)}
                for x, q, allowed in zip(slots, gross, admissible, strict=True)
                if not math.isnan(q)
            ]
            if (used := _known(float(found.decisive[i]))) is not None:
                checks = zip(self.layout.checks, found.checks[:, i].tolist(), strict=True)
                record |= {"passed": passed[i], "utilisation": used}
                record["design_method"], record["approach"] = found.basis[i].split()
                record["checks"] = [{"name": k, "utilisation": x} for k, x in checks if x >= 0]
            if found.governed_by[i]:
                record["allowable"] = {
                    "pressure": float(found.allowable[i]),
                    "net_pressure": float(found.net_allowable[i]),
                    "governed_by": found.governed_by[i],
                }
            if used is not None or found.governed_by[i]:
                record["unchecked"] = unchecked[i]
            record["warnings"] = chunk.warnings.get(i, ())
            if i in chunk.errors:
                record["error"] = f"row {chunk.numbers[i]}: {chunk.errors[i]}"
            try:
                line = to_json(record, inf_nan_mode="null", serialize_unknown=True).decode()
            except ValueError:  # half of a surrogate pair in a cell
                line = json.dumps(record, default=str)
            self.stream.write(line + "\n")


class SheetWriter:
    def __init__(self, append: Callable[[Iterable[Any]], None], layout: Layout) -> None:
        self.append, self.layout = append, layout
        append(layout.titles())

    def write(self, chunk: Chunk, found: Computed) -> None:
        columns = list(chunk.columns)
        for i, numbers in chunk.bare.items():
            pairs = zip(numbers.tolist(), columns[i], strict=True)
            columns[i] = [number if math.isfinite(number) else cell for number, cell in pairs]
        words: list[Sequence[Any]] = list(self.layout.words(chunk, found))
        if self.layout.checks:
            words[0] = [word and word == "true" for word in words[0]]
        columns += self.layout.numbers(found).tolist()
        for row in zip(*columns, *words, strict=True):
            self.append(row)
