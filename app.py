"""The Explorer: pick gates, inject errors, drag the gauge."""

from fogi_ui import shell
from fogi_ui.explorer import explorer_stage
from fogi_ui.tables import fogi_tables

with shell.page("Explorer") as scenario:
    explorer_stage(scenario)
    fogi_tables(scenario)
