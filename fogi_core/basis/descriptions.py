"""Honest names for the properties that have none of their own, read off their terms."""

from collections.abc import Mapping, Sequence

from fogi_core.algebra.paulis import sparse, support
from fogi_core.basis.named import Named, Terms
from fogi_core.gatesets.drives import Drive
from fogi_core.notation.causes import Term, Title, titled
from fogi_core.notation.labels import SPAM, Rate, listed, shown
from fogi_core.notation.words import MOTIONS, describe_rate

_ERRORS = {"H": "Coherent error", "S": "Stochastic error", "C": "Noise correlation"}
_ERRORS |= {"S+C": "Stochastic error", "A": "Active error"}
_MOST_LISTED = 2

# Names are stored, so they keep words that titles have since replaced.
_NAMES_ON_A_REGISTER = {"c": "Correlated {} and {} flips", "a": "Active {}, {} noise"}
_TITLE_WORDS = {
    "Noise correlation": "Shear",
    "Active error": "Shift",
    "Bit-flip correlation": "Bit-flip shear",
}


def sector_of(rates: Sequence[Rate]) -> str:
    """H, S, C, A or S+C for gates alone; SPAM where the state or the measurement takes part."""
    sectors = {rate.sector for rate in rates}
    return "SPAM" if "SPAM" in sectors else "+".join(s for s in "HSCA" if s in sectors)


def describe(
    rates: Sequence[Rate], terms: Terms, operations: Sequence[str], direction: Sequence[Rate]
) -> Named:
    """Words for a property with these rates. `direction` is its first operation's gauge vector."""
    if len(operations) == 1:
        words = _intrinsic(rates, operations[0])
    elif rates[0].operation in SPAM:
        words = _against_a_frame(rates, operations)
    else:
        words = _between_gates(rates, operations, direction)
    return Named(*words, terms)


def is_coupling(rates: Sequence[Rate]) -> bool:
    """Whether these are one rotation about ZZ, whose usual name is not an over-rotation."""
    return [(rate.symbol, rate.indices) for rate in rates] == [("h", ("ZZ",))]


def one_qubit_title(words: Named) -> Title:
    """A one-qubit property's title: its name, in the words that the lessons use."""
    for stored, usual in _TITLE_WORDS.items():
        if words.kind.startswith(stored):
            return Title(words.name.replace(stored, usual, 1), words.kind.replace(stored, usual, 1))
    return Title(words.name, words.kind)


def two_qubit_title(rates: Sequence[Rate], terms: Terms, drives: Mapping[str, Drive]) -> Title:
    """A two-qubit property's title, in a laboratory's words."""
    found = []
    for rate, coefficient in zip(rates, terms.values(), strict=True):
        paulis = tuple(sparse(index) for index in rate.indices if index.isalpha())
        if rate.gate:
            driven = support(*drives[rate.gate].terms)
            symbol, widths = rate.symbol, dict.fromkeys(driven, len(driven))
        else:
            symbol, widths = "h" if rate.indices[-1].strip("IZ") else "s", {}
        found.append(Term(symbol, paulis, rate.operation, coefficient, widths))
    return titled(found)


def _rate_name(rate: Rate) -> str:
    if rate.symbol in _NAMES_ON_A_REGISTER and len(rate.indices[0]) > 1:
        return _NAMES_ON_A_REGISTER[rate.symbol].format(*rate.indices)
    return describe_rate(rate)


def _paulis(rates: Sequence[Rate]) -> str:
    names = ["·".join(rate.indices) for rate in rates[:_MOST_LISTED]]
    return ", ".join(names) + (", …" if rates[_MOST_LISTED:] else "")


def _intrinsic(rates: Sequence[Rate], operation: str) -> tuple[str, str, str]:
    if operation in SPAM:
        kind = f"Imbalance of the effects along {_paulis([Rate('', rates[0].indices[-1:])])}"
        meaning = "The ideal effects are linearly dependent; this is how far the real ones are not."
        return kind, kind, meaning
    error = _ERRORS.get(sector_of(rates), "Error")
    kind = _rate_name(rates[0]) if len(rates) == 1 else f"{error} ({_paulis(rates)})"
    noun = _TITLE_WORDS.get(error, error).lower()
    meaning = (
        f"A part of {operation}'s {noun} that the ideal gate does not average away, "
        "so that no gauge can move it to another operation."
    )
    return kind, f"{kind} of {operation}", meaning


def _against_a_frame(rates: Sequence[Rate], operations: Sequence[str]) -> tuple[str, str, str]:
    own, *frame = map(shown, operations)
    parts = [describe_rate(rate) for rate in rates if rate.operation == operations[0]]
    noun = parts[0].split()[0]
    kind = parts[0] if len(parts) == 1 else f"{noun} error ({_paulis(rates[: len(parts)])})"
    meaning = (
        f"An error of {own}, measured in the reference frame of {listed(frame)}: "
        "a gauge can move it there, but cannot remove it."
    )
    return kind, f"{kind} against {listed(frame)}", meaning


def _between_gates(
    rates: Sequence[Rate], gates: Sequence[str], direction: Sequence[Rate]
) -> tuple[str, str, str]:
    motion = MOTIONS.get(sector_of(rates), "change")
    if len(direction) == 1 and len(direction[0].indices[0]) == 1:
        words = describe_rate(direction[0]).replace("towards −", "along ")
        motion = words[0].lower() + words[1:].replace("towards +", "along ")
    elif direction:
        motion += f" ({_paulis(direction)})"
    if len(gates) == 2:
        meaning = (
            f"How far the reference frames of {listed(gates)} disagree, by a {motion}: "
            "a gauge can put the error on either gate, but cannot remove it."
        )
    else:
        meaning = (
            f"How far the reference frames of {listed(gates)} fail to close, by a {motion}; "
            "it takes all of these gates together to see it."
        )
    return f"Relative {motion}", f"Relative {motion} of {listed(gates)}", meaning
