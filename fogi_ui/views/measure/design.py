"""An experiment to take to a laboratory, and the way back with its counts."""

from dataclasses import replace

import streamlit as st

from fogi_core import Scenario, experiment_circuits, fiducials, sample_counts
from fogi_core.experiments import MAX_LENGTH, counts_table, germs
from fogi_ui.parts import results, text
from fogi_ui.parts.choices import remembered
from fogi_ui.state import session
from fogi_ui.views.measure.files import circuit_downloads

_USUAL_LENGTH = {1: 64, 2: 4}
_SHOTS = 1000


def design(scenario: Scenario) -> None:
    """The germs, the files for a chosen length, and a trial run."""
    target = scenario.ideal
    lengths = [2**power for power in range(MAX_LENGTH[target.qubits].bit_length())]
    memory = remembered(f"length on {target.qubits} qubits", _USUAL_LENGTH[target.qubits])
    length = st.select_slider("Longest repeated part, in gates", lengths, width=480, **memory)
    circuits = session.latest(
        "design", (scenario.target, length), lambda: experiment_circuits(target, length)
    )
    found = fiducials(target)
    design = (
        f"<b>{len(circuits):,} circuits.</b> Each prepares one of {len(found.preparations)} "
        "states, "
        f"repeats one of {len(germs(target))} short sequences, and measures in one of "
        f"{len(found.measurements)} ways."
    )
    sequences = "<b>The sequences:</b> " + " · ".join(map(text.circuit, germs(target)))
    longest = f"The longest repeated part has {text.counted(length, 'gate')}."
    results.add(results.Statement(f"{design}<br>{longest}<br>{sequences}"))
    text.prose(
        design,
        "Repeating makes the gates' errors add up, so doubling "
        "the length halves their error bars. That ends where the noise has worn the signal away, "
        "at a length of about one over a gate's stochastic infidelity.",
    )
    text.prose(sequences)
    text.prose(
        "<b>1. Run them.</b> A few hundred shots of each are usual, and four times as many halve "
        "the error bars. Go round all the circuits several times, so that drift touches them alike."
    )
    circuit_downloads(target, circuits)
    text.prose("<b>2. Write down the counts.</b> A pyGSTi dataset will do as well.")
    text.download(
        "A table to fill in",
        lambda: counts_table(target, dict.fromkeys(circuits, ())),
        "counts.csv",
    )
    text.prose("<b>3. Fit them</b> on the Import page, or with <code>fogi fit counts.csv</code>.")
    if st.button(f"Try it: simulate this scenario with {_SHOTS:,} shots, and fit", type="primary"):
        table = counts_table(target, sample_counts(scenario.gate_set, circuits, _SHOTS, 0))
        st.session_state[session.HANDED] = (
            {"simulated.csv": table.encode()},
            replace(scenario.target, spam=True),
        )
        session.go_to("pages/Import.py")
