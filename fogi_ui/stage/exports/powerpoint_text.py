"""A slide's words as PowerPoint's own text, just where the browser set them.

The measurements are those of hosts/printing/outline.js. An equation is a picture, which shows in
every program, and spaces keep its room in the line.
"""

import io
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Emu

from fogi_ui.stage import Json
from fogi_ui.stage.exports.printer import content_of

_EMU_PER_PIXEL = 9525
_FONT = "Arial"
_SPACE = 0.278
"""The width of its space, in em."""

_ASCENT = 0.8
"""Slide software puts the baseline this far down a line, as a share of the line's pitch."""

_SLACK = 2
"""In pixels. A box is this much wider than the browser's, so that a full line does not wrap."""

_NOT_XML = re.compile("[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class _Passage(NamedTuple):
    """One of PowerPoint's paragraphs: a line of the slide, or one row of a line with equations."""

    rows: list[list[Json]]
    left: float
    is_bullet: bool
    is_placed: bool


def emu(pixels: float) -> Emu:
    """A length on a slide 1280 pixels wide, in PowerPoint's unit."""
    return Emu(round(pixels * _EMU_PER_PIXEL))


def colour(written: str) -> Any:
    """A colour from its #rrggbb."""
    return RGBColor.from_string(written.removeprefix("#"))


def writable(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return _NOT_XML.sub(" ", text)


def describe(shape: Any, name: str, words: str) -> None:
    """Give a picture its name in the list of shapes, and its alternative text."""
    shape.name = name
    shape.element.xpath("./*/p:cNvPr")[0].set("descr", writable(words))


def set_title(title: Any, caption: str, block: Json | None, is_centred: bool) -> None:
    """Fill the title's placeholder, or take it away if there is no caption."""
    if not block:
        title.element.getparent().remove(title.element)
        return
    paragraph = _place(title, block["box"]).paragraphs[0]
    paragraph.alignment = PP_ALIGN.CENTER if is_centred else PP_ALIGN.LEFT
    paragraph.line_spacing = emu(block["pitch"])
    _add_run(paragraph, re.sub(r"[ \t\r\n]+", " ", caption).strip(), block, is_bold=True)


def set_lines(page: Any, outline: Json, is_centred: bool, *, is_heading: bool = False) -> None:
    """Fill the placeholder under the title, or take it away if there are no lines.

    A heading that holds equations is set in the title's placeholder in the same way.
    """
    body = page.shapes.title if is_heading else page.placeholders[1]
    block = outline["caption" if is_heading else "words"]
    if not (passages := list(_passages(outline["heading" if is_heading else "paragraphs"]))):
        body.element.getparent().remove(body.element)
        return
    box, pitch = block["box"], block["pitch"]
    baseline = passages[0].rows[0][0]["baseline"] - pitch
    top = baseline + (1 - _ASCENT) * pitch
    frame = _place(body, box | {"y": top, "height": box["y"] + box["height"] + pitch / 2 - top})
    frame.auto_size = MSO_AUTO_SIZE.NONE  # smaller type would leave the equations behind
    for index, passage in enumerate(passages):
        paragraph = frame.add_paragraph() if index else frame.paragraphs[0]
        is_free = is_centred and not passage.is_placed
        paragraph.alignment = PP_ALIGN.CENTER if is_free else PP_ALIGN.LEFT
        paragraph.line_spacing = emu(pitch)
        paragraph.space_before = emu(max(passage.rows[0][0]["baseline"] - baseline - pitch, 0))
        baseline = passage.rows[-1][0]["baseline"]
        _indent(paragraph, passage.left - box["x"], outline["accent"] if passage.is_bullet else "")
        _write(page, paragraph, passage, block)


def _passages(paragraphs: list[Json]) -> Iterator[_Passage]:
    for paragraph in paragraphs:
        rows, is_bullet = paragraph["rows"], paragraph["isBullet"]
        if any(piece["picture"] for row in rows for piece in row):
            for index, row in enumerate(rows):
                left = max(row[0]["box"]["x"], paragraph["left"])
                yield _Passage([row], left, is_bullet and index == 0, is_placed=True)
        elif rows:
            yield _Passage(rows, paragraph["left"], is_bullet, is_placed=False)


def _write(page: Any, paragraph: Any, passage: _Passage, block: Json) -> None:
    for index, piece in enumerate(piece for row in passage.rows for piece in row):
        if piece["picture"]:
            place = (emu(piece["box"][name]) for name in ("x", "y", "width", "height"))
            picture = page.shapes.add_picture(io.BytesIO(content_of(piece["picture"])), *place)
            describe(picture, "Equation", piece["text"])
            _add_gap(paragraph, piece["room"], block)
        else:
            text = piece["text"] if index else piece["text"].lstrip(" ")
            _add_run(paragraph, text, block, is_bold=piece["isBold"])


def _add_gap(paragraph: Any, width: float, block: Json) -> None:
    """Spaces of just this width. A tab stop would not do, since programs measure it differently."""
    space = _SPACE * block["size"]
    count = max(round(width / space), 1)
    run = _add_run(paragraph, "\N{NO-BREAK SPACE}" * count, block, is_bold=False)
    run.font._element.set("spc", str(emu(width / count - space).centipoints))


def _indent(paragraph: Any, margin: float, bullet_colour: str) -> None:
    """It has a bullet if that has a colour. python-pptx has no names for these settings."""
    settings = paragraph._p.get_or_add_pPr()
    settings.set("marL", str(emu(margin)))
    settings.set("indent", str(emu(-margin if bullet_colour else 0)))
    bullet = "<a:buNone/>"
    if bullet_colour:
        bullet = (
            f'<a:buClr><a:srgbClr val="{colour(bullet_colour)}"/></a:buClr>'
            f'<a:buFont typeface="{_FONT}"/><a:buChar char="•"/>'
        )
    settings.extend(parse_xml(f"<a:pPr {nsdecls('a')}>{bullet}</a:pPr>"))


def _place(placeholder: Any, box: Json) -> Any:
    """Move a placeholder to a box, and return its text frame."""
    placeholder.left, placeholder.top = emu(box["x"]), emu(box["y"])
    placeholder.width, placeholder.height = emu(box["width"] + _SLACK), emu(box["height"] + _SLACK)
    frame = placeholder.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.vertical_anchor, frame.word_wrap = MSO_ANCHOR.TOP, True
    frame.auto_size = MSO_AUTO_SIZE.TEXT_TO_FIT_SHAPE
    return frame


def _add_run(paragraph: Any, text: str, block: Json, *, is_bold: bool) -> Any:
    run = paragraph.add_run()
    run.text = writable(text)
    run.font.name, run.font.size, run.font.bold = _FONT, emu(block["size"]), is_bold
    run.font.color.rgb = colour(block["colour"])
    return run
