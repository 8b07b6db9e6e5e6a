"""The qubits of a dataset, whose circuits may not all list the same ones after their @."""

from collections.abc import Collection, Sequence

import numpy as np

from fogi_core.counts.records import Records
from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.grammar import EMPTY_LAYER, named_qubits
from fogi_core.gatesets.words import Word, gate_names
from fogi_core.notation.qubits import in_order, qubits_of


def shared_qubits(
    lines: Collection[str],
    texts: Sequence[str],
    words: Sequence[Word],
    outcomes: Sequence[str],
    records: Records,
) -> tuple[str, ...]:
    """The qubits of all the circuits. `lines` has each text that follows a circuit's @.

    A circuit may list only the qubit that it acts on, if its gates name that qubit and its
    outcomes are those of all the qubits.
    """
    if len(groups := {named_qubits(f"@{text}") for text in lines} - {()}) < 2:
        return next(iter(groups), ())
    is_counted = records.number > 0
    counted = np.unique(records.circuit[is_counted]).tolist()
    groups_of = {i: qubits for i in counted if (qubits := named_qubits(texts[i]))}
    groups = set(groups_of.values())
    every = in_order(qubit for group in groups for qubit in group)
    widest = sorted(group for group in groups if len(group) == len(every))
    if len(every) > 2 or len(widest) > 1:
        raise _apart(*sorted(groups)[:2])
    register = widest[0] if widest else every
    if not (narrow := [i for i, qubits in groups_of.items() if qubits != register]):
        return register
    is_narrow = np.isin(records.circuit, narrow)
    own, others = (
        {outcomes[k] for k in np.unique(records.outcome[is_counted & which])}
        for which in (is_narrow, ~is_narrow)
    )
    shares_outcomes = own <= others and len(others) > 2
    if not shares_outcomes and any(len(outcome) < len(register) for outcome in own):
        if not widest:
            raise _apart(*sorted(groups))
        raise FogiError(
            f"{len(narrow):,} circuit(s), such as {quoted(texts[narrow[0]])}, measure only one of "
            f"the qubits {_listing(register)}. Remove the circuits that end in "
            f"{' or '.join(map(_listing, sorted(groups - {register})))}, and fit the rest."
        )
    for i in narrow:
        for label in gate_names(words[i]):
            if label != EMPTY_LAYER and set(qubits_of(label)) != set(groups_of[i]):
                raise FogiError(
                    f"The circuit {quoted(texts[i])} is on fewer qubits than the others, and its "
                    f"gate {quoted(label)} does not name that qubit alone. Name each gate's qubit, "
                    f"as in Gx:{groups_of[i][0]}, and end every circuit in {_listing(register)}."
                )
    return register


def _listing(qubits: tuple[str, ...]) -> str:
    return quoted(f"@({','.join(qubits)})")


def _apart(first: tuple[str, ...], second: tuple[str, ...]) -> FogiError:
    return FogiError(
        f"Some circuits end in {_listing(first)}, and some in {_listing(second)}. Fit each group "
        "on its own."
    )
