"""Error metrics of single gates."""

import numpy as np

from fogi_core.algebra.arrays import Real
from fogi_core.gatesets.gateset import GateSet
from fogi_core.noise.rates import check_comparable, error_channel


def process_infidelity(noisy: GateSet, target: GateSet, gate: str) -> Real:
    """1 − Tr(G Ḡ⁻¹) / d². It changes with the gauge. Batched."""
    check_comparable(noisy, target)
    channel = error_channel(noisy, target, gate)
    return np.asarray(1 - np.trace(channel, axis1=-2, axis2=-1) / channel.shape[-1])
