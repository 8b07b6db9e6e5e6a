"""Telling what form counts are in, and handing them to their reader."""

import os
from contextlib import suppress
from dataclasses import replace

from fogi_core.counts.datasets import Dataset, one_run
from fogi_core.counts.objects import from_pairs, runs_of_pygsti
from fogi_core.counts.pygsti_datasets import read_dataset_runs
from fogi_core.counts.tables import read_counts_table
from fogi_core.errors import FogiError
from fogi_core.importing.archives import Zip
from fogi_core.importing.containers import ZIP, is_workbook, unpacked
from fogi_core.importing.estimate import MAX_BYTES
from fogi_core.importing.kinds import counts_header, is_counts_json, is_counts_text
from fogi_core.importing.objects import library_of
from fogi_core.importing.pygsti_text import is_pygsti_text
from fogi_core.importing.results import is_results
from fogi_core.importing.workbooks import sheet_texts
from fogi_core.notation.decoding import decode_text
from fogi_core.scenarios.files import read_json

_USE_ANALYZE = "This holds no counts. If it is an estimate of a gate set, use fogi analyze."


def read_counts(source: object, run: str | None = None) -> Dataset:
    """What a path, a file's bytes, a `DataSet`, or circuits with their counts hold.

    Of a source with several runs, `run` names the one to read.
    """
    return one_run(read_runs(source), run)


def read_runs(source: object) -> dict[str, Dataset]:
    """Each run of a multi-dataset by its name. Any other source has one, under ""."""
    if library_of(source) == "pygsti":
        return runs_of_pygsti(source)
    if not isinstance(source, str | os.PathLike | bytes):
        return {"": from_pairs(source)}
    text, notes = _text(source)
    if not text.strip():
        raise FogiError("The input is empty.")
    if is_counts_json(text):
        runs = {"": from_pairs(read_json(text, max_bytes=MAX_BYTES))}
    elif counts_header(text):
        runs = {"": read_counts_table(text)}
    elif not is_counts_text(text) and (is_pygsti_text(text) or text.lstrip().startswith('{"')):
        raise FogiError(_USE_ANALYZE)
    else:
        runs = read_dataset_runs(text)
    return {run: replace(found, notes=[*notes, *found.notes]) for run, found in runs.items()}


def holds_counts(content: bytes) -> bool:
    """Whether a file is for `fit_counts`, and not for `analyze`. Results are for the latter."""
    with suppress(FogiError):
        is_estimate = content.startswith(ZIP) and is_results(Zip(content).names)
        return not is_estimate and is_counts_text(_text(content)[0])
    return False


def _text(source: str | os.PathLike[str] | bytes) -> tuple[str, list[str]]:
    content, notes = unpacked(source, _dataset)
    if content.startswith((b"\x93NUMPY", b"MATLAB")):
        raise FogiError(_USE_ANALYZE)
    if not content.startswith(ZIP):
        return decode_text(content), notes
    sheets = sheet_texts(content) if is_workbook(Zip(content)) else {}
    if len(found := [text for text in sheets.values() if counts_header(text)]) != 1:
        raise FogiError("Give a workbook with one sheet of counts." if found else _USE_ANALYZE)
    return found[0], notes


def _dataset(paths: list[str]) -> str | None:
    """The counts in a folder that pyGSTi wrote."""
    return min((path for path in paths if path.endswith("data/dataset.txt")), key=len, default=None)
