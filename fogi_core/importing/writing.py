"""A gate set in pyGSTi's text and JSON formats."""

import json
from collections.abc import Iterable
from typing import Any

from fogi_core.algebra.arrays import Real
from fogi_core.experiments.pygsti_labels import plain_labels, pygsti_labels
from fogi_core.gatesets.arguments import checked_arguments
from fogi_core.gatesets.gateset import GateSet


@checked_arguments
def to_pygsti_text(gate_set: GateSet) -> str:
    """Write a gate set as a model in pyGSTi's text format.

    That format has no labels for qubits, so Gxpi2:0 becomes Gxpi2_0. `to_pygsti_json` keeps them.

    Args:
        gate_set: The gate set to write.

    Returns:
        The text of a file for `pygsti.io.parse_model`.
    """
    root, names = 2 ** (gate_set.qubits / 2), plain_labels(gate_set).gates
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


@checked_arguments
def to_pygsti_json(gate_set: GateSet) -> str:
    """Write a gate set as a pyGSTi JSON model. Labels such as Gxpi2:0 are kept.

    Args:
        gate_set: The gate set to write.

    Returns:
        The text of a file for `pygsti.models.Model.read`.
    """
    labels = pygsti_labels(gate_set)
    space = _object(
        "baseobjs.statespace.ExplicitStateSpace",
        labels=[[int(label) if label.isdigit() else label for label in labels.qubits]],
        unitary_space_dimensions=[[2] * gate_set.qubits],
        types=[["Q"] * gate_set.qubits],
    )
    basis = _object("baseobjs.basis.BuiltinBasis", name="pp", sparse=False, state_space=space)
    prefixes = {"prep": "rho", "effect": "E", "gate": "G", "povm": "M", "instrument": "I"}
    model = _object(
        "models.explicitmodel.ExplicitOpModel",
        state_space=space,
        basis=basis,
        evotype="densitymx",
        simulator=_object(
            "forwardsims.matrixforwardsim.MatrixForwardSimulator", mode="time_independent"
        ),
        modelmembers=_members(gate_set, labels.gates, state_space=space, basis=basis),
        **{f"{kind}_prefix": prefix for kind, prefix in prefixes.items()},
        **{f"default_{kind}_type": "full" for kind in ("gate", "prep", "povm", "instrument")},
        **dict.fromkeys(["default_gauge_group", "parameter_interposer"]),
    )
    return json.dumps(model) + "\n"


def _object(path: str, **fields: Any) -> dict[str, Any]:
    module, _, kind = path.rpartition(".")
    return {"module": f"pygsti.{module}", "class": kind, "version": 0, **fields}


def _members(gate_set: GateSet, names: dict[str, str], **shared: Any) -> dict[str, Any]:
    """The flat table of members. None has parameters."""
    members: dict[str, Any] = {}
    shared |= {"evotype": "densitymx", "parameter_labels": None, "parameter_bounds": None}

    def add(path: str, parts: list[int], place: tuple[str, ...] = (), **fields: Any) -> int:
        if place:
            fields |= {"memberdict_types": place[:1], "memberdict_labels": place[1:]}
        members[str(len(members))] = _object(
            f"modelmembers.{path}",
            submembers=parts,
            model_parameter_indices=[],
            relative_submember_parameter_indices=[[] for _ in parts],
            **shared,
            **fields,
        )
        return len(members) - 1

    def vector(entries: Real, *place: str) -> int:
        return add(
            "states.staticstate.StaticState", [], place, dense_superket_vector=entries.tolist()
        )

    root = 2 ** (gate_set.qubits / 2)
    vector(root * gate_set.state, "preps", "rho0")
    effects = [
        add("povms.staticeffect.StaticPOVMEffect", [vector(e / root)]) for e in gate_set.effects
    ]
    povm = "povms.unconstrainedpovm.UnconstrainedPOVM"
    add(povm, effects, ("povms", "Mdefault"), effect_labels=gate_set.outcomes)
    for name, ptm in gate_set.gates.items():
        gate = "operations.staticarbitraryop.StaticArbitraryOp"
        add(gate, [], ("operations", names[name]), dense_matrix=ptm.tolist())
    return members
