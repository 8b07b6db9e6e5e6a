"""A combination of rates that a lesson names, such as {{combination: h_Y(Gx) + …}}."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fogi_core import FogiError, Scenario, is_fogi
from fogi_core.errors import quoted

_AND_SO_ON = re.compile(r"\+\s*(?:…|\.\.\.)\Z")
_ROUNDING = 1e-7
"""Coefficients that differ by less than this share of the largest are equal."""

THREE_DIGITS = 0.005
"""The app prints coefficients to three digits, so one that is copied may be off by this share."""


class Combination(NamedTuple):
    """Coefficients by rate.

    Attributes:
        terms: Those that the lesson names.
        is_open: Whether other rates may be added to them.
        whole: The terms themselves or, if they are open, one FOGI combination that holds them.
    """

    terms: dict[str, float]
    is_open: bool
    whole: dict[str, float]


def named_combination(scenario: Scenario, written: str) -> Combination:
    """A property's name, a formula, or the start of a formula and then "+ …"."""
    if named := [p for p in scenario.basis if p.name == written]:
        terms = dict(named[0].coefficients)
        return Combination(terms, False, terms)
    formula, is_open = _AND_SO_ON.subn("", written)
    if "_" not in formula:
        raise FogiError(f"{quoted(written, 80)} is neither a property's name nor a sum of rates.")
    terms = is_fogi(scenario.basis, formula).coefficients
    return Combination(terms, bool(is_open), _completed(scenario, terms) if is_open else terms)


def holds(given: Mapping[str, float], terms: Mapping[str, float], *, is_open: bool) -> bool:
    """Whether a combination is a non-zero multiple of some terms, with others only if it is open.

    >>> holds({"h_Y(Gx)": -2, "h_Z(Gx)": 1}, {"h_Y(Gx)": 1}, is_open=True)
    True
    """
    first = next(iter(terms))
    factor = given.get(first, 0) / terms[first]
    least = _ROUNDING * max(map(abs, given.values()), default=0)
    rates = terms if is_open else {*terms, *given}
    return abs(given.get(first, 0)) > least and all(
        abs(given.get(rate, 0) - factor * terms.get(rate, 0))
        <= least + 2 * THREE_DIGITS * abs(given.get(rate, 0))
        for rate in rates
    )


def _completed(scenario: Scenario, terms: dict[str, float]) -> dict[str, float]:
    """A FOGI combination that holds some terms. It is made of few and short properties."""
    space, properties = scenario.space, scenario.basis.matrix
    columns, wanted = [space.locate(rate)[0] for rate in terms], list(terms.values())
    used: list[int] = []
    for index in np.argsort(np.count_nonzero(properties, axis=1), kind="stable").tolist():
        if np.linalg.matrix_rank(properties[np.ix_([*used, index], columns)]) > len(used):
            used.append(index)
    weights = np.linalg.lstsq(properties[np.ix_(used, columns)].T, wanted)[0]
    whole = space.labelled((weights @ properties[used]).round(12))
    if not holds(whole, terms, is_open=True):
        raise FogiError("No FOGI combination holds those rates, in those proportions.")
    return {rate: whole[rate] for rate in terms} | whole
