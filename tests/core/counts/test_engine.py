import numpy as np
import pytest

from fogi_core import preset, random_errors, with_errors
from fogi_core.gatesets.words import Power, fingerprint, with_powers
from fogi_core.likelihood import simulator
from fogi_core.likelihood.deviance import curvature, sparse_curvature
from fogi_core.likelihood.entries import entries_of, gate_set_of
from fogi_core.likelihood.powers import Products


def written_out(word):
    return [g for x in word for g in ([x] if isinstance(x, str) else written_out(x.germ) * x.times)]


@pytest.mark.parametrize("held", [10**7, 10**4])
@pytest.mark.parametrize("name", ["xyi", "xycnot"])
def test_chances_and_slopes_against_plain_products(name, held, monkeypatch):
    monkeypatch.setattr(simulator, "_MOST_HELD", held)
    monkeypatch.setattr(simulator, "_MOST_KEPT", held // 100)
    noisy = with_errors(target := preset(name), random_errors(target, 0))
    a, b, *_, c = target.gates
    twice, nested = Power((a, c), 9), Power((b, Power((c, a), 2)), 5)
    words = [
        (twice, b, twice),
        (),
        (a, nested, a),
        (c,),
        (Power((), 4), Power((b,), 19)),
        (a, b, a),
    ]
    engine, rng = simulator.Simulator(target, words), np.random.default_rng(0)

    def plain(entries):
        gate_set = gate_set_of(entries, target)
        return np.array([gate_set.probabilities(written_out(words[i])) for i in engine.order])

    run = engine.run(x := entries_of(noisy))
    assert run.chances == pytest.approx(plain(x), abs=1e-13)
    weights, pulls = rng.uniform(0.1, 9, (2, *run.chances.shape))
    bowl, slope = curvature(run, weights), run.gradient(pulls)
    assert np.abs(curvature(run, weights, np.float32) - bowl).max() < 1e-5 * bowl.max()
    parts = [
        curvature(engine.run(x, 4), weights[:4]),
        curvature(run.of(np.array([4, 5])), weights[4:]),
    ]
    assert np.abs(sum(parts) - bowl).max() < 1e-12 * bowl.max()
    few = np.where(weights > 5, weights, 0)
    halves = [sparse_curvature(run, own, float) for own in (few, weights - few)]
    assert np.abs(sum(halves) - bowl).max() < 1e-12 * bowl.max()
    step = 1e-6 * rng.normal(size=len(x))
    change = (plain(x + step) - plain(x - step)) / 2
    assert step @ bowl @ step == pytest.approx(np.sum(weights * change**2), rel=1e-6)
    assert step @ slope == pytest.approx(np.sum(pulls * change), rel=1e-6)


def test_the_work_grows_with_the_logarithm_of_a_power():
    products = Products(["Gx", "Gy"])
    products.number(Power(("Gx", "Gy"), 2**29 - 1))
    assert len(products.factors) <= 2 * 29


def test_finding_powers_keeps_the_circuit():
    rng = np.random.default_rng(0)
    for _ in range(200):
        before, germ, after = (
            tuple(rng.choice(["Gx", "Gy"], rng.integers(1, 7)).tolist()) for _ in "abc"
        )
        circuit = before + germ * 60 + after
        word = with_powers(circuit)
        assert tuple(written_out(word)) == circuit
        assert len(word) < 14
        assert fingerprint(word) == fingerprint(circuit) != fingerprint((*circuit[1:], "Gi"))
