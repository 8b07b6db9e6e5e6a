"""The buttons that save a slide, or the whole talk, for use elsewhere."""

from collections.abc import Sequence

import streamlit as st

from fogi_core import Scenario
from fogi_core.scenarios import Slide, scenario_script
from fogi_ui.stage.exports.formats import film_job, picture_job, talk_job
from fogi_ui.stage.scene import scene_data
from fogi_ui.views.present.exporter import begin, exporter

_TALKS = {
    "pptx": ("PowerPoint", "With real titles, the notes, and a film wherever a slide moves"),
    "pdf": ("PDF", "A vector page for each slide, for Beamer and handouts"),
    "html": ("HTML file", "The live talk in one file, which needs no network"),
}
_FILM = "It plays the slide's moves or, if the slide names none, swings the slider last used"


def talk_exports(slides: Sequence[Slide]) -> None:
    """The whole talk's buttons, in the line above the slides."""
    for ending, (label, hint) in _TALKS.items():
        if st.button(label, icon=":material/download:", help=hint):
            begin(f"talk.{ending}", slides, talk_job(ending, slides))


def slide_exports(slide: Slide, last_slider: str) -> None:
    """One slide's buttons, under its preview, and the progress of any export.

    `last_slider` was the last to be moved, or is "".
    """
    scene = scene_data(slide)
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.caption("Save this slide as", width="content")
        for ending in ("svg", "png"):
            if st.button(ending.upper(), type="tertiary"):
                begin(f"slide.{ending}", [slide], picture_job(ending, slide))
        for ending in ("gif", "mp4") if scene["sliders"] or scene["moves"] else ():
            if st.button(ending.upper(), type="tertiary", help=_FILM):
                begin(f"slide.{ending}", [slide], film_job(ending, slide, last_slider))
        if isinstance(slide, Scenario):
            st.download_button(
                "Python script",
                lambda: scenario_script(slide),
                "scenario.py",
                type="tertiary",
                on_click="ignore",
            )
    exporter()
