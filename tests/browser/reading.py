"""Reading the page as a person would."""

import json
from urllib.parse import parse_qs, urlparse

import numpy as np
from PIL import Image

from benchmarks.harness import settle
from fogi_core import scenario_from_link
from fogi_ui.stage import modules

RATES, FOGI, CHANCES = "rates", "fogi", "probabilities"
EVERYTHING = "?all=1"


def section(page, kind):
    return page.locator(f".section.{kind}")


def value(page, kind, name):
    return section(page, kind).locator(".row", has_text=name).first.locator(".value")


def values(page, kind):
    return section(page, kind).locator(".value").all_inner_texts()


def device(page):
    return page.get_by_role("img", name="The device")


def picture(page):
    return page.locator(".picture svg").first.inner_html()


def linked(page):
    settle(page)
    return scenario_from_link(parse_qs(urlparse(page.url).query)["s"][0])


def press(page, name):
    page.get_by_role("button", name=name).first.click()
    settle(page)


def enter(page, label, text):
    field = page.get_by_role("textbox", name=label, exact=True).last
    field.fill(text)
    field.press("Enter")
    settle(page)


def choose(page, label, option):
    box = page.get_by_role("combobox", name=label).last
    box.evaluate("box => box.scrollIntoView({ block: 'center' })")  # scrolling closes an open list
    settle(page)
    box.click()
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def upload(page, name, text):
    """On the Import page."""
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    page.locator("[type=file]").first.set_input_files(file)
    page.locator(".st-key-fogi-files code", has_text=name).wait_for()
    settle(page)


def download(page, name, place=0):
    settle(page)  # a button may still move, or be replaced, while the page runs
    with page.expect_download(timeout=120_000) as caught:
        page.get_by_role("button", name=name).nth(place).click(timeout=120_000)
    return caught.value.path()


def save(page, menu, choice, place=0):
    """The file that a Figure or a Table menu gives."""
    settle(page)
    found = page.locator(".fogi-menu:visible", has_text=menu).nth(place)
    found.locator("summary").click()
    with page.expect_download(timeout=120_000) as caught:
        found.get_by_role("button", name=choice).click()
    return caught.value.path()


def call(page, module, function, cases):
    """What a function of a module with no imports returns for each list of arguments."""
    script = "async ([url, f, cases]) => import(url).then((m) => cases.map((c) => m[f](...c)))"
    url = json.loads(modules.import_map())["imports"][f"stage/{module}"]
    return page.evaluate(script, [url, function, cases])


def difference(image, other):
    a, b = (
        np.asarray(x.convert("RGB").resize((160, 90), Image.Resampling.BOX), float)
        for x in (image, other)
    )
    return np.abs(a - b).mean()
