"""What circuits and gates' names call their qubits."""

import re
from collections.abc import Iterable

QUBIT_LABEL = r"(?:[QTLAD][a-z0-9_]*|[a-z0-9_]+)"
"""As in pyGSTi, where any other capital letter begins the next gate."""

_AFTER_COLON = re.compile(rf":({QUBIT_LABEL})")


def qubits_of(label: str) -> list[str]:
    """The qubits that a gate's label, or a layer's, names after colons.

    >>> qubits_of("Gcnot:D1:A0")
    ['D1', 'A0']
    """
    return _AFTER_COLON.findall(label)


def in_order(qubits: Iterable[str]) -> tuple[str, ...]:
    """Distinct labels of qubits, in the order of their letters and then of their numbers.

    >>> in_order(["Q10", "Q9", "Q10"])
    ('Q9', 'Q10')
    """
    return tuple(sorted(set(qubits), key=lambda label: (_padded(label), label)))


def by_qubits(label: str) -> str:
    """A key that sorts gates' labels by the qubits that they name."""
    return _padded(label.partition(":")[2])


def _padded(text: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(20), text)
