import numpy as np
import pygsti
import pytest
from pygsti.modelpacks import smq2Q_XYCNOT
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator
from scipy.stats import chi2, unitary_group

from fogi_core import (
    FogiError,
    Gate,
    GateSet,
    Target,
    amplification,
    analyze,
    error_generators,
    error_rates,
    experiment_circuits,
    fit_fogi,
    fit_rates,
    fogi_basis,
    fogi_coordinates,
    gauge_transformation,
    is_completely_positive,
    measurement_recipe,
    observability,
    preset,
    preset_target,
    random_errors,
    sample_counts,
    to_pygsti_circuits,
    to_pygsti_text,
    to_qasm,
    with_errors,
    with_noise,
)
from fogi_core.gatesets.physicality import made_positive
from tests.helpers import any_target, random_values

XY = preset("xy")
STEP = 1e-6


def nudged(target, seed=0):
    """Every rate at once, in a random direction, each way."""
    rates = random_values(error_rates(target, target), seed, 1)
    return rates, [
        with_errors(target, {k: s * STEP * x for k, x in rates.items()}) for s in (1, -1)
    ]


def assert_recipe_is_a_derivative(target, p, recipe):
    for seed in range(2):
        rates, (up, down) = nudged(target, seed)
        slope = sum(
            w @ (up.probabilities(c) - down.probabilities(c)) for c, w in recipe.weights.items()
        ) / (2 * STEP)
        assert slope == pytest.approx(
            sum(x * rates[k] for k, x in p.coefficients.items()), abs=1e-5
        )


@pytest.mark.parametrize("key", ["xy", "xyi", "xyz", "ht", 2, "trine"])
def test_recipes_agree_with_finite_differences(key):
    target = (
        Target(preset_target("xy").gates, state="+", measurement=key).gate_set
        if key == "trine"
        else any_target(key)
    )
    for p in fogi_basis(target):
        assert_recipe_is_a_derivative(target, p, measurement_recipe(target, p))


def test_a_two_qubit_recipe_reports_its_progress():
    target, shares = preset("xycnot"), []
    p = fogi_basis(target)["Over-rotation of Gxi"]
    assert_recipe_is_a_derivative(target, p, measurement_recipe(target, p, progress=shares.append))
    assert len(shares) > 2


@pytest.mark.parametrize("wanted", ["Over-rotation of Gx", "h_X(Gx)", {"h_X(Gx)": 1}])
def test_the_over_rotation_takes_two_circuits(wanted):
    recipe = measurement_recipe(XY, wanted)
    weights = {circuit: w.tolist() for circuit, w in recipe.weights.items()}
    assert weights == {("Gx",): [1 / 8, -1 / 8], ("Gx",) * 5: [-1 / 8, 1 / 8]}
    assert recipe.shot_noise(XY, 100) == pytest.approx(2**0.5 / 80)


def test_shot_noise_is_binomial():
    recipe, noisy = measurement_recipe(XY, "h_X(Gx)"), with_errors(XY, {"h_X(Gx)": 0.1})
    chances = np.cos(np.array([1, 5]) * (np.pi / 4 + 0.1)) ** 2
    expected = np.sqrt(chances @ (1 - chances) / 100) / 4  # the two outcomes score 1/4 apart
    assert recipe.shot_noise(noisy, 100) == pytest.approx(expected)


@pytest.mark.parametrize("name", ["z", "paulis"])
def test_just_the_unobservable_properties_get_an_explanation(name):
    basis = fogi_basis(preset(name))
    hidden = observability(basis).hidden
    for p in basis:
        if p.name in hidden:
            with pytest.raises(FogiError, match="not informationally complete"):
                measurement_recipe(basis.target, p)
        else:
            assert_recipe_is_a_derivative(basis.target, p, measurement_recipe(basis.target, p))
    with pytest.raises(FogiError, match="gauge direction"):
        measurement_recipe(XY, "h_Y(Gx)")


@pytest.mark.parametrize("key", ["xyi", "xyz", "ht", 2])
def test_a_signal_grows_by_its_property_whatever_the_other_errors(key):
    target = any_target(key)
    rates, (up, down) = nudged(target)
    for p in fogi_basis(target):
        if p.sector == "SPAM":
            with pytest.raises(FogiError, match="Nothing can amplify"):
                amplification(target, p)
            continue
        found, value = (
            amplification(target, p),
            sum(x * rates[k] for k, x in p.coefficients.items()),
        )
        slopes = (found.signal(up, [1, 7]) - found.signal(down, [1, 7])) / (2 * STEP)
        assert slopes == pytest.approx([value, 7 * value], abs=1e-4)


def test_an_over_rotation_wraps_around():
    noisy, counts = with_errors(XY, {"h_X(Gx)": 0.01}), np.arange(0, 200, 10)
    signal = amplification(XY, "h_X(Gx)").signal(noisy, counts)
    assert signal == pytest.approx(np.sin(0.02 * counts) / 2, abs=0.04)


@pytest.mark.parametrize("key", ["xy", "ht", 2])
def test_the_amplifying_circuits_measure_the_property_with_less_noise(key):
    target = any_target(key)
    rates, (up, down) = nudged(target)
    for p in (p for p in fogi_basis(target) if p.sector != "SPAM"):
        found = amplification(target, p)
        recipe, value = found.recipe(12), sum(x * rates[k] for k, x in p.coefficients.items())
        assert (recipe.value(up) - recipe.value(down)) / (2 * STEP) == pytest.approx(
            value, abs=1e-4
        )
        assert found.recipe(48).shot_noise(target, 100) <= recipe.shot_noise(target, 100) / 2


def test_a_shift_made_physical_levels_off():
    shift = with_errors(XY, {"a_Y,Z(Gx)": 0.001})
    physical = made_positive(shift)
    assert is_completely_positive(physical)
    assert not is_completely_positive(shift)
    late = amplification(XY, "a_Y,Z(Gx)").signal(physical, [2**12, 2**16])
    assert 0 < late[0] == pytest.approx(late[1])
    assert late[1] <= 1 / 4  # the shift is 4a, and the sphere's radius is 1


def test_nothing_amplifies_what_no_circuit_sees():
    with pytest.raises(FogiError, match="No circuit can measure"):
        amplification(preset("z"), "h_Z(Gz)")


@pytest.mark.parametrize("name", ["xy", "paulis"])
def test_an_error_that_hides_at_first_order_does_not_bend_the_others(name):
    basis = fogi_basis(target := preset(name))
    device = with_errors(target, {"h_X(Gx)": 0.02})
    fit = fit_fogi(basis, sample_counts(device, experiment_circuits(target), 10**5, 0))
    assert fit.p_value > 1e-4
    assert (np.abs(fit.values - fogi_coordinates(basis, device)) < 4 * fit.errors).all()


def test_each_fitted_value_costs_a_degree_of_freedom():
    counts = sample_counts(with_errors(XY, random_errors(XY, 1)), experiment_circuits(XY), 10**5, 0)
    for fit in (fit_fogi(fogi_basis(XY), counts), fit_rates(XY, counts)):
        assert fit.p_value == pytest.approx(chi2.sf(fit.chi_squared, len(counts) - 19))


def test_counts_are_the_same_in_every_gauge():
    noisy, circuits = with_errors(XY, {"h_X(Gy)": 0.005}), experiment_circuits(XY)
    moved = noisy.transformed(gauge_transformation(random_values(error_generators(), 0, 0.1)))
    first, second = (list(sample_counts(g, circuits, 1000, 5).values()) for g in (noisy, moved))
    assert np.array_equal(first, second)
    with pytest.raises(FogiError, match="not physical"):
        sample_counts(with_errors(XY, {"rho_Z": 0.01}), circuits, 10, 0)


@pytest.mark.parametrize(
    ("rates", "shots"),
    [
        (random_errors(XY, 1), 10_000),
        (random_errors(XY, 2, size=0.02), 10**6),
        (random_errors(XY, 3, size=0.002), 1000),  # about one count where the ideal chance is 0
        ({"h_X(Gy)": 0.005, "h_Z(Gy)": -0.005}, 10_000),  # chances of exactly 0 and 1
    ],
    ids=["usual", "many shots", "few counts", "certain outcomes"],
)
def test_95_percent_intervals_cover_the_truth(rates, shots):
    basis, noisy, circuits = fogi_basis(XY), with_errors(XY, rates), experiment_circuits(XY)
    truth = fogi_coordinates(basis, noisy)
    assert basis.gate_set(truth).probabilities("Gx Gy^2") == pytest.approx(
        noisy.probabilities("Gx Gy^2"), abs=1e-12
    )
    fits = [fit_fogi(basis, sample_counts(noisy, circuits, shots, seed)) for seed in range(200)]
    covered = np.array([np.abs(fit.values - truth) <= 1.96 * fit.errors for fit in fits])
    assert 0.935 < covered.mean() < (0.98 if "rho_Z" in rates else 0.99)
    assert covered.mean(axis=0).min() > 0.89


@pytest.mark.parametrize(("name", "in_rates", "in_fogi"), [("xy", 12, 0), ("z", 17, 7)])
def test_raw_rates_have_flat_directions(name, in_rates, in_fogi):
    target = preset(name)
    noisy = with_errors(target, random_errors(target, 0) if name == "xy" else {"rho_Z": -0.01})
    counts = sample_counts(noisy, experiment_circuits(target), 10**5, 0)
    raw, fogi = fit_rates(target, counts), fit_fogi(fogi_basis(target), counts)
    assert (raw.flat, fogi.flat) == (in_rates, in_fogi)
    assert raw.chi_squared == pytest.approx(fogi.chi_squared, rel=1e-2)


KINDS = ["CNOT", "CZ", "iSWAP", "MS", "H", "idle"]


@pytest.mark.parametrize(
    "unitaries",
    [
        {f"G{i}": Gate("G", kind).unitary() for i, kind in enumerate([*"XYZHST", "idle"])},
        {f"G{k}{q}": Gate("G", k, qubit=q).unitary(2) for k in KINDS for q in (0, 1)},
        {f"U.{i}": unitary_group.rvs(2, random_state=i) for i in range(4)},
        {f"U.{i}": unitary_group.rvs(4, random_state=i) for i in range(4)},
    ],
)
def test_circuits_load_in_qiskit_and_pygsti(unitaries, tmp_path):
    target = GateSet.from_unitaries(unitaries)
    circuits = [(), *((name,) for name in unitaries), tuple(unitaries)]
    for circuit in circuits:
        loaded = QuantumCircuit.from_qasm_str(to_qasm(target, circuit))
        loaded.remove_final_measurements()
        expected = np.linalg.multi_dot(
            [np.eye(2**target.qubits)] * 2 + [unitaries[g] for g in circuit[::-1]]
        )
        assert Operator(loaded).reverse_qargs().equiv(Operator(expected), atol=1e-9)
    (listing := tmp_path / "circuits.txt").write_text(to_pygsti_circuits(target, circuits))
    (model := tmp_path / "model.txt").write_text(to_pygsti_text(target))
    theirs = pygsti.io.parse_model(str(model))
    for ours, loaded in zip(circuits, pygsti.io.read_circuit_list(str(listing)), strict=True):
        chances = theirs.probabilities(loaded)
        assert [chances[bits] for bits in target.outcomes] == pytest.approx(
            target.probabilities(ours)
        )


def test_circuits_keep_the_labels_of_a_pygsti_model(tmp_path):
    theirs = smq2Q_XYCNOT.target_model()
    target, circuit = analyze(theirs).scenario.ideal, ("Gxpi2:0", "Gcnot:0:1")
    (listing := tmp_path / "circuits.txt").write_text(to_pygsti_circuits(target, [circuit]))
    assert theirs.probabilities(*pygsti.io.read_circuit_list(str(listing)))["11"] == pytest.approx(
        0.5
    )
    (model := tmp_path / "model.txt").write_text(to_pygsti_text(target))
    assert len(pygsti.io.parse_model(str(model)).operations) == 5
    assert not analyze(model).scenario.rates


def test_gates_of_a_small_angle_get_fiducials_that_fit_well():
    target = Target([Gate(f"G{axis}", axis=axis, angle="0.1") for axis in "XY"]).gate_set
    noisy = with_noise(
        target, {"depolarisation(GX)": 0.002, "readout_1_as_0": 0.02, "prep_error": 0.01}
    )
    basis, circuits = fogi_basis(target), experiment_circuits(target)
    for seed in range(5):
        fit = fit_fogi(basis, sample_counts(noisy, circuits, 10_000, seed))
        assert (np.abs(fit.values - fogi_coordinates(basis, noisy)) < 4.5 * fit.errors).all()
