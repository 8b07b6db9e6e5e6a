"""The views of the Orbits page."""

from fogi_ui.parts.questions import Question
from fogi_ui.views.orbits import budget, comparing, mapping

QUESTIONS = (
    Question(
        "orbit",
        "The orbit map",
        "Which descriptions are one device?",
        "",
        mapping.orbit_map,
        "drift",
        {"metrics": {mapping.LAYER: "fidelity"}, "fixing": {mapping.LAYER: "fixing"}},
    ),
    Question(
        "budget",
        "Error budget",
        "How much error is there, and whose?",
        "Among the gates, look for the longest bar: it is the error to work on first.",
        budget.budget,
        "product",
    ),
    Question(
        "compare",
        "Two gate sets",
        "Are these the same device?",
        "Choose a second gate set: you get the gauge that joins the two, or what sets them apart.",
        comparing.compare,
    ),
)
