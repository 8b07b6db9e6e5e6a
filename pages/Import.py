"""Import: real estimates in, FOGI tables out."""

from fogi_ui import shell
from fogi_ui.import_page import import_page

with shell.page("Import", choose=False):
    import_page()
