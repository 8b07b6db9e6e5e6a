"""Remake assets/ion-year.json from the published counts: `python -m docs.ion_year FOLDER`."""

import argparse
import json
import re
from pathlib import Path

from fogi_core import fit_counts
from fogi_core.counts import dates_in, summarise
from fogi_ui.commands.reports import refusals
from fogi_ui.commands.writing import write_file
from fogi_ui.paths import ASSETS
from fogi_ui.views.importing.year import ASSET, TARGET, as_stored

_SOURCE = (
    "Values and standard errors from fogi fit, of the counts in the supplemental data of "
    "Blume-Kohout et al., arXiv:1605.07674."
)


def main() -> None:
    """Fit each text file that has a date in its name, and store the runs in order of date."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds a file for each run, named by its date")
    folder = parser.parse_args().folder
    dates = dates_in(path.name for path in folder.glob("*.txt"))
    if not dates or len(set(dates.values())) < len(dates):
        parser.error(f"{folder} must hold one .txt file for each date")
    with refusals():
        runs = {
            date.isoformat(): as_stored(summarise(fit_counts(folder / name, TARGET)))
            for name, date in sorted(dates.items(), key=lambda item: item[1])
        }
        text = _compact({"source": _SOURCE, "runs": runs})
        write_file(ASSETS / ASSET, text, overwrite=True)


def _compact(data: object) -> str:
    """JSON with five figures to a number, and each pair of numbers on one line."""
    rounded = json.loads(json.dumps(data), parse_float=lambda x: float(f"{float(x):.5g}"))
    text = json.dumps(rounded, indent=2, ensure_ascii=False)
    return re.sub(r"\[\s+([-+.\de]+),\s+([-+.\de]+)\s+\]", r"[\1, \2]", text) + "\n"


if __name__ == "__main__":
    main()
