"""Exported pictures, and whether they match the screen."""

import io
import json
from contextlib import closing, contextmanager

import numpy as np
from PIL import Image, ImageChops
from scipy import ndimage

from fogi_ui.stage.exports.printer import HEIGHT, WIDTH, content_of, image_of, printer_page

TILE = 16


@contextmanager
def printer(browser, slides):
    """A function that prints an order for one picture."""
    with closing(browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})) as page:
        page.set_content(printer_page(slides))
        page.wait_for_selector("body.printer", state="attached")

        def printed(order):
            reply = json.loads(page.evaluate("order => printOrder(order)", order.as_text()))
            return image_of(content_of(reply["pictures"][0]))

        yield printed


def screenshot(place):
    return Image.open(io.BytesIO(place.screenshot())).convert("RGB")


def assert_alike(image, other, folder, name="", most=4):
    """No small tile differs in its brightness, but for a shift of one pixel, or in its colour."""
    image, other = image.convert("RGB"), other.convert("RGB")
    assert image.size == other.size
    a, b = (np.asarray(x.convert("L"), np.int16) for x in (image, other))
    hues = np.asarray(ImageChops.difference(image.reduce(TILE), other.reduce(TILE))).max(axis=-1)
    faults = np.maximum(_tiles(np.maximum(_beyond(a, b), _beyond(b, a))), hues / 10)

    if faults.max() >= most:
        image.save(folder / "exported.png")
        other.save(folder / "expected.png")
        y, x = np.unravel_index(faults.argmax(), faults.shape)
        raise AssertionError(
            f"“{name}” differs near ({TILE * x}, {TILE * y}) by {faults.max():.1f}. See {folder}."
        )


def _beyond(a, b):
    """How far each pixel of one picture lies outside the range of its neighbours in another."""
    return np.maximum(a - ndimage.maximum_filter(b, 3), ndimage.minimum_filter(b, 3) - a).clip(0)


def _tiles(values):
    height, width = values.shape
    return values.reshape(height // TILE, TILE, width // TILE, TILE).mean(axis=(1, 3))
