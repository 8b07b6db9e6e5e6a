"""One scene of each kind of subject, for the tests that run every panel."""

from functools import cache

import plotly.graph_objects as go

from fogi_core import Scenario, experiment_circuits, fit_counts, preset_target, sample_counts
from fogi_core.scenarios import ChipScene
from fogi_ui.parts import charts
from fogi_ui.state.edits import with_view
from fogi_ui.state.examples import examples, opening_example
from fogi_ui.state.opening import opening_chip

KINDS = ("one qubit", "two qubits", "fit", "chip", "real chip")
FIGURE = go.Figure([go.Bar(x=["Gx", "Gy"], y=[1, 2]), go.Scatter(x=["Gx", "Gy"], y=[2, 1])])
CHART = charts.as_text(charts.styled(FIGURE, x="Gate", y="Height"))
TEXT = r"- A **gauge** takes $G$ to $T G T^{-1}$."


@cache
def fit():
    """Of a device whose Gx turns 2° too far."""
    device = Scenario(preset_target("xy"), noise={"over_rotation_deg(Gx)": 2, "prep_error": 0.02})
    counts = sample_counts(device.gate_set, experiment_circuits(device.ideal), 10_000, 0)
    return fit_counts(counts, device.ideal)


def scene_of(kind, *panels):
    make = {
        "one qubit": opening_example,
        "two qubits": lambda: examples()["A CZ's phase error"],
        "fit": lambda: fit().scenario,
        "chip": lambda: ChipScene(qubits=4),
        "real chip": opening_chip,
    }
    return with_view(
        make[kind](), panels=panels, chart=CHART, text=TEXT, caption=f"{kind}: {panels[0]}"
    )
