"""Run the benchmarks, and print a Markdown table: `python -m benchmarks [NAME …]`."""

import sys

from benchmarks import basis, stage

BENCHMARKS = {"basis": basis.one_qubit, "stage": stage.stage}


def main(names: list[str]) -> None:
    """Run those that are named, or all."""
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"There is no benchmark {min(unknown)!r}. They are {', '.join(BENCHMARKS)}.")
    print("| What | Measured | Target |\n|---|---|---|")
    for name in names or BENCHMARKS:
        for result in BENCHMARKS[name]():
            print(result, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
