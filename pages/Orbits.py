"""Orbits: what does a gauge change, and by how much?"""

from fogi_ui import shell
from fogi_ui.orbits import QUESTIONS
from fogi_ui.questions import ask

with shell.page("Orbits") as scenario:
    ask("What does a gauge change, and by how much?", QUESTIONS, scenario)
