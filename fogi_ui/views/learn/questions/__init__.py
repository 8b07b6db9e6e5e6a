"""The kinds of question that a step can ask. Each has its other half in hosts/questions."""

from collections.abc import Callable

from fogi_ui.stage import Json
from fogi_ui.views.learn.markup import MistakeError, Passage, Typesetter
from fogi_ui.views.learn.outline import Draft
from fogi_ui.views.learn.questions.choices import marking, prediction
from fogi_ui.views.learn.questions.moves import movement
from fogi_ui.views.learn.questions.typed import typed_answer

_KINDS: dict[str, Callable[[Passage, Typesetter], Json]] = {
    "predict": prediction,
    "answer": typed_answer,
    "move": movement,
    "mark": marking,
}


def question(draft: Draft, setter: Typesetter) -> Json | None:
    """A step's question, as `Question` in hosts/questions/types.js has it, if it asks one."""
    kinds = [part for part in draft.parts if part in _KINDS]
    if len(kinds) > 1:
        raise MistakeError(
            draft.parts[kinds[1]].line - 1,
            "A step asks one question: Predict, Answer, Move or Mark.",
        )
    if not kinds:
        return None
    return {"kind": kinds[0]} | _KINDS[kinds[0]](draft.parts[kinds[0]], setter)
