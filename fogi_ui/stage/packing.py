"""Readings packed for the browser: one flat list of numbers, and a table for each sweep."""

import base64
import math
from collections.abc import Container, Mapping

import numpy as np

from fogi_core.algebra import Real
from fogi_ui.stage import Json

PRESENT = ""
"""The key of the sweep that is the scene just as it stands."""

_STILL = 1e-13
"""A reading that moves less than this in a sweep has not moved."""


class Packer:
    """Gives each number that a panel asks for a place in one list. The rest are not sent."""

    def __init__(self) -> None:
        self._places: dict[tuple[Readings, str, int], int] = {}

    def place(self, readings: "Readings", name: str, index: int) -> int:
        """Where one entry of one panel's reading stands in the list."""
        return self._places.setdefault((readings, name, index), len(self._places))

    def numbers(self) -> list[float]:
        """The numbers of the scene as it stands."""
        return self._gathered(PRESENT, 1)[:, 0].tolist()

    def table(self, sweep: str, count: int) -> Json:
        """A sweep of `count` notches, as the columns that differ from the present numbers.

        Equal columns are stored once, as base64 of little-endian 32-bit floats.
        """
        columns = self._gathered(sweep, count)
        moving = np.abs(columns - self._gathered(PRESENT, 1)).max(axis=1) > _STILL
        stored: dict[bytes, int] = {}
        sources = [
            stored.setdefault(c.tobytes(), len(stored)) for c in columns[moving].astype("<f4")
        ]
        data = base64.b64encode(b"".join(stored)).decode()
        places = np.flatnonzero(moving).tolist()
        return {"count": count, "places": places, "sources": sources, "data": data}

    def _gathered(self, sweep: str, count: int) -> Real:
        columns = np.empty((len(self._places), count))
        for column, (readings, name, index) in zip(columns, self._places, strict=True):
            column[:] = readings.by_sweep[sweep][name][..., index]
        return columns


class Readings:
    """What one panel has read from every sweep.

    Args:
        packer: That of the whole scene.
        by_sweep: For each sweep's key, the panel's vectors by name.
        spare: The keys of the sweeps whose sliders are not on show.
    """

    def __init__(
        self, packer: Packer, by_sweep: Mapping[str, Mapping[str, Real]], spare: Container[str]
    ) -> None:
        self._packer, self.by_sweep = packer, by_sweep
        self._on_show = [found for sweep, found in by_sweep.items() if sweep not in spare]
        self._spans: dict[str, Real] = {}

    def place(self, name: str, index: int = 0) -> int:
        """Where one entry of a reading stands in the scene's numbers."""
        return self._packer.place(self, name, index)

    def places(self, name: str) -> list[int]:
        """Where a whole reading stands in the scene's numbers."""
        return [self.place(name, i) for i in range(len(self.present(name)))]

    def present(self, name: str) -> Real:
        """A reading as the scene stands."""
        return self.by_sweep[PRESENT][name]

    def span(self, name: str) -> Real:
        """The least and the greatest value that each entry takes on the sliders on show."""
        if name not in self._spans:
            every = np.vstack([np.atleast_2d(found[name]) for found in self._on_show])
            self._spans[name] = np.array([every.min(axis=0), every.max(axis=0)])
        return self._spans[name]

    def reach(self, name: str) -> Real:
        """The largest size that each entry takes on the sliders on show."""
        return np.abs(self.span(name)).max(axis=0)

    def bound(self, name: str) -> float:
        """A round number that no entry of a reading passes, even on a spare slider."""
        largest = max(float(found[name].max()) for found in self.by_sweep.values())
        return math.ceil(20 * largest - 1e-9) / 20
