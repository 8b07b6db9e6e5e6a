"""`fogi analyze`. It does not load Streamlit."""

import argparse

from fogi_core import analyze
from fogi_core.importing import AMBIGUITY
from fogi_ui.commands import reports
from fogi_ui.parts.sentences import findings, size_sentence


def run(options: argparse.Namespace) -> None:
    """Print the analysis, or exit with the reason for refusing it on standard error."""
    with reports.refusals():
        analysis = analyze(
            options.file,
            options.target,
            fix_gauge=not options.no_gauge_fix,
            representation=options.representation,
            qubit_order=options.qubit_order,
            ideal=options.ideal,
            estimate=options.estimate,
        )
        reports.save(analysis.scenario, options.save)
    said = findings(analysis.basis, analysis.values, abs(analysis.values) > analysis.uncertainties)
    said.append(size_sentence(analysis))
    report = reports.Report(analysis, analysis.table(), AMBIGUITY, "uncertainty", said)
    reports.show(report, options.form)
