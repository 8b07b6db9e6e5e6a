"""Rows of cells, saved as CSV, as a spreadsheet copies them, and as a workbook."""

import io

import openpyxl
import pytest
from openpyxl.styles import PatternFill


def as_csv(rows, delimiter=","):
    """With no quotes but those in the cells themselves."""
    lines = (delimiter.join("" if x is None else str(x) for x in row) for row in rows)
    return "".join(f"{line}\n" for line in lines).encode()


def as_paste(rows):
    return as_csv(rows, "\t")


def as_book(rows, edit=None):
    book = openpyxl.Workbook()
    book.active.title = "Data"
    for row in rows:
        book.active.append(row)
    if edit:
        edit(book)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def where(save, line):
    return f"Row {line} of the sheet “Data”" if save is as_book else f"Line {line}"


EACH_SOURCE = pytest.mark.parametrize("save", [as_csv, as_paste, as_book])


def colour_far_cells(book):
    for place in ("XFD1", "A1048576"):
        book.active[place].fill = PatternFill("solid", "FFFF00")


def add_hidden_copy(book):
    book.copy_worksheet(book.active).sheet_state = "hidden"


def with_cell(line, column, value, rows):
    rows = [list(row) for row in rows]
    rows[line - 1][column] = value
    return rows
