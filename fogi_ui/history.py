"""One visitor's scenario, with undo and redo."""

from collections import deque
from collections.abc import Callable

from fogi_core import FogiError, Scenario
from fogi_core.scenarios.scales import grown

_MOST_STEPS = 100


class History:
    """The scenario, those before and after it, and why the last change was refused, if it was."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = grown(scenario)
        self.past: deque[Scenario] = deque(maxlen=_MOST_STEPS)
        self.future: list[Scenario] = []
        self.refusal = ""

    def attempt(self, change: Callable[[Scenario], Scenario]) -> None:
        """Make a change, or keep the scenario and record why not."""
        try:
            changed = grown(change(self.scenario))
        except FogiError as error:
            self.refusal = str(error)
            return
        if changed != self.scenario:
            self.past.append(self.scenario)
            self.future.clear()
        self.scenario, self.refusal = changed, ""

    def undo(self) -> None:
        """Go back one step, if there is one."""
        if self.past:
            self.future.append(self.scenario)
            self.scenario, self.refusal = self.past.pop(), ""

    def redo(self) -> None:
        """Take back one undo, if there is one."""
        if self.future:
            self.past.append(self.scenario)
            self.scenario, self.refusal = self.future.pop(), ""
