"""The views of the Orbits page."""

from fogi_ui.parts.questions import Question
from fogi_ui.views.orbits import blame, comparing, curves, metrics

QUESTIONS = (
    Question(
        "orbit",
        "The orbit",
        "Where does a gauge take the error rates?",
        "Look at how far the red curve strays from the straight line, which is first order.",
        curves.orbit,
        "drift",
    ),
    Question(
        "metrics",
        "Fidelity",
        "Can fidelity be observed?",
        "Compare the red curves, which a gauge moves, with the level ones, which it cannot.",
        metrics.metrics,
    ),
    Question(
        "budget",
        "Error budget",
        "How much error is there, and whose?",
        "Among the gates, look for the longest bar: it is the error to work on first.",
        blame.budget,
        "product",
    ),
    Question(
        "fixing",
        "Gauge fixing",
        "Who gets the blame in the best gauge?",
        "Watch the operations' curves cross as the weight changes, while the dashed one holds.",
        blame.fixing,
    ),
    Question(
        "compare",
        "Two gate sets",
        "Are these the same device?",
        "Choose a second gate set: you get the gauge that joins the two, or what sets them apart.",
        comparing.compare,
    ),
)
