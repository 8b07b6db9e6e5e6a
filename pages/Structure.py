"""Structure: what can be known about this gate set?"""

from fogi_ui.parts import shell
from fogi_ui.parts.adding import add_answer_to_talk
from fogi_ui.parts.questions import ask
from fogi_ui.stage.saver import saver
from fogi_ui.views.structure import QUESTIONS

with shell.page("Structure", buttons=add_answer_to_talk) as scenario:
    saver()
    ask("What can be known about this gate set?", QUESTIONS, scenario)
