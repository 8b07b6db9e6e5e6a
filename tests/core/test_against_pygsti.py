"""pyGSTi builds FOGI bases by a different route. The rows differ; the spans must not."""

import numpy as np
import pytest

from benchmarks.pygsti_reference import pygsti_basis, pygsti_model
from fogi_core import error_generators, fogi_basis
from tests.helpers import ONE_QUBIT_PRESETS, any_target, same_span


def over_generators(basis):
    """Our rows in pyGSTi's coordinates, where SPAM errors are whole error generators."""
    target, ptms = basis.target, np.array(list(error_generators().values()))
    blocks = [(ptms @ target.state)[:, 1:].T, (target.measurement @ ptms)[:, 1].T]
    columns = [(op, label) for op in target.operations for label in error_generators()]
    if not basis.spam:
        return basis.matrix, columns[24:]
    rho, m, gates = np.split(basis.matrix, [3, 7], axis=1)
    return np.hstack([rho @ blocks[0], m @ blocks[1], gates]), columns


@pytest.mark.parametrize("spam", [True, False])
@pytest.mark.parametrize("key", [*ONE_QUBIT_PRESETS, 0, 1, 2])
def test_spans_are_equal(key, spam):
    target = any_target(key)
    ours, columns = over_generators(fogi_basis(target, spam=spam))
    theirs = pygsti_basis(pygsti_model(target), spam=spam)
    assert same_span(ours, np.array([theirs[column] for column in columns]).T)
