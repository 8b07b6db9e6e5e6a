"""mGST's data, as its sample project and its arrays hold them."""

import io
import json
import zipfile
from functools import cache
from itertools import product

import numpy as np
import pytest

from fogi_core import FogiError, analyze, fit_counts
from fogi_core.counts import holds_counts, read_counts
from tests.core.counts.fixtures import DEVICE, matrix
from tests.core.importing.fixtures import as_npz

SHOTS = 200
TARGET = "G0 = X(pi/2); G1 = Y(pi/2)"
SEQUENCES = [own for length in range(5) for own in product((0, 1), repeat=length)]
CHANCES = np.array(
    [
        DEVICE.effects @ matrix(DEVICE, [("Gx", "Gy")[i] for i in s]) @ DEVICE.state
        for s in SEQUENCES
    ]
)
COUNTS = np.random.default_rng(0).multinomial(SHOTS, CHANCES)
J = np.array([[*own, *[-1] * (4 - len(own))] for own in SEQUENCES])[:, ::-1]
Y = COUNTS.T / SHOTS
TABLE = "".join(",".join(f'"{i}"' for i in own) + "\r\n" for own in SEQUENCES)
LINES = [f"{i}: {','.join('0' * a + '1' * b)}\n" for i, (a, b) in enumerate(COUNTS, start=1)]


def project(table=TABLE, **shots):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("exp_design/gen_sequences.csv", table)
        for name, lines in (shots or {"data": LINES}).items():
            archive.writestr(f"exp_data/{name}.txt", "".join(lines))
    return stream.getvalue()


def padded_table():
    np.savetxt(text := io.StringIO(), J, delimiter=",")
    return text.getvalue()


@cache
def reference():
    names = (" ".join(f"G{i}" for i in own) for own in SEQUENCES)
    return read_counts(dict(zip(names, COUNTS, strict=True)))


def table_of(sequences):
    rows = (f'"{list(own)}",{a},{b}\n' for own, (a, b) in zip(sequences, COUNTS, strict=True))
    return ("sequence,0,1\n" + "".join(rows)).encode()


FORMS = {
    "a project": project,
    "a project with J": lambda: project(padded_table()),
    "arrays": lambda: as_npz(J=J, y=Y, meas_samples=SHOTS),
    "arrays of counts": lambda: as_npz(J=J, y=COUNTS),
    "JSON": lambda: json.dumps({"J": J.tolist(), "y": Y.tolist(), "shots": SHOTS}).encode(),
    "one table": lambda: table_of(SEQUENCES),
    "one table with J": lambda: table_of(J.tolist()),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_circuits_in_the_order_of_time(form):
    found = read_counts(content := FORMS[form]())
    assert found.words == reference().words
    assert found.counts == pytest.approx(COUNTS)
    assert "acts first" in found.notes[0]
    assert holds_counts(content)
    with pytest.raises(FogiError, match="Use fogi fit"):
        analyze(content)


def test_a_folder_is_fitted_once_its_targets_are_given(tmp_path):
    zipfile.ZipFile(io.BytesIO(project(monday=LINES, friday=LINES))).extractall(tmp_path)
    assert [p.counts.sum() for p in read_counts(tmp_path).passes] == [COUNTS.sum()] * 2
    arrays = {"J": J, "y": Y, "meas_samples": SHOTS}
    with pytest.raises(FogiError, match=r"G0 = X\(pi/2\)"):
        fit_counts(arrays)
    assert abs(fit_counts(arrays, TARGET).n_sigma) < 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (TABLE.encode(), "table of sequences, which holds no outcomes.*zip"),
        (padded_table().encode(), "table of sequences, which holds no outcomes"),
        ("".join(LINES).encode(), "do not say what the circuits were.*zip"),
        (project(data=LINES[:-1]), "shots for 30 sequences, but .* has 31"),
        (project(TABLE.lstrip()), "shots for 31 sequences, but .* has 30"),
        (project(data=[LINES[0], *LINES[2:], LINES[1]]), "Line 2 .* should start with “2:”"),
        (project(data=[*LINES[:-1], "31: 0,,1"]), "Line 31 .* is no outcome"),
        (as_npz(J=J, y=Y), "meas_samples=1000"),
        (as_npz(J=J, y=Y[:, 1:], shots=5), "column for each of the 31 sequences"),
        (as_npz(J=J / 2, y=Y, shots=5), "row of gates' numbers"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_is_missing_is_asked_for(content, cause):
    assert holds_counts(content)
    with pytest.raises(FogiError, match=cause):
        read_counts(content)


def test_gates_may_be_called_j_and_y():
    assert read_counts({"J": [1, 2], "y": [3, 4]}).counts.tolist() == [[1, 2], [3, 4]]
    assert not holds_counts(as_npz(J=np.eye(4), y=np.eye(4)))


def test_matrices_of_whole_numbers_are_not_taken_for_sequences():
    quarter, half = (
        "1,0,0,0\n0,1,0,0\n0,0,0,-1\n0,0,1,0\n",
        "1,0,0,0\n0,1,0,0\n0,0,-1,0\n0,0,0,-1\n",
    )
    assert not holds_counts((quarter + half + quarter).encode())
