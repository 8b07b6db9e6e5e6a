"""How a ring of qubits is laid out."""

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from fogi_core.processors.chips import chip


@pytest.mark.parametrize("qubits", [3, 16, 17, 18, 37, 100, 101, 1999])
def test_linked_qubits_are_neighbours_and_a_long_ring_fills_its_picture(qubits):
    places, links = map(np.array, chip("ring", qubits))
    assert len(places) == qubits
    assert np.linalg.norm(places[links[:, 0]] - places[links[:, 1]], axis=1) == pytest.approx(1)
    assert pdist(places).min() == pytest.approx(1)
    assert np.ptp(places, axis=0).max() < 1.4 * np.sqrt(qubits) + 1
