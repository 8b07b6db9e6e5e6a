"""QuTiP takes seconds to import, so it waits until something needs it."""

import warnings
from importlib import import_module
from typing import Any


def load_qutip() -> Any:
    """The `qutip` module."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "matplotlib not found")
        return import_module("qutip")
