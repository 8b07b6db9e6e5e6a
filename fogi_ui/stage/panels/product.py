"""A circuit as a product of matrices, in which each T⁻¹ meets a T and cancels."""

from fogi_core.algebra import Real
from fogi_core.gatesets import Circuit, format_circuit
from fogi_core.notation import MEASUREMENT, STATE
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.matrices import matrix, matrix_readings, why_no_matrices
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.sweeps import Sweep

_MOST_FACTORS = 2


class Product(GateSetPanel):
    """The view's circuit or, if that is too long to write out, its first gates."""

    title = "Product"
    place = "wide"

    @property
    def _gates(self) -> Circuit:
        return self.scenario.circuit[:_MOST_FACTORS]

    def why_not(self) -> str:
        return why_no_matrices(self.scenario)

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        return matrix_readings(sweep) | {"chances": sweep.gate_set.probabilities(self._gates)}

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        factors = (MEASUREMENT, *self._gates[::-1], STATE)
        is_whole = self._gates == self.scenario.circuit
        return {
            "factors": [matrix(self.scenario, readings, name) for name in factors],
            "chances": readings.places("chances"),
            "result": "chances" if is_whole else f"after {format_circuit(self._gates)}",
        }


PANEL = Product
