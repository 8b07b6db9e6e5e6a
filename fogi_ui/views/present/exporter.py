"""Exports that the visitor's own browser prints, a step at a time. hosts/exporter.js does that."""

import json
import mimetypes
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field

import streamlit as st
from streamlit import runtime

from fogi_core import FogiError
from fogi_core.scenarios import Slide
from fogi_ui.stage import Json, live, modules
from fogi_ui.stage.exports.printer import Export, Job, Step, printer_page
from fogi_ui.stage.panels import drawn_panels, libraries
from fogi_ui.state import session
from fogi_ui.state.subjects import Action, subject_of

_WAITING = "exports that are under way"


@dataclass
class _Task:
    """One file, and how far it has got. It is of the slides as they stood when it was asked for."""

    name: str
    slides: Sequence[Slide]
    job: Job[Export]
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    number: int = 0
    done: float = 0
    order: str = ""
    export: Export | None = None
    fault: str = ""

    def advance(self, reply: Json) -> None:
        """Give the job the reply to its last step, and note what it wants next."""
        try:
            step: Step = self.job.send(reply) if self.number else next(self.job)
            self.done, self.order = step.done, step.order.as_text() if step.order else ""
        except StopIteration as end:
            self.done, self.order, self.export = 1, "", end.value
        except FogiError as error:
            self.fault = str(error)
        except Exception:  # Streamlit reports it, and the bar must not wait for ever
            self.fault = "The app met an error of its own."
            raise
        finally:
            self.number += 1


def begin(name: str, slides: Sequence[Slide], job: Job[Export]) -> None:
    """Make a file of these slides, after any that were asked for before it."""
    waiting: list[_Task] = session.kept(_WAITING, list)
    if not any((task.name, task.slides) == (name, slides) for task in waiting):
        waiting.append(_Task(name, slides, job))


def exporter() -> None:
    """The progress of any export, in a corner of the window. A page calls it once."""
    if _WAITING in st.session_state:
        _exporter(st.session_state[_WAITING])


@st.fragment
def _exporter(waiting: list[_Task]) -> None:
    def act(action: Action) -> None:
        if not waiting:
            return
        task = waiting[0]
        if action["type"] == "ended" and action["id"] == task.id:
            waiting.pop(0)
        elif action["id"] == f"{task.id} {task.number}":
            task.advance(json.loads(action["value"]))

    task = _described(waiting[0]) if waiting else None
    live.mount({"export": task, "panels": []}, key="exporter", on_action=act)


def _described(task: _Task) -> Json:
    """As `Task` in hosts/exporter.js has it."""
    return {
        "job": task.id,
        "step": task.number,
        "name": task.name,
        "done": task.done,
        "printer": _printer_address(task.slides) if task.order else "",
        "order": task.order,
        "address": _address(task.name, task.export.content) if task.export else "",
        "remarks": task.export.remarks if task.export else (),
        "fault": task.fault,
    }


def _printer_address(slides: Sequence[Slide]) -> str:
    """Its page differs only in the libraries that it holds, so all visitors share it."""
    needed = libraries(name for slide in slides for name in drawn_panels(subject_of(slide)))
    name = "-".join(["printer", *(path.stem for path in needed)]) + ".html"
    modules.add_to_bundle(name, lambda: printer_page(slides))
    return live.bundle_address() + name


def _address(name: str, content: bytes) -> str:
    """The server offers a file as it does a download button's, since it may be too long to send."""
    kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
    files = runtime.get_instance().media_file_mgr
    return files.add(content, kind, "export", name, is_for_static_download=True).lstrip("/")
