"""A frozen value that a visitor changes, with undo and redo."""

import threading
from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

from fogi_core import FogiError
from fogi_ui.state.ranges import Ranging

T = TypeVar("T")

_MOST_STEPS = 100


class History(Generic[T]):
    """A value, those before and after it, and why the last change was refused, if it was.

    The scales of a scenario follow its errors, so that no change leaves them off their sliders.
    """

    def __init__(self, start: T) -> None:
        self._ranging = Ranging()
        self.now = self._ranging.after(start, start)
        self.past: deque[T] = deque(maxlen=_MOST_STEPS)
        self.future: list[T] = []
        self.refusal = ""
        self._lock = threading.RLock()

    def attempt(self, change: Callable[[T], T]) -> None:
        """Make a change, or keep the value and record why not.

        A visitor's next action may arrive, on another thread, before a slow change is done.
        """
        with self._lock:
            try:
                changed = self._ranging.after(self.now, change(self.now))
            except FogiError as error:
                self.refusal = str(error)
                return
            if changed != self.now:
                self.past.append(self.now)
                self.future.clear()
            self.now, self.refusal = changed, ""

    def undo(self) -> None:
        """Go back one step, if there is one."""
        if self.past:
            self.future.append(self.now)
            self.now, self.refusal = self.past.pop(), ""

    def redo(self) -> None:
        """Take back one undo, if there is one."""
        if self.future:
            self.past.append(self.now)
            self.now, self.refusal = self.future.pop(), ""
