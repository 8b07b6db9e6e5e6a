"""The usual layouts of a chip: which qubits are linked, and where each is drawn."""

import math
from collections.abc import Callable
from itertools import count, islice
from typing import NamedTuple

from fogi_core.errors import FogiError, quoted
from fogi_core.noise.space import whole
from fogi_core.notation.labels import listed
from fogi_core.processors.register import MAX_CHIP_QUBITS

Link = tuple[int, int]
Place = tuple[float, float]

_LONGEST_ROW = 10
_LARGEST_CIRCLE = 16


class Chip(NamedTuple):
    """Each qubit's place, with linked ones about 1 apart, and the links."""

    places: list[Place]
    links: list[Link]


def _line(qubits: int) -> Chip:
    """A line of qubits. A long one is drawn winding to and fro."""
    width = max(_LONGEST_ROW, math.ceil(math.sqrt(2 * qubits)))
    cells = (divmod(qubit, width) for qubit in range(qubits))
    places: list[Place] = [(width - 1 - x if y % 2 else x, y) for y, x in cells]
    return Chip(places, [(qubit, qubit + 1) for qubit in range(qubits - 1)])


def _ring(qubits: int) -> Chip:
    """A closed line. A long one is folded, since a large circle would be mostly empty."""
    if qubits < 3:
        raise FogiError("A ring needs at least 3 qubits.")
    places = _circle(qubits) if qubits <= _LARGEST_CIRCLE else _folded_loop(qubits)
    return Chip(places, [*_line(qubits).links, (0, qubits - 1)])


def _circle(qubits: int) -> list[Place]:
    step = 2 * math.pi / qubits
    radius = 0.5 / math.sin(step / 2)
    return [(radius * math.sin(q * step), -radius * math.cos(q * step)) for q in range(qubits)]


def _folded_loop(qubits: int) -> list[Place]:
    """A loop shaped like a comb: out and back along each pair of rows, and home up the left side.

    The teeth share the qubits evenly. With an odd number, the last tooth ends in a point.
    """
    teeth = round(math.sqrt(qubits / 6))
    length, longer = divmod(qubits // 2 - teeth, teeth)
    places: list[Place] = [(0, 0)]
    for tooth in range(teeth):
        y, end = 2 * tooth, length + 1 if tooth < longer else length
        places += [(x, y) for x in range(1, end + 1)]
        if qubits % 2 and tooth == teeth - 1:
            places.append((end + math.sqrt(0.75), y + 0.5))
        places += [(x, y + 1) for x in range(end, 0, -1)]
    return [*places, *((0, y) for y in range(2 * teeth - 1, 0, -1))]


def _on_a_lattice(places: list[Place]) -> Chip:
    """A chip with these places. Links down come before links across, to fit in few layers."""
    numbers = {place: qubit for qubit, place in enumerate(places)}
    links = [
        (qubit, numbers[x + dx, y + dy])
        for dx, dy in ((0, 1), (1, 0))
        for (x, y), qubit in numbers.items()
        if (x + dx, y + dy) in numbers
    ]
    return Chip(places, links)


def _grid(qubits: int) -> Chip:
    width = math.ceil(math.sqrt(qubits))
    return _on_a_lattice([(qubit % width, qubit // width) for qubit in range(qubits)])


def _heavy_hexagon(qubits: int) -> Chip:
    """Full rows, joined at every fourth qubit by a bridge. The bridges are staggered."""
    width = 4 * max(1, round(math.sqrt(qubits) / 3.5)) + 3
    # The rows are filled to and fro, so that a short one hangs from a bridge.
    cells = ((x, y) for y in count() for x in range(width)[:: 1 if y % 4 or not y else -1])
    places = islice(((x, y) for x, y in cells if y % 2 == 0 or x % 4 == (y - 1) % 4), qubits)
    return _on_a_lattice(sorted(places, key=lambda place: place[::-1]))


LAYOUTS: dict[str, Callable[[int], Chip]] = {
    "line": _line,
    "ring": _ring,
    "grid": _grid,
    "heavy-hex": _heavy_hexagon,
}


def chip(layout: str, qubits: int) -> Chip:
    """A chip of this many qubits. The last row of a lattice may be short."""
    if not isinstance(layout, str) or layout not in LAYOUTS:
        raise FogiError(f"There is no layout {quoted(layout)}. They are {listed(LAYOUTS)}.")
    return LAYOUTS[layout](whole(qubits, "The number of qubits", 2, MAX_CHIP_QUBITS))


def couplings(layout: str, qubits: int) -> list[Link]:
    """The links of a chip with one of the usual layouts.

    Args:
        layout: "line", "ring", "grid" or "heavy-hex".
        qubits: The number of qubits, from 2 to 2000.

    Returns:
        The linked pairs of qubits, which are numbered from 0.

    >>> couplings("ring", 4)
    [(0, 1), (1, 2), (2, 3), (0, 3)]
    """
    return chip(layout, qubits).links
