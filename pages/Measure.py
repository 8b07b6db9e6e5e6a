"""Measure: the experiment behind every FOGI property."""

from fogi_ui.parts import shell
from fogi_ui.parts.adding import add_answer_to_talk
from fogi_ui.parts.questions import ask
from fogi_ui.stage.saver import saver
from fogi_ui.views.measure import QUESTIONS

with shell.page("Measure", buttons=add_answer_to_talk) as scenario:
    saver()
    ask("How would you measure it?", QUESTIONS, scenario)
