"""The gates in a run of letters, such as GxGy, that no space or bracket divides."""

import re
from collections.abc import Collection

from fogi_core.errors import FogiError, quoted
from fogi_core.notation.qubits import QUBIT_LABEL

LABEL_TAIL = rf"[a-z0-9_]*+(?:;[-+.0-9a-zQ_/]++)*+(?::{QUBIT_LABEL})*+"
"""What follows the capital of one of pyGSTi's labels: its name, its arguments and its qubits."""
TIME = r"![-+.0-9e]+"

_LABEL = re.compile(rf"[GIM]{LABEL_TAIL}")
_TIME = re.compile(TIME)
_IDLES = ("I", "Id", "Idle")


def pygsti_gates(run: str) -> list[str]:
    """The gates, if the run is made of pyGSTi's labels of gates and nothing else.

    >>> pygsti_gates("Gxpi2:0Gcnot:0:1"), pygsti_gates("GX")
    (['Gxpi2:0', 'Gcnot:0:1'], [])
    """
    labels = _pygsti_labels(run)
    return labels if all(label[0] == "G" for label in set(labels)) else []


def _pygsti_labels(run: str) -> list[str]:
    labels = _LABEL.findall(run)
    return labels if "".join(labels) == run else []


class Splitter:
    """Splits runs at known names, or else as pyGSTi does. Any other run is one gate."""

    def __init__(self, gates: Collection[str], *, free_names: bool) -> None:
        """Without `free_names`, a label that begins with I is an instrument, as in pyGSTi."""
        self._known, self._free_names = frozenset(gates), free_names
        self._has_compounds = any(len(pygsti_gates(name)) > 1 for name in gates)

    def split(self, run: str) -> list[str]:
        """The gates' labels, without their times and without spaces in their arguments."""
        run = "".join(run.split()).replace("−", "-")
        return [label for part in _TIME.split(run) if part for label in self._labels(part)]

    def _labels(self, run: str) -> list[str]:
        if run in self._known:
            return [run]
        labels = pygsti_gates(run)
        if labels and self._known.issuperset(labels) and not self._has_compounds:
            return labels
        if found := self._at_known_names(run) or labels:
            return found
        name, bracket, argument = run.partition("(")
        if bracket and (labels := pygsti_gates(name)):
            return [*labels[:-1], f"{labels[-1]}({argument}"]
        if not self._free_names and run not in _IDLES:
            _check_no_instrument(run)
        return [run]

    def _at_known_names(self, run: str) -> list[str]:
        """The one way to write the run with known names; none if there is no such way."""
        last_names: dict[int, list[str]] = {0: []}  # those that can end at each place
        furthest = 0
        for place in range(len(run)):
            if place > furthest:
                return []
            for name in self._known if place in last_names else ():
                if run.startswith(name, place):
                    last_names.setdefault(place + len(name), []).append(name)
                    furthest = max(furthest, place + len(name))
        names, place = list[str](), len(run)
        while ending := last_names.get(place):
            if len(ending) > 1:
                raise FogiError(
                    f"{quoted(run)} can be split into the gates' names in more than one way. Put "
                    "spaces between them."
                )
            names.append(ending[0])
            place -= len(ending[0])
        return names[::-1]


def _check_no_instrument(run: str) -> None:
    if measuring := [label for label in _pygsti_labels(run) if label[0] != "G"]:
        raise FogiError(
            f"{quoted(measuring[0])} is an instrument: a measurement in mid-circuit. Only gates "
            "between one state and one measurement can be fitted. Leave those circuits out."
        )
