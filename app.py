"""The Explorer: pick gates, inject errors, drag the gauge."""

from fogi_ui.parts import shell
from fogi_ui.stage.saver import saver
from fogi_ui.views.explorer.page import explorer, explorer_buttons

with shell.page("Explorer", buttons=explorer_buttons) as scenario:
    saver()
    explorer(scenario)
