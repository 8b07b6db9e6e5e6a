"""Damaged input, to every parser of ours: only `FogiError` may come out.

A new reader joins by adding a line to `READERS`. FOGI_FUZZ=200 runs 200 times as many cases.
"""

import json
import os
import random
import re
from contextlib import suppress

import numpy as np
import pytest

from fogi_core import (
    FogiError,
    Gate,
    Target,
    analyze,
    fit_counts,
    fogi_basis,
    is_fogi,
    read_pauli_noise,
    scenario_from_json,
    scenario_from_link,
    scenario_to_json,
    scenario_to_link,
    to_pygsti_json,
)
from fogi_core.counts import read_counts
from fogi_core.scenarios import read_json, talk_from_dict
from fogi_ui.paths import asset_text
from fogi_ui.views.learn.parsing import parse_lesson
from tests.core.counts.fixtures import COUNTS, as_dataset
from tests.core.importing.fixtures import (
    NOISY,
    XY,
    as_legacy,
    as_model,
    as_npz,
    as_table,
    as_workbook,
    rows,
)
from tests.core.noise_files import fixtures as chips
from tests.helpers import BUSY, turn

CASES = 60 * int(os.environ.get("FOGI_FUZZ", "1"))
FEW = dict(list(COUNTS.items())[::9])
BASIS = fogi_basis(XY)
RECORDS = [
    [i, name, *row, "note"] for name, g in NOISY.gates.items() for i, row in enumerate(g.tolist())
]
TOKENS = [
    *'\n \t,;:[](){}"=-^@#%/\\.0²٣\0\x02é',
    *["1e308", "1e5", "-1", "0", "nan", "inf", "9" * 30, "9" * 5000, "^99999999", "(" * 2000],
    *["null", "[]", "{}", "true", '""', "Gx", "rho", "1/0", "1j", " " * 5000, "\n\n", "\\ud800"],
]


def estimate(content):
    found = analyze(content)
    assert np.isfinite([found.values, found.uncertainties]).all()


def counts(content):
    assert np.isfinite(fit_counts(content).values).all()


def pauli_noise(content):
    noise = read_pauli_noise(content)
    assert noise.mitigation_cost(noise.circuit) >= 1


def of_text(read):
    return lambda content: read(content.decode(errors="replace"))


READERS = {
    "model": (estimate, as_model()),
    "legacy model": (estimate, as_legacy()),
    "JSON model": (estimate, to_pygsti_json(NOISY)),
    "JSON arrays": (estimate, json.dumps({n: g.tolist() for n, g in NOISY.gates.items()})),
    "table": (estimate, as_table()),
    "records": (
        estimate,
        ",gate,I,X,Y,Z,note\n" + "\n".join(",".join(map(str, r)) for r in RECORDS),
    ),
    "NumPy": (estimate, f"Gx = {turn([1, 0, 0], np.pi / 2)!r}"),
    "MATLAB": (estimate, f"Gx = [{rows(NOISY.gates['Gx']).replace(chr(10), '; ')}];"),
    "npz": (estimate, as_npz(**NOISY.gates)),
    "xlsx": (estimate, as_workbook(RECORDS)),
    "dataset": (counts, as_dataset(FEW, row="{0}@(0) {1} {2}")),
    "old dataset": (counts, as_dataset(FEW, "", "{0} {2} {3}")),
    "timed dataset": (
        counts,
        as_dataset(FEW, "", "{0}\ntimes: 0 1\noutcomes: 0 1\nrepetitions: {1} {2}"),
    ),
    "table of counts": (counts, as_dataset(FEW, "circuit,count 0,count 1\n", "{0},{1},{2}")),
    "table of passes": (
        read_counts,
        as_dataset(
            FEW, "circuit;outcome;n;run\n", '"{0}";0;{1};1\n;1;{2};1\n{0};0;{1};2\n;1;{2};2'
        ),
    ),
    "workbook of counts": (
        read_counts,
        as_workbook([["circuit", 0, 1], *([c, *n.tolist()] for c, n in FEW.items())]),
    ),
    "mGST": (read_counts, '{"J": [[-1], [0]], "y": [[1, 0.5], [0, 0.5]], "shots": 10}'),
    "JSON counts": (
        counts,
        json.dumps({c: {"0": int(a), "1": int(b)} for c, (a, b) in FEW.items()}),
    ),
    "Stim circuit": (pauli_noise, chips.EVERYTHING),
    "IBM calibration": (pauli_noise, json.dumps(chips.ibm())),
    "Google calibration": (pauli_noise, json.dumps(chips.google())),
    "learnt maps": (pauli_noise, json.dumps(chips.MAPS)),
    "target": (of_text(lambda text: analyze(NOISY, text)), "Gx = X + 0 Z (pi/2); Gy = Y(90°)"),
    "gate": (of_text(lambda text: Target([Gate("G", "matrix", matrix=text)])), "[[0, 1], [1, 0]]"),
    "state": (of_text(lambda text: Target([Gate("G", "H")], state=text)), "[[0.9, 0], [0, 0.1]]"),
    "circuit": (of_text(XY.probabilities), "Gx (Gy Gx^2)^3"),
    "formula": (of_text(lambda text: is_fogi(BASIS, text)), "2 s_Y(Gx) + sqrt(4)*s_Z(Gx)"),
    "scenario": (scenario_from_json, scenario_to_json(BUSY)),
    "link": (of_text(scenario_from_link), scenario_to_link(BUSY)),
    "talk": (lambda x: talk_from_dict(read_json(x)), asset_text("talks/gauge-freedom.json")),
    "lesson": (
        of_text(lambda text: parse_lesson(text, {})),
        re.sub(r"\[\[|\]\]", "", asset_text("lessons/2-theory/4-owned.md")),
    ),
}


def damaged(content, rng):
    """One to three cuts, repeats, swapped words or foreign tokens."""
    for _ in range(rng.randint(1, 3)):
        words = [found.span() for found in re.finditer(rb'"[^"\n]*"|[\w.+-]+|\[[^][]*\]', content)]
        start = rng.randint(0, len(content))
        start, stop = start, start + rng.choice([0, 1, 2, 15, 60, 10_000])
        if words and rng.random() < 0.6:
            start, stop = rng.choice(words)
        other = content[slice(*rng.choice(words))] if words else b""
        token = rng.choice(TOKENS).encode()
        new = rng.choice([b"", token, token, other, content[start:stop] * 2, rng.randbytes(1)])
        content = content[:start] + new + content[stop:]
    return content


@pytest.mark.parametrize("reader", READERS)
def test_only_our_error_comes_out(reader):
    read, sound = READERS[reader]
    read(sound := sound.encode() if isinstance(sound, str) else sound)
    for seed in range(CASES):
        content = damaged(sound, random.Random(seed))
        try:
            with suppress(FogiError):
                read(content)
        except Exception as error:
            error.add_note(f"Seed {seed}: {content[:600]!r}")
            raise
