import io
import json
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from PIL import Image, ImageDraw
from PIL.ImageSequence import Iterator
from pypdf import PdfReader

from fogi_core import FogiError, Scenario, preset_target
from fogi_core.scenarios import TextSlide, scene_to_dict
from fogi_core.scenarios.scripts import scenario_script
from fogi_core.scenarios.talks import talk_from_dict, talk_to_dict
from fogi_ui.commands.main import main
from fogi_ui.stage.exports import encoding
from fogi_ui.stage.exports.films import film_of
from fogi_ui.stage.exports.formats import film_job
from fogi_ui.stage.exports.pdf import svg_to_pdf
from fogi_ui.stage.exports.printer import Pose
from fogi_ui.stage.scene import scene_data
from fogi_ui.stage.standalone import slide_json, standalone_html
from fogi_ui.state.edits import with_random_errors, with_view
from fogi_ui.state.examples import examples, opening_example
from tests.helpers import SLIGHT_TILT


@pytest.mark.parametrize("name", ["xyz", "xycnot"])
def test_a_file_of_one_scenario_is_under_2_mb(name):
    scenario = with_random_errors(Scenario(preset_target(name)), 0)
    sliders = [f"gauge:{label}" for label in scenario.gauge_space.labels[:2]]
    html = standalone_html([with_view(scenario, sliders=sliders)])
    assert len(html.encode()) < 2e6
    assert '"grid"' in html


def test_a_caption_cannot_leave_its_place_in_the_file():
    html = standalone_html([with_view(opening_example(), title="</title>$x", caption="</script>")])
    assert (html.count("</script>"), html.count("</title>")) == (3, 1)


def test_the_script_reproduces_the_numbers(tmp_path):
    scenario = replace(SLIGHT_TILT, gauge={"h_Z": 0.005})
    (script := tmp_path / "scenario.py").write_text(scenario_script(scenario))
    printed = subprocess.run(
        [sys.executable, script], capture_output=True, check=True
    ).stdout.decode()
    for label, value in ((r"h_Y\(Gx\)", 0.005), ("misalignment of Gx and Gy", 0.01)):
        assert float(re.search(f"{label} = (.*)", printed)[1]) == pytest.approx(value, rel=1e-3)


def test_a_talk_makes_a_round_trip_and_a_bad_slide_is_named():
    data = talk_to_dict(slides := list(examples().values()))
    assert talk_from_dict(data) == slides
    data["slides"][2]["gauge"] = {"h_Q": 1}
    with pytest.raises(FogiError, match="Slide 3: There is no rate"):
        talk_from_dict(data)


def still(paper, mark="#3b4fc4"):
    image = Image.new("RGB", (64, 36), paper)
    ImageDraw.Draw(image).ellipse((20, 8, 40, 28), mark, outline="#fdfdfe", width=3)
    image.save(output := io.BytesIO(), "PNG")
    return output.getvalue()


def test_a_broken_frame_is_refused():
    with pytest.raises(FogiError, match="did not arrive whole"):
        encoding.gif([still("white"), still("white")[:60]])


@pytest.mark.parametrize("paper", [(255, 255, 255), (17, 20, 28)])
def test_a_gif_keeps_the_colour_of_its_paper_and_the_length_of_a_pause(paper):
    gif = Image.open(io.BytesIO(encoding.gif([still(paper)] * 20 + [still(paper, "red")])))
    frames = [(x.convert("RGB").getpixel((5, 30)), x.info["duration"]) for x in Iterator(gif)]
    assert frames == [(paper, 1000), (paper, 50)]


def moving(*moves, sliders=("gauge:h_Z",)):
    return with_view(opening_example(), panels=["blame", "fogi"], sliders=sliders, moves=moves)


def test_a_lone_swing_reaches_both_ends_and_loops_with_each_frame_used_twice():
    film = film_of(slide := moving())
    notches = [frame.pose.notch for frame in film.frames if frame.pose.slider]
    assert film.loops
    assert film.frames[0].pose == Pose()
    assert (min(notches), max(notches)) == (0, len(scene_data(slide)["sliders"][0]["notches"]) - 1)
    assert len(set(film.frames)) <= len(film.frames) / 2 + 1


def test_a_film_hides_a_panel_until_its_move_and_ends_at_the_value_that_is_set():
    film = film_of(moving("set gauge:h_Z = 0.0123", "show fogi"))
    assert not film.loops
    assert film.frames[0] == (0, Pose(concealed=("fogi",)))
    assert (1, Pose(concealed=("fogi",))) in film.frames
    assert film.frames[-1] == (1, Pose())
    assert film.stops[1].gauge == {"h_Z": 0.0123}
    assert not film_of(moving("none")).moves


@pytest.mark.parametrize(
    ("moves", "last", "swung"),
    [
        ((), "gauge:h_X", "gauge:h_X"),
        ((), "gauge:h_Y", "gauge:h_Z"),
        (("none",), "", "gauge:h_Z"),
        (("swing gauge:h_Z",), "gauge:h_X", "gauge:h_Z"),
    ],
)
def test_one_slides_film_plays_its_moves_or_else_the_last_slider(moves, last, swung):
    job = film_job("gif", moving(*moves, sliders=("gauge:h_Z", "gauge:h_X")), last)
    next(job)
    assert {pose.slider for pose in job.send({"fullness": ""}).order.poses} == {"", swung}


def test_a_slide_that_cannot_move_makes_no_film():
    with pytest.raises(FogiError, match="Nothing on this slide moves"):
        next(film_job("mp4", TextSlide()))


def test_the_offline_file_holds_the_exact_value_that_a_move_sets():
    three = ("gauge:h_Z", "gauge:h_X", "gauge:h_Y")
    start, end = json.loads(slide_json(moving("set gauge:h_Z = 0.0123", sliders=three)))
    assert [scene["sliders"][0]["value"] for scene in (start, end)] == [0, 0.0123]
    assert len(start["sliders"][0]["notches"]) > 40


def test_a_pdf_has_a_vector_page_for_each_picture_with_every_sign_as_text():
    signs = "ρ−×Ḡ⁻¹₁⇄●"
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="1280" height="720" '
        f'font-family="Arial, Helvetica, sans-serif"><text y="50">{signs}</text></svg>'
    )
    pages = PdfReader(io.BytesIO(svg_to_pdf([svg, svg]))).pages
    assert [(page.mediabox.width, page.mediabox.height) for page in pages] == [(960, 540)] * 2
    assert "".join(pages[1].extract_text().split()) == signs
    assert not pages[0].images


def test_the_command_writes_html_with_no_browser_and_replaces_nothing_unasked(
    tmp_path, monkeypatch
):
    monkeypatch.setenv("CHROMIUM", str(tmp_path / "none"))
    (file := tmp_path / "one.json").write_text(json.dumps(scene_to_dict(moving())))
    (out := tmp_path / "talk.html").write_text("mine")
    with pytest.raises(SystemExit, match="exists already"):
        main(["export", "talk", str(file), str(out)])
    assert out.read_text() == "mine"
    main(["export", "talk", str(file), str(out), "--overwrite"])
    assert '"swing"' in out.read_text(encoding="utf-8")
    with pytest.raises(SystemExit, match=r"browser in \$CHROMIUM did not start"):
        main(["export", "talk", str(file), str(tmp_path / "talk.pdf")])
    assert {path.name for path in tmp_path.iterdir()} == {"one.json", "talk.html"}


@pytest.mark.parametrize(
    ("file", "out", "words"),
    [
        ("ready", "talk.ppt", "must end in .pptx"),
        ("ready", "nowhere/talk.pdf", "there is no folder nowhere"),
        ("lost.json", "talk.pdf", "Cannot read lost.json"),
        ("bad.json", "talk.pdf", "bad.json: Slide 1"),
    ],
)
def test_the_command_says_what_is_wrong(tmp_path, monkeypatch, file, out, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad.json").write_text('{"format": "fogi-talk", "version": 1, "slides": [3]}')
    with pytest.raises(SystemExit, match=words):
        main(["export", "talk", file, out])
