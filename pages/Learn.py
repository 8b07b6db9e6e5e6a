"""Learn: a course on gauge freedom, with challenges."""

from fogi_ui import shell
from fogi_ui.learn.page import learn

with shell.page("Learn", choose=False):
    learn()
