"""The names of operations, and the labels of their error rates."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from fogi_core.algebra.paulis import support
from fogi_core.errors import FogiError, quoted

STATE = "rho"
MEASUREMENT = "M"
SPAM = (STATE, MEASUREMENT)

MAX_NAME_LENGTH = 24
NAME_PATTERN = r"[A-Za-z][A-Za-z0-9_:./]*"
RATE_PATTERN = r"(?:[hsca]|rho|M)_\w+(?:, ?\w+)?(?:\([^()]*\))?"
_RATE = re.compile(r"([hsca]|rho|M)_(\w+)(?:, ?(\w+))?(?:\(\s*([^()\s]*)\s*\))?")
_UNUSABLE = re.compile(r"[^A-Za-z0-9_:./]+")
_MINUS = re.compile(r"(?:^|(?<=[(,^*]))[-−]|(?<=[XYZxyz])[-−](?=45|90|180|pi)")
_SPELLED_OUT = str.maketrans({"√": "sqrt", "π": "pi", "†": "dg", "°": "deg"})


def check_gate_names(names: Iterable[object]) -> None:
    """Refuse a name that is used twice, or that could not be typed in a circuit or a label."""
    seen = set()
    for name in names:
        if not isinstance(name, str) or not re.fullmatch(NAME_PATTERN, name):
            raise FogiError(
                f"{quoted(name)} cannot be a gate's name: begin with a letter, then use only "
                "letters, digits and the marks _ : . /"
            )
        if len(name) > MAX_NAME_LENGTH:
            raise FogiError(f"The name {quoted(name)} is over {MAX_NAME_LENGTH} characters long.")
        if name in SPAM:
            raise FogiError(f"The name {quoted(name)} is kept for the state or the measurement.")
        if name in seen:
            raise FogiError(f"Two gates are named {quoted(name)}. Each needs a name of its own.")
        seen.add(name)


def usable_name(label: str) -> str:
    """The name that a file's label gets here. pyGSTi's empty layer becomes Gi.

    >>> usable_name("rz(-pi/2)"), usable_name("-x90")
    ('rz_mpi/2', 'mx90')
    """
    if label in ("[]", "()"):
        return "Gi"
    name = _UNUSABLE.sub("_", _MINUS.sub("m", label).translate(_SPELLED_OUT)).strip("_")
    return name if re.match("[A-Za-z]", name) and name not in SPAM else f"G{name}"


def shown(operation: str) -> str:
    """An operation's name as people read it."""
    return "ρ" if operation == STATE else operation


def listed(words: Iterable[str]) -> str:
    """Words joined as in a sentence.

    >>> listed(["ρ", "M", "Gx"])
    'ρ, M and Gx'
    """
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


class Rate(NamedTuple):
    """One coordinate of error set space or, with no operation, of gauge space."""

    symbol: str
    indices: tuple[str, ...]
    operation: str = ""

    @classmethod
    def parse(cls, label: str) -> "Rate":
        """Split a label such as "c_X,Y(Gx)" into its parts, without judging them."""
        match = _RATE.fullmatch(label.strip()) if isinstance(label, str) else None
        if not match or (match[1] in SPAM and match[4] is not None):
            raise FogiError(
                f"{quoted(label)} is not a rate's label. Labels look like h_X(Gx), c_X,Y(Gx), "
                "rho_Z and M_I."
            )
        symbol, first, second, gate = match.groups()
        indices = tuple(index.upper() for index in (first, second) if index)
        return cls(symbol, indices, symbol if symbol in SPAM else gate or "")

    @property
    def gate(self) -> str:
        """The operation in its brackets: a gate or, in a local model, perhaps rho or M."""
        return "" if self.symbol in SPAM else self.operation

    @property
    def label(self) -> str:
        """Its label, such as "h_X(Gx)" or "rho_Z"."""
        return f"{self.symbol}_{','.join(self.indices)}" + (f"({self.gate})" if self.gate else "")

    @property
    def sector(self) -> str:
        """H, S, C or A for a generator's rate, and SPAM for the rest."""
        return "SPAM" if self.symbol in SPAM else self.symbol.upper()

    @property
    def qubits(self) -> tuple[int, ...]:
        """The qubits that it touches."""
        return support(*(index for index in self.indices if index.isalpha()))
