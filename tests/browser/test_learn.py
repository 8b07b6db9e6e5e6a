from playwright.sync_api import expect

from benchmarks.harness import drag, serve, settle
from fogi_ui.state.controls import control
from fogi_ui.state.subjects import subject_of
from fogi_ui.views.learn import exercises
from fogi_ui.views.learn.catalogue import course
from tests.browser.reading import RATES, enter, linked, press, value
from tests.ui.views.learn.test_challenges import best_on_the_sliders
from tests.ui.views.learn.test_lesson_files import LESSON


def answer(page, step):
    """A prediction wrongly, since that makes the longest text, and an exercise rightly."""
    expect(page.get_by_role("heading", name=step.words["title"], exact=True)).to_be_visible()
    question = step.words["question"]
    if question["kind"] == "predict":
        wrong = [option["isRight"] for option in question["options"]].index(False)
        page.locator("article [type=radio]").nth(wrong).check()
        page.get_by_role("button", name="Explain").click()
        expect(page.locator(".verdict")).to_contain_text("Not quite")
        return
    if question["kind"] == "move":
        (name, (low, high)), *_ = question["goals"].items()
        slider = subject_of(step.scene).slider(name)
        enter(page, f"Value of {slider.name}", str((low + high) / 2 * (slider.degrees or 1)))
    elif question["kind"] == "mark":
        letters = [option["text"] for option in question["options"] if option["isRight"]]
        for box in [page.locator("svg .letter", has_text=x).bounding_box() for x in letters]:
            page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    elif question["kind"] == "combination":
        page.get_by_role("textbox", name="Your answer").fill(" + ".join(question["terms"]))
    else:
        page.get_by_role("textbox", name="Your answer").fill(f"{question['value']:.2g}")
    page.get_by_role("button", name="Check").click()
    expect(page.locator(".verdict")).to_contain_text("Right.")


def test_every_step_can_be_done_and_has_a_large_picture_on_a_small_laptop(visit):
    page = visit("Learn", size=(1366, 768), reduced_motion="reduce")
    for place, step in course().steps.items():
        answer(page, step)
        for part in ("article", ".stage"):
            box = page.locator(part).bounding_box()
            assert box["y"] + box["height"] <= 768, place
        assert page.locator(".picture svg").first.bounding_box()["height"] >= 480, place
        expect(page.get_by_role("alert")).to_have_count(0)
        if (following := page.get_by_role("button", name="Next")).is_enabled():
            following.click()
    expect(following).to_be_disabled()
    total = len(course().steps)
    expect(page.get_by_text(f"{total} of {total} steps done")).to_be_visible()


def test_the_explanation_agrees_with_the_screen_after_any_exploring(visit):
    page, step = visit("Learn?lesson=orbit-map.2"), course().steps["orbit-map.2"]
    expect(page.locator(".orbits .key")).to_be_hidden()  # it would answer the question
    drag(page, "Gauge h_Z", 0.8)
    answer(page, step)
    expect(page.locator(".orbits .key")).to_be_visible()
    expect(page.get_by_role("img", name="Gx's share, 0°. Gy's share, 8.00°")).to_be_visible()


def test_a_question_is_answered_by_dragging_the_point(visit):
    page = visit("Learn?lesson=orbit-map.1")
    press(page, "Check")
    expect(page.locator(".verdict")).to_contain_text("Not there yet")
    point, star = (page.locator(f".orbits .{x}").bounding_box() for x in ("description", "star"))
    way = star["y"] - point["y"]
    page.mouse.move(x := point["x"] + 5, y := point["y"] + 5)
    page.mouse.down()
    page.mouse.move(x + way, y + way, steps=5)
    page.mouse.up()
    press(page, "Check")
    expect(page.locator(".verdict")).to_contain_text("Right.")


def test_progress_is_remembered_and_a_wrong_or_shown_answer_is_not_progress(visit, server):
    page = visit("Learn?lesson=idea-problems.1")
    enter(page, "Your answer", "-17")
    expect(page.locator(".verdict")).to_contain_text("check the sign")
    press(page, "Show the answer")
    expect(page.get_by_text("0 of")).to_be_visible()
    enter(page, "Your answer", "17°")
    page.goto(f"{server.url}/Learn")
    expect(page.get_by_role("textbox", name="Your answer")).to_have_value("17°")
    press(page, "Start afresh")
    expect(page.get_by_role("heading", name="A qubit with two gates")).to_be_visible()


def test_the_progress_of_a_release_carries_over_to_the_steps_that_replaced_its_own(visit, server):
    page = visit("Learn")
    stored = {"place": "shift.3", "answers": {"shift.3": "0", "own-error.1": "1"}}
    page.evaluate("x => localStorage.setItem('fogi-course-progress', JSON.stringify(x))", stored)
    page.goto(f"{server.url}/Learn")
    expect(page.get_by_role("heading", name="A sum that holds still")).to_be_visible()
    expect(page.get_by_text("2 of")).to_be_visible()
    expect(page.locator("article :checked")).to_have_count(0)


def test_the_browsers_buttons_go_between_steps(visit):
    page = visit("Learn")
    press(page, "Next")
    expect(page.get_by_text("Step 2 of 3")).to_be_visible()
    page.go_back()
    expect(page.get_by_text("Step 1 of 3")).to_be_visible()
    page.go_forward()
    expect(page.get_by_text("Step 2 of 3")).to_be_visible()


def test_a_glide_ends_before_a_click_elsewhere_is_sent(visit):
    page = visit("Learn")
    page.locator("article [type=radio]").first.check()
    gliding = page.locator(".cue").first.evaluate(
        """cue => {
            const root = cue.getRootNode();
            const count = () => root.querySelectorAll(".play[aria-pressed=true]").length;
            cue.click();
            const before = count();
            document.body.dispatchEvent(new Event("pointerdown"));
            return [before, count()];
        }"""
    )
    assert gliding == [1, 0]


def test_a_step_works_by_keyboard_on_a_narrow_screen_without_motion(visit):
    page = visit("Learn?lesson=gauge-shift.3", size=(400, 800), reduced_motion="reduce")
    expect(page.locator("article")).to_be_visible()
    page.get_by_role("button", name="Next").focus()
    for key in ("Tab", "Space", "Tab", "Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".verdict")).to_contain_text("Not quite.The turn about X")
    expect(value(page, RATES, "hY(Gx)")).to_have_text("0.00800")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth") <= 400
    settle(page)
    press(page, "Explore this step")
    expect(page.get_by_text("Which descriptions are one device?")).to_be_visible()
    assert linked(page).gauge == {"h_Z": 0.008}


def test_a_challenge_is_failed_and_then_solved(visit):
    every = ((seed, exercises.perfect_gate_challenge(seed)) for seed in range(20))
    seed, (scenario, gate, *_) = next((s, c) for s, c in every if exercises.can_be_perfect(*c[:2]))
    page = visit(f"Learn?challenge=perfect-{seed}")
    press(page, "It is perfect now")
    expect(page.get_by_text(f"Not so. {gate} still has 100%")).to_be_visible()
    press(page, "Hint")
    solved = best_on_the_sliders(scenario, gate)
    for label, amount in solved.gauge.items():
        degrees = control(solved, f"gauge:{label}").degrees or 1
        enter(page, f"Value of Gauge {label}", str(amount * degrees))
    press(page, "It is perfect now")
    expect(page.get_by_text("Right.")).to_be_visible()


def test_a_teachers_lesson_is_served(visit, tmp_path):
    (tmp_path / "week1.md").write_text(LESSON)
    with serve("--lessons", str(tmp_path)) as server:
        expect(visit("Learn", at=server).locator("article")).to_contain_text("<script>alert(1)")


def test_a_step_is_as_it_was_left_after_a_visit(visit):
    page = visit("Learn?lesson=repeating.1", reduced_motion="reduce")
    answer(page, course().steps["repeating.1"])
    settle(page)
    press(page, "Explore this step")
    press(page, "Back to the lesson")
    expect(page.locator(".verdict")).to_contain_text("Not quite")
