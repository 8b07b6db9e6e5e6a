"""From an estimate as a user holds it to a scenario. docs/importing.md describes the formats."""

from fogi_core.gatesets.gate_text import gate_to_text
from fogi_core.importing.analysis import AMBIGUITY
from fogi_core.importing.estimate import MAX_BYTES
from fogi_core.importing.given_targets import typed_overrides
from fogi_core.importing.matrices import QUBIT_ORDERS
from fogi_core.importing.matrix_evidence import inferred_target
from fogi_core.importing.reading import read_source
from fogi_core.importing.representations import REPRESENTATIONS

__all__ = [
    "AMBIGUITY",
    "MAX_BYTES",
    "QUBIT_ORDERS",
    "REPRESENTATIONS",
    "gate_to_text",
    "inferred_target",
    "read_source",
    "typed_overrides",
]
