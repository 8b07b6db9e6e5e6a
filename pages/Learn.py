"""Learn: a course on gauge freedom, with challenges."""

from fogi_ui.parts import shell
from fogi_ui.stage.saver import saver
from fogi_ui.views.learn.page import learn
from fogi_ui.views.learn.sandbox import history_on_show

with shell.page("Learn", choose=False, history=history_on_show()):
    saver()
    learn()
