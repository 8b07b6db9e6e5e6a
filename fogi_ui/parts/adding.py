"""The button that makes slides of what a page shows."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import streamlit as st

from fogi_core import FogiError, Scenario
from fogi_core.notation import listed
from fogi_core.scenarios import MAX_TEXT, Slide, TextSlide
from fogi_ui.parts import results
from fogi_ui.parts.markup import as_slide_text
from fogi_ui.parts.sentences import counted
from fogi_ui.state import session
from fogi_ui.state.edits import with_view
from fogi_ui.state.talk import current_talk

_KEY = "add to talk"
_MOST_LINES = 7
TOO_LONG = (
    "This talk is too long for a link. It survives a reload only while this server runs, so save "
    "its file to keep it or to share it."
)


def add_to_talk(slides: Callable[[], Sequence[Slide]], *, is_plain: bool = True) -> None:
    """The button. `slides` is called only when it has been pressed.

    That happens here and not in a callback, since a value that was typed just before the press
    arrives with it, and Streamlit runs callbacks in no set order.
    """
    if st.session_state.pop(f"{_KEY} pressed", False):
        try:
            _add(made := slides())
            st.toast(f"{_added(made)} Present shows the talk." if is_plain else _added(made))
            if is_plain:  # Present, whose own button is not plain, then opens on the new slide
                current_talk().choose(len(current_talk().slides) - 1)
            if current_talk().is_too_long:
                st.toast(f"{TOO_LONG} Present has the button.")
        except FogiError as error:
            st.toast(str(error))
    count = len(current_talk().slides)
    st.button(
        f"Add to talk ({count})" if count else "Add to talk",
        key=_KEY,
        icon=":material/add:",
        type="tertiary" if is_plain else "secondary",
        on_click=lambda: st.session_state.update({f"{_KEY} pressed": True}),
    )


def _add(slides: Sequence[Slide]) -> None:
    """Put slides at the end of the talk, or raise why not. A double click adds them once."""
    talk = current_talk()
    if not slides:
        raise FogiError("There is no result here to make a slide of.")
    if talk.slides[-len(slides) :] == tuple(slides):
        raise FogiError("The talk already ends with this.")
    talk.splice(len(talk.slides), len(talk.slides), *slides)
    if talk.history.refusal:
        raise FogiError(talk.history.refusal)


def _added(slides: Sequence[Slide]) -> str:
    """What a press has added."""
    kinds = Counter(map(_kind, slides))
    said = listed(counted(n, *nouns) if n > 1 else f"a {nouns[0]}" for nouns, n in kinds.items())
    return f"Added {counted(len(slides), 'slide')} to the talk: {said}."


def _kind(slide: Slide) -> tuple[str, str]:
    """What one such slide is called, and several."""
    if isinstance(slide, TextSlide):
        return "slide of text", "slides of text"
    return ("chart", "charts") if slide.view.panels == ("chart",) else ("picture", "pictures")


def slides_of(
    entries: Sequence[results.Entry], scenario: Scenario, live: Slide | None = None
) -> list[Slide]:
    """A slide for each result, but for tables that only back up another.

    Args:
        entries: The results.
        scenario: What they are about.
        live: The slide of a stage, if that is not this scenario in the stage's view.
    """
    main = [x for x in entries if not (isinstance(x.result, results.Table) and x.result.is_aside)]
    slides: list[Slide] = []
    for entry, caption in zip(main or entries, _captions(main or entries), strict=True):
        result = entry.result
        if isinstance(result, results.Pictures):
            view = replace(result.scene.view, caption=caption)
            slides.append(live or replace(scenario, view=view))
        elif isinstance(result, results.Chart):
            still = {"panels": ("chart",), "sliders": (), "rows": (), "chart": result.text()}
            slides.append(with_view(scenario, caption=caption, **still))
        else:
            view = replace(TextSlide().view, caption=caption, text=_text(result))
            slides.append(TextSlide(view=view))
    return slides


def _captions(entries: Sequence[results.Entry]) -> Iterator[str]:
    """Their headings, numbered where several results share one."""
    counts, seen = Counter(entry.heading for entry in entries), Counter[str]()
    for _, _, heading in entries:
        seen[heading] += 1
        number = f" ({seen[heading]} of {counts[heading]})"
        number = number if heading and counts[heading] > 1 else ""
        yield heading[: MAX_TEXT - len(number)] + number


def _text(result: results.Table | results.Statement) -> str:
    if isinstance(result, results.Statement):
        return as_slide_text(result.html)
    lines = result.lines()
    more = [f"… and {len(lines) - _MOST_LINES} more."] if len(lines) > _MOST_LINES else []
    return "\n".join([*(f"- {line}" for line in lines[:_MOST_LINES]), *more])


def add_answer_to_talk() -> None:
    """The button for a page of questions, at the end of its bar."""
    st.space("stretch")
    # The scenario as it is now has any move that came with the press.
    add_to_talk(lambda: slides_of(results.last_shown(), session.history().now))
