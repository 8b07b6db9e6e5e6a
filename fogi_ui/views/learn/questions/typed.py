"""Answer: a question whose answer is typed."""

import math

from fogi_ui.stage import Json
from fogi_ui.views.learn.markup import MistakeError, Passage, Typesetter


def typed_answer(passage: Passage, setter: Typesetter) -> Json:
    """The one number that an exercise asks for."""
    before = len(setter.quantities)
    html = setter.html(passage)
    values = [found.value for found in setter.quantities[before:]]
    if len(values) != 1 or not math.isfinite(values[0]):
        raise MistakeError(
            passage.line - 1, "An answer holds one computed number, such as {{chance: Gx}}."
        )
    return {"value": values[0], "solution": html}
