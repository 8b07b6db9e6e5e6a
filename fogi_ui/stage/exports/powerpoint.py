"""A talk as a 16:9 PowerPoint file. Words are real text, and what moves is a film."""

import io
import math
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from pptx import Presentation
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn

from fogi_core.scenarios import Slide, TextSlide
from fogi_ui.paths import asset_text
from fogi_ui.stage import Json
from fogi_ui.stage.exports import encoding
from fogi_ui.stage.exports.films import film_of, shoot
from fogi_ui.stage.exports.powerpoint_text import (
    colour,
    describe,
    emu,
    set_lines,
    set_title,
    writable,
)
from fogi_ui.stage.exports.printer import (
    HEIGHT,
    WIDTH,
    Export,
    Job,
    Order,
    Step,
    content_of,
    remarks_on,
    share_of,
)
from fogi_ui.stage.panels import panel_class
from fogi_ui.stage.scene import scene_data

_STILL_SCALE, _FILM_SCALE = 2, 1.5
_TOP_STEP = 4
"""A picture starts at a multiple of this, which gives its film the even height that H.264 needs."""

# The layouts of python-pptx's template.
_TITLE_SLIDE, _TITLE_AND_CONTENT, _TITLE_ONLY = 0, 1, 5


def powerpoint(slides: Sequence[Slide]) -> Job[Export]:
    """One slide for each of ours, with its notes."""
    deck, fullness = _empty_deck(), {}
    for index, slide in enumerate(slides):
        start, end = index / len(slides), (index + 1) / len(slides)
        reply = yield Step(start, Order(slide, "outline"))
        fullness[index + 1], outline = reply["fullness"], reply["outline"]
        page = deck.slides.add_slide(deck.slide_layouts[_layout(slide)])
        page.background.fill.solid()
        page.background.fill.fore_color.rgb = colour(outline["paper"])
        is_centred = _layout(slide) == _TITLE_SLIDE
        if outline["heading"]:
            set_lines(page, outline, is_centred, is_heading=True)
        else:
            set_title(page.shapes.title, slide.view.caption, outline["caption"], is_centred)
        if isinstance(slide, TextSlide):
            set_lines(page, outline, is_centred)
        else:
            yield from share_of(_add_picture(page, slide, _top(outline["caption"])), start, end)
        if slide.view.notes:
            page.notes_slide.notes_text_frame.text = writable(slide.view.notes)
    first = slides[0].view
    deck.core_properties.title = writable(first.title or first.caption)[:255]
    _list_notes_master(deck)
    deck.save(output := io.BytesIO())
    return Export(output.getvalue(), remarks_on(fullness))


def _empty_deck() -> Any:
    """python-pptx's own template, widened from 4:3 and without its author's name."""
    deck: Any = Presentation()
    stretch = emu(WIDTH) / deck.slide_width
    for part in (deck.slide_master, *deck.slide_layouts):
        for frame in part.element.xpath(".//p:sp//a:xfrm"):
            frame.x, frame.cx = round(frame.x * stretch), round(frame.cx * stretch)
    deck.slide_width, deck.slide_height = emu(WIDTH), emu(HEIGHT)
    deck.element.sldSz.attrib.pop("type", None)
    properties = deck.core_properties
    properties.author = properties.last_modified_by = properties.comments = ""
    properties.created = properties.modified = datetime.now(UTC)
    return deck


def _list_notes_master(deck: Any) -> None:
    """PowerPoint's own files list it after the slide master. python-pptx leaves that out."""
    for name, relation in deck.part.rels.items():
        if relation.reltype.endswith("/notesMaster"):
            entry = f'<p:notesMasterId r:id="{name}"/>'
            listing = f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>"
            deck.element.sldMasterIdLst.addnext(parse_xml(listing))


def _layout(slide: Slide) -> int:
    if not isinstance(slide, TextSlide):
        return _TITLE_ONLY
    return _TITLE_SLIDE if slide.layout == "title" else _TITLE_AND_CONTENT


def _top(caption: Json | None) -> int:
    """Where the picture starts, just under the title."""
    bottom = caption["box"]["y"] + caption["box"]["height"] if caption else 0
    return min(_TOP_STEP * math.ceil(bottom / _TOP_STEP), HEIGHT - _TOP_STEP)


def _add_picture(page: Any, slide: Slide, top: int) -> Job[None]:
    """All that lies under the title: a film if it moves, whose poster shows every panel."""
    film = film_of(slide)
    reply = yield Step(0, Order(film.stops[0], "png", scale=_STILL_SCALE, top=top))
    still = io.BytesIO(content_of(reply["pictures"][0]))
    place = (0, emu(top), emu(WIDTH), emu(HEIGHT - top))
    if not film.moves:
        describe(page.shapes.add_picture(still, *place), "Picture", _in_words(slide))
        return
    movie = io.BytesIO(encoding.mp4((yield from shoot(film, "jpeg", _FILM_SCALE, top))))
    shape = page.shapes.add_movie(movie, *place, poster_frame_image=still, mime_type="video/mp4")
    describe(shape, "Film", _in_words(slide))
    timing = asset_text("powerpoint-timing.xml").format(
        shape=shape.shape_id,
        milliseconds=len(film.frames) * 1000 // encoding.FRAMES_PER_SECOND,
        repeats="indefinite" if film.loops else 1000,  # in thousandths
    )
    page.element.replace(page.element.find(qn("p:timing")), parse_xml(timing))


def _in_words(slide: Slide) -> str:
    """What a screen reader says of the picture."""
    scene = scene_data(slide)
    titles = ", ".join(panel_class(panel["name"]).title for panel in scene["panels"])
    sentences = [f"Panels: {titles}." if titles else "", *scene["excuses"]]
    if any(panel["name"] == "text" for panel in scene["panels"]):
        sentences.append(slide.view.text)
    sentences += [f"{move['words']}." for move in scene["moves"]]
    return " ".join(filter(None, sentences))
