"""The parts of Streamlit that the app uses although they are not public.

Most would vanish quietly, with a slower start or a spoilt layout, so they are named here.
"""

import dataclasses
import inspect
import re
from importlib import import_module
from pathlib import Path

import pytest
import streamlit
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.scriptrunner import ScriptRunContext
from streamlit.runtime.state import SafeSessionState, SessionState

from fogi_ui.paths import asset_text


def test_a_run_says_whether_the_back_button_caused_it():
    assert "is_history_navigation" in {f.name for f in dataclasses.fields(ScriptRunContext)}


def test_a_callback_can_read_its_widget_without_being_stopped():
    def stop():
        raise AssertionError("Streamlit would stop the run here.")

    state = SafeSessionState(inner := SessionState(), stop)
    inner["field"] = "typed"
    assert state._state["field"] == "typed"
    with pytest.raises(AssertionError, match="would stop"):
        state["field"]


def test_the_server_can_offer_a_file_without_a_download_button():
    assert "is_for_static_download" in inspect.signature(MediaFileManager.add).parameters


def test_the_modules_that_start_and_warm_the_server_exist():
    assert "run" in import_module("streamlit.web.cli").main.commands
    assert import_module("streamlit.emojis").ALL_EMOJIS


def test_the_front_end_has_every_name_that_the_style_sheet_and_the_script_select():
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    front_end = "".join(script.read_text(encoding="utf-8") for script in scripts)
    ours = asset_text("page.css") + asset_text("page.js")
    names = re.findall(r"\bst[A-Z][\w-]+|data-stale|st-key-", ours)
    assert len(names) > 10
    assert [name for name in names if name not in front_end] == []
