"""Labels and outcomes, as laboratories write them, are matched to the right target."""

from itertools import count, product

import numpy as np
import pytest
import qiskit
from hypothesis import example, given, settings
from hypothesis import strategies as st
from qiskit.primitives import StatevectorSampler

from fogi_core import (
    FogiError,
    Gate,
    Target,
    analyze,
    fit_counts,
    sample_counts,
    to_pygsti_circuits,
    to_pygsti_json,
    to_qasm,
)
from fogi_core.counts import guessed_targets, read_counts
from fogi_core.counts.experiments import experiment
from fogi_core.experiments.circuit_files import counts_table
from fogi_core.gatesets.gate_text import gate_from_text
from fogi_core.gatesets.words import written_out

XY = {"Gx": "X(pi/2)", "Gy": "Y(pi/2)"}
LOCAL = {"Gxpi2:0": "XI(pi/2)", "Gypi2:0": "YI(pi/2)", "Gxpi2:1": "IX(pi/2)", "Gypi2:1": "IY(pi/2)"}


def target_of(texts, qubits=1, **spam):
    """Its gates are g0, g1 and so on, since a label need not be a valid name."""
    gates = (gate_from_text(f"g{i}", text) for i, text in enumerate(texts))
    return Target(tuple(gates), qubits, **spam)


def rows(gates, qubits=1, **spam):
    """The ideal counts of every circuit of up to three gates."""
    gate_set, labels = target_of(gates.values(), qubits, **spam).gate_set, list(gates)
    return {
        " ".join(labels[i] for i in circuit) or "{}": np.round(
            1000 * gate_set.probabilities([f"g{i}" for i in circuit])
        ).astype(int)
        for length in range(4)
        for circuit in product(range(len(gates)), repeat=length)
    }


def as_text(counts, outcomes="00 01 10 11", end=""):
    heads = ", ".join(f"{outcome} count" for outcome in outcomes.split())
    lines = [f"{c.replace(' ', '')}{end} {' '.join(map(str, n))}\n" for c, n in counts.items()]
    return f"## Columns = {heads}\n{''.join(lines)}"


def as_table(counts, outcomes):
    lines = [f"{circuit},{','.join(map(str, n))}\n" for circuit, n in counts.items()]
    return f"circuit,{','.join(outcomes)}\n{''.join(lines)}"


def run_of(source, given=None):
    return experiment(read_counts(source.encode() if type(source) is str else source), given, None)


def assert_predicts(run):
    """The target that was found gives the ideal counts exactly."""
    chances = [run.target.gate_set.probabilities(written_out(word)) for word in run.words]
    assert np.allclose(chances, run.counts / run.counts.sum(axis=1, keepdims=True), atol=2e-3)


AWKWARD = ["x", "y", "X", "rho1", "rho2", "GxGx", "GX", "Gx", "Gx_", "G", "Gi", "I", "Mdefault"]
AWKWARD += ["xy", "pi", "Gx:0", "Gy:D0", "GxGy", "Gxgx", "a.b", "a/b", "rho1Gx", "X/2", "Grho1"]


@settings(derandomize=True, max_examples=20, database=None, deadline=None)
@given(st.lists(st.sampled_from(AWKWARD), min_size=3, max_size=3, unique=True))
@example(["x", "y", "X"])
@example(["GX", "Gx", "GxGx"])
@example(["rho1", "rho2", "Gx"])
@example(["Gx", "x", "Gx_"])
def test_an_exported_design_reads_back_with_its_names(names):
    target = Target(tuple(map(gate_from_text, names, ["X(pi/2)", "Y(pi/2)", "X(pi)"])))
    gate_set = target.gate_set
    design = [(), *product(names), *product(names, repeat=2), tuple(names) * 7, (names[0],) * 20]
    counts = sample_counts(gate_set, design, 1000, seed=0)
    listed = to_pygsti_circuits(gate_set, design).split()
    programs = [to_qasm(gate_set, circuit) for circuit in design]
    for source in (
        counts,
        counts_table(gate_set, counts),
        as_text(dict(zip(listed, counts.values(), strict=True)), "0 1"),
        list(zip(programs, counts.values(), strict=True)),
        list(zip(map(qiskit.qasm2.loads, programs), counts.values(), strict=True)),
    ):
        run = run_of(source, target)
        assert run.target == target
        assert list(map(written_out, run.words)) == design


def test_an_exported_model_is_matched_to_its_own_target():
    target = Target((gate_from_text("GX", "X(pi/2)"), gate_from_text("Gx", "Y(pi/2)")))
    found = analyze(to_pygsti_json(target.gate_set).encode(), target)
    assert [(g.name, g.axis) for g in found.scenario.target.gates] == [("Gx", "X"), ("Gx_1", "Y")]


@pytest.mark.parametrize(
    "gates",
    [
        {"sx": "X(pi/2)", "rz(pi/2)": "Z(pi/2)", "x": "X(pi)", "rz(-1.5708)": "Z(-pi/2)"},
        {"x90": "X(pi/2)", "-x90": "X(-pi/2)", "Y/2": "Y(pi/2)", "Y90m": "Y(-pi/2)"},
    ],
)
def test_the_target_is_inferred_from_spellings(gates):
    table = as_table(rows(gates), "01")
    typed = ";".join(f"{label}={text}" for label, text in gates.items())
    for target in (None, typed, target_of(gates.values())):
        assert_predicts(run_of(table, target))


def test_a_half_turn_is_not_taken_for_the_quarter_turn_that_it_is_named_like():
    whole = Target(tuple(map(gate_from_text, ["Gx", "flip"], ["X(pi/2)", "X(pi)"])))
    assert_predicts(run_of(rows({"x": "X(pi)", "sx": "X(pi/2)"}), whole))


def test_typed_names_split_circuits_too():
    text = as_text(rows({"a": "X(pi/2)", "b": "Y(pi/2)"}), "0 1")
    assert_predicts(run_of(text, "a = X(pi/2); b = Y(pi/2)"))


@pytest.mark.parametrize(
    ("label", "text"),
    [
        ("Gecr:1:0", "XI - YX (pi)"),
        ("Gecr:1:0", "IX - XY (pi)"),
        ("Gcres:1:0", "ZX(pi/2)"),
        ("Gcres:1:0", "XZ(pi/2)"),
    ],
)
def test_short_circuits_tell_whether_the_order_of_qubits_counts(label, text):
    assert_predicts(run_of(as_text(rows(LOCAL | {label: text}, 2))))


@pytest.mark.parametrize("qubits", [("9", "10"), ("Q9", "Q10"), ("A0", "D0"), ("L1", "T1")])
def test_labels_of_qubits(qubits):
    gates = {f"{label[:-1]}{qubits[int(label[-1])]}": text for label, text in LOCAL.items()}
    run = run_of(as_text(rows(gates, 2)))
    assert_predicts(run)
    assert list(run.target.gate_set.gates) == list(gates)
    assert to_pygsti_circuits(run.target.gate_set, [()]) == f"{{}}@({','.join(qubits)})\n"


@pytest.mark.parametrize("outcomes", ["0123", "0213"])
@pytest.mark.parametrize("gates", [LOCAL, {"Gxi": "XI(pi/2)", "Giy": "IY(pi/2)"}])
def test_two_qubits_with_numbered_outcomes(gates, outcomes):
    assert_predicts(run_of(as_table(rows(gates, 2), outcomes)))


def test_a_third_level_is_still_leakage():
    for gates, qubits, outcomes in ((XY, 1, "012"), (LOCAL, 2, ["00", "01", "10", "11", "02"])):
        counts = {circuit: [*n, 3] for circuit, n in rows(gates, qubits).items()}
        with pytest.raises(FogiError, match="leakage"):
            run_of(as_table(counts, outcomes))


@pytest.mark.parametrize("end", ["", "@(0,1)"])
def test_a_parity_is_asked_for_and_then_read(end):
    text = as_text(rows(LOCAL, 2, measurement="ZZ"), "0 1", end)
    with pytest.raises(FogiError, match=r"Give the measurement.*M = ZZ"):
        run_of(text)
    assert list(guessed_targets(read_counts(text.encode()), None)) == [*LOCAL, "M"]
    for target in ("M = ZZ", target_of(LOCAL.values(), 2, measurement="ZZ")):
        assert_predicts(run_of(text, target))


@pytest.mark.parametrize("measurement", ["tetrahedron", "trine", "octahedron"])
def test_the_target_says_what_the_outcomes_are(measurement):
    gates = tuple(Gate(f"G{axis}", axis=axis.upper(), angle="pi/2") for axis in "xy")
    target = Target(gates, measurement=measurement)
    counts = sample_counts(target.gate_set, rows(XY), 1000, seed=0)
    assert run_of(counts, f"M = {measurement}").target == target
    assert not fit_counts(counts, target).is_poor


def test_a_circuit_may_list_only_the_qubit_that_it_acts_on():
    text = as_text(rows(LOCAL, 2), end="@(0,1)")
    run = run_of(text.replace("\nGxpi2:1@(0,1)", "\nGxpi2:1@(1)").replace("{}@(0,1)", "{}@(0)"))
    assert np.array_equal(run.counts, run_of(text).counts)
    with pytest.raises(FogiError, match=r"as in Gx:0, and end every circuit in “@\(0,1\)”"):
        run_of(f"{text}Gypi2@(0) 500 0 500 0\n")
    assert_predicts(run_of(f"{text}Gypi2:0@(0,1) 500 0 500 0\n"))


def test_the_advice_for_circuits_that_measure_one_qubit_works():
    both = {f"{circuit}@(0,1)": [*n, "--", "--"] for circuit, n in rows(LOCAL, 2).items()}
    alone = rows({"Gxpi2:1": "X(pi/2)"})
    one = {f"{circuit}@(1)": ["--"] * 4 + list(n) for circuit, n in alone.items()}
    with pytest.raises(FogiError, match=r"Remove the circuits that end in “@\(1\)”"):
        run_of(as_text(both | one, "00 01 10 11 0 1"))
    for group, qubits in ((both, 2), (one, 1)):
        assert_predicts(run := run_of(as_text(group, "00 01 10 11 0 1")))
        assert run.target.qubits == qubits


def test_the_results_of_a_sampler():
    target = Target((gate_from_text("a", "XI(pi)"), gate_from_text("b", "IX(pi)")), 2)
    circuits = [qiskit.qasm2.loads(to_qasm(target.gate_set, c)) for c in ("", "a", "b", "a b")]
    result = StatevectorSampler(seed=0).run(circuits, shots=5).result()
    bits = [own.data.c for own in result]
    for counts in (result, [own.data for own in result], bits):
        assert np.array_equal(
            run_of(zip(circuits, counts, strict=True), target).counts, 5 * np.eye(4)[[0, 2, 1, 3]]
        )
    for alone in (result, bits, bits[0]):
        with pytest.raises(FogiError, match=r"zip\(circuits, result\)"):
            read_counts(alone)


def test_too_many_circuits_are_refused_before_any_is_read(monkeypatch):
    monkeypatch.setattr("fogi_core.counts.datasets.MAX_CIRCUITS", 50)
    unreadable = {f"Gx^{n}?": [1, 1] for n in range(51)}
    for source in (unreadable, list(unreadable.items()), as_text(unreadable, "0 1").encode()):
        with pytest.raises(FogiError, match="limit of 50"):
            read_counts(source)
    assert read_counts([("Gx", [1, 1])] * 51).counts.tolist() == [[51, 51]]
    monkeypatch.setattr("fogi_core.counts.objects.MAX_PAIRS", 99)
    with pytest.raises(FogiError, match="more pairs"):
        read_counts(("Gx", [n, 1]) for n in count())
