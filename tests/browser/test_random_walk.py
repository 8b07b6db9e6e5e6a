"""Edits, changes of page, Back and Undo in a random order, against a model of what was entered.

$WALK_SEEDS names other walks, such as "1 2 3".
"""

import os
import random
from dataclasses import dataclass, field, replace
from urllib.parse import parse_qs, urlparse

import pytest
from playwright.sync_api import expect

from benchmarks.harness import settle
from fogi_core import preset, to_pygsti_text, with_noise
from fogi_core.scenarios import talk_from_dict, unpack
from fogi_ui.parts.shell import PAGES
from fogi_ui.views import measure, orbits, structure
from tests.browser.reading import enter, linked, press, upload

STEPS = 40
VIEWS = {
    "Structure": structure.QUESTIONS[:3],
    "Orbits": orbits.QUESTIONS[:3],
    "Measure": measure.QUESTIONS[:2],
}
SHARE = "Value of Gauge of the whole chip"
WITH_SCENARIO = ("Explorer", "Present", *VIEWS)


@dataclass
class Steps:
    """A value, with those that Undo and Redo should bring."""

    now: object
    past: list = field(default_factory=list)
    future: list = field(default_factory=list)

    def become(self, value):
        if value != self.now:
            self.past.append(self.now)
            self.now, self.future = value, []

    def undo(self):
        self.future.append(self.now)
        self.now = self.past.pop()

    def redo(self):
        self.past.append(self.now)
        self.now = self.future.pop()


@dataclass(frozen=True)
class Inputs:
    files: frozenset = frozenset()
    target: str = "X(pi/2)"
    fix_gauge: bool = True


class Walker:
    """Each move acts on the page, and changes the model as a visitor would expect."""

    def __init__(self, page, seed):
        self.page, self.random = page, random.Random(int(seed))
        self.scenario, self.inputs = Steps(linked(page)), Steps(Inputs())
        self.slides, self.share, self.draft = [], "25", None
        self.views = {name: questions[0] for name, questions in VIEWS.items()}
        self.place, self.entries = "Explorer", Steps(("Explorer", None))
        self.first_entry = self.entry_number()

    def entry_number(self):
        return self.page.evaluate("navigation.currentEntry.index")

    def click(self, name):
        """Once or twice, which should be all the same."""
        button = self.page.get_by_role("button", name=name).first
        button.click(click_count=self.random.choice([1, 2]), delay=60)
        settle(self.page)

    def undoable(self):
        if self.place == "Import":
            return self.inputs
        return self.scenario if self.place in WITH_SCENARIO else Steps(None)

    def moves(self):
        steps, has_files = self.undoable(), self.place == "Import" and self.inputs.now.files
        possible = {
            self.change_page: True,
            self.back: self.entries.past,
            self.forward: self.entries.future,
            self.undo: steps.past,
            self.redo: steps.future,
            self.change_view: self.place in VIEWS,
            self.type_gauge: self.place == "Explorer",
            self.add_slide: self.place == "Explorer",
            self.type_draft: self.place in WITH_SCENARIO,
            self.end_draft: self.place in WITH_SCENARIO and self.draft,
            self.type_share: self.place == "Processor",
            self.add_file: self.place == "Import",
            self.remove_file: has_files,
            self.type_target_and_leave: has_files,
            self.toggle_gauge: has_files,
            self.drop_files: has_files,
        }
        return [move for move, is_possible in possible.items() if is_possible]

    def change_page(self):
        """Those with the most to lose are visited most."""
        names = [*PAGES, "Explorer", "Import", "Import"]
        self.place = self.random.choice([name for name in names if name != self.place])
        self.page.get_by_role("link", name=self.place, exact=True).click()
        self.entries.become((self.place, self.views.get(self.place)))

    def change_view(self):
        view = self.views[self.place] = self.random.choice(VIEWS[self.place])
        self.page.get_by_role("radiogroup").first.get_by_text(view.title, exact=True).click()
        self.entries.become((self.place, view))

    def back(self):
        self.page.evaluate("history.back()")
        self.entries.undo()
        self.reopen()

    def forward(self):
        self.page.evaluate("history.forward()")
        self.entries.redo()
        self.reopen()

    def reopen(self):
        number = self.first_entry + len(self.entries.past)
        self.page.wait_for_function(f"navigation.currentEntry.index === {number}")
        self.place, view = self.entries.now
        if view:
            self.views[self.place] = view

    def undo(self):
        press(self.page, "Undo")
        self.undoable().undo()

    def redo(self):
        press(self.page, "Redo")
        self.undoable().redo()

    def type_gauge(self):
        before = self.scenario.now
        box = self.page.get_by_role("textbox", name="Value of Gauge").first
        degrees = self.random.choice([x for x in "2468" if x != box.input_value()])
        enter(self.page, box.get_attribute("aria-label"), degrees)
        self.scenario.become(after := linked(self.page))
        assert after.gauge != before.gauge
        assert (after.target, after.noise) == (before.target, before.noise)

    def add_slide(self):
        self.click("Add to talk")
        self.slides.append(self.scenario.now)

    def open_editor(self):
        self.click("Edit gates")
        angle = self.page.get_by_role("textbox", name="Angle").last
        expect(angle).to_have_value(self.draft or self.scenario.now.target.gates[-1].angle)
        return angle

    def type_draft(self):
        """It is closed with the cursor still in the field."""
        angle = self.open_editor()
        self.draft = f"{self.random.uniform(50, 80):.3f}°"
        angle.fill(self.draft)
        if self.random.random() < 0.5:
            self.page.keyboard.press("Escape")
        else:
            self.page.mouse.click(5, 800)

    def end_draft(self):
        self.open_editor()
        if self.random.random() < 0.5:
            self.click("Discard")
            self.page.keyboard.press("Escape")
        else:
            self.click("Apply")
            self.scenario.become(linked(self.page))
            assert self.scenario.now.target.gates[-1].angle == self.draft
        self.draft = None

    def type_share(self):
        self.share = str(self.random.randint(3, 90))
        self.page.get_by_role("textbox", name=SHARE).fill(self.share)
        self.page.keyboard.press("Enter")

    def add_file(self):
        number, now = self.random.randint(1, 9), self.inputs.now
        model = with_noise(preset("xy"), {"over_rotation_deg(Gx)": number / 10})
        upload(self.page, name := f"run_{number}.txt", to_pygsti_text(model))
        self.inputs.become(replace(now, files=now.files | {name}))

    def remove_file(self):
        now = self.inputs.now
        self.click(f"Remove {(name := self.random.choice(sorted(now.files)))}")
        left = now.files - {name}
        self.inputs.become(replace(now, files=left) if left else Inputs())

    def type_target_and_leave(self):
        target = f"X({self.random.uniform(89, 91):.3f}°)"
        self.page.get_by_role("textbox", name="`Gx`").fill(target)
        self.inputs.become(replace(self.inputs.now, target=target))
        self.random.choice([self.change_page, self.back])()

    def toggle_gauge(self):
        self.page.get_by_text("Fix the gauge first").click()
        self.inputs.become(replace(self.inputs.now, fix_gauge=not self.inputs.now.fix_gauge))

    def drop_files(self):
        self.click("Back to the samples")
        self.inputs.become(Inputs())

    def check(self):
        page = self.page
        expect(page.locator(".st-key-fogi-here")).to_have_text(self.place)
        expect(page.get_by_role("dialog")).to_have_count(0)
        assert linked(page) == self.scenario.now
        assert self.entry_number() == self.first_entry + len(self.entries.past)
        talk = parse_qs(urlparse(page.url).query).get("talk")
        slides = talk_from_dict(unpack(talk[0])) if talk else []
        assert [(x.target, x.gauge) for x in slides] == [(x.target, x.gauge) for x in self.slides]
        if self.place in VIEWS:
            expect(page.get_by_role("radio", name=self.views[self.place].title)).to_be_checked()
            assert f"view={self.views[self.place].slug}" in page.url
        else:
            assert "view=" not in page.url
        if self.place in WITH_SCENARIO:
            label = "Edit gates (draft)" if self.draft else "Edit gates"
            expect(page.get_by_role("button", name="Edit gates")).to_have_text(label)
        if self.place == "Processor":
            expect(page.get_by_role("textbox", name=SHARE)).to_have_value(self.share)
        if self.place == "Import":
            self.check_inputs(self.inputs.now)

    def check_inputs(self, inputs):
        names = self.page.locator(".st-key-fogi-files code")
        expect(names).to_have_text(sorted(inputs.files))
        if inputs.files:
            expect(self.page.get_by_role("textbox", name="`Gx`")).to_have_value(inputs.target)
            expect(self.page.get_by_label("Fix the gauge")).to_be_checked(checked=inputs.fix_gauge)


@pytest.mark.parametrize("seed", os.environ.get("WALK_SEEDS", "0").split())
def test_nothing_that_was_entered_is_changed_or_lost(visit, seed):
    walker = Walker(visit(), seed)
    for _ in range(STEPS):
        moves = walker.moves()
        move = walker.random.choice([*moves, walker.change_page])
        print(walker.place, move.__name__)  # the way to a failure
        move()
        walker.check()
