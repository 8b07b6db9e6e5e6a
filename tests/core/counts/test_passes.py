"""Counts that were taken more than once keep their passes, and multi-datasets their runs."""

import numpy as np
import pygsti
import pytest

from fogi_core import FogiError
from fogi_core.counts import read_counts, read_runs
from fogi_core.counts.datasets import Collector
from fogi_core.counts.experiments import experiment
from fogi_core.importing.estimate import AmbiguityError

HEAD = "## Columns = 0 count, 1 count\n"


def passes(source):
    dataset = read_counts(source.encode() if isinstance(source, str) else source)
    if dataset.passes:
        assert np.array_equal(sum(part.counts for part in dataset.passes), dataset.counts)
    order = np.argsort(dataset.outcomes)
    return {name: counts[:, order].tolist() for name, counts in dataset.passes}


def timed(circuit, times, outcomes):
    return f"{circuit}\ntimes: {' '.join(map(str, times))}\noutcomes: {' '.join(outcomes)}\n\n"


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}GxGx 1 2\nGy 5 6\nGx^2 3 4\n",
        f"{HEAD}GxGx@(0) 1 2\nGy@(0) 5 6\nGxGx@(0)@1 3 4\n",
        "GxGx 0:1 1:2\nGy 0:5 1:6\nGxGx 1:4 0:3\n",
        "circuit,outcome,count\nGxGx,0,1\nGxGx,0,3\nGy,0,5\nGxGx,1,2\nGxGx,1,4\nGy,1,6\n",
    ],
)
def test_the_kth_row_of_a_circuit_is_in_pass_k(text):
    assert passes(text) == {"pass 1": [[1, 2], [5, 6]], "pass 2": [[3, 4], [0, 0]]}


def test_circuits_that_come_once_have_no_passes():
    assert not passes(f"{HEAD}Gx 1 2\nGy 5 6\nGy 0 0\n")
    assert not passes("circuit,outcome,count\nGx,0,1\nGx,1,3\n")
    assert not passes(timed("Gx", [0, 0], "01") + timed("Gy", [1, 1], "01"))


def test_a_row_for_each_shot_is_not_sorted_by_outcome():
    text = "circuit,outcome,count\n" + "".join(f"Gx,{bit},1\n" for bit in "0001" * 32)
    assert list(passes(text).values()) == [[[3, 1]]] * 32


def test_an_outcome_with_no_row_in_the_first_pass_stays_in_the_second():
    text = "circuit,outcome,count\n{},0,9\nGx,0,5\nGx,1,4\n{},0,8\n{},1,1\nGx,0,3\nGx,1,6\n"
    assert passes(text) == {"pass 1": [[9, 0], [5, 4]], "pass 2": [[8, 1], [3, 6]]}


def test_too_many_passes_are_joined():
    found = passes(HEAD + "Gx 1 2\n" * 33)
    assert list(found) == ["passes 1 to 2", *(f"pass {k}" for k in range(3, 34))]
    collector = Collector()
    for day in "abcdefghijklmnopqrstuvwxyzABCDEFGa":
        collector.add("Gx", ("0", "1"), [1, 2], day)
    first, second, *_ = collector.dataset().passes
    assert (first.name, first.counts.tolist(), second.name) == ("a to b", [[3, 6]], "c")


def test_times_in_text_in_strings_and_in_objects(tmp_path):
    shots = {"Gx": "000000111111", "Gy": "010101010111"}
    wanted = {
        "times 0 to 2": [[3, 0], [2, 1]],
        "times 3 to 5": [[3, 0], [1, 2]],
        "times 6 to 8": [[0, 3], [2, 1]],
        "times 9 to 11": [[0, 3], [0, 3]],
    }
    assert passes("".join(timed(c, range(12), bits) for c, bits in shots.items())) == wanted
    rows = "".join(f"{c} {bits}\n" for c, bits in shots.items())
    assert passes(f"## 0 = 0\n## 1 = 1\n{rows}") == wanted
    file = tmp_path / "series.txt"
    file.write_text("## d = 0\n## b = 1\n" + rows.replace("0", "d").replace("1", "b"))
    assert passes(file) == wanted
    assert passes(pygsti.io.read_time_dependent_dataset(str(file))) == wanted
    assert passes(timed("Gx", [0.5, 2, 2], "011")) == {"time 0.5": [[1, 0]], "time 2": [[0, 2]]}


def test_circuits_that_ran_one_after_another_are_halved():
    text = "".join(timed(f"Gx^{n}", range(4 * n, 4 * n + 4), "0001") for n in range(10))
    assert passes(text) == {
        "each circuit's earlier shots": [[2, 0]] * 10,
        "each circuit's later shots": [[1, 1]] * 10,
    }


@pytest.mark.parametrize("collisions", ["keepseparate", "aggregate"])
def test_a_dataset_that_was_added_to_twice(collisions):
    dataset = pygsti.data.DataSet(outcome_labels=["0", "1"], collision_action=collisions)
    for counts in ({"0": 1, "1": 2}, {"0": 3, "1": 4}):
        dataset.add_count_dict(pygsti.circuits.Circuit("Gx"), counts)
    assert list(passes(dataset).values()) == [[[1, 2]], [[3, 4]]]


def test_an_experiment_has_its_passes_in_the_order_of_its_outcomes():
    text = "## Columns = 1 count, 0 count\n{} 1 99\nGx 50 50\nGxGx 97 3\n{} 2 98\n"
    run = experiment(read_counts(text.encode()), None, None)
    assert [part.counts[0].tolist() for part in run.passes] == [[99, 1], [98, 2]]


def test_the_runs_of_a_multi_dataset(tmp_path):
    file = tmp_path / "runs.txt"
    file.write_text("## Columns = a 0 count, a 1 count, B 0 count, B 1 count\nGx 1 2 3 4\n")
    for source in (file, pygsti.io.read_multidataset(str(file))):
        runs = {name: run.counts.tolist() for name, run in read_runs(source).items()}
        assert runs == {"a": [[1, 2]], "B": [[3, 4]]}
        assert read_counts(source, "B").counts.tolist() == [[3, 4]]
        with pytest.raises(AmbiguityError, match="several runs") as refusal:
            read_counts(source)
        assert (refusal.value.option, refusal.value.choices) == ("run", ("a", "B"))
    assert list(read_runs(f"{HEAD}Gx 1 2".encode())) == [""]
    with pytest.raises(FogiError, match="not split into runs"):
        read_counts(f"{HEAD}Gx 1 2".encode(), "a")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{} 0:5 1:3\nGx 0:5 1:\n", "Line 2: “1:” is not of the form outcome:count"),
        ("{} 0:5 1:3\nGx 0:5 0:3\n", "Line 2: It has two counts"),
        (timed("Gx", [0], "01"), "Line 1: It has 2 outcomes, but 1 times"),
        (timed("Gx", [0], "0") + timed("", [1], "1"), "Line 6: No circuit stands above"),
        ("## 0 = 0\n## 1 = 1\n{} 0010\nGx 01?1\n", r"Line 4: .*which outcome “\?” is"),
        ("## 0 = 0\n## 1 = 1\n{} 0010\nGx\n", "Line 4: “Gx” has no outcomes"),
    ],
)
def test_a_hole_is_named_by_its_line(text, cause):
    with pytest.raises(FogiError, match=cause):
        read_counts(text.encode())


def test_an_absent_outcome_is_not_read_as_zero_in_silence():
    (note,) = read_counts(f"{HEAD}Gx 5 5\nGy -- 7\n".encode()).notes
    assert note.startswith("Line 3 has “--”")
