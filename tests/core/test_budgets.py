import numpy as np
import pytest
from scipy.optimize import minimize

from fogi_core import (
    error_budget,
    fogi_basis,
    gauge_transformation,
    orthogonal_basis,
    preset,
    process_infidelity,
    random_errors,
    with_errors,
    with_noise,
)
from fogi_ui.state.examples import examples
from tests.helpers import budget_of

XY = preset("xy")


def test_the_reference_budgets():
    own = budget_of(XY, with_errors(XY, {"h_X(Gx)": 0.01, "s_X(Gx)": 0.01}))
    assert own.stochastic == pytest.approx({"Gx": 0.01, "Gy": 0})
    assert (own.coherent["Gx"], own.relational) == pytest.approx((1e-4, 0))
    tilted = budget_of(XY, with_noise(XY, {"tilt_X_deg(Gy)": np.degrees(0.01)}))
    assert tilted.relational == pytest.approx(2.5e-5, rel=1e-3)
    ion = budget_of(examples()["Trapped ion"].ideal, examples()["Trapped ion"].gate_set)
    assert ion.stochastic == pytest.approx({"Gi": 6.95e-5, "Gx": 6.14e-5, "Gy": 7.15e-5}, rel=0.01)
    assert ion.coherent == pytest.approx({"Gi": 1e-9, "Gx": 7.3e-10, "Gy": 5e-11}, rel=0.02)


@pytest.mark.parametrize("options", [{}, {"spam": False}, {"make": orthogonal_basis}])
@pytest.mark.parametrize("name", ["xyi", "ht", "paulis"])
def test_the_coherent_parts_add_up_to_the_least_infidelity_of_any_gauge(name, options):
    target = preset(name)
    rates = {k: x for k, x in random_errors(target, 5, size=1e-3).items() if k.startswith("h")}
    noisy = with_errors(target, rates)

    def total(k):
        gauge = gauge_transformation(dict(zip(["h_X", "h_Y", "h_Z"], 1e-3 * k, strict=True)))
        return 1e6 * sum(
            process_infidelity(noisy.transformed(gauge), target, g) for g in target.gates
        )

    budget = budget_of(target, noisy, **options)
    least = 1e-6 * minimize(total, np.zeros(3), method="Nelder-Mead").fun
    assert sum(budget.coherent.values()) + budget.relational == pytest.approx(least, rel=0.01)


@pytest.mark.parametrize("name", ["xy", "xycz"])
def test_stochastic_parts_are_infidelities_and_spam_is_the_chance_of_a_wrong_result(name):
    target = preset(name)
    noisy = with_noise(target, {"T1_us": 500, "prep_error": 1e-4, "readout_0_as_1": 3e-4})
    budget = budget_of(target, noisy)
    for gate in target.gates:
        expected = process_infidelity(noisy, target, gate)
        assert budget.stochastic[gate] == pytest.approx(expected, rel=1e-3)
    assert budget.spam == pytest.approx(1 - noisy.probabilities([])[0], rel=1e-3)


@pytest.mark.parametrize(("rate", "kind"), [("a_XI,YI", "active"), ("c_IZ,ZI", "stochastic")])
def test_a_class_of_error_is_booked_to_no_other_when_they_are_not_orthogonal(rate, kind):
    basis = fogi_basis(target := preset("xycz"))
    values = basis.values(with_errors(target, {f"{rate}(Gcz)": 1e-3}))
    budget = error_budget(basis, values, inner_product="ptm")
    assert [part for part, length in budget.intrinsic.items() if length > 1e-9] == [("Gcz", kind)]
    parts = [*budget.intrinsic.values(), *budget.relational.values()]
    assert np.linalg.norm(parts) == pytest.approx(budget.total)
