"""A gate set in pyGSTi's text format."""

import re
from collections.abc import Iterable

from fogi_core.algebra.arrays import Real
from fogi_core.gatesets.gateset import GateSet


def pygsti_names(gate_set: GateSet) -> dict[str, str]:
    """Each gate's name as a pyGSTi label: G, then small letters and digits, then its qubits."""
    names: dict[str, str] = {}
    for name in gate_set.gates:
        places = re.search(rf"(:[0-{gate_set.qubits - 1}])*$", name)
        stem, suffix = (name[: places.start()], places[0]) if places else (name, "")
        stem = "G" + re.sub("[^a-z0-9_]", "_", stem.removeprefix("G").lower() or "g")
        while stem + suffix in names.values():
            stem += "_"
        names[name] = stem + suffix
    return names


def to_pygsti_text(gate_set: GateSet) -> str:
    """The text of a model file, for `pygsti.io.parse_model`."""
    root, names = 2 ** (gate_set.qubits / 2), pygsti_names(gate_set)
    blocks = [_block("PREP: rho0", "LiouvilleVec", [root * gate_set.state]), "POVM: Mdefault\n"]
    for outcome, effect in zip(gate_set.outcomes, gate_set.effects, strict=True):
        blocks.append(_block(f"EFFECT: {outcome}", "LiouvilleVec", [effect / root]))
    blocks.append("END POVM\n")
    blocks += [_block(f"GATE: {names[n]}", "LiouvilleMx", ptm) for n, ptm in gate_set.gates.items()]
    space = "*".join(f"{qubit}(4)" for qubit in range(gate_set.qubits))
    return "\n".join(
        [*blocks, f"STATESPACE: {space}\nBASIS: pp {len(gate_set.state)}\nGAUGEGROUP: Full\n"]
    )


def _block(header: str, form: str, rows: Iterable[Real]) -> str:
    return "\n".join([header, form, *(" ".join(map(repr, row.tolist())) for row in rows), ""])
