"""The error path, against closed forms and against products of matrices."""

import numpy as np
import pytest
import scipy.linalg

from fogi_core import FogiError, GateSet, commutant
from fogi_core.algebra.generators import generator_to_rates
from fogi_core.analysis import ERROR_KINDS, ErrorPath
from fogi_core.gatesets import rotation
from fogi_core.gauge import gauge_action_matrix
from fogi_core.noise import error_space, with_rate_vector

TURNS = {
    "Gx": ([1, 0, 0], 90),
    "Gy": ([0, 1, 0], 90),
    "Gi": ([0, 0, 1], 0),
    "Gh": ([1, 0, 1], 180),
    "Gc": ([1, 1, 1], 120),
    "Ga": ([2, -1, 3], 57.3),
    "Gs": ([0, 3, 4], 5),
}
TARGET = GateSet.from_unitaries(
    {
        name: rotation(np.array(axis) / np.linalg.norm(axis), np.radians(degrees))
        for name, (axis, degrees) in TURNS.items()
    }
)
SPACE = error_space(TARGET)
SEQUENCES = [*TURNS, "Gx Gx Gy Gy", "Gx Gy", "Gh Gh", "Gc Gc Gc", "Ga Gi Gh Gx"]


def path_of(sequence, kind):
    return ErrorPath(TARGET, SPACE, tuple(sequence.split()), kind)


def product(gate_set, circuit):
    return np.linalg.multi_dot([np.eye(4), *(gate_set.gates[gate] for gate in circuit[::-1])])


@pytest.mark.parametrize(
    ("kind", "rows"),
    [
        ("turn", ["2 h_X(Gx)", "2 h_Y(Gx)", "2 h_Z(Gx)"]),
        ("shift", ["a_Y,Z(Gx)", "-a_X,Z(Gx)", "a_X,Y(Gx)"]),
        ("squeeze", ["s_Y(Gx) + s_Z(Gx)", "s_Y(Gx) - s_Z(Gx)", "2 c_Y,Z(Gx)"]),
        ("shear", ["s_X(Gx)", "c_X,Y(Gx)", "c_X,Z(Gx)"]),
    ],
)
def test_the_arrows_of_a_turn_about_x(kind, rows):
    assert path_of("Gx", kind).arrow == pytest.approx(np.array([SPACE.parse(row) for row in rows]))


@pytest.mark.parametrize("sequence", SEQUENCES)
def test_each_corner_is_the_error_of_the_product_of_the_noisy_gates(sequence):
    size, rates = 1e-8, np.random.default_rng(1).normal(size=len(SPACE))
    noisy = with_rate_vector(TARGET, size * rates)
    for kind in ERROR_KINDS:
        path = path_of(sequence, kind)
        for count, corner in enumerate(path.corners(path.arrow @ rates)[1:], start=1):
            circuit = path.sequence * count
            error = product(noisy, circuit) @ product(TARGET, circuit).T - np.eye(4)
            arrow = path.reading @ generator_to_rates(error) / size
            assert corner == pytest.approx(arrow, abs=0.01)


@pytest.mark.parametrize("sequence", SEQUENCES)
def test_a_gauge_adds_its_arrow_less_the_carried_copy_and_so_nothing_along_the_axis(sequence):
    for kind in ERROR_KINDS:
        path = path_of(sequence, kind)
        added = path.arrow @ gauge_action_matrix(TARGET)
        assert added == pytest.approx(path.reading - path.carried() @ path.reading, abs=1e-9)
        assert np.abs(added[0]).max() < 1e-12


@pytest.mark.parametrize("sequence", SEQUENCES)
def test_the_parts_that_add_up_are_as_many_as_commute(sequence):
    paths = [path_of(sequence, kind) for kind in ERROR_KINDS]
    assert np.linalg.matrix_rank(np.vstack([path.reading for path in paths])) == 12
    kept = sum(scipy.linalg.null_space(np.eye(3) - path.carried()).shape[1] for path in paths)
    assert kept == len(commutant(product(TARGET, sequence.split())))


def test_the_germ_advances_by_the_misalignment_and_neither_gate_does():
    misalignment = SPACE.parse("h_Y(Gx) + h_Z(Gx) + h_X(Gy) - h_Z(Gy)")
    germ = path_of("Gx Gx Gy Gy", "turn")
    assert germ.frame[0] == pytest.approx([0, 0, 1])
    assert np.abs(germ.arrow[0] @ misalignment) == pytest.approx(2 * misalignment @ misalignment)
    assert [path_of(gate, "turn").arrow[0] @ misalignment for gate in ("Gx", "Gy")] == [0, 0]


@pytest.mark.parametrize(
    ("sequence", "kind", "lap", "goes_round"),
    [
        ("Gx", "turn", 4, True),
        ("Gx", "squeeze", 2, True),
        ("Gh", "shift", 2, True),
        ("Gh", "squeeze", 1, False),
        ("Gc", "squeeze", 3, True),
        ("Gh Gh", "turn", 1, False),
        ("Ga", "turn", 0, True),
        ("Gs", "turn", 0, False),
    ],
)
def test_a_path_winds_about_its_centre(sequence, kind, lap, goes_round):
    path, arrow = path_of(sequence, kind), np.array([1.0, 2, 3])
    assert (path.lap, path.goes_round) == (lap, goes_round)
    across = (path.corners(arrow) - path.centre(arrow))[:, 1:]
    if goes_round:
        assert np.linalg.norm(across, axis=1) == pytest.approx(13**0.5 / 2 / np.sin(path.angle / 2))
    else:
        assert across.mean(axis=0) == pytest.approx([0, 0], abs=1e-9)


@pytest.mark.parametrize(
    ("target", "sequence", "kind", "reason"),
    [
        (TARGET, ("Gx",), "wobble", "no kind of error “wobble”"),
        (TARGET, (), "turn", "at least one gate"),
        (TARGET, ("Gq",), "turn", "no gate “Gq”"),
        (GateSet.from_unitaries({"G": np.eye(4)}), ("G",), "turn", "many planes"),
    ],
)
def test_what_has_no_path_is_refused(target, sequence, kind, reason):
    with pytest.raises(FogiError, match=reason):
        ErrorPath(target, error_space(target), sequence, kind)
