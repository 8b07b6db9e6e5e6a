"""The gates' transfer matrices, each entry tinted by how far it is from the target's."""

from collections.abc import Iterator, Sequence
from itertools import product

from fogi_core.algebra import Real
from fogi_core.scenarios import named_rows
from fogi_ui.parts.spreadsheets import Record
from fogi_ui.stage import Json
from fogi_ui.stage.drawing.matrices import matrix, matrix_readings, why_no_matrices
from fogi_ui.stage.packing import Readings
from fogi_ui.stage.panel import GateSetPanel, Setup
from fogi_ui.state.sweeps import Sweep


class Matrices(GateSetPanel):
    """Those that the view names, or else every gate's."""

    title = "Matrices"
    place = "board"

    def why_not(self) -> str:
        return why_no_matrices(self.scenario)

    def read(self, sweep: Sweep, setup: Setup[Sweep]) -> dict[str, Real]:
        return matrix_readings(sweep)

    def describe(self, readings: Readings, setup: Setup[Sweep]) -> Json:
        names = named_rows(self.scenario, "matrix") or self.scenario.ideal.gates
        return {"matrices": [matrix(self.scenario, readings, name) for name in names]}

    def data(self, spec: Json, numbers: Sequence[float]) -> Iterator[Record]:
        for own in spec["matrices"]:
            cells = product(own["rows"], own["columns"])
            for (row, column), place, target in zip(
                cells, own["entries"], own["target"], strict=True
            ):
                entry = {"entry": numbers[place], "target's entry": target}
                yield {"matrix": own["name"], "row": row, "column": column} | entry


PANEL = Matrices
