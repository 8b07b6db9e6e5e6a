"""Telling what form counts are in, and handing them to their reader."""

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from fogi_core.counts import mgst
from fogi_core.counts.datasets import Dataset, check_circuit_count, one_run
from fogi_core.counts.layouts import NO_CIRCUITS, has_layout
from fogi_core.counts.objects import from_pairs, runs_of_pygsti
from fogi_core.counts.pygsti_datasets import read_dataset_runs
from fogi_core.counts.tables import read_counts_table
from fogi_core.errors import FogiError, quoted
from fogi_core.importing import kinds
from fogi_core.importing.archives import Zip, read_npz
from fogi_core.importing.containers import ZIP, is_workbook, unpacked
from fogi_core.importing.delimited import delimited_table
from fogi_core.importing.estimate import MAX_BYTES
from fogi_core.importing.objects import library_of
from fogi_core.importing.pygsti_text import is_pygsti_text
from fogi_core.importing.results import is_results
from fogi_core.importing.workbooks import read_sheets
from fogi_core.notation.decoding import decode_text
from fogi_core.scenarios.files import read_json

_USE_ANALYZE = "This holds no counts. If it is an estimate of a gate set, use fogi analyze."
_ROW_OF_COUNTS = re.compile(r"[^#\n]*,\d+,\d+\r?\n")


def read_counts(source: object, run: str | None = None) -> Dataset:
    """What a path, a file's bytes, a `DataSet`, or circuits with their counts hold.

    Of a source with several runs, `run` names the one to read.
    """
    return one_run(read_runs(source), run)


def read_runs(source: object) -> dict[str, Dataset]:
    """Each run of a multi-dataset, or each sheet of counts, by its name. A lone one is under ""."""
    if library_of(source) == "pygsti":
        return runs_of_pygsti(source)
    if not isinstance(source, str | os.PathLike | bytes):
        return {"": _from_object(source)}
    if files := kinds.mgst_files(source):
        return {"": mgst.from_mgst_files(files)}
    content, notes = unpacked(source, _dataset)
    if content.startswith((b"\x93NUMPY", b"MATLAB")):
        raise FogiError(_USE_ANALYZE)
    runs = _from_archive(content) if content.startswith(ZIP) else _from_text(decode_text(content))
    return {run: replace(found, notes=[*notes, *found.notes]) for run, found in runs.items()}


def holds_counts(content: bytes) -> bool:
    """Whether a file is for `fit_counts`, and not for `analyze`. Results are for the latter."""
    with suppress(FogiError):
        if content.startswith(ZIP) and is_results(Zip(content).names):
            return False
        if kinds.mgst_files(content):
            return True
        content, _ = unpacked(content, _dataset)
        if not content.startswith(ZIP):
            return kinds.is_counts_text(decode_text(content))
        if is_workbook(archive := Zip(content)):
            return any(map(kinds.counts_sheet, read_sheets(content, kinds.HEADER_ROWS)))
        return _mgst_arrays(archive) is not None
    return False


def _dataset(paths: list[str]) -> str | None:
    """The counts in a folder that pyGSTi wrote."""
    return min((path for path in paths if path.endswith("data/dataset.txt")), key=len, default=None)


def _from_object(source: object) -> Dataset:
    if isinstance(source, Mapping):
        if kinds.is_mgst_arrays(source):
            return mgst.from_mgst_arrays(source)
        check_circuit_count(len(source))
    return from_pairs(source)


def _from_text(text: str) -> dict[str, Dataset]:
    if not text.strip():
        raise FogiError("The input is empty.")
    kinds.check_not_values(text)
    if kinds.is_counts_json(text):
        return {"": _from_object(read_json(text, max_bytes=MAX_BYTES))}
    if delimiter := kinds.counts_delimiter(text):
        return {"": read_counts_table(delimited_table(text, delimiter))}
    if kinds.is_mgst_sequences(text):
        raise FogiError(mgst.NO_SHOTS)
    if kinds.is_mgst_shots(text):
        raise FogiError(mgst.NO_SEQUENCES)
    if not kinds.is_counts_text(text) and (is_pygsti_text(text) or text.lstrip().startswith('{"')):
        raise FogiError(_USE_ANALYZE)
    if kinds.text_lacks_circuit_head(text) or _is_headless(text):
        raise FogiError(f"Line 1: {NO_CIRCUITS}")
    return read_dataset_runs(text)


def _is_headless(text: str) -> bool:
    """Whether it begins like a table with commas, and not like a matrix or a pyGSTi dataset."""
    first = _ROW_OF_COUNTS.match(text)
    return bool(first and re.match("[A-Za-z{(]", first[0]))


def _mgst_arrays(archive: Zip) -> Mapping[str, object] | None:
    arrays = read_npz(archive) if "J.npy" in archive.names else {}
    return arrays if kinds.is_mgst_arrays(arrays) else None


def _from_archive(content: bytes) -> dict[str, Dataset]:
    if is_workbook(archive := Zip(content)):
        return _from_workbook(content)
    if arrays := _mgst_arrays(archive):
        return {"": mgst.from_mgst_arrays(arrays)}
    raise FogiError(_USE_ANALYZE)


def _from_workbook(content: bytes) -> dict[str, Dataset]:
    """Each visible sheet of counts is a run. Hidden ones are read only if there is no other."""
    sheets = read_sheets(content)
    tables = list(filter(None, map(kinds.counts_sheet, sheets)))
    tables = list(filter(has_layout, tables)) or tables  # a sheet may list the circuits alone
    tables = [table for table in tables if not table.is_hidden] or tables
    if not tables:
        for sheet in sheets:
            kinds.check_not_values_sheet(sheet)
            if kinds.lacks_circuit_head(sheet.rows[0].cells):
                raise FogiError(f"{sheet.place(sheet.rows[0].line)}: {NO_CIRCUITS}")
        raise FogiError(_USE_ANALYZE)
    runs = {str(table.sheet): read_counts_table(table) for table in tables}
    notes = [
        f"The {'hidden ' if sheet.is_hidden else ''}sheet {quoted(sheet.sheet)} is left out."
        for sheet in sheets
        if sheet.sheet not in runs
    ]
    return {
        name if len(runs) > 1 else "": replace(run, notes=[*notes, *run.notes])
        for name, run in runs.items()
    }
