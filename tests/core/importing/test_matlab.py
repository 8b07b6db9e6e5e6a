import io
import struct
import tracemalloc

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from fogi_core import FogiError, GateSet, analyze, preset, with_errors
from fogi_core.importing.estimate import AmbiguityError
from fogi_core.importing.matlab import is_matlab
from fogi_core.importing.reading import read_source
from fogi_core.importing.structs import gate_sets
from tests.core.importing.fixtures import as_npz
from tests.helpers import I, X, Y, Z, turn

IDEAL = dict(preset("xy").gates)
NOISY = dict(with_errors(preset("xy"), {"h_X(Gx)": 0.005}).gates)
UNITARIES = {"Gx": turn([1, 0, 0], np.pi / 2 + 0.01), "Gy": turn([0, 1, 0], np.pi / 2)}
A, B = NOISY.values()


def mat(variables, **options):
    scipy.io.savemat(file := io.BytesIO(), variables, **options)
    return file.getvalue()


def cells(*values):
    array = np.empty(len(values), dtype=object)
    for i, value in enumerate(values):
        array[i] = value
    return array


def assert_over_rotated(source, **options):
    analysis = analyze(source, **options)
    assert list(analysis.scenario.ideal.gates) == ["Gx", "Gy"]
    assert analysis.values[0] == pytest.approx(0.005)
    return " ".join(analysis.warnings)


def test_a_struct_array_a_sparse_gate_and_a_variable_named_file():
    gates = np.array(
        [("Gx", A), ("Gy", scipy.sparse.csc_array(B))], dtype=[("name", "O"), ("ptm", "O")]
    )
    variables = {"gates": gates, "file": np.arange(3.0), "trace": np.ones((70_000, 2))}
    notes = assert_over_rotated(mat(variables, do_compression=True))
    assert "left out: “file”, “trace”" in notes


def test_a_struct_for_each_gate_with_kraus_operators_in_cells():
    variables = {name: {"K": cells(0.8 * u, 0.6 * u)} for name, u in UNITARIES.items()}
    assert_over_rotated(mat(variables))


def test_an_orthogonal_matrix_is_asked_about_unless_its_name_shows_it_to_be_a_ptm():
    assert_over_rotated(as_npz(**NOISY))
    with pytest.raises(AmbiguityError, match="or unitaries"):
        analyze(as_npz(first=A, second=B))


def test_version_4_is_known_in_either_byte_order():
    assert_over_rotated(little := mat(NOISY, format="4"))
    big = struct.pack(">5i", 1000, 4, 4, 0, 3) + b"Gx\0" + A.T.astype(">f8").tobytes()
    assert is_matlab(little) and is_matlab(big)
    assert not is_matlab("\nGx\n1 0\n0 1\n".encode("utf-32-le"))


def test_two_gate_sets_are_not_merged():
    file = mat({"target": IDEAL, "estimate": NOISY})
    with pytest.raises(AmbiguityError, match="“target” and “estimate”") as question:
        analyze(file)
    assert (question.value.option, question.value.choices) == ("estimate", ("target", "estimate"))
    assert "“estimate” was read" in assert_over_rotated(file, estimate="estimate")


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"lab": {"run": {"gates": NOISY, "spam": {"rho": I}}}}, {"": "Gx Gy rho"}),
        ({"model": NOISY | {"name": "Monday"}}, {"": "Gx Gy"}),
        ({"run": {"U": A}}, {"": "U"}),
        ({"s": {"U": A, "V": B}}, {"": "U V"}),
        ({"X90": {"mine": A}, "Y90": {"mine": B}, "rho": {"data": I}}, {"": "X90 Y90 rho"}),
        ({"gates": [{"label": "X90", "ptm": A}, {"label": "Y90", "ptm": B}]}, {"": "X90 Y90"}),
        ({"gate": {"name": "X90", "ptm": A}}, {"": "X90"}),
        ({"g": [{"ptm": A}, {"ptm": B}]}, {"": "g_1 g_2"}),
        ({"table": ["Gx", A, "Gy", B]}, {"": "Gx Gy"}),
        ({"names": ["Gx", "Gy"], "ptms": [A, B]}, {"": "Gx Gy"}),
        ({"names": ["Gx", "Gy"], "ptms": np.dstack([A, B])}, {"": "Gx Gy"}),
        ({"a": IDEAL, "b": NOISY, "rho": I}, {"a": "Gx Gy rho", "b": "Gx Gy rho"}),
        ({"target": {"X90": A}, "estimate": {"X90": A}}, {"target": "X90", "estimate": "X90"}),
        ({"ideal": {"X": A, "Y": B}, "mine": NOISY}, {"ideal": "X Y", "mine": "Gx Gy"}),
        (NOISY | {"old": IDEAL}, {"top level": "Gx Gy", "old": "Gx Gy"}),
        ({"q": [IDEAL, NOISY | {"name": "late"}]}, {"q.q_1": "Gx Gy", "q.late": "Gx Gy"}),
        ({g: {"ptm": A, "target": B} for g in NOISY}, {"ptm": "Gx Gy", "target": "Gx Gy"}),
    ],
)
def test_the_gates_of_a_layout_keep_their_names(variables, expected):
    sets, _ = gate_sets(variables)
    assert {label: " ".join(matrices) for label, matrices in sets.items()} == expected


def test_two_entries_of_one_name_are_refused():
    with pytest.raises(FogiError, match="both named “Gx”"):
        gate_sets({"gates": [{"name": "Gx", "ptm": A}, {"name": "Gx", "ptm": B}]})


DAMPING = [np.diag([1, 0.99**0.5]), [[0, 0.1], [0, 0]]]
PAIRS = [np.kron(a, b) for a in DAMPING for b in DAMPING]


@pytest.mark.parametrize("axis", [0, -1])
@pytest.mark.parametrize(
    "noise", [[0.99**0.5 * I, 0.1 * Z], DAMPING, [0.98**0.5 * I, 0.1 * X, 0.1 * Y], PAIRS]
)
def test_a_stack_lies_on_the_first_axis_or_the_last(noise, axis):
    d = len(noise[0])
    kraus = np.array(noise) @ np.kron(UNITARIES["Gx"], np.eye(d // 2))
    effects = [np.diag(row) for row in 0.9 * np.eye(d) + 0.1 * np.eye(d)[:, :1]]
    state = np.diag(np.eye(d)[0])
    file = as_npz(Gx=np.stack(kraus, axis), rho=state, effects=np.stack(effects, axis))
    found = read_source(file, qubit_order="big-endian").gate_set
    after = sum(k @ state @ k.conj().T for k in kraus)
    assert found.probabilities("Gx") == pytest.approx([np.trace(e @ after).real for e in effects])


@pytest.mark.parametrize("axis", [0, -1])
def test_a_stack_of_whole_gates_is_numbered(axis):
    found = read_source(as_npz(gates=np.stack(list(UNITARIES.values()), axis)))
    assert found.gate_set.gates["gates_1"] == pytest.approx(A)
    assert found.gate_set.gates["gates_2"] == pytest.approx(
        GateSet.from_unitaries(UNITARIES).gates["Gy"]
    )
    assert "read as gates" in found.warnings[0]


def claiming_a_billion_cells():
    file = mat({"c": cells(1.0, 2.0, 3.0)})
    return file.replace(struct.pack("<ii", 1, 3), struct.pack("<ii", 1, 10**9), 1)


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (lambda: mat(NOISY | {"H": scipy.sparse.eye_array(50_000)}), "“H” is 50000×50000"),
        (lambda: mat({"x": np.zeros(3 * 10**6)}, do_compression=True), "limit of 20 MB"),
        (claiming_a_billion_cells, "damaged"),
        (lambda: mat({"c": cells(*range(10_001))}), "limit of 10,000"),
    ],
)
def test_a_giant_is_refused_before_it_is_built(file, cause):
    content = file()
    tracemalloc.start()
    try:
        with pytest.raises(FogiError, match=cause):
            analyze(content)
        assert tracemalloc.get_traced_memory()[1] < 1e8
    finally:
        tracemalloc.stop()
