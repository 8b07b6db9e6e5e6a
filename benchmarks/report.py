"""Timing, and the table that the benchmarks print."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Result(NamedTuple):
    """One measured figure, beside its target if it has one."""

    what: str
    measured: str
    target: str = ""

    def __str__(self) -> str:
        return f"| {self.what} | {self.measured} | {self.target} |"


def seconds(work: Callable[[], object], *, repeats: int) -> float:
    """The median wall time of some work."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
