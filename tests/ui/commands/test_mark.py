import csv
import json
from pathlib import Path

import pytest

from fogi_ui.commands.main import main

STORED = Path(__file__).parents[2] / "stored"
SET = STORED / "problem-set-1.md"
TEXT = (STORED / "hand-in-1.json").read_text(encoding="utf-8")
"""Student 17's lean is 8°, and every answer but the second is right."""


def changed(student="Student 17", **fields):
    return json.dumps(json.loads(TEXT) | {"student": student} | fields)


@pytest.fixture
def mark(tmp_path):
    def table(files, lesson=SET):
        for name, content in files.items():
            (path := tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        output = tmp_path / "marks.csv"
        main(["mark", str(lesson), str(tmp_path / "in"), "--output", str(output)])
        with output.open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        return [{head.partition(":")[0]: cell for head, cell in row.items()} for row in rows]

    return table


def test_a_row_has_each_mark_the_given_and_the_right_answer_and_a_total(mark):
    (row,) = mark({"a.json": TEXT})
    assert [row[f"Q{n} mark"] for n in range(1, 6)] == ["1", "0", "1", "1", "1"]
    assert (row["total of 5"], row["notes"], row["numbers"]) == ("4", "", "lean = 8, rate = 0.004")
    assert (row["Q1 given"], row["Q1 right"]) == ("8 deg = 8°", "8°")
    assert (row["Q2 given"], row["Q2 right"]) == ("Yes", "No")
    assert row["Q3 right"] == "Gauge h_Z: 6.75° to 9.25°"


@pytest.mark.parametrize(
    ("number", "answer", "note"),
    [
        (1, "9", ""),
        (1, "", ""),
        (1, "8%", "Q1: “8%” is in a unit"),
        (2, "7", "Q2: “7” is not one of the options"),
        (3, '{"gauge:h_Z": 0.1}', ""),
        (3, '{"gauge:h_Z": null}', ""),
        (3, '{"gauge:h_Z": [1]}', "Q3: A slider's value must be a number"),
        (3, "{}", "Q3: The answer does not say"),
        (4, "AB", ""),
        (5, "h_Y(Gx) + h_X(Gy)", ""),
        (5, "0 h_Y(Gx)", "Q5: The combination is zero"),
    ],
)
def test_a_wrong_answer_gets_no_mark_whatever_the_file_claims(mark, number, answer, note):
    answers = json.loads(TEXT)["answers"]
    answers[number - 1] |= {"answer": answer, "isRight": True, "mark": 1}
    (row,) = mark({"a.json": changed(answers=answers, total=5, variant=0)})
    assert row[f"Q{number} mark"] == "0"
    assert row["notes"].startswith(note)
    assert bool(row["notes"]) == bool(note)


def test_copied_answers_are_marked_against_the_copiers_own_numbers(mark):
    (row,) = mark({"a.json": changed("Student 15")})
    assert (row["Q1 mark"], row["Q1 right"]) == ("0", "9°")
    assert "Check Q1" in row["notes"]


def test_nothing_that_arrives_is_dropped_in_silence(mark, capsys):
    unmarked = {
        "essay.pdf": (b"%PDF-1.7\0\xff", "not a file from"),
        "__MACOSX/._a.json": (b"\0\5\26\7", "not a file from"),
        "all.zip": (b"PK", "Unpack it"),
        "empty.json": ("", "not a file from"),
        "cut.json": (TEXT[:200], "damaged"),
        "huge.json": (TEXT + " " * 1_000_000, "over the limit"),
        "odd.json": (changed(answers=[3]), "damaged"),
        "nameless.json": (changed(" - "), "names no student"),
        "later.json": (changed(version=2), "version “2”"),
        "other.json": (changed(problem_set="week-4"), "another problem set, “week-4”"),
    }
    files = {
        "Student 17_101_assignsubmission_file_/a.json": TEXT,
        "Student 17_101_assignsubmission_file_/a (1).json": changed("student17", saved="later"),
        "notepad.txt": changed("学生 9").encode("utf-16"),
        "b.json": changed("=SUM(1)\ud800"),
        "b (1).json": changed("=SUM(1)", answers=[]),
    }
    rows = mark(files | {name: content for name, (content, _) in unmarked.items()})
    printed, by_file = capsys.readouterr().out, {row["files"]: row for row in rows}
    assert sorted(f for row in rows for f in row["files"].split(" | ")) == sorted(files | unmarked)
    for name, (_, reason) in unmarked.items():
        assert reason in by_file[name]["notes"]
        assert f"Not marked: {name}" in printed
    assert [row["student"] for row in rows[:4]] == ["student17", "'=SUM(1)", "'=SUM(1)", "学生 9"]
    assert "2 files hold these same answers" in rows[0]["notes"]
    assert all("Keep one row" in row["notes"] for row in rows[1:3])
    assert "3 students, from 5 files. Not marked: 10." in printed


def test_a_lesson_that_has_changed_is_marked_as_it_is_now_and_says_so(mark, tmp_path):
    text = SET.read_text(encoding="utf-8").replace("## A property", "## Another title")
    text = text.replace("[ ] Yes", "[x] Yes").replace("Put Gy on", "Put Gy right on")
    (lesson := tmp_path / "renamed.md").write_text(text, encoding="utf-8")
    (row,) = mark({"a.json": TEXT}, lesson)
    assert [row[f"Q{n} mark"] for n in range(1, 6)] == ["1", "1", "1", "1", "0"]
    assert row["notes"].startswith("Check Q3: the question has changed")
    assert "no question “A property”, which was answered “h_Y(Gx) + h_Z(Gx)" in row["notes"]


def test_it_refuses_what_it_cannot_do_and_keeps_an_earlier_table(mark, tmp_path):
    with pytest.raises(SystemExit, match="is not a folder"):
        mark({})
    with pytest.raises(SystemExit, match=r"No file in .* holds answers to “week-3”"):
        mark({"notes.txt": "hello"})
    with pytest.raises(SystemExit, match="has no problem-set block"):
        mark({"a.json": TEXT}, STORED / "lesson-1.md")
    (tmp_path / "marks.csv").write_text("mine")
    with pytest.raises(SystemExit, match="exists already"):
        mark({})
    assert (tmp_path / "marks.csv").read_text() == "mine"
