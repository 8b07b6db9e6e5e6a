"""Plain words for rates, gauge directions and axes."""

from collections.abc import Mapping

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.algebra.paulis import AXES
from fogi_core.notation.labels import MEASUREMENT, STATE, Rate

MOTIONS = {"H": "rotation", "S": "squeeze", "C": "shear", "S+C": "distortion", "A": "shift"}
"""What each sector does to the Bloch sphere."""

_SHIFTS = {("X", "Y"): "−Z", ("X", "Z"): "+Y", ("Y", "Z"): "−X"}
_ON_THE_SPHERE = {
    "h": "Rotation about {}",
    "s": "Squeeze towards the {} axis",
    "c": "Shear in the {}–{} plane",
}
_ON_A_REGISTER = {
    "h": "Rotation about {}",
    "s": "Random {} flips",
    "c": "Shear ({}·{})",
    "a": "Shift ({}·{})",
}


def describe_rate(rate: Rate) -> str:
    """What a positive value of this rate, or gauge coefficient, does.

    >>> describe_rate(Rate.parse("a_X,Y(Gx)"))
    'Shift towards −Z'
    """
    *row, pauli = rate.indices
    if rate.symbol == STATE:
        return f"State along {pauli}"
    if rate.symbol == MEASUREMENT:
        readout = " ".join(["Readout", *(f"of {name}" for name in row)])
        return f"{readout} along {pauli}" if pauli.strip("I") else f"{readout} offset"
    if len(pauli) > 1:
        return _ON_A_REGISTER[rate.symbol].format(*rate.indices)
    if rate.symbol == "a":
        return f"Shift towards {_SHIFTS[rate.indices[0], pauli]}"
    return _ON_THE_SPHERE[rate.symbol].format(*rate.indices)


def rate_title(label: str) -> str:
    """A rate in plain words, for a list that cannot typeset its symbol."""
    rate = Rate.parse(label)
    return describe_rate(rate) + (f" of {rate.gate}" if rate.gate else "")


def describe_axis(axis: Real) -> str:
    """A unit vector on the Bloch sphere.

    >>> describe_axis(np.array([0, -1.0, 0])), describe_axis(np.array([0.6, 0, 0.8]))
    ('−Y', '(0.6, 0, 0.8)')
    """
    if np.count_nonzero(axis) == 1:
        return ("−" if axis.sum() < 0 else "") + AXES[int(np.abs(axis).argmax())]
    return f"({', '.join(f'{n + 0:.2g}' for n in axis)})".replace("-", "−")


def describe_direction(terms: Mapping[str, float]) -> str:
    """What a gauge generator with these coefficients does.

    >>> describe_direction({"s_X": 1, "s_Y": 1, "s_Z": 1})
    'Shrinking of the whole sphere'
    >>> describe_direction({"s_X": -1, "s_Y": 1, "s_Z": -1})
    'Stretch along Y'
    """
    rates = [Rate.parse(label) for label in terms]
    if list(terms.values()) == [1]:
        return describe_rate(rates[0])
    if len(symbols := {rate.symbol for rate in rates}) > 1:
        return "Combined direction"
    if list(terms) == ["s_X", "s_Y", "s_Z"] and set(terms.values()) == {1}:
        return "Shrinking of the whole sphere"
    for axis in AXES:
        signs = {f"s_{other}": 1 if other == axis else -1 for other in AXES}
        amounts = {terms.get(label, 0) * sign for label, sign in signs.items()}
        if len(amounts) == 1 and amounts != {0}:
            return f"{'Stretch' if amounts.pop() > 0 else 'Flattening'} along {axis}"
    for qubit, paulis in enumerate((["s_XI", "s_YI", "s_ZI"], ["s_IX", "s_IY", "s_IZ"])):
        if terms == dict.fromkeys(paulis, 1):
            return f"Depolarising of qubit {qubit}"
    return f"Combined {MOTIONS[symbols.pop().upper()]}"
