from functools import partial
from threading import Event, Thread
from time import sleep

from fogi_core import Scenario, preset_target
from fogi_ui.state.actions import applied
from fogi_ui.state.examples import examples
from fogi_ui.state.history import History


def test_history_keeps_the_last_good_scenario():
    history = History(Scenario(preset_target("xy")))
    for typed in ("0.002", "two"):
        history.attempt(
            lambda s, v=typed: applied(s, {"type": "move", "id": "gauge:h_Z", "value": v})
        )
    assert history.now.gauge == {"h_Z": 0.002}
    assert "“two”" in history.refusal
    history.undo()
    assert (history.now.gauge, history.refusal, len(history.future)) == ({}, "", 1)


def test_redo_takes_back_an_undo_until_something_else_changes():
    history = History(Scenario(preset_target("xy")))
    for typed in ("0.001", "0.002"):
        history.undo()
        history.attempt(
            partial(applied, action={"type": "move", "id": "gauge:h_Z", "value": typed})
        )
    history.redo()
    assert history.now.gauge == {"h_Z": 0.002}
    history.undo()
    assert history.now.gauge == {}
    history.redo()
    assert history.now.gauge == {"h_Z": 0.002}


def test_the_scale_grows_for_a_large_value_and_comes_back():
    history = History(opening := examples()["Trapped ion"])
    for value in ("0.01", "0.3"):
        history.attempt(
            partial(applied, action={"type": "move", "id": "gauge:h_Z", "value": value})
        )
        assert history.now.view.scale >= min(float(value), 0.1)
    history.attempt(partial(applied, action={"type": "zero gauge"}))
    assert history.now == opening


def test_an_action_waits_for_a_slow_one_that_came_before_it():
    history, begun, slow = (
        History(Scenario(preset_target("xy"))),
        Event(),
        examples()["Tilted axis"],
    )

    def opening(_):
        begun.set()
        sleep(0.1)
        return slow

    (first := Thread(target=history.attempt, args=(opening,))).start()
    begun.wait()
    history.attempt(partial(applied, action={"type": "move", "id": "gauge:h_Z", "value": "0.01"}))
    first.join()
    assert (history.now.view.title, history.now.gauge) == ("Tilted axis", {"h_Z": 0.01})
