"""How long a measurement recipe takes, and how many circuits it has."""

import statistics
import time
from collections.abc import Iterator

from benchmarks.report import Result
from fogi_core import fogi_basis, measurement_recipe, preset


def recipes() -> Iterator[Result]:
    """Every property of three one-qubit presets, and every 200th of a two-qubit one."""
    for names, stride, goal in ((("xy", "xyz", "ht"), 1, "< 1 s"), (("xycnot",), 200, "")):
        times, sizes = [], []
        for target in map(preset, names):
            for p in fogi_basis(target)[::stride]:
                start = time.perf_counter()
                sizes.append(len(measurement_recipe(target, p).weights))
                times.append(time.perf_counter() - start)
        measured = f"at most {max(times):.2f} s; median {statistics.median(sizes):.0f} circuits"
        yield Result(f"Recipes for `{'`, `'.join(names)}`", measured, goal)
