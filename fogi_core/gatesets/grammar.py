"""The one grammar of circuits, for files and text boxes alike. docs/counts.md describes it.

No power is written out, so a circuit of a billion gates is read as quickly as a short one.
"""

import re
from collections.abc import Collection
from typing import TypeAlias

from fogi_core.errors import FogiError, quoted
from fogi_core.gatesets.splitting import LABEL_TAIL, TIME, Splitter, pygsti_gates
from fogi_core.gatesets.words import (
    LONG_RUN,
    Fingerprint,
    Power,
    Word,
    fingerprint,
    in_sequence,
    with_powers,
)
from fogi_core.notation.qubits import QUBIT_LABEL, by_qubits

MAX_CIRCUIT_LENGTH = 10**9
MAX_CIRCUIT_TEXT = 1_000_000
MAX_BRACKET_DEPTH = 50
EMPTY_LAYER = "[]"

# An angle or some qubits, as in rz(-pi/2) and cz(q0, q1). No gate can stand in such brackets.
_NUMBERS = r"(?:[-+−*/.,\d ]|(?i:pi|deg|q(?=\d)|(?<=\d)e)|[°π]|sqrt\(\d+\))++"
_ARGUMENT = (
    rf"(?:\({_NUMBERS}\)|(?<=sqrt)\([XYZxyz]\)|(?:\^|\*\*)-?0?\.\d+)(?::{QUBIT_LABEL}|_q?\d+)*"
)
# A run of letters holds one name or several. It may have a sign, pyGSTi's arguments and times.
_LETTERS = r"[\w:./†]++|[;!](?=[-+]?[.\d])|[-+](?=\.?\d)"
_RUN = rf"G(?:{_LETTERS}|;(?=[a-zQ_]))*+|(?:(?<!\w)[-+−])?√?[^\W\d](?:{_LETTERS})*+"
_BRACED = rf"\{{(?P<braced>[\w:./]+)\}}(?:{TIME})?"
_MARKS = rf"{_BRACED}|\{{\}}|(?:\^|\*\*)\s*(?P<power>[0-9]+)|[^\s*|~,;]"
_TOKEN = re.compile(rf"(?P<run>(?:{_RUN})(?:{_ARGUMENT})?)|{_MARKS}")
_TOKEN_WITHOUT_ARGUMENTS = re.compile(rf"(?P<run>{_RUN})|{_MARKS}")
# Brackets around gates, with no others inside them but those of arguments.
_SIMPLE_GROUP = re.compile(
    rf"(\((?<!sqrt\()(?!{_NUMBERS}\))(?:[^()]++|\({_NUMBERS}\))*+\)(?:\^[0-9]+)?)"
)
_LINES = re.compile(r"(?:\([\w*, ]*\))?(?:@\w+)?\s*")
_STATE = re.compile(rf"\s*(rho{LABEL_TAIL})(?:{TIME})?(?=[GIM\s({{\[*|~,]|$)")
_MEASUREMENT = re.compile(rf"((?<![A-Z0-9])M|M(?=[a-z0-9_]){LABEL_TAIL})(?:{TIME})?\s*$")


Parsed: TypeAlias = tuple[Word, Fingerprint]
"""A circuit. A layer of several gates is named by their labels in brackets."""


def layer_parts(label: str) -> list[str]:
    """The gates that a layer such as [Gx:0Gy:1] applies at once; none if it is no such layer."""
    return (pygsti_gates(label[1:-1]) or label[1:-1].split()) if label.startswith("[") else []


def as_one_gate(name: str) -> str:
    """A name, in braces if it could be taken for several gates, a state or a measurement.

    >>> as_one_gate("Gx"), as_one_gate("GxGx")
    ('Gx', '{GxGx}')
    """
    is_unclear = name.startswith("rho") or "Mdefault" in name or len(pygsti_gates(name)) > 1
    return f"{{{name}}}" if is_unclear else name


def named_qubits(text: str) -> tuple[str, ...]:
    """The qubits that a circuit lists at its end.

    >>> named_qubits("Gx:Q1@(Q0,Q1)@2")
    ('Q0', 'Q1')
    """
    return tuple(re.findall(r"\w+", text.partition("@")[2].partition("@")[0]))


class CircuitReader:
    """Reads circuits. The fiducials and germs that they share are each parsed only once.

    Attributes:
        runs: The gates in each run of letters that it has met.
        lines: Each list of qubits that a circuit has named after its @.
        spam: The states and measurements that circuits have begun and ended with.
    """

    def __init__(self, gates: Collection[str] = (), *, free_names: bool = True) -> None:
        """`gates` are known names, which come first. `free_names` is false in pyGSTi's files.

        There, every label that begins with rho, M or I is a state, a measurement or an instrument.
        """
        self.runs, self.lines, self.spam = dict[str, list[str]](), set[str](), set[str]()
        self.free_names, self._gates = free_names, frozenset(gates)
        self._splitter, self._pieces = Splitter(gates, free_names=free_names), dict[str, Parsed]()
        looks_like_argument = any(re.fullmatch(f"{_NUMBERS}|sqrt", name) for name in gates)
        self._token = _TOKEN_WITHOUT_ARGUMENTS if looks_like_argument else _TOKEN

    def read(self, text: str) -> Parsed:
        """One circuit, however long. The caller sets a limit of at most `MAX_CIRCUIT_LENGTH`."""
        if len(text) > MAX_CIRCUIT_TEXT:
            raise FogiError(
                f"A circuit is written with over {MAX_CIRCUIT_TEXT:,} characters. Use powers."
            )
        body, _, lines = text.partition("@")
        if lines not in self.lines:
            if not _LINES.fullmatch(lines):
                raise FogiError(f"{quoted('@' + lines)} is not a list of qubits, such as @(0,1).")
            self.lines.add(lines)
        if "rho" in body or "M" in body:
            body = self._without_spam(body)
        # A design has few beginnings, each a fiducial and a germ's power, and fewer endings.
        ending = body.rpartition(")")[2].lstrip("^0123456789") if ")" in body else ""
        try:
            word, mark = self._piece(body.removesuffix(ending))
            more, other = self._piece(ending)
        except FogiError:  # brackets within brackets do not come apart so simply
            return self._parsed(body)
        return word + more, mark.then(other)

    def agrees_with(self, other: "CircuitReader") -> bool:
        """Whether it would read all that the other has read in the same way."""
        return (
            self._token is other._token
            and not any(map(self._is_in_a_name, other.spam))
            and all(self._split(run) == labels for run, labels in other.runs.items())
        )

    def _is_in_a_name(self, label: str) -> bool:
        return any(name.startswith(label) or name.endswith(label) for name in self._gates)

    def _is_spam(self, label: str) -> bool:
        is_reserved = not self.free_names or re.match(r"rho\d|Mdefault", label)
        return bool(is_reserved) and not self._is_in_a_name(label)

    def _without_spam(self, body: str) -> str:
        if (state := _STATE.match(body)) and self._is_spam(state[1]):
            self.spam.add(state[1])
            body = body[state.end() :]
        if (last := _MEASUREMENT.match(body, max(0, body.rfind("M")))) and self._is_spam(last[1]):
            self.spam.add(last[1])
            body = body[: last.start()]
        return body

    def _split(self, run: str) -> list[str]:
        if run not in self.runs:
            self.runs[run] = self._splitter.split(run)
        return self.runs[run]

    def _piece(self, text: str) -> Parsed:
        """Some of a circuit, which is parsed the first time that it comes."""
        if (found := self._pieces.get(text)) is None:
            parts = [part for part in _SIMPLE_GROUP.split(text) if part]
            found = in_sequence(map(self._piece, parts)) if parts[1:] else self._parsed(text)
            self._pieces[text] = found
        return found

    def _parsed(self, text: str) -> Parsed:
        word: Word
        if self.runs.keys() >= set(runs := text.split()):  # nothing but runs that were met before
            word = tuple([label for run in runs for label in self.runs[run]])
        else:
            word = self._word(text)
        if len(word) >= LONG_RUN and Power not in set(map(type, word)):
            word = with_powers(tuple(map(str, word)), LONG_RUN // 2)
        return word, fingerprint(word)

    def _word(self, text: str) -> Word:
        groups, brackets = [list[str | Power]()], ""
        for token in self._token.finditer(text):
            if token["run"]:
                groups[-1] += self._split(token["run"])
            elif token["braced"]:
                groups[-1].append(token["braced"])
            elif token[0] == "{}":
                groups[-1] += [Power((), 1)] if text.startswith("^", token.end()) else []
            elif token["power"] and groups[-1]:
                groups[-1].append(_raised(groups[-1].pop(), token["power"]))
            elif token[0] in ("(", "["):
                groups.append([])
                if len(brackets := brackets + token[0]) > MAX_BRACKET_DEPTH:
                    raise FogiError(f"A circuit's brackets can be nested {MAX_BRACKET_DEPTH} deep.")
            elif brackets[-1:] + token[0] in ("()", "[]"):
                inner, brackets = tuple(groups.pop()), brackets[:-1]
                groups[-1].append(Power(inner, 1) if token[0] == ")" else _layer(inner))
            else:
                raise FogiError(
                    f"Cannot read {quoted(token[0])} in the circuit {quoted(text)}. Write gate "
                    "names, with brackets and whole powers such as ^3."
                )
        if brackets:
            raise FogiError(f"A bracket in the circuit {quoted(text)} is not closed.")
        return tuple(groups[0])


def _raised(item: str | Power, digits: str) -> Power:
    """A power beyond the limit is cut to just beyond it, where it is refused all the same."""
    germ, times = ((item,), 1) if isinstance(item, str) else item
    return Power(germ, min(times * int(digits.lstrip("0")[:12] or 0), MAX_CIRCUIT_LENGTH + 1))


def _layer(inner: Word) -> str:
    if not all(isinstance(item, str) for item in inner):
        raise FogiError("A layer in square brackets can hold gates, but no powers or groups.")
    labels = [label for item in map(str, inner) for label in layer_parts(item) or [item]]
    if len(labels) == 1:
        return labels[0]
    labels.sort(key=by_qubits)
    joined = "".join(labels)
    return f"[{joined if pygsti_gates(joined) == labels else ' '.join(labels)}]"
