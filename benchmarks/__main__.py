"""Run the benchmarks, and print a Markdown table: `python -m benchmarks [NAME …]`."""

import sys

from benchmarks import basis, classroom, fitting, mitigation, processors, recipes, stage, trust

BENCHMARKS = {
    "basis": basis.one_qubit,
    "two-qubits": basis.two_qubits,
    "processors": processors.processors,
    "mitigation": mitigation.mitigation,
    "recipes": recipes.recipes,
    "stage": stage.stage,
    "class": classroom.classroom,
    "fit": fitting.ion,
    "fit-scaling": fitting.scaling,
    "fit-two-qubits": fitting.two_qubits,
    "fit-cost": fitting.two_qubit_cost,
    "trust": trust.one_qubit,
    "trust-two-qubits": trust.two_qubits,
    "trust-gaps": trust.gaps,
    "pygsti": basis.two_qubits_in_pygsti,
    "pygsti-three-qubits": processors.three_qubits_in_pygsti,
}
_ONLY_BY_NAME = {
    "pygsti",
    "pygsti-three-qubits",
    "fit-two-qubits",
    "trust-two-qubits",
    "trust-gaps",
}


def main(names: list[str]) -> None:
    """Run those that are named, or all but the slowest."""
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"There is no benchmark {min(unknown)!r}. They are {', '.join(BENCHMARKS)}.")
    print("| What | Measured | Target |\n|---|---|---|")
    for name in names or [name for name in BENCHMARKS if name not in _ONLY_BY_NAME]:
        for result in BENCHMARKS[name]():
            print(result, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
