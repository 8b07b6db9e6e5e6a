"""Titles in a laboratory's words, read off a property's terms.

Several errors can give a property a value. Its title names the one or two of them that a
laboratory would suspect first, and the formula holds the rest.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fogi_core.algebra.paulis import SparsePauli
from fogi_core.notation.labels import MEASUREMENT, SPAM, STATE, listed

_PROMINENT = 0.3
"""A term counts if its coefficient is this share of the largest."""

_FIRST, _COMMON, _KNOWN, _RARE = range(4)
"""How soon a cause is suspected. A rare one is named only if there is no other."""

_SPAM_ERRORS = {STATE: "preparation", MEASUREMENT: "readout"}


class Term(NamedTuple):
    """One rate in a property.

    Attributes:
        symbol: h, s, c or a. For the state and the measurement, s if it flips bits and h if not.
        widths: For each qubit that its gate drives, how many qubits the gate joins there.
    """

    symbol: str
    paulis: tuple[SparsePauli, ...]
    operation: str
    coefficient: float
    widths: Mapping[int, int]


class Title(NamedTuple):
    """A title, and the kind of error in it, without Paulis, qubits or operations."""

    title: str
    cause: str


class _Cause(NamedTuple):
    rarity: int
    kind: str
    letters: str = ""
    qubits: tuple[int, ...] = ()
    joint: str = "of"

    def words(self, names_pairs: bool) -> str:
        text = f"{self.kind} ({self.letters})" if self.letters else self.kind
        if len(self.qubits) == 1 or (names_pairs and self.qubits):
            return f"{text} {self.joint} {qubit_words(self.qubits)}"
        return text


def qubit_words(qubits: Sequence[int]) -> str:
    """Qubits in words, such as "qubit 0" or "qubits 3 and 4"."""
    noun = "qubits" if len(qubits) > 1 else "qubit"
    return f"{noun} {listed(map(str, qubits))}"


def titled(terms: Sequence[Term], *, names_pairs: bool = False) -> Title:
    """A property's title, from its terms.

    With `names_pairs`, it says which two qubits an error is on, as a larger register needs.
    """
    spam = [term for term in terms if term.operation in SPAM]
    own = [term for term in terms if term.operation not in SPAM]
    causes, gates = _gate_causes(own), list(dict.fromkeys(term.operation for term in own))
    where, joint = f"{', between' if gates[1:] else ' in'} {listed(gates)}" if own else "", " or "
    if spam:
        causes, joint = [_spam_cause(spam), *(c for c in causes[:1] if c.rarity < _RARE)], ", or "
        where = f", against {listed(gates)}" if own and not causes[1:] else where
    elif own[0].symbol == "s" and not gates[1:] and len({t.coefficient > 0 for t in own}) > 1:
        causes = [causes[0]._replace(kind=f"imbalance in {causes[0].kind}")]
    elif causes[1:] and len({(cause.qubits, cause.joint) for cause in causes}) == 1:
        causes[0] = causes[0]._replace(qubits=())
    title = joint.join(cause.words(names_pairs) for cause in causes) + where
    return Title(_capital(title), _capital(joint.join(cause.kind for cause in causes)))


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


def _gate_causes(terms: Sequence[Term]) -> list[_Cause]:
    if len(terms) == 1 and (cause := _by_itself(terms[0])):
        return [cause]
    if len(terms) == 2 and (cause := _exchange(*terms)):
        return [cause]
    least = _PROMINENT * max((abs(term.coefficient) for term in terms), default=0)
    found = sorted(
        (_cause(term) for term in terms if abs(term.coefficient) >= least), key=lambda c: c.rarity
    )
    if not found:
        return []
    first = found[0]
    alike = [c.letters for c in found if (c.kind, c.qubits) == (first.kind, first.qubits)]
    others = [c for c in found if c.rarity < _RARE and c.kind != first.kind]
    return [first._replace(letters=", ".join(list(dict.fromkeys(alike))[:2])), *others[:1]]


def _spelled(term: Term) -> tuple[str, tuple[int, ...]]:
    """Its letters, such as "XI·YZ", and the qubits that they stand for."""
    if len(term.paulis) == 1 and term.paulis[0]:
        own, letters = zip(*term.paulis[0], strict=True)
        return "".join(letters), own
    qubits = tuple(sorted({qubit for pauli in term.paulis for qubit, _ in pauli}))
    words = ("".join(dict(pauli).get(qubit, "I") for qubit in qubits) for pauli in term.paulis)
    return "·".join(words), qubits


def _by_itself(term: Term) -> _Cause | None:
    """A rotation of driven qubits that is FOGI by itself commutes with their gate."""
    letters, qubits = _spelled(term)
    widths = [term.widths.get(qubit) for qubit in qubits] if term.symbol == "h" else []
    if widths == [2, 2] and letters in ("XX", "YY"):
        return _Cause(_COMMON, "swap angle", f"{letters} part", qubits)
    return _Cause(_COMMON, "over-rotation", "", qubits) if widths == [1] else None


def _exchange(first: Term, second: Term) -> _Cause | None:
    """XX + YY and XY − YX swap |01⟩ and |10⟩. With the other sign, they join |00⟩ and |11⟩."""
    (letters, qubits), (others, other_qubits) = _spelled(first), _spelled(second)
    pair, is_sum = {letters, others}, first.coefficient * second.coefficient > 0
    is_one_error = (first.operation, qubits) == (second.operation, other_qubits)
    if first.symbol != "h" or not is_one_error or pair not in ({"XX", "YY"}, {"XY", "YX"}):
        return None
    kind = "swap angle" if is_sum == ("XX" in pair) else "double-flip angle"
    return _Cause(_COMMON, kind, f"{letters} {'+' if is_sum else '−'} {others}", qubits)


def _cause(term: Term) -> _Cause:
    letters, qubits = _spelled(term)
    if term.symbol == "a" and letters == "X·Y":
        return _Cause(_FIRST, "T₁ decay", "", qubits)
    if term.symbol in "ca":
        kind = "shear" if term.symbol == "c" else "shift"
        return _Cause(_RARE + len(qubits), kind, letters, qubits)
    if len(qubits) > 1:
        return _joint_cause(term.symbol, letters, qubits)
    width = term.widths.get(qubits[0], 0)
    is_spectator = bool(term.widths) and not width
    if term.symbol == "s":
        rank, kind = (_COMMON, "dephasing") if letters == "Z" else (_KNOWN, "bit-flip")
        if is_spectator:
            kind = f"spectator {kind}"
        return _Cause(rank, kind, letters.strip("Z"), qubits)
    if letters == "Z":
        return _Cause(
            _COMMON, "single-qubit phase", "", qubits, "of spectator" if is_spectator else "of"
        )
    if is_spectator:
        return _Cause(_COMMON, "drive crosstalk", letters, qubits, "onto")
    if width == 1:
        return _Cause(_KNOWN, "axis tilt", "", qubits)
    return _Cause(_KNOWN, "stray rotation", letters, qubits)


def _joint_cause(symbol: str, letters: str, qubits: tuple[int, ...]) -> _Cause:
    if symbol == "s":
        kind = "correlated flips" if letters.strip("Z") else "correlated dephasing"
        return _Cause(_RARE, kind, letters, qubits)
    if not letters.strip("Z"):
        return _Cause(_FIRST, "conditional phase", letters, qubits)
    kind = "conditional rotation" if "Z" in letters else "swap-like coupling"
    return _Cause(_RARE, kind, letters, qubits)


def _spam_cause(terms: Sequence[Term]) -> _Cause:
    parts = " or ".join(dict.fromkeys(_SPAM_ERRORS[term.operation] for term in terms))
    qubits = tuple(sorted({qubit for term in terms for qubit in _spelled(term)[1]}))
    is_tilt = any(term.symbol == "h" for term in terms)
    return _Cause(_FIRST, f"tilted {parts}" if is_tilt else f"{parts} error", "", qubits)
