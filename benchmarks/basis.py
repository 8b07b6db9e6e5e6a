"""How long a FOGI basis takes, beside pyGSTi's."""

from collections.abc import Iterator

from benchmarks.pygsti_reference import pygsti_basis, pygsti_model
from benchmarks.report import Result, seconds
from fogi_core import fogi_basis, preset


def one_qubit() -> Iterator[Result]:
    """Building pyGSTi's model is not counted against it."""
    for name in ("xy", "xyi", "ht"):
        yield _beside_pygsti(name, repeats=9, target="≥ 10×")


def _beside_pygsti(name: str, *, repeats: int, target: str = "") -> Result:
    gates = preset(name)
    models = [pygsti_model(gates) for _ in range(repeats)]
    ours = seconds(lambda: fogi_basis(gates), repeats=max(repeats, 3))
    theirs = seconds(lambda: pygsti_basis(models.pop()), repeats=repeats)
    measured = f"{1e3 * ours:.0f} ms against {1e3 * theirs:.0f} ms: {theirs / ours:.0f}×"
    return Result(f"Basis of `{name}`, against pyGSTi's", measured, target)
