"""A lesson's step as a slide."""

from fogi_core.scenarios import MAX_MOVES, MAX_NOTES, MAX_TEXT, Move, Scene
from fogi_ui.state.edits import with_view
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn.parsing import Step
from fogi_ui.views.learn.sealing import plain_text


def slide_of(step: Step, now: Scene) -> Scene:
    """The scene as the reader has it, with the step's words as notes and its cues as moves."""
    notes = "\n\n".join(filter(None, (plain_text(step.words[part]) for part in ("text", "why"))))
    caption = step.words["title"][:MAX_TEXT]
    return with_view(now, caption=caption, notes=notes[:MAX_NOTES], moves=_moves(step, now))


def _moves(step: Step, now: Scene) -> list[str]:
    """Those that take the sliders through the cues, unless they already stand at the last."""
    subject, moves = subject_of(now), []
    stops: list[dict[str, float | None]] = step.words["stops"]
    standing = {name: subject.slider(name).value for name in (stops[0] if stops else ())}
    for stop in stops:
        for name, given in stop.items():
            value = float("inf") if given is None else given
            if abs(value - standing[name]) > 1e-9:
                moves.append(str(Move("set", name, value)))
                standing[name] = value
    return moves[:MAX_MOVES]
