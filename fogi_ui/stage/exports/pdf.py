"""Traced pictures as vector pages whose text can be selected. It needs no browser."""

import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

import typst

from fogi_core import FogiError

_GENERIC_FONT = re.compile(r'(font-family="[^"<>]*)sans-serif')
"""A browser knows which fonts stand in for Arial. Typst must be told."""

_VERSION: Final = "1.5"
"""pdfLaTeX warns of any later one."""

_DOCUMENT = """
#set document(title: sys.inputs.title, date: none)
#set page(width: auto, height: auto, margin: 0pt)
#for number in range(int(sys.inputs.count)) {
  page(image(str(number) + ".svg"))
}
"""


def svg_to_pdf(pictures: Sequence[str], title: str = "") -> bytes:
    """A page for each SVG text, of the size that it states, at 96 pixels to the inch.

    Text is set in Arial or its like. DejaVu Sans, which comes with ziafont, has the rare signs.
    """
    fonts = [str(files("ziafont") / "fonts")]
    with TemporaryDirectory() as folder:
        for number, svg in enumerate(pictures):
            named = _GENERIC_FONT.sub(r"\1'Liberation Sans', Arimo, 'DejaVu Sans'", svg)
            Path(folder, f"{number}.svg").write_text(named, encoding="utf-8")
        (document := Path(folder, "pages.typ")).write_text(_DOCUMENT, encoding="utf-8")
        inputs = {"title": title, "count": str(len(pictures))}
        try:
            return typst.compile(
                str(document),
                root=folder,
                font_paths=fonts,
                sys_inputs=inputs,
                pdf_standards=_VERSION,
            )
        except typst.TypstError as error:
            raise FogiError(f"The PDF could not be made: {error}") from None
