"""pyGSTi's text format, in its current, older and legacy forms.

pyGSTi's own parser runs each entry as Python, so no file ever reaches it from here.
"""

import re
from dataclasses import dataclass, field, replace
from functools import reduce

import numpy as np
import scipy.linalg

from fogi_core.algebra.arrays import Complex, Real
from fogi_core.algebra.channels import kraus_to_ptm
from fogi_core.algebra.paulis import count_qubits
from fogi_core.errors import FogiError, quoted
from fogi_core.importing.bases import (
    as_effect,
    as_state,
    basis_elements,
    in_pauli_basis,
    operator_vector,
)
from fogi_core.importing.estimate import MAX_ENTRY, Estimate, assembled, check_count
from fogi_core.importing.rows import cells, is_numeric, numbered_lines, numbers

_FORMS = r"[0-9]{0,3}((?:liouville|pauli)(?:vec|mx)|statevec|densitymx|unitarymx(?:exp)?)"
_FORM = re.compile(_FORMS, re.IGNORECASE)
_HEADER = re.compile(r"(?i)(?:[a-z]+-)?(prep|povm|effect|gate|instrument|igate)\s*:\s*(.+)")
_FOOTER = re.compile(r"(?i)(statespace|basis|gaugegroup|identityvec|spamlabel)\b[\s:,;]*(.*)")
_OUTCOMES = {"plus": "1", "minus": "0"}


@dataclass
class _Block:
    """One operation: its kind, and each of its forms with that form's rows."""

    kind: str
    name: str
    line: int
    povm: str = ""
    parts: list[tuple[str, list[list[complex]]]] = field(default_factory=list)

    def __str__(self) -> str:
        return f"The {self.kind} {quoted(self.name)} at line {self.line}"


def is_pygsti_text(text: str) -> bool:
    """Whether a line of the text is one that only this format has."""
    return bool(
        re.search(rf"(?im)^[ \t\"]*(?:{_FORMS}\b|(?:[a-z]+-)?(?:prep|povm|gate) ?: ?[^\s\[])", text)
    )


def read_pygsti_text(text: str) -> Estimate:
    """The model in a text file."""
    blocks, footer = _scanned(text)
    if not footer and not text.endswith("\n") and blocks:
        raise FogiError(f"{blocks[-1]} is where the file ends, in mid-line. Is it cut off?")
    wanted = [block for block in blocks if block.kind in ("prep", "effect", "gate")]
    check_count(sum(block.kind == "gate" for block in wanted) or len(wanted))
    basis = next(iter(cells(footer["basis"][0])), "") if "basis" in footer else "pp"
    gates, states, povms = dict[str, Real](), dict[str, Real](), dict[str, dict[str, Real]]()
    for block in wanted:
        value = _value(block, basis)
        place = {"gate": gates, "prep": states}.get(block.kind)
        place = povms.setdefault(block.povm, {}) if place is None else place
        if block.name in place:
            raise FogiError(f"{block} has the name of an earlier one.")
        place[block.name] = {"prep": as_state, "effect": as_effect}.get(block.kind, np.asarray)(
            value
        )
    if "" in povms:
        povms[""] = _legacy_povm(povms[""], footer.get("spamlabel", []))
    estimate = assembled(gates, states, povms)
    if "basis" not in footer:
        estimate = estimate.noting(
            "The file has no BASIS line, so pp is assumed. If it was cut off, gates are missing."
        )
    if any(block.kind == "instrument" for block in blocks):
        estimate = estimate.noting("Instruments are left out.")
    labels = re.findall(r"([^\s*(]+)\(", " ".join(footer.get("statespace", [])))
    return replace(estimate, qubit_labels=tuple(labels))


def _scanned(text: str) -> tuple[list[_Block], dict[str, list[str]]]:
    blocks, footer, povm = list[_Block](), dict[str, list[str]](), ""
    lines = [(line, content.strip('"')) for line, content in numbered_lines(text)]
    for (line, content), (_, following) in zip(lines, [*lines[1:], (0, "")], strict=False):
        if header := _HEADER.fullmatch(content):
            kind, name = header[1].lower(), header[2].strip(' \t,;"')
            povm = name if kind == "povm" else povm
            blocks.append(_Block(kind, name, line, povm))
        elif form := _FORM.fullmatch(content):
            if not blocks:
                raise FogiError(f"Line {line}: {quoted(content)} belongs to no operation.")
            blocks[-1].parts.append((form[1].lower(), []))
        elif setting := _FOOTER.fullmatch(content):
            footer.setdefault(setting[1].lower(), []).append(setting[2])
        elif re.fullmatch(r"(?i)end[\s,;]+(povm|instrument)", content):
            povm = ""
        elif _FORM.fullmatch(following) and not is_numeric(content) and len(content.split()) == 1:
            kind = (
                "prep"
                if re.match("(?i)rho", content)
                else "effect"
                if content[0] in "Ee"
                else "gate"
            )
            blocks.append(_Block(kind, content, line))
        elif blocks and blocks[-1].parts and not footer:
            blocks[-1].parts[-1][1].append(numbers(cells(content), line, blocks[-1].name))
        elif blocks and not footer:
            raise FogiError(
                f"Line {line}, in {quoted(blocks[-1].name)}: expected a form such as LiouvilleMx, "
                f"but found {quoted(content)}."
            )
        else:
            footer = footer if blocks else {}  # a title before the model, or a remark after it
    return blocks, footer


def _value(block: _Block, basis: str) -> Real:
    """The operation in the orthonormal Pauli basis. Of a gate's factors, the first acts first."""
    factors = [_factor(block, form, rows, basis) for form, rows in block.parts]
    shapes = {factor.shape for factor in factors}
    if len(shapes) != 1 or len(shapes.pop()) != (2 if block.kind == "gate" else 1):
        raise FogiError(f"{block} lacks numbers of the right form. Is the file cut off?")
    return reduce(lambda first, then: then @ first, factors) if block.kind == "gate" else factors[0]


def _factor(block: _Block, form: str, rows: list[list[complex]], basis: str) -> Real:
    widths = [len(row) for row in rows]
    if not rows or (form.endswith(("mx", "exp")) and set(widths) != {len(rows)}):
        shape = ", ".join(map(str, widths[:16])) or "no"
        raise FogiError(
            f"{block} is not a whole matrix: its rows have {shape} entries. Is the file cut off?"
        )
    array: Complex = np.concatenate(rows) if form.endswith("vec") else np.array(rows)
    if np.abs(array).max() > MAX_ENTRY:
        raise FogiError(f"{block} holds a value above the limit of {MAX_ENTRY:g}.")
    if form in ("statevec", "densitymx"):
        return operator_vector(array, str(block))
    if form.startswith("unitary"):
        count_qubits(len(array), 2, str(block))
        hermitian = (array + array.conj().T) / 2
        return kraus_to_ptm(
            (scipy.linalg.expm(-1j * hermitian) if form.endswith("exp") else array)[None]
        )
    count_qubits(len(array), 4, str(block))
    return in_pauli_basis(array, basis_elements(basis, len(array)), str(block))


def _legacy_povm(effects: dict[str, Real], spam_labels: list[str]) -> dict[str, Real]:
    """Each SPAMLABEL line names an outcome for an effect, or for the remainder of the identity."""
    if len({effect.shape for effect in effects.values()}) > 1:
        raise FogiError(f"The effects {', '.join(effects)} differ in length.")
    total = np.sum(list(effects.values()), axis=0)
    identity = np.eye(len(total))[0] * len(total) ** 0.5
    known = {name.lower(): e for name, e in effects.items()} | {"remainder": identity - total}
    labels = [re.findall(r"[^\s=,;]+", line.lower()) for line in spam_labels]
    if not labels:
        return effects if len(effects) > 1 else effects | {"remainder": identity - total}
    if unknown := [" ".join(words) for words in labels if not words or words[-1] not in known]:
        raise FogiError(f"The line SPAMLABEL {quoted(unknown[0])} names no effect. Is it cut off?")
    povm = {_OUTCOMES.get(words[0], words[0]): known[words[-1]] for words in labels}
    return dict(sorted(povm.items()))
