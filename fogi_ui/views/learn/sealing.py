"""What a student may see of a problem set's step. Whatever is not named here stays in Python."""

import hashlib
import json
import re
from collections.abc import Collection
from html import unescape

from fogi_core import FogiError
from fogi_core.errors import quoted
from fogi_core.scenarios import FORMER_PANELS, Scene, scene_to_dict
from fogi_ui.stage import Json
from fogi_ui.stage.panels import named_panels, panel_class
from fogi_ui.stage.scene import chosen_sliders
from fogi_ui.state.edits import with_view
from fogi_ui.state.subjects import subject_of

_OF_A_QUESTION = ("kind", "prompt", "unit", "isCount", "rates", "example")
_OF_AN_OPTION = ("text", "point")


def sealed_words(words: Json) -> Json:
    """A step's words without its answer. Beside a question, Try is the solution."""
    shown = {part: words[part] for part in ("title", "text", "reading")}
    shown |= {"why": "", "trial": words["trial"], "question": None}
    if question := words["question"]:
        if not words["text"] and not question["prompt"]:
            raise FogiError(
                "Students would see no question. Ask it under the step's title, or with a question "
                "mark on a line before the answer."
            )
        asked = _only(question, _OF_A_QUESTION)
        if "options" in question:
            asked["options"] = [_only(option, _OF_AN_OPTION) for option in question["options"]]
        shown |= {"trial": "", "question": asked}
    # Each cue goes on from the one before it, so one that follows a hidden cue would betray that.
    cues = {int(n) for n in re.findall(r'<button [^>]*data-stop="(\d+)"', visible_html(shown))}
    if cues != set(range(len(cues))):
        raise FogiError(
            "A cue would go on from one that the problem set hides. Move it to the opening text."
        )
    return shown | {"stops": words["stops"][: len(cues)]}


def _only(fields: Json, names: Collection[str]) -> Json:
    return {name: value for name, value in fields.items() if name in names}


def visible_html(sealed: Json) -> str:
    """All the text of some sealed words."""
    question = sealed["question"] or {}
    options = (option["text"] for option in question.get("options", ()))
    parts = (sealed["text"], question.get("prompt", ""), *options, sealed["trial"])
    return " ".join([*parts, sealed["reading"]])


def plain_text(html: str) -> str:
    """Typeset words on one line, without their markup."""
    return " ".join(unescape(re.sub("<[^>]*>", "", html)).split())


def check_given(scene: Scene, given: Collection[str]) -> None:
    """Refuse a name that is not one of the step's panels."""
    known = [*named_panels(subject_of(scene)), "sliders"]
    if unknown := [name for name in given if name not in known]:
        raise FogiError(f"{quoted(unknown[0])} cannot be given. This step has {', '.join(known)}.")


def sealed_scene(scene: Scene, given: Collection[str]) -> Scene:
    """The scene without the panels that are only rows of numbers, unless they are given.

    hosts/veil.js hides the numbers in the labels of the rest.
    """
    panels = tuple(
        name
        for name in scene.view.panels
        if name in given or panel_class(FORMER_PANELS.get(name, name)).place != "rows"
    )
    return with_view(scene, panels=panels, sliders=chosen_sliders(scene))


def fingerprint(scene: Scene, sealed: Json) -> str:
    """It changes with a question's wording, numbers or device, and says nothing of the answer."""
    device = {field: value for field, value in scene_to_dict(scene).items() if field != "view"}
    options = sealed["question"].get("options", ())
    points = [round(x, 6) + 0.0 for option in options for x in option.get("point", ())]
    wording = plain_text(visible_html(sealed | {"reading": ""})).replace(" ", "")
    facts = json.dumps([wording, device, points], sort_keys=True)
    return hashlib.sha256(facts.encode()).hexdigest()[:10]
