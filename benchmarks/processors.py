"""How long the FOGI basis of a local model takes, beside pyGSTi's and as the chip grows."""

from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.pygsti_reference import pygsti_crosstalk_free_model, pygsti_local_count
from benchmarks.report import Result, seconds
from fogi_core import (
    LocalModel,
    couplings,
    crosstalk_free_model,
    local_fogi_basis,
    neighbour_crosstalk_model,
    pauli_lindblad_model,
)

_GROWN: dict[str, tuple[Callable[..., LocalModel], str]] = {
    "Crosstalk-free line": (crosstalk_free_model, "line"),
    "Sparse Pauli–Lindblad heavy hexagon": (pauli_lindblad_model, "heavy-hex"),
    "Neighbour-crosstalk grid": (neighbour_crosstalk_model, "grid"),
}


def processors() -> Iterator[Result]:
    """Two qubits in both programs, then a hundred and a thousand in ours."""
    theirs, result = _beside_pygsti(2, repeats=3)
    yield result
    for name, (build, layout) in _GROWN.items():
        hundred, thousand = (_ours(build(couplings(layout, n)), repeats=3) for n in (100, 1000))
        yield Result(
            f"{name} of 100 qubits, against pyGSTi's 2",
            f"{hundred:.2f} s against {theirs:.2f} s: {hundred / theirs:.2f}×",
            "< 1×" if build is crosstalk_free_model else "",
        )
        growth = f"{thousand:.1f} s: {thousand / hundred:.1f}×"
        yield Result(f"{name} of 1,000 qubits, against 100", growth, "≈ 10×")


def three_qubits_in_pygsti() -> Iterator[Result]:
    """This takes pyGSTi minutes."""
    yield _beside_pygsti(3, repeats=1)[1]


def _ours(model: LocalModel, *, repeats: int) -> float:
    return seconds(partial(local_fogi_basis, *model), repeats=repeats)


def _beside_pygsti(qubits: int, *, repeats: int) -> tuple[float, Result]:
    model = crosstalk_free_model(couplings("line", qubits), spam=False)
    models, counts = [pygsti_crosstalk_free_model(qubits) for _ in range(repeats)], []
    theirs = seconds(lambda: counts.append(pygsti_local_count(models.pop())), repeats=repeats)
    ours, count = _ours(model, repeats=5), len(local_fogi_basis(*model))
    return theirs, Result(
        f"Crosstalk-free gates on {qubits} qubits, against pyGSTi's",
        f"{1e3 * ours:.0f} ms against {theirs:.1f} s: {theirs / ours:.0f}×; "
        f"{count} and {counts[0]} properties",
    )
