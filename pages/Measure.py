"""Measure: the experiment behind every FOGI property."""

from fogi_ui import shell
from fogi_ui.measure import QUESTIONS
from fogi_ui.questions import ask

with shell.page("Measure") as scenario:
    ask("How would you measure it?", QUESTIONS, scenario)
