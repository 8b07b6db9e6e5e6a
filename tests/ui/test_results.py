"""What a page has on show, when one run of it is stopped for the next."""

import pytest

from fogi_ui.parts import results


@pytest.fixture(autouse=True)
def _one_visit(monkeypatch):
    monkeypatch.setattr("streamlit.session_state", {})


def test_a_run_that_is_still_stopping_takes_no_heading_from_the_next():
    results.begin()
    stopping = results.view("orbit", "Old")
    stopping.__enter__()
    results.begin()
    with results.view("orbit", "New"):
        stopping.__exit__(None, None, None)
        results.add(results.Statement("x"))
    results.begin()
    assert [entry.heading for entry in results.last_shown()] == ["New"]


def test_results_stay_on_the_screen_until_a_whole_run_has_none():
    results.begin()
    results.add(results.Statement("x"))
    results.end()
    results.begin()  # which is stopped at once
    results.begin()
    assert len(results.last_shown()) == 1
    results.end()
    results.begin()
    assert results.last_shown() == []
