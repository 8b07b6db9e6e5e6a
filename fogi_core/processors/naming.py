"""A row of a local model as a property, with its name and its words."""

from fogi_core.basis.properties import FogiProperty
from fogi_core.frozenmap import FrozenMap
from fogi_core.notation.causes import Term, titled
from fogi_core.notation.labels import SPAM
from fogi_core.processors.register import Register

_MEANINGS = {
    "Intrinsic": "An error of one operation that no gauge of this model can move to another.",
    "Relational": "An error that a gauge can move between these operations, but cannot remove.",
}


def named(register: Register, lead: int, row: dict[int, float]) -> FogiProperty:
    """A row as a property. Its name holds its `lead` rate, which no other property shares."""
    rates = [register.rates[place] for place in row]
    operations = tuple(dict.fromkeys(rate.operation for rate in rates))
    widths = {op: register.layers[op].widths for op in operations if op not in SPAM}
    terms = [
        Term(rate.symbol, (rate.pauli,), rate.operation, x, widths.get(rate.operation, {}))
        for rate, x in zip(rates, row.values(), strict=True)
    ]
    kind, words = "Relational" if operations[1:] else "Intrinsic", titled(terms, names_pairs=True)
    return FogiProperty(
        f"{kind} {register.rates[lead].label}",
        kind,
        _MEANINGS[kind],
        operations,
        rates[0].symbol.upper() if len(widths) == len(operations) else "SPAM",
        FrozenMap({register.labels[place]: x for place, x in row.items()}),
        words.title,
        words.cause,
        tuple(sorted({qubit for rate in rates for qubit, _ in rate.pauli})),
    )
