"""Processor: gauge freedom on a whole chip."""

from fogi_ui.parts import shell
from fogi_ui.stage.saver import saver
from fogi_ui.state.opening import chip_history
from fogi_ui.views.processor.page import processor_page

with shell.page("Processor", choose=False, history=chip_history()):
    saver()
    processor_page()
