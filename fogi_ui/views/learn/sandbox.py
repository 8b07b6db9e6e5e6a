"""A scenario that a lesson or a challenge lends, apart from the visitor's own."""

from collections.abc import Callable
from dataclasses import dataclass

from fogi_core import Scenario
from fogi_ui.parts import text
from fogi_ui.stage import Json, actions, live
from fogi_ui.stage.scene import chosen_sliders, scene
from fogi_ui.state import session
from fogi_ui.state.chip_setting import ChipSetting, KeptChip
from fogi_ui.state.history import History


@dataclass
class Sandbox:
    """The scenario as the reader has moved it and, in a challenge, how far they have got."""

    name: str
    start: Scenario
    history: History[Scenario]
    hints: int = 0
    verdict: tuple[bool, str] | None = None

    def apply(self, action: Json) -> None:
        """Apply one of the stage's actions."""
        actions.on(lambda: self.history)(action)

    def show(
        self,
        scenario: Scenario,
        extras: Json,
        key: str = "",
        on_action: Callable[[Json], None] | None = None,
    ) -> None:
        """The live stage. A key of its own keeps a late move out of the next sandbox."""
        whole = scene(scenario, chosen_sliders(self.start), brief=True) | extras
        key = key or f"sandbox {self.name.encode().hex()}"
        live.mount(whole, key=key, on_action=on_action or self.apply)
        if self.history.refusal:
            text.notice(self.history.refusal, "error")


def sandbox(name: str, start: Scenario) -> Sandbox:
    """The sandbox of this name. Asking for another one discards it."""
    return session.latest("sandbox", (name, start), lambda: Sandbox(name, start, History(start)))


def sandbox_chip(name: str, start: ChipSetting) -> KeptChip:
    """A chip that is lent in the same way."""
    return session.latest("sandbox", (name, start), lambda: KeptChip(start))
