"""What a fit measured, kept beside the gate set that it found."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from fogi_core.basis.properties import FogiBasis
from fogi_core.errors import FogiError, quoted
from fogi_core.frozenmap import FrozenMap


@dataclass(frozen=True)
class ErrorBars:
    """The FOGI values that counts gave. They stay as measured, whatever is done to the scenario.

    Attributes:
        values: By each property's name, its fitted value and its standard error. That error is
            infinite if the counts do not determine the value, and 0 if the value was assumed.
            A name that the scenario's basis lacks is kept, and not shown.
        doubts: The fit's warnings which say that the values, or their errors, may be wrong.
    """

    values: Mapping[str, tuple[float, float]]
    doubts: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.values, Mapping):
            raise FogiError(f"Error bars are given by name, not as {quoted(self.values)}.")
        if not isinstance(self.doubts, list | tuple):
            raise FogiError(f"The doubts must be a list of texts, not {quoted(self.doubts)}.")
        pairs = {name: _checked(name, pair) for name, pair in self.values.items()}
        object.__setattr__(self, "values", FrozenMap(pairs))
        object.__setattr__(self, "doubts", tuple(map(str, self.doubts)))


def fitted_error_bars(
    basis: FogiBasis, values: Iterable[float], errors: Iterable[float], doubts: Iterable[str]
) -> ErrorBars:
    """Error bars from a fit's arrays, without the digits that would only lengthen a link."""
    pairs = {
        fogi.name: (float(f"{value:.8g}"), float(f"{error:.3g}"))
        for fogi, value, error in zip(basis, values, errors, strict=True)
    }
    return ErrorBars(pairs, tuple(doubts))


def _checked(name: str, pair: object) -> tuple[float, float]:
    match pair.tolist() if isinstance(pair, np.ndarray) else pair:
        case [int() | float() as value, int() | float() as error] if abs(value) < 1e9:
            if 0 <= error < 1e300 or error == math.inf:
                return float(value), float(error)
    raise FogiError(
        f"The error bar of {quoted(name)} must be a value and a standard error that is not "
        f"negative, but is {quoted(pair)}."
    )
