from dataclasses import replace

import pytest

from fogi_core import PRESETS, preset_target
from fogi_ui.state.draft import Draft


@pytest.mark.parametrize("name", PRESETS)
def test_an_untouched_draft_gives_back_its_target(name):
    draft = Draft.of(target := preset_target(name))
    assert draft.target() == target
    assert not draft.is_changed


def test_what_was_typed_for_another_kind_comes_back_with_that_kind():
    typed = Draft.of(preset_target("xy")).with_part(1, "angle", "pi/3")
    as_h = typed.with_part(1, "kind", "H")
    assert as_h.target().gates[1].angle == ""
    assert as_h.with_part(1, "kind", "rotation") == typed


def test_a_typed_state_stays_when_the_qubits_change_and_the_targets_own_does_not():
    draft = Draft.of(replace(preset_target("xy"), state="+"))
    assert draft.resized(2).target().state == ""
    assert draft.resized(2).resized(1) == draft
    assert replace(draft, state="01").resized(2).target().state == "01"


def test_a_line_is_removed_once_and_a_new_gate_inherits_no_errors():
    target = preset_target("xy")
    draft = Draft.of(target).without(0).without(0).with_another_gate().with_part(1, "name", "Gu")
    assert [gate.name for gate in draft.target().gates] == ["Gu", "G2"]
    assert draft.renamed(target) == {"Gy": "Gu"}
