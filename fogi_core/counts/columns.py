"""What the columns of a file of counts mean, in pyGSTi's datasets and in tables."""

import re
from collections.abc import Sequence

from fogi_core.errors import FogiError, quoted
from fogi_core.importing.rows import number
from fogi_core.importing.tables import fault

_TOTAL = re.compile(r"count total|total([ _]counts?)?|(n_?|num_?)?shots|n|repetitions")
_OUTCOME = r"[|(']*(?P<outcome>[0-9]+|0x[0-9a-f]+|plus|minus)[,'⟩>)]*"
_COUNT = re.compile(rf"(?:(?:counts?|n|outcome)[ _]?)?{_OUTCOME}(?:[ _]?counts?)?")
_FREQUENCY = re.compile(rf"(?:(?:frequency|freq|f|p)[ _]?)?{_OUTCOME}(?:[ _]?frequency)?")
_NAMED = re.compile(r"(?P<outcome>.+) (?P<kind>count|frequency)")
_OTHER = {"plus": "minus", "minus": "plus", "0": "1", "1": "0"}


class Columns:
    """Turns a row's cells into counts.

    Attributes:
        outcomes: The outcome of each count.
        places: The columns of the counts and frequencies.
        used: The columns in `places`, and then the column of shots, if there is one.
        unused: The heads of the columns that mean nothing here.
    """

    def __init__(self, heads: Sequence[str]) -> None:
        counts, frequencies = dict[str, int](), dict[str, int]()
        self._total, self.unused = -1, list[str]()
        for i, head in enumerate(heads):
            name = " ".join(head.lower().split())
            if _TOTAL.fullmatch(name):
                self._total = i
            elif (
                found := _COUNT.fullmatch(name)
                or _FREQUENCY.fullmatch(name)
                or _NAMED.fullmatch(name)
            ):
                is_count = found.re is _COUNT or name.endswith(" count")
                if (counts if is_count else frequencies).setdefault(found["outcome"], i) != i:
                    raise FogiError(f"Two columns are for the outcome {quoted(found['outcome'])}.")
            elif name:
                self.unused.append(head)
        frequencies = {outcome: i for outcome, i in frequencies.items() if outcome not in counts}
        self.places, self._scaled = [*counts.values(), *frequencies.values()], len(frequencies)
        self.used = [*self.places, self._total] if self._total >= 0 else self.places
        self.has_frequencies = bool(frequencies)
        self.outcomes = (*counts, *frequencies)
        self._has_rest = self._total >= 0 and len(self.outcomes) == 1 and self.outcomes[0] in _OTHER
        self.outcomes += (_OTHER[self.outcomes[0]],) if self._has_rest else ()
        if frequencies and self._total < 0:
            raise FogiError("Frequencies need a column of shots, or “count total”, beside them.")

    def counts(self, cells: Sequence[str]) -> list[float]:
        """The counts in a row, in the order of `outcomes`."""
        try:
            counts = [count(cells[i]) for i in self.places]
            total = count(cells[self._total]) if self._total >= 0 else None
        except IndexError:
            raise FogiError("It has too few numbers. Is the input cut off?") from None
        return self.completed(counts, total)

    def completed(self, counts: list[float], total: float | None) -> list[float]:
        """The counts in a row, from its numbers in the columns `places` and its `total` shots."""
        if total is None:
            if self._has_rest or self.has_frequencies:
                raise FogiError("Its number of shots is missing. Fill in the empty cell.")
            return counts
        for i in range(len(counts) - self._scaled, len(counts)):
            counts[i] *= total
        if self._has_rest and counts[0] <= total:
            return [counts[0], total - counts[0]]
        if min(counts) >= 0 and (self._has_rest or abs(sum(counts) - total) > 1e-3 * total):
            raise FogiError(f"Its counts add up to {sum(counts):g}, but its total is {total:g}.")
        return counts


def count(cell: str) -> float:
    """One count. pyGSTi writes -- for an outcome that never came up."""
    try:
        return float(cell)
    except ValueError:
        if cell == "--":
            return 0.0
    if cause := fault(cell):
        raise FogiError(cause)
    try:
        value = number(cell.removesuffix("%")) / (100 if cell.endswith("%") else 1)
    except FogiError:
        value = None
    if value is None or value.imag:
        raise FogiError(f"{quoted(cell)} is not a count." if cell else "A count is missing.")
    return value.real
