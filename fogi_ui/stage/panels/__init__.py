"""The panels: a module here for each name in `fogi_core.scenarios.PANELS`, holding its `PANEL`.

The module of the same name in `assets/stage/panels` draws it.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, TypeAlias

from fogi_core.scenarios import FORMER_PANELS, PANELS
from fogi_ui.stage.panel import Panel
from fogi_ui.state.subjects import Subject

AnyPanel: TypeAlias = Panel[Any, Any]


def panel_class(name: str) -> type[AnyPanel]:
    """The Python half of a panel."""
    return import_module(f"{__name__}.{name}").PANEL


def libraries(names: Iterable[str]) -> list[Path]:
    """The scripts that some panels need."""
    return sorted({library for name in names if (library := panel_class(name).library)})


def named_panels(subject: Subject[Any, Any]) -> dict[str, AnyPanel]:
    """The panels that a view asks for, or those that stand in for them, in the stage's order."""
    names = {_drawn_by(FORMER_PANELS.get(name, name), subject) for name in subject.view.panels}
    return {name: panel_class(name)(subject) for name in PANELS if name in names}


def _drawn_by(name: str, subject: Subject[Any, Any]) -> str:
    panel = panel_class(name)(subject)
    stand_in = panel.stand_in() if isinstance(subject, panel.about) else ""
    return name if stand_in in ("", name) else _drawn_by(stand_in, subject)


def drawn_panels(subject: Subject[Any, Any]) -> dict[str, AnyPanel]:
    """Those of the view's panels that apply to its subject."""
    return {name: panel for name, panel in named_panels(subject).items() if not why_not(panel)}


def excuses(subject: Subject[Any, Any]) -> Iterator[str]:
    """A sentence for each of the view's panels that does not apply."""
    for panel in named_panels(subject).values():
        if reason := why_not(panel):
            yield f"“{panel.title}” is not shown: {reason}."


def why_not(panel: AnyPanel) -> str:
    """Why a panel cannot show its subject, or "" if it can."""
    if not isinstance(panel.subject, panel.about):
        return f"it is for {panel.about.noun}, and this is {panel.subject.noun}"
    return panel.why_not()
