"""The job that makes each kind of file, by the ending of its name."""

from collections.abc import Callable, Sequence

from fogi_core import FogiError
from fogi_core.scenarios import Move, Slide
from fogi_ui.stage.exports import encoding
from fogi_ui.stage.exports.films import film_of, shoot
from fogi_ui.stage.exports.pdf import svg_to_pdf
from fogi_ui.stage.exports.powerpoint import powerpoint
from fogi_ui.stage.exports.printer import Export, Job, Order, Step, content_of, remarks_on
from fogi_ui.stage.scene import chosen_sliders
from fogi_ui.stage.standalone import slide_json, slides_html
from fogi_ui.stage.stops import moves_on
from fogi_ui.state.edits import with_view

TALK_FORMATS = ("pptx", "pdf", "html")


def talk_job(ending: str, slides: Sequence[Slide]) -> Job[Export]:
    """The whole talk, in one of the `TALK_FORMATS`."""
    jobs: dict[str, Callable[[Sequence[Slide]], Job[Export]]]
    jobs = {"pptx": powerpoint, "pdf": _pdf, "html": _html}
    return jobs[ending](slides)


def _pdf(slides: Sequence[Slide]) -> Job[Export]:
    pages, fullness = [], {}
    for index, slide in enumerate(slides):
        reply = yield Step(index / len(slides), Order(slide))
        pages += reply["pictures"]
        fullness[index + 1] = reply["fullness"]
    first = slides[0].view
    return Export(svg_to_pdf(pages, first.title or first.caption), remarks_on(fullness))


def _html(slides: Sequence[Slide]) -> Job[Export]:
    texts = []
    for index, slide in enumerate(slides):
        yield Step(index / len(slides))
        texts.append(slide_json(slide))
    return Export(slides_html(slides, texts).encode(errors="replace"))


def picture_job(ending: str, slide: Slide) -> Job[Export]:
    """One slide as "svg", or as a "png" 3840 pixels wide."""
    reply = yield Step(0, Order(slide, "svg") if ending == "svg" else Order(slide, "png", scale=3))
    (picture,) = reply["pictures"]
    content = picture.encode() if ending == "svg" else content_of(picture)
    return Export(content, remarks_on({1: reply["fullness"]}))


def film_job(ending: str, slide: Slide, last_slider: str = "") -> Job[Export]:
    """One slide as a "gif" 1280 pixels wide, or an "mp4" of 1920.

    It plays the moves that the slide names. With none, the last slider or the usual one swings.
    """
    if not (slide.view.moves and moves_on(slide)):
        is_on_slide = last_slider in chosen_sliders(slide)
        slide = with_view(slide, moves=[str(Move("swing", last_slider))] if is_on_slide else [])
    if not (film := film_of(slide)).moves:
        raise FogiError("Nothing on this slide moves. Save it as SVG or PNG.")
    reply = yield Step(0, Order(film.stops[0], poses=()))
    if ending == "gif":
        content = encoding.gif((yield from shoot(film, "png", scale=1)))
    else:
        content = encoding.mp4((yield from shoot(film, "jpeg", scale=1.5)))
    return Export(content, remarks_on({1: reply["fullness"]}))
