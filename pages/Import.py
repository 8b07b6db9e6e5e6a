"""Import: real estimates in, FOGI tables out."""

from fogi_ui.parts import shell
from fogi_ui.stage.saver import saver
from fogi_ui.views.importing.page import arriving_inputs, import_page

inputs = arriving_inputs()
with shell.page("Import", choose=False, history=inputs):
    saver()
    import_page(inputs)
