"""Present: making a talk, giving it, and exporting it."""

from fogi_ui.parts import shell
from fogi_ui.views.present.page import history_in_use, present, present_buttons

with shell.page("Present", buttons=present_buttons, history=history_in_use()) as scenario:
    present(scenario)
