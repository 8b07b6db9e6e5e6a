"""Titles say what differs, in the lessons' words, while names stay as they were stored."""

import pytest

from fogi_core import FogiProperty, preset_target
from fogi_core.basis.building import shared_basis
from fogi_core.basis.titles import distinct_titles
from fogi_core.gatesets.targets import PRESETS


@pytest.mark.parametrize("name", PRESETS)
def test_titles_are_unique_without_numbers(name):
    titles = [p.title for p in shared_basis(preset_target(name))]
    assert len(set(titles)) == len(titles)
    assert not [x for x in titles if "#" in x or "correlation" in x or "active" in x.lower()]


def test_a_name_keeps_the_words_that_its_title_has_replaced():
    p = shared_basis(preset_target("paulis"))["Bit-flip correlation of Gx"]
    assert p.title == "Bit-flip shear of Gx"
    names = [p.name for p in shared_basis(preset_target("xycz"))]
    assert any(name.startswith("Active ") and " noise of " in name for name in names)


@pytest.mark.parametrize(
    ("second", "endings"),
    [
        ({"h_X(G)": 1, "s_Y(G)": 1}, ["with G's Z rotation", "with G's Y flips"]),
        ({"h_X(G)": 1, "h_Z(G)": -1}, ["plus G's Z rotation", "minus G's Z rotation"]),
        ({"h_X(G)": 1}, ["with G's Z rotation", "without G's Z rotation"]),
        (
            {"h_X(G)": 1, "h_Z(G)": 2},
            ["with 1 times G's Z rotation", "with 2 times G's Z rotation"],
        ),
    ],
)
def test_a_shared_title_gains_the_term_that_differs(second, endings):
    rows = [{"h_X(G)": 1, "h_Z(G)": 1}, second]
    pair = [FogiProperty("Error", "Error", "", ("G",), "H", row) for row in rows]
    assert distinct_titles(pair) == [f"Error, {ending}" for ending in endings]
