"""Orbits: what does a gauge change, and by how much?"""

from fogi_ui.parts import shell
from fogi_ui.parts.adding import add_answer_to_talk
from fogi_ui.parts.questions import ask
from fogi_ui.stage.saver import saver
from fogi_ui.views.orbits import QUESTIONS

with shell.page("Orbits", buttons=add_answer_to_talk) as scenario:
    saver()
    ask("What does a gauge change, and by how much?", QUESTIONS, scenario)
