"""Tables of counts as laboratories keep them. A hole is named, or is filled with a word."""

import csv
import io
import json
import zipfile
from datetime import date, datetime, timedelta

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from fogi_core import AmbiguityError, FogiError, Row, analyze, fogi_basis, preset
from fogi_core.basis import to_csv
from fogi_core.counts import holds_counts, read_counts
from fogi_core.counts.reading import read_runs
from fogi_core.gatesets.words import word_text
from fogi_core.importing.delimited import delimited_table
from tests.core import tables
from tests.core.importing.test_formats import SEEDED
from tests.core.tables import EACH_SOURCE, add_hidden_copy, as_book, as_csv, colour_far_cells, where

HEAD = ["circuit", "count 0", "count 1"]
COUNTS = {"{}": [99, 1], "Gx": [52, 48], "Gy": [47, 53], "Gx Gy": [55, 45], "Gy Gy": [0, 100]}
ROWS = [[circuit, *own] for circuit, own in COUNTS.items()]
LONG = [[c, outcome, n] for c, own in COUNTS.items() for outcome, n in enumerate(own)]
LONG_HEAD = ["circuit", "outcome", "count"]


def with_cell(line, column, value, rows=(HEAD, *ROWS)):
    return tables.with_cell(line, column, value, rows)


def with_notes(*notes):
    return [[*HEAD, "note"], *([*row, note] for row, note in zip(ROWS, notes, strict=True))]


def by_circuit(dataset):
    order = sorted(range(len(dataset.outcomes)), key=dataset.outcomes.__getitem__)
    rows = zip(dataset.words, dataset.counts[:, order].tolist(), strict=True)
    return {word_text(word) or "{}": counts for word, counts in rows}


def assert_read(content, note=None):
    assert holds_counts(content)
    found = read_counts(content)
    assert by_circuit(found) == COUNTS
    assert note in " ".join(found.notes) if note else found.notes == []


SPARSE = [[c if outcome == 0 else None, outcome, n] for c, outcome, n in LONG]
READ = {
    "plain": ([HEAD, *ROWS], None),
    "a title about circuits": ([["Circuits", "Tuesday"], [], HEAD, *ROWS], None),
    "kets for heads": ([["circuit", "|0>", "|1>"], *ROWS], None),
    "the header again": ([HEAD, *ROWS[:2], HEAD, *ROWS[2:]], None),
    "numbers as text": ([HEAD, *([c, f"'{a}", f" {b} "] for c, a, b in ROWS)], None),
    "units": ([HEAD, [None, "(shots)", "-"], *ROWS], "{2} was taken for the columns' units"),
    "outcomes as floats": ([LONG_HEAD, *([c, f"{o:e}", n] for c, o, n in LONG)], None),
    "a comment": ([HEAD, ["# warm today"], *ROWS], None),
    "numbered rows": ([["#", *HEAD], *([f"#{i}", *r] for i, r in enumerate(ROWS))], None),
    "ditto marks": (with_notes("ok", '"', "ok", '"', "ok"), "“note”"),
    "an open quote": (with_notes("ok", '"warm', "ok", "ok", 'a 5" lens'), "“note”"),
    "errors among notes": (with_notes("#REF!", "=A1", True, None, "# 5"), "“note”"),
    "one note": ([[*HEAD, "note"], [*ROWS[0], "cold"], *ROWS[1:]], "“note”"),
    "a note with no head": ([HEAD, [*ROWS[0], "cold"], *ROWS[1:]], "{2} has a cell under no"),
    "a row commented out": ([HEAD, *ROWS, ["#Gx", 5, 5]], "{7} starts with #"),
    "a row above the header": ([["Gx", 5, 5], HEAD, *ROWS], "{1} stands above"),
    "a row not measured": ([HEAD, *ROWS, ["Gx Gx", None, "NaN"]], "{7} has no counts"),
    "a last remark": ([HEAD, *ROWS, ["Measured by Ann!"]], "{7} has no counts"),
    "totals": ([HEAD, *ROWS, [None, 253, 247]], "{7} holds the columns' totals"),
    "one total": ([HEAD, *ROWS, [None, None, 247]], "{7} holds the columns' totals"),
    "totals in German": ([HEAD, *ROWS, ["Summe", 253, 247]], "{7} holds the columns' totals"),
    "subtotals": ([HEAD, *ROWS[:3], [None, 198, 102], *ROWS[3:]], "{5} holds the columns'"),
    "a mean": ([HEAD, *ROWS, ["Mean:", 50.6, 49.4]], "{7} sums up"),
    "sums not worked out": ([HEAD, *ROWS, [None, "=SUM(B2:B6)", "=SUM(C2:C6)"]], "{7} sums up"),
    "an unseen outcome": (with_cell(6, 1, None), "{6} has an empty count"),
    "no gates, first": (with_cell(2, 0, None), "{2} has an empty circuit"),
    "no gates, last": ([HEAD, *ROWS[1:], [None, 99, 1]], "{6} has an empty circuit"),
    "long, with totals": ([LONG_HEAD, *LONG, [None, None, 500]], "{12} holds the columns'"),
    "long, each circuit once": ([LONG_HEAD, *SPARSE], "{3} (and 4 more) names no circuit"),
    "long, by outcome": (
        [LONG_HEAD, *sorted(([c.strip("{}"), *r] for c, *r in LONG), key=lambda row: row[1])],
        "{2} (and 1 more) has an empty circuit",
    ),
}


@EACH_SOURCE
@pytest.mark.parametrize("form", READ)
def test_every_source_reads_a_table_alike(form, save):
    rows, note = READ[form]
    assert_read(save(rows), note and note.format(*(where(save, line) for line in range(13))))


@EACH_SOURCE
@pytest.mark.parametrize(
    ("rows", "line", "cause"),
    [
        *((with_cell(3, 0, x), 3, "error value") for x in ("#REF!", "#N/A", "#NAME?", "#BEZUG!")),
        (with_cell(3, 1, "#DIV/0!"), 3, "error value"),
        (with_cell(3, 0, "=A2"), 3, "never worked out"),
        (with_cell(3, 2, "=100-B3"), 3, "never worked out"),
        (with_cell(3, 2, date(2024, 1, 5)), 3, "a date"),
        (with_cell(3, 2, "1/5/2024"), 3, "a date"),
        (with_cell(3, 2, True), 3, "truth value"),
        (with_cell(3, 2, "lost"), 3, "“lost” is not a count"),
        (with_cell(3, 2, None), 3, "“count 1” is empty"),
        *((with_cell(3, 1, x), 3, f"holds “{x}”") for x in ("NaN", "NA", "None")),
        (with_cell(4, 0, None), 4, "no circuit"),
        (with_cell(4, 0, "nan"), 4, "where a circuit should"),
        (with_cell(3, 0, None, [HEAD, *ROWS[1:]]), 3, "no circuit"),
        (with_cell(4, 0, None, with_cell(2, 0, None)), 4, "no circuit"),
        ([HEAD, *ROWS, [None, 250, 247]], 7, "no circuit"),
        (with_cell(1, 0, "gates"), 1, "No column is headed “circuit”"),
        ([HEAD, *ROWS, ["Gx", 5]], 7, "Fill"),
        ([HEAD, *ROWS, ["circuit", "count 1", "count 0"]], 7, "second header"),
        ([["circuit", "n1", "shots"], ["Gx", 5, 9], ["Gy", 5, None]], 3, "shots is missing"),
        (with_cell(4, 2, None, [LONG_HEAD, *LONG]), 4, "“count” is empty"),
        (with_cell(4, 1, None, [LONG_HEAD, *LONG]), 4, "names no outcome"),
        (with_cell(5, 0, None, [LONG_HEAD, *LONG]), 5, "no circuit"),
    ],
)
def test_a_hole_is_named_by_its_line(rows, line, cause, save):
    with pytest.raises(FogiError, match=f"^{where(save, line)}[:,].*{cause}"):
        read_counts(save(rows))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('circuit,0,1\nGx,1,2\n"Gy,3,4\nGx Gy,5,6\n', "Line 3"),
        ('circuit,0,1\nGx,1,"2\nGy,3,4\nGx Gy,5,6"\n', "Line 2"),
        ("circuit,0,1\nGx,1,000,200\n", "Line 2: It has 4 cells"),
        ("circuit,0,1,note\nGx,1,000,200,ok\n", "Line 2: It has 5 cells"),
        ("circuit,0,1,T1\nGx,1,2,80\nGy,1,2,80\nGx Gy,2,80\n", "Line 4: It has 3 cells"),
        ('circuit,0,1,note\nGx,1,2,"two\nlines"\nGy,,7,\n', "Line 4"),
    ],
)
def test_cells_that_slipped_in_text(text, cause):
    with pytest.raises(FogiError, match=cause):
        read_counts(text.encode())


@settings(SEEDED, max_examples=100)
@given(
    some.lists(some.lists(some.text('ab,;"\n #', max_size=6), min_size=1, max_size=4), max_size=4),
    some.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_csv_is_split_as_the_standard_library_wrote_it(rows, quoting):
    csv.writer(text := io.StringIO(), quoting=quoting, lineterminator="\n").writerows(rows)
    stripped = ([cell.strip() for cell in row] for row in rows)
    assert [r.cells for r in delimited_table(text.getvalue(), ",").rows] == [*filter(any, stripped)]


def test_tables_as_other_programs_write_them():
    assert_read(b"# circuit,0,1\n" + as_csv(ROWS))
    rows = [HEAD, ["---", "---:", "---"], *ROWS]
    assert_read(as_csv([["", *row, ""] for row in rows], "|"))
    assert_read(as_book([[line] for line in as_csv([HEAD, *ROWS], ";").decode().splitlines()]))
    assert_read(as_csv([["circuit", "p1", "shots"], *([c, f"{b}%", 100] for c, _, b in ROWS)]))


@pytest.mark.parametrize(
    "text",
    [
        "## a = 0\n## b = 1\nGx abba\n",
        "## columns = monday 0 count, monday 1 count, friday 0 count, friday 1 count\nGx 1 2 3 4\n",
    ],
)
def test_whatever_is_read_as_counts_is_known_for_counts(text):
    assert read_runs(text.encode())
    assert holds_counts(text.encode())


def test_a_frequency_has_no_thousands():
    assert read_counts(b"circuit;p1;shots\nGx;1,000;1 000\n").counts.tolist() == [[1000, 0]]


def test_what_pandas_writes():
    seen = {c.strip("{}"): {k: n for k, n in enumerate(own) if n} for c, own in COUNTS.items()}
    frame = pd.DataFrame.from_dict(seen, orient="index").rename_axis("circuit")
    assert_read(frame.to_csv().encode(), "no gates")
    grouped = pd.DataFrame(LONG, columns=LONG_HEAD).groupby(["circuit", "outcome"]).sum()
    grouped.to_excel(stream := io.BytesIO())
    assert_read(stream.getvalue())


@pytest.mark.parametrize(
    ("edit", "note"),
    [
        (colour_far_cells, None),
        (add_hidden_copy, "hidden sheet “Data Copy” is left out"),
        (lambda book: book.create_sheet("raw").append(range(400)), "“raw” is left out"),
        (lambda book: book.create_sheet("sums").append(["=Data!B2", 1]), "“sums” is left out"),
        (lambda book: book.create_sheet("plan").append(["circuit", "why"]), "“plan” is left out"),
        (lambda book: book.active.row_dimensions.group(3, 4, hidden=True), "Row 3 of the sheet"),
    ],
)
def test_the_rest_of_a_workbook_does_no_harm(edit, note):
    assert_read(as_book([HEAD, *ROWS], edit), note)


def test_a_workbook_keeps_its_cells():
    found = read_counts(as_book([HEAD, ["Gzr;0.5", 12.345, 500]]))
    assert by_circuit(found) == {"Gzr;0.5": [12.345, 500]}
    with pytest.raises(FogiError, match="cell B4: The cell under “count 0” is empty"):
        read_counts(as_book([HEAD, *ROWS], lambda book: book.active.merge_cells("B3:B4")))


def test_a_formula_that_gave_no_text_is_an_empty_cell():
    book = zipfile.ZipFile(io.BytesIO(as_book(with_cell(2, 0, '=""'))))
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as computed:
        for name in book.namelist():
            computed.writestr(name, book.read(name).replace(b'r="A2"', b'r="A2" t="str"'))
    assert_read(stream.getvalue(), "no gates")


def test_each_sheet_of_counts_is_a_run():
    content = as_book([HEAD, *ROWS], lambda book: book.copy_worksheet(book.active))
    assert list(read_runs(content)) == ["Data", "Data Copy"]
    assert by_circuit(read_counts(content, "Data Copy")) == COUNTS
    with pytest.raises(AmbiguityError, match="“Data” and “Data Copy”"):
        read_counts(content)


@EACH_SOURCE
@pytest.mark.parametrize(
    ("head", "whens", "names"),
    [
        ("Pass", [2, 1], ["pass 2", "pass 1"]),
        ("run_id", ["cold", "warm"], ["cold", "warm"]),
        ("date", [date(2024, 1, 5), date(2024, 2, 5)], ["2024-01-05", "2024-02-05"]),
        ("time (s)", [0.5, 60], ["time 0.5", "time 60"]),
    ],
)
def test_a_column_tells_the_passes_apart(head, whens, names, save):
    first = [[*row, whens[0]] for row in ROWS]
    second = [[circuit, 1, 2, whens[1]] for circuit in COUNTS]
    found = read_counts(save([[*HEAD, head], *first[:2], *second, *first[2:]]))
    assert found.notes == []
    assert [(p.name, p.counts.sum()) for p in found.passes] == [(names[0], 500), (names[1], 15)]


def test_time_stamps_order_the_rows():
    start = datetime(2024, 1, 5, 23, 50)
    rows = [[*ROWS[i % 5], start + timedelta(minutes=i)] for i in range(20)]
    found = read_counts(as_book([[*HEAD, "timestamp"], *reversed(rows)]))
    assert [p.name for p in found.passes][::3] == ["times 0 to 240", "times 900 to 1140"]


def test_a_column_of_times_that_cannot_serve_is_left_out_with_a_word():
    assert_read(as_csv([[*HEAD, "time"], *([*r, i] for i, r in enumerate(ROWS))]), "out: “time”")
    found = read_counts(as_csv([[*HEAD, "run"], ["Gx", 1, 2, "a"], ["Gx", 3, 4, None]]))
    assert "Line 3 has no “run”" in found.notes[0]


def test_the_limits_are_those_of_every_form_of_counts():
    circuit = "Gx Gy " * 25_000
    assert read_counts(as_csv([HEAD, [f'"{circuit}"', 1, 2]])).lengths == [50_000]
    far_down = as_book([HEAD, *ROWS], lambda book: book.active.move_range("A6:C6", rows=60_000))
    assert_read(far_down)
    with pytest.raises(FogiError, match="limit of 1,000,000 rows"):
        read_counts(as_csv([HEAD]) + b"Gx,1,1\n" * 1_000_000)


@pytest.mark.parametrize(
    "save",
    [
        lambda rows: as_csv([HEAD, *rows]),
        lambda rows: as_book([HEAD, *rows]),
        lambda rows: b"## Columns = 0 count, 1 count\n" + as_csv(rows, " "),
        lambda rows: json.dumps({c: {"0": a, "1": b} for c, a, b in rows}).encode(),
        lambda rows: {c: own for c, *own in rows},
    ],
)
def test_circuits_are_counted_before_any_is_parsed(save, monkeypatch):
    monkeypatch.setattr("fogi_core.counts.datasets.MAX_CIRCUITS", 5)
    assert len(read_counts(save(ROWS)).words) == 5
    with pytest.raises(FogiError, match="limit of 5"):
        read_counts(save([["Gx(", 1, 1], *ROWS]))


@pytest.mark.parametrize("read", [analyze, read_counts])
def test_our_own_table_of_values_is_told_for_what_it_is(read):
    text = to_csv([Row(p, 0.0, 0.0) for p in fogi_basis(preset("xy"))], "standard_error")
    for content in (text.encode(), as_book(csv.reader(io.StringIO(text)))):
        with pytest.raises(FogiError, match="table of FOGI values"):
            read(content)


@pytest.mark.parametrize("name", ["total", "Sum", "mean"])
@pytest.mark.parametrize("with_totals", [False, True])
def test_a_gate_named_like_a_row_of_totals_keeps_its_row(name, with_totals):
    rows = [[circuit.replace("Gx", name), *counts] for circuit, *counts in ROWS]
    if with_totals:
        rows = [*rows[:3], [name, 198, 102], *rows[3:], [name, 253, 247]]
    found = read_counts(as_csv([HEAD, *rows]))
    assert by_circuit(found) == {c.replace("Gx", name): n for c, n in COUNTS.items()}
    assert len(found.notes) == (1 if with_totals else 0)
