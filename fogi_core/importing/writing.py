"""A gate set in pyGSTi's text format."""

from collections.abc import Iterable

from fogi_core.algebra.arrays import Real
from fogi_core.experiments.circuit_files import pygsti_names
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet


@checked_arguments
def to_pygsti_text(gate_set: GateSet) -> str:
    """The text of a model file, for `pygsti.io.parse_model`."""
    root, names = 2 ** (gate_set.qubits / 2), pygsti_names(gate_set)
    blocks = [_block("PREP: rho0", "LiouvilleVec", [root * gate_set.state]), "POVM: Mdefault\n"]
    for outcome, effect in zip(gate_set.outcomes, gate_set.effects, strict=True):
        blocks.append(_block(f"EFFECT: {outcome}", "LiouvilleVec", [effect / root]))
    blocks.append("END POVM\n")
    blocks += [_block(f"GATE: {names[n]}", "LiouvilleMx", ptm) for n, ptm in gate_set.gates.items()]
    space = "*".join(f"Q{qubit}(4)" for qubit in range(gate_set.qubits))
    return "\n".join(
        [*blocks, f"STATESPACE: {space}\nBASIS: pp {len(gate_set.state)}\nGAUGEGROUP: Full\n"]
    )


def _block(header: str, form: str, rows: Iterable[Real]) -> str:
    return "\n".join([header, form, *(" ".join(map(repr, row.tolist())) for row in rows), ""])
