from dataclasses import replace

from fogi_core import preset, to_pygsti_text, with_noise
from fogi_ui.views.importing.given import FROM_FILE, PASTED, Given
from fogi_ui.views.importing.reading import Recent, analysed, read_files
from tests.core.counts.fixtures import DEVICE, as_dataset, chances, drawn


def test_files_join_the_visitors_own_and_replace_a_sample():
    own = Given().with_files([("run_10", b"a")]).ticked("Gx", True)
    more = own.with_files([("run_9", b"b"), ("run_10", b"a"), ("run_10", b"c"), (PASTED, b"d")])
    assert list(more.files) == [f"{PASTED} (2)", "run_9", "run_10", "run_10 (2)"]
    assert more.ideal == ("Gx",)
    assert replace(own, is_sample=True).with_files([("new", b"b")]) == Given({"new": b"b"})


def test_pasted_text_is_one_more_file_and_settings_go_with_the_last():
    both = Given({"file": b"a"}, ideal=("Gx",)).with_pasted("text")
    assert list(both.contents) == ["file", PASTED]
    assert both.without(PASTED) == Given({"file": b"a"}, ideal=("Gx",))
    assert both.without("file").with_pasted(" ") == Given()


def test_typed_targets_wait_while_another_choice_stands():
    usual = {"Gx": "X(pi/2)", "Gy": "Y(pi/2)"}
    typed = Given().retyped("Gx", "X(pi)").retyped("Gone", "H")
    assert Given().target(usual) is None
    assert typed.target(usual) == {"Gx": "X(pi)", "Gy": "Y(pi/2)"}
    assert replace(typed, target_choice="xy").target(usual) == "xy"
    assert replace(typed, target_choice=FROM_FILE, target_file=("t", b"a")).target(usual) == b"a"


def test_only_a_run_that_a_change_concerns_is_worked_out_again():
    def results(given):
        return analysed(read_files(given.contents, {}), given, recent, lambda _: None)

    recent = Recent()
    counts = as_dataset(drawn(chances(DEVICE, (1, 4)))).encode()
    model = to_pygsti_text(with_noise(preset("xy"), {"over_rotation_deg(Gx)": 1})).encode()
    fit = results(one := Given({"counts": counts})).fits["counts"]
    both = results(two := one.with_files([("model", model)]))
    unfixed = results(replace(two, fix_gauge=False))
    assert both.fits["counts"] is unfixed.fits["counts"] is fit
    assert both.runs["model"] is not unfixed.runs["model"]
    assert results(one.ticked("Gy", True)).fits["counts"] is not fit
    assert results(two).runs["model"] is both.runs["model"]
