"""Faults in tables of matrices are named by their line, whatever the table came in."""

from datetime import date

import pytest

from fogi_core import FogiError
from fogi_core.importing import read_source
from tests.core.importing.fixtures import NOISY
from tests.core.tables import (
    EACH_SOURCE,
    add_hidden_copy,
    as_book,
    colour_far_cells,
    where,
    with_cell,
)

GATES = {name: gate.round(9).tolist() for name, gate in NOISY.gates.items()}
BLOCKS = [row for name, gate in GATES.items() for row in ([name], *gate)]
RECORDS = [["gate", *"IXYZ"], *([name, *row] for name, gate in GATES.items() for row in gate)]
HOLES = ["#REF!", "#N/A", "=B1", True, date(2024, 1, 5), "NaN", "None", None]


def assert_read(content, note=""):
    found = read_source(content)
    assert {name: gate.tolist() for name, gate in found.gate_set.gates.items()} == GATES
    assert note in " ".join(found.warnings)


@EACH_SOURCE
@pytest.mark.parametrize("hole", HOLES)
@pytest.mark.parametrize(
    ("rows", "line", "column"),
    [(BLOCKS, 2, 0), (BLOCKS, 4, 0), (BLOCKS, 8, 2), (BLOCKS, 10, 3), (RECORDS, 3, 1)],
)
def test_a_hole_among_the_entries(rows, line, column, hole, save):
    named = f"(?i){where(save, line)}|but (line|row) {line} has 3"
    with pytest.raises(FogiError, match=named):
        read_source(save(with_cell(line, column, hole, rows)))


@EACH_SOURCE
def test_a_gate_whose_name_is_an_error_is_not_dropped(save):
    rows = [["#REF!", *row[1:]] if row[0] == "Gy" else row for row in RECORDS]
    with pytest.raises(FogiError, match=f"{where(save, 6)}.*error value"):
        read_source(save(rows))


@EACH_SOURCE
@pytest.mark.parametrize("note", ['"', "a; b", "see [1]", "T = 4 K", "=A1", "#REF!"])
def test_notes_do_no_harm(note, save):
    rows = [[*row, note if i in (2, 6) else "ok"] for i, row in enumerate(RECORDS)]
    assert_read(save(rows), "“ok” is left out")


@pytest.mark.parametrize(
    ("edit", "note"),
    [
        (colour_far_cells, ""),
        (add_hidden_copy, "hidden sheet “Data Copy” is left out"),
        (lambda book: book.create_sheet("raw").append(range(400)), "“raw” holds no matrix"),
        (lambda book: book.create_sheet("sums").append(["mean", "=Data!B2"]), "holds no matrix"),
        (lambda book: book.active.row_dimensions.group(3, 4, hidden=True), "hidden, but was read"),
        (lambda book: book.active.merge_cells("A1:D1"), ""),
    ],
)
def test_the_rest_of_a_workbook_does_no_harm(edit, note):
    assert_read(as_book(BLOCKS, edit), note)


@EACH_SOURCE
def test_units_and_totals_are_left_out_with_a_word(save):
    content = save([RECORDS[0], [None, *"----"], *RECORDS[1:], ["Total", 2, None, 1, 1]])
    assert_read(content, f"{where(save, 2)} was taken for the columns' units")
    assert_read(content, f"{where(save, 11)} sums up other rows")


def test_a_table_is_counted_before_its_entries_are_read():
    with pytest.raises(FogiError, match="limit of 250,000 entries"):
        read_source((b"1," * 99 + b"1\n") * 2501)


def test_a_damaged_matrix_on_another_sheet_is_not_passed_over():
    with pytest.raises(FogiError, match="row 1 of the sheet “Gz”"):
        read_source(as_book(BLOCKS, lambda book: book.create_sheet("Gz").append([1, 0, 0, 0])))


def test_text_that_was_pasted_into_cells():
    assert_read(as_book([[name, str(gate)] for name, gate in GATES.items()]))
    assert_read(as_book([[" ".join(map(str, row))] for row in BLOCKS]))
    assert_read(as_book([[f"{row[0]} ="] if len(row) == 1 else row for row in BLOCKS]))
