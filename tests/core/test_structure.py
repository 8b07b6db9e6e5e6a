from itertools import combinations, permutations

import numpy as np
import pytest
import scipy.linalg

from fogi_core import (
    FogiError,
    GateSet,
    Target,
    basis_steps,
    commutant,
    error_rates,
    fiducials,
    fogi_basis,
    gauge_action,
    gauge_orbit,
    gauge_vectors,
    is_fogi,
    observability,
    operation_spaces,
    orthogonal_basis,
    pairwise_properties,
    preset,
    preset_target,
    ptm_criterion,
    ptm_form,
    pure_properties,
    shared_frame,
    with_errors,
)
from fogi_core.structure.spaces import polygon
from tests.helpers import ONE_QUBIT_PRESETS, any_target, random_values, rank, same_span, turn

XY = preset("xy")
TARGETS = [*ONE_QUBIT_PRESETS, 1, 2, 3]


def test_the_frames_of_xy():
    frames = {op: len(operation_spaces(XY, op).frame) for op in XY.operations}
    assert frames == {"rho": 3, "M": 4, "Gx": 8, "Gy": 8}
    shared = [len(shared_frame(XY, *pair).directions) for pair in combinations(XY.operations, 2)]
    assert shared == [1, 0, 0, 2, 2, 5]


def test_frames_are_coincident_independent_or_overlapping():
    turns = {"A": turn([1, 0, 0], 1), "B": turn([1, 0, 0], 2), "C": turn([0, 1, 0], 1)}
    target = GateSet.from_unitaries(turns | {"Gi": np.eye(2)})
    relations = [shared_frame(target, "A", other).relation for other in ("B", "C", "Gi")]
    assert relations == ["coincident", "overlapping", "independent"]
    with pytest.raises(FogiError, match="named twice"):
        shared_frame(target, "A", "A")


@pytest.mark.parametrize("key", TARGETS)
def test_the_pseudoinverse_and_the_blocking_construction_agree(key):
    target = any_target(key)
    for pair in combinations(target.operations, 2):
        inverted, blocked = pairwise_properties(target, *pair), pure_properties(target, pair)
        assert len(inverted) == len(blocked)
        assert not len(blocked) or same_span(inverted, blocked)


def test_ten_pairwise_properties_span_nine_and_none_is_purely_of_higher_order():
    pairs = [pairwise_properties(XY, *pair) for pair in combinations(XY.operations, 2)]
    assert (sum(map(len, pairs)), rank(*pairs)) == (10, 9)
    assert [len(pure_properties(XY, s)) for s in combinations(XY.operations, 3)] == [0] * 4
    assert len(pure_properties(XY, XY.operations)) == 0


def test_the_anisotropy_is_a_trine():
    target = preset("xyz")
    (anisotropy,) = (p for p in fogi_basis(target) if p.order == 3)
    corners = polygon(gauge_vectors(target, anisotropy.coefficients).values())
    triangle = [[0, 0], [1, 0], [0.5, 0.75**0.5], [0, 0]]
    assert corners / corners[1, 0] == pytest.approx(np.array(triangle))


@pytest.mark.parametrize("key", TARGETS)
def test_the_orthogonal_basis_is_the_papers_algorithm_to_the_letter(key):
    target = any_target(key)
    action = gauge_action(target)
    owners = np.concatenate([[op] * len(block) for op, block in action.items()])
    whole, blocking, expected = np.vstack(list(action.values())), [], {}
    for size in range(1, len(action) + 1):
        for subset in combinations(action, size):
            outside = np.eye(len(whole))[~np.isin(owners, subset)]
            found = scipy.linalg.null_space(np.vstack([whole.T, outside, *blocking]), 1e-9).T
            blocking.append(found)
            expected[subset] = len(found)
    steps = {s.operations: len(s.accepted) for s in basis_steps(target, orthogonal=True)}
    assert dict.fromkeys(expected, 0) | steps == expected
    rows = orthogonal_basis(target).matrix
    assert same_span(rows, fogi_basis(target).matrix)
    assert np.abs(np.triu(rows @ rows.T, 1)).max() < 1e-7


def test_the_order_changes_the_papers_counts_but_not_ours():
    orders = list(permutations(XY.operations))
    assert all(fogi_basis(XY, order=order).counts == {1: 8, 2: 9, 3: 2} for order in orders)
    assert len({str(orthogonal_basis(XY, order=order).counts) for order in orders}) > 1
    with pytest.raises(FogiError, match="name each"):
        fogi_basis(XY, order=["Gx"])


def test_the_steps_find_one_dependent_pair_property():
    steps = list(basis_steps(XY))
    assert all(s.found == len(s.accepted) + len(s.dependent) for s in steps)
    assert [s.operations for s in steps if len(s.operations) == 2 and s.dependent] == [("M", "Gy")]
    assert [p.formula for s in steps for p in s.accepted] == [p.formula for p in fogi_basis(XY)]


@pytest.mark.parametrize("product", ["ptm", {"C": 7.0}])
def test_an_inner_product_moves_the_relational_space_alone(product):
    target = GateSet.from_unitaries({"A": turn([1, 2, 3], 1), "B": turn([1, 0, 0], 2)})
    usual, other = fogi_basis(target), fogi_basis(target, inner_product=product)
    assert usual.counts == other.counts
    assert same_span(usual.matrix, other.matrix)
    assert same_span(usual.matrix[:8], other.matrix[:8])
    assert not same_span(usual.matrix[8:], other.matrix[8:])


@pytest.mark.parametrize("product", ["ptm", {"H": 0.3, "C": 7.0, "A": 2.0}])
@pytest.mark.parametrize("name", ["xy", "xyi", "xyz", "paulis"])
def test_the_inner_products_agree_on_clifford_gates(name, product):
    bases = (fogi_basis(preset(name), inner_product=p) for p in ("rates", product))
    assert same_span(*(basis.matrix[[p.order > 1 for p in basis]] for basis in bases))


@pytest.mark.parametrize(("angle", "count"), [(0, 12), (np.pi, 6), (np.pi / 2, 4), (0.3, 4)])
def test_the_commutant(angle, count):
    ptm = GateSet.from_unitaries({"G": turn([1, 2, 3], angle)}).gates["G"]
    found = commutant(ptm)
    assert len(found) == count
    assert np.abs(found @ ptm - ptm @ found).max() < 1e-10


@pytest.mark.parametrize("measurement", ["", "trine", "octahedron"])
def test_proposition_1(measurement):
    target = Target(preset_target("ht").gates, measurement=measurement).gate_set
    basis = fogi_basis(target)
    assert max(np.abs(ptm_criterion(target, p.coefficients)).max() for p in basis) < 1e-9
    terms, rates = random_values(basis.labels, 0, 1), random_values(basis.labels, 1, 1e-7)
    assert ptm_criterion(target, terms).any()
    noisy, phi = with_errors(target, rates), ptm_form(target, terms)
    value = phi["rho"] @ (noisy.state - target.state)
    value += np.trace(phi["M"] @ (noisy.measurement - target.measurement))
    value += sum(np.trace(phi[g] @ (noisy.gates[g] - ptm)) for g, ptm in target.gates.items())
    assert value == pytest.approx(sum(terms[k] * rates[k] for k in terms), rel=1e-4)


def test_is_this_fogi():
    basis = fogi_basis(XY)
    verdict = is_fogi(basis, "2 s_X(Gx) - s_Y(Gx) - s_Z(Gx)")
    assert verdict.expansion == {"Dephasing of Gx": 2, "Bit-flip of Gx": -1}
    verdict = is_fogi(basis, "s_Y(Gx) - s_Z(Gx)")
    rates = error_rates(gauge_orbit(XY, verdict.direction, 1e-7), XY)
    assert rates["s_Y(Gx)"] - rates["s_Z(Gx)"] == pytest.approx(1e-7 * verdict.slope, rel=1e-5)
    assert not is_fogi(basis, "1e-8 h_Y(Gx)").is_fogi
    with pytest.raises(FogiError, match="cancel"):
        is_fogi(basis, "h_X(Gx) - h_X(Gx)")


@pytest.mark.parametrize(("name", "seen"), [("xy", 19), ("z", 2), ("paulis", 7)])
def test_the_observable_counts(name, seen):
    found = observability(fogi_basis(preset(name)))
    assert found.observable == seen
    assert fiducials(preset(name)).is_complete == (name == "xy")
    assert ("Over-rotation of Gz" in found.hidden) == (name != "xy")


def test_an_unseen_direction_moves_no_probability():
    target = GateSet.from_unitaries(
        {"A": np.kron(turn([1, 0, 0], 1), np.eye(2)), "B": np.diag([1, 1, 1, -1])}
    )
    basis, rng = fogi_basis(target), np.random.default_rng(0)
    unseen = observability(basis).unseen
    noisy = basis.gate_set(1e-7 * rng.normal(size=len(unseen)) @ unseen)
    assert 0 < len(unseen) < len(basis)
    for circuit in (list(rng.choice(["A", "B"], n)) for n in range(40)):
        assert noisy.probabilities(circuit) == pytest.approx(
            target.probabilities(circuit), abs=1e-8
        )


@pytest.mark.parametrize(
    ("measurement", "intrinsic", "frame"),
    [("X", 0, 4), ("trine", 0, 8), ("tetrahedron", 0, 12), ("square", 4, 8), ("octahedron", 8, 12)],
)
def test_only_dependent_effects_have_intrinsic_properties(measurement, intrinsic, frame):
    target = Target(preset_target("xy").gates, state="+i", measurement=measurement).gate_set
    basis = fogi_basis(target)
    assert target.state.tolist() == [0.5, 0, 0.5, 0]
    assert sum(p.operations == ("M",) for p in basis) == intrinsic
    assert len(operation_spaces(target, "M").frame) == frame
    assert len(basis) == len(basis.labels) - 12


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"state": "up"}, "not a state"),
        ({"state": "[0, 0]"}, "zero"),
        ({"state": "[[2, 0], [0, -1]]"}, "negative"),
        ({"measurement": "cube"}, "not a measurement"),
        ({"measurement": "[1, 0] | [1, 0]"}, "add up"),
    ],
)
def test_bad_spam_is_refused(fields, cause):
    with pytest.raises(FogiError, match=cause):
        Target(preset_target("xy").gates, **fields)


def test_an_invisible_property_is_told_from_one_that_others_can_imitate():
    found = observability(fogi_basis(preset("z")))
    assert "Over-rotation of Gz" in found.invisible
    assert "Bit-flip of Gz" in set(found.hidden) - set(found.invisible)
